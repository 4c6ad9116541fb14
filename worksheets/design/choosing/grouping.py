"""A building's classes, chosen afresh."""

from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from acoustics.facade.sizing import demands, sound_classes
from worksheets.design.choosing.grades import Grades
from worksheets.design.choosing.scheduled_rooms import Options, ScheduledRoom, side_of
from worksheets.design.classes import CLASS_KINDS
from worksheets.models.schedules import Schedule


class Total(NamedTuple):
    """Σ weight · price over what was chosen together: in money if `by_cost`, else in dB.

    No choice is under `bound`. With classes of its own for each room, it would be `alone`.
    """

    kinds: tuple[str, ...]
    by_cost: bool
    weight: float
    total: float
    bound: float
    alone: float

    @property
    def surplus(self) -> float:
        """What the grouping adds: in money, or in dB as a weighted mean."""
        return self._shown(self.total - self.alone)

    @property
    def gap(self) -> float:
        """The most that a longer search could save, in the same unit."""
        return self._shown(self.total - self.bound)

    def _shown(self, difference: float) -> float:
        return max(difference, 0.0) / (1 if self.by_cost else self.weight or 1)


def afresh(
    settings: Schedule, rooms: Sequence[ScheduledRoom], grades: Mapping[str, Grades]
) -> tuple[dict[str, float], list[Total]]:
    """The class of each element, by its id. Every room must pass with the best on offer.

    Prices weigh windows against vents. Without them, the windows are chosen first, with the best
    vents, and the vents then behind those windows.
    """
    best = {kind: offered.ratings[-1] for kind, offered in grades.items()}
    ratings = {key: rating for room in rooms for key, rating in room.at(best).items()}
    headrooms = [room.headroom_within(ratings, settings.least_headroom) for room in rooms]
    together = all(offered.by_cost for offered in grades.values())
    stages = [dict(grades)] if together else [{kind: grades[kind]} for kind in grades]
    totals = []
    for stage in stages:
        ladders = {kind: offered.ratings for kind, offered in stage.items()}
        options = [
            room.options(ladders, ratings, headroom)
            for room, headroom in zip(rooms, headrooms, strict=True)
            if any(CLASS_KINDS[part.kind] in ladders for part in room.parts)
        ]
        if options:
            chosen, total = _choose(settings, options, stage, settings.time_limit / len(stages))
            ratings |= chosen
            totals.append(total)
    return ratings, totals


def _choose(
    settings: Schedule, rooms: Sequence[Options], grades: Mapping[str, Grades], seconds: float
) -> tuple[dict[str, float], Total]:
    kinds = list(grades)
    positions = [position for room in rooms for position in room.positions]
    links: list[list[Hashable]] = [
        [at, *filter(None, (side_of(part, settings.uniform) for part in position.elements))]
        for at, position in enumerate(positions)
    ]
    item_of = demands.linked(links)
    items = [sound_classes.Item(0, 0.0)] * (max(item_of.values()) + 1)
    for at, position in enumerate(positions):
        weight = items[item_of[at]].weight + position.weight
        items[item_of[at]] = sound_classes.Item(kinds.index(position.kind), weight)

    asked, ranking, start = [], [], 0
    for room in rooms:
        own = tuple(item_of[at] for at in range(start, start + len(room.positions)))
        start += len(own)
        asked.append(demands.Demand(own, room.ways))
        ranking += [(own[better], own[worse]) for better, worse in room.ranking]
    if len(items) < len(positions):
        asked = demands.with_ranking(asked, ranking)
    ranges = [sound_classes.Range(grades[kind].prices, grades[kind].most) for kind in kinds]
    found = sound_classes.assign(items, asked, ranges, seconds)
    ratings = {
        part.pk: position.ratings[found.grades[item_of[at]]]
        for at, position in enumerate(positions)
        for part in position.elements
    }
    weight, by_cost = sum(item.weight for item in items), grades[kinds[0]].by_cost
    alone = sum(_cheapest(room, grades) for room in rooms)
    return ratings, Total(tuple(kinds), by_cost, weight, found.total, found.bound, alone)


def _cheapest(room: Options, grades: Mapping[str, Grades]) -> float:
    costs = (
        position.weight * np.take(grades[position.kind].prices, column)
        for position, column in zip(room.positions, room.ways.T, strict=True)
    )
    return float(np.min(sum(costs)))
