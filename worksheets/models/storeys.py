"""Where in the building a room is."""

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from worksheets.models.rooms import Room

# 0304, 304, 3.04 and H0304 are all room 04 of storey 3.
_NUMBERED = re.compile(r"(\D{0,3}?)(-?\d{1,2})([.-]?\d{2}(?!\d).*)", re.ASCII | re.DOTALL)
_WHOLE = re.compile(r"-?\d{1,6}", re.ASCII)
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


def in_several_buildings(rooms: Iterable["Room"]) -> bool:
    return len({room.building for room in rooms} - {""}) > 1


def height_of(storey: str) -> tuple[int, list[tuple[str, int]]]:
    """A sort key from the lowest basement up."""
    below = _BASEMENT.fullmatch(storey)
    return -int(below[1] or below[2] or 1) if below else 0, natural(storey)


def renumbered(name: str, old: str, new: str) -> str | None:
    """The number `name` with its storey changed from `old` to `new`, if it starts with `old`."""
    found = _NUMBERED.fullmatch(name)
    if not (found and _WHOLE.fullmatch(old) and _WHOLE.fullmatch(new)) or int(found[2]) != int(old):
        return None
    return f"{found[1]}{int(new):0{len(found[2]) if found[2][0] == '0' else 1}}{found[3]}"
