"""Giving a project's facades the levels of the points that stand in front of them."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from acoustics.core.decibels import denoise
from acoustics.outdoor.outdoor_levels import FACADE_REFLECTION
from worksheets.exchange.ifc import sides
from worksheets.exchange.ifc.building import Placement, Stretch
from worksheets.exchange.ifc.changes import Changes, binding_of
from worksheets.exchange.ifc.updating import bearing_of
from worksheets.exchange.points import matching, targets
from worksheets.exchange.points.reading import FacadePoints
from worksheets.exchange.points.targets import Target
from worksheets.models import Building, Exposure, Facade, NoiseSource, Project
from worksheets.models.building.floor_plans import FloorPlan, plans_in
from worksheets.models.building.places import PERIOD_LEVELS
from worksheets.models.inheriting import inheritance


@dataclass(frozen=True)
class Meaning:
    """What the columns hold. `shares` are facts for the sources, each under its target's key."""

    targets: Mapping[str, Target]
    is_lden: bool | None
    free_field: bool
    shares: Mapping[str, Mapping[str, float]] = field(default_factory=dict)


@dataclass
class Levelled(Changes):
    """`borrowed` took the nearest point along their wall, and `without` have none."""

    given: list[Facade] = field(default_factory=list)
    borrowed: list[Facade] = field(default_factory=list)
    without: list[Facade] = field(default_factory=list)
    used_points: set[int] = field(default_factory=set)


def modelled(project: Project) -> dict[Building, list[FloorPlan]]:
    """The buildings that points can be laid on."""
    found: dict[Building, list[FloorPlan]] = {}
    for plan in plans_in(project):
        if plan.is_from_model:
            found.setdefault(plan.storey.building, []).append(plan)
    return found


def placement_of(plan: FloorPlan) -> Placement | None:
    if plan.east is None or plan.north is None:
        return None
    return Placement(plan.east, plan.north, plan.height or 0, plan.rotation or 0)


def walls_on(project: Project, plans: list[FloorPlan]) -> dict[Facade, matching.Wall]:
    return {
        facade: matching.Wall(
            (facade.pk, 0),
            bottom,
            top,
            [
                Stretch((a, b), (c, d), depth)
                for a, b, c, d, depth in plan.shapes_of("facade", facade)
            ],
        )
        for plan in plans
        for room in project.rooms
        for *_, bottom, top in plan.shapes_of("inside", room)
        for facade in room.facades
    }


def lay_points(
    project: Project,
    plans: list[FloorPlan],
    points: FacadePoints,
    placement: Placement,
    meaning: Meaning,
    language: str = "en",
) -> Levelled:
    """`plans` are those of one model. Call `inheritance.resolve` afterwards."""
    walls = walls_on(project, plans)
    matches = matching.match(list(walls.values()), points, placement)
    changes = Levelled(used_points=matches.used)
    sources = _sources(project, changes, meaning)
    # A source's own level comes first, since its other levels apply where that does.
    ordered = sorted(meaning.targets.items(), key=lambda pair: pair[1].path != "level")
    for facade, wall in walls.items():
        levels = matches.levels.get(wall.key, {})
        for column, target in ordered:
            # With a blank level the room is incomplete. With no exposure it would look quiet.
            exposure = _exposure(changes, facade, sources[target.source])
            if column in levels:
                _give(changes, exposure, target.path, round(levels[column], 2), meaning)
            elif not inheritance.is_inherited(exposure, target.path):
                changes.put(exposure, target.path, None)  # It may be from an older map.
        if not levels.keys() >= meaning.targets.keys():
            changes.without.append(facade)
        else:
            (changes.borrowed if wall.key in matches.borrowed else changes.given).append(facade)
    for plan in plans:
        _place(project, changes, plan, placement, language)
    return changes


def _sources(project: Project, changes: Changes, meaning: Meaning) -> dict[str, NoiseSource]:
    sources = targets.sources_for(project)
    for key in dict.fromkeys(target.source for target in meaning.targets.values()):
        if sources[key] not in project.sources:
            changes.add(project, sources[key])
        for name, share in meaning.shares.get(key, {}).items():
            changes.put(sources[key], name, share)
    return sources


def _exposure(changes: Changes, facade: Facade, source: NoiseSource) -> Exposure:
    own = (exposure for exposure in facade.exposures if exposure.source_id == source.pk)
    return next(own, None) or changes.add(facade, Exposure(source=source))


def _give(changes: Changes, exposure: Exposure, path: str, level: float, meaning: Meaning) -> None:
    """All of an exposure's levels apply at one place: in free field, or 2 m from the facade."""
    was = exposure.free_field
    rise = 0 if was is None else FACADE_REFLECTION * (was - meaning.free_field)
    if path != "level" and was is not None:
        changes.put(exposure, path, denoise(level - rise))
        return
    changes.put(exposure, path, level)
    changes.put(exposure, "free_field", meaning.free_field)
    if path == "level":
        changes.put(exposure, "is_lden", meaning.is_lden)
        for other in (*PERIOD_LEVELS, *(f"maxima.{key}" for key in exposure.maxima)):
            held = binding_of(exposure, other).value
            if held is not None and not inheritance.is_inherited(exposure, other):
                changes.put(exposure, other, denoise(held + rise))


def _place(
    project: Project, changes: Changes, plan: FloorPlan, placement: Placement, language: str
) -> None:
    """Keep the placement, and name the facades for where they then face."""
    is_turned = abs((plan.rotation or 0) - placement.rotation) > 0.5
    for name in ("east", "north", "height", "rotation"):
        changes.put(plan, name, round(getattr(placement, name), 4))
    measured = dict(plan.measured)
    for room in project.rooms if is_turned else ():
        # A name that the consultant gave, or that ties it to the levels table, stays.
        azimuths = {
            facade: (bearing - placement.rotation) % 360
            for facade in room.facades
            if measured.get(f"name-{facade.pk}") == facade.name and not facade.side
            if (bearing := bearing_of(facade)) is not None
        }
        names = sides.names_for(list(azimuths.values()), language)
        for facade, name in zip(azimuths, names, strict=True):
            changes.put(facade, "name", name)
            measured[f"name-{facade.pk}"] = name
    changes.redraw(plan, measured=measured)
