"""The hours of the day, and the quantities that a limit can be in."""

from dataclasses import dataclass
from functools import cached_property

from acoustics.core.text import Symbols

HOURS_A_DAY = 24


@dataclass(frozen=True)
class Hours:
    """From one whole hour of the clock to another, past midnight if need be."""

    start: int
    end: int

    def __str__(self) -> str:
        return f"{self.start:02}–{self.end:02}"

    @property
    def length(self) -> int:
        return (self.end - self.start) % HOURS_A_DAY or HOURS_A_DAY

    @property
    def each(self) -> frozenset[int]:
        return frozenset((self.start + hour) % HOURS_A_DAY for hour in range(self.length))

    def part_within(self, other: "Hours") -> float:
        """The part of these hours, from 0 to 1, that lies within `other`."""
        return len(self.each & other.each) / self.length


@dataclass(frozen=True)
class Periods:
    """The hours that traffic shares and train counts are for. The rest is the day."""

    evening: Hours
    night: Hours

    @property
    def day(self) -> Hours:
        return Hours(self.night.end, self.evening.start)

    @property
    def outside_night(self) -> Hours:
        return Hours(self.night.end, self.night.start)

    @cached_property
    def key(self) -> str:
        """As it is stored: where the evening begins, and where the night begins and ends."""
        return f"{self.evening.start:02}-{self.night.start:02}-{self.night.end:02}"


@dataclass(frozen=True)
class Quantity:
    """An equivalent level: over 24 hours, over some `hours`, or as L_den.

    With `each_source`, every source is judged on its own, and they are not added.
    """

    hours: Hours | None = None
    is_lden: bool = False
    each_source: bool = False

    @property
    def notation(self) -> str:
        if self.is_lden:
            return "L_den"
        return "L_Aeq" if self.hours else "L_p,A,24h"

    @property
    def symbol(self) -> Symbols:
        if self.hours:
            return Symbols("L_Aeq {hours}", hours=str(self.hours))
        return Symbols(self.notation)


WHOLE_DAY = Quantity()
LDEN = Quantity(is_lden=True)
