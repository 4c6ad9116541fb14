"""Events over the night-time limit, by RIF's procedure for maximum levels (2021)."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count
from typing import Any

from acoustics.core.decibels import denoise, whole
from acoustics.core.steps import Note, Result, Source, Step, Working
from acoustics.core.text import Text, Wording
from acoustics.outdoor.maximum_levels import class_label, deviation_step, low_speed_notes
from acoustics.outdoor.passes import (
    PERCENTILE_FACTOR,
    VEHICLES,
    Passes,
    Vehicle,
    at_night,
    events_by_group,
)
from acoustics.rules.requirements import EventRequirement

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
        level = self.mean + PERCENTILE_FACTOR * self.deviation
        return Passes(self.vehicle, self.passes, self.deviation).over(level - limit)


@dataclass(frozen=True)
class Rung:
    """The events that are left with some whole decibels of extra insulation."""

    extra_insulation: int
    road: int
    rail: int
    events: int


@dataclass(frozen=True)
class NightEvents(Result):
    """`road_steps`, `rail_steps` and `closing` divide `steps` by where they are shown."""

    events: int | None = None
    exceeded: bool | None = None
    advisory: bool | None = None
    extra_insulation: int | None = None
    events_after: int | None = None
    advisory_after: bool | None = None
    ladder: tuple[Rung, ...] = ()
    road_steps: tuple[tuple[Step, ...], ...] = ()
    rail_steps: tuple[Step, ...] = ()
    closing: tuple[Step, ...] = ()
    distributions: tuple[tuple[Distribution, ...], ...] = ()


def night_events(
    requirement: EventRequirement | None, roads: Sequence[Road] = (), trains: Sequence[Train] = ()
) -> NightEvents:
    """Count the events strictly over the limit, step by step.

    Each vehicle class is added over all roads and then rounded, and so are the trains.
    """
    work, limit = Working(RIF), requirement.limit if requirement else None
    origin = requirement and requirement.origin
    work.state(
        "limit",
        Text("Limit for L_p,AF,max"),
        limit,
        symbol="L_lim",
        source=(requirement and requirement.source) or RIF,
        remark=origin and Text("Limit: {origin}.", origin=origin),
    )
    closing = list(work.steps)
    counts: dict[str, float | None] = {}
    expected: dict[Vehicle, list[float | None]] = {vehicle: [] for vehicle in VEHICLES}
    road_steps, distributions = [], []
    for road in roads:
        first, known = len(work.steps), []
        for vehicle in VEHICLES:
            its_events, distribution = _vehicle_class(work, road, vehicle, limit)
            expected[vehicle].append(its_events)
            known += [distribution] if distribution else []
            if len(roads) == 1:
                counts[f"n_{vehicle[0]}"] = _rounded(work, vehicle, expected[vehicle])
        road_steps.append(tuple(work.steps[first:]))
        distributions.append(tuple(known))
        work.notes += [] if road.speed is None else low_speed_notes(road.speed)
    first = len(work.steps)
    on_rails = {"n_t": _trains(work, trains, limit)} if trains else {}
    rail_steps, first = tuple(work.steps[first:]), len(work.steps)
    if len(roads) > 1:
        counts = {f"n_{one[0]}": _rounded(work, one, expected[one]) for one in VEHICLES}
    counts |= on_rails
    events = work.compute(
        "events",
        Text("Events over the limit"),
        " + ".join(counts),
        counts or {"n": None},
        lambda *counts: sum(counts),
        symbol="n",
        unit="",
        decimals=0,
        remark=requirement and allowance(requirement),
    )
    if requirement and requirement.counting.tunnels:
        work.note("tunnels", requirement.counting.tunnels)
    remedy = {}
    if events is not None and requirement:
        curves = [one for road in distributions for one in road]
        remedy = _remedy(work, requirement, curves, trains)
    return NightEvents(
        road_steps=tuple(road_steps),
        rail_steps=rail_steps,
        closing=(*closing, *work.steps[first:]),
        distributions=tuple(distributions),
        **remedy,
        **work.trace(),
    )


def _remedy(
    work: Working,
    requirement: EventRequirement,
    distributions: Sequence[Distribution],
    trains: Sequence[Train],
) -> dict[str, Any]:
    """The count as things stand, and what more insulation does to it."""
    passes = [Passes(one.vehicle, one.passes, one.deviation) for one in distributions]
    levels = [one.mean + PERCENTILE_FACTOR * one.deviation for one in distributions]
    for train in trains:
        if train.count and train.level is not None:
            passes.append(Passes("rail", train.count))
            levels.append(train.level)
    extra = next(
        extra for extra in count() if requirement.is_met(passes, [at - extra for at in levels])
    )
    ladder = _ladder(passes, [level - requirement.limit for level in levels], extra)
    if requirement.ceiling is not None and levels:
        label = Text("The loudest train type or vehicle class")
        work.state("loudest", label, max(levels), symbol="L_max", remark=allowance(requirement))
    work.state(
        "extra_insulation",
        Text("Extra insulation to meet the rule"),
        extra,
        symbol="ΔD",
        decimals=0,
        remark=Text("The least whole number of decibels with which the night passes."),
    )
    if advice := advice_on(requirement, levels, extra):
        work.notes.append(advice)
    return {
        "events": ladder[0].events,
        "exceeded": extra > 0,
        "advisory": bool(advice) and not extra,
        "extra_insulation": extra,
        "events_after": ladder[extra].events,
        "advisory_after": bool(advice),
        "ladder": ladder,
    }


def _vehicle_class(
    work: Working, road: Road, vehicle: Vehicle, limit: float | None
) -> tuple[float | None, Distribution | None]:
    def label(line: Text) -> Text:
        return class_label(vehicle, line)

    is_light = vehicle == "light"
    heavy = road.heavy_percent if road.night_heavy_percent is None else road.night_heavy_percent
    passes = work.compute(
        f"passes_{vehicle}",
        label(Text("passes at night")),
        f"ÅDT · p_n / 100 · {'(100 − p_h)' if is_light else 'p_h'} / 100",
        {"ÅDT": road.aadt, "p_n": road.night_percent, "p_h": heavy},
        lambda aadt, night, heavy: at_night(vehicle, aadt, night, heavy),
        symbol="N",
        unit="",
    )
    deviation = deviation_step(work, f"deviation_{vehicle}", vehicle, road.speed)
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
    if not passes or mean is None or deviation is None:
        return expected, None
    return expected, Distribution(vehicle, passes, mean, deviation)


def _rounded(work: Working, vehicle: Vehicle, expected: Sequence[float | None]) -> float | None:
    """One class's events, from the expected ones on each road."""
    several = len(expected) > 1
    values = {f"E_{number}": events for number, events in enumerate(expected, 1)}
    return work.state(
        f"events_{vehicle}",
        class_label(vehicle, Text("rounded")),
        None if None in expected else whole(sum(filter(None, expected))),
        symbol=f"n_{vehicle[0]}",
        formula=" + ".join(values) if several else "",
        values=values if several else {},
        unit="",
        decimals=0,
        remark=Text(
            "Each class is added over all roads and rounded half up before the classes are added."
        ),
    )


