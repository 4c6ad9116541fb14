"""A facade, storey by storey, with each room shaded by the window that it needs."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.safestring import SafeString

from acoustics.core.text import Wording
from worksheets.presentation.drawings.charts import ALERT, INK, MUTED, Drawing

# From light to dark, so that they read in grey too.
_SHADES = ("#f1f7f9", "#d3e6ec", "#a9ccd8", "#79afc1", "#2a7189", "#0b4a5f")
_FIRST_DARK = 4
_WIDTH, _LEFT, _STEP, _GAP = 700, 44, 46, 3
_ROOMS_A_ROW = (_WIDTH - _LEFT) // _STEP
_ROWS_A_PICTURE = 22
_LONGEST_NAME = 7


@dataclass(frozen=True)
class Tile:
    """`rating` is the required window in dB. A `hopeless` room fails with any window."""

    name: str
    rating: float | None
    fails: bool
    hopeless: bool
    # Shown in place of the rating, such as a class's name.
    figure: str = ""


@dataclass(frozen=True)
class Scale:
    """Equal steps of whole decibels, shared by all of a project's pictures."""

    low: int
    step: int

    @classmethod
    def over(cls, ratings: Sequence[float]) -> "Scale":
        low, high = int(min(ratings, default=0)), int(max(ratings, default=0))
        return cls(low, (high - low) // len(_SHADES) + 1)

    def shade(self, rating: float) -> int:
        return int(rating - self.low) // self.step


def legend(title: Wording, scale: Scale) -> SafeString:
    drawing = Drawing(title, _WIDTH, 24)
    for index, colour in enumerate(_SHADES):
        first, x = scale.low + index * scale.step, _LEFT + index * 2 * _STEP
        span = f"{first}–{first + scale.step - 1}" if scale.step > 1 else str(first)
        drawing.shape("rect", x=x, y=2, width=2 * _STEP - _GAP, height=20, fill=colour)
        drawing.text((x + _STEP - 1, 17), f"{span} dB", "middle", fill=_ink(index))
    return drawing.svg()


def pictures(
    title: Wording, storeys: Sequence[tuple[str, Sequence[Tile]]], scale: Scale, named: bool
) -> list[SafeString]:
    """`storeys` run from the top down. A long one wraps, and a tall facade is cut to fit a page."""
    rows = [
        ("" if start else storey or "–", tiles[start : start + _ROOMS_A_ROW])
        for storey, tiles in storeys
        for start in range(0, len(tiles), _ROOMS_A_ROW)
    ]
    height, drawn = 36 if named else 21, []
    for start in range(0, len(rows), _ROWS_A_PICTURE):
        shown = rows[start : start + _ROWS_A_PICTURE]
        drawing = Drawing(title, _WIDTH, len(shown) * height + _GAP)
        for row, (storey, tiles) in enumerate(shown):
            top = row * height + _GAP
            drawing.text((_LEFT - 8, top + height / 2 + 3), storey[:5], "end", fill=MUTED)
            for column, tile in enumerate(tiles):
                _tile(drawing, (_LEFT + column * _STEP, top, height - _GAP), tile, scale, named)
        drawn.append(drawing.svg())
    return drawn


def _tile(
    drawing: Drawing, at: tuple[int, int, int], tile: Tile, scale: Scale, named: bool
) -> None:
    (x, y, height), width = at, _STEP - _GAP
    shade = None if tile.rating is None else scale.shade(tile.rating)
    fill, ink = ("#fff", INK) if shade is None else (_SHADES[shade], _ink(shade))
    if tile.hopeless:
        fill, ink = ALERT, "#fff"
    edge = {"stroke": ALERT, "stroke_width": 2} if tile.fails else {"stroke": "#b9c4c9"}
    drawing.shape("rect", x=x, y=y, width=width, height=height, fill=fill, **edge)
    figure = "×" if tile.hopeless else "–" if tile.rating is None else f"{tile.rating:g}"
    figure = ("▲" if tile.fails else "") + (tile.figure or figure)
    drawing.text((x + width / 2, y + height - 4), figure, "middle", fill=ink)
    if named:
        name = (
            tile.name if len(tile.name) <= _LONGEST_NAME else tile.name[: _LONGEST_NAME - 1] + "…"
        )
        drawing.text((x + width / 2, y + 12), name, "middle", fill=ink, font_size=10)


def _ink(shade: int) -> str:
    return "#fff" if shade >= _FIRST_DARK else INK
