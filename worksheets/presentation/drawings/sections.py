"""Sections through the booklet's walls and floors, drawn from their lists of layers."""

from typing import Any

from django.utils.safestring import SafeString

from acoustics.catalogue.steinull_constructions import Floor, Layer, Wall
from acoustics.core.text import Text
from worksheets.presentation.drawings.charts import ACCENT, INK, MUTED, TINT, Drawing

_SCALE = 0.45
_LEFT, _TOP = 4.0, 6.0
_CENTRES, _TIMBER = 600, 45


class _Section(Drawing):
    """Takes millimetres from the top left of the construction."""

    def __init__(self, title: Text, length: int, depth: int) -> None:
        super().__init__(title, height=round(depth * _SCALE + 2 * _TOP))
        self.length = length

    def at(self, x: float, y: float) -> tuple[float, float]:
        return _LEFT + x * _SCALE, _TOP + y * _SCALE

    def box(self, x: float, y: float, width: float, depth: float, fill: str, **style: Any) -> None:
        left, top = self.at(x, y)
        size: dict[str, Any] = {"width": width * _SCALE, "height": depth * _SCALE}
        self.shape("rect", x=left, y=top, **size, fill=fill, **{"stroke": INK, **style})

    def board(self, y: float, depth: float, fill: str = "#b9c2c7") -> None:
        self.box(0, y, self.length, depth, fill, stroke_width=0.7)

    def wool(self, y: float, depth: float) -> None:
        self.box(0, y, self.length, depth, TINT, stroke="none")
        folds = range(0, self.length + 1, 20)
        points = [self.at(x, y + 2 + (depth - 4) * (turn % 2)) for turn, x in enumerate(folds)]
        self.line(points, ACCENT, stroke_width=0.6)

    def timber(self, x: float, y: float, depth: float) -> None:
        self.box(x, y, _TIMBER, depth, "white")
        for start, end in ((x, x + _TIMBER), (x + _TIMBER, x)):
            self.line([self.at(start, y), self.at(end, y + depth)], MUTED, stroke_width=0.7)

    def steel(self, x: float, y: float, depth: float) -> None:
        corners = [(x + 35, y + 3), (x, y + 3), (x, y + depth - 3), (x + 35, y + depth - 3)]
        self.line([self.at(*corner) for corner in corners], stroke_width=2)


def wall_section(name: str, wall: Wall) -> SafeString:
    """A horizontal section. Two frames are drawn apart, at a gap that the booklet does not give."""
    leaf = wall.boards * wall.board
    cavity = wall.cavity + (20 if wall.is_steel else 0)
    title = Text("Section through wall type {name}", name=name)
    section = _Section(title, 1030, 2 * leaf + cavity)
    layer = min(wall.wool[0], cavity / len(wall.wool)) if wall.wool else 0
    for y in (leaf, leaf + cavity - layer)[: len(wall.wool)]:
        section.wool(y, layer)
    far = leaf + cavity - wall.stud
    for x in (60, 60 + _CENTRES):
        if wall.is_steel:
            section.steel(x + 150, leaf, wall.stud)
            section.steel(x + 150, far, wall.stud)
        elif wall.frame == "staggered":
            section.timber(x, leaf, wall.stud)
            section.timber(x + _CENTRES / 2, far, wall.stud)
        else:
            section.timber(x + 150, leaf, wall.stud)
    for index in range(wall.boards):
        section.board(index * wall.board, wall.board)
        section.board(leaf + cavity + index * wall.board, wall.board)
    total = 2 * leaf + wall.cavity
    edge, bottom = section.at(section.length + 20, 2 * leaf + cavity)
    section.line([(edge - 3, _TOP), (edge, _TOP), (edge, bottom), (edge - 3, bottom)], MUTED)
    thickness = f"{'≥ ' if wall.is_steel else ''}{total} mm"
    section.text((edge + 5, (_TOP + bottom) / 2 + 4), thickness)
    return section.svg()


def floor_section(floor: Floor) -> SafeString:
    """A vertical section across the joists, whose spacing the booklet does not give."""
    depths = [_depth(layer) for layer in floor.layers]
    section = _Section(
        Text("Section through the floor: {name}", name=floor.name), 1060, sum(depths)
    )
    y = 0
    for layer, depth in zip(floor.layers, depths, strict=True):
        _draw_layer(section, layer, y, depth)
        y += depth
    return section.svg()


def _depth(layer: Layer) -> int:
    # Separate ceiling joists stand between the floor's own, and reach a little below them.
    return 30 if layer.material == "ceiling-joist" else layer.thickness


def _draw_layer(section: _Section, layer: Layer, y: int, depth: int) -> None:
    joists = (110, 110 + _CENTRES)
    match layer.material:
        case "covering":
            section.board(y, depth, INK)
        case "board":
            section.board(y, depth)
        case "wool":
            section.wool(y, depth)
        case "slats":
            for x in range(0, section.length - 69, 99):
                section.box(x, y, 70, depth, "white")
        case "joist":
            section.wool(y + depth - layer.wool, layer.wool)
            for x in joists:
                section.timber(x, y, depth)
        case "hanger":
            section.box(0, y + 8, section.length, depth - 8, "white")
            section.line(
                [section.at(joists[0], y - 40), section.at(joists[0], y + 8)], stroke_width=3
            )
        case "ceiling-joist":
            for x in joists:
                section.timber(x + 200, y + depth - layer.thickness, layer.thickness)
