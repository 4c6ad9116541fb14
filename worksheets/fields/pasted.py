"""Finding the bands and values in text from a spreadsheet or a laboratory report."""

import re
from itertools import takewhile

from acoustics.core.bands import nominal
from acoustics.core.text import Text
from worksheets.fields.base import Invalid, quoted

Cell = float | None
Row = list[Cell]

# A line with a label and fewer numbers than this is a heading, or a rating below the table.
_FEWEST_IN_A_ROW = 4
# No value in dB is as high, so a number from here on shows that frequencies are given.
_SURELY_HERTZ = 240
_SIGNS = str.maketrans("−–—‑\xa0\u202f\u2009|:=", "----   \t  ", '\ufeff"*≥≤<>[]')
_NUMBER = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)
_KILO = re.compile(r"(?<![\w.,])(\d{1,2}(?:[.,]\d+)?) ?k(\d{0,2})(?: ?hz)?(?!\w)", re.IGNORECASE)
_THOUSANDS = re.compile(
    r"(?<![\d.,])(1[ .,](?:000|250|600)|2[ .,](?:000|500)|3[ .,]150|6[ .,]300|(?:[458]|10)[ .,]000)"
    r"(?![\d.,])"
)
_UNIT = re.compile(r"(?<=\d) ?(hz|db ?\(a\)|dba?)(?!\w)", re.IGNORECASE)
_NO_VALUE = re.compile(r"-*|n/?a|#n/a|#i/t|nan|x|\?", re.IGNORECASE)


def read_table(text: str) -> tuple[list[float] | None, Row]:
    """The frequencies, if the text has any, and the values. An empty cell is None."""
    placed = _rows(text)
    rows = list(map(_trimmed, placed))
    filled = [row for row in rows if row]
    cells = [cell for row in filled for cell in row]
    if not any(cell and cell >= _SURELY_HERTZ and nominal(cell) for cell in cells):
        return None, _bare(rows, filled)
    if all(map(_is_heading, filled[::2])):
        return _under_headings([row for row in placed if row])
    leading = list(takewhile(lambda cell: cell and nominal(cell), cells))
    half = len(cells) // 2
    if len(cells) == 2 * half <= 2 * len(leading) and _is_heading(cells[:half]):
        return _frequencies(cells[:half]), cells[half:]
    if any(map(_is_heading, filled)):
        raise _several()
    return _in_pairs(filled)


def _rows(text: str) -> list[Row]:
    text = _KILO.sub(_in_hertz, text.translate(_SIGNS))
    lines = _THOUSANDS.sub(lambda found: re.sub(r"\D", "", found[0]), text).splitlines()
    # "125,24" on every line is a frequency and a value, not one number with a decimal comma.
    pairs = [found for line in lines if (found := re.fullmatch(r"(\d+),-?\d*", line.strip()))]
    as_pairs = any(float(found[1]) >= _SURELY_HERTZ for found in pairs)
    return [_row(_UNIT.sub("", line.replace(",", ";") if as_pairs else line)) for line in lines]


def _in_hertz(found: re.Match[str]) -> str:
    digits = found[1].replace(",", ".")
    return f"{1000 * float(digits + found[2] if '.' in digits else f'{digits}.{found[2]}'):.0f}"


def _row(line: str) -> Row:
    words = _words(line)
    numeric = [bool(_NUMBER.fullmatch(word)) for word in words]
    if not any(numeric):
        return []
    strays = [
        place
        for place, word in enumerate(words)
        if not numeric[place] and not _NO_VALUE.fullmatch(word)
    ]
    first = numeric.index(True)
    if strays and strays[0] < first:
        if sum(numeric[strays[-1] :]) < _FEWEST_IN_A_ROW:
            return []
        words = words[strays[-1] + 1 :]
    elif strays and words[strays[0]].lower().strip("()") not in ("db", "hz"):
        raise Invalid(
            Text("“{typed}” is not a number. Use digits.", typed=quoted(words[strays[0]]))
        )
    elif strays:
        return _row(re.sub(r"(?i)\(?(db|hz)\)?", "", line))
    return [float(word.replace(",", ".")) if _NUMBER.fullmatch(word) else None for word in words]


def _words(line: str) -> list[str]:
    """Tabs and semicolons part cells, which may be empty. Spaces and lists' commas part words."""
    words = []
    for cell in re.split("[\t;]", line):
        parts: list[str] = []
        for word in cell.split():
            word = word.removesuffix(",")
            is_list = "," in word and not _NUMBER.fullmatch(word)
            parts += word.split(",") if is_list else [word]
        words += parts or [""]
    return words


def _trimmed(row: Row) -> Row:
    known = [place for place, cell in enumerate(row) if cell is not None]
    return row[known[0] : known[-1] + 1] if known else []


def _bare(rows: list[Row], filled: list[Row]) -> Row:
    if len(filled) > 1 and all(len(row) == 1 for row in filled):
        column = _trimmed([row[0] if row else None for row in rows])
        double_spaced = len(column) >= 2 * len(filled) - 1
        return [row[0] for row in filled] if double_spaced else column
    if len(filled) > 4 and {len(row) for row in filled} in ({2}, {3}) and len(filled) != 7:
        raise _several()
    return [cell for row in filled for cell in row]


def _is_heading(row: Row) -> bool:
    bands = [nominal(cell or 0) or 0 for cell in row]
    ordered = sorted(set(bands))
    return len(row) > 2 and all(bands) and bands in (ordered, ordered[::-1]) and ordered[-1] > 200


def _frequencies(row: Row) -> list[float]:
    return [cell for cell in row if cell is not None]


def _under_headings(rows: list[Row]) -> tuple[list[float], Row]:
    """A row of frequencies over a row of values, once or in several blocks."""
    frequencies: list[float] = []
    values: Row = []
    for heading, row in zip(rows[::2], [*rows[1::2], []], strict=False):
        bands, cells = _frequencies(heading), _trimmed(row)
        if len(cells) < len(bands):  # Only the empty cells can tell which band is missing.
            indent = next(place for place, cell in enumerate(heading) if cell)
            cells = [*row[indent:], *[None] * len(bands)][: len(bands)]
        frequencies += bands
        values += cells
    return frequencies, values


def _in_pairs(rows: list[Row]) -> tuple[list[float], Row]:
    """Each frequency before its value, with one or more pairs to a line."""
    frequencies: list[float] = []
    values: Row = []
    for row in rows:
        cells = _frequencies(row)
        while cells:
            if cells[0] < _SURELY_HERTZ and nominal(cells[0]) is None:
                raise _several()
            frequencies.append(cells.pop(0))
            is_value = cells and cells[0] < _SURELY_HERTZ
            values.append(cells.pop(0) if is_value else None)
    return frequencies, values


def _several() -> Invalid:
    return Invalid(
        Text("This has more than one value for a band. Paste one row or one column of values.")
    )
