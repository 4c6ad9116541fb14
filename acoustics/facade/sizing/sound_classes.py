"""Choosing a building's few sound classes at the least cost.

Each kind of item (windows, vents) has its own grades on offer, and may use some number of them as
classes. Swapping one class at a time gives a good choice, and a branch and bound over the sets of
classes then finds the best. Its time limit is counted in steps and not by the clock, so that a
building gets the same answer on every machine.
"""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from acoustics.facade.sizing.demands import Cluster, Demand, clusters, simplified

Costs = NDArray[np.float64]
# The price of a grade above the best class. Finite, since it is multiplied by zero weights.
_UNAVAILABLE = 1e60
_BEYOND_ANY_COST = 1e40
_LEAST_WEIGHT = 1e-6
_TIE = 1 - 1e-12
# About what one step takes, and each figure that it works out.
_SECONDS_A_STEP, _SECONDS_A_FIGURE = 4e-5, 1e-8


class Range(NamedTuple):
    """The `prices` of one kind's grades, from the weakest, and how many may be used."""

    prices: Sequence[float]
    most: int


class Item(NamedTuple):
    """`kind` is an index into the ranges. `weight` is what a price is multiplied by."""

    kind: int
    weight: float


class Assignment(NamedTuple):
    """A grade for each item. No choice costs less than `bound`, which is `total` once proven."""

    grades: list[int]
    total: float
    bound: float


def assign(
    items: Sequence[Item], demands: Sequence[Demand], ranges: Sequence[Range], seconds: float
) -> Assignment:
    """The grades with the least Σ weight · price that meet every demand, or the best in time."""
    if any(low > high for offered in ranges for low, high in pairwise(offered.prices)):
        raise ValueError("Prices must not fall with the class.")
    return _Search(items, demands, ranges, seconds).run() if items else Assignment([], 0.0, 0.0)


