"""A model beside its facade points, for choosing the same two corners in both."""

from collections.abc import Sequence

from django.utils.safestring import SafeString

from acoustics.core.text import Text
from worksheets.presentation.drawings.charts import GRID, INK, MUTED, TINT, Point
from worksheets.presentation.drawings.plans.canvas import Canvas, View, box_of
from worksheets.presentation.drawings.plans.labels import Box, Ring

_MOST_DOTS = 5000
_MODEL, _MAP = Box(2, 22, 446, 420), Box(454, 22, 898, 420)


def side_by_side(outline: Sequence[Ring], points: Sequence[Point]) -> SafeString:
    canvas = Canvas(Text("The model beside the facade points"), 900, 422)
    in_model = View.fitting(box_of(outline).corners, _inset(_MODEL))
    on_map = View.fitting(points, _inset(_MAP))
    for ring in in_model.rings(outline):
        canvas.outline([ring], fill=TINT, stroke=INK, stroke_width=0.6)
    spots = list(dict.fromkeys((round(x, 1), round(y, 1)) for x, y in map(on_map, points)))
    for x, y in spots[:: len(spots) // _MOST_DOTS + 1]:
        canvas.shape("circle", cx=x, cy=y, r=2, fill=INK)
    for name, title, view, box in (
        ("model", Text("The model"), in_model, _MODEL),
        ("map", Text("The points, with north up"), on_map, _MAP),
    ):
        canvas.text((box.left, 14), title, fill=MUTED)
        canvas.line([box.corners[index] for index in (0, 1, 3, 2, 0)], GRID)
        canvas.target(name, view, box)
    return canvas.svg()


def _inset(box: Box) -> Box:
    return Box.at(box.middle, box.width - 70, box.height - 70)
