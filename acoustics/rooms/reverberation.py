"""Reverberation time by octave, by Sabine's formula (the booklet's chapters 2 and 3)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

from acoustics.catalogue.absorbers import AIR, AIR_TABLE, AIR_VOLUME, OCTAVES
from acoustics.core.steinull import STEINULL
from acoustics.core.steps import Lookup, Result, Step, Working
from acoustics.core.text import Text, Wording
from acoustics.facade.skjema.byggforsk_tables import BYGGFORSK, ROAD_SPECTRUM
from acoustics.facade.skjema.form_additions import SABINE

LARGE_ROOM = 1000
ByOctave = Sequence[float]


@dataclass(frozen=True)
class Absorbing:
    """`amount` m² of a surface with these α, or that many objects with these areas in m²."""

    name: Wording
    amount: float | None
    coefficients: ByOctave | None
    is_object: bool = False

    @property
    def areas(self) -> ByOctave | None:
        if self.amount is None or self.coefficients is None:
            return None
        return [self.amount * value for value in self.coefficients]

    @property
    def by_octave(self) -> list[tuple[float | None, float | None]]:
        """(absorption area, coefficient) in each octave."""
        unknown = [None] * len(OCTAVES)
        return list(zip(self.areas or unknown, self.coefficients or unknown, strict=True))


@dataclass(frozen=True)
class Reverberation(Result):
    """Absorption areas in m² and times in s, for each of `bands`; None while inputs are missing."""

    bands: tuple[int, ...]
    air: ByOctave | None
    absorption: ByOctave | None
    times: ByOctave | None
    mean_time: float | None


def sabine(volume: float | None, parts: Sequence[Absorbing], humidity: int | None) -> Reverberation:
    """T = 0.16 V / A in each octave, with A = Σ α_j S_j + Σ n_j A_j + 4mV.

    `volume` is in m³. `humidity` is 25 or 50 %, or None to leave the air out.
    """
    work = Working(STEINULL)
    air = None
    if volume is not None:
        air = [value * volume / AIR_VOLUME for value in AIR.get(humidity or 0, [0] * len(OCTAVES))]
    surfaces, objects = (_total(parts, is_object) for is_object in (False, True))
    absorption = []
    for place, band in enumerate(OCTAVES):
        area = work.compute(
            f"absorption_{band}",
            Text("Absorption area at {band} Hz", band=band),
            "ΣαS + ΣnA + 4mV",
            {
                name: by_octave[place] if by_octave else None
                for name, by_octave in (("ΣαS", surfaces), ("ΣnA", objects), ("4mV", air))
            },
            lambda *terms: sum(terms),
            symbol="A",
            unit="m²",
            decimals=2,
            clause="2",
            lookup=Lookup(AIR_TABLE, (list(AIR).index(humidity),), place - 1)
            if humidity and AIR[humidity][place]
            else None,
        )
        if area == 0 and not work.problems:
            message = Text("Nothing in the room absorbs at {band} Hz. Add its surfaces.", band=band)
            work.refuse("surfaces", message)
        absorption.append(area or None)
    times = _known(
        [
            time_step(work, band, volume, area)
            for band, area in zip(OCTAVES, absorption, strict=True)
        ]
    )
    if not humidity and volume is not None and volume >= LARGE_ROOM:
        work.note(
            "air-left-out",
            Text("The air is left out, which makes the high octaves too long in so large a room."),
        )
    work.steps.append(mean := mean_step(times))
    return Reverberation(OCTAVES, air, _known(absorption), times, mean.result, **work.trace())


def from_times(volume: float | None, times: ByOctave | None) -> Reverberation:
    """A = 0.16 V / T in each octave, for a room whose times are measured or estimated."""
    work = Working(STEINULL)
    absorption = [
        work.compute(
            f"absorption_{band}",
            Text("Absorption area at {band} Hz", band=band),
            f"{SABINE} · V / T",
            {"V": volume, "T": times[place] if times else None},
            lambda volume, time: SABINE * volume / time,
            symbol="A",
            unit="m²",
            decimals=2,
            clause="3",
        )
        for place, band in enumerate(OCTAVES)
    ]
    work.steps.append(mean := mean_step(times))
    return Reverberation(OCTAVES, None, _known(absorption), times, mean.result, **work.trace())


def time_step(work: Working, band: int, volume: float | None, area: float | None) -> float | None:
    return work.compute(
        f"time_{band}",
        Text("Reverberation time at {band} Hz", band=band),
        f"{SABINE} · V / A",
        {"V": volume, "A": area},
        lambda volume, area: SABINE * volume / area,
        symbol="T",
        unit="s",
        decimals=2,
        clause="3",
    )


def mean_step(times: ByOctave | None) -> Step:
    """The mean time over the thirds of 100 to 3150 Hz, which Skjema 1 and 2 ask for."""
    work = Working(BYGGFORSK)
    work.compute(
        "reverberation_time",
        Text("Mean reverberation time, 100–3150 Hz"),
        "(3 · (T_125 + T_250 + T_500 + T_1000 + T_2000) + T_4000) / 16",
        {f"T_{band}": times[place] if times else None for place, band in enumerate(OCTAVES)},
        lambda *known: fmean(in_bands(known, list(ROAD_SPECTRUM))),
        symbol="T",
        unit="s",
        decimals=2,
        clause="441",
        remark=Text("Each of the sixteen thirds takes the time of its octave."),
    )
    return work.steps[0]


def in_bands(by_octave: ByOctave, bands: Sequence[float]) -> list[float]:
    """The value of each band's octave, and outside `OCTAVES` that of the nearest."""
    places = (round(math.log2(band / OCTAVES[0])) for band in bands)
    return [by_octave[min(max(place, 0), len(OCTAVES) - 1)] for place in places]


def _total(parts: Sequence[Absorbing], is_object: bool) -> list[float] | None:
    chosen = [part.areas for part in parts if part.is_object == is_object]
    known = [areas for areas in chosen if areas is not None]
    if not parts or len(known) < len(chosen):
        return None
    return [sum(areas[place] for areas in known) for place in range(len(OCTAVES))]


def _known(values: Sequence[float | None]) -> list[float] | None:
    known = [value for value in values if value is not None]
    return known if len(known) == len(values) else None
