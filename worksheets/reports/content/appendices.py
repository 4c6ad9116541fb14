"""What a checker and a supplier follow. None of it can be rewritten or hidden."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import groupby
from string import ascii_lowercase

from acoustics.core.steps import Note
from acoustics.core.text import Symbols, Text, Wording
from acoustics.rules.verdicts import Verdict
from worksheets.assessment.outdoor import MapLevel, loudest_on_map
from worksheets.design.order import OrderRow
from worksheets.design.overview import RoomLine
from worksheets.models import Room
from worksheets.presentation.wording import Rounded
from worksheets.reports.content import phrases, selection
from worksheets.reports.content.blocks import (
    Cell,
    Column,
    Draft,
    Items,
    Marked,
    Statement,
    Table,
    figures,
    width_for,
)
from worksheets.reports.content.facts import Facts
from worksheets.reports.content.sections import outdoors

KEPT, WORKSHEETS, METHODS = "tables", "worksheets", "methods"
TITLES = {
    KEPT: Text("Basis and requirements"),
    "every-room": Text("Results for every room"),
    "order-by-room": Text("What goes where"),
    "remarks": Text("Doubts, reasons and remarks"),
    WORKSHEETS: Text("Calculations"),
    METHODS: Text("Methods, sources and accuracy"),
}
_GROUPS = {
    Text("Windows and doors"): ("window", "door"),
    Text("Vents"): ("vent",),
    Text("Walls and roofs"): ("wall", "roof"),
}
_MOST_NAMED = 60


def drafts(facts: Facts) -> dict[str, Draft]:
    """The worksheets and the methods are filled in as the report is set, by its scope."""
    if not facts.lines:
        return {}
    found = {
        "every-room": _every_room(facts),
        "order-by-room": _order_by_room(facts),
        "remarks": _remarks(facts),
    }
    filled = {key: draft for key, draft in found.items() if draft.blocks}
    return filled | {WORKSHEETS: Draft(), METHODS: Draft()}


def _place_columns(facts: Facts, place: float, room: float) -> list[Column]:
    """A project with no dwellings, storeys or buildings needs no column for them."""
    places = {phrases.place_of(line.room) for line in facts.lines}
    if any(places):
        place = width_for(places, place, place + 8)
        return [Column(Text("Place"), place, groups=True), Column(Text("Room"), room, groups=True)]
    return [Column(Text("Room"), place + room - 10, groups=True)]


def _every_room(facts: Facts) -> Draft:
    section, places = Draft(), _place_columns(facts, 18, 26)
    indoors = [line.room for line in facts.lines if not line.faces_outdoors]
    on_map = {line.room.pk: loudest_on_map(line.room) for line in facts.lines}
    given = list(dict.fromkeys(level.label for level in on_map.values() if level))
    lettered = (Symbols("{key} {label}", key=_letter(one, given), label=one) for one in given)
    section.say(
        Text(
            "Outdoors is the highest level from one source, as it is given: {given}.",
            given=phrases.joined(lettered if len(given) > 1 else given, "; "),
        )
        if given
        else None,
        Text(
            "Indoors is the level with the least to spare, with the safety margin. Headroom is how "
            "far all outdoor levels could rise before the room fails."
        )
        if facts.exposed
        else None,
        Text("A star marks a room with remarks.")
        if any(one.warnings for one in facts.results)
        else None,
        Text(
            "With no facade, and so not judged on noise from outdoors: {rooms}.",
            rooms=phrases.room_names(indoors, _MOST_NAMED),
        )
        if indoors and facts.exposed
        else None,
    )
    columns = [
        *places,
        Column(Text("Use")),
        figures(Text("Outdoors, dB"), 15),
        figures(Text("Indoors, dB"), 17),
        figures(Text("Limit, dB"), 13),
        figures(Text("Night events"), 21),
        figures(Text("Headroom, dB"), 16),
        Column(Text("Verdict"), 23),
    ]
    rows = [
        _room_row(line, _outdoors(on_map[line.room.pk], given))[2 - len(places) :]
        for line in facts.lines
    ]
    section.place(Table("room-results", Text("Every room's result."), columns, rows))
    if facts.outdoors.rule and len(facts.outdoors.dwellings) > outdoors.MOST_DWELLINGS:
        section.place(outdoors.dwelling_table(facts.outdoors))
    return section


def _outdoors(level: MapLevel | None, given: list[Text]) -> Cell:
    """With the letter of its quantity, where the rooms' differ."""
    if level is None:
        return None
    value = Rounded(level.level, 1)
    return Marked(value, "", _letter(level.label, given)) if len(given) > 1 else value


