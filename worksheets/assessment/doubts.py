"""Inputs that are possible, but more often a mistake that makes a room pass.

While a doubt is open, the room is at best not shown to be met. A `Reason` closes it.
"""

import hashlib
import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from acoustics.core.decibels import denoise, energy_sum
from acoustics.core.text import Text
from acoustics.outdoor.outdoor_levels import FACADE_REFLECTION
from acoustics.rules.nordic_1980_insulation import HOME
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import baselines, elements, limits
from worksheets.assessment.balconies import Shield
from worksheets.assessment.findings import Finding
from worksheets.assessment.night import Passer, SourceAtNight, estimate_of
from worksheets.assessment.noise import Noise
from worksheets.assessment.outdoor import equivalent_level, has_level, other_hours, outdoor_level
from worksheets.fields.keys import is_id
from worksheets.models import Exposure, Facade, FacadeElement, NoiseSource, Reason, Room
from worksheets.models.building.rooms import ASSUMED
from worksheets.models.reasons import DOUBTS
from worksheets.presentation.wording import Rounded

# EN 12354-3, annex C, gives a balcony no more than this, in dB.
_MOST_CREDIT = 4
_LEAST_NIGHT_PERCENT = 1
_DRIEST_DWELLING = 0.3
_MOST_BETWEEN_TERMS = 10
_MOST_RISE = 1
_MOST_UNDER_ESTIMATE = 6
_WITH_WINDOWS = ("bedroom", "living-room")


@dataclass(frozen=True)
class Doubt:
    """`inputs` are the values in doubt. They hold no ids, since a copy has new ones."""

    code: str
    message: Text
    inputs: Sequence[Any]
    reason: Reason | None = None

    @property
    def title(self) -> Text:
        return DOUBTS[self.code]

    @cached_property
    def fingerprint(self) -> str:
        """Changes when one of the inputs does."""
        as_floats = json.loads(json.dumps([self.code, self.inputs]), parse_int=float)
        return hashlib.sha256(json.dumps(as_floats).encode()).hexdigest()[:12]


def doubts_of(noise: Noise, findings: Sequence[Finding]) -> list[Doubt]:
    """Each with the reason that closes it, if one does."""
    doubts = list(_historical(noise, findings))
    # Before that, the room is plainly incomplete.
    if noise.findings and noise.requirements.each and (noise.is_begun or noise.is_built):
        doubts = [doubt for check in _ON_THE_NOISE for doubt in check(noise)] + doubts
    return [_with_reason(noise.room, doubt) for doubt in doubts]


def _with_reason(room: Room, doubt: Doubt) -> Doubt:
    for reason in room.project.reasons:
        if reason.code == doubt.code and reason.closes(room.pk, doubt.fingerprint):
            return replace(doubt, reason=reason)
    return doubt


def _traffic(source: NoiseSource) -> list[Any]:
    road = [source.aadt, source.heavy_percent, source.night_percent, source.night_heavy_percent]
    return [source.kind, source.name, *road, source.speed, [one.count for one in source.trains]]


def _exposures(noise: Noise) -> Iterator[Exposure]:
    return (exposure for facade in noise.room.facades for exposure in facade.exposures)


def _where(exposure: Exposure) -> dict[str, Any]:
    return {"source": exposure.title, "facade": exposure.facade.title}


def _place(exposure: Exposure) -> list[Any]:
    facade, source = exposure.facade, exposure.source
    return [facade.room.facades.index(facade), source.kind, source.name]


def _night_unchecked(noise: Noise) -> Iterator[Doubt]:
    for one in noise.night.unchecked:
        if one.levels_from == "left-out" or not one.source.is_on_the_ground:
            message = Text("{source} is left out of the night events.", source=one.source.title)
        elif one.source.kind == "road" and any(each.distance for each in one.exposures):
            message = other_hours(one.source) or Text(
                "Night events are not checked: {source} lacks maximum levels. An estimate needs "
                "the distance, the angle of view, ÅDT, the heavy share and the speed.",
                source=one.source.title,
            )
        else:
            message = Text(
                "Night events are not checked: {source} lacks maximum levels.",
                source=one.source.title,
            )
        levels = [exposure.level for exposure in one.exposures]
        yield Doubt("night-unchecked", message, [_traffic(one.source), one.levels_from, levels])


def _source_missing(noise: Noise) -> Iterator[Doubt]:
    for facade in noise.room.facades:
        yield from _missing_on(facade).values()


def _missing_on(facade: Facade) -> dict[str, Doubt]:
    """By the source's id."""
    heard = {exposure.source_id for exposure in facade.exposures if has_level(exposure)}
    return {
        source.pk: Doubt(
            "source-missing",
            Text(
                "{source} has no level on {facade}.",
                source=source.title,
                facade=facade.title,
            ),
            [facade.room.facades.index(facade), facade.name, _traffic(source)],
        )
        for source in facade.room.project.sources
        if source.pk not in heard
    }


