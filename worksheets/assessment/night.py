"""What passes a room at night, how loud each pass is indoors, and how many are too loud."""

from collections.abc import Mapping
from dataclasses import dataclass

from django.utils.functional import cached_property

from acoustics.core.decibels import denoise, energy_sum
from acoustics.core.text import Text, Wording
from acoustics.facade.transmission import Indoors
from acoustics.outdoor import passes as traffic
from acoustics.outdoor.outdoor_levels import FACADE_REFLECTION
from acoustics.outdoor.passes import VEHICLES, Passes, Vehicle
from acoustics.rules.requirements import EventRequirement
from acoustics.rules.verdicts import Verdict
from worksheets.assessment.outdoor import estimated_maxima
from worksheets.assessment.room_model import RoomModel
from worksheets.fields import Choice, Keys
from worksheets.fields import quantities as q
from worksheets.fields.keys import ANY_ID
from worksheets.models import Exposure, NoiseSource, Room
from worksheets.models.building.facades import exposures_to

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
CHOICES = Keys(
    {
        f"from-{ANY_ID}": LEVELS_FROM,
        **{f"level-{ANY_ID}-{key}": q.level("") for key in (*VEHICLES, ANY_ID)},
    }
)


@dataclass(frozen=True)
class Passer:
    """A vehicle class or a train type, under the `key` that its maximum levels are stored by.

    `passes` is None while its traffic is not known. `given` are its maximum levels as they were
    entered or estimated: one indoors, or one for each facade.
    `level` is the one indoors in dB, and `least` what it is at least while a facade lacks its own.
    """

    key: str
    name: Wording
    passes: Passes | None
    given: list[float | None]
    level: float | None
    # For a typed level: the room's level difference when it was typed, if that is stored.
    typed_for: float | None = None
    # And the source's outdoor level at that time.
    typed_beside: float | None = None
    least: float | None = None
    is_estimated: bool = False

    @property
    def is_silent(self) -> bool:
        return self.passes is not None and not self.passes.count

    @property
    def lacks_level(self) -> bool:
        return None in self.given and not self.is_silent


@dataclass(frozen=True)
class SourceAtNight:
    """One source that the room faces. `difference` is the room's, for the equivalent level."""

    source: NoiseSource
    exposures: list[Exposure]
    levels_from: str
    passers: list[Passer]
    difference: float | None

    @property
    def has_levels(self) -> bool:
        given = (level for passer in self.passers for level in passer.given)
        return self.levels_from != "left-out" and any(level is not None for level in given)

    @property
    def is_checked(self) -> bool:
        """Whether each of its passes is in the count."""
        if self.passers and all(passer.is_silent for passer in self.passers):
            return True
        return self.has_levels and not any(passer.lacks_level for passer in self.passers)


@dataclass(frozen=True)
class Night:
    """The count covers the sources that have maximum levels. The others are `unchecked`."""

    requirement: EventRequirement | None
    sources: list[SourceAtNight]

    @cached_property
    def counted(self) -> list[SourceAtNight]:
        return [one for one in self.sources if one.has_levels]

    @cached_property
    def has_few_passes(self) -> bool:
        """Whether so little passes that the rule is met without any level."""
        passers = [passer for one in self.sources for passer in one.passers]
        known = [passer.passes for passer in passers if passer.passes]
        is_known = len(known) == len(passers) and all(one.passers for one in self.sources)
        return bool(
            self.requirement and known and is_known and self.requirement.is_always_met(known)
        )

    @cached_property
    def unchecked(self) -> list[SourceAtNight]:
        if not self.requirement or self.has_few_passes:
            return []
        return [one for one in self.sources if not one.is_checked]

    @cached_property
    def figures(self) -> tuple[list[Passes], list[float]] | None:
        """What passes and its indoor levels; None while any of those counted is not known."""
        passes, levels = [], []
        for passer in (passer for one in self.counted for passer in one.passers):
            if passer.passes and passer.level is not None:
                passes.append(passer.passes)
                levels.append(passer.level)
            elif not passer.is_silent:
                return None
        return (passes, levels) if self.counted else None

    @cached_property
    def known_figures(self) -> tuple[list[Passes], list[float]]:
        """Those that are known so far. What is missing can only add to them."""
        passers = (passer for one in self.counted for passer in one.passers)
        known = [
            (passer.passes, passer.least)
            for passer in passers
            if passer.passes and passer.least is not None
        ]
        return [passes for passes, _ in known], [level for _, level in known]

    @property
    def is_estimated(self) -> bool:
        """Whether a level in the count is an estimate."""
        passers = (passer for one in self.counted for passer in one.passers)
        return bool(self.requirement) and any(passer.is_estimated for passer in passers)

    @cached_property
    def events(self) -> int | None:
        if not (self.requirement and self.figures):
            return None
        return int(self.requirement.events(*self.figures))

    @cached_property
    def verdict(self) -> Verdict | None:
        """None where nothing is counted."""
        if self.has_few_passes:
            return Verdict.PASS
        if not (self.requirement and self.counted):
            return None
        if not self.requirement.is_met(*self.known_figures):
            return Verdict.FAIL
        return Verdict.PASS if self.figures else Verdict.INCOMPLETE

    @property
    def headroom(self) -> float | None:
        return (
            self.requirement.headroom(*self.figures) if self.requirement and self.figures else None
        )


def night_of(
    room: Room, requirement: EventRequirement | None, gathered: RoomModel, indoors: Indoors
) -> Night:
    faced = ((source, exposures_to(source, room)) for source in room.project.sources)
    sources = [_at_night(source, its, gathered, indoors) for source, its in faced if its]
    return Night(requirement, sources)


