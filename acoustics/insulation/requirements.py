"""The requirement on a wall or a floor, from the building type and the two rooms' uses."""

from dataclasses import dataclass
from typing import Any

from acoustics.core.steinull import STEINULL
from acoustics.core.steps import Lookup, Result, Working
from acoustics.core.text import Text, Wording
from acoustics.rules import nordic_1980_insulation as tables
from acoustics.rules.nordic_1980_insulation import BUILDINGS, CIRCULATION, Building, Element, Row
from acoustics.rules.rule_sets import SeparationRule

_LABELS = {"airborne": Text("Least I_a required"), "impact": Text("Greatest I_i allowed")}
_BUILDING_BY_USE = (
    ({"hotel-room"}, "hotel"),
    (tables.DRY, "flats"),
    (tables.CARE, "hospital"),
    (tables.CLASSROOMS, "school"),
    (tables.OFFICES, "office"),
)


@dataclass(frozen=True)
class SeparationLimits(Result):
    """In dB, as I_a and I_i or with `weighted` as R'_w and L'_n,w.

    `unread` names those of "airborne" and "impact" whose cell the scan lost.
    """

    airborne: float | None
    impact: float | None
    door_class: int | None
    origin: Wording
    unread: tuple[str, ...] = ()
    weighted: bool = False


def likely_building(use: str, other: str) -> str:
    """The building type that the two rooms' uses point to."""
    return next((name for uses, name in _BUILDING_BY_USE if {use, other} & uses), "flats")


def requirement(
    building_type: str, element: Element, use: str, other: str, door: bool = False
) -> SeparationLimits:
    """For a receiving room with `use`, beside or under a room with the use `other`.

    Airborne sound goes both ways, so the stricter of the two rooms' rows holds. Impact sound
    goes by the receiving room.
    """
    work, building = Working(STEINULL), BUILDINGS[building_type]
    own = _row(building, element, use, other, door)
    reverse = _row(building, element, other, use, door)
    # A corridor's own row does not count against the room that it serves.
    sides = [(own, use), (reverse, other)]
    both = [
        row for row, at in sides if row and (at not in CIRCULATION or {use, other} <= CIRCULATION)
    ]
    strictest = max(both, key=lambda row: row.airborne or 0, default=None)
    airborne = _state(work, building, "airborne", strictest)
    impact = _state(work, building, "impact", own) if element == "floor" else None
    door_class = max((row.door_class or 0 for row in both), default=0) if door else 0
    lost = {
        "airborne": any("airborne" in row.unread for row in both),
        "impact": element == "floor" and own is not None and "impact" in own.unread,
    }
    if any(lost.values()):
        work.warn(
            "requirement-unread",
            Text(
                "A requirement on one of these rooms cannot be read with certainty in Steinull "
                "1988, and is left out. Give a requirement of your own."
            ),
        )
    elif airborne is None and impact is None:
        work.note(
            "no-requirement",
            Text(
                "Steinull 1988 has no requirement between these rooms in this type of building. "
                "Check the rooms' uses, or give a requirement of your own."
            ),
        )
    if airborne is not None or impact is not None:
        work.note(
            "historical",
            Text("The requirements in Steinull 1988 are historical, not today's regulations."),
        )
    unread = tuple(name for name, is_lost in lost.items() if is_lost)
    return SeparationLimits(
        airborne, impact, door_class or None, building.origin, unread, **work.trace()
    )


def between_dwellings(rule: SeparationRule, element: Element) -> SeparationLimits:
    """Today's limits, as R'_w and L'_n,w."""
    work, origin = Working(rule.document.source), rule.document.origin(rule.sound_class)
    details: dict[str, Any] = {"decimals": 0, "remark": Text("Limit: {origin}.", origin=origin)}
    work.state("required_airborne", Text("Least R′_w required"), rule.airborne, **details)
    impact = None
    if element == "floor":
        label = Text("Greatest L′_n,w allowed")
        impact = work.state("required_impact", label, rule.impact, **details)
    return SeparationLimits(rule.airborne, impact, None, origin, weighted=True, **work.trace())


def _row(building: Building, element: Element, use: str, other: str, door: bool) -> Row | None:
    return next((row for row in building.rows if row.holds(element, use, other, door)), None)


def _state(work: Working, building: Building, name: str, row: Row | None) -> float | None:
    details: dict[str, Any] = {}
    if row and row.lowest and name == "airborne":
        details["remark"] = Text(
            "The source gives {lowest} to {highest} dB. The top of the range is used.",
            lowest=row.lowest,
            highest=row.airborne,
        )
    used = (building.rows.index(row),) if row else ()
    return work.state(
        f"required_{name}",
        _LABELS[name],
        getattr(row, name, None),
        clause="7",
        decimals=0,
        lookup=Lookup(building.table, used, 1 if name == "airborne" else 2),
        **details,
    )
