"""The attenuation of a lined duct (the booklet's chapter 5)."""

from dataclasses import dataclass

from acoustics.catalogue.absorbers import OCTAVES
from acoustics.core.decibels import denoise, whole
from acoustics.core.steinull import STEINULL
from acoustics.core.steps import Result, Working
from acoustics.core.text import Text
from acoustics.rooms.reverberation import ByOctave

DUCT_FACTOR = 1.1
SPEED_OF_SOUND = 343
_FREE_WIDTH = Text(
    "The figure that defines d is missing from the source. The duct's free width is used, which "
    "gives the least attenuation."
)

_NORMAL_INCIDENCE = Text(
    "The source's α is for sound at right angles to the lining. The material's own α stands in "
    "for it, and may be higher."
)


@dataclass(frozen=True)
class Duct(Result):
    """By octave, in dB/m and dB. Where `in_range` is false the formula gives too much."""

    bands: tuple[int, ...]
    per_metre: ByOctave | None = None
    attenuation: ByOctave | None = None
    highest_frequency: float | None = None
    in_range: list[bool] | None = None


def lined_duct(alpha: ByOctave | None, width: float | None, length: float | None) -> Duct:
    """D = 1.1 α / d in dB/m, for a free width d in m, while the wavelength is over 2d."""
    work = Working(STEINULL)
    highest = work.compute(
        "highest_frequency",
        Text("The formula holds below"),
        f"{SPEED_OF_SOUND} / (2 · d)",
        {"d": width},
        lambda width: SPEED_OF_SOUND / (2 * width),
        symbol="f",
        unit="Hz",
        decimals=0,
        clause="5",
        remark=_FREE_WIDTH,
    )
    if not (alpha and width and length and highest):
        return Duct(OCTAVES, highest_frequency=highest, **work.trace())
    per_metre = [DUCT_FACTOR * value / width for value in alpha]
    in_range = [band < denoise(highest) for band in OCTAVES]
    for band, value, rate, holds in zip(OCTAVES, alpha, per_metre, in_range, strict=True):
        label = Text("Attenuation at {band} Hz", band=band)
        work.state(
            f"attenuation_{band}",
            label if holds else Text("{label}, outside the formula's range", label=label),
            rate * length,
            symbol="ΔL",
            formula=f"{DUCT_FACTOR} · α / d · l",
            values={"α": value, "d": width, "l": length},
            clause="5",
            estimate=True,
            remark=_NORMAL_INCIDENCE if band == OCTAVES[0] else None,
        )
    work.note("free-width", _FREE_WIDTH)
    work.note("normal-incidence", _NORMAL_INCIDENCE)
    if not all(in_range):
        message = Text(
            "Above {frequency} Hz sound beams along this duct, and the formula gives too much. "
            "Bends or splitters help.",
            frequency=whole(highest),
        )
        work.warn("duct-out-of-range", message)
    attenuation = [rate * length for rate in per_metre]
    return Duct(OCTAVES, per_metre, attenuation, highest, in_range, **work.trace())
