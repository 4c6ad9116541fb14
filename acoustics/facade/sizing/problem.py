"""A room as a sum of powers, and the requirements that the sum must meet.

The first channels are the equivalent levels that are judged, and each further channel the maximum
level of something that passes at night. In every channel the power indoors is the sum of what each
element lets in.
"""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from acoustics.core.decibels import decibels, power
from acoustics.facade.transmission import Element, Facade, Insulation, Room
from acoustics.outdoor.passes import Passes
from acoustics.outdoor.source_spectra import Term
from acoustics.rules.requirements import EventRequirement, LevelRequirement

Powers = Sequence[float]
# An element's new insulation, by its key. A number is R_w + C_tr, or D_n,e,w + C_tr.
Trials = Mapping[str, float | Insulation]
_MOST_SURPLUS = 400.0
_HALVINGS = 40


class Equivalent(NamedTuple):
    """An equivalent level indoors. `levels` are those that make it up, at 2 m, by exposure."""

    requirement: LevelRequirement | None
    levels: Mapping[str, float | None]

    def spare(self, level: Any) -> Any:
        """How many dB `level`, or each of an array, is under the highest that passes."""
        return (self.requirement.highest_passing() if self.requirement else math.inf) - level


class Passer(NamedTuple):
    """A vehicle class or a train type. `levels` are its maxima at 2 m, by exposure.

    With `as_equivalent`, they come in as the equivalent level does, past a balcony too.
    """

    passes: Passes
    levels: Mapping[str, float]
    as_equivalent: bool = False


