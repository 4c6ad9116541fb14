"""The RIF procedure: how many events a night exceed the limit?"""

import math
from dataclasses import dataclass
from typing import Any

from acoustics.core.steps import Note, Result
from acoustics.core.text import Symbols, Text, Wording
from acoustics.outdoor import night_events
from acoustics.rules.limit_sets import DEFAULT_RULES
from acoustics.rules.requirements import EventRequirement
from worksheets.assessment import limits, night
from worksheets.assessment.balconies import Shield
from worksheets.assessment.findings import NIGHT
from worksheets.assessment.noise import Noise, noise_of
from worksheets.assessment.result import assess
from worksheets.fields import Field, Many, Record
from worksheets.fields import quantities as q
from worksheets.models import NoiseSource, Worksheet
from worksheets.models.building.facades import exposures_to
from worksheets.models.tree.inputs import Group, facts, keyed
from worksheets.models.worksheets import Purpose
from worksheets.presentation.drawings import night_charts
from worksheets.sheets import panels
from worksheets.sheets.base import Calculator, Outcome, Section, Sheet, headed
from worksheets.sheets.outdoor.level_inputs import maxima, road_place
from worksheets.sheets.outdoor.night_steps import indoor_steps

_FOLLOWS = Text(
    "A typed level is shifted by every later change in the facade, and gets the safety margin. "
    "The working shows the level that counts."
)


def inputs(worksheet: Worksheet) -> list[Group]:
    room = worksheet.room
    groups = [Group(Text("Room"), facts(room, "use", "night_limit"))]
    for source in night.night_sources(room):
        groups += [panels.traffic_panel(source), _levels_panel(worksheet, source)]
    heard = {source.pk for source in night.night_sources(room)}
    others = [action for facade in room.facades[:1] for action in panels.source_actions(facade)]
    return [*groups, Group("", actions=[one for one in others if one.what not in heard])]


def _levels_panel(worksheet: Worksheet, source: NoiseSource) -> Group:
    symbol = Symbols("L_5AF" if source.kind == "road" else "L_p,AF,max")

    def levels(prefix: str) -> dict[str, Field]:
        return {
            prefix + key: q.level(Text("{name}, {symbol}", name=name, symbol=symbol))
            for key, name in night.passer_names(source).items()
        }

    mode, outdoors = night.levels_from(worksheet.room, source), []
    origin = night.LEVELS_FROM.but(hint=_FOLLOWS if mode == "typed" else None)
    bindings = keyed(worksheet, "choices", {f"from-{source.pk}": origin})
    if mode == "typed":
        bindings += keyed(worksheet, "choices", levels(f"level-{source.pk}-"))
    elif mode == "facade":
        outdoors = [
            Group(
                Text("Outdoors: {facade}", facade=exposure.facade.title),
                [
                    *maxima(exposure, levels("")),
                    *facts(exposure, "free_field"),
                    *road_place(exposure),
                ],
            )
            for exposure in exposures_to(source, worksheet.room)
        ]
    return Group(Text("Maximum levels: {source}", source=source.title), bindings, outdoors)


def evaluate(worksheet: Worksheet) -> Outcome:
    judged = assess(worksheet.room)
    noise, requirement = judged.noise, judged.noise.requirements.night
    # Until a level is given, the lines that need none are shown for every source.
    shown = noise.night.counted or [
        one for one in noise.night.sources if one.levels_from != "left-out"
    ]
    roads = [one for one in shown if one.source.kind == "road"]
    railways = [one for one in shown if one.source.kind == "rail"]
    trains = [train for one in railways for train in _trains(one)]
    result = night_events.night_events(requirement, list(map(_traffic, roads)), trains)
    road_sections: list[dict[str, Any]] = [
        {
            "source": one.source,
            "steps": [*indoor_steps(noise, one), *steps],
            "chart": requirement and curves and night_charts.road_chart(curves, requirement.limit),
        }
        for one, steps, curves in zip(roads, result.road_steps, result.distributions, strict=True)
    ]
    drawn = [train for train in trains if None not in (train.count, train.level)]
    rail_steps = [
        *(step for one in railways for step in indoor_steps(noise, one)),
        *result.rail_steps,
    ]
    limit = requirement.limit if requirement else math.inf
    by_rail = sum(train.count or 0 for train in drawn if (train.level or 0) > limit)
    through_facade = any(one.levels_from == "facade" for one in shown)
    context = {
        "result": result,
        "roads": road_sections,
        "rail_steps": rail_steps,
        "rail_chart": requirement and drawn and night_charts.rail_chart(drawn, requirement.limit),
        "is_rail_worst": 2 * by_rail > (result.events or 0),
        "closing": result.closing,
        "ladder": _in_rows(result.ladder),
        "needs_facade": through_facade and None in noise.indoors.maximum_reductions.values(),
    }
    sources: list[Section] = [(road["source"].title, road["steps"]) for road in road_sections]
    sources += [(Text("Railway"), rail_steps)] if rail_steps else []
    sections = headed(sources, (Text("The night as a whole"), result.closing))
    return Outcome(
        judged.verdict,
        _headline(noise, result),
        context,
        [step for _, steps in sections for step in steps],
        [*result.notes, *_balcony_notes(shown), *_estimate_notes(noise)],
        room=judged,
        lacks_input=bool(requirement)
        and (result.events is None or bool(noise.night.unchecked))
        and not noise.night.has_few_passes,
        sections=sections,
        lead=_lead(noise, result),
    )


