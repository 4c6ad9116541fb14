"""SVG drawn on the server, the same in page and PDF.

Styles are attributes: the content security policy forbids inline CSS, and the PDF has its own
stylesheet. Series differ by dash or fill as well as by colour, so that they read in grey.
"""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from html import escape
from typing import Any

from django.utils.safestring import SafeString, mark_safe

from acoustics.core.text import Wording
from worksheets.presentation.wording import plain

INK, MUTED, GRID = "#1c2529", "#56646b", "#dde3e6"
ACCENT, TINT, ALERT, ALERT_TINT = "#0b5c75", "#cfe3ea", "#a3281c", "#e5a79f"
Point = tuple[float, float]


def nice_ticks(low: float, high: float, most: int = 8) -> list[float]:
    """Round values that span `low` to `high` in about `most` intervals or fewer."""
    rough = (high - low) / most or 1
    magnitude = 10 ** math.floor(math.log10(rough))
    step = next(magnitude * factor for factor in (1, 2, 5, 10) if magnitude * factor >= rough)
    first, last = math.floor(low / step), math.ceil(high / step)
    return [round(index * step, 9) for index in range(first, max(last, first + 1) + 1)]


class Drawing:
    """Shapes in pixels from the top left. `title` says in words what the picture shows."""

    css_class, role = "chart", "img"

    def __init__(self, title: Wording, width: int = 560, height: int = 260) -> None:
        self.title, self.width, self.height = title, width, height
        self._shapes: list[str] = []

    def shape(self, tag: str, content: str = "", **attributes: Any) -> None:
        """Any SVG element; `stroke_width` becomes `stroke-width`."""
        self._shapes.append(_element(tag, attributes, escape(content)))

    def line(self, points: Iterable[Point], stroke: str = INK, **style: Any) -> None:
        self.shape("polyline", points=_joined(points), fill="none", stroke=stroke, **style)

    def area(self, points: Iterable[Point], fill: str, **style: Any) -> None:
        self.shape("polygon", points=_joined(points), fill=fill, **style)

    def text(self, at: Point, wording: Any, anchor: str = "start", **style: Any) -> None:
        style = {"fill": INK, "font_size": 13, **style}
        self.shape("text", plain(wording), x=at[0], y=at[1], text_anchor=anchor, **style)

    def svg(self) -> SafeString:
        attributes = {
            "xmlns": "http://www.w3.org/2000/svg",
            "class": self.css_class,
            "role": self.role,
            "aria-label": plain(self.title),
            "viewBox": f"0 0 {self.width} {self.height}",
            "font-family": "Source Sans Pro, sans-serif",
        }
        title = _element("title", {}, escape(plain(self.title)))
        return mark_safe(_element("svg", attributes, title + "".join(self._shapes)))


def _element(tag: str, attributes: dict[str, Any], markup: str) -> str:
    """The one place where SVG is written. `format_html` is too slow for a chart a keystroke."""
    written = [f' {name.replace("_", "-")}="{_attribute(it)}"' for name, it in attributes.items()]
    return "".join(["<", tag, *written, ">", markup, "</", tag, ">"])


class Plot(Drawing):
    """A drawing with two linear axes, which run from their first tick to their last."""

    left, top, right, bottom = 44, 28, 18, 42

    def __init__(
        self,
        title: Wording,
        x_axis: tuple[Wording, Sequence[float]],
        y_axis: tuple[Wording, Sequence[float]],
        x_labels: Sequence[Wording] | None = None,
        width: int = 560,
        height: int = 260,
        show_y: bool = True,
    ) -> None:
        super().__init__(title, width, height)
        (x_title, self.xs), (y_title, self.ys) = x_axis, y_axis
        for y in self.ys if show_y else ():
            start, end = self.at(self.xs[0], y), self.at(self.xs[-1], y)
            self.line([start, end], GRID)
            self.text((start[0] - 6, start[1] + 4), y, "end", fill=MUTED)
        for x, label in zip(self.xs, x_labels or self.xs, strict=True):
            foot = self.at(x, self.ys[0])
            self.line([foot, (foot[0], foot[1] + 4)], MUTED)
            self.text((foot[0], foot[1] + 18), label, "middle", fill=MUTED)
        self.text(((self.left + width - self.right) / 2, height - 5), x_title, "middle", fill=MUTED)
        self.text((2, 13), y_title, fill=MUTED)

    def at(self, x: float, y: float) -> Point:
        across = (x - self.xs[0]) / (self.xs[-1] - self.xs[0])
        up = (y - self.ys[0]) / (self.ys[-1] - self.ys[0])
        return (
            self.left + across * (self.width - self.left - self.right),
            self.height - self.bottom - up * (self.height - self.top - self.bottom),
        )

    def path(self, points: Iterable[Point]) -> list[Point]:
        return [self.at(x, y) for x, y in points]

    def legend(self, entries: Sequence[tuple[Wording, dict[str, Any]]]) -> None:
        """A row at the top right of (name, the keyword arguments of its `line`)."""
        x = float(self.width - self.right)
        for name, style in reversed(entries):
            x -= 6.2 * len(plain(name))
            self.text((x, 13), name)
            self.line([(x - 27, 9), (x - 5, 9)], **style)
            x -= 38


def _joined(points: Iterable[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _attribute(value: Any) -> str:
    return f"{value:.2f}" if isinstance(value, float) else _escaped(str(value))


# The same few colours and anchors stand on hundreds of shapes.
_escaped = lru_cache(maxsize=512)(escape)
