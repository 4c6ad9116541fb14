"""The traffic that the imported levels need, once every facade has its own."""

from collections.abc import Iterable

from acoustics.core.decibels import denoise
from acoustics.core.text import Text
from worksheets.assessment.outdoor import has_level, shares_needed
from worksheets.exchange.spreadsheets.noise.sources import SHARES
from worksheets.exchange.spreadsheets.plans import Plan
from worksheets.fields.folding import folded
from worksheets.models import Exposure, NoiseSource, Room


def complete_traffic(plan: Plan, rooms: Iterable[Room]) -> None:
    unlike: dict[NoiseSource, dict[tuple[object, ...], Exposure]] = {}
    with_maxima = set()
    for room in rooms:
        for exposure in (one for facade in room.facades for one in facade.exposures):
            lacks = (
                getattr(exposure, key) is None for key in ("level", "day_level", "night_level")
            )
            key = exposure.is_lden, room.use, room.limit is None, room.night_limit is None, *lacks
            unlike.setdefault(exposure.source, {}).setdefault(key, exposure)
            with_maxima |= {exposure.source} if exposure.maxima else set()
    for source, exposures in unlike.items():
        known = (one for one in exposures.values() if has_level(one))
        _ask_for_shares(plan, source, {key for one in known for key in shares_needed(one)})
        road = [source.aadt, source.speed, source.heavy_percent, source.night_percent]
        traffic = road if source.kind == "road" else [train.count for train in source.trains]
        if source in with_maxima and None in traffic:
            note = Text(
                "{source}: night events cannot be counted until all of the traffic is given.",
                source=source.title,
            )
            plan.findings.note(note)


def _ask_for_shares(plan: Plan, source: NoiseSource, needed: set[str]) -> None:
    findings, subject = plan.findings, folded(source.name or source.kind)
    for key in (key for key in SHARES if getattr(source, key) is None):
        field = source.facts[key]
        if key in needed and not findings.problem_count:
            question = Text(
                "{source}: the level is converted by the traffic's shares. {label}?",
                source=source.title,
                label=field.label,
            )
            share = findings.ask_about(key, subject, question, field)
        else:
            given = (findings.answer(name, field) for name in (f"{key}:{subject}", key))
            share = next((one for one in given if one is not None), None)
        plan.put(source, key, share)
    total = denoise((source.evening_percent or 0) + (source.night_percent or 0))
    if total > 100:
        message = Text(
            "Evening and night add up to {total} % of the traffic. Lower one of them.", total=total
        )
        findings.refuse(message)
