"""The project's figures that a text can quote, and that then stay current."""

from typing import Any, NamedTuple

from acoustics.core.text import Symbols, Text, Wording
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import limits
from worksheets.design import classes
from worksheets.models.report_text import key_from
from worksheets.presentation.wording import MISSING, plain
from worksheets.reports.content import phrases
from worksheets.reports.content.facts import Facts

_TRAFFIC = {"aadt": "aadt", "speed": "speed", "heavy": "heavy_percent", "night": "night_percent"}


class Quote(NamedTuple):
    label: Wording
    value: Any


def of(facts: Facts) -> dict[str, Quote]:
    """By the name that stands between {{ and }}. A name is there even while it has no value."""
    project, tightest = facts.project, facts.tightest
    levels = (level.lden for side in facts.outdoors.sides for level in side.levels)
    highest = max((level for level in levels if level is not None), default=None)
    zone, lacking = facts.outdoors.zone, [one.label for one in facts.outdoors.without_quiet_side]
    details = {
        name: Quote(project.facts[name].label, getattr(project, name) or MISSING)
        for name in ("client", "address", "number")
    }
    found = {
        "project": Quote(project.noun, project.name),
        **details,
        "rules": Quote(Text("Set of limits"), limits.project_origin(project)),
        "margin": Quote(Text("Safety margin"), phrases.decibels(project.safety_margin)),
        "dwellings": Quote(Text("Number of dwellings"), facts.dwelling_count),
        "rooms": Quote(Text("Number of rooms"), len(facts.lines)),
        "rooms-met": Quote(Text("Rooms that meet their limits"), facts.verdicts[Verdict.PASS]),
        "rooms-not-met": Quote(Text("Rooms that do not"), facts.verdicts[Verdict.FAIL]),
        "least-headroom": Quote(
            Text("Least headroom"), phrases.decibels(tightest.headroom if tightest else None, 1)
        ),
        "highest-lden": Quote(Text("Highest L_den at a facade"), phrases.decibels(highest, 1)),
        "zone": Quote(Text("Noise zone"), plain(zone.label).lower() if zone else MISSING),
        "no-quiet-side": Quote(
            Text("Dwellings with no quiet side"), phrases.listed(lacking) or MISSING
        ),
        "windows": Quote(Text("Windows and doors"), _ratings(facts, classes.WINDOW)),
        "vents": Quote(Text("Vents"), _ratings(facts, classes.VENT)),
    }
    for source in project.sources:
        for name, fact in _TRAFFIC.items() if source.kind == "road" else ():
            field, value = source.facts[fact], getattr(source, fact)
            label = Symbols("{source}: {fact}", source=source.title, fact=field.label)
            shown = MISSING if value is None else field.wording(value)
            found.setdefault(f"{name}-{key_from(plain(source.title))}", Quote(label, shown))
    return found


def _ratings(facts: Facts, kind: str) -> Wording:
    of_kind = (one for one in facts.order.sums if classes.CLASS_KINDS.get(one.kind) == kind)
    ratings = [one.rating for one in of_kind if one.rating is not None]
    return Symbols("{span} dB", span=phrases.span(ratings)) if ratings else MISSING
