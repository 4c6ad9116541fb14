"""The order as rows for a supplier. It never holds a price."""

from collections.abc import Iterator, Sequence

from django.utils import timezone

from acoustics.core.decibels import round_half_up
from acoustics.core.text import Text
from worksheets.design.order import Order, OrderRow, OrderSum, Place
from worksheets.design.order_changes import OrderChange
from worksheets.exchange.spreadsheets.files.writing import Cell, Tab
from worksheets.models import Project, Room
from worksheets.presentation.wording import option

HEADER = (*Place._fields, "count", "area", "rating")
# The `kind` of a row that names a room, and has its remark as its `type`.
REMARK = "remark"
_ROOM = [Text("Building"), Text("Storey"), Text("Dwelling"), Text("Room")]
_WHAT = [Text("Element"), Text("Type"), Text("Size")]
_DEMAND = [
    *(Text("Class"), Text("Pieces"), Text("Area, m²")),
    *(Text("Laboratory value, dB"), Text("Must reach"), Text("Product")),
]
_AS_ENTERED = Text("No schedule is applied, so everything is listed as it is entered.")
_LABORATORY_VALUES = Text(
    "Each value is the laboratory value of the whole unit, with vents open. The project's margin "
    "and allowances are already counted."
)


def csv_rows(order: Order) -> Iterator[list[Cell]]:
    """The cells under `HEADER`: the order's rows, and then one for each room that it names."""
    for row in order.rows:
        yield [*row.place, row.count, _area(row), row.rating]
    for remark in order.remarks:
        for room in remark.rooms:
            yield [*_place(room), None, REMARK, remark.message, None, None, None]


def tabs(order: Order) -> list[Tab]:
    """The sums and the rows. Each names the rooms that are left out or in doubt."""
    said: dict[str, list[str]] = {}
    rooms: dict[str, Room] = {}
    for remark in order.remarks:
        for room in remark.rooms:
            said.setdefault(room.pk, []).append(option(remark.message) + ".")
            rooms[room.pk] = room
    remarks = {key: " ".join(sentences) for key, sentences in said.items()}

    sums: list[list[Cell]] = [[*_article(line), line.room_count] for line in order.sums]
    for remark in order.remarks:
        sums += [[], [remark.message]]
        sums += [[room.label] for room in remark.rooms]
    rows: list[list[Cell]] = [
        [*_place(row.room), row.facade.title, *_article(row), remarks.get(row.room.pk)]
        for row in order.rows
    ]
    listed, blanks = {row.room.pk for row in order.rows}, [None] * (1 + len(_WHAT + _DEMAND))
    rows += [[*_place(rooms[key]), *blanks, remarks[key]] for key in rooms if key not in listed]
    by_room = [*_ROOM, Text("Facade"), *_WHAT, *_DEMAND, Text("Remarks")]
    return [
        Tab(Text("The order"), [*_WHAT, *_DEMAND, Text("Rooms")], sums),
        Tab(Text("By room"), by_room, rows),
    ]


def changes_tab(changes: Sequence[OrderChange], letter: str) -> Tab:
    rows: list[list[Cell]] = [
        [
            *(*_place(row.room), row.facade.title, *_article(row)[: len(_WHAT)]),
            *(each.class_name if each else None for each in (change.before, change.after)),
            *(row.count if row.is_counted else None, change.summary),
        ]
        for change in changes
        for row in [change.row]
    ]
    title = Text("Changes since revision {letter}", letter=letter)
    what = [Text("Earlier class"), Text("Class"), Text("Pieces"), Text("What changes")]
    return Tab(title, [*_ROOM, Text("Facade"), *_WHAT, *what], rows)


def about_tab(project: Project, order: Order, issued_in: str) -> Tab:
    """What the file is, once it has left the project. `issued_in` is a revision's letter."""
    facts = ("number", "client", "address")
    rows: list[list[Cell]] = [
        *([project.facts[name].label, getattr(project, name)] for name in facts),
        [Text("Date"), f"{timezone.localdate():%Y-%m-%d}"],
        [Text("Revision"), issued_in or Text("Not issued")],
        [],
    ]
    sizes = Text("Sizes are width × height of one unit. Areas are those of all pieces in the row.")
    remarks = [] if order.has_classes else [_AS_ENTERED]
    rows += ([remark] for remark in (*remarks, _LABORATORY_VALUES, sizes))
    return Tab(Text("About the order"), [Project.noun, project.name], rows)


def _place(room: Room) -> list[Cell]:
    return [room.building, room.floor, room.dwelling, room.name]


def _article(line: OrderRow | OrderSum) -> list[Cell]:
    return [
        *(line.kind_label, line.type_name, line.size, line.class_name),
        *(line.count if line.is_counted else None, _area(line)),
        *(line.rating, line.requirement, line.product),
    ]


def _area(line: OrderRow | OrderSum) -> float | None:
    return None if line.area is None else round_half_up(line.area, 3)
