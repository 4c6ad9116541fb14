"""Sound through a room's facades, band by band (EN 12354-3), as plain numbers.

Each element is worked on its own, in the finest bands that it and the source both have. So the
indoor power is a plain sum over the elements. `transmission_steps` shows the same working.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from acoustics.core.bands import OCTAVES, THIRDS, Bands, Curve
from acoustics.core.decibels import decibels, denoise, power
from acoustics.core.steps import Source
from acoustics.core.text import Text, Wording
from acoustics.facade.skjema.byggforsk_tables import SOURCE_TYPES, TABLE_452
from acoustics.facade.skjema.form_additions import SABINE
from acoustics.outdoor.source_spectra import SourceSpectrum, Term, weights

EN_12354_3 = Source(
    "EN 12354-3",
    Text(
        "EN 12354-3: Building acoustics. Estimation of acoustic performance of buildings from the "
        "performance of elements. Part 3: Airborne sound insulation against outdoor sound."
    ),
    Text(
        "Only the listed elements let sound in: flanking, leaks and workmanship are not counted "
        "unless a safety margin is given. An element known by a single number is worked as that "
        "number, and no spectrum is assumed for it."
    ),
)
SCREENED_ROAD = SOURCE_TYPES["road-screened"][1]
# The single numbers that can serve each kind of noise, best first. R_w + C serves only its own.
_TERMS: dict[Term, tuple[Term, ...]] = {
    "ctr": ("ctr", "da"),
    "c": ("c", "ctr", "da"),
    "da": ("da", "ctr"),
}


class Insulation(NamedTuple):
    """R (for a vent, D_n,e) by band, or as R_w + C_tr, R_w + C or D_A, in dB."""

    curve: Curve | None = None
    ctr: float | None = None
    c: float | None = None
    da: float | None = None

    def term_for(self, spectrum: SourceSpectrum) -> Term | None:
        """Which of its single numbers fits the noise best."""
        for term in _TERMS[spectrum.term]:
            if getattr(self, term) is not None:
                return term
        return None


class Shape(NamedTuple):
    """ΔL_fs in dB for one element; None while it is not known.

    `by_band`, if given, serves elements with a spectrum. It gets the element's R in the bands that
    are used, and returns ΔL_fs for each of them.
    """

    single: float | None = 0.0
    by_band: Callable[[Curve], Sequence[float]] | None = None


class Element(NamedTuple):
    """`area` is in m², with 10 m² for each vent. `allowance` dB come off its insulation on site.

    `estimate` says that its single number is itself derived from another.
    """

    key: str
    name: Wording
    area: float | None
    insulation: Insulation
    is_vent: bool = False
    allowance: float = 0.0
    estimate: bool = False


class Exposure(NamedTuple):
    """One source at one facade. `level` is L_2m in dB, and `angle` that of a fixed source.

    `shapes` has ΔL_fs for each of the facade's elements, and `maximum_shapes` the same for maxima.
    """

    key: str
    name: Wording
    level: float | None
    spectrum: SourceSpectrum | None
    angle: float | None
    shapes: Sequence[Shape]
    maximum_shapes: Sequence[Shape]
    screened: bool = False

    def screening(self, insulation: Insulation) -> int:
        """Table 41's correction for a screened road, in dB. A spectrum needs none."""
        return SCREENED_ROAD if self.screened and insulation.curve is None else 0

    @property
    def incidence(self) -> int | None:
        """The correction of table 452 in dB, or None for an angle outside it."""
        if self.angle is None:
            return 0
        row = TABLE_452.row_for(self.angle)
        return None if row is None else TABLE_452.rows[row][2]


class Facade(NamedTuple):
    key: str
    name: Wording
    area: float | None
    elements: Sequence[Element]
    exposures: Sequence[Exposure]


class Passage(NamedTuple):
    """An element's R and ΔL_fs in dB and the room's A in m², each weighted for one noise."""

    reduction: float
    shape: float
    absorption: float

    @property
    def ratio(self) -> float:
        """The power indoors for each m² of the element, over the power 2 m outside."""
        return power(-self.reduction - self.shape) / self.absorption


