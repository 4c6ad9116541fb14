"""CSV and XLSX in which numbers are numbers, and text is never a formula."""

import csv
import io
import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import zip_longest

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
    from xlsxwriter import Workbook

    book = Workbook(output := io.BytesIO(), {"in_memory": True})
    text = book.add_format({"num_format": "@"})
    heading = book.add_format({"num_format": "@", "bold": True, "text_wrap": True, "valign": "top"})
    value_of = lru_cache(maxsize=None, typed=True)(_value)  # Most cells repeat others.
    for tab, title in zip(tabs, _titles(tabs), strict=True):
        sheet = book.add_worksheet(title)
        table = [list(map(value_of, row)) for row in (tab.header, *tab.rows)]
        for column, (head, *cells) in enumerate(zip_longest(*table)):
            lengths = [len(str(cell)) for cell in set(cells) if cell]
            width = max(_NARROWEST, len(str(head or "")) // 2 + 4, *lengths) + 2
            sheet.set_column(column, column, min(width, _WIDEST))
        sheet.freeze_panes(1, 0)
        for index, row in enumerate(table):
            for column, value in enumerate(row):
                if isinstance(value, str):
                    # Once edited, "0101" or "=A1" would no longer be text without its format.
                    own = None if value[0].isalpha() else text
                    sheet.write_string(index, column, value, own if index else heading)
                elif value is not None and math.isfinite(value):
                    sheet.write_number(index, column, value)
    book.close()
    return output.getvalue()


def _titles(tabs: Sequence[Tab]) -> list[str]:
    """As Excel allows them: short, with none of its own signs, and no two alike."""
    titles: dict[str, str] = {}
    for place, tab in enumerate(tabs, 1):
        title = _NOT_IN_A_TITLE.sub(" ", _text(tab.title))[:_LONGEST_TITLE].strip("' ")
        if not title or title.lower() in titles:
            title = f"{title[: _LONGEST_TITLE - 6]} ({place})".strip()
        titles[title.lower()] = title
    return list(titles.values())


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
