"""Calculators for walls: the composite, the resonance, the rules of thumb, and all together."""

from dataclasses import dataclass
from typing import Any

from acoustics.catalogue.steinull_constructions import DOORS, RULES, WALLS
from acoustics.core.steps import Result
from acoustics.core.text import Text, Wording
from acoustics.insulation import partitions, separations
from worksheets.fields import Choice, Invalid, Many, Number, Record
from worksheets.fields import quantities as q
from worksheets.fields.records import InvalidParts
from worksheets.sheets.base import Calculator
from worksheets.sheets.insulation.parts import required, walls
from worksheets.sheets.insulation.parts.constructions import TYPED


@dataclass(frozen=True)
class PartitionAnswer(Result):
    insulation: float | None
    required: float | None
    required_door_class: int | None
    origin: Wording
    met: bool | None
    lightest_wall: str | None
    parts: tuple[partitions.PartShare, ...]


def _held(values: dict[str, Any], key: str, path: str) -> dict[str, Any]:
    """A wall or an opening in JSON, as a worksheet would hold it."""
    if (values[key] is None) == (values["rating"] is None):
        message = Text("Give either {first} or {second}.", first=key, second="rating")
        raise InvalidParts(Invalid(message).problems(path))
    return {**values, "construction": str(values[key] or TYPED)}


def _partition(values: dict[str, Any]) -> PartitionAnswer:
    openings = [
        walls.opening(kind, _held({"class": None, **one}, "class", f"{key}[{at}]"), at + 1, {})
        for kind, key in (("door", "doors"), ("glazing", "glazing"))
        for at, one in enumerate(values[key] or ())
    ]
    asked = required.calculator_limits(values, "wall", bool(values["doors"]))
    wall = walls.site_value(_held(values["wall"], "type", "wall"), "wall", Text("Wall"), {})
    result = separations.partition(asked, wall, values["area"], openings)
    return PartitionAnswer(
        result.whole.reduction,
        asked.airborne,
        asked.door_class,
        asked.origin,
        separations.all_met(asked, result.checks),
        result.lightest,
        result.whole.parts,
        steps=result.steps,
        notes=(*result.notes, *(one.rounding_note() for one in result.checks if one.by_rounding)),
        problems=result.problems,
    )


_RATED = {"rating": walls.RATING.but(required=False), "basis": walls.BASIS}
_PANE = {"name": q.NAME, "area": walls.OPENING_AREA, **_RATED, "rating": walls.RATING}
_DOOR_CLASS = Choice(Text("Door class, dB"), {one: str(one) for one in DOORS}, required=False)
_PART = {"area": q.area(Text("Area")), "reduction": walls.RATING, "name": q.NAME}
CALCULATORS = [
    Calculator(
        "composite",
        {"parts": Many(Text("Parts of the wall"), Record(Text("Part of the wall"), _PART))},
        lambda values: partitions.composite(
            [partitions.WallPart(**one) for one in values["parts"]]
        ),
    ),
    Calculator(
        "double-wall",
        {
            "masses": Many(Text("Masses of the leaves"), walls.MASS, most=2),
            "cavity": Number(Text("Cavity d"), unit="m", positive=True, maximum=5),
            "wool": walls.WOOL,
        },
        lambda values: partitions.resonance(**values),
    ),
    Calculator(
        "wall-improvement",
        {
            "laboratory": q.level(Text("I_a in a laboratory")),
            "changes": Many(
                Text("Change to the wall"),
                Choice(
                    Text("Change to the wall"), {key: rule.change for key, rule in RULES.items()}
                ),
                most=len(RULES),
            ),
        },
        lambda values: partitions.improved(**values),
    ),
    Calculator(
        walls.KIND,
        {
            **required.CALCULATOR_FIELDS,
            "area": walls.AREA,
            "wall": Record(
                Text("Wall"),
                {
                    "type": Choice(Text("Wall type"), {one: one for one in WALLS}, required=False),
                    **_RATED,
                },
            ),
            "doors": Many(
                Text("Door"),
                Record(Text("Door"), {**_PANE, **_RATED, "class": _DOOR_CLASS}),
                fewest=0,
                required=False,
            ),
            "glazing": Many(
                Text("Glazing"), Record(Text("Glazing"), _PANE), fewest=0, required=False
            ),
        },
        _partition,
    ),
]
