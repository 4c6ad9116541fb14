"""Enough of every room to filter, sort and count them, without reading the project again."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import inf
from typing import Any, NamedTuple

from django.utils.functional import cached_property

from acoustics.rules.verdicts import Verdict
from worksheets.design.overview import RoomLine
from worksheets.design.required import Required
from worksheets.models import Project, Room
from worksheets.models.building import storeys
from worksheets.models.building.places import name_key, order_of
from worksheets.models.parts import load_below
from worksheets.presentation.wording import plain
from worksheets.services.progress.memory import Memory


def _need(required: Required) -> float | None:
    return inf if required.hopeless else required.rating


_FIGURES: dict[str, Callable[[RoomLine], Any]] = {
    "room": lambda line: (order_of(line.room), storeys.natural(line.room.name)),
    "outdoor": lambda line: line.outdoor_level,
    "indoor": lambda line: line.result.level,
    "margin": lambda line: line.result.headroom,
    "events": lambda line: line.result.events,
    "verdict": lambda line: line.verdict.rank,
    "window": lambda line: _need(line.window),
    "vent": lambda line: _need(line.vent),
}
# These take the solver, so they wait until someone sorts by them.
_SLOW = ("window", "vent")


class Entry(NamedTuple):
    """`words` is what a search looks in, and `types` are the name keys of the room's types."""

    id: str
    verdict: Verdict
    words: str
    types: frozenset[str]


@dataclass(frozen=True)
class Listing:
    """`storeys` has each one's first room and its name."""

    entries: list[Entry]
    figures: dict[str, dict[str, Any]]
    facade_names: list[str]
    storeys: list[tuple[str, str]]


class RoomIndex:
    def __init__(self, project: Project) -> None:
        self.project = project

    @cached_property
    def listing(self) -> Listing:
        return Memory[Listing](self.project, "listing").or_else(self._listed)

    def figures(self, column: str) -> dict[str, Any]:
        """By the room's id."""
        if column not in _SLOW:
            return self.listing.figures[column]
        memory = Memory[dict[str, dict[str, Any]]](self.project, "required")
        return memory.or_else(lambda: {name: self._column(name) for name in _SLOW})[column]

    @cached_property
    def _lines(self) -> list[RoomLine]:
        load_below([self.project])
        return [RoomLine(room) for room in sorted(self.project.rooms, key=order_of)]

    def _column(self, name: str) -> dict[str, Any]:
        return {line.room.id: _FIGURES[name](line) for line in self._lines}

    def _listed(self) -> Listing:
        entries, rooms = list(map(_entry, self._lines)), self.project.rooms
        return Listing(
            entries,
            {name: self._column(name) for name in _FIGURES if name not in _SLOW},
            facade_names(rooms),
            [(found[0].pk, name) for name, found in rooms_by_storey(rooms)],
        )


def open_rooms(project: Project, ids: Sequence[str]) -> list[Room]:
    """Those of the project's rooms, read whole, so that a page costs the same in any building."""
    if "rooms" in vars(project):
        found = {room.pk: room for room in project.rooms}
    else:
        found = Room.objects.filter(project=project, deleted_at=None).in_bulk(ids)
        for room in found.values():
            room.project = project
        project.opened = found
    rooms = [found[pk] for pk in ids if pk in found]
    load_below(project.sources)
    load_below(rooms)
    return rooms


def facade_names(rooms: Sequence[Room]) -> list[str]:
    names = {facade.name for room in rooms for facade in room.facades} - {""}
    return sorted(names, key=storeys.natural)


def rooms_by_storey(rooms: Sequence[Room]) -> list[tuple[str, list[Room]]]:
    by_place: dict[tuple[str, str], list[Room]] = {}
    for room in rooms:
        if storey := storeys.storey_of(room):
            by_place.setdefault((room.building, storey), []).append(room)
    return [(" · ".join(filter(None, place)), found) for place, found in by_place.items()]


def _entry(line: RoomLine) -> Entry:
    room = line.room
    names = [room.label, room.building, plain(room.use_label)]
    names += [facade.name for facade in room.facades]
    used = (element.element_type for element in room.elements)
    types = frozenset(name_key(each.name) for each in used if each)
    return Entry(room.pk, line.verdict, " ".join(names).casefold(), types)
