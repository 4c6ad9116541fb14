"""How much of each straight path gets past a balcony's edges, and which way it then comes in.

x runs out from the facade, y along it from the balcony's middle, and z up from its floor. A
receiver may be a mirror image, so a straight path stands for a reflected one. Everything is an
array over paths, in single precision for speed; bands are the last axis.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from acoustics.facade.balcony.geometry import Shape
from acoustics.outdoor.screening import SOUND_SPEED, screening

Array = NDArray[Any]
Place = tuple[Any, Any, Any]
X, Y, Z = range(3)
# The octaves from 125 Hz, and the ends of the widest spectrum. Other bands are interpolated.
# numpy gathers rows of eight much faster than rows of seven.
BANDS = (50, 125, 250, 500, 1000, 2000, 4000, 5000)

# Eq. 3.4 as a share of the power, tabulated in ±√d: smooth there, and within 0.05 dB.
_STEP, _FIRST, _LAST = 0.001, -1.0, 12.0
_ROOTS = np.arange(_FIRST, _LAST, _STEP)
_FRESNEL_NUMBERS = 2 * np.outer(_ROOTS * np.abs(_ROOTS), BANDS) / SOUND_SPEED
_PASSED = (10 ** (-screening(_FRESNEL_NUMBERS) / 10)).astype(np.float32)


class Rays(NamedTuple):
    source: Place
    receiver: Place
    length: Array

    def at(self, share: Array) -> Place:
        """The point `share` of the way from the receiver to the source."""
        x, y, z = (r + share * (s - r) for s, r in zip(self.source, self.receiver, strict=True))
        return x, y, z

    def reaching(self, axis: int, value: Any) -> Array:
        run = self.source[axis] - self.receiver[axis]
        return (value - self.receiver[axis]) / np.where(run == 0, np.float32(1e-9), run)


class Passage(NamedTuple):
    """The share of the power that passes, by band, and the last point before the receiver."""

    share: Array
    entry: Place


def passage(shape: Shape, rays: Rays) -> Passage:
    return _between_walls(shape, rays) if shape.side_walls else _with_open_sides(shape, rays)


def _between_walls(shape: Shape, rays: Rays) -> Passage:
    """The front is a rectangular opening, and each of its edges takes its toll."""
    half, depth = shape.width / 2, shape.depth
    _, along, up = rays.at(rays.reaching(X, depth))
    entry: Place = (depth, along, up)
    sides = []
    for side in (-half, half):
        hidden = along * side > half**2
        detour, point = _round_edge(rays, Z, (depth, side, None))
        sides.append(_passed(detour, hidden))
        entry = _either(hidden, point, entry)
    share = np.multiply(sides[0], sides[1], out=sides[0])
    if not shape.roofed:
        share = 1 - (1 - share) * (1 - _over_walls(shape, rays))
    for height, upwards in _rims(shape):
        hidden = upwards * (up - height) > 0
        detour, point = _round_edge(rays, Y, (depth, None, height))
        share *= _passed(detour, hidden)
        entry = _either(hidden, point, entry)
    return Passage(share, (entry[X], np.clip(entry[Y], -half, half), entry[Z]))


def _over_walls(shape: Shape, rays: Rays) -> Array:
    """Over the top of the side wall on the source's side."""
    side = np.copysign(np.float32(shape.width / 2), rays.source[Y])
    share = rays.reaching(Y, side)
    clear = (share > 0) & (share < 1) & (rays.at(share)[Z] > shape.clear_height)
    span = (np.minimum(rays.receiver[X], 0), shape.depth)
    return _passed(_round_edge(rays, X, (None, side, shape.clear_height), span)[0], ~clear)


def _with_open_sides(shape: Shape, rays: Rays) -> Passage:
    """Parapet and soffit each have a rim of three edges, and sound comes round all three."""
    half, depth = shape.width / 2, shape.depth
    side = np.copysign(np.float32(half), rays.source[Y] - rays.receiver[Y])
    entry = crossing = rays.at(np.minimum(rays.reaching(X, depth), np.abs(rays.reaching(Y, side))))
    along_side = (np.minimum(rays.receiver[X], 0), depth)
    share: Any = np.float32(1)
    for height, upwards in _rims(shape):
        hidden = upwards * (crossing[Z] - height) > 0
        front, on_front = _round_edge(rays, Y, (depth, None, height), (-half, half))
        near, on_near = _round_edge(rays, X, (None, side, height), along_side)
        far, _ = _round_edge(rays, X, (None, -side, height), along_side)
        # Only the nearest edge can be in sight of the path; the others are always a detour.
        stopped = (
            (1 - _passed(np.minimum(front, near), hidden))
            * (1 - _passed(np.maximum(front, near), True))
            * (1 - _passed(far, True))
        )
        share = share * (1 - stopped)
        entry = _either(hidden, _either(front <= near, on_front, on_near), entry)
    return Passage(share, entry)


def _rims(shape: Shape) -> list[tuple[float, int]]:
    """The height of each rim, and whether it hides what is above (+1) or below (−1) it."""
    return [(shape.screen_height, -1), *([(shape.clear_height, 1)] if shape.roofed else [])]


def _round_edge(
    rays: Rays, axis: int, edge: Place, span: tuple[Any, Any] | None = None
) -> tuple[Array, Place]:
    """The detour by the shortest way over an edge along `axis` (eq. 3.7), and where it crosses."""
    first, second = (other for other in (X, Y, Z) if other != axis)
    before, after = (
        (end[first] - edge[first]) ** 2 + (end[second] - edge[second]) ** 2 + 1e-12
        for end in (rays.source, rays.receiver)
    )
    start, end = rays.source[axis], rays.receiver[axis]
    unfolded = np.sqrt(before) + np.sqrt(after)
    along = end + (start - end) * (np.sqrt(after) / unfolded)
    if span:
        along = np.minimum(np.maximum(along, span[0]), span[1])
        length = np.sqrt(before + (start - along) ** 2) + np.sqrt(after + (end - along) ** 2)
    else:
        length = np.sqrt(unfolded**2 + (start - end) ** 2)
    x, y, z = (along if index == axis else edge[index] for index in (X, Y, Z))
    return np.maximum(length - rays.length, 0), (x, y, z)


def _passed(detour: Array, hidden: Any) -> Array:
    per_root = np.where(hidden, np.float32(1 / _STEP), np.float32(-1 / _STEP))
    rows = (np.sqrt(detour) * per_root + (0.5 - _FIRST / _STEP)).astype(np.intp)
    return _PASSED.take(rows, axis=0, mode="clip")


def _either(condition: Array, this: Place, that: Place) -> Place:
    x, y, z = (
        one if one is other else np.where(condition, one, other)
        for one, other in zip(this, that, strict=True)
    )
    return x, y, z