class _Search:
    """The grades of all kinds stand side by side as columns. A choice is a list of columns.

    Bounds let rooms disagree about an item that they share, and split its weight between them.
    """

    def __init__(
        self,
        items: Sequence[Item],
        demands: Sequence[Demand],
        ranges: Sequence[Range],
        seconds: float,
    ) -> None:
        self.ranges, self.seconds_left = ranges, seconds
        self.prices = np.concatenate([np.array(kind.prices, dtype=float) for kind in ranges])
        edges = [0, *accumulate(len(kind.prices) for kind in ranges)]
        self.spans = [slice(*pair) for pair in pairwise(edges)]
        self.first = np.array([edges[item.kind] for item in items])
        self.weights = np.array([max(item.weight, _LEAST_WEIGHT) for item in items])
        in_columns = [Demand(own, ways + self.first[list(own)]) for own, ways in demands]
        floors, choices = simplified(in_columns, len(items))
        self.floors = np.maximum(floors, self.first)
        self.clusters = clusters(choices, self.floors)
        self.is_linked = len(self.clusters) < len(choices)
        self._tabulate(choices)
        self.asked = [
            span.start + np.flatnonzero(self.fixed[span] + self.ways[:, span].sum(axis=0))
            for span in self.spans
        ]
        self.kinds = [kind for kind, asked in enumerate(self.asked) if len(asked)]
        self.fixed_below = {kind: self._fixed_below(kind) for kind in self.kinds}
        self.best, self.least_cost, self.unexplored = self.floors, _BEYOND_ANY_COST, math.inf

    def run(self) -> Assignment:
        self._offer(self._by_swapping())
        self._descend(0, [], self.prices)
        bound = min(self.least_cost, self.unexplored)
        return Assignment((self.best - self.first).tolist(), self.least_cost, bound)

    def _tabulate(self, choices: Sequence[Demand]) -> None:
        """The weight in each column: for each way, and of the items that have no choice."""
        uses = Counter(item for demand in choices for item in demand.items)
        settled = [item for item in range(len(self.weights)) if item not in uses]
        self.fixed = np.bincount(self.floors[settled], self.weights[settled], len(self.prices))
        ends = np.cumsum([0, *(len(demand.ways) for demand in choices)])
        self.starts, self.ways = ends[:-1], np.zeros((ends[-1], len(self.prices)))
        for demand, start in zip(choices, self.starts, strict=True):
            rows = np.arange(start, start + len(demand.ways))
            for item, columns in zip(demand.items, demand.ways.T, strict=True):
                self.ways[rows, columns] += self.weights[item] / uses[item]

    def _fixed_below(self, kind: int) -> list[Costs]:
        """[n][k]: the least cost of the settled items up to the kth grade, with it and n below."""
        prices, weights = self.prices[self.asked[kind]], np.cumsum(self.fixed[self.asked[kind]])
        between = prices[:, None] * (weights[:, None] - weights)
        between[np.triu_indices(len(prices), 1)] = math.inf
        tables = [prices * weights]
        for _ in range(self.ranges[kind].most - 1):
            tables.append((between + tables[-1]).min(axis=1))
        return tables

    def _least_fixed(self, kind: int) -> float:
        needed = np.flatnonzero(self.fixed[self.asked[kind]])
        return float(self.fixed_below[kind][-1][needed[-1]]) if len(needed) else 0.0

    def _spend(self, figures: int) -> None:
        self.seconds_left -= _SECONDS_A_STEP + figures * _SECONDS_A_FIGURE

    def _of_choices(self, paid: Costs) -> Costs:
        """What the rooms with a choice cost at least, for each column of prices."""
        self._spend(len(self.ways) * paid.shape[1])
        if not len(self.ways):
            return np.zeros(paid.shape[1])
        return np.minimum.reduceat(paid.T @ self.ways.T, self.starts, axis=1).sum(axis=1)

    def _rounded_up(self, chosen: Sequence[int]) -> NDArray[np.intp]:
        """For each column, the class that serves it; one past the last column where none does."""
        serving = np.full(len(self.prices), len(self.prices))
        for span in self.spans:
            for column in sorted(chosen, reverse=True):
                if span.start <= column < span.stop:
                    serving[span.start : column + 1] = column
        return serving

    def _by_swapping(self) -> list[int]:
        """Classes of which no single one can be exchanged for a better."""
        prices = np.append(self.prices, _UNAVAILABLE)
        kinds = [kind for kind in self.kinds for _ in range(self.ranges[kind].most)]
        chosen = [int(self.asked[kind][-1]) for kind in kinds]
        least, is_better = math.inf, True
        while is_better:
            is_better = False
            for place, kind in enumerate(kinds):
                options, rest = self.asked[kind].tolist(), chosen[:place] + chosen[place + 1 :]
                paid = np.array([prices[self._rounded_up([*rest, new])] for new in options]).T
                costs = self.fixed @ paid + self._of_choices(paid)
                if costs.min() < least * _TIE:
                    least, chosen[place], is_better = costs.min(), options[costs.argmin()], True
        return chosen

    def _descend(self, stage: int, chosen: list[int], paid: Costs, spent: float = 0.0) -> None:
        """Choose one more class, below those of its kind so far.

        `paid` is each column's price with the classes `chosen`, or its own while it is open.
        `spent` is what the settled items of earlier kinds cost.
        """
        kind = self.kinds[stage]
        span, asked = self.spans[kind], self.asked[kind]
        own = [column for column in chosen if column >= span.start]
        left = self.ranges[kind].most - len(own) - 1
        options = asked[asked < own[-1]] if own else asked
        columns = np.arange(len(self.prices))[:, None]
        of_kind = (columns >= span.start) & (columns < span.stop)
        covered = of_kind & (columns <= options)
        above = paid[:, None] if own else np.where(of_kind, _UNAVAILABLE, paid[:, None])
        bounds = (self.fixed @ np.where(of_kind & ~covered, above, 0.0)).astype(float, copy=False)
        later = sum(self._least_fixed(other) for other in self.kinds[stage + 1 :])
        bounds += self.fixed_below[kind][left][: len(options)] + spent + later
        hoped = self.prices[:, None] if left else self.prices[options]
        bounds += self._of_choices(np.where(covered, hoped, above))
        for place in np.argsort(bounds, kind="stable").tolist():
            if bounds[place] >= self.least_cost * _TIE:
                return
            if self.seconds_left <= 0:
                self.unexplored = min(self.unexplored, float(bounds[place]))
                return
            now = [*chosen, int(options[place])]
            now_paid = np.where(covered[:, place], self.prices[now[-1]], above[:, 0])
            if left and place:
                self._descend(stage, now, now_paid, spent)
            elif stage + 1 < len(self.kinds):
                settled = float(self.fixed[span] @ now_paid[span])
                self._descend(stage + 1, now, now_paid, spent + settled)
            else:
                self._offer(now)

    def _offer(self, chosen: Sequence[int]) -> None:
        """Settle every item with these classes, and keep the result if it is the best so far."""
        serving = self._rounded_up(chosen)
        prices = np.append(self.prices, _UNAVAILABLE)
        columns = serving[self.floors]
        for cluster in self.clusters:
            columns[cluster.items] = self._settle(cluster, serving, prices)
        cost = float(prices[columns] @ self.weights)
        if self.is_linked and self.seconds_left <= 0:
            paid = prices[serving][:, None]
            relaxed = self.fixed @ paid + self._of_choices(paid)
            self.unexplored = min(self.unexplored, float(relaxed[0]))
        if cost < self.least_cost * _TIE:
            self.best, self.least_cost = columns, cost

    def _settle(
        self, cluster: Cluster, serving: NDArray[np.intp], prices: Costs
    ) -> NDArray[np.intp]:
        """The cheapest classes for linked rooms. It branches on the dearest room to meet."""
        ways, weights = serving[cluster.ways], self.weights[cluster.items]
        if len(cluster.starts) == 1:
            self.seconds_left -= _SECONDS_A_STEP / 4
            return ways[(prices[ways] @ weights).argmin()]
        ends = [*cluster.starts[1:], len(ways)]
        best, least, seen = ways.max(axis=0), math.inf, set()
        stack = [serving[self.floors[cluster.items]]]
        while stack and (self.seconds_left > 0 or least == math.inf):
            columns = stack.pop()
            if columns.tobytes() in seen:
                continue
            seen.add(columns.tobytes())
            self._spend(ways.size)
            raised = np.maximum(ways, columns)
            costs = prices[raised] @ weights
            is_met = np.logical_or.reduceat((raised == columns).all(axis=1), cluster.starts)
            cheapest = np.minimum.reduceat(costs, cluster.starts)
            if cheapest.max() >= least * _TIE:
                continue
            if is_met.all():
                best, least = columns, cheapest.max()
                continue
            room = np.where(is_met, -math.inf, cheapest).argmax()
            rows = np.arange(cluster.starts[room], ends[room])
            stack += list(raised[rows[np.argsort(-costs[rows], kind="stable")]])
        return best
