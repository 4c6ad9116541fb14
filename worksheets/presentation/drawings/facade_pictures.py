"""A facade, storey by storey, with flats in line and each room shaded by its window."""

import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from django.utils.safestring import SafeString

from acoustics.core.text import Text, Wording
from worksheets.presentation.drawings.charts import ALERT, INK, MUTED, Drawing
from worksheets.presentation.wording import number

# From light to dark, so that they read in grey too.
_SHADES = ("#f1f7f9", "#d3e6ec", "#a9ccd8", "#79afc1", "#2a7189", "#0b4a5f")
_FIRST_DARK = 4
_EDGE = "#b9c4c9"
# Across a page's text, this size of type is a little over 8 pt.
_WIDTH, _TYPE = 640, 11
_LETTER, _LINE = 5.7, 13
_LEGEND, _GAP, _PADDING = 96, 7, 8
_NARROWEST, _LETTERS_A_LINE, _TALLEST = 44, 16, 780


@dataclass(frozen=True)
class Tile:
    """A room. `rating` is its window's in dB, and `figure` what is written on it."""

    name: str
    rating: float | None
    figure: str
    fails: bool = False
    # Whether it fails with any window.
    hopeless: bool = False

    @property
    def lines(self) -> list[str]:
        figure = ("▲ " if self.fails else "") + self.figure
        return [*textwrap.wrap(self.name, _LETTERS_A_LINE), figure]


@dataclass(frozen=True)
class Flat:
    """A dwelling's rooms on one side, or with no `name` a room that is in no dwelling."""

    name: str
    tiles: Sequence[Tile]


# A storey's name, and its flats by the column that each stands in.
Row = tuple[str, Mapping[int, Flat]]