def excused_sources(facade: Facade) -> list[str]:
    """The ids of the sources that have no level on the facade, for a reason that is given."""
    missing = _missing_on(facade).items()
    return [key for key, doubt in missing if _with_reason(facade.room, doubt).reason]


def _no_window(noise: Noise) -> Iterator[Doubt]:
    room = noise.room
    parts = (element for facade in room.facades for element in facade.elements)
    if room.use in _WITH_WINDOWS and not any(one.is_opening and one.area != 0 for one in parts):
        message = Text("The room has a facade, but no window or door.")
        yield Doubt("no-window", message, [room.use, [facade.area for facade in room.facades]])


def _credit(noise: Noise) -> Iterator[Doubt]:
    worked = {one.key: one for facade in noise.gathered.model.facades for one in facade.exposures}
    for exposure in _exposures(noise):
        if (credit := _largest_credit(exposure)) > _MOST_CREDIT:
            message = Text(
                "{facade} is credited with ΔL_fs = {credit} dB against {source}. A balcony seldom "
                "gives more than 4 dB.",
                credit=Rounded(credit, 1),
                **_where(exposure),
            )
            yield Doubt("credit", message, [_place(exposure), "shape", round(credit, 1)])
        if (worked[exposure.pk].incidence or 0) < 0:
            message = Text(
                "An angle of {angle}° lowers the level of {source} on {facade}. Only a fixed "
                "source has an angle.",
                angle=exposure.angle,
                **_where(exposure),
            )
            yield Doubt("credit", message, [_place(exposure), "angle", exposure.angle])


def _largest_credit(exposure: Exposure) -> float:
    credits = [exposure.shape_correction]
    if shield := Shield.of(exposure):
        for maximum in (False, True):
            credits += [shield.correction(one, maximum).result or 0 for one in shield.behind]
    return denoise(max(credits))


def _lax_limit(noise: Noise) -> Iterator[Doubt]:
    for requirement, legal in limits.lax_limits(noise.room, noise.requirements):
        message = Text(
            "The limit of {limit} dB ({origin}) is laxer than the {legal} dB that the rules allow.",
            limit=requirement.limit,
            origin=requirement.origin,
            legal=legal,
        )
        yield Doubt("lax-limit", message, [requirement.limit, legal])


def _historical(noise: Noise, findings: Sequence[Finding]) -> Iterator[Doubt]:
    passed = [one for one in findings if one.historical and one.verdict is Verdict.PASS]
    project = noise.room.project
    if outdoors := [one.limit for one in passed if one.worksheet is None]:
        origin = limits.project_origin(project)
        message = Text("The pass is against a historical limit: {origin}.", origin=origin)
        yield Doubt("historical-limit", message, [project.sound_class, outdoors])
    for one in passed:
        if one.worksheet:
            message = Text("{check}: the pass is against a historical limit.", check=one.title)
            choices = sorted(one.worksheet.choices.items())
            chosen = [(key, value) for key, value in choices if not is_id(value)]
            yield Doubt(
                "historical-limit", message, [one.topic, one.worksheet.name, noise.room.use, chosen]
            )


def _implausible(noise: Noise) -> Iterator[Doubt]:
    room, time = noise.room, noise.gathered.model.time
    for one in noise.night.sources:
        source, share = one.source, one.source.night_percent
        yield from _quiet_maxima(noise, one)
        yield from _under_the_estimate(noise, one)
        if share is not None and share < _LEAST_NIGHT_PERCENT:
            message = Text(
                "{source} has only {share} % of its traffic at night. Is that a fraction?",
                source=source.title,
                share=share,
            )
            yield Doubt("implausible", message, ["night", source.kind, source.name, share])
    if room.use in HOME and time is not None and denoise(time) < _DRIEST_DWELLING:
        message = Text(
            "A reverberation time of {time} s is very short for a dwelling.", time=Rounded(time, 2)
        )
        yield Doubt("implausible", message, ["time", round(time, 2)])
    for element in noise.gathered.parts.values():
        yield from _odd_terms(element)


