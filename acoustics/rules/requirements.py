"""What a room must meet. The verdict, the solver and the schedule all ask these objects."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from acoustics.core.decibels import denoise, judged_level, round_half_up
from acoustics.core.steps import Source
from acoustics.core.text import Text
from acoustics.outdoor.passes import Passes, events_by_group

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


@dataclass(frozen=True)
class LevelRequirement(Requirement):
    """The most for a level, which is judged as it is shown: to one decimal, then rounded."""

    compare_decimal: bool = False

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
class EventRequirement(Requirement):
    """At most `most_events` passes a night may be strictly over the limit."""

    most_events: int = 9

    def events(self, passes: Sequence[Passes], levels: Sequence[Any]) -> Any:
        """The rounded count, from each one's indoor level or an array of them."""
        return sum(events_by_group(passes, [level - self.limit for level in levels]).values())

    def is_met(self, passes: Sequence[Passes], levels: Sequence[Any]) -> Any:
        return self.events(passes, levels) <= self.most_events

    def is_always_met(self, passes: Sequence[Passes]) -> bool:
        """Whether the passes are too few to exceed the limit, however loud they are."""
        return self.is_met(passes, [math.inf] * len(passes))

    def headroom(self, passes: Sequence[Passes], levels: Sequence[float]) -> float | None:
        """How far all levels could rise and still pass, rounded down to 0.1 dB.

        None where no rise is too much.
        """

        def fails(tenths: int) -> bool:
            return not self.is_met(passes, [level + tenths / 10 for level in levels])

        place = bisect_left(_RISES, True, key=fails)
        return (_RISES[place] - 1) / 10 if place < len(_RISES) else None


@lru_cache(maxsize=256)
def _highest_shown(limit: float, compare_decimal: bool) -> float:
    tenths = math.floor(denoise(limit * 10))
    while judged_level((tenths + 1) / 10, compare_decimal) <= limit:
        tenths += 1
    return tenths / 10
