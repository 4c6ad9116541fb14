"""OpenDocument spreadsheets, in which each cell holds both its value and the text that is shown."""

import io
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import iterparse

from worksheets.exchange.spreadsheets.files import sheets
from worksheets.exchange.spreadsheets.files.tables import (
    Cell,
    Cells,
    Table,
    check_size,
    tidy,
)

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "style", "table", "text")
)
_SPACES = {f"{_TEXT}{name}" for name in ("s", "tab", "line-break")}
_ERROR = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"


def read_ods(content: bytes) -> list[Table]:
    book, hidden_styles, number = sheets.Book(), set(), 1
    merges: list[tuple[int, int, int]] = []
    for event, element in iterparse(io.BytesIO(content), ("start", "end")):
        if element.tag == f"{_TABLE}table":
            if event == "start":
                hidden = element.get(f"{_TABLE}style-name") in hidden_styles
                book.new_sheet(element.get(f"{_TABLE}name", ""), hidden)
                number = 1
            while merges:
                book.merge(*merges.pop())
        elif event == "end" and element.tag == f"{_TABLE}table-row":
            cells = _cells(element, number, merges)
            repeats = _count(element, "number-rows-repeated")
            hidden = element.get(f"{_TABLE}visibility", "visible") != "visible"
            for offset in range(repeats if cells else 0):
                book.add_row(number + offset, dict(cells), hidden)
            number += repeats
            element.clear()
        elif event == "end" and element.tag == f"{_STYLE}style" and _hides(element):
            hidden_styles.add(element.get(f"{_STYLE}name"))
    return book.tables


def _hides(style: Element) -> bool:
    return any(child.get(f"{_TABLE}display") == "false" for child in style)


def _count(element: Element, attribute: str) -> int:
    return max(1, int(element.get(_TABLE + attribute, 1)))


def _cells(row: Element, number: int, merges: list[tuple[int, int, int]]) -> Cells:
    cells: Cells = {}
    column = 0
    for element in row:
        repeats = _count(element, "number-columns-repeated")
        if element.tag == f"{_TABLE}table-cell" and (cell := _cell(element)).text:
            check_size(columns=column + repeats)
            cells |= dict.fromkeys(range(column, column + repeats), cell)
            if (span := _count(element, "number-rows-spanned")) > 1:
                merges.append((column, number, number + span - 1))
        column += repeats
    return cells


def _cell(element: Element) -> Cell:
    lines = element.findall(f"{_TEXT}p")
    text = tidy(" ".join(map(_words, lines)))
    kind = element.get(f"{_OFFICE}value-type")
    is_formula = f"{_TABLE}formula" in element.attrib
    if element.get(_ERROR) == "error" or (is_formula and text.startswith(("#", "Err:"))):
        return sheets.error_cell(text or "#")
    if kind in ("date", "time"):
        return sheets.date_cell(text or kind)
    if kind in ("float", "currency", "percentage"):
        value = float(element.attrib[f"{_OFFICE}value"])
        cell = sheets.number_cell(value, "0%" if kind == "percentage" else "General")
        return cell._replace(text=text) if _shows_all(text, cell) else cell
    if is_formula and not lines and kind is None:
        return sheets.UNSAVED
    return Cell(text or tidy(element.get(f"{_OFFICE}string-value", "")))


def _shows_all(text: str, cell: Cell) -> bool:
    """0101 is how 101 is shown, but a format that hides digits could give two rooms one name."""
    shown, stored = (
        "".join(filter(str.isdigit, spelling)).strip("0") for spelling in (text, cell.text)
    )
    return bool(text) and cell.number is not None and shown == stored


def _words(element: Element) -> str:
    inner = "".join(_words(child) + (child.tail or "") for child in element)
    return " " if element.tag in _SPACES else (element.text or "") + inner
