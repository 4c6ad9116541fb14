"""The requirement on a wall or a floor: its inputs, and the verdict against it."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from acoustics.core.checks import Check
from acoustics.core.steps import Note, Problem
from acoustics.core.text import Symbols, Text, Wording
from acoustics.insulation.requirements import (
    SeparationLimits,
    between_dwellings,
    likely_building,
    requirement,
)
from acoustics.rules.limit_sets import LIMIT_SETS
from acoustics.rules.nordic_1980_insulation import BUILDINGS, HOME, Element
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import limits
from worksheets.fields import Choice, Field, Words
from worksheets.fields import quantities as q
from worksheets.fields.records import InvalidParts
from worksheets.models import Worksheet
from worksheets.models.building.rooms import ROOM_USES
from worksheets.models.tree.inputs import Group, keyed, keyed_values
from worksheets.presentation.wording import number
from worksheets.sheets.insulation.parts.pairs import OTHER_ROOM, Pair, pair_of

_TODAY = "rule-set"
FIRST_CHOICES = {"requirement": _TODAY}
BUILDING = Choice(
    Text("Type of building"),
    {name: building.name for name, building in BUILDINGS.items()},
    required=False,
    placeholder=Text("from the rooms' uses"),
)
STORED: dict[str, Field] = {
    "requirement": Choice(
        Text("Requirement from"),
        {
            _TODAY: Text("The project's rules"),
            "steinull-1988": Text("Steinull 1988 (historical)"),
            "own": Text("My own, as I_a and I_i"),
            "own-weighted": Text("My own, as R′_w and L′_n,w"),
        },
        default="steinull-1988",
    ),
    "building": BUILDING,
    "least_airborne": q.level(Text("Airborne insulation, at least")),
    "most_impact": q.level(Text("Impact level, at most")),
    "origin": Words(Text("Document, country and year")),
}
_WITH_SEPARATIONS = {
    rules.key: rules.separations for rules in LIMIT_SETS.values() if rules.separations
}
CALCULATOR_FIELDS = {
    "limits": Choice(
        Text("Requirement from"),
        {
            "steinull-1988": Text("Steinull 1988 (historical)"),
            **{
                key: rule.document.origin(rule.sound_class)
                for key, rule in _WITH_SEPARATIONS.items()
            },
        },
        default="steinull-1988",
    ),
    "building": BUILDING,
    "use": Choice(Text("This room"), ROOM_USES),
    "other_use": Choice(OTHER_ROOM, ROOM_USES),
}
_OWN = {"airborne": "least_airborne", "impact": "most_impact"}
_ASKED = Note(
    "limit-asked",
    Text(
        "Lydskjema has no limit between these rooms under the project's rules and class. Give it "
        "as R′_w or L′_n,w, from your own copy."
    ),
)
_PENDING = SeparationLimits(None, None, None, "")


def panel(holder: Worksheet, sounds: Collection[str]) -> Group:
    """`sounds` are "airborne" and "impact". `holder` is the worksheet that keeps the answers."""
    names = ["requirement"] if _is_today(holder) else ["requirement", "building"]
    if is_own(holder):
        names = ["requirement", *(_OWN[sound] for sound in sounds), "origin"]
    return Group(Text("Requirement"), keyed(holder, "choices", {one: STORED[one] for one in names}))


def is_own(holder: Worksheet) -> bool:
    """Whether the limits are typed: by choice, or since the project's rules have none here."""
    if not _is_today(holder):
        return keyed_values(holder.choices, STORED)["requirement"].startswith("own")
    pair = pair_of(holder)
    if pair.other_use is None or pair.in_one_dwelling:
        return False
    is_between_dwellings = {pair.room.use, pair.other_use} <= HOME
    return not (is_between_dwellings and limits.between_dwellings(pair.room.project))


def _is_today(holder: Worksheet) -> bool:
    return holder.choices.get("requirement") == _TODAY


