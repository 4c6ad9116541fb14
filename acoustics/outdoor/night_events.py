"""Events over the night-time limit, by RIF's procedure for maximum levels (2021)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count
from statistics import NormalDist
from typing import Literal

from acoustics.core.decibels import denoise, whole
from acoustics.core.steps import Result, Source, Step, Working
from acoustics.core.text import Text, Wording

RIF = Source(
    "RIF 2021",
    Text(
        "Rådgivende Ingeniørers Forening, expert committee for acoustics: guide to maximum levels "
        "at night from outdoor sources, February 2021."
    ),
    Text(
        "The counts are statistical expectations, with each vehicle class taken as normally "
        "distributed. They are sensitive: 0.3 dB can change a count by two."
    ),
)
NORDIC_METHOD = Source(
    "NMT 1996",
    Text(
        "Nordic prediction method for road traffic noise (1996), eqs. 2.29 and 2.30, "
        "as reproduced in RIF's guide."
    ),
)
EVENTS_THAT_EXCEED = 10
ADVISORY_EXCESS = 10
LOWEST_SPEED = 30
PERCENTILE_FACTOR = 1.65

Vehicle = Literal["light", "heavy"]
VEHICLES: dict[Vehicle, Text] = {"light": Text("Light vehicles"), "heavy": Text("Heavy vehicles")}


@dataclass(frozen=True)
class Road:
    """Vehicles a day, shares in per cent, km/h, and indoor L_5AF in dB."""

    aadt: float | None
    heavy_percent: float | None
    night_percent: float | None
    speed: float | None
    l5af_light: float | None
    l5af_heavy: float | None
    night_heavy_percent: float | None = None


@dataclass(frozen=True)
class Train:
    """Passes a night, and the indoor L_p,AF,max of each in dB."""

    count: float | None
    level: float | None
    name: Wording = ""


@dataclass(frozen=True)
class Distribution:
    """The maximum levels of one vehicle class over a night."""

    vehicle: Vehicle
    passes: float
    mean: float
    deviation: float

    def over(self, limit: float) -> float:
        return self.passes * (1 - NormalDist(self.mean, self.deviation).cdf(limit))


@dataclass(frozen=True)
class Rung:
    """The events that are left with some whole decibels of extra insulation."""

    extra_insulation: int
    road: int
    rail: int
    events: int


@dataclass(frozen=True)
class NightEvents(Result):
    """`road_steps` and `rail_steps` are the sources' own lines, which `steps` holds too."""

    events: int | None = None
    exceeded: bool | None = None
    advisory: bool | None = None
    extra_insulation: int | None = None
    events_after: int | None = None
    advisory_after: bool | None = None
    ladder: tuple[Rung, ...] = ()
    road_steps: tuple[tuple[Step, ...], ...] = ()
    rail_steps: tuple[Step, ...] = ()
    distributions: tuple[tuple[Distribution, ...], ...] = ()


def standard_deviation(vehicle: Vehicle, speed: float) -> float:
    """Spread of the maximum levels of single passes, in dB.

    Nordic prediction method for road traffic noise (1996), eqs. 2.29 and 2.30.
    `speed` is in km/h, from 30.
    """
    if vehicle == "light":
        return 5.5 * math.exp(-0.7 * speed / 50)
    return 4.1 if speed <= 50 else 10 * math.exp(-0.9 * speed / 50)


