"""Inputs that are possible, but more often a mistake that makes a room pass.

While a doubt is open, the room is at best not shown to be met. A `Reason` closes it.
"""

import hashlib
import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from django.utils.functional import cached_property

from acoustics.core.decibels import denoise
from acoustics.core.text import Text
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import baselines, limits
from worksheets.assessment.balconies import Shield
from worksheets.assessment.findings import Finding
from worksheets.assessment.implausible import far_under_the_table, unlikely_values
from worksheets.assessment.night import SourceAtNight
from worksheets.assessment.noise import Noise
from worksheets.assessment.outdoor import equivalent_level, has_level, other_hours
from worksheets.fields.keys import is_id
from worksheets.models import Exposure, Facade, NoiseSource, Reason, Room
from worksheets.models.building.rooms import ASSUMED
from worksheets.models.reasons import DOUBTS
from worksheets.presentation.wording import Rounded

# EN 12354-3, annex C, gives a balcony no more than this, in dB.
_MOST_CREDIT = 4
_MOST_RISE = 1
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


def has_level_in_doubt(facade: Facade) -> bool:
    """Whether one of its own is far under its side's, with no reason given."""
    found = (Doubt("implausible", *each) for each in far_under_the_table(facade))
    return any(_with_reason(facade.room, doubt).reason is None for doubt in found)


def _no_window(noise: Noise) -> Iterator[Doubt]:
    room = noise.room
    openings = (one for one in room.elements if one.is_opening and one.area != 0)
    if room.use in _WITH_WINDOWS and not any(openings):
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
    return (Doubt("implausible", *found) for found in unlikely_values(noise))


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
