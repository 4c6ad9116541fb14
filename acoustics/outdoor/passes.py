"""How many of a night's passes are over a limit (RIF's guide of 2021).

Levels may be arrays, so that the solver counts in the very way that the verdict does.
"""

import math
from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

import numpy as np

from acoustics.core.text import Text

LOWEST_SPEED = 30
PERCENTILE_FACTOR = 1.65
Vehicle = Literal["light", "heavy"]
VEHICLES: dict[Vehicle, Text] = {"light": Text("Light vehicles"), "heavy": Text("Heavy vehicles")}
# Each class's exposure level at 10 m: dB at 50 km/h, dB a decade, and what holds under a speed.
_EMISSION = {"light": (73.5, 25, 40, 71.1), "heavy": (80.5, 30, 50, 80.5)}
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
            return self.count * is_over(excess)
        distance = (PERCENTILE_FACTOR - excess / self.deviation) / math.sqrt(2)
        return self.count / 2 * (_erfc if isinstance(excess, np.ndarray) else math.erfc)(distance)


def is_over(excess: Any) -> Any:
    """Whether a level is strictly over its limit, binary noise aside."""
    return excess > _GUARD


def standard_deviation(vehicle: Vehicle, speed: float) -> float:
    """Spread of the maximum levels of single passes, in dB.

    Nordic prediction method for road traffic noise (1996), eqs. 2.29 and 2.30.
    `speed` is in km/h, from 30.
    """
    if vehicle == "light":
        return 5.5 * math.exp(-0.7 * speed / 50)
    return 4.1 if speed <= 50 else 10 * math.exp(-0.9 * speed / 50)


def deviation_formula(vehicle: Vehicle, speed: float | None) -> str:
    if vehicle == "light":
        return "5.5 · e^(−0.7 · v / 50)"
    return "4.1" if speed is not None and speed <= 50 else "10 · e^(−0.9 · v / 50)"


def exposure_level(vehicle: Vehicle, speed: float) -> float:
    """L_AE of one pass at 10 m, in dB, by the Nordic method of 1996. `speed` is in km/h."""
    at_50, slope, lowest, below = _EMISSION[vehicle]
    return below if speed < lowest else at_50 + slope * math.log10(speed / 50)


def exposure_formula(vehicle: Vehicle, speed: float | None) -> str:
    at_50, slope, lowest, below = _EMISSION[vehicle]
    return str(below) if speed is not None and speed < lowest else f"{at_50} + {slope} lg(v / 50)"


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
