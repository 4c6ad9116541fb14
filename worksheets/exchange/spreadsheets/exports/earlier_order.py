"""An order that was written as CSV, read back, also after it has been saved from Excel."""

import re

from acoustics.core.text import Text
from worksheets.design.order import Place
from worksheets.design.order_changes import RowInFile
from worksheets.exchange.spreadsheets.exports.orders import REMARK
from worksheets.exchange.spreadsheets.files import tables
from worksheets.exchange.spreadsheets.files.delimited import read_delimited, split_single_column
from worksheets.exchange.spreadsheets.files.tables import EMPTY, Cell, Cells, Table, Unreadable
from worksheets.exchange.spreadsheets.files.workbooks import read_workbook
from worksheets.fields import Invalid
from worksheets.models.building.facades import FacadeElement

_COLUMNS = (*Place._fields, "rating", "area")
_NEEDED = ("room", "facade", "kind", "type", "rating")
_HEADER_WITHIN = 20
# What `writing.csv_text` puts before a text that would run as a formula.
_GUARD = re.compile(r"^'(?=\s*[=+\-@＝＋－＠])")


def read(data: bytes) -> list[RowInFile]:
    """Raises `Unreadable`."""
    if len(data) > tables.MOST_MEGABYTES * 10**6:
        raise Unreadable(tables.TOO_LARGE)
    is_workbook = data.startswith(b"PK\x03\x04")
    found = read_workbook(data) if is_workbook else [read_delimited(data, _score)]
    table = max((split_single_column(each, _score) for each in found), key=_score, default=Table())
    header, columns = _header(table)
    if lacking := [name for name in _NEEDED if name not in columns]:
        message = Text(
            "This is not an order as CSV. It lacks these columns: {columns}.",
            columns=", ".join(lacking),
        )
        raise Unreadable(message)
    rows = (_row(number, cells, columns) for number, cells in table.rows.items() if number > header)
    return list(filter(None, rows))


def _header(table: Table) -> tuple[int, dict[str, int]]:
    """The header's row, and the columns that it names."""

    def named(cells: Cells) -> dict[str, int]:
        texts = ((cell.text.casefold(), column) for column, cell in cells.items())
        return {text: column for text, column in texts if text in _COLUMNS}

    first = list(table.rows.items())[:_HEADER_WITHIN]
    headers = [(number, named(cells)) for number, cells in first]
    return max(headers, key=lambda header: len(header[1]), default=(0, {}))


def _score(table: Table) -> int:
    return len(_header(table)[1])


def _row(number: int, cells: Cells, columns: dict[str, int]) -> RowInFile | None:
    def cell(name: str) -> Cell:
        return cells.get(columns.get(name, -1), EMPTY)

    place = Place(*(_GUARD.sub("", cell(name).text) for name in Place._fields))
    place, rating = place._replace(kind=place.kind.casefold()), cell("rating")
    if place.kind in (REMARK, "kind") or not (place.kind or rating.text):
        return None
    try:
        FacadeElement.facts["kind"].parse(place.kind)
        if rating.fault:
            raise Invalid(rating.fault)
        typed = rating.text if rating.number is None else rating.number
        value = FacadeElement.facts["rating"].parse(typed) if rating.text else None
        return RowInFile(place, value, _area(cell("area")))
    except Invalid as error:
        raise Unreadable(Text("Row {row}: {cause}", row=number, cause=error.message)) from None


def _area(cell: Cell) -> float | None:
    """It only decides between equal ways to mend a room, so one that is unreadable is no fault."""
    try:
        area: float = FacadeElement.facts["area"].parse(cell.number or cell.text)
    except Invalid:
        return None
    return area
