"""From lines to frequencies and values. Frequencies that are pasted always decide."""

import re
from itertools import groupby, takewhile
from typing import NamedTuple

from acoustics.core.bands import OCTAVES, THIRDS, nominal
from acoustics.core.text import Text
from worksheets.fields.base import Invalid, quoted
from worksheets.fields.pasted.lines import (
    DASH,
    SURELY_HERTZ,
    Line,
    Token,
    high_bands,
    is_band,
    is_word,
    lines_of,
    tidied,
)
from worksheets.fields.pasted.stated import Stated, is_reference, key_of, take_out

Values = list[float | None]

# A line with a label and fewer numbers than this is a heading, or a remark below the table.
_FEWEST_IN_A_ROW = 4
_BESIDE = re.compile(r"^ref|referan|referen|avvik|afvig|deviat|^diff|unfav", re.IGNORECASE)


class Pasted(NamedTuple):
    """`frequencies` are None if the text has none. A value that is lacking is None."""

    frequencies: list[float] | None
    values: Values
    stated: Stated


def has_frequencies(text: str) -> bool:
    return len(high_bands(lines_of(tidied(text)))) > 2


def read_table(text: str) -> Pasted:
    text, stated = take_out(tidied(text))
    lines = lines_of(text)
    if any(map(_heading_in, lines)):
        return Pasted(*_under_headings(lines, stated), stated)
    labelled = [line for line in lines if _is_labelled_pair(line)]
    if len(labelled) >= _FEWEST_IN_A_ROW:
        lines = [_after_label(line) if line in labelled else line for line in lines]
    rows = list(map(_row, lines))
    if high_bands(rows):
        return Pasted(*_beside_frequencies([row for row in map(_trimmed, rows) if row]), stated)
    if len(high_bands(lines)) > 2:
        raise Invalid(
            Text("The values cannot be paired with the frequencies. Paste two rows or columns.")
        )
    return Pasted(None, _without_ratings(_bare(rows), stated), stated)


def _value(token: Token) -> float | None:
    return token if isinstance(token, float) else None


def _after_label(line: Line) -> Line:
    first = next((at for at, token in enumerate(line) if isinstance(token, float)), len(line))
    start = max((at + 1 for at in range(first) if is_word(line[at])), default=0)
    return line[start:]


def _is_labelled_pair(line: Line) -> bool:
    rest = _trimmed(_after_label(line))
    return len(rest) > 1 and rest != _trimmed(line) and is_band(rest[0])


def _row(line: Line) -> Line:
    """A line's values without its label; none for a heading or a remark."""
    numbers = [at for at, token in enumerate(line) if isinstance(token, float)]
    words = [at for at, token in enumerate(line) if is_word(token)]
    if not numbers:
        return [DASH] if _trimmed(line) == [DASH] else []
    if words and words[0] < numbers[0]:
        runs = [list(run) for is_label, run in groupby(line, is_word) if not is_label]
        longest = max(runs, key=lambda run: sum(isinstance(token, float) for token in run))
        if sum(isinstance(token, float) for token in longest) < _FEWEST_IN_A_ROW:
            return []
        if longest is runs[-1] or not any(map(_value, runs[-1])):
            return longest
    if words:
        raise Invalid(Text("“{typed}” is not a number. Use digits.", typed=quoted(line[words[-1]])))
    return line


def _trimmed(line: Line) -> Line:
    known = [at for at, token in enumerate(line) if token is not None]
    return line[known[0] : known[-1] + 1] if known else []


def _bare(rows: list[Line]) -> Values:
    filled = [row for row in map(_trimmed, rows) if row]
    if len(filled) > 1 and all(len(row) == 1 for row in filled):
        column = _trimmed([(_trimmed(row) or [None])[0] for row in rows])
        double_spaced = len(column) >= 2 * len(filled) - 1
        return [_value(token) for token in column if token is not None or not double_spaced]
    widths = {len(row) for row in filled}
    if len(filled) > 4 and widths in ({2}, {3}) and len(filled) != 7:
        return _measured(_core_bands(len(filled)), _columns(filled))
    if len(filled) == 2 and len(widths) == 1 and (bands := _core_bands(min(widths))):
        curves = [list(map(_value, row)) for row in filled]
        if any(is_reference(bands, curve) for curve in curves):
            return _measured(bands, curves)
    return [_value(token) for row in filled for token in row]


def _core_bands(count: int) -> list[int]:
    return next((list(bands) for bands in (OCTAVES, THIRDS) if len(bands) == count), [])


def _without_ratings(values: Values, stated: Stated) -> Values:
    """No insulation ends in two values below zero: those are C and C_tr, after R_w."""
    *bands, rating, c, ctr = [None] * 3 + values
    if len(bands) < 8 or rating is None or c is None or ctr is None:
        return values
    if -20 <= ctr <= c <= 0 and ctr < 0 and all(value and value > 5 for value in values[:-2]):
        stated |= {"rw": rating, "c": c, "ctr": ctr}
        return values[:-3]
    return values


def _are_bands(cells: Line) -> bool:
    bands = [nominal(_value(cell) or 0) or 0 for cell in cells]
    ordered = sorted(set(bands))
    return len(cells) > 2 and all(bands) and bands in (ordered, ordered[::-1]) and ordered[-1] > 200


def _heading_in(line: Line) -> range | None:
    """Where the line has a run of frequencies, and no other numbers beside them."""
    start = 0
    for is_number, cells in groupby(line, lambda token: isinstance(token, float)):
        run = list(cells)
        if is_number and _are_bands(run):
            return range(start, start + len(run))
        start += len(run)
    return None


