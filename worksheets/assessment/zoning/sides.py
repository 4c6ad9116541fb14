"""The levels on each side and storey: those of the table, and the facades' own."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from acoustics.core.text import Wording
from worksheets.assessment.zoning.places import Place, SourceLevel, level_in_table, unheard
from worksheets.assessment.zoning.rooms import RoomOutdoors
from worksheets.models import Project
from worksheets.models.building import storeys
from worksheets.models.building.places import name_key
from worksheets.presentation.wording import plain


@dataclass(frozen=True)
class SideOutdoors(Place):
    """`levels` has the highest of each source, in the order of the sources."""

    building: str = ""
    side: Wording = ""
    floor: str = ""
    # Sorts a building's storeys from the lowest up.
    height: tuple[Any, ...] = ()

    @property
    def title(self) -> str:
        return ", ".join(filter(None, [self.building, plain(self.side), self.floor]))


def sides_of(project: Project, rooms: Iterable[RoomOutdoors]) -> list[SideOutdoors]:
    """By building and side, from the lowest storey up."""
    titles: dict[tuple[str, str], Wording] = {}
    found: dict[tuple[str, str, str], list[SourceLevel]] = {}

    def note(building: str, name: str, title: Wording, floor: str) -> list[SourceLevel]:
        titles.setdefault((building, name_key(name)), title)
        return found.setdefault((building, name_key(name), floor), [])

    for building in project.buildings:
        for side in building.sides:
            for storey in building.storeys:
                for source in project.sources:
                    if (row := storey.level_at(side, source.pk)) and row.is_filled:
                        levels = note(building.name, side.name, side.title, storey.name)
                        levels.append(level_in_table(row, source))
    with_rooms = set()
    for outdoors in rooms:
        room = outdoors.room
        for facade, place in outdoors.facades:
            floor = room.floor or storeys.storey_of(room)
            note(room.building, facade.name, facade.title, floor).extend(place.levels)
            with_rooms.add((room.building, name_key(facade.name), floor))
    order = {key: place for place, key in enumerate(titles)}
    heights = {name: storeys.heights_in(project, name) for name, _ in titles}
    keys = sorted(
        found, key=lambda key: (storeys.natural(key[0]), order[key[:2]], heights[key[0]](key[2]))
    )
    return [
        SideOutdoors(
            _highest(project, found[building, side, floor], (building, side, floor) in with_rooms),
            building,
            titles[building, side],
            floor,
            heights[building](floor),
        )
        for building, side, floor in keys
    ]


def _highest(project: Project, levels: Sequence[SourceLevel], is_whole: bool) -> list[SourceLevel]:
    """With `is_whole`, a source that is not among `levels` was left out for a reason."""
    highest = []
    for source in project.sources:
        own = [level for level in levels if level.source.pk == source.pk]
        if own or not is_whole:
            highest.append(max(own, key=_loudness, default=None) or unheard(source))
    return highest


def _loudness(level: SourceLevel) -> float:
    """One that is not known may be the highest."""
    return math.inf if level.lden is None else level.lden
