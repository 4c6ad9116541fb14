"""CSV and XLSX in which numbers are numbers, and text is never a formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from acoustics.core.text import Wording
from worksheets.presentation.wording import exact, option

XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
CSV_TYPE = "text/csv; charset=utf-8"
Cell = Wording | float | None

_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r\n]")
# Storey -1 and room -1.02 start like a formula, but can do nothing.
_SIGNED_NUMBER = re.compile(r"[+-]\d+([.,]\d+)?", re.ASCII)
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NOT_IN_A_TITLE = re.compile(r"[\\/*?:\[\]]")
_LONGEST_TITLE = 31
_NARROWEST, _WIDEST = 12, 60


@dataclass(frozen=True)
class Tab:
    """One sheet of a workbook."""

    title: Wording
    header: Sequence[Wording]
    rows: Sequence[Sequence[Cell]]


def csv_text(header: Sequence[Cell], rows: Iterable[Sequence[Cell]], nordic: bool = False) -> str:
    """With `nordic`, semicolons and decimal commas, as a Norwegian Excel expects.

    Text that a spreadsheet would run gets an apostrophe in front.
    """
    output = io.StringIO()
    writer = csv.writer(output, delimiter=";" if nordic else ",", lineterminator="\n")
    for row in (header, *rows):
        writer.writerow(_csv_cell(cell, nordic) for cell in row)
    return output.getvalue()


def csv_bytes(
    header: Sequence[Cell], rows: Iterable[Sequence[Cell]], nordic: bool = False
) -> bytes:
    """`csv_text` as a download. Without the byte-order mark, Excel garbles æ, ø and å."""
    return csv_text(header, rows, nordic).encode("utf-8-sig")


def xlsx_bytes(tabs: Sequence[Tab]) -> bytes:
    # Imported here, so that a web process loads it only if someone downloads a workbook.
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    for tab in tabs:
        sheet = book.create_sheet(_NOT_IN_A_TITLE.sub(" ", _text(tab.title))[:_LONGEST_TITLE])
        table = [list(map(_value, row)) for row in (tab.header, *tab.rows)]
        for column in range(len(tab.header)):
            lengths = [len(str(row[column] or "")) for row in table[1:] if column < len(row)]
            width = max(_NARROWEST, len(str(table[0][column])) // 2 + 4, *lengths) + 2
            sheet.column_dimensions[get_column_letter(column + 1)].width = min(width, _WIDEST)
        sheet.freeze_panes = "A2"
        for index, row in enumerate(table):
            cells: list[Any] = list(row)
            for column, value in enumerate(row):
                if not isinstance(value, str):
                    continue
                cell = cells[column] = WriteOnlyCell(sheet, value)
                # openpyxl takes "=…" for a formula and "#N/A" for an error.
                cell.data_type, cell.number_format = "s", "@"
                if index == 0:
                    cell.font = Font(bold=True)
                    cell.alignment = Alignment(wrap_text=True, vertical="top")
            sheet.append(cells)
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def _text(wording: Wording) -> str:
    return _NOT_IN_XML.sub("", wording if isinstance(wording, str) else option(wording))


def _value(cell: Cell) -> str | float | None:
    return cell if cell is None or isinstance(cell, int | float) else _text(cell) or None


def _csv_cell(cell: Cell, nordic: bool) -> str:
    value = _value(cell)
    if value is None:
        return ""
    if not isinstance(value, str):
        return exact(value).replace(".", "," if nordic else ".")
    runs = _FORMULA.match(value) and not _SIGNED_NUMBER.fullmatch(value)
    return f"'{value}" if runs else value
