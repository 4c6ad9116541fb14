"""What a facade gives by band: R', D_2m,nT and the spectrum indoors (EN 12354-3)."""

from collections import defaultdict
from collections.abc import Sequence

from acoustics.core.bands import Bands, Curve, thirds_of
from acoustics.core.decibels import decibels, power
from acoustics.facade.skjema.form_additions import SABINE
from acoustics.facade.transmission import Facade, Room, Shape

REFERENCE_TIME = 0.5


def element_curves(room: Room, facade: Facade) -> list[Curve] | None:
    """Each element's R in the same bands, if all have a spectrum. Octaves win over thirds."""
    curves = [element.insulation.curve for element in facade.elements]
    known = [curve for curve in curves if curve is not None]
    if not known or len(known) < len(curves):
        return None
    bands = room.thirds
    if any(curve.in_octaves for curve in known):
        known, bands = [curve.octave_reductions() for curve in known], room.octaves
    if not all(curve.covers(bands) for curve in known):
        return None
    return [curve.only(bands) for curve in known]


def apparent_reduction(
    room: Room, facade: Facade, shapes: Sequence[Shape] | None = None
) -> Curve | None:
    """R' = −10 lg(W/S), where W = Σ S_i·10^(−R_i/10). With `shapes`, R' + ΔL_fs."""
    curves = element_curves(room, facade)
    if curves is None or facade.area is None:
        return None
    bands = curves[0].bands
    through = [0.0] * len(bands)
    for element, curve, shape in zip(
        facade.elements, curves, shapes or [Shape()] * len(curves), strict=True
    ):
        if element.area is None or shape.single is None:
            return None
        screening = shape.by_band(curve) if shape.by_band else [shape.single] * len(bands)
        for place, value in enumerate(curve.values):
            through[place] += element.area * power(element.allowance - value - screening[place])
    if not all(through):
        return None
    return Curve(bands, tuple(-decibels(total / facade.area) for total in through))


def standardised_difference(room: Room, facade: Facade, shapes: Sequence[Shape]) -> Curve | None:
    """D_2m,nT = R' + ΔL_fs + 10 lg(0.16 V / (T_0 S)), with T_0 = 0.5 s."""
    screened = apparent_reduction(room, facade, shapes)
    if screened is None or room.volume is None or facade.area is None:
        return None
    term = room_term(room.volume, facade.area)
    return Curve(screened.bands, tuple(value + term for value in screened.values))


def room_term(volume: float, area: float) -> float:
    return decibels(SABINE * volume / (REFERENCE_TIME * area))


def indoor_spectrum(room: Room) -> Curve | None:
    """A-weighted levels that add up to the indoor level, if every element has a spectrum.

    Where thirds and octaves are mixed it is in octaves, and the top one holds the 3150 Hz third.
    """
    paths: list[tuple[Curve, list[float]]] = []
    for facade in room.facades:
        for exposure in facade.exposures:
            spectrum, level, incidence = exposure.spectrum, exposure.level, exposure.incidence
            for element, shape in zip(facade.elements, exposure.shapes, strict=True):
                own = element.insulation.curve
                if not (spectrum and own) or level is None or incidence is None:
                    return None
                curve = room.curve_for(own, spectrum)
                powers = curve and room.by_band(curve, spectrum, shape)
                if not (curve and powers) or element.area is None:
                    return None
                scale = element.area * power(level + incidence + element.allowance + room.margin)
                paths.append((curve, [scale * one for one in powers[2]]))
    in_octaves = any(curve.in_octaves for curve, _ in paths)
    totals: dict[int, float] = defaultdict(float)
    for curve, indoors in paths:
        for band, one in zip(curve.bands, indoors, strict=True):
            totals[_octave_of(band, room.octaves) if in_octaves else band] += one
    bands = tuple(sorted(band for band, total in totals.items() if total))
    return Curve(bands, tuple(decibels(totals[band]) for band in bands)) if bands else None


def _octave_of(band: int, octaves: Bands) -> int:
    return next((octave for octave in octaves if band <= thirds_of(octave)[-1]), octaves[-1])
