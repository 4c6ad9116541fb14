"""What changed from one revision to the next, read from what the two have frozen."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from acoustics.core.decibels import round_half_up
from acoustics.core.text import Text, Wording
from acoustics.rules.verdicts import Verdict
from worksheets.assessment.result import RoomResult
from worksheets.models import (
    Building,
    Dwelling,
    Exposure,
    Facade,
    FacadeElement,
    LibraryItem,
    Part,
    Project,
    Revision,
    Room,
    SideLevel,
    Storey,
    Worksheet,
)
from worksheets.models.building.rooms import PLACE
from worksheets.models.inheriting import inheritance
from worksheets.models.schedules import Schedule
from worksheets.models.tree import documents
from worksheets.services.history.naming import Names, Place

_FIGURES = ("indoor_level", "limit", "night_events")


@dataclass(frozen=True)
class InputChange:
    place: Place
    label: Wording
    old: Wording = ""
    new: Wording = ""


@dataclass(frozen=True)
class ResultChange:
    """`figures` holds the level, the limit and the night events, each as (old, new)."""

    room: Wording
    figures: list[tuple[float | None, float | None]]
    old_verdict: Verdict | None
    verdict: Verdict
    room_id: str


class Comparison:
    """With no `earlier`, every room's result is new and no input has changed."""

    def __init__(
        self,
        earlier: Revision | None,
        later: Revision | Project,
        results: Iterable[RoomResult] = (),
    ) -> None:
        """`later` may be a tree that is not issued yet, given with its rooms' `results`."""
        if isinstance(later, Revision):
            project, self._figures = documents.from_document(later.inputs), later.results
        else:
            project, self._figures = later, [result.figures() for result in results]
        self.earlier, self.project = earlier, project
        self.old_project = documents.from_document(earlier.inputs) if earlier else None
        self._old = _parts(self.old_project) if self.old_project else {}
        self._new = _parts(project)
        self._old_names, self._new_names = Names(), Names()

    def results(self) -> Iterator[ResultChange]:
        earlier = self.earlier.results if self.earlier else []
        before = {one["room"]: _as_shown(one) for one in earlier}
        rooms = {room.pk: room for room in self.project.rooms}
        for new in map(_as_shown, self._figures):
            old = before.get(new["room"], {})
            if any(old.get(name) != new[name] for name in (*_FIGURES, "verdict")):
                yield ResultChange(
                    rooms[new["room"]].label,
                    [(old.get(name), new[name]) for name in _FIGURES],
                    Verdict(old["verdict"]) if old else None,
                    Verdict(new["verdict"]),
                    new["room"],
                )

    def inputs(self) -> Iterator[InputChange]:
        if self.earlier is None:
            return
        for key, part in self._new.items():
            if key in self._old:
                yield from self._edits(self._old[key], part)
            elif _is_topmost(part, self._old) and not _goes_without_saying(part):
                yield InputChange(self._new_names.place(part), Text("New in this revision"))
                # These are stored at their first change, so "new" alone would hide that change.
                if isinstance(part, Worksheet):
                    yield from self._edits(Worksheet(room=part.room, kind=part.kind), part)
                elif isinstance(part, Schedule):
                    yield from self._edits(Schedule(project=part.project), part)
        for key, part in self._old.items():
            if (
                key not in self._new
                and _is_topmost(part, self._new)
                and not _goes_without_saying(part)
            ):
                yield InputChange(self._old_names.place(part), Text("Gone in this revision"))

    def _edits(self, old: Part, new: Part) -> Iterator[InputChange]:
        before, after = _values(old), _values(new)
        for path in before | after:
            if before.get(path) != after.get(path) and not _follows(old, new, path):
                was, now = self._old_names.fact(old, path), self._new_names.fact(new, path)
                fact = now if now.field or not was.field else was
                default = fact.field.default if fact.field else None
                values = before.get(path, default), after.get(path, default)
                if values[0] != values[1]:
                    yield InputChange(
                        fact.place, fact.label, was.wording(values[0]), now.wording(values[1])
                    )


def verdict_in(figures: dict[str, Any]) -> Verdict:
    """A revision by the first methods has only the verdict on noise from outdoors."""
    return Verdict(figures.get("room_verdict") or figures["verdict"] or Verdict.NO_LIMIT)


def _as_shown(result: dict[str, Any]) -> dict[str, Any]:
    level = result["indoor_level"]
    verdict = verdict_in(result)
    return result | {"indoor_level": level and round_half_up(level, 1), "verdict": verdict}


def _parts(project: Project) -> dict[str, Part]:
    parts = (*project.walk(), *project.library.values())
    return {part.pk: part for part in parts if not part.is_aside}


def _is_topmost(part: Part, others: dict[str, Part]) -> bool:
    """A room that is new is one change, not one for each of its windows."""
    return not isinstance(part, LibraryItem) and part.parent.pk in others


def _follows(old: Part, new: Part, path: str) -> bool:
    """A changed type or level is one change, not one for each room. A room's move is its own."""
    if isinstance(old, Room) and isinstance(new, Room) and path in PLACE:
        return (old.storey_id, old.dwelling_id) == (new.storey_id, new.dwelling_id) != ("", "")
    if isinstance(old, Facade) and isinstance(new, Facade) and path == "name":
        return old.side_id == new.side_id != ""
    both = old, new
    # The ordered class has a line of its own.
    if path == "rating" and all(_is_rated_as_ordered(part) for part in both):
        return True
    return all(
        inheritance.is_inherited(part, path) or _values(part).get(path) in (None, "")
        for part in both
    )


def _is_rated_as_ordered(part: Part) -> bool:
    return isinstance(part, FacadeElement) and part.rating == part.ordered is not None


def _goes_without_saying(part: Part) -> bool:
    """What came or went with a row of the levels table, or is only a name that rooms have."""
    if isinstance(part, Building | Storey | Dwelling):
        return not any(isinstance(below, SideLevel) for below in part.walk())
    return isinstance(part, Exposure) and inheritance.is_inherited(part, "level")


def _values(part: Part) -> dict[str, Any]:
    """By path, with each key of a JSON attribute by itself."""
    values: dict[str, Any] = {}
    for name in documents.stored_names(type(part)):
        if name in part.derived:
            continue
        held = getattr(part, name)
        if isinstance(held, dict) and name not in part.facts:
            values |= {f"{name}.{key}": value for key, value in held.items()}
        elif name != "id":
            values[name] = held
    return values
