"""What a building's rooms ask of the items that each get one class.

An item is what is ordered as one: a facade's windows, or a type all along one side. Rooms that
share an item are linked, and must be settled together.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from acoustics.facade.sizing.ways import Ways

K = TypeVar("K", bound=Hashable)
# Two demands are joined only where that leaves few ways to compare.
_MOST_JOINED = 400


class Demand(NamedTuple):
    """A room passes when each of `items` is at least as good as in one row of `ways`."""

    items: tuple[int, ...]
    ways: Ways


class Cluster(NamedTuple):
    """Demands that are linked: all their `ways` over all `items`, and where each one's start."""

    items: NDArray[np.intp]
    ways: Ways
    starts: NDArray[np.intp]


def linked(links: Iterable[Sequence[K]]) -> dict[K, int]:
    """Numbers each key from 0, with one number for keys that any chain of `links` joins."""
    parent: dict[K, K] = {}

    def root(key: K) -> K:
        while parent.setdefault(key, key) != key:
            parent[key] = parent[parent[key]]
            key = parent[key]
        return key

    for keys in links:
        for key in keys:
            parent[root(key)] = root(keys[0])
    numbers: dict[K, int] = {}
    return {key: numbers.setdefault(root(key), len(numbers)) for key in list(parent)}


def with_ranking(demands: Sequence[Demand], ranking: Iterable[tuple[int, int]]) -> list[Demand]:
    """The demands, asking of each item whatever they ask of one that it must not be under."""
    betters: dict[int, set[int]] = {}
    for better, worse in ranking:
        betters.setdefault(worse, set()).add(better)

    def at_or_above(item: int) -> set[int]:
        found, fresh = {item}, {item}
        while fresh := {up for each in fresh for up in betters.get(each, ())} - found:
            found |= fresh
        return found

    def widened(demand: Demand) -> Demand:
        reached = [at_or_above(item) for item in demand.items]
        items = sorted(set().union(*reached))
        asks = np.array([[item in above for item in items] for above in reached])
        return Demand(tuple(items), (demand.ways[:, :, None] * asks).max(axis=1))

    return [widened(demand) for demand in demands]


def simplified(demands: Sequence[Demand], count: int) -> tuple[NDArray[np.intp], list[Demand]]:
    """The least that each of `count` items must have, and the demands that still leave a choice."""
    floors = np.zeros(count, dtype=np.intp)
    uses = Counter(item for demand in demands for item in demand.items)
    for demand in demands:
        items = list(demand.items)
        floors[items] = np.maximum(floors[items], demand.ways.min(axis=0))
    by_items: dict[tuple[int, ...], list[Ways]] = {}
    for demand in (demand for demand in demands if len(demand.ways) > 1):
        own, ways = floors[list(demand.items)], demand.ways
        if any(uses[item] > 1 for item in demand.items):
            ways = _least(np.maximum(ways, own))
        raised = (ways > own).any(axis=0)
        if raised.any():
            alike = by_items.setdefault(tuple(np.array(demand.items)[raised].tolist()), [])
            _join(alike, ways[:, raised])
    return floors, [Demand(items, ways) for items, alike in by_items.items() for ways in alike]


def clusters(demands: Sequence[Demand], floors: NDArray[np.intp]) -> list[Cluster]:
    number = linked(demand.items for demand in demands)
    members: dict[int, list[Demand]] = {}
    for demand in demands:
        members.setdefault(number[demand.items[0]], []).append(demand)
    return [_cluster(group, floors) for group in members.values()]


def _cluster(demands: Sequence[Demand], floors: NDArray[np.intp]) -> Cluster:
    items = np.array(sorted({item for demand in demands for item in demand.items}))
    ends = np.cumsum([0, *(len(demand.ways) for demand in demands)])
    ways = np.tile(floors[items], (ends[-1], 1))
    for demand, start in zip(demands, ends, strict=False):
        ways[start : start + len(demand.ways), np.searchsorted(items, demand.items)] = demand.ways
    return Cluster(items, ways, ends[:-1])


def _join(alike: list[Ways], ways: Ways) -> None:
    """Two demands on the same items become one, which is met when both are."""
    if alike and len(alike[-1]) * len(ways) <= _MOST_JOINED:
        both = np.maximum(alike.pop()[:, None], ways)
        ways = _least(both.reshape(-1, ways.shape[1]))
    alike.append(ways)


def _least(ways: Ways) -> Ways:
    """Without the rows that ask at least as much as another."""
    ways = np.unique(ways, axis=0)
    if len(ways) > _MOST_JOINED:
        return ways
    return ways[(ways[:, None] >= ways).all(axis=2).sum(axis=1) == 1]
