"""What must an element reach, and which combinations from the catalogue pass?"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from acoustics.core.steps import Note
from acoustics.core.text import Text, Wording
from acoustics.facade.sizing import solver
from acoustics.facade.sizing.problem import Balance
from acoustics.facade.sizing.solver import MOST_COMBINATIONS, Combination, Slot
from worksheets.assessment import elements
from worksheets.assessment.band_verdict import judge_by_band
from worksheets.assessment.room_model import BandRoom, band_room
from worksheets.design import solving
from worksheets.fields import Choice, Field
from worksheets.library.constructions import KIND as CATALOGUE
from worksheets.library.constructions import Construction, constructions_for
from worksheets.models import FacadeElement, Room, Worksheet
from worksheets.models.facades import ELEMENT_KINDS
from worksheets.models.inputs import Group, facts, keyed, keyed_values
from worksheets.sheets.base import Outcome, Sheet
from worksheets.sheets.facade import solver_json

_AMONG: dict[str, Field] = {
    "among": Choice(
        Text("Search among"),
        {"all": Text("All constructions"), "own": Text("The team's own")},
        default="all",
    )
}
_WAYS = {
    "shared": Text("Search, one type for all"),
    "alone": Text("Search, a type of its own"),
    "kept": Text("Keep as it is"),
}
_ALL_OF = {
    "wall": Text("All walls"),
    "window": Text("All windows"),
    "door": Text("All doors"),
    "vent": Text("All vents"),
    "roof": Text("All roofs"),
}
_MOST_NAMED = 5


@dataclass(frozen=True)
class Offer:
    """A combination that passes. `token` is what its button sends."""

    found: Combination
    constructions: list[Construction]
    token: str
    is_in_use: bool


def _parts(room: Room) -> list[FacadeElement]:
    facades = (facade for facade in room.facades if facade.exposures)
    return [part for facade in facades for part, _ in elements.layout_of(facade).areas]


def _way_fields(parts: Sequence[FacadeElement]) -> dict[str, Field]:
    def default(part: FacadeElement) -> str:
        # A wall or a roof that is typed in is usually decided already.
        is_typed = part.basis != "construction" and any(elements.insulation_of(part))
        return "kept" if part.kind in ("wall", "roof") and is_typed else "shared"

    return {
        f"search-{part.pk}": Choice(solving.title_of(part), _WAYS, default=default(part))
        for part in parts
    }


def inputs(worksheet: Worksheet) -> list[Group]:
    room = worksheet.room
    fields = _AMONG | _way_fields(_parts(room))
    return [
        Group(Text("Room"), facts(room, "use", "limit", "night_limit")),
        Group(Text("Combinations from the catalogue"), keyed(worksheet, "choices", fields)),
    ]


def evaluate(worksheet: Worksheet) -> Outcome:
    room = worksheet.room
    gathered = band_room(room)
    judged, balance = judge_by_band(room, gathered), solving.solvable(room, gathered)
    notes = list(judged.notes)
    needs = _needs(gathered, balance) if balance else []
    context = {
        "needs": [(need, _need_token(need)) for need in needs],
        "margin": gathered.model.margin,
        **(_combinations(worksheet, gathered, balance, notes) if balance else {}),
    }
    steps = [need.step for need in needs]
    return Outcome(judged.verdict, judged.headline, context, steps, notes, judged.sound.errors)


def _needs(gathered: BandRoom, balance: Balance) -> list[solving.Need]:
    """For each element alone, and then for all of a kind together."""
    parts = list(gathered.parts.values())
    groups: list[tuple[Wording, list[FacadeElement]]]
    groups = [(solving.title_of(part), [part]) for part in parts]
    for kind, title in _ALL_OF.items():
        if len(alike := [part for part in parts if part.kind == kind]) > 1:
            groups.append((title, alike))
    return list(filter(None, (solving.need_of(gathered, balance, *group) for group in groups)))


def _combinations(
    worksheet: Worksheet, gathered: BandRoom, balance: Balance, notes: list[Note]
) -> dict[str, Any]:
    catalogue = dict(constructions_for(worksheet.room.project))
    if keyed_values(worksheet.choices, _AMONG)["among"] == "own":
        catalogue = {key: one for key, one in catalogue.items() if key not in CATALOGUE.shipped}
    titles, slots = [], []
    for title, parts in _searched(worksheet, list(gathered.parts.values())):
        slot = solving.slot_for(balance, parts, catalogue)
        if slot.candidates:
            titles.append(title)
            slots.append(slot)
        else:
            message = Text(
                "The catalogue has nothing of the kind “{kind}”, so those elements are kept.",
                kind=ELEMENT_KINDS[parts[0].kind],
            )
            notes.append(Note("no-candidates", message))
    found = solver.search(balance, slots) if slots else None
    if found is None:
        return {"is_idle": not slots}
    offers = [_offer(gathered, slots, one, catalogue) for one in found.best]
    cautions = (one.caution for offer in offers for one in offer.constructions)
    notes += [Note("generic-figures", caution, "warning") for caution in cautions if caution]
    if unusable := [catalogue[key].name for key in dict.fromkeys(found.unusable)]:
        message = Text(
            "Left out for want of the bands or the single number that this noise needs: {names} "
            "({count} in all).",
            names=solving.listed(unusable[:_MOST_NAMED]),
            count=len(unusable),
        )
        notes.append(Note("unusable", message))
    return {
        "search": found,
        "titles": titles,
        "offers": offers,
        "has_prices": any(offer.found.price is not None for offer in offers),
        "counts_events": balance.counts_events,
        "most": MOST_COMBINATIONS,
    }


def _searched(
    worksheet: Worksheet, parts: Sequence[FacadeElement]
) -> list[tuple[Wording, list[FacadeElement]]]:
    """The groups of elements that each get one construction."""
    ways = keyed_values(worksheet.choices, _way_fields(parts))
    groups: dict[str, list[FacadeElement]] = {}
    for part, way in zip(parts, ways.values(), strict=True):
        if way != "kept":
            groups.setdefault(part.kind if way == "shared" else part.pk, []).append(part)
    return [(solving.listed(list(map(solving.title_of, one))), one) for one in groups.values()]


def _offer(
    gathered: BandRoom,
    slots: Sequence[Slot],
    found: Combination,
    catalogue: Mapping[str, Construction],
) -> Offer:
    pairs = zip(slots, found.choices, strict=True)
    chosen = {key: choice for slot, choice in pairs for key in slot.elements}
    in_use = {key: elements.construction_of(gathered.parts[key]) for key in chosen}
    return Offer(
        found,
        [catalogue[choice] for choice in found.choices],
        " ".join(f"{key}:construction:{choice}" for key, choice in chosen.items()),
        all(one and one.id == chosen[key] for key, one in in_use.items()),
    )


def _need_token(need: solving.Need) -> str:
    if not need.found.rating:
        return ""
    return " ".join(f"{part.pk}:{need.found.term}:{need.found.rating}" for part in need.parts)


def proposal(worksheet: Worksheet, token: str) -> list[tuple[FacadeElement, dict[str, Any]]]:
    """The edits behind an Apply button. None at all if an element or a construction is gone."""
    parts = {part.pk: part for part in _parts(worksheet.room)}
    try:
        wishes = [wish.split(":") for wish in token.split()]
        return [(parts[key], _facts(parts[key], what, value)) for key, what, value in wishes]
    except (KeyError, ValueError):
        return []


def _facts(part: FacadeElement, what: str, value: str) -> dict[str, Any]:
    if what == "construction":
        if constructions_for(part.facade.room.project)[value].kind != part.kind:
            raise KeyError(value)
        return {"basis": "construction", "construction": value}
    # The other single number belonged to the element that this one replaces.
    name = {"ctr": "rating", "c": "rating_c"}[what]
    return {"basis": "ctr", "rating": None, "rating_c": None, name: part.facts[name].parse(value)}


SHEET = Sheet(
    kind="facade-solver",
    title=Text("Facade solver"),
    question=Text("What must each element reach, and which is the cheapest set that passes?"),
    order=35,
    inputs=inputs,
    evaluate=evaluate,
    proposal=proposal,
)
CALCULATORS = solver_json.CALCULATORS
