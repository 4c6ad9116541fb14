"""Placing a model on the map by two pairs of points."""

import math

import numpy as np

from acoustics.core.text import Text
from worksheets.exchange.ifc.building import Placement, Point
from worksheets.exchange.points.matching import FARTHEST_OUT, Wall
from worksheets.exchange.points.reading import FacadePoints
from worksheets.exchange.spreadsheets.files.tables import Unreadable
from worksheets.presentation.drawings.plans.turning import turned

_MOST_STRETCH = 0.05
# In metres: how far off a click may be, and how alike the points' distances are in a good fit.
_MOST_SHIFT, _EVEN = 2.0, 0.15
_MOST_FITTED, _FEWEST_FITTED, _ROUNDS = 400, 6, 8


def by_two_pairs(
    model: tuple[Point, Point], chart: tuple[Point, Point], height: float
) -> Placement:
    """The placement that lays two points of the model on two points of the map."""
    in_model, on_map = math.dist(*model), math.dist(*chart)
    if min(in_model, on_map) < 1:
        raise Unreadable(Text("Choose two points that are further apart."))
    if abs(in_model - on_map) > max(_MOST_STRETCH * in_model, FARTHEST_OUT):
        raise Unreadable(
            Text(
                "The two points are {model} m apart in the model, but {map} m on the map. "
                "Choose them again.",
                model=round(in_model, 1),
                map=round(on_map, 1),
            )
        )
    rotation = (_heading(*chart) - _heading(*model) + 180) % 360 - 180
    return _through(_middle(*model), _middle(*chart), height, rotation)


def settled(rough: Placement, walls: list[Wall], found: FacadePoints) -> Placement:
    """Nudged until the points stand equally far from the walls, as a noise map puts them.

    A click is a few decimetres off, which is enough to put a row of points inside the building.
    `rough` stays where no such fit is near.
    """
    lines = {(*one.start, *one.end, one.thickness) for wall in walls for one in wall.stretches}
    stretches = np.array(sorted(line for line in lines if line[:2] != line[2:4])).reshape(-1, 5)
    if not len(stretches):
        return rough
    low, high = stretches[:, :2].min(axis=0), stretches[:, :2].max(axis=0)
    centre, radius = tuple((low + high) / 2), math.dist(low, high) / 2 + 2 * FARTHEST_OUT
    spots = dict.fromkeys((point.x, point.y) for point in found.points)
    near = [spot for spot in spots if math.dist(rough.in_model(spot), centre) < radius]
    near = near[:: len(near) // _MOST_FITTED + 1]
    placement, spread = rough, math.inf
    for _ in range(_ROUNDS if near else 0):
        at, normals, out = _nearest_walls(np.array(list(map(placement.in_model, near))), stretches)
        if len(out) < _FEWEST_FITTED:
            return rough
        misfit = abs(out - np.median(out))
        spread = float(np.median(misfit))
        arms = (at - centre) / radius
        levers = arms[:, 0] * normals[:, 1] - arms[:, 1] * normals[:, 0]
        # Points at another wall weigh little, and what the points leave open stays as clicked.
        weights = 1 / (1 + misfit / (3 * spread + _EVEN)) ** 2
        terms = np.column_stack([normals, levers, -np.ones(len(out))]) * weights[:, None]
        rows = np.vstack([terms, 0.1 * np.eye(3, 4)])
        x, y, angle, _ = np.linalg.lstsq(rows, np.append(-out * weights, [0, 0, 0]))[0].tolist()
        there = placement.on_map((centre[0] - x, centre[1] - y))
        rotation = placement.rotation - math.degrees(angle / radius)
        placement = _through(centre, there, rough.height, rotation)
    moves = (math.dist(rough.on_map(end), placement.on_map(end)) for end in (low, high))
    return placement if spread < _EVEN and max(moves) < 2 * _MOST_SHIFT else rough


def _nearest_walls(spots: np.ndarray, stretches: np.ndarray) -> tuple[np.ndarray, ...]:
    """The spots that are at a wall, its normal, and how far outside it they are."""
    spans = stretches[:, 2:4] - stretches[:, :2]
    lengths = np.hypot(*spans.T)
    directions = spans / lengths[:, None]
    normals = directions[:, ::-1] * [1, -1]
    offsets = spots[:, None, :] - stretches[:, :2]
    along, out = (offsets * directions).sum(2), (offsets * normals).sum(2) - stretches[:, 4]
    is_before = (along >= 0) & (along <= lengths) & (out > -_MOST_SHIFT)
    distances = np.where(is_before & (out < FARTHEST_OUT + _MOST_SHIFT), abs(out), np.inf)
    some = np.flatnonzero(np.isfinite(distances.min(axis=1)))
    nearest = distances.argmin(axis=1)[some]
    return spots[some], normals[nearest], out[some, nearest]


def _through(in_model: Point, on_map: Point, height: float, rotation: float) -> Placement:
    x, y = turned(in_model, rotation)
    return Placement(float(on_map[0] - x), float(on_map[1] - y), height, rotation)


def _heading(start: Point, end: Point) -> float:
    return math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))


def _middle(start: Point, end: Point) -> Point:
    return (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
