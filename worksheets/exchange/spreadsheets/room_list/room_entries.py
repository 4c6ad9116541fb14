"""Rows gathered into rooms and facades."""

from dataclasses import dataclass, field
from typing import Any

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.findings import listed
from worksheets.exchange.spreadsheets.room_list.room_columns import COMPASS, ELEMENTS
from worksheets.exchange.spreadsheets.rows import Reader, Row
from worksheets.exchange.spreadsheets.words import folded
from worksheets.fields import Choice

PLACE = ("building", "floor", "dwelling")
ROOM_KEYS = ("use", "volume", "reverberation_time", "limit", "night_limit")
_FACADE_KEYS = (
    "facade_area",
    "shape_correction",
    "vents",
    *(f"{kind}_{what}" for kind in ELEMENTS for what in ("area", "rating", "rating_c", "ctr")),
)
_DUPLICATES = Choice("", {"once": Text("Count each once")})


def same_name(name: str) -> str:
    return name.casefold()


def same_facade(name: str) -> str:
    """North, nord and N are one facade."""
    return COMPASS.get(folded(name)) or same_name(name)


@dataclass
class Entry:
    """What the rows about one thing say. A value may stand on one of them, or on all."""

    rows: list[Row] = field(default_factory=list)
    given: dict[str, Row] = field(default_factory=dict)

    def get(self, key: str) -> Any:
        return self.given[key].values[key] if key in self.given else None

    def has(self, key: str) -> bool:
        """Whether a cell is filled in, even if it is refused."""
        return any(row.has(key) for row in self.rows)

    def row_of(self, key: str) -> Row:
        return self.given.get(key, self.rows[0])

    def take(self, reader: Reader, row: Row, keys: tuple[str, ...]) -> None:
        self.rows.append(row)
        for key in (key for key in keys if key in row.values):
            first = self.given.setdefault(key, row)
            if not _agree(first.values[key], row.values[key]):
                reader.refuse(row, key, disagreement(row.values[key], first, key))


def _agree(first: Any, second: Any) -> bool:
    return folded(first) == folded(second) if isinstance(first, str) else first == second


def disagreement(value: Any, first: Row, key: str) -> Text:
    return Text(
        "This is {value}, but row {row} has {other} for the same room, facade or source. Make "
        "them agree, or give the two different names.",
        value=value,
        row=str(first.number),
        other=first.values[key],
    )


@dataclass
class FacadeEntry(Entry):
    name: str = ""


@dataclass
class RoomEntry(Entry):
    name: str = ""
    place: dict[str, str] = field(default_factory=dict)
    facades: dict[str, FacadeEntry] = field(default_factory=dict)


def gather(reader: Reader) -> list[RoomEntry]:
    rooms: dict[tuple[str, ...], RoomEntry] = {}
    seen: dict[tuple[Any, ...], int] = {}
    room = None
    for row in reader.rows():
        room = _room_of(reader, row, rooms, room)
        if room is None:
            continue
        whole = (id(room), *row.values.items(), *row.faulty)
        if seen.setdefault(whole, row.number) != row.number:
            question = Text(
                "Row {row} repeats row {first}. Remove it, give its facade another name, or have "
                "repeated rows counted once.",
                row=str(row.number),
                first=str(seen[whole]),
            )
            reader.findings.ask("duplicates", question, _DUPLICATES)
            continue
        room.take(reader, row, ROOM_KEYS)
        name = row.values.get("facade", "")
        facade = room.facades.setdefault(same_facade(name), FacadeEntry(name=name))
        facade.take(reader, row, _FACADE_KEYS)
    _check_places(reader, list(rooms.values()))
    _check_unread(reader, list(rooms.values()))
    return list(rooms.values())


def _room_of(
    reader: Reader, row: Row, rooms: dict[tuple[str, ...], RoomEntry], above: RoomEntry | None
) -> RoomEntry | None:
    place = {key: row.values.get(key, "") for key in PLACE}
    name = row.values.get("room")
    # A corner room's second row often leaves the room's own cells blank.
    continues = (
        above is not None
        and "volume" in above.given
        and not any(map(row.has, ROOM_KEYS))
        and all(value in ("", above.place[key]) for key, value in place.items())
    )
    if above and continues and name in (None, above.name) and "room" not in row.faulty:
        if name is None:
            reader.findings.note(Text("A row with no room is read as part of the room above it."))
        return above
    if name is None:
        reader.refuse(row, "room", Text("The room's name or number is missing."))
        return None
    key = tuple(map(same_name, (name, *place.values())))
    return rooms.setdefault(key, RoomEntry(name=name, place=place))


def _check_places(reader: Reader, rooms: list[RoomEntry]) -> None:
    """A blank floor or facade must not turn one room or facade into two."""
    placed: dict[tuple[str, str], list[RoomEntry]] = {}
    for room in rooms:
        for key in (key for key in PLACE if room.place[key]):
            placed.setdefault((same_name(room.name), key), []).append(room)
    for room in rooms:
        for key in (key for key in PLACE if not room.place[key]):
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
