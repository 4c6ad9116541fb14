"""Grouping a building's windows, or its vents, into a few sound classes at the least cost.

A class is an index into a list of prices that rise with the insulation. A room has one position
for each facade, and may pass in several ways: a corner room can trade one facade against the
other. The search is a branch and bound over the sets of classes, so the answer is exact.
"""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

Way = tuple[int, ...]
# The price of a class above the best one chosen. Finite, since it is multiplied by zero weights.
_UNAVAILABLE = 1e60
_BEYOND_ANY_COST = 1e40
_TIE = 1 - 1e-12


@dataclass(frozen=True)
class Demand:
    """A room: each position's weight (m² or a count, over 0), and its least ways to pass."""

    weights: tuple[float, ...]
    ways: tuple[Way, ...]


def least_ways(passes: Callable[[Way], bool], positions: int, classes: int) -> tuple[Way, ...]:
    """Every way to pass in which no position can go down a class; none if nothing passes.

    `passes` must stay true when a position goes up a class.
    """
    best = (classes - 1,) * positions
    if not passes(best):
        return ()

    def lowest(head: Way, tail: Way, start: int = 0) -> int:
        return bisect_left(range(classes), True, start, key=lambda one: passes((*head, one, *tail)))

    floors = tuple(lowest(best[:at], best[at + 1 :]) for at in range(positions))

    def tails(head: Way) -> list[Way]:
        at = len(head)
        first = lowest(head, best[at + 1 :], floors[at]) if head else floors[0]
        if at == positions - 1:
            return [(first,)]
        found: list[Way] = []
        before: set[Way] = set()
        for one in range(first, classes):
            now = tails((*head, one))
            found += [(one, *tail) for tail in now if tail not in before]
            if now == [floors[at + 1 :]]:
                break
            before = set(now)
        return found

    return tuple(tails(()))


def cheapest_way(demand: Demand, prices: Sequence[float], chosen: Sequence[int]) -> Way:
    """The room's classes among those `chosen`, which are in rising order and must suffice."""
    reached = (
        tuple(chosen[bisect_left(chosen, need)] for need in way)
        for way in demand.ways
        if max(way) <= chosen[-1]
    )
    return min(reached, key=lambda way: (round(cost_of(demand, prices, way), 9), way))


def cost_of(demand: Demand, prices: Sequence[float], way: Way) -> float:
    return sum(weight * prices[one] for weight, one in zip(demand.weights, way, strict=True))


def assign(demands: Sequence[Demand], prices: Sequence[float], most: int) -> list[Way]:
    """Each room's classes, `most` different ones in all, with the least Σ weight · price."""
    if any(low > high for low, high in pairwise(prices)):
        raise ValueError("Prices must not fall with the class.")
    if not demands:
        return []
    chosen = _Search(demands, prices, most).run()
    return [cheapest_way(demand, prices, chosen) for demand in demands]


class _Search:
    """Chooses classes from the top down. Only those that some way asks for can be worth having.

    The bound is exact for rooms with one way, by dynamic programming. Rooms with several ways are
    taken to get every class below those chosen so far.
    """

    def __init__(self, demands: Sequence[Demand], prices: Sequence[float], most: int) -> None:
        self.asked = sorted({need for one in demands for way in one.ways for need in way})
        self.prices = np.array([prices[need] for need in self.asked], dtype=float)
        self.most, self.least_cost = most, _BEYOND_ANY_COST
        self.best: list[int] = []
        column = {need: at for at, need in enumerate(self.asked)}
        self.fixed = np.zeros(len(self.asked))
        rows: list[np.ndarray] = []
        self.starts: list[int] = []
        for demand in demands:
            if len(demand.ways) > 1:
                self.starts.append(len(rows))
            for way in demand.ways:
                row = self.fixed
                if len(demand.ways) > 1:
                    rows.append(row := np.zeros(len(self.asked)))
                for weight, need in zip(demand.weights, way, strict=True):
                    row[column[need]] += weight
        self.ways = np.array(rows)
        self.fixed_below = self._fixed_below()

    def run(self) -> list[int]:
        self._descend([], np.full(len(self.asked), _UNAVAILABLE))
        return [self.asked[at] for at in reversed(self.best)]

    def _fixed_below(self) -> list[np.ndarray]:
        """[n][k]: the least cost of the one-way needs up to class k, with k and n lower ones."""
        weights = np.cumsum(self.fixed)
        tables = [self.prices * weights]
        for _ in range(self.most - 1):
            costs = [
                np.min(tables[-1][: at + 1] + price * (weights[at] - weights[: at + 1]))
                for at, price in enumerate(self.prices)
            ]
            tables.append(np.array(costs))
        return tables

    def _descend(self, chosen: list[int], paid: np.ndarray) -> None:
        """`paid` is what each need costs with the classes `chosen`."""
        left = self.most - len(chosen) - 1
        options = np.arange(chosen[-1] if chosen else len(self.asked))
        # One column for each option, and one row for each need.
        covered = np.arange(len(self.asked))[:, None] <= options
        bounds = self.fixed @ np.where(covered, 0, paid[:, None]) + self.fixed_below[left][options]
        if self.starts:
            hoped = self.prices[:, None] if left else self.prices[options]
            costs = self.ways @ np.where(covered, hoped, paid[:, None])
            bounds += np.minimum.reduceat(costs, self.starts).sum(axis=0)
        for option in np.argsort(bounds, kind="stable").tolist():
            if bounds[option] >= self.least_cost * _TIE:
                return
            if left and option:
                now_paid = np.where(covered[:, option], self.prices[option], paid)
                self._descend([*chosen, option], now_paid)
            else:
                self.least_cost, self.best = bounds[option], [*chosen, option]
