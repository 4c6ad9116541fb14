"""The free-field L_den of each source at one place outdoors, and the zone that it is in."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from acoustics.core.decibels import energy_sum
from acoustics.core.steps import Step
from acoustics.core.text import Text
from acoustics.outdoor.outdoor_levels import OutdoorLevel
from acoustics.rules.rule_sets import OutdoorRule, Zone
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import outdoor
from worksheets.library.limit_sets import rules_for
from worksheets.models import Exposure, Facade, NoiseSource, Project, SideLevel

ANSWERS = {True: Text("Yes"), False: Text("No"), None: Text("Not known")}


@dataclass(frozen=True)
class SourceLevel:
    """`lden` is free-field L_den in dB. Where it is None, `lack` says why.

    `zone` is None then too, and under rules that have no limits outdoors. `on_map` is the level
    as it was given. With `is_shielded`, a measure at or by the place is counted in it.
    """

    source: NoiseSource
    lden: float | None
    zone: Zone | None
    lack: Text | None = None
    on_map: outdoor.MapLevel | None = None
    is_shielded: bool = False
    steps: Sequence[Step] = ()

    @property
    def is_estimate(self) -> bool:
        return any(step.estimate for step in self.steps)


@dataclass(frozen=True)
class Place:
    """One level for each source that is heard there."""

    levels: Sequence[SourceLevel]

    @property
    def zone(self) -> Zone | None:
        return worst_zone(level.zone for level in self.levels)

    @property
    def is_within_limits(self) -> bool | None:
        zones = {level.zone for level in self.levels}
        if zones - {Zone.NONE, None}:
            return False
        return True if zones == {Zone.NONE} else None

    @property
    def is_quiet(self) -> bool | None:
        """A quiet side meets the limits with no measure at or by the facade."""
        is_shielded = any(level.is_shielded for level in self.levels)
        return None if self.is_within_limits and is_shielded else self.is_within_limits

    @property
    def quiet_label(self) -> Text:
        return ANSWERS[self.is_quiet]

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.is_within_limits)

    @property
    def lack(self) -> Text | None:
        return next((level.lack for level in self.levels if level.lack), None)

    def is_over_together(self, rule: OutdoorRule) -> bool:
        """Whether sources of one kind meet the limit alone but not together."""
        alike: dict[str, list[SourceLevel]] = {}
        for level in self.levels if self.is_within_limits else ():
            kind = level.source.kind if level.source.is_on_the_ground else "aircraft"
            alike.setdefault(kind, []).append(level)
        return any(
            rule.zone(group[0].source.kind, energy_sum(level.lden or 0 for level in group))
            is not Zone.NONE
            for group in alike.values()
        )


def verdict_of(is_met: bool | None) -> Verdict:
    return {True: Verdict.PASS, False: Verdict.FAIL, None: Verdict.INCOMPLETE}[is_met]


def worst_zone(zones: Iterable[Zone | None]) -> Zone | None:
    """None while a level that is not known could make it worse."""
    found = set(zones)
    if Zone.RED in found:
        return Zone.RED
    return None if None in found else max(filter(None, found), key=_rank, default=None)


def _rank(zone: Zone) -> int:
    return zone.rank


def rule_of(project: Project) -> OutdoorRule | None:
    rules = rules_for(project)
    return rules.outdoors if rules else None


def zone_of(source: NoiseSource, lden: float | None) -> Zone | None:
    rule = rule_of(source.project)
    return None if rule is None or lden is None else rule.zone(source.kind, lden)


def unheard(source: NoiseSource) -> SourceLevel:
    return SourceLevel(
        source, None, None, Text("A level is missing for {source}.", source=source.title)
    )


def at_facade(facade: Facade, excused: Iterable[str] = ()) -> Place:
    """`excused` are the ids of the sources that, for a reason given, need no level here."""
    heard = [level_of(exposure) for exposure in facade.exposures if outdoor.has_level(exposure)]
    known = {*excused, *(level.source.pk for level in heard)}
    sources = facade.room.project.sources
    return Place([*heard, *(unheard(source) for source in sources if source.pk not in known)])


def level_of(exposure: Exposure) -> SourceLevel:
    source, converted = exposure.source, outdoor.free_field_lden(exposure)
    return SourceLevel(
        source,
        converted.level,
        zone_of(source, converted.level),
        _lack(exposure, converted),
        outdoor.on_map(exposure),
        bool(exposure.counts_balcony),
        converted.steps,
    )


def level_in_table(row: SideLevel, source: NoiseSource) -> SourceLevel:
    given = {name: getattr(row, name) for name in row.facts}
    said = {"is_lden": source.is_lden, "free_field": source.free_field}
    return level_of(Exposure(source=source, **given, **said))


def _lack(exposure: Exposure, converted: OutdoorLevel) -> Text | None:
    source = exposure.source
    if converted.level is not None:
        return None
    if converted.problems:
        return converted.problems[0].message
    if not outdoor.has_level(exposure):
        return unheard(source).lack
    if exposure.is_lden is None or exposure.free_field is None:
        return Text("Say what the levels of {source} are, and where.", source=source.title)
    return outdoor.other_hours(source) or Text(
        "{source} needs its shares of the traffic in the evening and at night, to give L_den.",
        source=source.title,
    )
