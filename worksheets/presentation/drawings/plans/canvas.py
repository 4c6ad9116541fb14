"""A drawing with links and outlines, which a click can be taken back from."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain
from typing import Any

from django.utils.html import format_html

from acoustics.core.text import Wording
from worksheets.presentation.drawings.charts import Drawing, Point
from worksheets.presentation.drawings.plans.labels import Box, Ring
from worksheets.presentation.drawings.plans.turning import turned
from worksheets.presentation.wording import option


@dataclass(frozen=True)
class View:
    """From units with y up to pixels with y down."""

    scale: float
    turn: float = 0
    origin: Point = (0, 0)

    @classmethod
    def fitting(cls, points: Iterable[Point], into: Box, turn: float = 0) -> "View":
        box = Box.around(map(cls(1, turn), points))
        scale = min(into.width / max(box.width, 1), into.height / max(box.height, 1))
        (x, y), (to_x, to_y) = box.middle, into.middle
        return cls(scale, turn, (to_x - scale * x, to_y - scale * y))

    def __call__(self, point: Point) -> Point:
        x, y = turned(point, self.turn)
        return self.origin[0] + self.scale * x, self.origin[1] - self.scale * y

    def rings(self, rings: Iterable[Ring]) -> list[Ring]:
        return [list(map(self, ring)) for ring in rings]


class Canvas(Drawing):
    css_class = "chart plan"

    def outline(self, rings: Iterable[Ring], **style: Any) -> None:
        """A ring inside another is a hole."""
        paths = ("M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in ring) + "Z" for ring in rings)
        if path := "".join(paths):
            self.shape("path", d=path, fill_rule="evenodd", **style)

    def target(self, name: str, view: View, box: Box) -> None:
        """An area in which a script may turn a click into the units of an unturned `view`."""
        self.shape(
            "rect",
            x=box.left,
            y=box.top,
            width=box.width,
            height=box.height,
            fill="none",
            pointer_events="all",
            data_target=name,
            data_view=" ".join(map(repr, (view.scale, *view.origin))),
        )

    @contextmanager
    def linked(self, address: str, summary: Wording) -> Iterator[None]:
        if not address:
            yield
            return
        self.role = "group"  # A screen reader finds no links inside a picture.
        self._shapes.append(format_html('<a href="{}"><title>{}</title>', address, option(summary)))
        yield
        self._shapes.append("</a>")

    @contextmanager
    def moved(self, x: float, y: float) -> Iterator[None]:
        self._shapes.append(format_html('<g transform="translate({} {})">', x, y))
        yield
        self._shapes.append("</g>")


def box_of(rings: Iterable[Ring]) -> Box:
    return Box.around(chain(*rings))