def calculator_limits(values: Mapping[str, Any], element: Element, door: bool) -> SeparationLimits:
    """From `CALCULATOR_FIELDS`."""
    use, other = values["use"], values["other_use"]
    if (rule := _WITH_SEPARATIONS.get(values["limits"])) is None:
        building = values["building"] or likely_building(use, other)
        return requirement(building, element, use, other, door)
    if not {use, other} <= HOME:
        message = Text("These limits hold only between the rooms of two dwellings.")
        raise InvalidParts([Problem("limits", message)])
    return between_dwellings(rule, element)


def requirement_of(
    pair: Pair, element: Element, door: bool = False, holder: Worksheet | None = None
) -> SeparationLimits:
    holder = holder or pair.worksheet
    values = keyed_values(holder.choices, STORED)
    if is_own(holder):
        return SeparationLimits(
            values["least_airborne"],
            values["most_impact"] if element == "floor" else None,
            None,
            values["origin"] or Text("set on this worksheet"),
            weighted=values["requirement"] != "own",
            notes=(_ASKED,) if _is_today(holder) else (),
        )
    if pair.other_use is None:
        return _PENDING
    if pair.in_one_dwelling:
        message = Text("Steinull 1988 has no requirement within one dwelling.")
        if _is_today(holder):
            message = Text("The limits between dwellings do not hold within one dwelling.")
        return SeparationLimits(None, None, None, "", notes=(Note("one-dwelling", message),))
    if _is_today(holder) and (rule := limits.between_dwellings(pair.room.project)):
        return between_dwellings(rule, element)
    building = values["building"] or likely_building(pair.room.use, pair.other_use)
    return requirement(building, element, pair.room.use, pair.other_use, door)


def judge(
    pair: Pair,
    required: SeparationLimits,
    checks: Sequence[Check],
    sounds: Collection[str],
    holder: Worksheet | None = None,
) -> tuple[Verdict, list[Note]]:
    """Neither a missing input nor a requirement that cannot be read is ever a pass."""
    own = is_own(holder or pair.worksheet)
    verdicts = [verdict_of(check) for check in checks]
    if pair.other_use is None or (own and any(check.limit is None for check in checks)):
        verdicts.append(Verdict.INCOMPLETE)
    if set(sounds) & set(required.unread):
        verdicts.append(Verdict.UNPROVEN)
    notes = [check.rounding_note() for check in checks if check.by_rounding]
    return Verdict.worst(*verdicts), notes


def verdict_of(check: Check) -> Verdict:
    if check.value is None:
        return Verdict.INCOMPLETE
    return {True: Verdict.PASS, False: Verdict.FAIL, None: Verdict.NO_LIMIT}[check.met]


def headline(required: SeparationLimits, checks: Sequence[Check], *advice: Text) -> Wording:
    """Each value that is known with its limit, and last where the limits come from."""
    parts = [*(_against(check) for check in checks if check.value is not None), *advice]
    if any(check.limit is not None for check in checks):
        parts.append(Text("Requirement – {origin}.", origin=required.origin))
    return joined(parts, "{a} {b}")


def estimated(stand_in: bool) -> list[Text]:
    """For a headline, which a summary shows without the steps that mark an estimate."""
    return [Text("This is an estimate from R_w or L_n,w.")] if stand_in else []


def joined(parts: Sequence[Wording], pattern: str = "{a}, {b}") -> Wording:
    whole: Wording = parts[0] if parts else ""
    for part in parts[1:]:
        whole = Symbols(pattern, a=whole, b=part)
    return whole


def _against(check: Check) -> Text:
    figures = {"label": check.label, "value": number(check.value, 1), "limit": check.limit}
    if check.limit is None:
        return Symbols("{label}: {value} dB.", **figures)
    if check.at_most:
        return Text("{label}: {value} dB, against at most {limit} dB.", **figures)
    return Text("{label}: {value} dB, against at least {limit} dB.", **figures)
