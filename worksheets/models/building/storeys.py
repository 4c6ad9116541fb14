"""Where in the building a room is."""

import re
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from worksheets.models.building.rooms import Room
    from worksheets.models.projects import Project

# 0304, 304, 3.04 and H0304 are all room 04 of storey 3.
_NUMBERED = re.compile(r"(\D{0,3}?)(-?\d{1,2})([.-]?\d{2}(?!\d).*)", re.ASCII | re.DOTALL)
_ONE_NUMBER = re.compile(r"\D*?(-?\d{1,6})\D*", re.ASCII)
_BASEMENT = re.compile(r"[-−](\d{1,3})|(?:[ku]|kjeller|basement)\W*(\d{0,3})\.?", re.IGNORECASE)


def natural(text: str) -> list[tuple[str, int]]:
    """A sort key by which room 9 comes before room 10."""
    pieces = re.findall(r"(\D*)(\d{0,18})", text.casefold(), re.ASCII)
    return [(letters, int(digits or -1)) for letters, digits in pieces]


def storey_of(room: "Room") -> str:
    """As it is typed, or else as the room's number tells it; "" if neither does."""
    return room.floor or storey_in(room.name)


def storey_in(number: str) -> str:
    """The storey that a room's or a dwelling's number tells, or ""."""
    found = _NUMBERED.fullmatch(number)
    return str(int(found[2])) if found else ""


def number_of(storey: str) -> int | None:
    """3 for "3", "Plan 03" and "3. etasje". A basement such as U1 is not storey 1."""
    found = _ONE_NUMBER.fullmatch(storey)
    if not found or (_BASEMENT.fullmatch(storey) and int(found[1]) >= 0):
        return None
    return int(found[1])


def in_several_buildings(rooms: Iterable["Room"]) -> bool:
    return len({room.building for room in rooms} - {""}) > 1


def heights_in(project: "Project", building: str) -> Callable[[str], tuple[Any, ...]]:
    """A sort key for its storeys: their numbers, or their own order if one has no number."""
    names = [
        own.name for each in project.buildings if each.name == building for own in each.storeys
    ]
    if all(not name or number_of(name) is not None or _BASEMENT.fullmatch(name) for name in names):
        return _height_of
    return lambda name: (names.index(name) if name in names else -1, _height_of(name))


def _height_of(storey: str) -> tuple[int, list[tuple[str, int]]]:
    """A sort key from the lowest basement up."""
    below = _BASEMENT.fullmatch(storey)
    return -int(below[1] or below[2] or 1) if below else 0, natural(storey)


def renumbered(name: str, old: str, new: str) -> str | None:
    """The number `name` with its storey changed from `old` to `new`, if it starts with `old`."""
    found, number = _NUMBERED.fullmatch(name), number_of(new)
    if not found or number is None or int(found[2]) != number_of(old):
        return None
    return f"{found[1]}{number:0{len(found[2]) if found[2][0] == '0' else 1}}{found[3]}"
