"""Rows gathered into rooms and facades."""

import math
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Any

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.columns import Names
from worksheets.exchange.spreadsheets.entries import Entry, agree
from worksheets.exchange.spreadsheets.findings import listed
from worksheets.exchange.spreadsheets.places import (
    PLACE,
    place_of,
    same_facade,
    same_name,
    same_place,
)
from worksheets.exchange.spreadsheets.room_list import unfolding
from worksheets.exchange.spreadsheets.rows import Reader, Row
from worksheets.fields import Choice
from worksheets.fields.base import quoted

_OWN_KEYS = ("volume", "floor_area")
_ROOM_KEYS = {*_OWN_KEYS, "height", "use", "reverberation_time", "limit", "night_limit", "guid"}
FACADE_SIZES = ("facade_area", "facade_length")
_FACADE_KEYS = {*FACADE_SIZES, "facade_height", "shape_correction"}
_ABOUT_THE_ROOM = {*_ROOM_KEYS, *PLACE, "room"}
# Only these are added up under a group of rooms.
_SUMMED = ("volume", "_area", "_count", "vents", "_length", *PLACE)
_DUPLICATES = Choice(
    "", {"once": Text("Count each once"), "each": Text("Each has more windows, doors or vents")}
)
_HEADINGS = Choice("", {"apart": Text("Different rooms"), "together": Text("The same room")})


@dataclass
class FacadeEntry(Entry):
    """`parts` has its rows, and after each of them those of its further elements."""

    name: str = ""
    parts: list[Row] = field(default_factory=list)


@dataclass
class RoomEntry(Entry):
    name: str = ""
    place: dict[str, str] = field(default_factory=dict)
    facades: dict[str, FacadeEntry] = field(default_factory=dict)


def gather(reader: Reader, names: Names) -> list[RoomEntry]:
    rows = _without_bare_totals(reader, list(reader.rows()))
    unfolding.fill_groups(reader, rows)
    _tell_sections_apart(reader, rows)
    is_wide = any(":" in slot or slot == "element_type" for slot in reader.columns)
    rooms: dict[tuple[str, ...], RoomEntry] = {}
    seen: dict[tuple[Any, ...], int] = {}
    room: RoomEntry | None = None
    facade = None
    for row in unfolding.by_floor(reader, rows):
        above, room = room, _room_of(reader, row, rooms, room)
        if room is None or _is_repeated(reader, room, row, seen):
            continue
        room.take(reader, row, _ROOM_KEYS)
        if all(key in _ABOUT_THE_ROOM or not row.values[key] for key in row.values):
            continue
        if not facade or room is not above or any(map(row.has, ("facade", *FACADE_SIZES))):
            name = row.values.get("facade", "")
            facade = room.facades.setdefault(same_facade(name), FacadeEntry(name=name))
        facade.take(reader, row, _FACADE_KEYS)
        facade.parts += [row, *(unfolding.further_elements(reader, row, names) if is_wide else ())]
    _check_places(reader, list(rooms.values()))
    _check_unread(reader, list(rooms.values()))
    return list(rooms.values())


def _without_bare_totals(reader: Reader, rows: list[Row]) -> list[Row]:
    """A row with no name is a subtotal if it adds up the rooms just above it."""
    kept: list[Row] = []
    for row in rows:
        key = next((key for key in _OWN_KEYS if key in row.values), None)
        if key and not row.has("room") and all(slot.endswith(_SUMMED) for slot in row.values):
            above = [(own.values.get("room"), own.values.get(key, 0)) for own in reversed(kept)]
            once = [
                pair for pair, later in zip(above, [None, *above], strict=False) if pair != later
            ]
            sums = (total for own in (above, once) for total in accumulate(size for _, size in own))
            if any(math.isclose(total, row.values[key], rel_tol=0.002) for total in sums):
                reader.findings.note(Text("Row {row} is read as a total.", row=str(row.number)))
                continue
        kept.append(row)
    return kept


def _tell_sections_apart(reader: Reader, rows: list[Row]) -> None:
    """Under headings that are not understood, rooms of one name may be one room or several."""
    sections, text = [], ""
    for row in rows:
        texts = (heading.get("text") or heading.get("title", "") for heading in row.headings)
        text = next((own for own in list(texts)[::-1] if own and not place_of(own)), text)
        sections.append(text)
    if len(set(sections)) < 2 or any("source" in row.merged for row in rows):
        return
    namesakes: dict[tuple[Any, ...], dict[str, list[Row]]] = defaultdict(lambda: defaultdict(list))
    for row, section in zip(rows, sections, strict=True):
        if any(map(row.says, _OWN_KEYS)) and "room" in row.values:
            namesakes[tuple(map(row.values.get, ("room", *PLACE)))][section].append(row)
    split = [found for found in namesakes.values() if len(found) > 1]
    key = next((key for key in PLACE[::-1] if not any(key in row.values for row in rows)), None)
    if not split or key is None:
        return
    first, second, *_ = split[0]
    question = Text(
        "“{room}” stands under both “{first}” and “{second}”. What are such rooms?",
        room=quoted(split[0][first][0].values["room"]),
        first=quoted(first),
        second=quoted(second),
    )
    # Two facades of one room let in more than either alone, so that is the safe reading.
    differ = (len(split) > 1 and len(split) == len(namesakes)) or any(map(_cannot_be_one, split))
    answer = reader.findings.ask_on_page(
        "headings", question, _HEADINGS, "apart" if differ else None
    )
    if answer == "apart":
        for row, section in zip(rows, sections, strict=True):
            row.values |= {key: section[:200]} if section else {}
    elif answer is None:
        reader.findings.note(Text("Rooms of one name under different headings are read as one."))


