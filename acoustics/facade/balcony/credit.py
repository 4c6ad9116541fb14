"""What a balcony is worth to one element behind it: the ΔL_fs that goes to the room."""

from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import lru_cache

import numpy as np

from acoustics.core.bands import Bands, Curve
from acoustics.core.steps import Step
from acoustics.core.text import Text, Wording
from acoustics.facade.balcony import image_sources as model
from acoustics.facade.balcony.edges import BANDS, Array
from acoustics.facade.balcony.geometry import ABSORPTION_BANDS, Balcony, Window
from acoustics.facade.balcony.measurements import gilbert_value
from acoustics.outdoor.screening import KAMPH
from acoustics.outdoor.source_spectra import SourceSpectrum


class Noise(Enum):
    """Which level is shielded. The last two come from a point, at its worst position."""

    ROAD = auto()
    FIXED_SOURCE = auto()
    MAXIMUM = auto()


@dataclass(frozen=True)
class Override:
    """The consultant's own ΔL_fs in dB, and why."""

    value: float
    reason: str


@dataclass(frozen=True)
class Credit:
    """`value` is A-weighted, in dB. `curve` is the model's at `BANDS`, where the model decides.

    `modelled` is the model's figure, and `other` the measured or overriding one beside it.
    """

    value: float
    modelled: float
    other: float
    curve: tuple[float, ...] | None = None

    def in_bands(self, bands: Bands) -> tuple[float, ...]:
        if self.curve is None:
            return (self.value,) * len(bands)
        return tuple(model.in_bands(np.array(self.curve), bands).tolist())


def outdoors(attenuation: Array, spectrum: SourceSpectrum) -> Array:
    """A-weighted, for the sound as it arrives."""
    curve = _in_range(spectrum.curve)
    return model.weighted(attenuation, curve.bands, curve.values)


def indoors(attenuation: Array, spectrum: SourceSpectrum, reduction: Curve | None) -> Array:
    """A-weighted, for the sound that passes an element with the sound reduction `reduction`.

    With no spectrum for the element any band may decide, so the least screened one counts.
    """
    if reduction is None:
        return model.in_bands(attenuation, ABSORPTION_BANDS).min(axis=-1)
    return model.weighted(attenuation, *_transmitted(spectrum, reduction))


@lru_cache(maxsize=4096)
def credit(
    balcony: Balcony,
    spectrum: SourceSpectrum,
    reduction: Curve | None,
    override: Override | None = None,
    noise: Noise = Noise.ROAD,
    place: Window | None = None,
) -> Credit:
    """The lower of the model and Gilbert's table 3.4, for a road or a point at its worst.

    An override replaces both. For maximum levels it replaces only Gilbert's value. `place` is
    the element's, if it is not the window. Gilbert's value stays the window's.
    """
    its_own = replace(balcony, window=place or balcony.window)
    if noise is Noise.ROAD:
        curves = model.road_attenuation(its_own)[None]
    else:
        curves = model.point_attenuation(its_own)
    figures = indoors(curves, spectrum, reduction)
    worst = int(figures.argmin())
    modelled = float(figures[worst])
    other = override.value if override else gilbert_value(balcony)
    if other < modelled or (override and noise is not Noise.MAXIMUM):
        return Credit(other, modelled, other)
    curve = None if reduction is None else tuple(curves[worst].tolist())
    return Credit(modelled, modelled, other, curve)


def credit_step(
    key: str, label: Wording, given: Credit, override: Override | None, noise: Noise
) -> Step:
    modelled = "ΔL_M" if noise is Noise.ROAD else "ΔL_P,min"
    other = "ΔL_own" if override else "ΔL_G"
    if override and noise is not Noise.MAXIMUM:
        formula = ""
        remark = Text("Set by the consultant: {reason}", reason=override.reason)
    else:
        formula = f"min({modelled}; {other})"
        remark = Text(
            "The lower of the model, through this element, and Gilbert's closed window. A "
            "negative value means that the balcony makes it louder."
        )
        if noise is not Noise.ROAD:
            remark = Text(
                "The model with the source at its worst position along the road, but no more "
                "than the measured or overriding value."
            )
    return Step(
        key,
        label,
        given.value,
        KAMPH,
        "3.16",
        "ΔL_fs",
        formula,
        {modelled: given.modelled, other: given.other},
        remark=remark,
    )


@lru_cache(maxsize=256)
def _in_range(curve: Curve) -> Curve:
    return curve.only(tuple(band for band in curve.bands if BANDS[0] <= band <= BANDS[-1]))


@lru_cache(maxsize=1024)
def _transmitted(spectrum: SourceSpectrum, reduction: Curve) -> tuple[Bands, tuple[float, ...]]:
    if spectrum.curve.in_octaves:
        reduction = reduction.octave_reductions()
    levels = _in_range(spectrum.levels(reduction.bands)).at
    bands = tuple(band for band in reduction.bands if band in levels)
    return bands, tuple(levels[band] - reduction.at[band] for band in bands)
