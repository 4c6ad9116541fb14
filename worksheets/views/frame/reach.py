"""Fields that reach other rooms than the page's own: saying so, and what a change to one moved."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from acoustics.core.text import Text, Wording
from acoustics.rules.verdicts import Verdict
from worksheets.assessment.result import RoomResult
from worksheets.fields import Words
from worksheets.models import Building, ElementType, Exposure, NoiseSource, Part, Project, Room
from worksheets.models.projects import SizeAllowance
from worksheets.models.tree.inputs import Action, Binding
from worksheets.services.progress import verdict_marks
from worksheets.services.progress.standing import Standing

_SHARED = (NoiseSource, ElementType, Building, SizeAllowance)


@dataclass(frozen=True)
class Moved:
    """The rooms whose verdict a change has moved."""

    results: Sequence[RoomResult]

    @property
    def tally(self) -> list[tuple[Verdict, int]]:
        return list(Counter(result.verdict for result in self.results).items())


def moved_since(before: str, standing: Standing) -> Moved | None:
    results = verdict_marks.moved_since(before, standing.results)
    return None if results is None else Moved(results)


def shared_part(control: Binding | Action, room: Room | None) -> Part | None:
    """What a field or button belongs to, if verdicts other than `room`'s rest on that."""
    if isinstance(control, Binding) and isinstance(control.field, Words):
        return None
    top, *below = control.part.lineage()
    if not isinstance(top, Project):
        return None
    if not below:
        return top
    is_neighbour = isinstance(below[0], Room) and room is not None and below[0] != room
    return below[0] if is_neighbour or isinstance(below[0], _SHARED) else None


def watch(
    project: Project,
    room: Room | None,
    used: Sequence[Binding | Action],
    state: Mapping[str, Any],
) -> dict[str, str]:
    """For the page's state: the verdicts before the `used` controls change anything.

    Keystrokes in one field count as one change, so "6" on the way to "60" is never the baseline.
    """
    watched = " ".join(control.name for control in used if shared_part(control, room))[:400]
    is_typed_on = watched == state.get("watched") and isinstance(used[0], Binding) if used else True
    if is_typed_on:
        return {key: str(state[key]) for key in ("watched", "before") if key in state}
    return {"watched": watched, "before": verdict_marks.current(project)} if watched else {}


class Notes:
    """What a room's page says beside such a field. Each part's rooms are counted once."""

    def __init__(self, room: Room | None) -> None:
        self.room = room
        self.said: dict[Part, Wording] = {}

    def on(self, binding: Binding) -> Wording:
        part = self.room and shared_part(binding, self.room)
        if not part:
            return ""
        if part not in self.said:
            self.said[part] = _reach_of(part)
        return self.said[part]


def _reach_of(part: Part) -> Wording:
    if isinstance(part, Room):
        return Text("Belongs to {room}, and changes that room too.", room=part.label)
    if not isinstance(part, NoiseSource):
        return Text("Shared with the project's other rooms.")
    live = dict.fromkeys(("deleted_at", "facade__deleted_at", "facade__room__deleted_at"))
    count = Exposure.objects.filter(source=part, **live).values("facade__room").distinct().count()
    if count < 2:
        return ""
    return Text("Shared by the {count} rooms that face {source}.", count=count, source=part.title)
