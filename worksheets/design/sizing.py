"""A stored room as a `Balance`, which answers "would it pass with these elements?" quickly."""

from acoustics.core.decibels import denoise, whole
from acoustics.facade.sizing import problem
from acoustics.facade.sizing.problem import Balance, Passer
from acoustics.outdoor import night_events
from acoustics.outdoor.outdoor_levels import FACADE_REFLECTION
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import limits, night
from worksheets.assessment.room_model import BandRoom, band_room
from worksheets.models import NoiseSource, Room
from worksheets.models.facades import exposures_to
from worksheets.models.worksheets import stored_choices


class _Missing(Exception):
    """An input of the night-event count is not given."""


def balance_of(room: Room, gathered: BandRoom | None = None) -> Balance | None:
    """The room band by band, judged as its verdict is. Elements may still lack their insulation.

    None while a limit, an area or a night-time input is missing. Other gaps make the balance's
    own answers None. As in the verdict, night events count once a maximum level is given.
    """
    gathered = gathered or band_room(room)
    facades = gathered.model.facades
    if gathered.errors or not gathered.parts or any(one.area is None for one in facades):
        return None
    if limits.judge(room, 0)[0] is Verdict.INCOMPLETE:
        return None
    ceiling = problem.ceiling_for(limits.limit_of(room).value, room.project.compare_decimal)
    night_limit = limits.limit_of(room, night=True).value
    if night_limit is None or not night.is_begun(room):
        return Balance(gathered.model, ceiling)
    passers: list[Passer] = []
    fixed = 0.0
    try:
        for source in night.night_sources(room):
            mode = night.levels_from(room, source)
            if mode == "facade":
                passers += _through_facades(room, source, night_limit)
            elif mode == "typed":
                fixed += _typed_events(room, source, night_limit)
    except _Missing:
        return None
    return Balance(gathered.model, ceiling, passers, fixed)


def _known(value: float | None) -> float:
    if value is None:
        raise _Missing
    return value


def _classes(source: NoiseSource) -> dict[str, night_events.Distribution]:
    """The vehicle classes that pass, each with its mean level for an L_5AF of 0 dB."""
    heavy = source.night_heavy_percent
    heavy = _known(source.heavy_percent if heavy is None else heavy)
    at_night = _known(source.aadt) * _known(source.night_percent)
    classes: dict[str, night_events.Distribution] = {}
    for vehicle, share in zip(night_events.VEHICLES, (100 - heavy, heavy), strict=True):
        if passes := at_night * share / 10_000:
            speed = max(_known(source.speed), night_events.LOWEST_SPEED)
            deviation = night_events.standard_deviation(vehicle, speed)
            mean = -night_events.PERCENTILE_FACTOR * deviation
            classes[vehicle] = night_events.Distribution(vehicle, passes, mean, deviation)
    return classes


def _trains(source: NoiseSource) -> dict[str, float]:
    if not source.trains:
        raise _Missing
    return {train.pk: _known(train.count) for train in source.trains}


def _through_facades(room: Room, source: NoiseSource, limit: float) -> list[Passer]:
    def outdoors(key: str) -> dict[str, float]:
        return {
            one.pk: _known(one.maxima.get(key)) + FACADE_REFLECTION * _known(one.free_field)
            for one in exposures_to(source, room)
        }

    if source.kind == "road":
        steps = {key: problem.road_steps(one, limit) for key, one in _classes(source).items()}
    else:
        steps = {key: problem.train_steps(n, limit) for key, n in _trains(source).items()}
    return [Passer(outdoors(key), own) for key, own in steps.items()]


def _typed_events(room: Room, source: NoiseSource, limit: float) -> float:
    typed = stored_choices(room, night.KIND)

    def excess(key: str) -> float:
        return denoise(_known(typed.get(f"level-{source.pk}-{key}")) - limit)

    if source.kind == "road":
        return sum(whole(one.over(-excess(key))) for key, one in _classes(source).items())
    return sum(count for key, count in _trains(source).items() if excess(key) > 0)
