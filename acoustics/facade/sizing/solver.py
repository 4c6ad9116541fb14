"""What an element must reach, and which combinations of constructions pass."""

import math
from bisect import bisect_left
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from acoustics.core.decibels import power
from acoustics.facade.sizing.problem import SizingProblem
from acoustics.facade.transmission import Insulation
from acoustics.outdoor.source_spectra import Term

HIGHEST_RATING = 200
MOST_COMBINATIONS = 1_000_000
_ROWS_AT_ONCE = 20_000
_SAMPLE = 30
# In dB. Below this, trying each in turn is quicker than halving.
_USUAL_EXTRA = 4


@dataclass(frozen=True)
class LeastRating:
    """The least whole rating that passes, as the single number `term`.

    `rating` is None where no value is enough. `in_the_way` then has the other elements that must
    get better too, the worst first; it is empty if better elements cannot help at all.
    `by_night` says that it is the night events that fail at 1 dB less, and not the level.
    """

    rating: int | None
    term: Term
    in_the_way: tuple[str, ...] = ()
    by_night: bool = False


def required_rating(problem: SizingProblem, keys: Collection[str]) -> LeastRating | None:
    """What these elements must all reach, the others as they are. None if an input is missing."""

    def trial(rating: float, *perfect: str) -> dict[str, float]:
        return dict.fromkeys(keys, rating) | dict.fromkeys(perfect, math.inf)

    at_zero, perfect = problem.total(trial(0)), problem.total(trial(math.inf))
    if at_zero is None or perfect is None:
        return None
    term, channels_apart = problem.term(keys), list(zip(at_zero, perfect, strict=True))

    def total(rating: int) -> list[float]:
        share = power(-rating)
        return [rest + (whole - rest) * share for whole, rest in channels_apart]

    ratings = range(HIGHEST_RATING + 1)
    # The level is the quicker to judge, and most often decides.
    rating = bisect_left(ratings, True, key=lambda one: problem.allows_level(total(one)))
    if not problem.allows(total(rating)):
        rating = bisect_left(ratings, True, rating, key=lambda one: problem.allows(total(one)))
    just_short = total(rating - 1)
    by_night = rating > 0 and problem.allows_level(just_short)
    if rating in ratings:
        return LeastRating(rating, term, by_night=by_night)

    others = {key: powers or () for key, powers in problem.as_built.items() if key not in keys}
    maxima = range(problem.first_maximum, problem.channels)
    channels = maxima if by_night else [problem.deciding(just_short)]
    worst_first = sorted(others, key=lambda key: -sum(others[key][one] for one in channels))
    for count in range(1, len(others) + 1):
        if problem.passes(trial(HIGHEST_RATING, *worst_first[:count])):
            return LeastRating(None, term, tuple(worst_first[:count]), by_night)
    return LeastRating(None, term, (), by_night)


def least_extra(
    problem: SizingProblem, ratings: Mapping[str, float], held: Mapping[str, float] | None = None
) -> int | None:
    """The least whole decibels on top of all `ratings` that pass the room, beside `held`."""

    def passes(extra: int) -> bool:
        raised = {key: rating + extra for key, rating in ratings.items()}
        return bool(problem.passes({**(held or {}), **raised}))

    extra = next(filter(passes, range(_USUAL_EXTRA)), None)
    if extra is None:
        extra = bisect_left(range(HIGHEST_RATING + 1), True, _USUAL_EXTRA, key=passes)
    return extra if extra <= HIGHEST_RATING else None


def passing_set(problem: SizingProblem, groups: Sequence[Collection[str]]) -> list[int] | None:
    """A whole rating for each group of elements. They pass together, and none can be lowered.

    Each group lets in about the same share of the sound. Other elements stay as they are. None
    if an input is missing, or if no ratings are enough.
    """

    def trials(ratings: Sequence[float]) -> dict[str, float]:
        return {key: rating for keys, rating in zip(groups, ratings, strict=True) for key in keys}

    def alone(place: int) -> int:
        def passes(rating: int) -> bool:
            ratings = [rating if at == place else math.inf for at in range(len(groups))]
            return bool(problem.passes(trials(ratings)))

        return bisect_left(range(HIGHEST_RATING), True, key=passes)

    ratings = [alone(place) for place in range(len(groups))]
    extra = least_extra(problem, trials(ratings))
    if extra is None:
        return None
    ratings = [rating + extra for rating in ratings]
    for _ in range(extra):
        for place in range(len(groups)):
            lowered = [rating - (at == place) for at, rating in enumerate(ratings)]
            ratings = lowered if problem.passes(trials(lowered)) else ratings
    return ratings


class Candidate(NamedTuple):
    """A construction for a slot. `price` is what it costs for the whole slot, if that is known."""

    key: str
    insulation: Insulation
    price: float | None = None


class Slot(NamedTuple):
    """Elements that all get the same one of `candidates`."""

    elements: Sequence[str]
    candidates: Sequence[Candidate]


