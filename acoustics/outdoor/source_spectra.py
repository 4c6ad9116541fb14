"""A-weighted spectra of outdoor noise, which spread one level over the bands."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from acoustics.core.bands import EXTENDED_OCTAVES, EXTENDED_THIRDS, Bands, Curve, are_octaves
from acoustics.core.decibels import power
from acoustics.core.steps import Source
from acoustics.core.text import Text, Wording
from acoustics.facade.skjema.byggforsk_tables import BYGGFORSK, ROAD_SPECTRUM

ISO_717_1 = Source(
    "ISO 717-1",
    Text(
        "ISO 717-1: Rating of sound insulation in buildings and of building elements. Part 1: "
        "Airborne sound insulation."
    ),
)

# ISO 717-1, table B.1. Table 4 is the same, with spectrum 1 raised by 1 dB for its shorter range.
# fmt: off
PINK_THIRDS = Curve(EXTENDED_THIRDS, (
    -41, -37, -34, -30, -27, -24, -22, -20, -18, -16, -14,
    -13, -12, -11, -10, -10, -10, -10, -10, -10, -10,
))
TRAFFIC_THIRDS = Curve(EXTENDED_THIRDS, (
    -25, -23, -21, -20, -20, -18, -16, -15, -14, -13, -12,
    -11, -9, -8, -9, -10, -11, -13, -15, -16, -18,
))
# fmt: on
PINK_OCTAVES = Curve(EXTENDED_OCTAVES, (-32, -22, -15, -9, -6, -5, -5))
TRAFFIC_OCTAVES = Curve(EXTENDED_OCTAVES, (-18, -14, -10, -7, -4, -6, -11))

Term = Literal["ctr", "c", "da"]


@dataclass(frozen=True)
class SourceSpectrum:
    """A-weighted levels, of which only the shape counts.

    `term` is the single number that fits the noise: R_w + C_tr, R_w + C or D_A. `octaves` is for
    a source that prints its own octave values; otherwise the thirds are added as energy.
    """

    name: Wording
    curve: Curve
    source: Source
    term: Term = "ctr"
    octaves: Curve | None = None

    def levels(self, bands: Bands) -> Curve:
        """The spectrum in the kind of band that `bands` are."""
        return (self.octaves or self.curve.octave_levels()) if are_octaves(bands) else self.curve


@lru_cache(maxsize=256)
def weights(spectrum: SourceSpectrum, bands: Bands) -> tuple[float, ...]:
    """Each band's share of the power. They add up to 1; a band outside the spectrum has none."""
    levels = spectrum.levels(bands).at
    powers = [power(levels[band]) if band in levels else 0.0 for band in bands]
    total = sum(powers)
    return tuple(one / total for one in powers)


TRAFFIC = SourceSpectrum(
    Text("Town traffic (ISO 717-1, no. 2)"), TRAFFIC_THIRDS, ISO_717_1, "ctr", TRAFFIC_OCTAVES
)
PINK = SourceSpectrum(
    Text("Pink noise (ISO 717-1, no. 1)"), PINK_THIRDS, ISO_717_1, "c", PINK_OCTAVES
)
TABLE_61_ROAD = SourceSpectrum(
    Text("Road traffic (Byggforsk, table 61)"),
    Curve(tuple(ROAD_SPECTRUM), tuple(ROAD_SPECTRUM.values())),
    BYGGFORSK,
    "da",
)
DEFAULT_SPECTRUM = "iso717-traffic"
SPECTRA = {DEFAULT_SPECTRUM: TRAFFIC, "iso717-pink": PINK, "byggforsk-road": TABLE_61_ROAD}