def _under_headings(lines: list[Line], stated: Stated) -> tuple[list[float], Values]:
    """A row of frequencies over a row of values, once or in several blocks."""
    blocks: list[tuple[Line, range, list[Line]]] = []
    for line in lines:
        if place := _heading_in(line):
            blocks.append((line, place, []))
        elif blocks:
            blocks[-1][2].append(line)
    frequencies: list[float] = []
    values: Values = []
    for heading, place, below in blocks:
        own = [_value(heading[at]) or 0 for at in place]
        filled = [line for line in below if any(isinstance(token, float) for token in line)]
        if len(filled) > 2 and all(len(_trimmed(line)) == 1 for line in filled):
            filled = [[_trimmed(line)[0] for line in filled]]
        rows = [line for line in filled if not _is_aside(line, len(own))]
        if not rows and (rest := _after_label(heading[place.stop :])) and any(map(_value, rest)):
            heading, rows = heading[: place.stop], [_trimmed(rest)]
        read = [_below(heading, place, line) for line in rows]
        curves = [cells for cells, _ in read] or [[None] * len(own)]
        chosen = _measured([nominal(one) or 0 for one in own], curves)
        frequencies += own
        values += chosen
        stated |= next((said for cells, said in read if cells is chosen), {})
    return frequencies, values


def _is_aside(line: Line, bands: int) -> bool:
    words = [str(token) for token in line if is_word(token)]
    is_remark = sum(isinstance(token, float) for token in line) < min(_FEWEST_IN_A_ROW, bands)
    return bool(words) and (is_remark or any(map(_BESIDE.search, words)))


def _below(heading: Line, place: range, line: Line) -> tuple[Values, Stated]:
    """A line's values for a heading's bands, and what it has under R_w, C and C_tr."""
    before = [key for token in heading[: place.start] if (key := key_of(token))]
    after = [token for token in heading[place.stop :] if is_word(token)]
    cells = _trimmed(_after_label(line) if after else _row(line))
    cells = list(takewhile(lambda token: not is_word(token), cells))
    count = len(before) + len(place)
    names = [*before, *[""] * len(place), *map(key_of, after)]
    is_lined_up = not any(map(is_word, line[place.start : place.stop])) and all(
        _value(token) is None or (at < len(heading) and heading[at] is not None) or at == 0
        for at, token in enumerate(line)
    )
    if is_lined_up and (len(line) == len(heading) or (None in line and len(cells) != len(names))):
        # Only the empty cells can tell which band is missing.
        padded = [*line, *[None] * len(heading)]
        cells, names = padded[: len(heading)], list(map(key_of, heading))
        values = [_value(cells[at]) for at in place]
    elif len(cells) > len(names):
        values = list(map(_value, cells))
    else:
        values = [*map(_value, cells), *[None] * count][len(before) : count]
    pairs = zip(names, map(_value, cells), strict=False)
    return values, {name: value for name, value in pairs if name and value is not None}


def _beside_frequencies(rows: list[Line]) -> tuple[list[float], Values]:
    cells: Line = [cell for row in rows for cell in row if cell is not None]
    half = len(cells) // 2
    if len(cells) == 2 * half and _are_bands(cells[:half]):
        return [_value(cell) or 0 for cell in cells[:half]], list(map(_value, cells[half:]))
    if all(len(row) == 1 for row in rows):
        return _in_pairs([cells])
    firsts = [row[0] for row in rows]
    is_wide = sum(sum(cell is not None for cell in row) > 2 for row in rows) > 2
    if is_wide and _are_bands(firsts) and not high_bands([row[1:] for row in rows]):
        bands = [nominal(_value(first) or 0) or 0 for first in firsts]
        values = _measured(bands, _columns([row[1:] for row in rows]))
        # Outside the reference curve's bands, a line may have only the measured value.
        lone = [_value(row[1]) if len(row) == 2 else None for row in rows]
        outside = [not THIRDS[0] <= band <= THIRDS[-1] for band in bands]
        merged = zip(values, lone, outside, strict=True)
        return list(map(float, bands)), [
            own if out and value is None else value for value, own, out in merged
        ]
    return _in_pairs(rows)


def _columns(rows: list[Line]) -> list[Values]:
    width = max(map(len, rows))
    columns = ([_value(row[at]) if at < len(row) else None for row in rows] for at in range(width))
    return [column for column in columns if any(value is not None for value in column)]


def _measured(bands: list[int], curves: list[Values]) -> Values:
    """The one that is neither the reference curve nor the deviations from it."""
    if len(curves) == 1:
        return curves[0]
    references = [curve for curve in curves if bands and is_reference(bands, curve)]
    others = [curve for curve in curves if curve not in references]
    if references and len(others) == 2 and _are_deviations(others[1], others[0], references[0]):
        return others[0]
    if len(others) != 1:
        raise _several()
    return others[0]


def _are_deviations(deviations: Values, measured: Values, reference: Values) -> bool:
    return all(
        not own
        or (value is not None and line is not None and abs(abs(own) - abs(line - value)) < 0.11)
        for own, value, line in zip(deviations, measured, reference, strict=False)
    )


def _in_pairs(rows: list[Line]) -> tuple[list[float], Values]:
    """Each frequency before its value, with one or more pairs to a line."""
    frequencies: list[float] = []
    values: Values = []
    for row in rows:
        cells = [cell for cell in row if cell is not None]
        while cells:
            frequency = _value(cells.pop(0))
            if frequency is None and not frequencies:
                continue
            if frequency is None or (frequency < SURELY_HERTZ and not is_band(frequency)):
                raise _several()
            frequencies.append(frequency)
            is_value = cells and (_value(cells[0]) or 0) < SURELY_HERTZ
            values.append(_value(cells.pop(0)) if is_value else None)
    return frequencies, values


def _several() -> Invalid:
    return Invalid(
        Text("This has more than one value for a band. Paste one row or one column of values.")
    )
