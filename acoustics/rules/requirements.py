"""What a room must meet. The verdict, the solver and the schedule all ask these objects."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from acoustics.core.decibels import denoise, judged_level, round_half_up
from acoustics.core.steps import Source
from acoustics.core.text import Text
from acoustics.outdoor.passes import Passes, events_by_group, is_over
from acoustics.rules.periods import WHOLE_DAY, Quantity

# Just under the half of a tenth, at which the level that is shown goes up.
_WITHIN_A_TENTH = 0.05 - 5e-10
# In tenths of a decibel. No level that can be entered is further from its limit.
_RISES = range(-4000, 4001)


@dataclass(frozen=True)
class Requirement:
    """A `limit` in dB, and where it comes from."""

    limit: float
    origin: Text | None = None
    source: Source | None = None
    historical: bool = False
    second_hand: bool = False


@dataclass(frozen=True)
class LevelRequirement(Requirement):
    """The most for a level, which is judged as it is shown: to one decimal, then rounded."""

    compare_decimal: bool = False
    quantity: Quantity = WHOLE_DAY

    def highest_passing(self) -> float:
        """The highest unrounded level that meets the limit, in dB."""
        return _highest_shown(self.limit, self.compare_decimal) + _WITHIN_A_TENTH

    def is_met(self, level: Any) -> Any:
        """For one level, or for an array of them."""
        return level <= self.highest_passing()

    def rests_on_rounding(self, level: float) -> bool:
        return self.is_met(level) and round_half_up(level, 1) > self.limit

    def headroom(self, level: float) -> float:
        """How far the level could rise and still pass, rounded down to 0.1 dB."""
        return math.floor((self.highest_passing() - level) * 10) / 10


@dataclass(frozen=True)
class Counting:
    """How a rule set counts the night: at most `most_events` may be strictly over the limit.

    No train, nor a vehicle class's L_5AF, may be over it by more than `ceiling` dB. From
    `advice_over` dB above it, more insulation is advised. `tunnels` says what the limit leaves out.
    """

    most_events: int
    ceiling: float | None = None
    advice_over: float | None = None
    tunnels: Text | None = None


@dataclass(frozen=True)
class EventRequirement(Requirement):
    """The most for L_p,AF,max at night, which a few passes may exceed."""

    counting: Counting = field(kw_only=True)

    @property
    def most_events(self) -> int:
        return self.counting.most_events

    @property
    def ceiling(self) -> float | None:
        """The level in dB that nothing which passes may be over."""
        return None if self.counting.ceiling is None else self.limit + self.counting.ceiling

    def events(self, passes: Sequence[Passes], levels: Sequence[Any]) -> Any:
        """The rounded count, from each one's indoor level or an array of them."""
        return sum(events_by_group(passes, [level - self.limit for level in levels]).values())

    def is_met(self, passes: Sequence[Passes], levels: Sequence[Any]) -> Any:
        return (self.events(passes, levels) <= self.most_events) & (
            self.over_ceiling(passes, levels) == 0
        )

    def over_ceiling(self, passes: Sequence[Passes], levels: Sequence[Any]) -> Any:
        """How many of the train types and vehicle classes are over the ceiling."""
        if (ceiling := self.ceiling) is None:
            return 0
        pairs = zip(passes, levels, strict=True)
        return sum(is_over(level - ceiling) for passing, level in pairs if passing.count)

    def is_always_met(self, passes: Sequence[Passes]) -> bool:
        """Whether the passes are too few to exceed the limit, however loud they are."""
        return self.is_met(passes, [math.inf] * len(passes))

    def headroom(self, passes: Sequence[Passes], levels: Sequence[float]) -> float | None:
        """How far all levels could rise and still pass, rounded down to 0.1 dB.

        None where no rise is too much.
        """
        return _headroom(self, tuple(passes), tuple(levels))


@lru_cache(maxsize=4096)
def _headroom(
    requirement: EventRequirement, passes: tuple[Passes, ...], levels: tuple[float, ...]
) -> float | None:
    """Remembered, since a change to a building leaves most of its rooms as they were."""

    def fails(tenths: int) -> bool:
        return not requirement.is_met(passes, [level + tenths / 10 for level in levels])

    place = bisect_left(_RISES, True, key=fails)
    return (_RISES[place] - 1) / 10 if place < len(_RISES) else None


@lru_cache(maxsize=256)
def _highest_shown(limit: float, compare_decimal: bool) -> float:
    tenths = math.floor(denoise(limit * 10))
    while judged_level((tenths + 1) / 10, compare_decimal) <= limit:
        tenths += 1
    return tenths / 10