def _cannot_be_one(sections: dict[str, list[Row]]) -> bool:
    sizes = {tuple(map(rows[0].values.get, _OWN_KEYS)) for rows in sections.values()}
    sides = [
        side
        for rows in sections.values()
        for side in {(row.values.get("facade"), row.values.get("source")) for row in rows}
    ]
    return len(sizes) > 1 or len(set(sides)) < len(sides)


def _room_of(
    reader: Reader, row: Row, rooms: dict[tuple[str, ...], RoomEntry], above: RoomEntry | None
) -> RoomEntry | None:
    place = {key: row.values.get(key, "") for key in PLACE}
    name = row.values.get("room")
    # A corner room's second row often leaves the room's own cells blank.
    if (
        above is not None
        and name in (None, above.name)
        and not any(map(row.says, _OWN_KEYS))
        and (name is None or any(map(above.has, _OWN_KEYS)))
        and "room" not in row.faulty
        and row.values.get("guid") in (None, above.get("guid"))
        and all(value in ("", above.place[key]) for key, value in place.items())
        and ("use" not in row.values or agree(row.values["use"], above.get("use") or ""))
    ):
        if name is None:
            reader.findings.note(Text("A row with no room is read as part of the room above it."))
        return above
    if name is None:
        reader.refuse(row, "room", Text("The room's name or number is missing."))
        return None
    places = (same_place(key, text) for key, text in place.items())
    key = (same_name(name), row.values.get("guid", ""), *places)
    if key not in rooms:
        rooms[key] = RoomEntry(name=name, place=place)
    return rooms[key]


def _is_repeated(
    reader: Reader, room: RoomEntry, row: Row, seen: dict[tuple[Any, ...], int]
) -> bool:
    """A whole row that comes again. One with only an element is another such element."""
    is_whole = (
        slot in (*_OWN_KEYS, *FACADE_SIZES) or "level" in slot
        for slot in row.values.keys() - row.merged
    )
    first = seen.setdefault((id(room), *row.values.items(), *row.faulty), row.number)
    if first == row.number or not any(is_whole):
        return False
    question = Text(
        "Row {row} repeats row {first}. Remove it, give its facade another name, or have "
        "repeated rows counted once.",
        row=str(row.number),
        first=str(first),
    )
    if reader.findings.ask("duplicates", question, _DUPLICATES) != "each":
        return True
    row.merged |= {slot for slot in row.values if not slot.startswith(("window", "door", "vent"))}
    return False


def _check_places(reader: Reader, rooms: list[RoomEntry]) -> None:
    """A blank floor or facade must not turn one room or facade into two."""
    placed: dict[tuple[str, str], list[RoomEntry]] = {}
    for room in rooms:
        for key in (key for key in PLACE if room.place[key]):
            placed.setdefault((same_name(room.name), key), []).append(room)
    for room in rooms:
        for key in (key for key in PLACE if not room.place[key] and not room.has("guid")):
            if namesakes := placed.get((same_name(room.name), key)):
                message = Text(
                    "Fill this in. Row {row} has a room of the same name, with a value here.",
                    row=str(namesakes[0].rows[0].number),
                )
                reader.refuse(room.rows[0], key, message)
        if "" in room.facades and len(room.facades) > 1:
            message = Text("This room has several facades, so each row must name its own.")
            reader.refuse(room.facades[""].rows[0], "facade", message)


def _check_unread(reader: Reader, rooms: list[RoomEntry]) -> None:
    """A column that is not read, such as a stairwell, may be what tells two rooms apart."""
    cells = reader.layout.rows
    for column in reader.layout.columns:
        if column.key or not column.samples or not column.ideas <= {"number", "name", "type"}:
            continue
        for room in rooms:
            if len({cells[row.number].get(column.index) for row in room.rows} - {None}) > 1:
                note = Text(
                    "Rows {rows} are read as one room, though they differ in column {column}.",
                    rows=listed([row.number for row in room.rows]),
                    column=column.title,
                )
                reader.findings.note(note)
                break