def _trains(work: Working, trains: Sequence[Train], limit: float | None) -> float | None:
    over = {
        f"N_{number}": work.compute(
            f"train_{number}",
            Text(
                "{name}: passes over the limit", name=train.name or Text("Train type {n}", n=number)
            ),
            "N · [L_p,AF,max > L_lim]",
            # A train type that never passes needs no level.
            {
                "N": train.count,
                "L_p,AF,max": train.level if train.count != 0 else train.level or 0,
                "L_lim": limit,
            },
            lambda passes, level, limit: Passes("rail", passes).over(level - limit),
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


def _ladder(passes: Sequence[Passes], excesses: Sequence[float], least: int) -> tuple[Rung, ...]:
    """Up to the rung that leaves no event, and at least to `least` dB."""
    rungs = []
    for extra in count():
        events = events_by_group(passes, [excess - extra for excess in excesses])
        total, rail = int(sum(events.values())), int(events.get("rail", 0))
        rungs.append(Rung(extra, total - rail, rail, total))
        if total == 0 and extra >= least:
            break
    return tuple(rungs)


def allowance(requirement: EventRequirement) -> Text:
    """What the rule allows, in a sentence."""
    if requirement.ceiling is None:
        return Text(
            "Up to {most} events may be strictly over the limit.", most=requirement.most_events
        )
    return Text(
        "Up to {most} events may be strictly over the limit, and no train or vehicle class over "
        "{ceiling} dB.",
        most=requirement.most_events,
        ceiling=requirement.ceiling,
    )


def advice_on(
    requirement: EventRequirement, levels: Sequence[float], extra: int = 0
) -> Note | None:
    """Guide M-128's advice, where the rule is met with `extra` dB but something is very loud."""
    over = requirement.counting.advice_over
    if over is None or all(denoise(at - extra - requirement.limit) <= over for at in levels):
        return None
    if extra:
        message = Text(
            "With {extra} dB more insulation the rule is met, but a train type or a vehicle class "
            "is still more than {over} dB over the limit. Guide M-128 advises insulating further, "
            "as such passes are likely to wake people.",
            extra=extra,
            over=over,
        )
        return Note("m-128-after", message, "warning")
    message = Text(
        "The rule is met, but a train type or a vehicle class is more than {over} dB over the "
        "limit. Guide M-128 advises insulating further, as such passes are likely to wake people.",
        over=over,
    )
    return Note("m-128", message, "warning")
