"""An estimate of a road's L_5AF, from its equivalent level and the distance to it."""

import math
from dataclasses import dataclass
from functools import lru_cache

from acoustics.core.decibels import decibels, power
from acoustics.core.steps import Note, Result, Source, Working
from acoustics.core.text import Text
from acoustics.outdoor.passes import (
    LOWEST_SPEED,
    PERCENTILE_FACTOR,
    VEHICLES,
    Vehicle,
    deviation_formula,
    exposure_formula,
    exposure_level,
    standard_deviation,
)

DERIVATION = Source(
    Text("Estimate of L_5AF"),
    Text(
        "Lydskjema's own derivation of L_5AF from the equivalent level: a point source on a "
        "straight road. It is not a clause of any method."
    ),
    Text(
        "The estimate reads low over long stretches of soft ground, and does not hold at "
        "junctions or on steep hills."
    ),
)
NORDIC_METHOD = Source(
    "NMT 1996",
    Text(
        "Nordic prediction method for road traffic noise (1996), eqs. 2.29 and 2.30, "
        "as reproduced in RIF's guide."
    ),
)
NORDIC_EMISSION = Source(
    "NMT 1996",
    Text("Nordic prediction method for road traffic noise (1996): exposure levels at 10 m."),
)
ESTIMATED = Text(
    "L_5AF is an estimate from the equivalent level and the distance. {accuracy}",
    accuracy=DERIVATION.accuracy,
)
WHOLE_ROAD = 180
_SECONDS_A_DAY = 86_400
# ln(10)/20: a normal distribution's energy mean lies this times s² above its mean.
_ENERGY_MEAN = 0.115


@dataclass(frozen=True)
class MaximumLevels(Result):
    """L_5AF in dB, at the same position as the level that it came from."""

    l5af_light: float | None
    l5af_heavy: float | None

    def of(self, vehicle: str) -> float | None:
        return self.l5af_light if vehicle == "light" else self.l5af_heavy


@lru_cache(maxsize=2048)
def maximum_levels(
    outdoor_level: float | None,
    aadt: float | None,
    heavy_percent: float | None,
    speed: float | None,
    distance: float | None,
    view_angle: float | None,
) -> MaximumLevels:
    """L_5AF of light and heavy vehicles, from L_p,A,24h in dB and the traffic in 24 hours.

    `distance` is the shortest one to the road in m, `view_angle` how much of the road is seen in
    degrees, and `speed` is in km/h.
    """
    work = Working(DERIVATION)
    if aadt == 0:
        work.refuse("aadt", Text("A road with no traffic has no maximum levels. Give its ÅDT."))
        aadt = None
    light, heavy = (_exposure(work, vehicle, speed) for vehicle in VEHICLES)
    total = work.compute(
        "traffic_exposure",
        Text("All vehicles in 24 hours"),
        "10 lg(ÅDT · ((100 − p_h) · 10^(E_l/10) + p_h · 10^(E_h/10)) / 100)",
        {"ÅDT": aadt, "p_h": heavy_percent, "E_l": light, "E_h": heavy},
        lambda aadt, share, light, heavy: (
            decibels(aadt) + decibels(((100 - share) * power(light) + share * power(heavy)) / 100)
        ),
        symbol="E_sum",
    )
    duration = work.compute(
        "pass_duration",
        Text("From one pass's energy to its maximum"),
        "10 lg(3.6 · (θ · π / 180) · d / v)",
        {"θ": view_angle, "d": distance, "v": speed},
        lambda angle, distance, speed: (
            decibels(3.6 * math.pi / 180) + decibels(angle) + decibels(distance) - decibels(speed)
        ),
        symbol="ΔL_t",
        remark=Text("A point source on a straight road, d metres away and seen over θ degrees."),
    )
    levels = [
        _percentile(work, vehicle, speed, (outdoor_level, exposure, total), duration)
        for vehicle, exposure in zip(VEHICLES, (light, heavy), strict=True)
    ]
    work.note("estimate", ESTIMATED)
    if speed is not None:
        work.notes += low_speed_notes(speed)
    return MaximumLevels(*levels, **work.trace())


