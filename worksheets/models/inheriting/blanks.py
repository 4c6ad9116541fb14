"""What a new project, room, facade or source starts with."""

from collections import Counter
from typing import Any

from worksheets.models import (
    ElementType,
    Exposure,
    Facade,
    FacadeElement,
    NoiseSource,
    Project,
    Room,
    Storey,
    Train,
)
from worksheets.models.building.storeys import number_of, storey_in
from worksheets.models.building.uses import use_of
from worksheets.models.inheriting import assembly, inheritance
from worksheets.models.parts import load_below, with_id

# Enough to tell what is usual, and quick to read in any project.
_ROOMS_ASKED = 300


def new_source(project: Project, kind: str) -> NoiseSource:
    source = project.add(NoiseSource(kind=kind))
    if kind == "rail":
        source.add(Train())
    return source


def new_facade(room: Room, **facts: Any) -> Facade:
    """A window in the project's usual wall, with its usual vent.

    It faces the project's first source, unless the storey has a levels table to say what it faces.
    """
    project, storey = room.project, room.storey
    wall = _usual_type(project, "wall", project.default_wall_id)
    vent = _usual_type(project, "vent", project.default_vent_id)
    facade = room.add(Facade(**facts))
    if not (storey and any(row.is_filled for row in storey.levels)):
        for source in project.sources[:1]:
            facade.add(Exposure(source=source))
    facade.add(FacadeElement(kind="window"))
    if wall:
        assembly.add_element(facade, wall)
    else:
        facade.add(FacadeElement(kind="wall"))
    if vent:
        assembly.add_element(facade, vent)
    inheritance.resolve(room)
    return facade


def new_room(project: Project, name: str, use: str | None = None, **facts: Any) -> Room:
    """Its name tells its use, and its dwelling or its number tells its storey."""
    room = project.add(Room(name=name, use=use or use_of(name) or "bedroom", **facts))
    if not room.floor and (storey := _storey_told_by(room)):
        room.building, room.floor = storey.building.name, storey.name
    inheritance.resolve(room)
    if room.height is None:
        beside = (other for other in project.rooms if other.storey_id == room.storey_id)
        heights = Counter(other.height for other in beside if other is not room)
        room.height = max(heights, key=heights.__getitem__, default=None)
    new_facade(room)
    return room


def _storey_told_by(room: Room) -> Storey | None:
    """Only one that the project has, and only if no other fits."""
    buildings = (each for each in room.project.buildings if room.building in ("", each.name))
    storeys = [storey for building in buildings for storey in building.storeys]
    number = storey_in(room.dwelling or room.name)
    fitting = [storey for storey in storeys if assembly.named(storey.dwellings, room.dwelling)]
    fitting = fitting or [
        storey for storey in storeys if number and number_of(storey.name) == int(number)
    ]
    return fitting[0] if len(fitting) == 1 else None


def _usual_type(project: Project, kind: str, chosen_id: str) -> ElementType | None:
    """The chosen one, or else what most facades have, which may be none."""
    types = [each for each in project.element_types if each.kind == kind]
    if (chosen := with_id(types, chosen_id)) or not types:
        return chosen
    rooms = project.rooms[-_ROOMS_ASKED:]
    load_below(rooms)
    used = Counter(
        next((each.element_type_id for each in facade.elements if each.kind == kind), "")
        for room in rooms
        for facade in room.facades
    )
    return with_id(types, max(used, key=used.__getitem__, default=""))
