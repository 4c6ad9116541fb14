"""The A-weighting of IEC 61672-1."""

import math

from acoustics.core.decibels import round_half_up

_POLES = (20.6, 107.7, 737.9, 12194)


def a_weighting(band: float) -> float:
    """What to add to the level in the third or octave at `band` Hz, in dB to one decimal."""
    # The standard's table is for the exact centres, of which the nominal ones are roundings.
    centre = 10 ** (round(10 * math.log10(band)) / 10)
    return round_half_up(20 * math.log10(_response(centre) / _response(1000)), 1)


def _response(frequency: float) -> float:
    low, second, third, high = (frequency**2 + pole**2 for pole in _POLES)
    return frequency**4 / (low * math.sqrt(second * third) * high)
