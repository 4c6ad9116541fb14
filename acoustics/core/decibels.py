"""Adding and rounding levels."""

import math
from collections.abc import Iterable

# Far below anything measurable, far above the noise of binary fractions.
_GUARD_DECIMALS = 9


def denoise(value: float) -> float:
    """`value` without binary noise, so that 45.1 − 0.1 is not over 45."""
    return round(value, _GUARD_DECIMALS) + 0.0


def round_half_up(value: float, decimals: int = 0) -> float:
    """Round with ties towards plus infinity: 2.5 gives 3, and −1.5 gives −1."""
    scale = 10**decimals
    return math.floor(denoise(value * scale) + 0.5) / scale


def whole(value: float) -> int:
    """`round_half_up` to an integer."""
    return int(round_half_up(value))


def decibels(ratio: float) -> float:
    """10 lg of a positive ratio of powers."""
    return 10 * math.log10(ratio)


def power(level: float) -> float:
    """The ratio of powers that `level` dB stands for."""
    return 10 ** (level / 10)


def energy_sum(levels: Iterable[float]) -> float:
    """10 lg Σ 10^(L/10) of one or more levels, in dB."""
    return decibels(sum(map(power, levels)))


def judged_level(level: float, compare_decimal: bool = False) -> float:
    """The figure that is set against a limit: the one-decimal level, rounded to whole dB."""
    shown = round_half_up(level, 1)
    return shown if compare_decimal else round_half_up(shown)
