"""The RIF procedure: do ten or more events a night exceed the limit?"""

from dataclasses import dataclass
from typing import Any

from acoustics.core.steps import Result
from acoustics.core.text import Symbols, Text, Wording
from acoustics.outdoor import night_events
from worksheets.assessment import night
from worksheets.assessment.indoor import indoor_sound
from worksheets.fields import Field, Many, Record
from worksheets.fields import quantities as q
from worksheets.models import NoiseSource, Worksheet
from worksheets.models.facades import exposures_to
from worksheets.models.inputs import Group, facts, keyed
from worksheets.presentation.drawings import night_charts
from worksheets.sheets import panels
from worksheets.sheets.base import Calculator, Outcome, Sheet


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
            for key, name in night.passers(source).items()
        }

    bindings = keyed(worksheet, "choices", {f"from-{source.pk}": night.LEVELS_FROM})
    outdoors = []
    mode = night.levels_from(worksheet.room, source)
    if mode == "typed":
        bindings += keyed(worksheet, "choices", levels(f"level-{source.pk}-"))
    elif mode == "facade":
        outdoors = [
            Group(
                Text("Outdoors: {facade}", facade=exposure.facade.title),
                [*keyed(exposure, "maxima", levels("")), *facts(exposure, "free_field")],
            )
            for exposure in exposures_to(source, worksheet.room)
        ]
    return Group(Text("Maximum levels: {source}", source=source.title), bindings, outdoors)


def evaluate(worksheet: Worksheet) -> Outcome:
    room = worksheet.room
    indoor = indoor_sound(room)
    counted = night.count_events(room, indoor)
    result, limit = counted.result, counted.limit.value
    roads = [one for one in counted.sources if one.source.kind == "road"]
    road_sections = [
        {
            "source": one.source,
            "steps": [*one.steps, *steps],
            "chart": limit is not None and curves and night_charts.road_chart(curves, limit),
        }
        for one, steps, curves in zip(roads, result.road_steps, result.distributions, strict=True)
    ]
    drawn = [train for train in counted.trains if None not in (train.count, train.level)]
    rail_levels = [step for one in counted.sources if one not in roads for step in one.steps]
    through_facade = [one for one in counted.sources if one.levels_from == "facade"]
    context = {
        "result": result,
        "roads": road_sections,
        "rail_steps": [*rail_levels, *result.rail_steps],
        "rail_chart": limit is not None and drawn and night_charts.rail_chart(drawn, limit),
        "closing": [
            step for step in result.steps if step.key in ("limit", "events", "extra_insulation")
        ],
        "ladder": _in_rows(result.ladder),
        "needs_facade": through_facade and None in indoor.maximum_reductions.values(),
    }
    steps = [*(step for one in counted.sources for step in one.steps), *result.steps]
    return Outcome(counted.verdict, _headline(counted), context, steps, counted.notes)


def _in_rows(ladder: tuple[night_events.Rung, ...], width: int = 13) -> list[Any]:
    return [ladder[start : start + width] for start in range(0, len(ladder), width)]


def _headline(counted: night.Night) -> Wording:
    result, limit = counted.result, counted.limit
    if limit.value is None:
        return limit.absence
    if result.events is None:
        return ""
    events = Text(
        "Events a night over {limit} dB: {events}. Up to nine are allowed. Limit: {origin}.",
        events=result.events,
        limit=limit.value,
        origin=limit.origin,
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


def _counts(result: night_events.NightEvents) -> dict[str, Any]:
    return {name: getattr(result, name) for name in Counts.__dataclass_fields__}


def _road(values: dict[str, Any]) -> RoadCounts:
    limit = values.pop("limit")
    result = night_events.night_events(limit, [night_events.Road(**values)])
    expected: dict[str, Any] = {
        name: result.step[name].result for name in ("expected_light", "expected_heavy")
    }
    return RoadCounts(**_counts(result), **expected)


def _rail(values: dict[str, Any]) -> Counts:
    trains = [night_events.Train(**train) for train in values["trains"]]
    return Counts(**_counts(night_events.night_events(values["limit"], trains=trains)))


SHEET = Sheet(
    kind=night.KIND,
    title=Text("Night events"),
    question=Text("Do ten or more passes a night exceed the limit?"),
    order=40,
    inputs=inputs,
    evaluate=evaluate,
    applies=night.is_begun,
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