def _quiet_maxima(noise: Noise, one: SourceAtNight) -> Iterator[Doubt]:
    """A source's loudest pass cannot be under its equivalent level, outdoors or indoors."""
    pairs: list[tuple[list[float | None], float | None]] = []
    if one.levels_from == "facade":
        for place, exposure in enumerate(one.exposures):
            given = [passer.given[place] for passer in one.passers]
            pairs.append((given, equivalent_level(exposure)))
    elif one.levels_from == "typed" and one.difference is not None:
        outside = max(outdoor_level(each).level or 0 for each in one.exposures)
        inside = outside - one.difference + noise.gathered.model.margin
        pairs.append(([passer.level for passer in one.passers], inside))
    for maxima, level in pairs:
        loudest = max((maximum for maximum in maxima if maximum is not None), default=None)
        if loudest is not None and level is not None and denoise(loudest - level) < 0:
            message = Text(
                "The loudest maximum level of {source}, {maximum} dB, is below its equivalent "
                "level of {level} dB.",
                source=one.source.title,
                maximum=Rounded(loudest, 1),
                level=Rounded(level, 1),
            )
            yield Doubt(
                "implausible", message, ["maxima", one.source.name, round(loudest - level, 1)]
            )


def _under_the_estimate(noise: Noise, one: SourceAtNight) -> Iterator[Doubt]:
    for passer in one.passers if noise.requirements.night else ():
        for given, estimate in () if passer.is_silent else _beside_estimates(noise, one, passer):
            if given is not None and denoise(estimate - given) > _MOST_UNDER_ESTIMATE:
                message = Text(
                    "{source}, {vehicles}: L_5AF is {gap} dB under the estimate from the level and "
                    "the distance.",
                    source=one.source.title,
                    vehicles=passer.name,
                    gap=Rounded(estimate - given, 1),
                )
                inputs = ["estimate", one.source.name, passer.key, round(estimate - given, 1)]
                yield Doubt("implausible", message, inputs)


def _beside_estimates(
    noise: Noise, one: SourceAtNight, passer: Passer
) -> Iterator[tuple[float | None, float]]:
    """Each level that is given, with the estimate at the same place: outdoors, or else indoors."""
    inside = []
    for exposure in one.exposures if one.levels_from != "left-out" else ():
        estimate = estimate_of(exposure, passer.key)
        reduction = noise.indoors.maximum_reductions[exposure.pk]
        if estimate is not None and one.levels_from == "facade":
            yield exposure.maxima.get(passer.key), estimate
        elif estimate is not None and reduction is not None:
            inside.append(estimate + FACADE_REFLECTION * bool(exposure.free_field) - reduction)
    if inside:
        yield passer.level, energy_sum(inside)


def _odd_terms(element: FacadeElement) -> Iterator[Doubt]:
    known, construction = elements.insulation_of(element), elements.construction_of(element)
    if known.curve:
        return
    if construction and (construction.ctr or 0) > 0:
        message = Text(
            "{element} has a positive C_tr. Is the minus missing?", element=element.title
        )
        yield Doubt(
            "implausible", message, ["ctr", element.kind, construction.rw, construction.ctr]
        )
    elif known.c is not None and known.ctr is not None:
        if 0 <= denoise(known.c - known.ctr) <= _MOST_BETWEEN_TERMS:
            return
        message = Text(
            "{element} has {c} dB with C and {ctr} dB with C_tr. The first is usually 0 to 10 dB "
            "over the second.",
            element=element.title,
            c=known.c,
            ctr=known.ctr,
        )
        yield Doubt("implausible", message, ["terms", element.kind, known.c, known.ctr])


def _stale(noise: Noise) -> Iterator[Doubt]:
    for source in noise.night.counted if noise.requirements.night else ():
        for exposure, now, then in _levels_now_and_then(source):
            if now is not None and then is not None and denoise(now - then) > _MOST_RISE:
                message = Text(
                    "The level of {source} on {facade} has risen by {rise} dB since its maximum "
                    "levels were given.",
                    rise=Rounded(now - then, 1),
                    **_where(exposure),
                )
                yield Doubt("stale", message, [_place(exposure), round(now, 1), round(then, 1)])


def _levels_now_and_then(
    source: SourceAtNight,
) -> Iterator[tuple[Exposure, float | None, float | None]]:
    """The outdoor level as it is, and as it was when the maximum levels were given."""
    if source.levels_from == "typed":
        loudest = max(source.exposures, key=lambda exposure: equivalent_level(exposure) or 0)
        beside = (passer.typed_beside for passer in source.passers)
        yield loudest, equivalent_level(loudest), min(filter(None, beside), default=None)
        return
    keys = [passer.key for passer in source.passers]
    for exposure in source.exposures:
        yield exposure, equivalent_level(exposure), baselines.level_at_maxima(exposure, keys)


def _assumed(noise: Noise) -> Iterator[Doubt]:
    for key, headers in noise.room.assumed.items():
        if headers:
            message = Text("{assumption}: “{headers}”.", assumption=ASSUMED[key], headers=headers)
            yield Doubt("assumed", message, [key, headers])


_ON_THE_NOISE = (
    _source_missing,
    _night_unchecked,
    _no_window,
    _lax_limit,
    _credit,
    _implausible,
    _stale,
    _assumed,
)