def night_events(
    limit: float | None,
    roads: Sequence[Road] = (),
    trains: Sequence[Train] = (),
    limit_origin: Text | None = None,
    limit_source: Source | None = None,
) -> NightEvents:
    """Count the events strictly over `limit` dB from 23 to 07; ten or more exceed it.

    Each road's light and heavy counts are rounded on their own, the trains' after adding.
    """
    work = Working(RIF)
    work.state(
        "limit",
        Text("Limit for L_p,AF,max"),
        limit,
        symbol="L_lim",
        source=limit_source or RIF,
        remark=limit_origin and Text("Limit: {origin}.", origin=limit_origin),
    )
    counts: dict[str, float | None] = {}
    road_steps, distributions = [], []
    for number, road in enumerate(roads, 1):
        first = len(work.steps)
        known = []
        for vehicle in VEHICLES:
            rounded, distribution = _vehicle_class(work, road, vehicle, limit)
            counts[f"n_{vehicle[0]}{number if len(roads) > 1 else ''}"] = rounded
            known += [distribution] if distribution else []
        road_steps.append(tuple(work.steps[first:]))
        distributions.append(tuple(known))
        if road.speed is not None and road.speed < LOWEST_SPEED:
            work.note(
                "low-speed",
                Text(
                    "The spread is defined from 30 km/h. The values for 30 km/h are used for "
                    "{speed} km/h.",
                    speed=road.speed,
                ),
            )
    first = len(work.steps)
    if trains:
        counts["n_t"] = _trains(work, trains, limit)
    rail_steps = tuple(work.steps[first:])
    events = work.compute(
        "events",
        Text("Events over the limit"),
        " + ".join(counts),
        counts or {"n": None},
        lambda *counts: sum(counts),
        symbol="n",
        unit="",
        decimals=0,
        remark=Text("The limit is exceeded at ten or more events strictly over it."),
    )
    work.note(
        "tunnels",
        Text("Traffic in culverts and tunnels falls under other limits (NS 8175, clause 6.4)."),
    )
    if events is None or limit is None:
        return NightEvents(
            road_steps=tuple(road_steps),
            rail_steps=rail_steps,
            distributions=tuple(distributions),
            **work.trace(),
        )

    ladder = _ladder([one for road in distributions for one in road], trains, limit)
    enough = next(rung for rung in ladder if rung.events < EVENTS_THAT_EXCEED)
    work.state(
        "extra_insulation",
        Text("Extra insulation for fewer than ten events"),
        enough.extra_insulation,
        symbol="ΔD",
        decimals=0,
        remark=Text("The least whole number of decibels that brings the count under ten."),
    )
    advisory, advisory_after = (_advisory(rung, trains, limit) for rung in (ladder[0], enough))
    if advisory or advisory_after:
        work.warn("m-128" if advisory else "m-128-after", _advice(enough.extra_insulation))
    return NightEvents(
        events=ladder[0].events,
        exceeded=events >= EVENTS_THAT_EXCEED,
        advisory=advisory,
        extra_insulation=enough.extra_insulation,
        events_after=enough.events,
        advisory_after=advisory_after,
        ladder=ladder,
        road_steps=tuple(road_steps),
        rail_steps=rail_steps,
        distributions=tuple(distributions),
        **work.trace(),
    )