def _letter(label: Text, given: list[Text]) -> str:
    return f"({ascii_lowercase[given.index(label)]})"


def _room_row(line: RoomLine, outside: Cell) -> list[Cell]:
    result, room = line.result, line.room
    failing = {one.topic for one in result.noise.findings if one.verdict is Verdict.FAIL}
    events = Text("not checked") if result.is_night_unchecked else result.events
    verdict = Symbols("{verdict}*", verdict=result.verdict.label)
    return [
        phrases.place_of(room),
        room.name,
        room.use_label,
        outside,
        Marked(Rounded(result.level, 1), "over" * ("level" in failing)),
        result.noise.limit,
        Marked(events, "over" * ("night" in failing)),
        Rounded(result.headroom, 1),
        Marked(verdict, f"verdict {result.verdict}") if result.warnings else result.verdict,
    ]


def _order_by_room(facts: Facts) -> Draft:
    section, order = Draft(), facts.order
    if not order.rows:
        return section
    kinds = {row.kind for row in order.rows}
    groups = {title: members for title, members in _GROUPS.items() if kinds & set(members)}
    changed = {id(change.after) for change in facts.order_changes}
    changed_facades = {change.row.facade.pk for change in facts.order_changes}
    sizes = defaultdict(set)
    for one in order.sums:
        sizes[one.type_name].add(one.size)
    places = _place_columns(facts, 18, 26)
    columns = [*places, Column(Text("Facade"), 18), *map(Column, groups)]
    if len(groups) > 1 and kinds & {"window", "door"} and all(row.type_name for row in order.rows):
        columns[len(places) + 1] = Column(Text("Windows and doors"), 56)
    rows: list[list[Cell]] = []
    for facade, listed in groupby(order.rows, lambda row: row.facade):
        members, room = list(listed), facade.room
        title = facade.title
        if facade.pk in changed_facades:
            title = Symbols("{facade} ◆", facade=title)
        row: list[Cell] = [phrases.place_of(room), room.name, title]
        for of_kinds in groups.values():
            items = [
                Marked(_item(one, len(sizes[one.type_name]) > 1), "changed" * (id(one) in changed))
                for one in members
                if one.kind in of_kinds
            ]
            row.append(Items(items))
        rows.append(row[2 - len(places) :])
    section.say(
        Text(
            "Each item has its number, its type and its sound class, or the laboratory value that "
            "it must reach. The table of requirements by type has the sizes."
        ),
        Text(
            "◆ marks a facade whose order has changed since revision {letter}, and the shading "
            "shows where.",
            letter=facts.previous.letter,
        )
        if facts.previous and changed_facades
        else None,
    )
    caption = Text("Windows, doors, vents and walls in each room.")
    section.place(Table("room-order", caption, columns, rows))
    return section


def _item(row: OrderRow, comes_in_sizes: bool) -> Wording:
    """As in "2 × V1 (R36)". The size is said where the type does not tell it."""
    name: Wording = row.type_name
    if not name or (comes_in_sizes and row.size):
        name = Symbols("{name} {size}", name=name or row.kind_label, size=row.size)
    value: Wording = row.class_name or row.requirement
    if row.type_name and row.rating is not None and not row.class_name:
        value = phrases.decibels(row.rating)
    if row.is_counted:
        name = Symbols("{count}\u00a0×\u00a0{name}", count=row.count, name=name)
    if row.type_name:
        return Symbols("{name}\u00a0({value})", name=name, value=value)
    return Symbols("{name} ({value})", name=name, value=value)


@dataclass(frozen=True)
class _Remark:
    """A caveat as it reads in `rooms`, and the rooms that have it with other figures."""

    note: Note
    rooms: list[Room]
    likewise: list[Room]


def _remarks(facts: Facts) -> Draft:
    small = len(facts.lines) <= selection.SMALL_PROJECT
    remarks: dict[object, _Remark] = {}
    for result in facts.results:
        for note in result.warnings:
            remark = remarks.setdefault(note if small else note.message.key, _Remark(note, [], []))
            rooms = remark.rooms if note == remark.note else remark.likewise
            if result.room not in rooms[-1:]:
                rooms.append(result.room)
    section, doubts = Draft(), facts.doubts
    if remarks or doubts.open or doubts.closed:
        context = {"doubts": doubts, "remarks": remarks.values()}
        section.place(Statement.of("remarks", "report/statements/remarks.html", context))
    return section
