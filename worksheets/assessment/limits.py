"""The requirements that a room's noise from outdoors must meet."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from acoustics.core.text import Text, Wording
from acoustics.rules.limit_sets import DEFAULT_RULES, stored_key
from acoustics.rules.periods import Hours, Periods, Quantity
from acoustics.rules.requirements import EventRequirement, LevelRequirement, Requirement
from acoustics.rules.rule_sets import EventRule, LevelRule, RuleSet, SeparationRule
from worksheets.fields import Choice
from worksheets.library.limit_sets import limit_sets_for, rules_for
from worksheets.models import Project, Room
from worksheets.models.projects import DEFAULTS, OWN_RULES
from worksheets.models.tree.inputs import Binding

UNKNOWN = Text(
    "The project's set of limits is deleted or unfinished, or lacks the project's class. Choose a "
    "set and a class on the project's Rules page."
)
# The project's facts that its Rules page has.
CHOICES = ("limit_set", "sound_class", "compare_decimal")


def set_in_use(project: Project) -> RuleSet | None:
    """The project's rule set, if it is there and has the project's class."""
    rules = rules_for(project)
    return rules if rules and rules.has(project.sound_class) else None


def between_dwellings(project: Project) -> SeparationRule | None:
    """The set's limits on walls and floors, if it has any for the project's class."""
    rules = set_in_use(project)
    rule = rules.separations if rules else None
    return rule if rule and rule.sound_class == project.sound_class else None


def periods_of(project: Project) -> Periods:
    """The hours that the project's traffic shares and train counts must be for."""
    return project.periods


def hours_of(project: Project, share: str) -> Hours:
    """What "evening_percent" is for, or else the night."""
    periods = periods_of(project)
    return periods.evening if share == "evening_percent" else periods.night


def project_origin(project: Project) -> Text:
    """The document, class, country and year of the project's limits."""
    limits = set_in_use(project)
    return limits.origin(project.sound_class) if limits else Text("no set of limits and class")


def project_bindings(project: Project) -> list[Binding]:
    """The project's facts, with the sets and classes that it can choose among."""
    sets = limit_sets_for(project)
    in_use = stored_key(project.limit_set)
    chosen = sets.get(in_use)
    options: dict[str, dict[str, Wording]] = {
        "limit_set": {
            project.limit_set if key == in_use else key: rules.origin()
            for key, rules in sets.items()
        },
        "sound_class": {name: name for name in chosen.classes} if chosen else {},
    }
    bindings = []
    for name, fact in project.facts.items():
        if name in OWN_RULES or name in DEFAULTS:
            continue
        if name not in options:
            bindings.append(Binding(project, name, fact))
        elif options[name]:
            choice = Choice(fact.label, options[name], default=fact.default)
            bindings.append(Binding(project, name, choice))
    return bindings


@dataclass(frozen=True)
class Requirements:
    """A room's limits. `is_unknown` says that one is lost, not absent.

    `quantity` is the one that the room is worked in: that of its first limit, or else the set's.
    """

    levels: list[LevelRequirement]
    night: EventRequirement | None
    is_unknown: bool
    quantity: Quantity

    @property
    def level(self) -> LevelRequirement | None:
        return self.levels[0] if self.levels else None

    @property
    def each(self) -> list[Requirement]:
        return [*self.levels, *filter(None, [self.night])]


def requirements_of(room: Room) -> Requirements:
    """Those of the project's rule set. The room's own limit replaces the first of its kind."""
    project = room.project
    rules = set_in_use(project)
    levels, night = by_use(project, rules, room.use, project.sound_class) if rules else ([], None)
    quantity = (levels or (rules or DEFAULT_RULES).levels)[0].quantity
    own = Text("set for this room")
    if room.limit is not None:
        levels[:1] = [
            LevelRequirement(
                room.limit, own, compare_decimal=project.compare_decimal, quantity=quantity
            )
        ]
    if room.night_limit is not None:
        night = EventRequirement(room.night_limit, own, counting=(rules or DEFAULT_RULES).counting)
    return Requirements(levels, night, rules is None and not (levels and night), quantity)


def by_use(
    project: Project, rules: RuleSet, use: str, sound_class: str
) -> tuple[list[LevelRequirement], EventRequirement | None]:
    """What the set asks of a use in a class. Of several limits on one quantity, the lowest."""
    levels, night = _asked_of(rules, use, sound_class, project.compare_decimal)
    return list(levels), night


@lru_cache(maxsize=512)
def _asked_of(
    rules: RuleSet, use: str, sound_class: str, compare_decimal: bool
) -> tuple[tuple[LevelRequirement, ...], EventRequirement | None]:
    def terms(rule: LevelRule | EventRule) -> Iterator[dict[str, Any]]:
        if (limit := rules.limit(rule, use, sound_class)) is not None:
            document = rule.document or rules.document
            yield {
                "limit": limit,
                "origin": rules.origin(sound_class, document),
                "source": document.source,
                "historical": document.historical,
                "second_hand": document.second_hand,
            }

    levels: dict[Quantity, LevelRequirement] = {}
    for rule in rules.levels:
        for found in terms(rule):
            if rule.quantity not in levels or found["limit"] < levels[rule.quantity].limit:
                levels[rule.quantity] = LevelRequirement(
                    **found, compare_decimal=compare_decimal, quantity=rule.quantity
                )
    nights = [
        EventRequirement(**found, counting=rules.counting)
        for rule in rules.events
        for found in terms(rule)
    ]
    return tuple(levels.values()), min(nights, key=lambda night: night.limit, default=None)


def absence(room: Room) -> Text:
    """Why the room lacks a limit."""
    if set_in_use(room.project) is None:
        return UNKNOWN
    origin = project_origin(room.project)
    return Text("There is no such limit for this room's use in {origin}.", origin=origin)


def lax_limits(room: Room, requirements: Requirements) -> list[tuple[Requirement, float]]:
    """Each that is laxer than the law allows, with the legal limit.

    A set that names no legal class allows the project's.
    """
    project = room.project
    rules = set_in_use(project)
    if rules is None:
        return []
    levels, night = by_use(project, rules, room.use, rules.legal_class or project.sound_class)
    legal = {level.quantity: level for level in levels}
    pairs = [(own, legal.get(own.quantity)) for own in requirements.levels]
    return [
        (own, least.limit)
        for own, least in (*pairs, (requirements.night, night))
        if own and least and own.limit > least.limit
    ]
