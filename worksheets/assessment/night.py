"""A room's night events, from its sources' traffic and its indoor maximum levels."""

from dataclasses import dataclass

from acoustics.core.decibels import denoise, energy_sum
from acoustics.core.steps import Note, Step, Working
from acoustics.core.text import Text, Wording
from acoustics.outdoor import night_events, outdoor_levels
from acoustics.outdoor.night_events import VEHICLES
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import limits
from worksheets.assessment.balconies import Shield
from worksheets.assessment.sound import IndoorSound
from worksheets.fields import Choice
from worksheets.models import NoiseSource, Room
from worksheets.models.facades import exposures_to
from worksheets.models.worksheets import stored_choices

KIND = "night-events"
LEVELS_FROM = Choice(
    Text("Indoor maximum levels"),
    {
        "facade": Text("Follow from the facade"),
        "typed": Text("Are typed here"),
        "left-out": Text("Are left out"),
    },
    default="facade",
)


@dataclass(frozen=True)
class SourceLevels:
    """One source's indoor maximum levels in dB, under "light", "heavy" or a train's id."""

    source: NoiseSource
    levels_from: str
    levels: dict[str, float | None]
    steps: list[Step]


@dataclass(frozen=True)
class Night:
    """`begun` is false while no maximum level at all is given for the room."""

    begun: bool
    limit: limits.Limit
    sources: list[SourceLevels]
    trains: list[night_events.Train]
    result: night_events.NightEvents
    verdict: Verdict
    notes: list[Note]


def night_sources(room: Room) -> list[NoiseSource]:
    """The roads and railways that the room faces."""
    sources = room.project.sources
    return [one for one in sources if one.kind in ("road", "rail") and exposures_to(one, room)]


def passers(source: NoiseSource) -> dict[str, Wording]:
    """What passes on a source, by the key that its maximum levels are stored under."""
    if source.kind == "road":
        return {str(vehicle): label for vehicle, label in VEHICLES.items()}
    return {
        train.pk: train.name or Text("Train type {n}", n=number)
        for number, train in enumerate(source.trains, 1)
    }


def levels_from(room: Room, source: NoiseSource) -> str:
    return stored_choices(room, KIND).get(f"from-{source.pk}", LEVELS_FROM.default)


def is_begun(room: Room) -> bool:
    for source in night_sources(room):
        mode, keys = levels_from(room, source), passers(source)
        maxima = (one.maxima.get(key) for one in exposures_to(source, room) for key in keys)
        if mode == "typed" or (mode == "facade" and any(level is not None for level in maxima)):
            return True
    return False


def is_unchecked(room: Room) -> bool:
    """Whether the room has a night-time limit that nobody has checked."""
    return limits.limit_of(room, night=True).value is not None and not is_begun(room)


def count_events(room: Room, indoor: IndoorSound) -> Night:
    every = [_levels(room, source, indoor) for source in night_sources(room)]
    counted = [one for one in every if one.levels_from != "left-out"]
    roads = [_road(one) for one in counted if one.source.kind == "road"]
    trains = [train for one in counted if one.source.kind == "rail" for train in _trains(one)]
    limit = limits.limit_of(room, night=True)
    result = night_events.night_events(limit.value, roads, trains, limit.origin, limit.source)

    notes = [*result.notes, *_omissions(room, counted)]
    for one in (one for one in counted if one.levels_from == "facade"):
        shields = filter(None, map(Shield.of, exposures_to(one.source, room)))
        notes += [note for shield in shields for note in shield.notes()]
    if limit.value is None:
        verdict = Verdict.INCOMPLETE if limit.unknown else Verdict.NO_LIMIT
    elif result.exceeded is None:
        verdict = Verdict.INCOMPLETE
    elif result.exceeded:
        verdict = Verdict.FAIL
    elif any(one.levels_from == "facade" for one in counted):
        verdict = Verdict.worst(Verdict.PASS, indoor.validity)
        notes += [note for note in indoor.notes if note.code == "element-short"]
    else:
        verdict = Verdict.PASS
    return Night(is_begun(room), limit, counted, trains, result, verdict, notes)


def _road(one: SourceLevels) -> night_events.Road:
    source = one.source
    return night_events.Road(
        source.aadt,
        source.heavy_percent,
        source.night_percent,
        source.speed,
        one.levels["light"],
        one.levels["heavy"],
        source.night_heavy_percent,
    )


def _trains(one: SourceLevels) -> list[night_events.Train]:
    names = passers(one.source)
    trains = [
        night_events.Train(train.count, one.levels[train.pk], names[train.pk])
        for train in one.source.trains
    ]
    # A railway with no trains entered is unknown, not silent.
    return trains or [night_events.Train(None, None)]


def _levels(room: Room, source: NoiseSource, indoor: IndoorSound) -> SourceLevels:
    mode = levels_from(room, source)
    work = Working(indoor.source)
    typed = stored_choices(room, KIND)
    for exposure in exposures_to(source, room) if mode == "facade" else ():
        work.steps += indoor.maximum_steps.get(exposure.pk, ())
    levels = {}
    for key, name in passers(source).items():
        if mode == "facade":
            levels[key] = _through_facades(work, room, source, indoor, key, name)
        else:
            levels[key] = typed.get(f"level-{source.pk}-{key}")
    return SourceLevels(source, mode, levels, work.steps)


def _through_facades(
    work: Working, room: Room, source: NoiseSource, indoor: IndoorSound, key: str, name: Wording
) -> float | None:
    exposures = exposures_to(source, room)
    values: dict[str, float | None] = {}
    terms = []
    for number, exposure in enumerate(exposures, 1):
        index = f",{number}" if len(exposures) > 1 else ""
        outside, reduction = f"L_max{index}", f"D_f{index}"
        known = exposure.free_field is not None
        values[outside] = exposure.maxima.get(key) if known else None
        values[reduction] = indoor.maximum_reductions[exposure.pk]
        reflection = f" + {outdoor_levels.FACADE_REFLECTION}" if exposure.free_field else ""
        terms.append(f"{outside}{reflection} − {reduction}")

    def indoors(*known: float) -> float:
        return denoise(
            energy_sum(
                level + (outdoor_levels.FACADE_REFLECTION if exposure.free_field else 0) - reduction
                for exposure, level, reduction in zip(
                    exposures, known[::2], known[1::2], strict=True
                )
            )
        )

    remark = Text(
        "D_f is the level difference from 2 m outside to indoors ({method}). A free-field "
        "level gets 3 dB first.",
        method=indoor.method,
    )
    if any(indoor.maximum_steps.get(exposure.pk) for exposure in exposures):
        remark = Text("{remark} D_f includes the ΔL_fs above.", remark=remark)
    summed = "10 lg(" + " + ".join(f"10^(({term})/10)" for term in terms) + ")"
    return work.compute(
        f"indoor_{key}",
        Text("{name}: maximum level indoors", name=name),
        terms[0] if len(terms) == 1 else summed,
        values,
        indoors,
        symbol="L_5AF" if source.kind == "road" else "L_p,AF,max",
        remark=remark,
    )


def _omissions(room: Room, counted: list[SourceLevels]) -> list[Note]:
    included = {one.source.pk for one in counted}
    return [
        Note("left-out", Text("{source} is not in the count.", source=source.title), "warning")
        for source in room.project.sources
        if source.pk not in included and exposures_to(source, room)
    ]
