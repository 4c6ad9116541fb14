"""Putting a building together in memory. Call `inheritance.resolve` when it is done.

`add` puts a new part under its parent. An import passes its own, to list what it adds.
"""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar

from worksheets.models.building.element_types import ElementType
from worksheets.models.building.facades import Facade, FacadeElement
from worksheets.models.building.places import Building, Dwelling, Side, SideLevel, Storey, name_key
from worksheets.models.building.rooms import Room
from worksheets.models.parts import Part
from worksheets.models.projects import NoiseSource, Project

Add = Callable[[Any, Any], Any]
Place = TypeVar("Place", Building, Storey, Dwelling)


def named(places: Iterable[Place], name: str) -> Place | None:
    return next((place for place in places if place.name == name), None)


def building_named(project: Project, name: str, add: Add = Part.add) -> Building:
    return named(project.buildings, name) or add(project, Building(name=name))


def storey_named(project: Project, building: str, floor: str, add: Add = Part.add) -> Storey:
    parent = building_named(project, building, add)
    return named(parent.storeys, floor) or add(parent, Storey(name=floor))


def dwelling_named(storey: Storey, name: str, add: Add = Part.add) -> Dwelling:
    return named(storey.dwellings, name) or add(storey, Dwelling(name=name))


def side_named(building: Building, name: str, add: Add = Part.add) -> Side:
    return building.side_named(name) or add(building, Side(name=name))


def place(room: Room, building: str, floor: str, dwelling: str = "", add: Add = Part.add) -> None:
    storey = storey_named(room.project, building, floor, add)
    room.building, room.floor, room.dwelling = building, floor, dwelling
    room.storey_id = storey.pk
    room.dwelling_id = dwelling_named(storey, dwelling, add).pk if dwelling else ""


def type_named(project: Project, name: str) -> ElementType | None:
    key = name_key(name)
    return next((each for each in project.element_types if name_key(each.name) == key), None)


def add_type(
    project: Project, name: str, kind: str, add: Add = Part.add, **facts: Any
) -> ElementType:
    return add(project, ElementType(name=name, kind=kind, **facts))


def add_element(
    facade: Facade, element_type: ElementType, count: int = 1, add: Add = Part.add, **own: Any
) -> FacadeElement:
    facts = {"element_type_id": element_type.pk, "kind": element_type.kind, "count": count}
    return add(facade, FacadeElement(**facts, **own))


def level_row(storey: Storey, side: str, source: NoiseSource, add: Add = Part.add) -> SideLevel:
    found = side_named(storey.building, side, add)
    return storey.level_at(found, source.pk) or add(
        storey, SideLevel(side_id=found.pk, source_id=source.pk)
    )


def set_level(
    storey: Storey,
    side: str,
    source: NoiseSource,
    level: float | None,
    maxima: Mapping[str, float] | None = None,
    add: Add = Part.add,
) -> SideLevel:
    row = level_row(storey, side, source, add)
    row.level, row.maxima = level, {**row.maxima, **(maxima or {})}
    return row
