"""The requirements that a room's noise from outdoors must meet."""

from dataclasses import dataclass
from typing import Any

from acoustics.core.text import Text, Wording
from acoustics.rules.limit_sets import LimitSet
from acoustics.rules.requirements import EventRequirement, LevelRequirement, Requirement
from worksheets.fields import Choice
from worksheets.library.limit_sets import limit_sets_for
from worksheets.models import Project, Room
from worksheets.models.inputs import Binding
from worksheets.models.projects import OWN_RULES

UNKNOWN = Text(
    "The project's set of limits is deleted or unfinished, or lacks the project's class. Choose a "
    "set and a class under the project's details."
)


def set_in_use(project: Project) -> LimitSet | None:
    """The project's set of limits, if it is there and has the project's class."""
    limits = limit_sets_for(project).get(project.limit_set)
    return limits if limits and limits.has(project.sound_class) else None


def project_origin(project: Project) -> Text:
    """The document, class, country and year of the project's limits."""
    limits = set_in_use(project)
    return limits.origin(project.sound_class) if limits else Text("no set of limits and class")


def project_bindings(project: Project) -> list[Binding]:
    """The project's facts, with the sets and classes that it can choose among."""
    sets = limit_sets_for(project)
    chosen = sets.get(project.limit_set)
    options: dict[str, dict[str, Wording]] = {
        "limit_set": {key: limits.origin() for key, limits in sets.items()},
        "sound_class": {name: name for name in chosen.classes} if chosen else {},
    }
    bindings = []
    for name, fact in project.facts.items():
        if name in OWN_RULES:
            continue
        if name not in options:
            bindings.append(Binding(project, name, fact))
        elif options[name]:
            choice = Choice(fact.label, options[name], default=fact.default)
            bindings.append(Binding(project, name, choice))
    return bindings


@dataclass(frozen=True)
class Requirements:
    """None where the room has no such limit. `is_unknown` says that one is lost, not absent."""

    level: LevelRequirement | None
    night: EventRequirement | None
    is_unknown: bool

    @property
    def each(self) -> list[Requirement]:
        return [one for one in (self.level, self.night) if one]


def requirements_of(room: Room) -> Requirements:
    """For L_p,A,24h and for L_p,AF,max at night: the room's own, or else the project's."""
    project = room.project
    limits = set_in_use(project)

    def terms(own: float | None, night: bool) -> dict[str, Any] | None:
        if own is not None:
            return {"limit": own, "origin": Text("set for this room")}
        if not limits or (limit := limits.limit(room.use, project.sound_class, night)) is None:
            return None
        origin = limits.origin(project.sound_class)
        return {
            "limit": limit,
            "origin": origin,
            "source": limits.source,
            "historical": limits.historical,
        }

    level, night = terms(room.limit, False), terms(room.night_limit, True)
    return Requirements(
        LevelRequirement(**level, compare_decimal=project.compare_decimal) if level else None,
        EventRequirement(**night) if night else None,
        is_unknown=limits is None and not (level and night),
    )


def absence(room: Room) -> Text:
    """Why the room lacks a limit."""
    if set_in_use(room.project) is None:
        return UNKNOWN
    origin = project_origin(room.project)
    return Text("There is no such limit for this room's use in {origin}.", origin=origin)


def legal_limit(room: Room, night: bool) -> float | None:
    """The laxest that the law allows. A set that names no such class allows the project's."""
    limits = set_in_use(room.project)
    if limits is None:
        return None
    return limits.limit(room.use, limits.legal_class or room.project.sound_class, night)
