"""Undoing a whole import: its values go back, and what it added is deleted."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from django.db.models import QuerySet
from django.utils import timezone

from acoustics.core.text import Text
from worksheets.models import Change, Exposure, NoiseSource, Part, Project, User
from worksheets.services.changes import Log, Refused, changing
from worksheets.services.files.importing import current_tree
from worksheets.services.history.putting_back import EDITS, put_back_batch
from worksheets.services.history.undoing_models import take_back

_IDS_A_QUERY = 10_000


class Undone(NamedTuple):
    """`left` counts the values and parts that stay, because later work rests on them."""

    put_back: int
    deleted: int
    left: int


def imports_in(project: Project) -> QuerySet[Change]:
    """Those that are not undone, newest first."""
    undone = project.changes.filter(action="unimport").values("field")
    return project.changes.filter(action="import").exclude(batch__in=undone).order_by("-id")


def undo_import(user: User, project: Project, batch: str) -> Undone:
    with changing(user, project) as log:
        if (made := imports_in(project).filter(batch=batch).first()) is None:
            raise Refused(Text("That import is undone already."))
        worked_on = set(_later(project, made))
        ids = project.changes.filter(batch=batch, action="add").values_list("object_id", flat=True)
        tally = put_back_batch(user, project, batch, _relied_on(project, set(ids), worked_on))
        live = {part.pk: part for part in current_tree(project).walk()}
        added = [live[pk] for pk in ids if pk in live]
        needed = _needed(live, worked_on)
        spare = [top for top in added if not any(part.pk in needed for part in top.walk())]
        _delete(log, spare)
        take_back(log, project, batch)
        log.record("unimport", project, field=batch, new=made.new)
    return Undone(tally.put_back, len(spare), tally.left + len(added) - len(spare))


def _later(project: Project, made: Change) -> Iterator[str]:
    """The parts that were worked on since, but not by an import that is undone or by an undoing."""
    undoings = project.changes.filter(action="unimport")
    later = project.changes.filter(id__gt=made.pk, action__in=("add", "restore", EDITS[0]))
    later = later.exclude(batch=made.batch).exclude(batch__in=undoings.values("field"))
    return iter(later.exclude(model="project").values_list("object_id", flat=True))


def _relied_on(project: Project, added: set[str], worked_on: set[str]) -> set[str]:
    """The project's defaults and its sources, if a room that was added stays."""
    tree = current_tree(project)
    rooms = (room for room in tree.rooms if room.pk in added)
    stays = any(part.pk in worked_on for room in rooms for part in room.walk())
    return {tree.pk, *(source.pk for source in tree.sources)} if stays else set()


def _needed(live: dict[str, Part], worked_on: set[str]) -> set[str]:
    """Each of those, with all of its room, and whatever they refer to."""
    needed: set[str] = set()
    due = [live[pk].lineage()[1] for pk in worked_on if pk in live]
    while due:
        if (top := due.pop()).pk not in needed:
            needed |= {part.pk for part in top.walk()}
            due += [live[pk].lineage()[1] for pk in top.referred_ids() - needed if pk in live]
    return needed


def _delete(log: Log, parts: list[Part]) -> None:
    now, by_model = timezone.now(), defaultdict(list)
    for part in parts:
        by_model[type(part)].append(part.pk)
        log.touch(part)
    for model, ids in by_model.items():
        for start in range(0, len(ids), _IDS_A_QUERY):
            some = ids[start : start + _IDS_A_QUERY]
            model._default_manager.filter(pk__in=some).update(deleted_at=now)
    # As when a source is deleted by hand, so that restoring it brings its levels back.
    Exposure.objects.filter(source__in=by_model[NoiseSource], deleted_at=None).update(
        deleted_at=now
    )
    Change.objects.bulk_create(log.entry("delete", part) for part in parts)