def _lead(noise: Noise, result: night_events.NightEvents) -> Wording:
    """The headline without the count."""
    requirement = noise.requirements.night
    if requirement is None:
        return limits.absence(noise.room)
    limit = Text("Limit: {limit} dB, {origin}.", limit=requirement.limit, origin=requirement.origin)
    if not result.exceeded:
        return limit
    extra = result.extra_insulation
    return Text("{events} It takes {extra} dB more insulation.", events=limit, extra=extra)


def _traffic(one: night.SourceAtNight) -> night_events.Road:
    road, (light, heavy) = one.source, one.passers
    return night_events.Road(
        road.aadt,
        road.heavy_percent,
        None if road.is_for_other_hours else road.night_percent,
        road.speed,
        light.level,
        heavy.level,
        road.night_heavy_percent,
    )


def _trains(one: night.SourceAtNight) -> list[night_events.Train]:
    trains = [
        night_events.Train(
            passer.passes.count if passer.passes else None, passer.level, passer.name
        )
        for passer in one.passers
    ]
    # A railway with no trains entered is unknown, not silent.
    return trains or [night_events.Train(None, None)]


def _estimate_notes(noise: Noise) -> list[Note]:
    return [note for note in noise.notes if note.code == "estimated-maxima"]


def _balcony_notes(sources: list[night.SourceAtNight]) -> list[Note]:
    exposures = (each for one in sources if one.levels_from == "facade" for each in one.exposures)
    return [note for shield in filter(None, map(Shield.of, exposures)) for note in shield.notes()]


def _in_rows(ladder: tuple[night_events.Rung, ...], width: int = 13) -> list[Any]:
    return [ladder[start : start + width] for start in range(0, len(ladder), width)]


def _headline(noise: Noise, result: night_events.NightEvents) -> Wording:
    requirement = noise.requirements.night
    if requirement is None:
        return limits.absence(noise.room)
    if result.events is None:
        return next((one.statement for one in noise.findings if one.topic == NIGHT), "")
    events = Text(
        "Events a night over {limit} dB: {events}. {allowance} Limit: {origin}.",
        allowance=night_events.allowance(requirement),
        events=result.events,
        limit=requirement.limit,
        origin=requirement.origin,
    )
    if not result.exceeded:
        return events
    return Text(
        "{events} It takes {extra} dB more insulation.",
        events=events,
        extra=result.extra_insulation,
    )


@dataclass(frozen=True)
class Counts(Result):
    events: int | None
    exceeded: bool | None
    advisory: bool | None
    extra_insulation: int | None
    events_after: int | None
    advisory_after: bool | None
    ladder: tuple[night_events.Rung, ...]


@dataclass(frozen=True)
class RoadCounts(Counts):
    expected_light: float | None
    expected_heavy: float | None


def _requirement(limit: float) -> EventRequirement:
    return EventRequirement(limit, counting=DEFAULT_RULES.counting)


def _counts(result: night_events.NightEvents) -> dict[str, Any]:
    return {name: getattr(result, name) for name in Counts.__dataclass_fields__}


def _road(values: dict[str, Any]) -> RoadCounts:
    limit = _requirement(values.pop("limit"))
    result = night_events.night_events(limit, [night_events.Road(**values)])
    expected: dict[str, Any] = {
        name: result.step[name].result for name in ("expected_light", "expected_heavy")
    }
    return RoadCounts(**_counts(result), **expected)


def _rail(values: dict[str, Any]) -> Counts:
    trains = [night_events.Train(**train) for train in values["trains"]]
    return Counts(
        **_counts(night_events.night_events(_requirement(values["limit"]), trains=trains))
    )


SHEET = Sheet(
    kind=night.KIND,
    title=Text("Night events"),
    question=Text("Do too many passes a night exceed the limit?"),
    order=40,
    purpose=Purpose.WORKING,
    choices=night.CHOICES,
    inputs=inputs,
    evaluate=evaluate,
    applies=lambda room: bool(noise_of(room).night.counted),
)
_LIMIT = q.level(Text("Limit for L_p,AF,max"))
_TRAIN = {"count": q.TRAIN_COUNT, "level": q.level(Symbols("L_p,AF,max")), "name": q.NAME}
CALCULATORS = [
    Calculator(
        "night-events-road",
        {
            "aadt": q.AADT,
            "heavy_percent": q.HEAVY_PERCENT,
            "night_percent": q.NIGHT_PERCENT,
            "night_heavy_percent": q.NIGHT_HEAVY_PERCENT,
            "speed": q.SPEED,
            "l5af_light": q.level(Symbols("L_5AF")),
            "l5af_heavy": q.level(Symbols("L_5AF")),
            "limit": _LIMIT,
        },
        _road,
    ),
    Calculator(
        "night-events-rail",
        {"limit": _LIMIT, "trains": Many(Text("Train types"), Record(Text("Train type"), _TRAIN))},
        _rail,
    ),
]
