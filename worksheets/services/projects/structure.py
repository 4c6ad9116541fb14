"""Adding, copying and deleting projects and their parts."""

from collections.abc import Callable, Iterable, Sequence

from django.utils import timezone
from django.utils.translation import gettext

from worksheets.models import (
    Exposure,
    NoiseSource,
    Part,
    Project,
    Room,
    SideLevel,
    Team,
    User,
    Worksheet,
)
from worksheets.models.inheriting import inheritance
from worksheets.models.parts import P
from worksheets.models.tree import documents
from worksheets.models.worksheets import new_worksheet
from worksheets.services.access import Right, Scope, require
from worksheets.services.changes import Log, changing
from worksheets.services.projects import baselines, following
from worksheets.sheets.registry import sheets


def store(tops: Iterable[Part]) -> None:
    """Insert new trees in one query a model. Call it inside `changing`."""
    parts = list(dict.fromkeys(part for top in tops for part in top.walk() if not part.is_stored))
    baselines.complete(parts)
    following.insert(parts)


def ensure_stored(part: Part) -> None:
    """Store an untouched worksheet or level at its first change, unless someone else just did."""
    if isinstance(part, SideLevel) and not part.is_stored:
        _store_level(part)
    if part.is_stored or not isinstance(part, Worksheet):
        return
    twins = Worksheet.objects.filter(room_id=part.room_id, kind=part.kind, deleted_at=None)
    if twin := None if sheets()[part.kind].many else twins.values_list("pk", flat=True).first():
        part.pk, part._state.adding = twin, False
    else:
        part.save(force_insert=True)
    part.room.add(part)


def _store_level(row: SideLevel) -> None:
    place = {name: getattr(row, name) for name in ("storey_id", "side_id", "source_id")}
    if twin := SideLevel.objects.filter(deleted_at=None, **place).first():
        for name in documents.stored_names(SideLevel):
            setattr(row, name, getattr(twin, name))
        row._state.adding = False
    else:
        # One with the same id may have been deleted, and is then written over.
        row._state.adding = False
        row.save()
    row.storey.add(row)


def create_project(user: User, team: Team, project: Project) -> Project:
    """Store a project that was built in memory."""
    with changing(user, team):
        project.team = team
        baselines.complete(part for part in project.walk() if isinstance(part, SideLevel))
        inheritance.resolve(project, keep=True)
        store([project])
        del project.unsaved
        Log(user, project).record("add", project)
    return project


def add_parts(
    user: User, scope: Scope, parent: Part | None, make: Callable[[], Sequence[P]]
) -> Sequence[P]:
    """Store the parts that `make` puts in the tree, under `parent`."""
    with changing(user, scope) as log:
        if parent is not None:
            ensure_stored(parent)
        parts = make()
        store(parts)
        for part in parts:
            log.record("add", part)
    return parts


def add_worksheet(user: User, room: Room, kind: str) -> Worksheet:
    """Store an untouched worksheet, which puts it in the report."""
    worksheet = new_worksheet(room, kind)
    with changing(user, room.project) as log:
        ensure_stored(worksheet)
        log.record("add", worksheet)
    return worksheet


def copy_part(user: User, scope: Scope, part: P) -> P:
    data = _as_copy(part)
    parent = part.parent
    return add_parts(user, scope, parent, lambda: [documents.build(type(part), data, parent)])[0]


def copy_project(user: User, project: Project) -> Project:
    require(user, project, Right.SHARE)
    return create_project(user, project.team, documents.build(Project, _as_copy(project)))


def delete_part(user: User, scope: Scope, part: Part) -> None:
    """Hide a part and all below it. Nothing is erased, so that it can be restored."""
    with changing(user, scope, Right.SHARE if isinstance(part, Project) else Right.EDIT) as log:
        now = timezone.now()
        if type(part)._default_manager.filter(pk=part.pk, deleted_at=None).update(deleted_at=now):
            # The shared time is what tells them from levels that were deleted one by one.
            if isinstance(part, NoiseSource):
                Exposure.objects.filter(source=part, deleted_at=None).update(deleted_at=now)
            log.record("delete", part, content=not isinstance(part, Project))
        part.deleted_at = now
        if isinstance(part.parent, Part) and part in (siblings := part.parent.siblings_of(part)):
            siblings.remove(part)


def _as_copy(part: Part) -> documents.Document:
    data = documents.duplicate(part)
    if not isinstance(part, Project):
        data = documents.without(data, "guid")
    # These names tie the copy to its side and to its type.
    if inheritance.is_inherited(part, "name"):
        return data
    if data.get("name") or isinstance(part, Room | Project):
        data["name"] = gettext("%(name)s (copy)") % {"name": data["name"][:180]}
    return data