@dataclass(frozen=True)
class Room:
    """m³, the mean reverberation time in s, and a safety margin in dB that is added indoors.

    `band_times` gives the reverberation time in given bands, where it varies with frequency.
    """

    volume: float | None
    time: float | None
    facades: Sequence[Facade]
    margin: float = 0.0
    thirds: Bands = THIRDS
    octaves: Bands = OCTAVES
    band_times: Callable[[Bands], Sequence[float] | None] | None = None

    def curve_for(self, curve: Curve, spectrum: SourceSpectrum) -> Curve | None:
        """`curve` in the bands that it is worked in, or None if it lacks some of them."""
        if spectrum.curve.in_octaves:
            curve = curve.octave_reductions()
        bands = self.octaves if curve.in_octaves else self.thirds
        return curve.only(bands) if curve.covers(bands) else None

    def by_band(
        self, curve: Curve, spectrum: SourceSpectrum, shape: Shape
    ) -> tuple[list[float], list[float], list[float]] | None:
        """The power in each band: through the element, with ΔL_fs too, and then over A."""
        bands = curve.bands
        times = self.band_times(bands) if self.band_times else [self.time or 0] * len(bands)
        if not times or not all(times) or self.volume is None or shape.single is None:
            return None
        shapes = shape.by_band(curve) if shape.by_band else [shape.single] * len(bands)
        shares = weights(spectrum, bands)
        through = [share * power(-value) for share, value in zip(shares, curve.values, strict=True)]
        screened = [one * power(-value) for one, value in zip(through, shapes, strict=True)]
        sabine = SABINE * self.volume
        indoors = [one * time / sabine for one, time in zip(screened, times, strict=True)]
        return through, screened, indoors

    def passage(
        self, insulation: Insulation, spectrum: SourceSpectrum | None, shape: Shape
    ) -> Passage | None:
        """L_i = L_2m − R − ΔL_fs + 10 lg(S/A) holds with these, for any kind of element."""
        if spectrum is None:
            return None
        if insulation.curve is not None:
            curve = self.curve_for(insulation.curve, spectrum)
            powers = curve and self.by_band(curve, spectrum, shape)
            if not powers:
                return None
            through, screened, indoors = map(sum, powers)
            return Passage(-decibels(through), decibels(through / screened), screened / indoors)
        term = insulation.term_for(spectrum)
        if term is None or shape.single is None or self.volume is None or self.time is None:
            return None
        return Passage(getattr(insulation, term), shape.single, SABINE * self.volume / self.time)

    def ratio(
        self, exposure: Exposure, element: Element, insulation: Insulation, shape: Shape
    ) -> float | None:
        """The power indoors through one element over the power 2 m outside, with the margin."""
        passage, incidence = self.passage(insulation, exposure.spectrum, shape), exposure.incidence
        if passage is None or element.area is None or incidence is None:
            return None
        added = incidence + exposure.screening(insulation) + element.allowance + self.margin
        return element.area * passage.ratio * power(added)

    def level_difference(
        self, facade: Facade, exposure: Exposure, shapes: Sequence[Shape]
    ) -> float | None:
        """How far the exposure's level falls from 2 m outside to indoors, in dB."""
        total = 0.0
        for element, shape in zip(facade.elements, shapes, strict=True):
            ratio = self.ratio(exposure, element, element.insulation, shape)
            if ratio is None:
                return None
            total += ratio
        return -decibels(total) if total and facade.area is not None else None


class Indoors(NamedTuple):
    """The A-weighted level with the margin, and how far each exposure's level and maxima fall.

    All are in dB. The reductions are from 2 m outside, by exposure, and less the margin.
    """

    level: float | None
    reductions: dict[str, float | None]
    maximum_reductions: dict[str, float | None]


def indoors(room: Room) -> Indoors:
    """All bands, elements, facades and sources, added as energy."""
    total, complete = 0.0, True
    reductions, for_maxima = {}, {}
    for facade in room.facades:
        for exposure in facade.exposures:
            difference = room.level_difference(facade, exposure, exposure.shapes)
            reductions[exposure.key] = difference
            if difference is None or exposure.level is None:
                complete = False
            else:
                total += power(exposure.level - difference)
            if exposure.maximum_shapes != exposure.shapes:
                difference = room.level_difference(facade, exposure, exposure.maximum_shapes)
            for_maxima[exposure.key] = difference
    return Indoors(denoise(decibels(total)) if complete and total else None, reductions, for_maxima)