def _vehicle_class(
    work: Working, road: Road, vehicle: Vehicle, limit: float | None
) -> tuple[float | None, Distribution | None]:
    def label(line: Text) -> Text:
        return Text("{vehicles}: {line}", vehicles=VEHICLES[vehicle], line=line)

    is_light = vehicle == "light"
    heavy = road.heavy_percent if road.night_heavy_percent is None else road.night_heavy_percent
    passes = work.compute(
        f"passes_{vehicle}",
        label(Text("passes at night")),
        f"ÅDT · p_n / 100 · {'(100 − p_h)' if is_light else 'p_h'} / 100",
        {"ÅDT": road.aadt, "p_n": road.night_percent, "p_h": heavy},
        lambda aadt, night, heavy: aadt * night * (100 - heavy if is_light else heavy) / 10_000,
        symbol="N",
        unit="",
    )
    speed = None if road.speed is None else max(road.speed, LOWEST_SPEED)
    heavy_formula = "4.1" if speed is not None and speed <= 50 else "10 · e^(−0.9 · v / 50)"
    deviation = work.compute(
        f"deviation_{vehicle}",
        label(Text("standard deviation")),
        "5.5 · e^(−0.7 · v / 50)" if is_light else heavy_formula,
        {"v": speed},
        lambda speed: standard_deviation(vehicle, speed),
        symbol="s",
        decimals=2,
        source=NORDIC_METHOD,
        clause="2.30" if is_light else "2.29",
    )
    mean = work.compute(
        f"mean_{vehicle}",
        label(Text("mean maximum level")),
        f"L_5AF − {PERCENTILE_FACTOR} · s",
        {"L_5AF": road.l5af_light if is_light else road.l5af_heavy, "s": deviation},
        lambda level, deviation: level - PERCENTILE_FACTOR * deviation,
        symbol="L_m",
    )
    expected_label = label(Text("expected events"))
    if passes == 0:  # A class that never passes needs no level.
        expected = work.state(f"expected_{vehicle}", expected_label, 0.0, symbol="E", unit="")
    else:
        expected = work.compute(
            f"expected_{vehicle}",
            expected_label,
            "N · (1 − Φ((L_lim − L_m) / s))",
            {"N": passes, "L_m": mean, "s": deviation, "L_lim": limit},
            lambda passes, mean, s, limit: Distribution(vehicle, passes, mean, s).over(limit),
            symbol="E",
            unit="",
            decimals=2,
        )
    rounded = work.state(
        f"events_{vehicle}",
        label(Text("rounded")),
        None if expected is None else whole(expected),
        symbol=f"n_{vehicle[0]}",
        unit="",
        decimals=0,
        remark=Text("Each class is rounded half up before the classes are added."),
    )
    if not passes or mean is None or deviation is None:
        return rounded, None
    return rounded, Distribution(vehicle, passes, mean, deviation)


def _excess(train: Train, limit: float) -> float:
    return denoise(train.level - limit) if train.count and train.level is not None else -math.inf


def _trains(work: Working, trains: Sequence[Train], limit: float | None) -> float | None:
    over = {
        f"N_{number}": work.compute(
            f"train_{number}",
            Text(
                "{name}: passes over the limit", name=train.name or Text("Train type {n}", n=number)
            ),
            "N · [L_p,AF,max > L_lim]",
            {"N": train.count, "L_p,AF,max": train.level, "L_lim": limit},
            lambda passes, level, limit: passes if _excess(Train(passes, level), limit) > 0 else 0,
            symbol=f"N_{number}",
            unit="",
            decimals=2,
        )
        for number, train in enumerate(trains, 1)
    }
    return work.compute(
        "events_rail",
        Text("Trains over the limit, rounded"),
        " + ".join(over),
        over,
        lambda *passes: whole(sum(passes)),
        symbol="n_t",
        unit="",
        decimals=0,
        remark=Text("Average counts are added first, and the sum is rounded half up."),
    )


def _ladder(
    distributions: Sequence[Distribution], trains: Sequence[Train], limit: float
) -> tuple[Rung, ...]:
    rungs = []
    for extra in count():
        road = sum(whole(one.over(limit + extra)) for one in distributions)
        rail = whole(sum(train.count or 0 for train in trains if _excess(train, limit) > extra))
        rungs.append(Rung(extra, road, rail, road + rail))
        if road + rail == 0:
            break
    return tuple(rungs)


def _advisory(rung: Rung, trains: Sequence[Train], limit: float) -> bool:
    loud = any(_excess(train, limit + rung.extra_insulation) > ADVISORY_EXCESS for train in trains)
    return loud and rung.events < EVENTS_THAT_EXCEED


def _advice(extra_insulation: int) -> Text:
    if extra_insulation:
        return Text(
            "With {extra} dB more insulation the rule is met, but a train type is still more than "
            "10 dB over the limit. Guide M-128 advises insulating further, as such passes are "
            "likely to wake people.",
            extra=extra_insulation,
        )
    return Text(
        "The rule is met, but a train type is more than 10 dB over the limit. Guide M-128 advises "
        "insulating further, as such passes are likely to wake people."
    )