def unscreened_level(aadt: float, heavy_percent: float, speed: float, distance: float) -> float:
    """Free-field L_p,A,24h of a straight road with no screen or ground effect, in dB.

    The exposure levels at 10 m fall 3 dB for each doubling of `distance`, in m.
    """
    light, heavy = (power(exposure_level(vehicle, speed)) for vehicle in VEHICLES)
    energy = aadt * ((100 - heavy_percent) * light + heavy_percent * heavy) / 100
    return decibels(energy / _SECONDS_A_DAY * 10 / distance) if energy else -math.inf


def low_speed_notes(speed: float) -> list[Note]:
    message = Text(
        "The spread is defined from 30 km/h. The values for 30 km/h are used for {speed} km/h.",
        speed=speed,
    )
    return [Note("low-speed", message)] if speed < LOWEST_SPEED else []


def class_label(vehicle: Vehicle, line: Text) -> Text:
    return Text("{vehicles}: {line}", vehicles=VEHICLES[vehicle], line=line)


def deviation_step(work: Working, key: str, vehicle: Vehicle, speed: float | None) -> float | None:
    """Record the spread of a class's maximum levels."""
    speed = None if speed is None else max(speed, LOWEST_SPEED)
    return work.compute(
        key,
        class_label(vehicle, Text("standard deviation")),
        deviation_formula(vehicle, speed),
        {"v": speed},
        lambda speed: standard_deviation(vehicle, speed),
        symbol="s",
        decimals=2,
        source=NORDIC_METHOD,
        clause="2.30" if vehicle == "light" else "2.29",
    )


def _exposure(work: Working, vehicle: Vehicle, speed: float | None) -> float | None:
    return work.compute(
        f"exposure_{vehicle}",
        class_label(vehicle, Text("exposure level at 10 m")),
        exposure_formula(vehicle, speed),
        {"v": speed},
        lambda speed: exposure_level(vehicle, speed),
        symbol=f"E_{vehicle[0]}",
        source=NORDIC_EMISSION,
        remark=Text("It only shares the energy out between the classes."),
    )


def _percentile(
    work: Working,
    vehicle: Vehicle,
    speed: float | None,
    energies: tuple[float | None, ...],
    duration: float | None,
) -> float | None:
    own = f"E_{vehicle[0]}"
    one_pass = work.compute(
        f"one_pass_{vehicle}",
        class_label(vehicle, Text("one pass at the facade")),
        f"L_p,A,24h + 10 lg {_SECONDS_A_DAY} + {own} − E_sum",
        dict(zip(("L_p,A,24h", own, "E_sum"), energies, strict=True)),
        lambda level, own, total: level + decibels(_SECONDS_A_DAY) + own - total,
        symbol="L_AE",
    )
    mean = work.compute(
        f"energy_mean_{vehicle}",
        class_label(vehicle, Text("maximum level, as an energy mean")),
        "L_AE − ΔL_t",
        {"L_AE": one_pass, "ΔL_t": duration},
        lambda one_pass, duration: one_pass - duration,
        symbol="L_max",
        estimate=True,
    )
    deviation = deviation_step(work, f"spread_{vehicle}", vehicle, speed)
    return work.compute(
        f"l5af_{vehicle}",
        class_label(vehicle, Text("L_5AF outdoors")),
        f"L_max − {_ENERGY_MEAN} · s^(2) + {PERCENTILE_FACTOR} · s",
        {"L_max": mean, "s": deviation},
        lambda mean, s: mean - _ENERGY_MEAN * s**2 + PERCENTILE_FACTOR * s,
        symbol="L_5AF",
        estimate=True,
    )
