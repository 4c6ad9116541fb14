"""How many elements a row's cells stand for, of which type, and how large they are."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from acoustics.core.decibels import denoise
from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.cells.measures import Size
from worksheets.exchange.spreadsheets.entries import Entry
from worksheets.exchange.spreadsheets.room_list.room_columns import count_key
from worksheets.exchange.spreadsheets.rows import Reader
from worksheets.fields import Choice
from worksheets.models import ElementType
from worksheets.models.building.places import name_key

# Up to this many of one area are elements of their own, as a size allowance needs them.
_MOST_APART = 12
_AREA = Choice("", {"each": Text("The area of each"), "total": Text("The area of them all")})
_AND = re.compile(r" ?[+,;/&] ?| (?:og|och|and) ")
_COUNTED = re.compile(
    r"(?:(\d{1,3}) ?(?:[x×*]|stk\.?|st\.? |pcs\.?| ) ?)?(\S+?)"
    r"(?: ?[x×*] ?(\d{1,3})| ?\((\d{1,3})\))?"
)


@dataclass(frozen=True)
class Given:
    """One element. `area` is that of all `count` of them, and `sides` those of one, in m."""

    cells: Entry
    name: str = ""
    count: int | None = None
    area: float | None = None
    sides: tuple[float, ...] = ()

    @property
    def is_none(self) -> bool:
        return 0 in (self.count, self.area)


def elements_in(
    reader: Reader, piece: Entry, kind: str, types: dict[str, ElementType], space: float | None
) -> list[Given]:
    """`space` is the facade's area, where that is known."""
    given = Given(piece, piece.get(f"{kind}_type") or "", piece.get(count_key(kind)))
    is_unknown = (
        given.name and name_key(given.name) not in types and not piece.has(f"{kind}_rating")
    )
    if is_unknown and (several := list(_types_in(reader, given, kind, types))):
        return several
    area, width, height = (piece.get(f"{kind}_{what}") for what in ("area", "width", "height"))
    count = 1 if given.count is None else given.count
    if isinstance(area, Size) and area.sides:
        if area.pieces == 1 or given.count in (None, area.pieces):
            count, (width, height) = area.pieces if area.pieces > 1 else count, area.sides
        else:
            message = Text("The number in this size is not the number in its own column.")
            reader.refuse(piece.row_of(f"{kind}_area"), f"{kind}_area", message)
        area = None
    if width and height:
        total = denoise(count * width * height)
        if area is None or min(abs(area - total), abs(area - width * height)) < 0.051 * count:
            if kind in ("window", "door") and max(width, height) <= 30 and count <= 1000:
                return [replace(given, count=count, area=total, sides=(width, height))]
            return [replace(given, area=total)]
        message = Text("This is not the width times the height. Make them agree.")
        reader.refuse(piece.row_of(f"{kind}_area"), f"{kind}_area", message)
    elif area is None and (width or height):
        reader.require(piece.rows, f"{kind}_height" if width else f"{kind}_width")
    if area is None or count < 2 or not _is_each(reader, piece, kind, count * area, space):
        return [replace(given, area=None if area is None else float(area))]
    if given.name or count > _MOST_APART:
        return [replace(given, area=denoise(count * area))]
    return [replace(given, count=None, area=float(area))] * count


def _types_in(
    reader: Reader, given: Given, kind: str, types: dict[str, ElementType]
) -> Iterator[Given]:
    """A cell such as "2 × V1 + V3"."""
    found = [_COUNTED.fullmatch(part) for part in _AND.split(given.name)]
    parts = [(match[2], match[1] or match[3] or match[4]) for match in found if match]
    are_ids = all(
        name_key(name) in types or re.fullmatch(r"\w{1,4}-?\d+\w?", name) for name, _ in parts
    )
    if len(parts) < len(found) or not are_ids or parts == [(given.name, None)]:
        return
    if given.count not in (None, sum(int(count or 1) for _, count in parts)):
        message = Text("With several types in a cell, write each one's number there: 2 × V1 + V3.")
        reader.refuse(given.cells.row_of(count_key(kind)), count_key(kind), message)
    yield from (replace(given, name=name, count=int(count or 1)) for name, count in parts)


def _is_each(reader: Reader, piece: Entry, kind: str, total: float, space: float | None) -> bool:
    key = f"{kind}_area"
    column, counts = reader.column(piece.row_of(key), key), reader.columns.get(count_key(kind))
    assert column
    if "each" in column.ideas or "total" in column.ideas or "guid" in reader.columns:
        return "each" in column.ideas
    question = Text(
        "Column {count} gives a number of them. What is in column {column}?",
        count=counts.title if counts else "",
        column=column.title,
    )
    # "Window area" beside "Number of windows" is as often the one as the other.
    if counts and not counts.group and kind in counts.ideas and kind == "window":
        return bool(reader.findings.ask("areas", question, _AREA) == "each")
    if answer := reader.findings.ask_on_page("areas", question, _AREA):
        return bool(answer == "each")
    if space is not None and total > space:
        return False
    reader.findings.note(Text("Column {column} is read as the area of each.", column=column.title))
    return True
