"""CSV and pasted cells, in the encodings and with the separators that people save."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain, islice

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.files.tables import (
    MOST_COLUMNS,
    MOST_ROWS,
    Cell,
    Table,
    Unreadable,
    check_size,
    tidy,
)

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_SEPARATORS = "\t;,|"
_DECLARED = re.compile(r'"?sep=([^\w\s"]|\t)"?[;,\t ]*(?=[\r\n])', re.IGNORECASE)
# Excel's "CSV", "CSV (Macintosh)" and "CSV (MS-DOS)", told apart by the letters that come out.
_CODE_PAGES = {"cp1252": "Windows-1252", "mac_roman": "Mac Roman", "cp850": "MS-DOS 850"}
_USUAL_SIGNS = "æøåäöÆØÅÄÖé²³°×–\xa0"
# Another script's code page reads as runs of accents or stray signs.
_GARBLED = re.compile(r"[^\x00-\x7f\xa0æøåäöÆØÅÄÖðþ]{3}|[a-z][¿¾Œ›†‘][a-z]{2}|\ufffd")
_SPLIT_SYMBOL = re.compile(
    r"d_?n\0e\0w|l_?p\0af\0ma|l_?p\0a(\0eq)?\x0024|l_?p?a?eq\x0024", re.IGNORECASE
)
_SPLIT_TERMS = re.compile(r"(\((?:[-−–+]?\d\d?|C)) ?\0 ?((?:[-−–+]?\d\d?|C_?tr)\))", re.IGNORECASE)
_HEADER_WITHIN = 100
_SAMPLE = 64_000
# Excel writes out rows of bare separators, which the row limit does not count.
_MOST_LINES = 10 * MOST_ROWS


def read_delimited(data: bytes, score: Callable[[Table], int]) -> Table:
    """The separator is the one that gives the best header by `score`, or else the most cells."""
    text, notes = _decoded(data)
    check_size(rows=max(text.count("\n"), text.count("\r")) * MOST_ROWS // _MOST_LINES)
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        sample = text[:_SAMPLE]
        present = [one for one in _SEPARATORS if one in sample] or [","]
        separator = max(present, key=lambda one: (score(_start(sample, one)), sample.count(one)))
    check_size(cells=text.count(separator) // 10)
    table = Table(separator=separator, notes=notes)
    try:
        _fill(table, _records(text, separator, strict=True))
    except csv.Error:
        _fill(table, _despite_stray_quotes(text, separator))
    return table


def split_single_column(table: Table, score: Callable[[Table], int]) -> Table:
    """A Norwegian Excel puts each line of a comma-separated file in one cell, and saves it so."""
    if any(set(cells) != {0} for cells in table.rows.values()):
        return table
    lines = "\n".join(cells[0].text for cells in table.rows.values())
    try:
        split = read_delimited(lines.encode(errors="replace"), score)
    except Unreadable:
        return table
    if score(split) < 3 or len(split.rows) != len(table.rows):
        return table
    rows = dict(zip(table.rows, split.rows.values(), strict=True))
    return replace(table, rows=rows, separator=split.separator)


def _decoded(data: bytes) -> tuple[str, list[Text]]:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    start = data[:200]
    if encoding == "utf-8" and start.count(0) > len(start) / 4:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        return data.decode(encoding), []
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
    readings = {name: data.decode(page, errors="replace") for page, name in _CODE_PAGES.items()}
    name = max(readings, key=lambda name: _likelihood(readings[name], name))
    text = readings[name]
    partly_utf_8 = not data.decode(errors="ignore").isascii()
    if encoding != "utf-8" or partly_utf_8 or _GARBLED.search(text):
        raise Unreadable(
            Text(
                "Line {line} is not text in UTF-8, UTF-16 or Windows-1252, or the file mixes "
                "encodings. Save it as XLSX or as CSV UTF-8.",
                line=line,
            )
        )
    return text, [Text("The file is not in UTF-8, and is read as {encoding}.", encoding=name)]


def _likelihood(text: str, name: str) -> int:
    """Windows' code page, unless another gives little but Nordic letters."""
    usual = sum(map(text.count, _USUAL_SIGNS))
    if name == _CODE_PAGES["cp1252"]:
        return usual + sum(map(text.count, "“”’«»áíóúüýðþ"))
    return usual if usual >= 0.7 * (len(text) - len(text.encode("ascii", "ignore"))) else -1


def _records(text: str, separator: str, strict: bool = False) -> Iterator[list[str]]:
    lines = io.StringIO(text, newline="")
    records = (
        _unwrapped(record, separator)
        for record in csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)
    )
    if _SPLIT_TERMS.search(text.replace(separator, "\0")):
        records = (_with_whole_terms(record) for record in records)
    return chain(map(_with_whole_symbols, islice(records, _HEADER_WITHIN)), records)


def _unwrapped(record: list[str], separator: str) -> list[str]:
    """Of lines that Excel held in one cell each, it quotes those that have quotation marks."""
    if len(record) == 1 and f'{separator}"' in record[0]:
        return next(csv.reader([tidy(record[0])], delimiter=separator))
    return record


def _with_whole_symbols(record: list[str]) -> list[str]:
    """A header that was typed in an editor has no quotation marks round Dn,e,w or Lp,A,24h."""
    line = "\0".join(record)
    if line.count("\0") >= len(record):
        return record
    return _SPLIT_SYMBOL.sub(lambda found: found[0].replace("\0", ","), line).split("\0")


def _with_whole_terms(record: list[str]) -> list[str]:
    """The separator inside 38 (−2; −5) parts no cells, with or without quotation marks."""
    line = "\0".join(record)
    return (
        record if line.count("\0") >= len(record) else _SPLIT_TERMS.sub(r"\1; \2", line).split("\0")
    )


def _despite_stray_quotes(text: str, separator: str) -> Iterator[list[str]]:
    """A stray quotation mark is harmless, unless it swallows the lines after it."""
    number = 1
    try:
        for record in _records(text, separator):
            if any("\n" in cell or "\r" in cell for cell in record):
                raise csv.Error
            yield record
            number += 1
    except csv.Error:
        message = Text(
            "Row {row} has a quotation mark that is not closed, or a cell that is far too long.",
            row=number,
        )
        raise Unreadable(message) from None


def _start(sample: str, separator: str) -> Table:
    table = Table()
    try:
        _fill(table, islice(_records(sample, separator), _HEADER_WITHIN))
    except (csv.Error, Unreadable):
        return Table()
    return table


def _fill(table: Table, records: Iterator[list[str]]) -> None:
    count = 0
    table.rows = {}
    for number, record in enumerate(records, 1):
        if any(map(str.strip, islice(record, MOST_COLUMNS, None))):
            check_size(columns=len(record))
        cells = {at: _cell(text) for at, raw in enumerate(record) if raw and (text := tidy(raw))}
        if cells:
            table.rows[number] = cells
            count += len(cells)
            check_size(len(table.rows), max(cells) + 1, count)


def _cell(text: str) -> Cell:
    # ="0101" is how exports keep Excel from dropping the zero.
    if text.startswith('="') and text.endswith('"') and text.count('"') == 2:
        return Cell(text[2:-1])
    return Cell(text)