@dataclass(frozen=True)
class Combination:
    """`choices` has a candidate's key for each slot. `surplus` is None with no limit in reach."""

    choices: tuple[str, ...]
    price: float | None
    indoor_level: float
    events: int | None
    surplus: float | None


@dataclass(frozen=True)
class Search:
    """`unusable` candidates lack the bands or the single number that the room's noise needs.

    `passing` is None if more than `MOST_COMBINATIONS` were left to try.
    """

    searched: int
    passing: int | None
    best: tuple[Combination, ...] = ()
    unusable: tuple[str, ...] = ()


class _Options(NamedTuple):
    keys: NDArray[np.str_]
    prices: NDArray[np.float64]
    powers: NDArray[np.float64]  # channels × candidates


def search(problem: SizingProblem, slots: Sequence[Slot], most: int = 10) -> Search | None:
    """Try every combination. None if an input is missing.

    Those with a price for every slot come first, the cheapest first. The rest follow, and they and
    equal prices are ordered by the least surplus.
    """
    searched_keys = [key for slot in slots for key in slot.elements]
    rest = problem.total(dict.fromkeys(searched_keys, math.inf))
    if rest is None:
        return None
    fixed = np.array(rest)[:, None]
    unusable: list[str] = []
    options = [_options(problem, slot, unusable) for slot in slots]
    searched = math.prod(len(one.keys) for one in options) if options else 0
    if searched:
        options = _with_a_chance(problem, fixed, options)
    sizes = [len(one.keys) for one in options]
    if not searched or not 0 < math.prod(sizes) <= MOST_COMBINATIONS:
        return Search(searched, None if searched and all(sizes) else 0, (), tuple(unusable))

    totals, prices = fixed, np.zeros(1)
    for one in options:
        totals = (totals[:, :, None] + one.powers[:, None, :]).reshape(len(fixed), -1)
        prices = (prices[:, None] + one.prices).ravel()
    passing = np.flatnonzero(problem.allows_each(totals))
    best = []
    for index, surplus in _ranked(problem, totals, prices.round(6), passing, most):
        picks = zip(options, np.unravel_index(index, sizes), strict=True)
        total = totals[:, index].tolist()
        best.append(
            Combination(
                tuple(str(one.keys[pick]) for one, pick in picks),
                _finite(round(prices[index], 6)),
                problem.level_of(total),
                problem.events(total),
                _finite(surplus),
            )
        )
    return Search(searched, len(passing), tuple(best), tuple(unusable))


def _options(problem: SizingProblem, slot: Slot, unusable: list[str]) -> _Options:
    keys, prices, powers = [], [], []
    for candidate in slot.candidates:
        parts = [problem.powers(key, candidate.insulation) for key in slot.elements]
        if None in parts:
            unusable.append(candidate.key)
            continue
        keys.append(candidate.key)
        prices.append(math.inf if candidate.price is None else candidate.price)
        powers.append([sum(channel) for channel in zip(*filter(None, parts), strict=True)])
    return _Options(np.array(keys), np.array(prices, dtype=float), np.array(powers).T)


def _with_a_chance(
    problem: SizingProblem, fixed: NDArray[np.float64], options: list[_Options]
) -> list[_Options]:
    """Leave out the candidates that fail even beside the best of every other slot."""
    least = [one.powers.min(axis=1, keepdims=True) for one in options]
    kept = []
    for place, one in enumerate(options):
        others = fixed + sum(least[:place] + least[place + 1 :])
        chance = problem.allows_each(others + one.powers)
        kept.append(_Options(one.keys[chance], one.prices[chance], one.powers[:, chance]))
    return kept


def _ranked(
    problem: SizingProblem,
    totals: NDArray[np.float64],
    prices: NDArray[np.float64],
    passing: NDArray[np.intp],
    most: int,
) -> list[tuple[int, float]]:
    if not len(passing):
        return []
    if len(passing) > most:
        dearest = np.partition(prices[passing], most - 1)[most - 1]
        tied = _tightest(problem, totals, passing[prices[passing] == dearest], most)
        passing = np.concatenate([passing[prices[passing] < dearest], tied])
    batches = np.array_split(passing, len(passing) // _ROWS_AT_ONCE + 1)
    surplus = np.concatenate([problem.surplus(totals[:, batch]) for batch in batches])
    order = np.lexsort((surplus, prices[passing]))[:most]
    return list(zip(passing[order].tolist(), surplus[order].tolist(), strict=True))


def _tightest(
    problem: SizingProblem, totals: NDArray[np.float64], passing: NDArray[np.intp], most: int
) -> NDArray[np.intp]:
    """Fewer of `passing`, with the `most` that have the least surplus still among them.

    A surplus is slow to find and quick to test, so a sample sets a bound for the rest.
    """
    sample = passing[:: len(passing) // (_SAMPLE * most) + 1]
    if len(sample) == len(passing):
        return passing
    bound = np.sort(problem.surplus(totals[:, sample]))[most - 1]
    if math.isinf(bound):
        return passing
    return passing[~problem.allows_each(totals[:, passing] * power(bound + 1e-6))]


def _finite(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None
