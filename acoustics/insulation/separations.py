"""A partition or a floor, set against its requirement (Steinull 1988, chapters 6 to 8)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from acoustics.catalogue.steinull_constructions import DOORS, FLOORS, RULES, WALLS
from acoustics.core.checks import Check
from acoustics.core.decibels import denoise
from acoustics.core.steinull import STEINULL
from acoustics.core.steps import Note, Result, Working
from acoustics.core.text import Symbols, Text, Wording
from acoustics.insulation import site_values
from acoustics.insulation.partitions import Composite, WallPart, composite, improved
from acoustics.insulation.requirements import SeparationLimits
from acoustics.insulation.site_values import IMPACT_OFFSET, STAND_IN_SPREAD, SiteValue


@dataclass(frozen=True)
class Opening:
    """A door or a pane, with its area in m². `door_class` is there if it was chosen by class."""

    name: Wording
    area: float | None
    value: SiteValue
    is_door: bool
    door_class: int | None = None


@dataclass(frozen=True)
class Partition(Result):
    """`checks` starts with the whole wall's. `alternatives` has the same for each wall type.

    `lightest` is the first of them with which the partition, doors included, is shown to pass.
    """

    whole: Composite
    wall: SiteValue
    checks: tuple[Check, ...]
    stand_in: bool
    alternatives: dict[str, Check]
    lightest: str | None = None

    def with_wall(self, on_site: float | None) -> Check:
        """The whole wall's check, if the wall itself had this I_a."""
        wall, *others = (WallPart(part.area, part.reduction) for part in self.whole.parts)
        changed = composite([replace(wall, reduction=on_site), *others])
        return replace(self.checks[0], value=changed.reduction)

    def improvements(self, rules: Sequence[str]) -> list[tuple[Text, float, float | None, Check]]:
        """For each rule of thumb: the change, its gain, the laboratory's I_a and the check."""
        changed = [(RULES[name], improved(self.wall.laboratory, [name])) for name in rules]
        return [
            (rule.change, rule.gain, after.laboratory, self.with_wall(after.on_site))
            for rule, after in changed
        ]


def airborne_check(value: float | None, required: SeparationLimits, compare_decimal: bool) -> Check:
    """R'_w is never below I_a, so an I_a can be set against either."""
    label = Symbols("R′_w" if required.weighted else "I_a")
    return Check(label, value, required.airborne, False, compare_decimal)


def all_met(required: SeparationLimits, checks: Sequence[Check]) -> bool | None:
    """None where there is no requirement, or a part of it cannot be read."""
    results = {check.met for check in checks} - {None}
    if False in results:
        return False
    return True if results and not required.unread else None


def stand_in_notes(check: Check) -> list[Note]:
    """A warning if a pass lies within what the older index can differ from its stand-in."""
    if not check.met or (check.margin or 0) >= STAND_IN_SPREAD:
        return []
    message = Text(
        "{label} is estimated from R_w or L_n,w, and passes by less than the 2 dB that the "
        "indices can differ. Values in thirds would settle it.",
        label=check.label,
    )
    return [Note("stand-in", message, "warning")]


def partition(
    required: SeparationLimits,
    wall: SiteValue,
    area: float | None,
    openings: Sequence[Opening] = (),
    compare_decimal: bool = False,
) -> Partition:
    """`area` is the whole partition's in m², with its `openings`."""
    work = Working(STEINULL)
    for result in (required, wall, *(opening.value for opening in openings)):
        work.include(result)
    rest = _wall_area(work, area, openings) if openings else area
    parts = [WallPart(rest, wall.value, Text("Wall"))]
    parts += [WallPart(one.area, one.value.value, one.name) for one in openings]
    whole = composite(parts)
    if openings:
        work.include(whole)
    checks = [airborne_check(whole.reduction, required, compare_decimal)]
    if required.door_class:
        checks += [_door_check(one, required.door_class) for one in openings if one.is_door]
    stand_in = wall.stand_in or any(one.value.stand_in for one in openings)
    if stand_in and not required.weighted:
        work.notes += stand_in_notes(checks[0])
    result = Partition(whole, wall, tuple(checks), stand_in, {}, **work.trace())
    others = {name: result.with_wall(one.sound_class) for name, one in WALLS.items()}
    if "airborne" in required.unread or not all(door.met for door in checks[1:]):
        return replace(result, alternatives=others)
    lightest = next((name for name, check in others.items() if check.met), None)
    return replace(result, alternatives=others, lightest=lightest)


def _wall_area(work: Working, area: float | None, openings: Sequence[Opening]) -> float | None:
    sizes = [one.area for one in openings if one.area is not None]
    taken = denoise(sum(sizes)) if len(sizes) == len(openings) else None
    if area is not None and taken is not None and taken > area:
        work.refuse(
            "area",
            Text(
                "Doors and glazing add up to {taken} m², more than the partition's {area} m². "
                "Give the area with them included.",
                taken=taken,
                area=area,
            ),
        )
        taken = None
    return work.compute(
        "wall_area",
        Text("Wall without its doors and glazing"),
        "S − S_o",
        {"S": area, "S_o": taken},
        lambda whole, taken: denoise(whole - taken),
        symbol="S_1",
        unit="m²",
        decimals=2,
        clause="6",
    )


def _door_check(door: Opening, wanted: int) -> Check:
    if door.door_class:
        return Check(Text("{name}: door class", name=door.name), door.door_class, wanted)
    names = {"name": door.name, "wanted": wanted}
    if door.value.laboratory is None:
        label = Text("{name}: I_a on site, for door class {wanted}", **names)
        return Check(label, door.value.value, DOORS[wanted].on_site)
    label = Text("{name}: I_a,lab, for door class {wanted}", **names)
    return Check(label, door.value.laboratory, DOORS[wanted].laboratory)


@dataclass(frozen=True)
class SeparatingFloor(Result):
    """`checks` are for airborne and impact sound, and so are those of each timber floor.

    `passing` are the timber floors that are shown to meet every limit there is.
    """

    airborne: SiteValue
    impact: SiteValue
    checks: tuple[Check, Check]
    alternatives: dict[str, tuple[Check, Check]]
    passing: list[str]


def separating_floor(
    required: SeparationLimits,
    airborne: SiteValue,
    impact: SiteValue,
    compare_decimal: bool = False,
) -> SeparatingFloor:
    work = Working(STEINULL)
    for result in (required, airborne, impact):
        work.include(result)
    offset = IMPACT_OFFSET if required.weighted else 0

    def checked(airborne: SiteValue, impact: SiteValue) -> tuple[Check, Check]:
        label = Symbols("L′_n,w" if required.weighted else "I_i")
        level = None if impact.value is None else denoise(impact.value - offset)
        return (
            airborne_check(airborne.value, required, compare_decimal),
            Check(label, level, required.impact, True, compare_decimal),
        )

    checks = checked(airborne, impact)
    if required.weighted:
        work.state(
            "weighted_impact",
            Text("L′_n,w on site, at most"),
            checks[1].value,
            formula=f"I_i − {IMPACT_OFFSET}",
            values={"I_i": impact.value},
            clause="7",
        )
    for value, check in zip((airborne, impact), checks, strict=True):
        if value.stand_in and not required.weighted:
            work.notes += stand_in_notes(check)
    others = {number: checked(*site_values.timber_floor(number)) for number in FLOORS}
    passing = [number for number, its_checks in others.items() if all_met(required, its_checks)]
    return SeparatingFloor(airborne, impact, checks, others, passing, **work.trace())
