"""A room as the schedule sees it: which elements get a class, and in which ways it can pass."""

import math
from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass
from itertools import permutations
from typing import NamedTuple

from django.utils.functional import cached_property

from acoustics.core.decibels import denoise, power
from acoustics.facade.sizing import ways
from acoustics.facade.sizing.problem import SizingProblem
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import elements
from worksheets.assessment.result import RoomResult
from worksheets.design import classes
from worksheets.design.classes import CLASS_KINDS
from worksheets.design.sizing import problem_of
from worksheets.models import Facade, FacadeElement, Room
from worksheets.models.building import storeys

Ratings = Mapping[str, float]
Ladder = tuple[float, ...]
_MOST_POSITIONS = 16


class Position(NamedTuple):
    """Elements of one kind in one room, which all get the same one of `ratings`."""

    kind: str
    elements: list[FacadeElement]
    ratings: Ladder

    @property
    def weight(self) -> float:
        """In m² of window and door, or the number of vents."""
        return sum((part.count if part.is_vent else part.area) or 0 for part in self.elements)


class Options(NamedTuple):
    """Each row of `ways` has an index into each position's ratings."""

    positions: list[Position]
    ranking: ways.Ranking
    ways: ways.Ways


@dataclass(frozen=True)
class ScheduledRoom:
    """`parts` are the elements that get a class. With no `problem`, the room has no limit."""

    result: RoomResult
    problem: SizingProblem | None
    parts: list[FacadeElement]

    @property
    def room(self) -> Room:
        return self.result.room

    def at(self, by_kind: Ratings) -> dict[str, float]:
        """The ratings by element id, where all of a kind have the same."""
        kinds = ((part.pk, CLASS_KINDS[part.kind]) for part in self.parts)
        return {key: by_kind[kind] for key, kind in kinds if kind in by_kind}

    def passes(self, ratings: Ratings, headroom: float = 0.0) -> bool:
        if self.problem is None:
            return True
        total = self.problem.total(ratings)
        return total is not None and self.problem.allows([part * power(headroom) for part in total])

    def headroom_within(self, ratings: Ratings, wanted: float) -> float:
        """As much of the headroom `wanted` as these ratings leave, in tenths of a decibel."""
        tenths = range(math.ceil(denoise(wanted * 10)), 0, -1)
        return next((tenth / 10 for tenth in tenths if self.passes(ratings, tenth / 10)), 0.0)

    def options(
        self,
        ladders: Mapping[str, Ladder],
        held: Ratings,
        headroom: float,
        floors: Ratings | None = None,
    ) -> Options:
        """The least ways for the kinds in `ladders`, beside the ratings that are `held`.

        A facade's elements of a kind share a class. One with an earlier class in `floors` gets no
        less, and may go up without the facade's other types.
        """
        members: dict[tuple[str, Ladder, str, Hashable], list[FacadeElement]] = {}
        for part in self.parts:
            if (kind := CLASS_KINDS[part.kind]) in ladders:
                ladder, apart = ladders[kind], None
                if floors and part.pk in floors:
                    ladder = tuple(rating for rating in ladder if rating >= floors[part.pk])
                    apart = classes.type_key(part)
                members.setdefault((kind, ladder, part.facade.pk, apart), []).append(part)
        positions = self._few([Position(key[0], parts, key[1]) for key, parts in members.items()])
        ranking = tuple(
            (first, second)
            for first, second in permutations(range(len(positions)), 2)
            if self._is_louder(positions[first], positions[second])
        )
        keyed = [ways.Position([part.pk for part in at.elements], at.ratings) for at in positions]
        own = {part.pk: held[part.pk] for part in self.parts if part.pk in held}
        found = ways.least_ways(self.problem, keyed, ranking, own, headroom)
        return Options(positions, ranking, found)

    def _few(self, positions: list[Position]) -> list[Position]:
        """Where the combinations are too many to try, the quietest positions share a class."""
        while (
            math.prod(len(position.ratings) for position in positions) > ways.MOST_COMBINATIONS
            or len(positions) > _MOST_POSITIONS
        ):
            kinds = [position.kind for position in positions]
            kind = max(kinds, key=kinds.count)
            if kinds.count(kind) == 1:
                break
            first, second, *_ = sorted(
                (position for position in positions if position.kind == kind),
                key=lambda position: max(self._levels(position)),
            )
            shorter = min(first.ratings, second.ratings, key=len)
            positions = [other for other in positions if other not in (first, second)]
            positions.append(Position(kind, first.elements + second.elements, shorter))
        return positions

    def _is_louder(self, first: Position, second: Position) -> bool:
        """By any of the figures. Where those disagree, each is louder and they get one class."""
        return first.kind == second.kind and any(
            high > low
            for own in self._levels(first)
            for other in self._levels(second)
            for high, low in zip(own, other, strict=True)
        )

    def _levels(self, position: Position) -> list[tuple[float, ...]]:
        return [self._loudness[part.facade.pk] for part in position.elements]

    @cached_property
    def _loudness(self) -> dict[str, tuple[float, ...]]:
        """By facade, the figures that a reader may compare it by, as powers.

        They are all sources together, the loudest source, and all as the noise map gives them.
        """
        outdoors = self.result.noise.gathered.outdoors
        exposures = [exposure for facade in self.room.facades for exposure in facade.exposures]
        forms = {(one.source.pk, one.is_lden, one.free_field) for one in exposures}
        is_one_map = len(forms) == len({exposure.source.pk for exposure in exposures})

        def figures(facade: Facade) -> tuple[float, ...]:
            levels = _powers([outdoors[exposure.pk].level for exposure in facade.exposures])
            given = _powers([exposure.level for exposure in facade.exposures if is_one_map])
            return math.fsum(levels), max(levels, default=0.0), math.fsum(given)

        return {facade.pk: figures(facade) for facade in self.room.facades}


def scheduled(result: RoomResult, kinds: Collection[str]) -> ScheduledRoom | None:
    """None for a room that lacks an input or a limit."""
    parts = [
        part
        for facade in result.room.facades
        for part, _ in elements.layout_of(facade).areas
        if CLASS_KINDS.get(part.kind) in kinds
    ]
    requirements, problem = result.noise.requirements, problem_of(result.noise)
    if problem is None:
        has_limit = requirements.each or requirements.is_unknown
        is_free = not has_limit or result.noise_verdict is Verdict.NO_LIMIT
        return ScheduledRoom(result, None, parts) if is_free else None
    is_whole = problem.total({part.pk: 0 for part in parts}) is not None
    return ScheduledRoom(result, problem, parts) if is_whole else None


def side_of(part: FacadeElement, uniform: str) -> Hashable:
    """What the elements that must have one class have in common; None where it is free."""
    side, room = part.facade.name.casefold(), part.facade.room
    if uniform == "none" or not side:
        return None
    storey = storeys.storey_of(room) if uniform == "storey" else ""
    return room.building, storey, side, classes.type_key(part)


def _powers(levels: Sequence[float | None]) -> list[float]:
    return [power(denoise(level)) for level in levels if level is not None]
