"""What a new project, room, facade or source starts with."""

from typing import Any

from worksheets.models import (
    Exposure,
    Facade,
    FacadeElement,
    NoiseSource,
    Project,
    Room,
    Train,
    assembly,
    inheritance,
)
from worksheets.models.parts import with_id
from worksheets.models.uses import use_of


def new_source(project: Project, kind: str) -> NoiseSource:
    source = project.add(NoiseSource(kind=kind))
    if kind == "rail":
        source.add(Train())
    return source


def new_facade(room: Room, **facts: Any) -> Facade:
    """A window in the project's usual wall, with its usual vent.

    It faces the project's first source, unless the storey has a levels table to say what it faces.
    """
    project, facade, storey = room.project, room.add(Facade(**facts)), room.storey
    if not (storey and any(row.is_filled for row in storey.levels)):
        for source in project.sources[:1]:
            facade.add(Exposure(source=source))
    facade.add(FacadeElement(kind="window"))
    if wall := with_id(project.element_types, project.default_wall_id):
        assembly.add_element(facade, wall)
    else:
        facade.add(FacadeElement(kind="wall"))
    if vent := with_id(project.element_types, project.default_vent_id):
        assembly.add_element(facade, vent)
    inheritance.resolve(room)
    return facade


def new_room(project: Project, name: str, use: str | None = None, **facts: Any) -> Room:
    """Its name tells its use, and a dwelling that the project has once tells its storey."""
    room = project.add(Room(name=name, use=use or use_of(name) or "bedroom", **facts))
    if room.dwelling and not room.floor:
        storeys = [
            storey
            for building in project.buildings
            if room.building in ("", building.name)
            for storey in building.storeys
            if assembly.named(storey.dwellings, room.dwelling)
        ]
        if len(storeys) == 1:
            room.building, room.floor = storeys[0].building.name, storeys[0].name
    inheritance.resolve(room)
    new_facade(room)
    return room
