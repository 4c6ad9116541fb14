"""A storey: its rooms by verdict, its facades by level or zone, and what each must be built of."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from django.utils.safestring import SafeString

from acoustics.core.text import Symbols, Text, Wording
from acoustics.rules.verdicts import Verdict
from worksheets.presentation.drawings.charts import ACCENT, INK, MUTED, Point, nice_ticks
from worksheets.presentation.drawings.plans.canvas import Canvas, View
from worksheets.presentation.drawings.plans.contents import (
    Plan,
    PlanFacade,
    PlanRoom,
    Stroke,
)
from worksheets.presentation.drawings.plans.labels import LINE, Box, Caption, Sheet, width_of
from worksheets.presentation.drawings.plans.turning import turned
from worksheets.presentation.wording import plain

WIDTH = 700
_FRAME = Box(58, 0, WIDTH - 58, 470)
_PICTURE_FRAME = Box(10, 0, WIDTH - 10, 620)
# In pixels a metre. Below the least, a small bedroom cannot hold its name.
_LARGEST_SCALE, _LEAST_SHRUNK = 30, 16
# With its caption, a plan of this height fills half a page.
_HALF_A_PAGE = 435
# The worse the darker, and each with the mark that it has on every page.
_VERDICTS = {
    Verdict.FAIL: ("#e39a90", "▲"),
    Verdict.UNPROVEN: ("#f5d98c", "◆"),
    Verdict.INCOMPLETE: ("#ffffff", "□"),
    Verdict.PASS: ("#e4f3e8", "✓"),
    Verdict.NO_LIMIT: ("#f1f3f4", "–"),
}
_USED, _OTHER, _BUILT = "#cfe3ea", "#f1f3f4", "#4b565b"
_SIZE, _BAND, _ROW = 10.5, 8, 17


def drawn(plan: Plan, takes_clicks: bool = False) -> SafeString:
    return _canvas(plan, _view(plan), takes_clicks).svg()


def printed(plan: Plan) -> SafeString:
    """Two to a page, if it can still be read at that size."""
    view = _view(plan)
    canvas = _canvas(plan, view)
    if canvas.height > _HALF_A_PAGE and not plan.backdrop:
        height = Box.around(map(view, plan.extent)).height
        scale = view.scale * (1 - (canvas.height - _HALF_A_PAGE) / max(height, 1))
        if scale >= _LEAST_SHRUNK:
            canvas = _canvas(plan, View(scale, plan.turn))
    return canvas.svg()


def _view(plan: Plan) -> View:
    view = View.fitting(plan.extent, _PICTURE_FRAME if plan.backdrop else _FRAME, plan.turn)
    is_too_large = not plan.backdrop and view.scale > _LARGEST_SCALE
    return View(_LARGEST_SCALE, plan.turn) if is_too_large else view


def _canvas(plan: Plan, view: View, takes_clicks: bool = False) -> Canvas:
    floors = [view.rings(room.rings) for room in plan.rooms]
    sheet = Sheet([*floors, *([ring] for ring in view.rings(plan.others))])
    captions = [
        sheet.within(rings, view(room.at), _look(room)[1], room.dwelling, room.name)
        for room, rings in zip(plan.rooms, floors, strict=True)
    ]
    extent = Box.around(map(view, plan.extent))
    labels = [_Label(facade, view, sheet, extent.middle) for facade in plan.facades]
    corners = (corner for box in (extent, *sheet.boxes) for corner in box.corners)
    whole = Box.around([*corners, *map(view, plan.dots)])
    width, height = max(WIDTH, math.ceil(whole.width + 8)), math.ceil(whole.height + 28)
    canvas = Canvas(plan.title, width, height)
    with canvas.moved(round(width / 2 - whole.middle[0]), round(12 - whole.top)):
        if plan.backdrop:
            size: dict[str, Any] = {"width": extent.width, "height": extent.height}
            canvas.shape("image", href=plan.backdrop.address, x=extent.left, y=extent.top, **size)
        canvas.outline(view.rings(plan.built), fill=_BUILT)
        canvas.outline(view.rings(plan.others), fill=_OTHER, stroke=_BUILT, stroke_width=0.6)
        for room, rings, caption in zip(plan.rooms, floors, captions, strict=True):
            if rings:
                with canvas.linked(room.link, room.summary):
                    canvas.outline(rings, fill=_look(room)[0], stroke=_BUILT, stroke_width=0.6)
                    if caption:
                        _caption(canvas, caption)
        for label in labels:
            label.draw_wall(canvas)
        for x, y in map(view, plan.dots):
            canvas.shape("circle", cx=x, cy=y, r=2, fill="#fff", stroke=INK)
        for label in labels:
            label.draw(canvas)
        if takes_clicks:
            canvas.target("drawing", view, extent)
    _legend(canvas, plan, view)
    return canvas


def _look(room: PlanRoom) -> tuple[str, str]:
    return _VERDICTS[room.verdict] if room.verdict else (_USED, "")


def _caption(canvas: Canvas, caption: Caption) -> None:
    (x, y), step = caption.middle, LINE * caption.size
    turn = {"transform": f"rotate(-90 {x:.1f} {y:.1f})"} if caption.upright else {}
    for index, line in enumerate(caption.lines):
        down = (index - len(caption.lines) / 2 + 0.78) * step
        canvas.text((x, y + down), line, "middle", font_size=caption.size, **turn)


class _Label:
    """A facade's band along its wall, and its label outside that."""

    def __init__(self, facade: PlanFacade, view: View, sheet: Sheet, centre: Point) -> None:
        self.facade, self.view = facade, view
        room = facade.room
        # On a drawing no room is filled in, so the label says whose it is.
        whose = [] if room.rings else [room.dwelling, f"{_look(room)[1]} {room.name[:18]}"]
        self.lines = [(text, 400, INK) for text in whose if text]
        self.lines += [(text, 600, INK) for text in facade.requirements]
        self.lines += [(facade.level, 400, MUTED)] if facade.level else []
        self.box: Box | None = None
        if self.lines and (facade.walls or facade.openings):
            self.foot, outward = self._foot(centre)
            width = max(width_of(text, _SIZE) for text, _, _ in self.lines) + 4
            self.box = sheet.beside(self.foot, outward, width, len(self.lines) * LINE * _SIZE + 3)

    def _outside(self, distance: float) -> Iterator[tuple[Point, Point, Point]]:
        """Each wall's ends `distance` pixels off its outer face, and the way out."""
        for wall in self.facade.walls:
            start, end = self.view(wall.start), self.view(wall.end)
            if length := math.dist(start, end):
                x, y = (start[1] - end[1]) / length, (end[0] - start[0]) / length
                off = distance + wall.thickness * self.view.scale
                first, last = ((at[0] + off * x, at[1] + off * y) for at in (start, end))
                yield first, last, (x, y)

    def _foot(self, centre: Point) -> tuple[Point, Point]:
        if walls := list(self._outside(_BAND + 2)):
            start, end, outward = max(walls, key=lambda wall: math.dist(wall[0], wall[1]))
            return Box.around([start, end]).middle, outward
        # A roof window is in no wall.
        ends = self.facade.openings[0] if self.facade.openings else [self.facade.walls[0].start]
        foot = Box.around(map(self.view, ends)).middle
        return foot, (0, 1 if foot[1] > centre[1] else -1)

    def draw_wall(self, canvas: Canvas) -> None:
        if stroke := self.facade.stroke:
            for start, end, _ in self._outside(1.5 + stroke.width / 2):
                _band(canvas, stroke, start, end)
        walls = list(self._outside(0))
        depth = max((wall.thickness for wall in self.facade.walls), default=0) * self.view.scale
        x, y = (depth / 2 * way for way in walls[0][2]) if walls else (0, 0)
        for ends in self.facade.openings:
            start, end = ((at[0] + x, at[1] + y) for at in map(self.view, ends))
            _opening(canvas, start, end, min(max(depth, 3.5), 7))
        if box := self.box:
            near = (
                min(max(self.foot[0], box.left), box.right),
                min(max(self.foot[1], box.top), box.bottom),
            )
            if math.dist(near, self.foot) > 3:
                canvas.line([self.foot, near], INK, stroke_width=0.7)

    def draw(self, canvas: Canvas) -> None:
        if (box := self.box) is None:
            return
        room = self.facade.room
        look = {"fill": "#fff"} if room.rings else {"fill": _look(room)[0], "stroke": _BUILT}
        with canvas.linked("" if room.rings else room.link, room.summary):
            canvas.shape("rect", x=box.left, y=box.top, width=box.width, height=box.height, **look)
            for index, (text, weight, ink) in enumerate(self.lines):
                at = box.middle[0], box.top + 1.5 + (index + 0.78) * LINE * _SIZE
                ink = ink if room.rings else INK
                canvas.text(at, text, "middle", font_size=_SIZE, font_weight=weight, fill=ink)


