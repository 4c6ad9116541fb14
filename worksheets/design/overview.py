"""A room's line among all the building's rooms, and the facades that the lines make up."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from django.utils.safestring import SafeString

from acoustics.core.text import Symbols, Text, Wording
from acoustics.rules.verdicts import Verdict
from worksheets.assessment.outdoor import outdoor_level
from worksheets.assessment.result import RoomResult, assess
from worksheets.design import classes, required
from worksheets.models import Room, storeys
from worksheets.presentation.drawings import facade_pictures
from worksheets.presentation.wording import number


class RoomLine:
    """A room's result and what it would take. Each is worked out when it is first asked for."""

    def __init__(self, room: Room) -> None:
        self.room = room

    @cached_property
    def result(self) -> RoomResult:
        return assess(self.room)

    @property
    def verdict(self) -> Verdict:
        return self.result.verdict

    @property
    def faces_outdoors(self) -> bool:
        return bool(self.result.noise.findings)

    @cached_property
    def outdoor_level(self) -> float | None:
        """The highest L_p,A,24h from one source, 2 m in front of a facade."""
        exposures = (exposure for facade in self.room.facades for exposure in facade.exposures)
        levels = (outdoor_level(exposure).level for exposure in exposures)
        return max((level for level in levels if level is not None), default=None)

    @property
    def window(self) -> required.Required:
        return self._required[0]

    @property
    def vent(self) -> required.Required:
        return self._required[1]

    @property
    def window_wording(self) -> str:
        """The classes that are ordered for the room; until there are any, what it needs."""
        return self._ordered(classes.WINDOW) or self.window.wording

    @property
    def vent_wording(self) -> str:
        return self._ordered(classes.VENT) or self.vent.wording

    def _ordered(self, kind: str) -> str:
        ratings = classes.ordered_in(self.room.facades, kind)
        return ", ".join(classes.named(kind, rating) for rating in ratings)

    @cached_property
    def _required(self) -> tuple[required.Required, required.Required]:
        return required.window_and_vent(required.sizing_of(self.result.noise))


def tally(verdicts: Iterable[Verdict]) -> list[tuple[Verdict, int]]:
    """How many rooms have each verdict, the worst first."""
    counts = Counter(verdicts)
    return [(verdict, counts[verdict]) for verdict in Verdict if counts[verdict]]


@dataclass(frozen=True)
class Elevation:
    """All facades of one name in one building."""

    title: Wording
    pictures: list[SafeString]


def elevations(lines: Sequence[RoomLine], named: bool = True) -> tuple[SafeString, list[Elevation]]:
    """The colour scale, and each facade's pictures. Rooms stand in the order of their numbers."""
    titles: dict[tuple[str, str], Wording] = {}
    tiles: dict[tuple[str, str], dict[str, list[facade_pictures.Tile]]] = {}
    exposed = [line for line in lines if line.faces_outdoors]
    is_ordered = any(classes.ordered_in(line.room.facades, classes.WINDOW) for line in exposed)
    for line in sorted(exposed, key=lambda line: storeys.natural(line.room.name)):
        room = line.room
        for name, facade in {one.name.casefold(): one for one in room.facades}.items():
            key, tile = (room.building, name), _tile(line, name, is_ordered)
            titles.setdefault(key, _title(room.building, facade.title))
            tiles.setdefault(key, {}).setdefault(storeys.storey_of(room), []).append(tile)
    drawn = (tile for rows in tiles.values() for row in rows.values() for tile in row)
    ratings = [tile.rating for tile in drawn if tile.rating is not None]
    scale, found = facade_pictures.Scale.over(ratings), []
    for key in sorted(tiles, key=lambda key: [storeys.natural(part) for part in key]):
        rows = sorted(tiles[key].items(), key=lambda row: storeys.height_of(row[0]), reverse=True)
        label = Text("{facade}: the required window, storey by storey", facade=titles[key])
        if is_ordered:
            label = Text("{facade}: the ordered window, storey by storey", facade=titles[key])
        found.append(Elevation(titles[key], facade_pictures.pictures(label, rows, scale, named)))
    return facade_pictures.legend(Text("Colour scale"), scale), found


def _tile(line: RoomLine, side: str, is_ordered: bool) -> facade_pictures.Tile:
    """Once windows are ordered, the room's classes on that side. Until then, what it needs."""
    room, fails = line.room, not line.verdict.is_settled
    if not is_ordered:
        return facade_pictures.Tile(room.name, line.window.rating, fails, line.window.hopeless)
    facades = (facade for facade in room.facades if facade.name.casefold() == side)
    ratings = classes.ordered_in(facades, classes.WINDOW)
    figure = "R" + "/".join(map(number, ratings)) if ratings else ""
    return facade_pictures.Tile(room.name, max(ratings, default=None), fails, False, figure)


def _title(building: str, facade: Wording) -> Wording:
    return (
        Symbols("{building} · {facade}", building=building, facade=facade) if building else facade
    )
