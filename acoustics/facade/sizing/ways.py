"""The ways in which one room can pass, when its elements come in a few ratings.

A corner room can trade one facade against the other, and any room its windows against its vents.
"""

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from acoustics.core.decibels import power
from acoustics.facade.sizing.problem import SizingProblem

# One row for each way, with an index into each position's ratings.
Ways = NDArray[np.intp]
# (a, b): position a must be at least as good as position b.
Ranking = tuple[tuple[int, int], ...]
# Four facades with 24 ratings each are within it.
MOST_COMBINATIONS = 400_000


class Position(NamedTuple):
    """Elements, by key, that all get the same one of `ratings`. These are in dB, and rise."""

    keys: Sequence[str]
    ratings: tuple[float, ...]


def least_ways(
    problem: SizingProblem | None,
    positions: Sequence[Position],
    ranking: Ranking = (),
    held: Mapping[str, float] | None = None,
    headroom: float = 0.0,
) -> Ways:
    """Every way to pass in which no position can be weaker; no rows if nothing passes.

    Other elements have the ratings in `held`, or stay as they are. The room must still pass with
    all outdoor levels `headroom` dB higher. With no `problem`, it has no limit to meet.
    """
    grid = _grid(tuple(position.ratings for position in positions), ranking)
    if problem is None:
        return _lowest(grid.ranked)
    keys = [key for position in positions for key in position.keys]
    rest = problem.total({**(held or {}), **dict.fromkeys(keys, math.inf)})
    if rest is None:
        raise ValueError("The room lacks an input.")
    unrated = np.zeros((len(rest), len(positions)))
    for column, position in enumerate(positions):
        for key in position.keys:
            unrated[:, column] += problem.open.get(key) or 0.0
    totals = np.array(rest)[:, None] + unrated @ grid.shares
    passing = np.zeros(grid.ranked.shape, dtype=bool)
    passing[grid.ranked] = problem.allows_each(totals * power(headroom))
    return _lowest(passing)


class _Grid(NamedTuple):
    """Which combinations keep the ranking, and what each position lets through in those."""

    ranked: NDArray[np.bool_]
    shares: NDArray[np.float64]


@lru_cache(maxsize=32)
def _grid(ratings: tuple[tuple[float, ...], ...], ranking: Ranking) -> _Grid:
    axes = np.meshgrid(*ratings, indexing="ij", copy=False)
    ranked = np.full(axes[0].shape, True)
    for better, worse in ranking:
        ranked &= axes[better] >= axes[worse]
    return _Grid(ranked, np.array([10 ** (-axis[ranked] / 10) for axis in axes]))


def _lowest(passing: NDArray[np.bool_]) -> Ways:
    """The true cells that have no other true cell at or below them on every axis."""
    if passing.ndim == 1:
        return np.flatnonzero(passing)[:1, None]
    reached = passing
    for axis in range(passing.ndim):
        reached = np.logical_or.accumulate(reached, axis)
    lowest = passing.copy()
    for axis in range(passing.ndim):
        lowest.swapaxes(0, axis)[1:] &= ~reached.swapaxes(0, axis)[:-1]
    return np.argwhere(lowest)
