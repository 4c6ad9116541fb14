"""Storing what a spreadsheet holds: all of it, or nothing."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from datetime import timedelta
from typing import TypeVar

from django.http import Http404
from django.utils import timezone

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.constructions import ConstructionTable
from worksheets.exchange.spreadsheets.files.tables import Unreadable
from worksheets.exchange.spreadsheets.plans import Plan
from worksheets.exchange.spreadsheets.room_list.rooms import RoomTable
from worksheets.models import Change, LibraryItem, Part, Project, Team, User, direct
from worksheets.models.parts import load_below
from worksheets.models.uploads import Upload
from worksheets.services.access import Right, Scope, require
from worksheets.services.changes import Log, Refused, changing
from worksheets.services.projects import structure

T = TypeVar("T")
Answers = Mapping[str, str]
_KEPT_FOR = timedelta(days=1)
_KEPT_A_USER = 5


class Outdated(Refused):
    """The import would no longer do what its preview showed."""

    def __init__(self) -> None:
        super().__init__(
            Text(
                "Nothing is imported, because the answers or the stored values have changed since "
                "the preview. Check the new preview."
            )
        )


def preview_rooms(user: User, project: Project, data: bytes, answers: Answers) -> Plan:
    """What `import_rooms` would do. Raises `Refused` for a file that cannot be read."""
    require(user, project, Right.EDIT)
    return _read(RoomTable, data, answers).plan(current_tree(project))


def import_rooms(
    user: User, project: Project, data: bytes, answers: Answers, fingerprint: str | None = None
) -> Plan:
    """Store the plan if its findings are clean. With a preview's `fingerprint`, only that plan."""
    require(user, project, Right.EDIT)
    table = _read(RoomTable, data, answers)
    with changing(user, project) as log:
        plan = table.plan(current_tree(project))
        _store(log, plan, fingerprint)
    return plan


def preview_constructions(user: User, team: Team, data: bytes, answers: Answers) -> Plan:
    require(user, team, Right.EDIT)
    return _read(ConstructionTable, data, answers).plan(team.pk, LibraryItem.live_under([team.pk]))


def import_constructions(
    user: User, team: Team, data: bytes, answers: Answers, fingerprint: str | None = None
) -> Plan:
    """Like `import_rooms`, into the team's library."""
    require(user, team, Right.EDIT)
    table = _read(ConstructionTable, data, answers)
    with changing(user, team) as log:
        plan = table.plan(team.pk, LibraryItem.live_under([team.pk]))
        _store(log, plan, fingerprint)
    return plan


def current_tree(project: Project) -> Project:
    """A copy of its own, as it is stored now."""
    tree = Project.live(project.pk)
    if tree is None:
        raise Http404
    load_below([tree])
    return tree


def _read(table: Callable[[bytes, Answers], T], data: bytes, answers: Answers) -> T:
    try:
        return table(data, answers)
    except Unreadable as error:
        raise Refused(error.message) from error


def _store(log: Log, plan: Plan, fingerprint: str | None) -> None:
    if not plan.findings.is_clean:
        return
    if fingerprint is not None and fingerprint != plan.fingerprint:
        raise Outdated
    structure.store(plan.added)
    entries = [log.entry("add", part) for part in plan.added]
    changed: dict[Part, set[str]] = defaultdict(set)
    for edit in plan.edits:
        binding = edit.binding
        changed[binding.part].add(binding.attribute)
        details = {"field": binding.path, "old": edit.old, "new": binding.value}
        entries.append(log.entry("edit", binding.part, **details))
    for part, attributes in changed.items():
        direct.update(part, **{name: getattr(part, name) for name in attributes})
    for part in (*plan.added, *changed):
        log.touch(part)
    Change.objects.bulk_create(entries)


def keep_upload(user: User, scope: Scope, name: str, data: bytes) -> Upload:
    """Keep a file for its preview, and drop those that were given up."""
    require(user, scope, Right.EDIT)
    Upload.objects.filter(made_at__lt=timezone.now() - _KEPT_FOR).delete()
    own = Upload.objects.filter(user=user).order_by("-made_at").values_list("pk", flat=True)
    Upload.objects.filter(pk__in=list(own[_KEPT_A_USER - 1 :])).delete()
    return Upload.objects.create(user=user, scope_id=scope.pk, name=name[:255], data=data)


def kept_upload(user: User, scope: Scope, upload_id: str) -> Upload | None:
    if not upload_id.isalnum():
        return None
    return Upload.objects.filter(pk=upload_id, user=user, scope_id=scope.pk).first()
