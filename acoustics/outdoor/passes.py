"""How many of a night's passes are over a limit (RIF's guide of 2021).

Levels may be arrays, so that the solver counts in the very way that the verdict does.
"""

import math
from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

import numpy as np

LOWEST_SPEED = 30
PERCENTILE_FACTOR = 1.65
Vehicle = Literal["light", "heavy"]
# Half of the last decimal that `decibels.denoise` keeps.
_GUARD = 5e-10
_erfc = np.vectorize(math.erfc, otypes=[float])


class Passes(NamedTuple):
    """`count` passes a night of one vehicle class on one road, or of one train type.

    `deviation` is the spread of their maximum levels in dB. Trains of a type are all alike.
    """

    group: Vehicle | Literal["rail"]
    count: float  # type: ignore[assignment]
    deviation: float = 0.0

    def over(self, excess: Any) -> Any:
        """The expected events, where L_5AF or the train's level is `excess` dB over the limit."""
        if not self.deviation:
            return self.count * (excess > _GUARD)
        distance = (PERCENTILE_FACTOR - excess / self.deviation) / math.sqrt(2)
        return self.count / 2 * (_erfc if isinstance(excess, np.ndarray) else math.erfc)(distance)


def standard_deviation(vehicle: Vehicle, speed: float) -> float:
    """Spread of the maximum levels of single passes, in dB.

    Nordic prediction method for road traffic noise (1996), eqs. 2.29 and 2.30.
    `speed` is in km/h, from 30.
    """
    if vehicle == "light":
        return 5.5 * math.exp(-0.7 * speed / 50)
    return 4.1 if speed <= 50 else 10 * math.exp(-0.9 * speed / 50)


def at_night(vehicle: Vehicle, aadt: float, night_percent: float, heavy_percent: float) -> float:
    """The passes of a vehicle class in a night, from the shares in per cent."""
    share = 100 - heavy_percent if vehicle == "light" else heavy_percent
    return aadt * night_percent * share / 10_000


def events_by_group(passes: Sequence[Passes], excesses: Sequence[Any]) -> dict[str, Any]:
    """Each vehicle class over all roads, and all trains, added and then rounded half up."""
    expected: dict[str, Any] = {}
    for one, excess in zip(passes, excesses, strict=True):
        expected[one.group] = expected.get(one.group, 0) + one.over(excess)
    return {group: (events + 0.5 + _GUARD) // 1 for group, events in expected.items()}
