"""Finding room for a plan's labels, in pixels from the top left. No two of them overlap."""

import math
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, count, pairwise
from typing import NamedTuple

from worksheets.presentation.drawings.charts import Point

Ring = Sequence[Point]
LINE = 1.15
# In ems, and a little over Source Sans Pro's own.
_WIDTHS = {**dict.fromkeys(" .,:·iIlj'/", 0.33), **dict.fromkeys("mwMWæÆ", 0.88)}
_STEP = 4
# As (outward, along the wall), the nearest first.
_MOVES = sorted(
    ((out, along) for out in range(0, 120, _STEP) for along in range(-40, 41, _STEP)),
    key=lambda move: move[0] + 2.5 * abs(move[1]),
)


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, points: Iterable[Point]) -> "Box":
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @classmethod
    def at(cls, middle: Point, width: float, height: float) -> "Box":
        x, y = middle
        return cls(x - width / 2, y - height / 2, x + width / 2, y + height / 2)

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def middle(self) -> Point:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    @property
    def corners(self) -> list[Point]:
        return [(x, y) for x in (self.left, self.right) for y in (self.top, self.bottom)]

    def meets(self, other: "Box", gap: float = 0) -> bool:
        return (
            self.left < other.right + gap
            and other.left < self.right + gap
            and self.top < other.bottom + gap
            and other.top < self.bottom + gap
        )


class Caption(NamedTuple):
    """A room's label. One that is `upright` is read from the bottom up."""

    lines: list[str]
    size: float
    middle: Point
    upright: bool


def width_of(text: str, size: float) -> float:
    def ems(letter: str) -> float:
        if ord(letter) > 0x24F:
            return 1
        return _WIDTHS.get(letter, 0.68 if letter.isupper() else 0.55)

    return size * sum(map(ems, text))


def is_inside(point: Point, rings: Iterable[Ring]) -> bool:
    return sum(x < point[0] for x in _crossings(rings, 1, point[1])) % 2 == 1


def _crossings(rings: Iterable[Ring], axis: int, level: float) -> Iterator[float]:
    """Where the rings cross the line on which coordinate `axis` is `level`."""
    for ring in rings:
        for start, end in pairwise([*ring, ring[0]]):
            if (start[axis] > level) != (end[axis] > level):
                share = (level - start[axis]) / (end[axis] - start[axis])
                yield start[1 - axis] + share * (end[1 - axis] - start[1 - axis])


class Sheet:
    """`floors` are the rings of each space, which a facade's label must not cover."""

    def __init__(self, floors: Iterable[Sequence[Ring]]) -> None:
        self.boxes: list[Box] = []
        self._floors = [(Box.around(chain(*rings)), rings) for rings in floors if rings]

    def within(
        self, rings: Sequence[Ring], at: Point, mark: str, dwelling: str, name: str
    ) -> Caption | None:
        """As much of a room's name as there is room for."""
        room = _clearing(rings, at)
        for texts in ((dwelling, name), (name,), name.split()[:1], ()):
            for upright, size in ((False, 10.5), (False, 9), (True, 10.5), (True, 9)):
                width, height = (room.height, room.width) if upright else (room.width, room.height)
                lines = list(filter(None, [mark, *_wrapped(texts, width - 3, size)]))
                widest = max((width_of(line, size) for line in lines), default=0)
                needed = widest, len(lines) * LINE * size
                box = Box.at(room.middle, *(needed[::-1] if upright else needed))
                if widest <= width - 3 and needed[1] <= height - 2 and self._take(box, 0):
                    return Caption(lines, size, room.middle, upright)
        return None

    def beside(self, at: Point, outward: Point, width: float, height: float) -> Box:
        """The nearest free place outside a wall."""
        reach = (abs(outward[0]) * width + abs(outward[1]) * height) / 2
        beyond = ((out, 0) for out in count(120, _STEP))
        for out, along in chain(_MOVES, beyond):
            x = at[0] + outward[0] * (reach + out) - outward[1] * along
            y = at[1] + outward[1] * (reach + out) + outward[0] * along
            box = Box.at((x, y), width, height)
            if not self._covers_a_floor(box) and self._take(box, 2):
                break
        return box

    def _take(self, box: Box, gap: float) -> bool:
        if any(box.meets(other, gap) for other in self.boxes):
            return False
        self.boxes.append(box)
        return True

    def _covers_a_floor(self, box: Box) -> bool:
        near = (rings for bounds, rings in self._floors if bounds.meets(box))
        return any(is_inside(at, rings) for rings in near for at in (box.middle, *box.corners))


def _clearing(rings: Sequence[Ring], at: Point) -> Box:
    """From wall to wall through `at`, both ways."""
    spans = []
    for axis in (0, 1):
        walls = list(_crossings(rings, 1 - axis, at[1 - axis]))
        before = max((wall for wall in walls if wall <= at[axis]), default=at[axis])
        spans.append((before, min((wall for wall in walls if wall >= at[axis]), default=at[axis])))
    box = Box(spans[0][0], spans[1][0], spans[0][1], spans[1][1])
    if math.dist(box.middle, at) < 1 or is_inside(box.middle, rings):
        return box
    halves = [min(at[axis] - low, high - at[axis]) for axis, (low, high) in enumerate(spans)]
    return Box.at(at, 2 * halves[0], 2 * halves[1])


def _wrapped(texts: Iterable[str], width: float, size: float) -> list[str]:
    letters = max(1, int(width / (0.55 * size)))
    spaced = (text.replace("/", "/ ") if len(text) > letters else text for text in texts)
    return [
        line for text in spaced for line in textwrap.wrap(text, letters, break_long_words=False)
    ]
