"""Sections to scale: through a balcony, and through a plain screen."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import Any

from django.utils.safestring import SafeString

from acoustics.core.text import Symbols, Text, Wording
from acoustics.facade.balcony.geometry import Absorption, Balcony
from acoustics.outdoor.screening import is_hidden
from worksheets.presentation.drawings.charts import (
    ACCENT,
    ALERT,
    GRID,
    INK,
    MUTED,
    TINT,
    Drawing,
    Point,
    nice_ticks,
)
from worksheets.presentation.wording import plain

Style = dict[str, Any]
_DIRECT: Style = {"stroke": MUTED, "stroke_width": 1.2, "stroke_dasharray": "10 2 2 2"}
_DIFFRACTED: Style = {"stroke": ACCENT, "stroke_width": 2.2}
_REFLECTED: Style = {"stroke": ALERT, "stroke_width": 1.6, "stroke_dasharray": "7 3"}
_SHADOW: Style = {"stroke": INK, "stroke_width": 1.4, "stroke_dasharray": "1.5 3"}
_LEGEND = (
    (Text("Direct path"), _DIRECT),
    (Text("Diffracted"), _DIFFRACTED),
    (Text("Shadow's edge"), _SHADOW),
    (Text("Reflected"), _REFLECTED),
)
_SLAB = 0.18
_LOOKS_LINED = 0.3


@dataclass(frozen=True)
class _View:
    """Metres on the drawing, at one scale both ways. `origin` is where (0, 0) falls."""

    drawing: Drawing
    origin: Point
    scale: float

    @classmethod
    def fitting(
        cls, drawing: Drawing, box: tuple[float, float, float, float], points: Sequence[Point]
    ) -> "_View":
        """The largest view of `points` in `box`: left, top, width and height."""
        left, top, width, height = box
        xs, ys = [point[0] for point in points], [point[1] for point in points]
        across, up = max(xs) - min(xs), max(ys) - min(ys)
        scale = 1 / max(across / width, up / height, 1e-6)
        x = left + (width - across * scale) / 2 - min(xs) * scale
        return cls(drawing, (x, top + height + min(ys) * scale), scale)

    def at(self, point: Point) -> Point:
        return self.origin[0] + point[0] * self.scale, self.origin[1] - point[1] * self.scale

    def line(self, *points: Point, **style: Any) -> None:
        self.drawing.line(map(self.at, points), **style)

    def block(self, corner: Point, opposite: Point, fill: str, **style: Any) -> None:
        corners = (corner, (opposite[0], corner[1]), opposite, (corner[0], opposite[1]))
        self.drawing.area(map(self.at, corners), fill, **style)

    def dot(self, point: Point, fill: str = INK) -> None:
        x, y = self.at(point)
        self.drawing.shape("circle", cx=x, cy=y, r=4, fill=fill, stroke=INK)

    def label(self, point: Point, wording: Wording, shift: Point, anchor: str = "start") -> None:
        x, y = self.at(point)
        self.drawing.text((x + shift[0], y + shift[1]), wording, anchor)

    def ruler(self, at: Point) -> None:
        metres = nice_ticks(0, 40 / self.scale, 1)[1]
        (x, y), end = at, at[0] + metres * self.scale
        self.drawing.line([(x, y - 4), (x, y), (end, y), (end, y - 4)], MUTED)
        self.drawing.text((end + 5, y + 1), Symbols("{length} m", length=metres), fill=MUTED)


def balcony_section(balcony: Balcony) -> SafeString:
    """The whole way from the source on the left, and the balcony enlarged on the right."""
    drawing = Drawing(Text("Section through the road and the balcony, to scale"), height=330)
    shape, site, window = balcony.shape, balcony.site, balcony.window
    source = (site.distance, site.source_height - site.floor_height)
    edge, target = (shape.depth, shape.screen_height), (0.0, window.middle)
    top = max(shape.clear_height, window.sill + window.height, shape.screen_height) + 0.4

    ground = -site.floor_height
    whole = _View.fitting(drawing, (14, 22, 190, 236), [(0, top), (0, ground), source])
    whole.line((0, top), (0, ground), (site.distance + 8 / whole.scale, ground), stroke_width=2)
    whole.line((0, 0), (shape.depth, 0), edge, stroke_width=2)
    if shape.roofed:
        whole.line((0, shape.clear_height), (shape.depth, shape.clear_height), stroke_width=2)
    whole.line(source, target, **_DIRECT)
    whole.dot(source)
    whole.label((site.distance, ground), Text("Sound source"), (8, 17), "end")
    whole.ruler((14, 294))
    drawing.line([(226, 10), (226, 298)], GRID)

    reach, bottom = shape.depth + 1.3, -0.6
    near = _View.fitting(drawing, (290, 14, 262, 262), [(-0.25, top), (reach, bottom)])
    _shadow(near, balcony, source, top)
    _structure(near, balcony, top, bottom)

    def ray(*points: Point, **style: Any) -> None:
        """From the source, cut off where it leaves the enlargement."""
        (x, y), run, rise = points[0], source[0] - points[0][0], source[1] - points[0][1]
        share = min(1, (reach - x) / run, ((top if rise > 0 else bottom) - y) / rise if rise else 1)
        near.line((x + share * run, y + share * rise), *points, **style)

    ray(target, **_DIRECT)
    if shape.depth:
        ray(edge, target, **_DIFFRACTED)
        if path := _reflected(balcony, source):
            ray(*path, **_REFLECTED)
    near.ruler((240, 294))
    _legend(drawing, _LEGEND)
    return drawing.svg()


def _shadow(view: _View, balcony: Balcony, source: Point, top: float) -> None:
    depth, parapet = balcony.shape.depth, balcony.shape.screen_height
    ceiling = balcony.shape.clear_height if balcony.shape.roofed else top
    slope = (parapet - source[1]) / (source[0] - depth)
    unbounded = parapet + slope * depth
    height = min(max(unbounded, 0), ceiling)
    end = (0 if height == unbounded else depth - (height - parapet) / slope, height)
    outline = [(depth, 0), (depth, parapet), end, (0, height), (0, 0)]
    view.drawing.area(map(view.at, outline), "#eceff1")
    view.line((depth, parapet), end, **_SHADOW)


def _structure(view: _View, balcony: Balcony, top: float, bottom: float) -> None:
    shape, window, linings = balcony.shape, balcony.window, balcony.linings
    depth, height = shape.depth, shape.clear_height

    def lining(face: Absorption, start: Point, end: Point) -> None:
        if fmean(face) >= _LOOKS_LINED:
            view.line(start, end, stroke=ACCENT, stroke_width=9, stroke_dasharray="1.5 2")

    if shape.side_walls:
        view.block((0, 0), (depth, height), "none", stroke=MUTED, stroke_width=0.7)
    lining(linings.floor, (0, 0), (depth, 0))
    view.block((-0.25, bottom), (0, top), MUTED)
    view.block((-0.25, window.sill), (0, window.sill + window.height), TINT, stroke=INK)
    view.label((-0.25, window.middle), Text("Window"), (-5, 4), "end")
    view.block((0, -_SLAB), (depth, 0), MUTED)
    if not depth:
        return
    if shape.roofed:
        lining(linings.soffit, (0, height), (depth, height))
        view.block((0, height), (depth, height + _SLAB), MUTED)
        view.label((depth, height), Text("Soffit"), (6, -2))
    rail = (depth, balcony.parapet_height)
    if shape.screen_height:
        lining(linings.parapet, (depth - 2 / view.scale, 0), (depth - 2 / view.scale, rail[1]))
        view.line((depth, 0), rail, stroke_width=4)
        view.label(rail, Text("Parapet"), (8, -5))
    elif balcony.parapet_height:
        view.line((depth, 0), rail, stroke=MUTED, stroke_width=2, stroke_dasharray="3 3")
        view.label(rail, Text("Open railing"), (8, -5))


def _reflected(balcony: Balcony, source: Point) -> list[Point]:
    """One reflection that reaches the window: straight from the source if any does."""
    shape, window = balcony.shape, balcony.window
    edge = (shape.depth, shape.screen_height)
    mirror = shape.clear_height if shape.roofed else 0

    def bounce(start: Point, height: float) -> Point:
        share = abs(mirror - height) / (abs(mirror - height) + abs(mirror - start[1]))
        return share * start[0], mirror

    for part in (0.5, 0.7, 0.3, 0.9, 0.1) if shape.roofed and source[1] < mirror else ():
        height = window.sill + part * window.height
        spot = bounce(source, height)
        if spot[0] < shape.depth and not is_hidden(source, edge, spot):
            return [spot, (0, height)]
    return [edge, bounce(edge, window.middle), (0, window.middle)] if edge[1] != mirror else []


def barrier_section(source: Point, edge: Point, receiver: Point) -> SafeString:
    foot = min(0, source[1], edge[1], receiver[1])
    points = [source, edge, receiver, (edge[0], foot)]
    across, up = (max(axis) - min(axis) for axis in zip(*points, strict=True))
    height = math.ceil(min(220, 470 * up / across))
    drawing = Drawing(Text("Section through the screen, to scale"), height=height + 100)
    view = _View.fitting(drawing, (45, 28, 470, max(height, 1)), points)
    view.line((source[0], foot), (receiver[0], foot), stroke=GRID, stroke_width=2)
    view.line((edge[0], foot), edge, stroke_width=4)
    run, rise = edge[0] - source[0], edge[1] - source[1]
    if run:
        room = (foot + up - edge[1] + 20 / view.scale) if rise > 0 else foot - edge[1]
        share = min((receiver[0] - edge[0]) / run, room / rise if rise else math.inf)
        view.line(edge, (edge[0] + share * run, edge[1] + share * rise), **_SHADOW)
    view.line(source, receiver, **_DIRECT)
    view.line(source, edge, receiver, **_DIFFRACTED)
    for point, name, fill in (
        (source, Text("Sound source"), INK),
        (receiver, Text("Receiver"), "#fff"),
    ):
        view.dot(point, fill)
        view.label((point[0], foot), name, (0, 17), "middle")
    view.ruler((14, drawing.height - 32))
    _legend(drawing, _LEGEND[:3])
    return drawing.svg()


def _legend(drawing: Drawing, entries: Sequence[tuple[Text, Style]]) -> None:
    x, y = 14.0, drawing.height - 8
    for name, style in entries:
        drawing.line([(x, y - 4), (x + 26, y - 4)], **style)
        drawing.text((x + 31, y), name)
        x += 50 + 6.2 * len(plain(name))
