"""A thin screen between a point source and a receiver, by Kurze and Anderson."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from acoustics.core.decibels import energy_sum
from acoustics.core.steps import Lookup, Result, Source, Working
from acoustics.core.text import Text
from acoustics.facade.skjema.byggforsk_tables import ROAD_SPECTRUM, TABLE_61

KAMPH = Source(
    Text("Kamph, R130:1980"),
    Text(
        "E. Kamph: Balkongers dämpning av vägtrafikbuller. Report R130:1980, Statens råd för "
        "byggnadsforskning, Stockholm. It gives the screen theory of Kurze and Anderson, the "
        "balcony model of Oldham and Mohsen, and the measurements of Gilbert, May and Gustafsson."
    ),
    Text(
        "The screen formula is within about 1 dB of measurements on a thin screen in free space. "
        "On balconies with no soffit, measured attenuations were 0.73 to 0.95 of computed ones. "
        "The balcony model used here is 2.5 dB RMS from Gilbert's 36 values, and mostly below "
        "them. The room gets the lower of the two."
    ),
)
SOUND_SPEED = 340.0
OCTAVES = (63, 125, 250, 500, 1000, 2000, 4000)
# A screen this far below the line of sight, as a Fresnel number, does nothing.
CLEAR = -0.2
_AT_GRAZING = 5
_MORE_THAN_IN_PRACTICE = 20
_ALONG_THE_ROAD = 90

# Distance and height in m, in the vertical plane through source and receiver.
Point = tuple[float, float]


@dataclass(frozen=True)
class Barrier(Result):
    path_difference: float | None
    bands: tuple[float, ...]
    fresnel_numbers: tuple[float, ...]
    attenuation: tuple[float, ...]
    road_attenuation: float | None
    line_attenuation: float | None = None


def screening(fresnel_number: ArrayLike) -> NDArray[np.float64]:
    """ΔL = 5 + 20 lg(x / tanh x) dB with x = √(2π|N|), and tan for tanh where N < 0 (eq. 3.4).

    0 for N ≤ −0.2, and never below 0. For a thin, hard, endless screen in free space.
    """
    number = np.maximum(np.asarray(fresnel_number, float), CLEAR)
    x = np.maximum(np.sqrt(2 * np.pi * np.abs(number)), 1e-9)
    level = _AT_GRAZING + 20 * np.log10(x / np.where(number < 0, np.tan(x), np.tanh(x)))
    return np.where(number > CLEAR, np.maximum(level, 0), 0.0)


def is_hidden(source: Point, edge: Point, receiver: Point) -> bool:
    """Whether the edge reaches the line of sight."""
    along = (edge[0] - source[0]) / (receiver[0] - source[0])
    return edge[1] >= source[1] + along * (receiver[1] - source[1])


def barrier(
    source: Point | None,
    edge: Point | None,
    receiver: Point | None,
    bands: Sequence[float] = OCTAVES,
    sound_speed: float = SOUND_SPEED,
) -> Barrier:
    """The attenuation in dB by band (Hz), and A-weighted for road traffic (eqs. 3.2 to 3.4)."""
    work = Working(KAMPH)
    difference = _path_difference(work, source, edge, receiver)
    if difference is None:
        return Barrier(None, tuple(bands), (), (), None, **work.trace())
    numbers = [2 * difference * band / sound_speed for band in bands]
    levels = screening(numbers).tolist()
    for place, (band, number, level) in enumerate(zip(bands, numbers, levels, strict=True)):
        function = "tan" if number < 0 else "tanh"
        formula = f"5 + 20 lg(√(2π · |N|) / {function} √(2π · |N|))" if level else ""
        work.state(
            f"band_{place}",
            Text("Screening at {band} Hz", band=band),
            level,
            symbol="ΔL",
            clause="3.4",
            formula=formula,
            values={"N": number},
            remark=Text("N = 2 d f / {speed}.", speed=sound_speed)
            if level
            else Text("The edge is too far below the line of sight to screen this band."),
        )
    spectrum = np.array(list(ROAD_SPECTRUM.values()))
    thirds = screening(2 * difference * np.array(list(ROAD_SPECTRUM)) / sound_speed)
    road = work.state(
        "road_attenuation",
        Text("Screening of one vehicle, A-weighted"),
        energy_sum(spectrum.tolist()) - energy_sum((spectrum - thirds).tolist()),
        symbol="ΔL_A",
        clause="3.12",
        formula="10 lg(Σ 10^(L_ui/10) / Σ 10^((L_ui − ΔL_i)/10))",
        lookup=Lookup(TABLE_61, ()),
    )
    line = work.state(
        "line_attenuation",
        Text("Screening of a whole road, A-weighted"),
        _of_a_line(2 * difference * np.array(list(ROAD_SPECTRUM)) / sound_speed, spectrum),
        symbol="ΔL_line",
        clause="3.4",
        formula="−10 lg(2/π · ∫ 10^(−ΔL_A(N · cos φ)/10) dφ)",
        remark=Text(
            "Our own sum over an endless road behind an endless screen: a vehicle φ along the road "
            "has the Fresnel number N · cos φ. An outdoor area behind the screen takes this value."
        ),
        estimate=True,
    )
    if max(levels) > _MORE_THAN_IN_PRACTICE:
        message = Text(
            "Some bands are over {most} dB. Sound through the screen, round its ends or bent by "
            "the wind is left out, and may well decide there.",
            most=_MORE_THAN_IN_PRACTICE,
        )
        work.note("deep-shadow", message)
    figures = tuple(bands), tuple(numbers), tuple(levels), road, line
    return Barrier(difference, *figures, **work.trace())


def _of_a_line(fresnel_numbers: NDArray[np.float64], spectrum: NDArray[np.float64]) -> float:
    """Equal angles of a line source bring equal energy. Never more than straight ahead."""
    angles = np.pi / 2 * (np.arange(_ALONG_THE_ROAD) + 0.5) / _ALONG_THE_ROAD
    # An edge under the line of sight would else earn its 5 dB far along the road.
    numbers = np.minimum(np.cos(angles)[:, None] * fresnel_numbers, fresnel_numbers)
    passed = (10 ** ((spectrum - screening(numbers)) / 10)).sum(axis=1).mean()
    return max(energy_sum(spectrum.tolist()) - float(10 * np.log10(passed)), 0.0)


def _legs(start: Point | None, end: Point | None) -> dict[str, float | None]:
    return {
        symbol: abs(end[axis] - start[axis]) if start and end else None
        for axis, symbol in enumerate(("Δx", "Δz"))
    }


def _path_difference(
    work: Working, source: Point | None, edge: Point | None, receiver: Point | None
) -> float | None:
    if source and edge and receiver:
        near, far = sorted((source[0], receiver[0]))
        if near == far or not near <= edge[0] <= far:
            message = Text(
                "The screen must stand between the source at {source} m and the receiver at "
                "{receiver} m, and it is at {edge} m.",
                source=source[0],
                receiver=receiver[0],
                edge=edge[0],
            )
            work.refuse("edge.distance", message)
            edge = None
    lengths = {
        symbol: work.compute(
            key,
            label,
            "√(Δx^(2) + Δz^(2))",
            _legs(start, end),
            math.hypot,
            symbol=symbol,
            clause="3.3",
            unit="m",
            decimals=3,
        )
        for key, symbol, label, start, end in (
            ("to_edge", "A", Text("A: from the source to the edge"), source, edge),
            ("from_edge", "B", Text("B: from the edge to the receiver"), edge, receiver),
            ("direct", "c", Text("c: from the source to the receiver"), source, receiver),
        )
    }
    in_sight = bool(source and edge and receiver and not is_hidden(source, edge, receiver))
    return work.compute(
        "path_difference",
        Text("Path difference d"),
        "−(A + B − c)" if in_sight else "A + B − c",
        lengths,
        lambda a, b, c: c - a - b if in_sight else a + b - c,
        symbol="d",
        clause="3.3",
        unit="m",
        decimals=3,
        remark=Text("Negative where the receiver sees the source."),
    )
