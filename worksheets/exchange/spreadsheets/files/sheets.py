"""What the readers of all kinds of workbook share: a cell as it is shown, and a sheet's limits."""

import math
import re

from openpyxl.styles.numbers import is_date_format

from acoustics.core.decibels import round_half_up
from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.files import tables
from worksheets.exchange.spreadsheets.files.tables import (
    Cell,
    Cells,
    Table,
    Unreadable,
    check_size,
    tidy,
)
from worksheets.presentation.wording import exact

_FORMAT_PIECE = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].|(.)')
_DATE = Text("Excel holds this as a date. Format the column as text, and type the value again.")
UNSAVED = Cell(
    "=", fault=Text("This formula has no saved value. Open the file in Excel, and save it again.")
)


class Book:
    """The sheets that are read so far. The limits hold for all of them together."""

    def __init__(self) -> None:
        self.tables: list[Table] = []
        self._rows = self._cells = 0

    def new_sheet(self, name: str, hidden: bool) -> Table:
        if len(self.tables) == tables.MOST_SHEETS:
            raise Unreadable(
                Text("The file has over {most} sheets. Split it.", most=tables.MOST_SHEETS)
            )
        self.tables.append(Table(tidy(name), hidden=hidden))
        return self.tables[-1]

    def add_row(self, number: int, cells: Cells, hidden: bool = False) -> None:
        if cells:
            self._spend(1, max(cells) + 1, len(cells))
            table = self.tables[-1]
            table.rows[number] = cells
            if hidden and not table.notes:
                note = Text("Hidden rows are read like the others, from row {row}.", row=number)
                table.notes.append(note)

    def merge(self, column: int, first: int, last: int) -> None:
        """A cell that is merged over several rows, such as a corner room's name, holds for each."""
        rows = self.tables[-1].rows
        if cell := rows.get(first, {}).get(column):
            self._spend(0, 0, max(0, last - first))
            for number in range(first + 1, last + 1):
                if number in rows:
                    rows[number][column] = cell._replace(merged=True)

    def _spend(self, rows: int, columns: int, cells: int) -> None:
        self._rows += rows
        self._cells += cells
        check_size(self._rows, columns, self._cells)


def error_cell(error: str) -> Cell:
    return Cell(error[:20], fault=Text("Excel shows {error} here.", error=error[:20]))


def date_cell(text: str) -> Cell:
    return Cell(text, fault=_DATE)


def number_cell(value: float, pattern: str = "General") -> Cell:
    """`pattern` is the cell's number format."""
    if not math.isfinite(value):
        return Cell(str(value))
    # Excel keeps 15 digits; the rest is binary noise from its formulas.
    number = float(f"{value:.15g}")
    if pattern != "General" and is_date_format(pattern):
        return date_cell(exact(number))
    if "%" in pattern and "%" in re.sub(r'"[^"]*"|\\.', "", pattern):
        return Cell(f"{number * 100:.12g} %")
    return Cell(shown(number, pattern), number)


def shown(number: float, pattern: str) -> str:
    """As Excel shows it, for the formats that room numbers have: 0000, 0.00, "H"0000, 0-00."""
    if pattern in ("General", "@") or not 0 <= number < 1e15 or len(pattern) > 60:
        return exact(number)
    pieces = [
        (found[3] or "", found[1] or found[2] or found[3] or "")
        for found in _FORMAT_PIECE.finditer(pattern.partition(";")[0])
        if found[3] != ","
    ]
    codes = [code for code, _ in pieces]
    point = codes.index(".") if "." in codes else len(codes)
    places = sum(code in ("0", "#") for code in codes[point:])
    slots = [at for at, code in enumerate(codes[:point]) if code in ("0", "#")]
    if not slots or "E" in codes or places > 9 or round_half_up(number, places) != number:
        # A format that hides digits could give two rooms one name.
        return exact(number)
    whole, _, decimals = f"{number:.{places}f}".partition(".")
    texts = [text for _, text in pieces]
    whole = whole.lstrip("0")
    for at in reversed(slots):
        digits, whole = (whole, "") if at == slots[0] else (whole[-1:], whole[:-1])
        texts[at] = digits or codes[at].strip("#")
    for at in (at for at in range(point, len(codes)) if codes[at] in ("0", "#")):
        texts[at] = decimals[0] if codes[at] == "0" or int(decimals) else ""
        decimals = decimals[1:]
    return tidy("".join(texts))
