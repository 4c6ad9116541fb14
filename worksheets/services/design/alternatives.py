"""Starting an alternative, making it the design, and undoing that."""

from collections.abc import Iterator
from typing import Any

from django.utils import timezone

from acoustics.core.text import Text
from worksheets.assessment import baselines
from worksheets.design.alternatives.overlay import Overlay, binding_at
from worksheets.models import Change, Part, Project, Room, User
from worksheets.models.alternatives import LEVEL, NO_VENTS, PRODUCT, Adjustment, Alternative
from worksheets.models.parts import load_below
from worksheets.models.tree import direct, documents
from worksheets.presentation.wording import plain
from worksheets.services.changes import Log, Refused, changing
from worksheets.services.history import putting_back, restoring
from worksheets.services.projects import structure

ADOPT = "adopt"
_NAMES = {
    NO_VENTS: Text("Without vents"),
    PRODUCT: Text("Another window"),
    LEVEL: Text("With a screen"),
}
_CHANGED = Text("The project changed while you had the page open. Look at the comparison again.")


def start(user: User, project: Project, kind: str, room: Room | None = None) -> Alternative:
    """With one change of this kind, which is held to `room` if there is one."""

    def make() -> list[Alternative]:
        taken = {each.name for each in Alternative.live_under([project.pk])}
        stem = " · ".join([plain(_NAMES[kind]), *([room.label[:150]] if room else [])])
        names = (f"{stem} {count}" if count > 1 else stem for count in range(1, len(taken) + 2))
        alternative = project.add(Alternative(name=next(one for one in names if one not in taken)))
        alternative.add(Adjustment.first_of(kind, room.pk if room else ""))
        return [alternative]

    return structure.add_parts(user, project, project, make)[0]


def adopt(user: User, alternative: Alternative, seen: str) -> None:
    """Store its changes, if they still have the digest `seen`. It then leaves the list."""
    project = alternative.project
    load_below([project])
    overlay = Overlay(alternative)
    if seen != overlay.digest:
        raise Refused(_CHANGED)
    if overlay.problems or not overlay.written:
        raise Refused(Text("The alternative is unfinished, or changes nothing."))
    stored = {part.pk: part for part in project.walk()}
    with changing(user, project) as log:
        if log.is_behind or not Alternative.live(alternative.pk):
            raise Refused(_CHANGED)
        entries: list[Change] = []
        for tried, paths in overlay.written.items():
            entries += _entries(log, stored[tried.pk], tried, list(paths))
            _store(stored[tried.pk], tried)
        Change.objects.bulk_create(entries)
        direct.update(alternative, deleted_at=timezone.now())
        project.alternatives.remove(alternative)
        log.record(ADOPT, alternative)


def adoptions(project: Project) -> list[tuple[Change, Alternative]]:
    """Those that are not undone, the latest first."""
    gone = Alternative.objects.filter(project=project).exclude(deleted_at=None)
    waiting = {alternative.pk: alternative for alternative in gone}
    moves = project.changes.filter(object_id__in=list(waiting), action__in=[ADOPT, "delete"])
    last = {change.object_id: change for change in moves.order_by("id")}.values()
    adopted = sorted((change for change in last if change.action == ADOPT), key=lambda x: -x.pk)
    return [(change, waiting[change.object_id]) for change in adopted]


def undo(user: User, project: Project, alternative_id: str) -> putting_back.Tally:
    """Put back what adopting it stored, but for what has changed since. It is listed again."""
    with changing(user, project):
        adopted = {each.pk: change for change, each in adoptions(project)}
        if alternative_id not in adopted:
            raise Refused(Text("This is undone already."))
        tally = putting_back.put_back_batch(user, project, adopted[alternative_id].batch)
        restoring.restore(user, project, "alternative", alternative_id)
    return tally


def _entries(log: Log, part: Part, tried: Part, paths: list[str]) -> Iterator[Change]:
    for path in paths:
        log.touch(part, path)
        old, new = binding_at(part, path).value, binding_at(tried, path).value
        # Putting back a maximum takes its baseline anew, which will do unless it had gone stale.
        if old != new and (path != "baselines" or old != _fresh_baselines(part)):
            yield log.entry("edit", part, field=path, old=old, new=new)


def _fresh_baselines(part: Any) -> baselines.Baselines | None:
    held, part.baselines = part.baselines, {}
    fresh, part.baselines = baselines.completed(part), held
    return fresh


def _store(part: Part, tried: Part) -> None:
    """With its record of what it inherits, since an own value may equal the one that it had."""
    values = {name: getattr(tried, name) for name in documents.stored_names(type(part))}
    if new := {name: value for name, value in values.items() if getattr(part, name) != value}:
        direct.update(part, **new)
