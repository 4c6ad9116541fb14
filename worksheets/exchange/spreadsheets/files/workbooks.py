"""XLSX workbooks, read cell by cell, so that a sheet's declared size costs nothing."""

import io
import math
import re
import warnings
import zipfile
from typing import Any

from openpyxl import load_workbook
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from acoustics.core.decibels import round_half_up
from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.files import tables
from worksheets.exchange.spreadsheets.files.tables import Cell, Table, Unreadable, check_size, tidy
from worksheets.presentation.wording import exact

_MOST_PARTS = 2000
# A cell takes two to five tags. Tags outside cells (styles, rules) are much slower to read.
_MOST_TAGS = 5 * tables.MOST_CELLS
_MOST_OTHER_TAGS = 150_000
_CELL_TAG = re.compile(rb"</|<(?:\w+:)?(?:c|v|f|t|is|si|row)[ />]")
_VALUE_END = re.compile(rb"</(?:\w+:)?(?:v|is)>")
_ROW_END = re.compile(rb"</(?:\w+:)?c>\s*</(?:\w+:)?row>")
_FORMAT_PIECE = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].|(.)')

_UNSAVED = Text("This formula has no saved value. Open the file in Excel, and save it again.")
_DATE = Text("Excel holds this as a date. Format the column as text, and type the value again.")


def read_workbook(data: bytes) -> list[Table]:
    try:
        with warnings.catch_warnings(action="ignore"):
            book = load_workbook(_unpacked(data), read_only=True, data_only=True, keep_links=False)
            if len(book.worksheets) > tables.MOST_SHEETS:
                raise Unreadable(
                    Text("The file has over {most} sheets. Split it.", most=tables.MOST_SHEETS)
                )
            budget = _Budget()
            return [_table(sheet, budget) for sheet in book.worksheets]
    except Unreadable:
        raise
    # A damaged file can make zipfile, zlib, the XML parser or openpyxl raise almost anything.
    except Exception as error:
        message = Text("This is not an XLSX workbook, or it is damaged. Save it as XLSX or CSV.")
        raise Unreadable(message) from error


def _unpacked(data: bytes) -> io.BytesIO:
    """The same parts, uncompressed, and never more of them than the limits allow."""
    too_much = Unreadable(
        Text(
            "The workbook unpacks to over {most} MB, or is mostly formatting. Copy the table to a "
            "new workbook, or save it as CSV.",
            most=tables.MOST_UNPACKED_MEGABYTES,
        )
    )
    copy = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as packed, zipfile.ZipFile(copy, "w") as plain:
        parts = packed.infolist()
        size = sum(part.file_size for part in parts)
        if len(parts) > _MOST_PARTS or size > tables.MOST_UNPACKED_MEGABYTES * 10**6:
            raise too_much
        tags = other_tags = values = rows = 0
        for part in (part for part in parts if part.filename.endswith((".xml", ".rels"))):
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile(part.filename)
            # With a length, no more is unpacked than the part declares, even if that is a lie.
            with packed.open(part) as source:
                content = source.read(part.file_size)
            tags += (own := content.count(b"<"))
            if tags > _MOST_TAGS:
                raise too_much
            other_tags += own - _CELL_TAG.subn(b"", content)[1]
            values += _VALUE_END.subn(b"", content)[1]
            rows += _ROW_END.subn(b"", content)[1]
            check_size(rows=rows, cells=values)
            if other_tags > _MOST_OTHER_TAGS:
                raise too_much
            plain.writestr(part.filename, content)
    return copy


class _Budget:
    """Counts what all sheets hold together."""

    rows = cells = 0

    def spend(self, rows: int, columns: int, cells: int) -> None:
        self.rows += rows
        self.cells += cells
        check_size(self.rows, columns, self.cells)


class _Parser(WorkSheetParser):
    """openpyxl's public reader fills in every empty cell, and hides merges and unsaved formulas."""

    def parse_cell(self, element: Any) -> dict[str, Any]:
        cell = super().parse_cell(element)
        # A formula that gave empty text is saved as such, and is a blank.
        is_blank = cell["value"] is None and element.get("t") != "str"
        if is_blank and element.find(FORMULA_TAG) is not None:
            cell.update(value="=", data_type="f")
        return cell


def _table(sheet: Any, budget: _Budget) -> Table:
    table = Table(tidy(sheet.title), hidden=sheet.sheet_state != "visible")
    book = sheet.parent
    with sheet._get_source() as source:
        parser = _Parser(source, sheet._shared_strings, True, book.epoch, book._date_formats)
        for number, parsed in parser.parse():
            filled = (ReadOnlyCell(sheet, **one) for one in parsed if one["value"] is not None)
            if cells := {one.column - 1: cell for one in filled if (cell := _cell(one)).text}:
                table.rows[number] = cells
                budget.spend(1, max(cells) + 1, len(cells))
    for merged in parser.merged_cells.mergeCell if parser.merged_cells else ():
        _repeat_down(table, merged, budget)
    sizes = parser.row_dimensions
    hidden = [row for row in table.rows if sizes.get(str(row), {}).get("hidden") in ("1", "true")]
    if hidden:
        note = Text("Hidden rows are read like the others, from row {row}.", row=hidden[0])
        table.notes.append(note)
    return table


def _repeat_down(table: Table, merged: Any, budget: _Budget) -> None:
    """A cell that is merged over several rows, such as a corner room's name, holds for each."""
    column = merged.min_col - 1
    if cell := table.rows.get(merged.min_row, {}).get(column):
        budget.spend(0, 0, merged.max_row - merged.min_row)
        for number in range(merged.min_row + 1, merged.max_row + 1):
            if number in table.rows:
                table.rows[number][column] = cell


def _cell(cell: ReadOnlyCell) -> Cell:
    value = cell.value
    if cell.data_type == "f":
        return Cell("=", fault=_UNSAVED)
    if cell.data_type == "e":
        return Cell(str(value), fault=Text("Excel shows {error} here.", error=str(value)[:20]))
    if cell.data_type == "d":
        return Cell(str(value).removesuffix(" 00:00:00"), fault=_DATE)
    if isinstance(value, str | bool) or not math.isfinite(value):
        return Cell(tidy(str(value)))
    # Excel keeps 15 digits; the rest is binary noise from its formulas.
    number = float(f"{value:.15g}")
    pattern = cell.number_format
    if "%" in re.sub(r'"[^"]*"|\\.', "", pattern):
        return Cell(f"{number * 100:.12g} %")
    return Cell(shown(number, pattern), value if isinstance(value, int) else number)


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