@dataclass(frozen=True)
class Scale:
    """The lowest and highest rating of each shade, shared by all of a project's pictures."""

    bands: Sequence[tuple[float, float]]

    @classmethod
    def over(cls, ratings: Iterable[float]) -> "Scale":
        values = sorted(set(ratings))
        each = -(-len(values) // len(_SHADES)) or 1
        runs = (values[start : start + each] for start in range(0, len(values), each))
        return cls([(run[0], run[-1]) for run in runs])

    def shade(self, rating: float) -> int:
        band = next(place for place, (_, high) in enumerate(self.bands) if rating <= high)
        # A few bands are spread over the shades, to be told apart the better.
        return band * ((len(_SHADES) - 1) // max(len(self.bands) - 1, 2))


def pictures(title: Wording, rows: Sequence[Row], scale: Scale) -> list[SafeString]:
    """`rows` run from the top down. A facade is cut where it is wider or taller than a page."""
    rows = [(storey or "–", flats) for storey, flats in rows]
    left = min(max(_width(storey) for storey, _ in rows), _LETTERS_A_LINE * _LETTER + _PADDING)
    room = _WIDTH - _LEGEND - left
    rows = _with_wide_flats_cut(rows, room)
    widths = _column_widths(rows)
    return [
        _picture(title, some, {column: widths[column] for column in columns}, left, scale)
        for columns in _fitting({key: width + _GAP for key, width in widths.items()}, room)
        for present in [[row for row in rows if any(column in row[1] for column in columns)]]
        for places in _fitting(dict(enumerate(map(_height, present))), _TALLEST)
        for some in [[present[place] for place in places]]
    ]


def _width(*lines: str) -> float:
    return max(len(line) for line in lines) * _LETTER + _PADDING


def _tile_width(tile: Tile) -> float:
    return max(_NARROWEST, _width(*tile.lines))


def _name_lines(flat: Flat) -> list[str]:
    return textwrap.wrap(flat.name, 2 * _LETTERS_A_LINE)


def _flat_width(flat: Flat) -> float:
    return max(sum(map(_tile_width, flat.tiles)), _width("", *_name_lines(flat)))


def _with_wide_flats_cut(rows: Sequence[Row], room: float) -> list[Row]:
    """A flat that is wider than a picture goes on in a column of its own."""
    most = max(len(flat.tiles) for _, flats in rows for flat in flats.values())
    return [
        (
            storey,
            {
                column * most + count: Flat(flat.name, [flat.tiles[place] for place in places])
                for column, flat in flats.items()
                for widths in [dict(enumerate(map(_tile_width, flat.tiles)))]
                for count, places in enumerate(_fitting(widths, room - _GAP))
            },
        )
        for storey, flats in rows
    ]


def _column_widths(rows: Sequence[Row]) -> dict[int, float]:
    widths: dict[int, float] = {}
    for _, flats in rows:
        for column, flat in flats.items():
            widths[column] = max(widths.get(column, 0), _flat_width(flat))
    return dict(sorted(widths.items()))


def _fitting(sizes: Mapping[int, float], most: float) -> Iterator[list[int]]:
    """The keys in runs whose sizes add up to no more than `most`."""
    run: list[int] = []
    for key, size in sizes.items():
        if run and sum(sizes[one] for one in run) + size > most:
            yield run
            run = []
        run.append(key)
    yield run


def _heading_height(row: Row) -> float:
    return max(len(_name_lines(flat)) for flat in row[1].values()) * _LINE


def _height(row: Row) -> float:
    lines = max(len(tile.lines) for flat in row[1].values() for tile in flat.tiles)
    lines = max(lines, len(textwrap.wrap(row[0], _LETTERS_A_LINE)))
    return _heading_height(row) + lines * _LINE + 8


def _picture(
    title: Wording, rows: Sequence[Row], widths: Mapping[int, float], left: float, scale: Scale
) -> SafeString:
    tiles = [one for _, flats in rows for key in widths if key in flats for one in flats[key].tiles]
    fails = any(tile.fails for tile in tiles)
    legend_height = (len(scale.bands) + fails + 1) * (_LINE + 4)
    drawing = Drawing(title, _WIDTH, int(max(sum(map(_height, rows)), legend_height)) + 2)
    spare = _WIDTH - _LEGEND - left - sum(widths.values()) - _GAP * len(widths)
    stretch = 1 + min(max(spare, 0) / sum(widths.values()), 0.6)
    y = 1.0
    for row in rows:
        top, height = y + _heading_height(row), _height(row) - _heading_height(row) - 4
        storey = textwrap.wrap(row[0], _LETTERS_A_LINE)
        _lines(drawing, (left / 2 - 2, top + (height - len(storey) * _LINE) / 2), storey, MUTED)
        x = left
        for column, width in widths.items():
            if flat := row[1].get(column):
                _lines(drawing, (x + width * stretch / 2, y), _name_lines(flat), MUTED)
                _flat(drawing, (x, top, width * stretch, height), flat, scale)
            x += width * stretch + _GAP
        y += _height(row)
    _legend(drawing, x + 6, scale, fails)
    return drawing.svg()


def _flat(drawing: Drawing, box: tuple[float, ...], flat: Flat, scale: Scale) -> None:
    x, y, whole, height = box
    for tile in flat.tiles:
        width = whole * _tile_width(tile) / sum(map(_tile_width, flat.tiles))
        shade = None if tile.rating is None else scale.shade(tile.rating)
        fill = ALERT if tile.hopeless else "#fff" if shade is None else _SHADES[shade]
        ink = "#fff" if tile.hopeless or (shade or 0) >= _FIRST_DARK else INK
        edge = {"stroke": ALERT, "stroke_width": 2} if tile.fails else {"stroke": _EDGE}
        drawing.shape("rect", x=x, y=y, width=width - 1, height=height, fill=fill, **edge)
        top = y + (height - len(tile.lines) * _LINE) / 2
        _lines(drawing, (x + width / 2, top), tile.lines, ink)
        x += width


def _lines(drawing: Drawing, at: tuple[float, float], lines: Sequence[str], ink: str) -> None:
    for count, line in enumerate(lines, 1):
        drawing.text((at[0], at[1] + count * _LINE - 3), line, "middle", fill=ink, font_size=_TYPE)


def _legend(drawing: Drawing, x: float, scale: Scale, fails: bool) -> None:
    entries: list[tuple[Wording, str, str]] = [
        ("–".join(dict.fromkeys(map(number, band))) + " dB", _SHADES[scale.shade(band[0])], _EDGE)
        for band in reversed(scale.bands)
    ]
    if fails:
        entries.append((Text("▲ not passed"), "#fff", ALERT))
    if scale.bands:
        drawing.text((x, _LINE - 2), Text("Window"), fill=MUTED, font_size=_TYPE)
    for place, (words, fill, edge) in enumerate(entries, 1):
        y = place * (_LINE + 4)
        drawing.shape("rect", x=x, y=y, width=12, height=12, fill=fill, stroke=edge)
        drawing.text((x + 16, y + 10), words, font_size=_TYPE)
