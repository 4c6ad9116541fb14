"""XLSX, transitional or strict, read cell by cell, so that a sheet's declared size costs nothing.

Only cells, their number formats and merges are read, so nothing else in the file can stop it.
The libraries that read such files either stop at a broken style, or lose the format that makes
0101 of 101 and take a formula with no saved value for a blank.
"""

import io
import posixpath
from collections.abc import Iterator, Mapping
from contextlib import suppress
from xml.etree.ElementTree import Element, ParseError

from defusedxml.ElementTree import fromstring, iterparse
from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.utils.escape import unescape

from worksheets.exchange.spreadsheets.files import sheets
from worksheets.exchange.spreadsheets.files.tables import EMPTY, Cell, Cells, Table, tidy

Parts = Mapping[str, bytes]


def read_xlsx(parts: Parts) -> list[Table]:
    main = next(_targets(parts, "", "officeDocument"), "xl/workbook.xml")
    paths = {link.get("Id"): path for link, path in _links(parts, main)}
    strings = [
        _text(item)
        for path in _targets(parts, main, "sharedStrings")
        for item in fromstring(parts.get(path, b"<sst/>"))
    ]
    formats = _formats(parts.get(next(_targets(parts, main, "styles"), ""), b""))
    book = sheets.Book()
    for sheet in fromstring(parts[main]).iterfind("{*}sheets/{*}sheet"):
        link = next(value for name, value in sheet.items() if name.endswith("}id"))
        book.new_sheet(sheet.get("name", ""), sheet.get("state", "visible") != "visible")
        if link:
            _read_sheet(parts[paths[link]], book, strings, formats)
    return book.tables


def _links(parts: Parts, owner: str) -> Iterator[tuple[Element, str]]:
    folder, name = posixpath.split(owner)
    for link in fromstring(parts.get(posixpath.join(folder, "_rels", f"{name}.rels"), b"<r/>")):
        path = posixpath.normpath(posixpath.join(folder, link.get("Target", "")))
        yield link, path.lstrip("/").lower()


def _targets(parts: Parts, owner: str, kind: str) -> Iterator[str]:
    return (path for link, path in _links(parts, owner) if link.get("Type", "").endswith(kind))


def _formats(styles: bytes) -> dict[str, str]:
    """Each style's number format. With broken styles, numbers are read as they are stored."""
    with suppress(ParseError):
        root = fromstring(styles)
        codes = {str(key): code for key, code in BUILTIN_FORMATS.items()}
        for own in root.iterfind("{*}numFmts/{*}numFmt"):
            codes[own.get("numFmtId", "")] = own.get("formatCode", "General")
        return {
            str(place): codes.get(style.get("numFmtId", "0"), "General")
            for place, style in enumerate(root.iterfind("{*}cellXfs/{*}xf"))
        }
    return {}


def _text(item: Element) -> str:
    """Plain or in runs, without the phonetic guide."""
    runs = (*item.iterfind("{*}t"), *item.iterfind("{*}r/{*}t"))
    return _tidied("".join(run.text or "" for run in runs))


def _tidied(text: str) -> str:
    if "_x" in text:
        text = unescape(text).replace("\0", "").encode(errors="replace").decode()
    return tidy(text)


def _read_sheet(xml: bytes, book: sheets.Book, strings: list[str], formats: dict[str, str]) -> None:
    number = 0
    for _, element in iterparse(io.BytesIO(xml)):
        if element.tag.endswith("}row"):
            number = int(float(element.get("r") or number + 1))
            cells: Cells = {}
            column = -1
            for child in element:
                letters = child.get("r", "").rstrip("0123456789")
                column = column_index_from_string(letters) - 1 if letters else column + 1
                if len(child) and (cell := _cell(child, strings, formats)).text:
                    cells[column] = cell
            book.add_row(number, cells, element.get("hidden") in ("1", "true"))
            element.clear()
        elif element.tag.endswith("}mergeCell"):
            left, top, _, bottom = range_boundaries(element.get("ref", ""))
            if left and top and bottom:
                book.merge(left - 1, top, bottom)


def _cell(element: Element, strings: list[str], formats: dict[str, str]) -> Cell:
    kind = element.get("t", "n")
    children = {child.tag.rpartition("}")[2]: child for child in element}
    if "is" in children:
        return Cell(_text(children["is"]))
    value = children["v"].text if "v" in children else None
    if not value:
        # A formula that gave empty text is saved as such, and is a blank.
        return sheets.UNSAVED if "f" in children and kind != "str" else EMPTY
    if kind == "n":
        return sheets.number_cell(float(value), formats.get(element.get("s", "0"), "General"))
    if kind == "s":
        return Cell(strings[int(value)])
    if kind == "e":
        return sheets.error_cell(value)
    if kind == "d":
        return sheets.date_cell(value[:10])
    return Cell(str(value in ("1", "true")) if kind == "b" else _tidied(value))
