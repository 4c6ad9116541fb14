"""A room's zone and quiet side, and a dwelling's. They never change a room's verdict."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from django.utils.functional import cached_property

from acoustics.core.text import Text
from acoustics.rules.nordic_1980_insulation import DRY
from acoustics.rules.rule_sets import Zone
from worksheets.assessment import doubts
from worksheets.assessment.zoning.places import ANSWERS, Place, at_facade, rule_of, worst_zone
from worksheets.models import Facade, Room


@dataclass(frozen=True)
class RoomOutdoors:
    room: Room
    facades: Sequence[tuple[Facade, Place]]

    @cached_property
    def zone(self) -> Zone | None:
        """Of its worst facade. None where that is not known, or it has none."""
        return worst_zone(place.zone for _, place in self.facades)

    @cached_property
    def quiet_side(self) -> bool | None:
        """Whether it has a window on a quiet side. None where that is not known."""
        if rule_of(self.room.project) is None:
            return None
        return _any(
            None if place.is_quiet and doubts.has_level_in_doubt(facade) else place.is_quiet
            for facade, place in self.facades
            if _has_window(facade)
        )


@dataclass(frozen=True)
class DwellingOutdoors:
    """`rooms` are those that are lived in: a window in a bathroom or a hall does not count."""

    rooms: Sequence[RoomOutdoors]

    @property
    def name(self) -> str:
        return self.rooms[0].room.dwelling

    @property
    def building(self) -> str:
        return self.rooms[0].room.building

    @property
    def floor(self) -> str:
        return self.rooms[0].room.floor

    @property
    def label(self) -> str:
        """As in its rooms' labels."""
        room = self.rooms[0].room
        return room.label.removesuffix(f" · {room.name}")

    @cached_property
    def zone(self) -> Zone | None:
        return worst_zone(room.zone for room in self.rooms if room.facades)

    @cached_property
    def quiet_side(self) -> bool | None:
        return _any(map(_faces_quiet_side, self.rooms))

    @cached_property
    def _slept_in(self) -> list[RoomOutdoors]:
        """With no bedroom, people sleep in the living room."""
        for use in ("bedroom", "living-room"):
            if rooms := [room for room in self.rooms if room.room.use == use]:
                return rooms
        return []

    @property
    def bedrooms(self) -> int:
        return len(self._slept_in)

    @property
    def quiet_bedrooms(self) -> int:
        """Those that are shown to have a window on a quiet side."""
        return sum(bool(room.quiet_side) for room in self._slept_in)

    @property
    def unknown_bedrooms(self) -> int:
        return sum(_faces_quiet_side(room) is None for room in self._slept_in)

    @property
    def quiet_side_label(self) -> Text:
        return ANSWERS[self.quiet_side]


def room_outdoors(room: Room) -> RoomOutdoors:
    places = [at_facade(facade, doubts.excused_sources(facade)) for facade in room.facades]
    return RoomOutdoors(room, list(zip(room.facades, places, strict=True)))


def dwellings_of(rooms: Iterable[RoomOutdoors]) -> list[DwellingOutdoors]:
    """In the order of their first rooms."""
    found: dict[tuple[str, ...], list[RoomOutdoors]] = {}
    for outdoors in rooms:
        room = outdoors.room
        if room.dwelling and room.use in DRY:
            key = (room.dwelling_id,) if room.flat else (room.building, room.floor, room.dwelling)
            found.setdefault(key, []).append(outdoors)
    return list(map(DwellingOutdoors, found.values()))


def _faces_quiet_side(room: RoomOutdoors) -> bool | None:
    """A room whose facades are not entered yet may have one there."""
    return room.quiet_side if room.facades else None


def _has_window(facade: Facade) -> bool:
    windows = (element for element in facade.elements if element.kind == "window")
    return any(window.area != 0 and window.units for window in windows)


def _any(answers: Iterable[bool | None]) -> bool | None:
    found = set(answers)
    return True if True in found else None if None in found else False