def night_sources(room: Room) -> list[NoiseSource]:
    """The roads and railways that the room faces."""
    return [one for one in room.project.sources if one.is_on_the_ground and exposures_to(one, room)]


def passer_names(source: NoiseSource) -> dict[str, Wording]:
    """What passes on a source, by the key that its maximum levels are stored under."""
    if source.kind == "road":
        return {str(vehicle): label for vehicle, label in VEHICLES.items()}
    trains = source.trains if source.kind == "rail" else ()
    return {
        train.pk: train.name or Text("Train type {n}", n=number)
        for number, train in enumerate(trains, 1)
    }


def levels_from(room: Room, source: NoiseSource) -> str:
    return _stored(room)[0].get(f"from-{source.pk}") or LEVELS_FROM.default


def is_tentative(baseline: list[float]) -> bool:
    """See `baselines`."""
    return len(baseline) > 3


def typed_key(source: NoiseSource, key: str) -> str:
    return f"level-{source.pk}-{key}"


def estimate_of(exposure: Exposure, key: str) -> float | None:
    estimate = estimated_maxima(exposure)
    return estimate.of(key) if estimate else None


def maximum_of(exposure: Exposure, key: str) -> float | None:
    """Outdoors, where the exposure's level applies: the one that is given, or else the estimate."""
    given = exposure.maxima.get(key)
    return estimate_of(exposure, key) if given is None else given


def maximum_at_2m(exposure: Exposure, key: str) -> float | None:
    level = maximum_of(exposure, key)
    if level is None or exposure.free_field is None:
        return None
    return level + FACADE_REFLECTION * exposure.free_field


def _stored(room: Room) -> tuple[Mapping, Mapping]:
    """The choices and the baselines of the room's worksheet."""
    stored = (one for one in room.worksheets if one.kind == KIND)
    return next(((one.choices, one.baselines) for one in stored), ({}, {}))


def _at_night(
    source: NoiseSource, exposures: list[Exposure], gathered: RoomModel, indoors: Indoors
) -> SourceAtNight:
    room = exposures[0].facade.room
    mode, (choices, baselines) = levels_from(room, source), _stored(room)
    difference = _difference(exposures, gathered, indoors) if mode == "typed" else None
    passes, passers = _passes(source), []
    for key, name in passer_names(source).items():
        typed_for = typed_beside = None
        is_estimated = False
        if mode == "typed":
            level = choices.get(typed_key(source, key))
            given, baseline = [level], baselines.get(typed_key(source, key))
            if baseline and baseline[0] == level:
                typed_for, typed_beside = baseline[1], next(iter(baseline[2:]), None)
                if is_tentative(baseline) and difference is not None:
                    typed_for = max(baseline[1], difference)
            least = level = _shifted(level, typed_for, difference, gathered.model.margin)
        else:
            given = [maximum_of(exposure, key) for exposure in exposures]
            is_estimated = given != [exposure.maxima.get(key) for exposure in exposures]
            inside = [] if gathered.errors else _through_facades(exposures, key, indoors)
            least = denoise(energy_sum(inside)) if inside else None
            level = least if len(inside) == len(exposures) else None
        details = typed_for, typed_beside, least, is_estimated
        passers.append(Passer(key, name, passes[key], given, level, *details))
    return SourceAtNight(source, exposures, mode, passers, difference)


def _difference(exposures: list[Exposure], gathered: RoomModel, indoors: Indoors) -> float | None:
    """From the source's highest L_2m to its level indoors, over all facades and with no margin."""
    outside, inside = [], []
    for exposure in exposures:
        level, reduction = gathered.outdoors[exposure.pk].level, indoors.reductions[exposure.pk]
        if level is None or reduction is None or gathered.errors:
            return None
        outside.append(level)
        inside.append(level - reduction - gathered.model.margin)
    return denoise(max(outside) - energy_sum(inside))


def _shifted(
    level: float | None, typed_for: float | None, difference: float | None, margin: float
) -> float | None:
    """A typed level follows every change in the facade that it was typed for."""
    if level is None or typed_for is None:
        return level if level is None else denoise(level + margin)
    return None if difference is None else denoise(level + typed_for - difference + margin)


def _through_facades(exposures: list[Exposure], key: str, indoors: Indoors) -> list[float]:
    """The level indoors through each facade that has all it takes."""
    inside = []
    for exposure in exposures:
        level, reduction = maximum_at_2m(exposure, key), indoors.maximum_reductions[exposure.pk]
        if level is not None and reduction is not None:
            inside.append(level - reduction)
    return inside


def _passes(source: NoiseSource) -> dict[str, Passes | None]:
    if source.is_for_other_hours:
        return dict.fromkeys(passer_names(source))
    if source.kind == "road":
        return {vehicle: _on_the_road(source, vehicle) for vehicle in VEHICLES}
    return {
        train.pk: None if train.count is None else Passes("rail", train.count)
        for train in (source.trains if source.kind == "rail" else ())
    }


def _on_the_road(road: NoiseSource, vehicle: Vehicle) -> Passes | None:
    heavy = road.heavy_percent if road.night_heavy_percent is None else road.night_heavy_percent
    if road.aadt is None or road.night_percent is None or heavy is None:
        return None
    count = traffic.at_night(vehicle, road.aadt, road.night_percent, heavy)
    if road.speed is None:
        return None if count else Passes(vehicle, 0)
    speed = max(road.speed, traffic.LOWEST_SPEED)
    return Passes(vehicle, count, traffic.standard_deviation(vehicle, speed))
