"""Trying changes on a copy of the project, and storing them: all, or none."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from django.utils import timezone

from acoustics.rules.verdicts import Verdict
from worksheets.assessment.result import RoomResult, assess
from worksheets.exchange.ifc.changes import Changes
from worksheets.models import Change, Part, Project, Room, User
from worksheets.models.inheriting import inheritance
from worksheets.models.tree import direct
from worksheets.services.access import Right, require
from worksheets.services.changes import changing
from worksheets.services.files.importing import Outdated, current_tree, record_import
from worksheets.services.projects import structure

C = TypeVar("C", bound=Changes)


class Move(NamedTuple):
    """A room that is gone has no verdict `after`."""

    room: Room
    before: Verdict
    after: Verdict | None


@dataclass
class Preview(Generic[C]):
    """`tree` is the project as it would be, and `results` are its rooms'."""

    tree: Project
    changes: C
    results: list[RoomResult]
    moves: list[Move]
    fingerprint: str


def preview(user: User, project: Project, lay: Callable[[Project], C]) -> Preview[C]:
    require(user, project, Right.EDIT)
    tree = current_tree(project)
    before = {room: assess(room).verdict for room in tree.rooms}
    changes = lay(tree)
    fingerprint = changes.fingerprint()
    inheritance.resolve(tree)
    results = [assess(room) for room in tree.rooms]
    after = {result.room: result.verdict for result in results}
    moves = [
        Move(room, was, after.get(room)) for room, was in before.items() if was != after.get(room)
    ]
    moves.sort(key=lambda move: move.after.rank if move.after else -1)
    return Preview(tree, changes, results, moves, fingerprint)


def store(
    user: User,
    project: Project,
    lay: Callable[[Project], C],
    fingerprint: str | None = None,
    file_name: str = "",
) -> C:
    """With a preview's `fingerprint`, only if it overwrites and removes what that one did.

    With a `file_name` it is an import, which can be undone in one step.
    """
    with changing(user, project) as log:
        changes = lay(current_tree(project))
        if fingerprint not in (None, changes.fingerprint()):
            raise Outdated
        structure.store(changes.added)
        entries = [log.entry("add", part) for part in changes.added]
        changed: dict[Part, set[str]] = defaultdict(set)
        for edit in changes.edits:
            part, path = edit.binding.part, edit.binding.path
            changed[part].add(edit.binding.attribute)
            entries.append(
                log.entry("edit", part, field=path, old=edit.old, new=edit.binding.value)
            )
        for plan, old in changes.redrawn.items():
            changed[plan].update(plan.derived)
            entries.append(log.entry("redraw", plan, old=old))
        for part, attributes in changed.items():
            direct.update(part, **{name: getattr(part, name) for name in attributes})
        for part in changes.removed:
            direct.update(part, deleted_at=timezone.now())
            entries.append(log.entry("delete", part))
        for part in (*changes.added, *changed, *changes.removed):
            log.touch(part)
        Change.objects.bulk_create(entries)
        if file_name and entries:
            record_import(log, file_name)
    return changes
