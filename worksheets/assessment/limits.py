"""A room's limits, and how a level is judged against them."""

from dataclasses import dataclass

from acoustics.core.decibels import judged_level, round_half_up
from acoustics.core.steps import Note, Source
from acoustics.core.text import Text, Wording
from acoustics.rules.limit_sets import LimitSet
from acoustics.rules.verdicts import Verdict
from worksheets.fields import Choice
from worksheets.library.limit_sets import limit_sets_for
from worksheets.models import Project, Room
from worksheets.models.inputs import Binding
from worksheets.presentation.wording import number

_UNKNOWN = Text(
    "The project's set of limits is deleted or unfinished, or lacks the project's class. Choose a "
    "set and a class under the project's details."
)


@dataclass(frozen=True)
class Limit:
    """In dB, with where it comes from. An `unknown` limit is lost, not absent."""

    value: float | None
    origin: Text
    source: Source | None = None
    unknown: bool = False

    @property
    def absence(self) -> Text:
        """Why there is no value."""
        if self.unknown:
            return _UNKNOWN
        return Text("There is no such limit for this room's use in {origin}.", origin=self.origin)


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
        if name not in options:
            bindings.append(Binding(project, name, fact))
        elif options[name]:
            choice = Choice(fact.label, options[name], default=fact.default)
            bindings.append(Binding(project, name, choice))
    return bindings


def limit_of(room: Room, night: bool = False) -> Limit:
    """The room's limit for L_p,A,24h, or with `night` for L_p,AF,max."""
    own = room.night_limit if night else room.limit
    if own is not None:
        return Limit(own, Text("set for this room"))
    limits, sound_class = set_in_use(room.project), room.project.sound_class
    if limits is None:
        return Limit(None, project_origin(room.project), unknown=True)
    value = limits.limit(room.use, sound_class, night)
    return Limit(value, limits.origin(sound_class), limits.source)


def judge(room: Room, level: float | None) -> tuple[Verdict, list[Note]]:
    """Set an indoor level against the room's limit, as the level is shown."""
    verdict, notes = _judge(room, level)
    if None in (room.limit, room.night_limit) and set_in_use(room.project) is None:
        lost = Note("limit-unknown", _UNKNOWN, "warning")
        return Verdict.worst(verdict, Verdict.INCOMPLETE), [*notes, lost]
    return verdict, notes


def _judge(room: Room, level: float | None) -> tuple[Verdict, list[Note]]:
    limit = limit_of(room).value
    if level is None:
        return Verdict.INCOMPLETE, []
    if limit is None:
        return Verdict.NO_LIMIT, []
    shown = round_half_up(level, 1)
    if shown <= limit:
        return Verdict.PASS, []
    if judged_level(level, room.project.compare_decimal) > limit:
        return Verdict.FAIL, []
    message = Text(
        "{level} dB meets the limit of {limit} dB only when rounded to a whole decibel.",
        level=number(level, 1),
        limit=limit,
    )
    return Verdict.PASS, [Note("pass-by-rounding", message, "warning")]


def level_headline(room: Room, level: float | None) -> Text:
    limit = limit_of(room)
    if limit.value is None:
        return Text("Indoor level {level} dB.", level=number(level, 1))
    return Text(
        "Indoor level {level} dB against a limit of {limit} dB, {origin}.",
        level=number(level, 1),
        limit=limit.value,
        origin=limit.origin,
    )
