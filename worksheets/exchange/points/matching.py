"""Which points stand in front of which facade."""

import math
from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np

from worksheets.exchange.ifc.building import Model, Placement, Stretch
from worksheets.exchange.ifc.table import FrontLevels
from worksheets.exchange.points.reading import FacadePoints

# Metres from the wall's outer face. Noise maps put their points 0.1 to 2 m out.
FARTHEST_OUT = 4.0
FARTHEST_ALONG = 15.0
# A point in front of a partition belongs to the rooms on both sides.
_BESIDE = 0.2
_ONE_PLANE = 0.6
_SLAB = 0.3


@dataclass
class Wall:
    """A facade as the points see it, between its room's lowest and highest height."""

    key: tuple[str, int]
    bottom: float
    top: float
    stretches: list[Stretch]


@dataclass
class Matches:
    """`borrowed` are the fronts with no point of their own, which took the nearest on the wall."""

    levels: FrontLevels = field(default_factory=dict)
    borrowed: set[tuple[str, int]] = field(default_factory=set)
    used: set[int] = field(default_factory=set)


@dataclass
class _Sight:
    """The points that are before a stretch's plane: how far out, and how far past its ends."""

    key: tuple[str, int]
    normal: np.ndarray
    points: np.ndarray
    out: np.ndarray
    past: np.ndarray


def walls_of(model: Model) -> list[Wall]:
    """Each under its space's id and its place among that space's fronts."""
    return [
        Wall((space.guid, index), space.bottom, space.top, front.stretches)
        for space in model.spaces
        for index, front in enumerate(space.fronts)
    ]


def match(walls: list[Wall], found: FacadePoints, placement: Placement) -> Matches:
    """Each column's highest in front of a facade at its storey, or the nearest on its wall."""
    spots = np.array(
        [(*placement.in_model((p.x, p.y)), p.z - placement.height) for p in found.points]
    )
    sights = [
        _sight(wall.key, stretch, spots, at_height)
        for wall in walls
        if len(at_height := _at_height_of(wall, spots))
        for stretch in wall.stretches
        if stretch.start != stretch.end
    ]
    # At an inward corner a point is before two walls. It belongs to the one that it is nearer.
    nearest = np.full(len(spots), np.inf)
    for sight in sights:
        before = sight.past <= _BESIDE
        np.minimum.at(nearest, sight.points[before], sight.out[before])
    direct: dict[tuple[str, int], list[int]] = defaultdict(list)
    along: dict[tuple[str, int], list[tuple[float, int]]] = defaultdict(list)
    # Where no room lies behind a point, the usual distance says whether it is this wall's.
    usual = float(np.median(nearest[np.isfinite(nearest)])) if np.isfinite(nearest).any() else None
    facing = np.zeros((len(spots), 2))
    for sight in sights:
        facing[sight.points[(sight.past <= _BESIDE) & (sight.out <= nearest[sight.points])]] = (
            sight.normal
        )
    stray = np.flatnonzero(np.isinf(nearest))
    facing[stray] = _facing_at_any_height(walls, spots, stray)
    for sight in sights:
        own = nearest[sight.points]
        is_direct = (sight.past <= _BESIDE) & (sight.out <= own + _BESIDE)
        direct[sight.key] += sight.points[is_direct].tolist()
        on_wall = abs(sight.out - own) < _ONE_PLANE
        on_wall |= np.isinf(own) & (True if usual is None else abs(sight.out - usual) < _ONE_PLANE)
        on_wall &= (facing[sight.points] @ sight.normal > 0.9) | ~facing[sight.points].any(axis=1)
        along[sight.key] += zip(sight.past[on_wall], sight.points[on_wall].tolist(), strict=True)

    matches = Matches()
    for key, indexes in direct.items():
        levels = {}
        for column in found.columns:
            taken = [index for index in indexes if column in found.points[index].levels]
            beside = [pair for pair in along[key] if column in found.points[pair[1]].levels]
            if not taken and beside:
                least = min(beside)[0]
                taken = [index for past, index in beside if past <= least + 0.01]
                matches.borrowed.add(key)
            if taken:
                levels[column] = max(found.points[index].levels[column] for index in taken)
                matches.used.update(taken)
        if levels:
            matches.levels[key] = levels
    return matches


def _facing_at_any_height(walls: list[Wall], spots: np.ndarray, some: np.ndarray) -> np.ndarray:
    """For points with no room behind them: the way that the wall over or under them faces."""
    facing, nearest = np.zeros((len(spots), 2)), np.full(len(spots), np.inf)
    stretches = (each for wall in walls for each in wall.stretches if each.start != each.end)
    for stretch in stretches if len(some) else ():
        sight = _sight(("", 0), stretch, spots, some)
        nearer = (sight.past <= _BESIDE) & (sight.out < nearest[sight.points])
        nearest[sight.points[nearer]], facing[sight.points[nearer]] = (
            sight.out[nearer],
            sight.normal,
        )
    return facing[some]


def _at_height_of(wall: Wall, spots: np.ndarray) -> np.ndarray:
    return np.flatnonzero((spots[:, 2] >= wall.bottom) & (spots[:, 2] < wall.top + _SLAB - 0.01))


def _sight(key: tuple[str, int], stretch: Stretch, spots: np.ndarray, some: np.ndarray) -> _Sight:
    length = math.dist(stretch.start, stretch.end)
    direction = np.subtract(stretch.end, stretch.start) / length
    normal = np.array([direction[1], -direction[0]])
    offsets = spots[some, :2] - stretch.start
    along, out = offsets @ direction, offsets @ normal - stretch.thickness
    past = np.maximum(0, np.maximum(-along, along - length))
    # The map's outline of a building may lie a little inside the model's.
    seen = (out > -stretch.thickness / 2) & (out <= FARTHEST_OUT) & (past <= FARTHEST_ALONG)
    return _Sight(key, normal, some[seen], out[seen], past[seen])
