"""What must an element reach, and which combinations from the catalogue pass?"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from acoustics.core.steps import Note
from acoustics.core.text import Text, Wording
from acoustics.facade.sizing import solver
from acoustics.facade.sizing.problem import SizingProblem
from acoustics.facade.sizing.solver import MOST_COMBINATIONS, Combination, Slot
from worksheets.assessment import elements
from worksheets.assessment.result import assess
from worksheets.assessment.room_model import RoomModel
from worksheets.design import solving
from worksheets.design.sizing import problem_of
from worksheets.fields import Choice, Field, Keys, Reference
from worksheets.fields.keys import ANY_ID
from worksheets.library.constructions import KIND as CATALOGUE
from worksheets.library.constructions import Construction, constructions_for
from worksheets.models import FacadeElement, Room, Worksheet
from worksheets.models.building.facades import ELEMENT_KINDS
from worksheets.models.tree.inputs import Group, facts, keyed, keyed_values
from worksheets.models.worksheets import Purpose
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
_SOLVE_FOR = Text("Solve for")
_TOGETHER = "together"
_MOST_NAMED = 5


@dataclass(frozen=True)
class Offer:
    """A combination that passes. `token` is what its button sends."""

    found: Combination
    constructions: list[Construction]
    token: str
    is_in_use: bool

    @property
    def headroom(self) -> float | None:
        """Rounded down, as the room's own is."""
        return self.found.surplus and math.floor(self.found.surplus * 10) / 10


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
    parts = _parts(room)
    fields = _AMONG | _way_fields(parts)
    groups = {key: title for key, (title, _) in _groups(parts).items()}
    alone = Choice(
        _SOLVE_FOR, {_TOGETHER: Text("All elements together"), **groups}, default=_TOGETHER
    )
    search = Group(Text("Combinations from the catalogue"), keyed(worksheet, "choices", fields))
    return [
        Group(Text("Room"), facts(room, "use", "limit", "night_limit")),
        Group(Text("What must be reached"), keyed(worksheet, "choices", {"alone": alone})),
        *([] if room.project.is_frozen else [search]),
    ]


def evaluate(worksheet: Worksheet) -> Outcome:
    result = assess(worksheet.room)
    noise, gathered = result.noise, result.noise.gathered
    problem, notes = problem_of(noise), list(noise.notes)
    # A frozen project has only the constructions in use, and the best of those means nothing.
    searches = not worksheet.room.project.is_frozen
    context: dict[str, Any] = {"margin": gathered.model.margin, "searches": searches}
    steps = []
    if problem:
        if searches:
            context |= _combinations(worksheet, gathered, problem, notes)
        # Values that each hold alone do not pass together, so only one is shown at a time.
        if group := _groups(list(gathered.parts.values())).get(worksheet.choices.get("alone", "")):
            if target := solving.target_of(gathered, problem, *group):
                context |= {"target": target, "token": _target_token(target)}
                steps.append(target.step)
        elif passing := solving.passing_set(gathered, problem):
            context |= _together(gathered, passing)
    return Outcome(
        result.verdict,
        "",
        context,
        steps,
        notes,
        noise.errors,
        room=result,
        lacks_input=not problem,
    )


def _together(gathered: RoomModel, passing: solving.PassingSet) -> dict[str, Any]:
    rows = [
        (solving.title_of(part), passing.ratings.get(key), passing.symbol(part))
        for key, part in gathered.parts.items()
    ]
    wishes = (f"{key}:{passing.problem.term([key])}:{to}" for key, to in passing.ratings.items())
    return {"passing": passing, "together": rows, "token": " ".join(wishes)}


def _groups(parts: Sequence[FacadeElement]) -> dict[str, tuple[Wording, list[FacadeElement]]]:
    """What can be solved for alone: each element by its id, and all of a kind by that kind."""
    groups = {part.pk: (solving.title_of(part), [part]) for part in parts}
    for kind, title in _ALL_OF.items():
        if len(alike := [part for part in parts if part.kind == kind]) > 1:
            groups[kind] = (title, alike)
    return groups


def _combinations(
    worksheet: Worksheet, gathered: RoomModel, problem: SizingProblem, notes: list[Note]
) -> dict[str, Any]:
    catalogue = dict(constructions_for(worksheet.room.project))
    if keyed_values(worksheet.choices, _AMONG)["among"] == "own":
        catalogue = {key: one for key, one in catalogue.items() if key not in CATALOGUE.shipped}
    titles, slots = [], []
    for title, parts in _searched(worksheet, list(gathered.parts.values())):
        slot = solving.slot_for(problem, parts, catalogue)
        if slot.candidates:
            titles.append(title)
            slots.append(slot)
        else:
            message = Text(
                "The catalogue has nothing of the kind “{kind}”, so those elements are kept.",
                kind=ELEMENT_KINDS[parts[0].kind],
            )
            notes.append(Note("no-candidates", message))
    found = solver.search(problem, slots) if slots else None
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
        "counts_events": bool(problem.passers),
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
    gathered: RoomModel,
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


def _target_token(target: solving.ElementTarget) -> str:
    if not target.found.rating:
        return ""
    return " ".join(f"{part.pk}:{target.found.term}:{target.found.rating}" for part in target.parts)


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
    purpose=Purpose.WORKING,
    choices=Keys(
        {
            **_AMONG,
            "alone": Reference(_SOLVE_FOR, (_TOGETHER, *_ALL_OF)),
            f"search-{ANY_ID}": Choice("", _WAYS, default="shared"),
        }
    ),
    inputs=inputs,
    evaluate=evaluate,
    proposal=proposal,
)
CALCULATORS = solver_json.CALCULATORS