@dataclass(frozen=True)
class SizingProblem:
    """Answers "would the room pass with these elements?" quickly."""

    room: Room
    equivalents: Sequence[Equivalent]
    night: EventRequirement | None = None
    passers: Sequence[Passer] = ()

    @cached_property
    def places(self) -> dict[str, tuple[Facade, int]]:
        return {
            element.key: (facade, place)
            for facade in self.room.facades
            for place, element in enumerate(facade.elements)
        }

    @cached_property
    def _passes(self) -> list[Passes]:
        return [passer.passes for passer in self.passers]

    @cached_property
    def first_maximum(self) -> int:
        """The first of the passers' channels."""
        return len(self.equivalents)

    @cached_property
    def channels(self) -> int:
        return len(self.equivalents) + len(self.passers)

    def element(self, key: str) -> Element:
        facade, place = self.places[key]
        return facade.elements[place]

    def powers(self, key: str, insulation: Insulation) -> Powers | None:
        """What the element lets into each channel with this insulation, if that can be told."""
        facade, place = self.places[key]
        element, powers = facade.elements[place], [0.0] * self.channels
        for exposure in facade.exposures:
            shape, worst_shape = exposure.shapes[place], exposure.maximum_shapes[place]
            ratio = at_worst = self.room.ratio(exposure, element, insulation, shape)
            if worst_shape != shape:
                at_worst = self.room.ratio(exposure, element, insulation, worst_shape)
            if ratio is None or at_worst is None:
                return None
            for channel, equivalent in enumerate(self.equivalents):
                if (level := equivalent.levels.get(exposure.key, -math.inf)) is None:
                    return None
                powers[channel] += ratio * power(level)
            for channel, passer in enumerate(self.passers, self.first_maximum):
                if exposure.key in passer.levels:
                    share = ratio if passer.as_equivalent else at_worst
                    powers[channel] += share * power(passer.levels[exposure.key])
        return powers

    @cached_property
    def as_built(self) -> dict[str, Powers | None]:
        """Each element's `powers` as it is; None for one that has no insulation yet."""
        return {key: self.powers(key, self.element(key).insulation) for key in self.places}

    @cached_property
    def open(self) -> dict[str, Powers | None]:
        """Each element's `powers` at R_w + C_tr = 0 dB; None where other inputs are missing."""
        return {key: self.powers(key, Insulation(ctr=0)) for key in self.places}

    def total(self, trials: Trials) -> Powers | None:
        """The sum with some elements replaced."""
        total = [0.0] * self.channels
        for key, powers in self.as_built.items():
            trial, scale = trials.get(key), 1.0
            if isinstance(trial, Insulation):
                powers = self.powers(key, trial)
            elif trial is not None:
                powers, scale = self.open[key], power(-trial)
            if powers is None:
                return None
            for channel, part in enumerate(powers):
                total[channel] += scale * part
        return total

    def passes(self, trials: Trials) -> bool | None:
        """Whether the room meets its limits with `trials`; None while an input is missing."""
        total = self.total(trials)
        return None if total is None else self.allows(total)

    def allows(self, total: Powers) -> bool:
        return self.allows_level(total) and self._allows_night(self._maxima(total))

    def allows_level(self, total: Powers) -> bool:
        for (requirement, _), part in zip(self.equivalents, total, strict=False):
            if part and requirement and not requirement.is_met(decibels(part)):
                return False
        return True

    def deciding(self, total: Powers) -> int:
        """The channel of the equivalent level that has the least to spare."""
        levels = _levels(total[: self.first_maximum])
        return min(
            range(len(levels)), key=lambda at: (self.equivalents[at].spare(levels[at]), -levels[at])
        )

    def level_of(self, total: Powers) -> float:
        """The equivalent level that has the least to spare, in dB."""
        return decibels(total[self.deciding(total)])

    def events(self, total: Powers) -> int | None:
        """The night's events over the limit, if they are counted."""
        if not (self.night and self.passers):
            return None
        return int(self.night.events(self._passes, self._maxima(total)))

    def over_ceiling(self, total: Powers) -> bool:
        """Whether something that passes at night is louder than anything may be."""
        return bool(self.night and self.night.over_ceiling(self._passes, self._maxima(total)))

    def allows_each(self, totals: NDArray[np.float64]) -> NDArray[np.bool_]:
        """`allows` for many sums at once, with the channels along the first axis."""
        levels = _level_arrays(totals)
        allowed = self._spare(levels) >= 0
        allowed[allowed] = self._allows_night(levels[self.first_maximum :, allowed])
        return allowed

    def surplus(self, totals: NDArray[np.float64]) -> NDArray[np.float64]:
        """How many dB every outdoor level could rise before each passing sum (a column) fails."""
        levels = _level_arrays(totals)
        left, maxima = self._spare(levels), levels[self.first_maximum :]
        high = np.minimum(left, _MOST_SURPLUS)
        by_night = ~np.broadcast_to(self._allows_night(maxima + high), left.shape)
        maxima, high = maxima[:, by_night], high[by_night]
        low = np.zeros_like(high)
        for _ in range(_HALVINGS if by_night.any() else 0):
            middle = (low + high) / 2
            allowed = self._allows_night(maxima + middle)
            low, high = np.where(allowed, middle, low), np.where(allowed, high, middle)
        left[by_night] = low
        return left

    def term(self, keys: Collection[str]) -> Term:
        """R_w + C if every source at these elements calls for it, and otherwise R_w + C_tr."""
        spectra = [one.spectrum for key in keys for one in self.places[key][0].exposures]
        return "c" if spectra and all(one and one.term == "c" for one in spectra) else "ctr"

    def _maxima(self, total: Powers) -> list[float]:
        return _levels(total[self.first_maximum :])

    def _spare(self, levels: NDArray[np.float64]) -> NDArray[np.float64]:
        pairs = zip(self.equivalents, levels, strict=False)
        return reduce(np.minimum, (equivalent.spare(level) for equivalent, level in pairs))

    def _allows_night(self, levels: Any) -> Any:
        return not self.night or self.night.is_met(self._passes, levels)


def _levels(powers: Powers) -> list[float]:
    return [decibels(one) if one else -math.inf for one in powers]


def _level_arrays(powers: NDArray[np.float64]) -> NDArray[np.float64]:
    with np.errstate(divide="ignore"):
        return 10 * np.log10(powers)
