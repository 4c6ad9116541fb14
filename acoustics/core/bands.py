"""Third-octave and octave bands, and values that belong to them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from acoustics.core.decibels import decibels, energy_sum, power

Bands = tuple[int, ...]

# fmt: off
ALL_THIRDS: Bands = (
    20, 25, 31, 40, 50, 63, 80, 100, 125, 160, 200, 250, 315, 400, 500, 630, 800, 1000,
    1250, 1600, 2000, 2500, 3150, 4000, 5000, 6300, 8000, 10000,
)
# fmt: on
ALL_OCTAVES: Bands = ALL_THIRDS[2::3]
# Exact and nominal centre frequencies differ by less than this, and neighbours by 25 %.
_CENTRE_TOLERANCE = 0.03


@lru_cache(maxsize=256)
def between(series: Bands, low: int, high: int) -> Bands:
    return tuple(band for band in series if low <= band <= high)


THIRDS = between(ALL_THIRDS, 100, 3150)
OCTAVES = between(ALL_OCTAVES, 125, 2000)
EXTENDED_THIRDS = between(ALL_THIRDS, 50, 5000)
EXTENDED_OCTAVES = between(ALL_OCTAVES, 63, 4000)


def nominal(frequency: float) -> int | None:
    """The band whose centre `frequency` Hz is, such as 3150 for 3162."""
    near = (band for band in ALL_THIRDS if abs(frequency - band) <= band * _CENTRE_TOLERANCE)
    return next(near, None)


def are_octaves(bands: Sequence[int]) -> bool:
    return all(band in ALL_OCTAVES for band in bands)


def missing(bands: Sequence[int]) -> Bands:
    """The bands that leave a gap in `bands`, or that ISO 717's own range has and they lack."""
    series, core = (ALL_OCTAVES, OCTAVES) if are_octaves(bands) else (ALL_THIRDS, THIRDS)
    span = between(series, min(core[0], *bands), max(core[-1], *bands)) if bands else core
    return tuple(band for band in span if band not in bands)


def thirds_of(octave: int) -> Bands:
    middle = ALL_THIRDS.index(octave)
    return ALL_THIRDS[middle - 1 : middle + 2]


@lru_cache(maxsize=256)
def whole_octaves(thirds: Bands) -> Bands:
    """The octaves that have all three of their thirds in `thirds`."""
    return tuple(octave for octave in ALL_OCTAVES if set(thirds_of(octave)) <= set(thirds))


@dataclass(frozen=True)
class Curve:
    """A value in dB for each band, from low to high."""

    bands: Bands
    values: tuple[float, ...]

    @classmethod
    def of(cls, stored: Mapping[str, Any]) -> "Curve":
        """From the stored form, {"bands": […], "values": […]}."""
        return cls(tuple(stored["bands"]), tuple(stored["values"]))

    @cached_property
    def at(self) -> dict[int, float]:
        return dict(zip(self.bands, self.values, strict=True))

    @cached_property
    def in_octaves(self) -> bool:
        return are_octaves(self.bands)

    def covers(self, bands: Bands) -> bool:
        return all(band in self.at for band in bands)

    def only(self, bands: Bands) -> "Curve":
        return self if bands == self.bands else Curve(bands, tuple(self.at[band] for band in bands))

    def octave_levels(self) -> "Curve":
        """Sound levels by octave: 10 lg Σ 10^(L/10) of each octave's thirds."""
        if self.in_octaves:
            return self
        octaves = whole_octaves(self.bands)
        return Curve(octaves, tuple(energy_sum(self._within(octave)) for octave in octaves))

    def octave_reductions(self) -> "Curve":
        """Sound insulation by octave: −10 lg(Σ 10^(−R/10) / 3), so 30, 30 and 5 give 9.7 dB."""
        if self.in_octaves:
            return self
        octaves = whole_octaves(self.bands)
        through = (sum(power(-value) for value in self._within(octave)) for octave in octaves)
        return Curve(octaves, tuple(-decibels(total / 3) for total in through))

    def _within(self, octave: int) -> tuple[float, ...]:
        return self.only(thirds_of(octave)).values