def _band(canvas: Canvas, stroke: Stroke, start: Point, end: Point) -> None:
    style = {"stroke_width": stroke.width, "stroke_dasharray": stroke.dashes}
    canvas.line([start, end], stroke.colour, **style)


def _opening(canvas: Canvas, start: Point, end: Point, depth: float) -> None:
    canvas.line([start, end], ACCENT, stroke_width=depth)
    canvas.line([start, end], "#fff", stroke_width=depth - 1.4)


def _legend(canvas: Canvas, plan: Plan, view: View) -> None:
    """Under the plan, which it makes taller."""
    x, y = 4.0, canvas.height + 4.0
    for draw, sample, wording in _entries(canvas, plan, view):
        width = sample + 4 + width_of(plain(wording), _SIZE)
        if x + width > canvas.width:
            x, y = 4, y + _ROW
        draw((x, y), (x + sample, y))
        canvas.text((x + sample + 4, y + 3.5), wording, font_size=_SIZE)
        x += width + 8
    canvas.height = math.ceil(y + 11)


def _entries(
    canvas: Canvas, plan: Plan, view: View
) -> Iterator[tuple[Callable[[Point, Point], None], float, Wording]]:
    def swatch(fill: str, mark: str, start: Point, end: Point) -> None:
        size: dict[str, Any] = {"width": end[0] - start[0], "height": 13, "stroke_width": 0.6}
        canvas.shape("rect", x=start[0], y=start[1] - 6.5, fill=fill, stroke=_BUILT, **size)
        canvas.text((start[0] + 9, start[1] + 3.3), mark, "middle", font_size=9)

    def bar(start: Point, end: Point) -> None:
        canvas.line([(start[0], start[1] - 4), start, end, (end[0], end[1] - 4)])

    def dot(start: Point, end: Point) -> None:
        canvas.shape("circle", cx=start[0] + 2, cy=start[1], r=2, fill="#fff", stroke=INK)

    def arrow(start: Point, end: Point) -> None:
        tips = (turned(at, plan.turn - (plan.north or 0)) for at in _ARROW)
        canvas.area([(start[0] + 9 + x, start[1] - y) for x, y in tips], INK)

    verdicts = {room.verdict for room in plan.rooms}
    for verdict, look in _VERDICTS.items():
        if verdict in verdicts:
            yield partial(swatch, *look), 18, verdict.label
    if None in verdicts:
        yield partial(swatch, _USED, ""), 18, Text("Room")
    if plan.others:
        yield partial(swatch, _OTHER, ""), 18, Text("Not assessed")
    if any(facade.openings for facade in plan.facades):
        yield partial(_opening, canvas, depth=5), 18, Text("Window or door")
    strokes = {facade.stroke for facade in plan.facades if facade.walls}
    for stroke, wording in plan.strokes.items():
        if stroke in strokes:
            yield partial(_band, canvas, stroke), 18, wording
    if plan.dots:
        yield dot, 4, Text("Facade point")
    if plan.metres_per_unit:
        pixels = view.scale / plan.metres_per_unit
        metres = nice_ticks(0, 40 / pixels, 1)[-1]
        yield bar, metres * pixels, Symbols("{metres} m", metres=metres)
    if plan.north is not None:
        yield arrow, 18, Text("North")


_ARROW = ((0, 9), (4.5, -7), (0, -3.5), (-4.5, -7))
