"""A room as a sum of powers, and the rules that the sum must meet.

Channel 0 is the equivalent level, and each further channel the maximum level of something that
passes at night. In every channel the power indoors is the sum of what each element lets in.
"""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import NormalDist
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from acoustics.core.decibels import denoise, power
from acoustics.facade.transmission import Element, Facade, Insulation, Room
from acoustics.outdoor.night_events import EVENTS_THAT_EXCEED, PERCENTILE_FACTOR, Distribution
from acoustics.outdoor.source_spectra import Term

Powers = Sequence[float]
# Counts are rounded half up, so this many are ten. The guards match `decibels.denoise`.
_TOO_MANY = EVENTS_THAT_EXCEED - 0.5 - 5e-10
_LEVEL_GUARD = 5e-10


class Passer(NamedTuple):
    """A vehicle class or a train type. `levels` are its maxima at 2 m, by exposure.

    `steps` are (indoor power, events): over that power, so many more events exceed the limit.
    """

    levels: Mapping[str, float]
    steps: Sequence[tuple[float, float]]


def road_steps(one: Distribution, limit: float) -> list[tuple[float, float]]:
    """The indoor L_5AF at which a class's rounded count reaches 1, 2 … 10, as powers."""
    shares = [(count + 0.5) / one.passes for count in range(EVENTS_THAT_EXCEED)]
    offsets = (PERCENTILE_FACTOR + NormalDist().inv_cdf(share) for share in shares if share < 1)
    return [(power(limit + offset * one.deviation), 1) for offset in offsets]


def train_steps(count: float, limit: float) -> list[tuple[float, float]]:
    return [(power(limit + _LEVEL_GUARD), count)]


def ceiling_for(limit: float | None, compare_decimal: bool = False) -> float:
    """The highest indoor power that meets `limit` when it is judged as it is shown."""
    if limit is None:
        return math.inf
    shown = math.floor(denoise(limit * 10)) / 10
    if not compare_decimal:
        shown = max(shown, math.floor(limit) + 0.4)
    return power(shown + 0.05 - _LEVEL_GUARD)


@dataclass(frozen=True)
class Balance:
    """`ceiling` is from `ceiling_for`. `fixed_events` are those that no element can change."""

    room: Room
    ceiling: float
    passers: Sequence[Passer] = ()
    fixed_events: float = 0.0

    @cached_property
    def places(self) -> dict[str, tuple[Facade, int]]:
        return {
            element.key: (facade, place)
            for facade in self.room.facades
            for place, element in enumerate(facade.elements)
        }

    @property
    def counts_events(self) -> bool:
        return bool(self.passers or self.fixed_events)

    def element(self, key: str) -> Element:
        facade, place = self.places[key]
        return facade.elements[place]

    def powers(self, key: str, insulation: Insulation) -> Powers | None:
        """What the element lets into each channel with this insulation, if that can be told."""
        facade, place = self.places[key]
        area = facade.elements[place].area
        powers = [0.0] * (1 + len(self.passers))
        for exposure in facade.exposures:
            shape, at_worst = exposure.shapes[place], exposure.maximum_shapes[place]
            ratio = self.room.ratio(exposure, area, insulation, shape)
            if ratio is None or exposure.level is None:
                return None
            powers[0] += ratio * power(exposure.level)
            if at_worst != shape:
                ratio = self.room.ratio(exposure, area, insulation, at_worst)
            for channel, passer in enumerate(self.passers, 1):
                if exposure.key in passer.levels:
                    if ratio is None:
                        return None
                    powers[channel] += ratio * power(passer.levels[exposure.key])
        return powers

    @cached_property
    def as_built(self) -> dict[str, Powers | None]:
        """Each element's `powers` as it is; None for one that has no insulation yet."""
        return {key: self.powers(key, self.element(key).insulation) for key in self.places}

    @cached_property
    def open(self) -> dict[str, Powers | None]:
        """Each element's `powers` at R_w + C_tr = 0 dB; None where other inputs are missing."""
        return {key: self.powers(key, Insulation(ctr=0)) for key in self.places}

    def total(self, trials: Mapping[str, float | Insulation]) -> Powers | None:
        """The sum with some elements replaced. A number is R_w + C_tr, or D_n,e,w + C_tr."""
        total = [0.0] * (1 + len(self.passers))
        for key, powers in self.as_built.items():
            trial, scale = trials.get(key), 1.0
            if isinstance(trial, Insulation):
                powers = self.powers(key, trial)
            elif trial is not None:
                powers, scale = self.open[key], power(-trial)
            if powers is None:
                return None
            for channel, one in enumerate(powers):
                total[channel] += scale * one
        return total

    def passes(self, trials: Mapping[str, float | Insulation]) -> bool | None:
        """Whether the room meets its limits with `trials`; None while an input is missing."""
        total = self.total(trials)
        return None if total is None else self.allows(total)

    def allows(self, total: Powers) -> bool:
        return total[0] <= self.ceiling and self.events(total) < _TOO_MANY

    def events(self, total: Powers) -> float:
        """Events over the night-time limit, before the trains' sum is rounded."""
        return self.fixed_events + sum(
            events
            for passer, indoors in zip(self.passers, total[1:], strict=True)
            for threshold, events in passer.steps
            if indoors > threshold
        )

    def allows_each(self, totals: NDArray[np.float64]) -> NDArray[np.bool_]:
        """`allows` for many sums at once, with the channels along the first axis."""
        events = np.full(totals.shape[1:], self.fixed_events)
        for passer, indoors in zip(self.passers, totals[1:], strict=True):
            for threshold, more in passer.steps:
                events += more * (indoors > threshold)
        return (totals[0] <= self.ceiling) & (events < _TOO_MANY)

    def surplus(self, totals: NDArray[np.float64]) -> NDArray[np.float64]:
        """How many dB every outdoor level could rise before each sum (a column) fails."""
        room_left = self.ceiling / totals[0]
        steps = [
            (channel, threshold, events)
            for channel, passer in enumerate(self.passers, 1)
            for threshold, events in passer.steps
        ]
        if steps:
            channels, thresholds, events = map(np.array, zip(*steps, strict=True))
            gaps = thresholds / totals[channels].T
            order = gaps.argsort(axis=1)
            too_many = self.fixed_events + events[order].cumsum(axis=1) >= _TOO_MANY
            ordered = np.take_along_axis(gaps, order, axis=1)
            room_left = np.minimum(room_left, np.where(too_many, ordered, np.inf).min(axis=1))
        return 10 * np.log10(room_left)

    def term(self, keys: Collection[str]) -> Term:
        """R_w + C if every source at these elements calls for it, and otherwise R_w + C_tr."""
        spectra = [one.spectrum for key in keys for one in self.places[key][0].exposures]
        return "c" if spectra and all(one and one.term == "c" for one in spectra) else "ctr"
