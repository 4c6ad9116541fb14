"""Copies of a dwelling, a storey or a building, with their rooms, in memory.

A copy stands somewhere else, so it takes the outdoor levels and the balcony height of that place.
"""

import itertools
import re
from collections.abc import Callable, Collection, Sequence

from acoustics.core.decibels import denoise
from worksheets.models.building.facades import Facade
from worksheets.models.building.places import PERIOD_LEVELS, Building, Dwelling, Side, Storey
from worksheets.models.building.rooms import Room
from worksheets.models.building.storeys import renumbered, storey_of
from worksheets.models.inheriting import assembly, inheritance
from worksheets.models.parts import Part, load_below, new_id
from worksheets.models.tree import documents

_LAST_NUMBER = re.compile(r"(.*?)(\d{1,6})(\D*)", re.ASCII | re.DOTALL)
_LONGEST_STEM = 150


def rooms_in(place: Building | Storey | Dwelling) -> list[Room]:
    if isinstance(place, Dwelling):
        return [room for room in rooms_in(place.storey) if room.dwelling_id == place.pk]
    building = place.building if isinstance(place, Storey) else place
    ids = {storey.pk for storey in building.storeys if place in (storey, building)}
    return [room for room in building.project.rooms if room.storey_id in ids]


def next_name(name: str, taken: Collection[str]) -> str:
    """The first free one after `name`: H0103 after H0102, and "A (2)" after A."""
    found = _LAST_NUMBER.fullmatch(name[:_LONGEST_STEM])
    start, digits, end = found.groups() if found else (f"{name[:_LONGEST_STEM]} (", "1", ")")
    names = (f"{start}{number:0{len(digits)}}{end}" for number in itertools.count(int(digits) + 1))
    return next(name.strip() for name in names if name.strip() not in taken)


def place_on(room: Room, floor: str) -> dict[str, str]:
    """What a copy of the room is called on another storey. H0304 on storey 3 is H0404 on 4."""
    old = storey_of(room)
    name, dwelling = (renumbered(text, old, floor) for text in (room.name, room.dwelling))
    # Dwellings of one name count as one dwelling.
    marked = room.dwelling and f"{room.dwelling[:_LONGEST_STEM]} ({floor[:40]})"
    return {
        "name": (name or room.name)[:200],
        "floor": floor,
        "dwelling": (dwelling or marked)[:200],
    }


def copy_to_storey(rooms: Sequence[Room], floor: str) -> list[Room]:
    return _copy_rooms(rooms, lambda room: place_on(room, floor))


def copy_place(place: Building | Storey | Dwelling) -> list[Part]:
    """The new place, under the next free name, and then its rooms."""
    rooms = rooms_in(place)
    name = next_name(place.name, {other.name for other in place.parent.siblings_of(place)})
    twin = place.parent.add(type(place)(name=name))
    if isinstance(place, Storey):
        return [twin, *copy_to_storey(rooms, name)]
    if isinstance(place, Dwelling):
        return [twin, *_copy_rooms(rooms, lambda _: {"dwelling": name})]
    for side in place.sides:
        twin.add(Side(name=side.name))
    for storey in place.storeys:
        twin.add(Storey(name=storey.name))
    return [twin, *_copy_rooms(rooms, lambda _: {"building": name})]


def _copy_rooms(rooms: Sequence[Room], names: Callable[[Room], dict[str, str]]) -> list[Room]:
    load_below(rooms)
    # Replaced together, so that a worksheet that names a neighbour names the neighbour's copy.
    ids = {part.pk: new_id() for room in rooms for part in room.walk()}
    copies = []
    for room in rooms:
        data = documents.without(documents.dump(room, ids), "guid") | names(room)
        copy = documents.build(Room, data, room.project)
        assembly.place(copy, copy.building, copy.floor, copy.dwelling, room.project.unsaved.add)
        inheritance.resolve(copy)
        if copy.storey is not room.storey:
            for old, new in zip(room.facades, copy.facades, strict=True):
                _take_own_levels(old, new)
                _take_own_height(old, new)
            inheritance.resolve(copy)
        copies.append(copy)
    return copies


def _take_own_levels(old: Facade, new: Facade) -> None:
    """Levels that were typed on the facade are kept only where there is no table to go by."""
    listed = {each.source_id for each in (*old.exposures, *new.exposures) if each.table_row}
    for exposure in (each for each in new.exposures if each.source_id in listed):
        maxima = (f"maxima.{key}" for key in exposure.maxima)
        inheritance.inherit(exposure, "level", *PERIOD_LEVELS, *maxima)
        exposure.level, exposure.baselines = None, {}


def _take_own_height(old: Facade, new: Facade) -> None:
    height = old.balcony.get("floor_height")
    if height is None or inheritance.is_inherited(old, "balcony.floor_height"):
        return
    was, now = (storey and storey.elevation for storey in (old.room.storey, new.room.storey))
    moved = None if was is None or now is None else denoise(height + now - was)
    new.balcony = new.balcony | {"floor_height": moved if moved is None or moved >= 0 else None}
