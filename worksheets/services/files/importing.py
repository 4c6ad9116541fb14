"""Storing what spreadsheets hold: all of it, or nothing."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import timedelta

from django.db import transaction
from django.http import Http404
from django.utils import timezone

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.constructions import ConstructionTable
from worksheets.exchange.spreadsheets.files.tables import File, Unreadable
from worksheets.exchange.spreadsheets.plans import Plan
from worksheets.exchange.spreadsheets.project_tables import ProjectTables
from worksheets.models import Change, LibraryItem, Part, Project, Team, User
from worksheets.models.parts import load_below
from worksheets.models.tree import direct
from worksheets.models.uploads import Upload
from worksheets.services.access import Right, Scope, require
from worksheets.services.changes import Log, Refused, changing, lock
from worksheets.services.projects import structure

Files = bytes | Sequence[File]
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


def preview_rooms(
    user: User, project: Project, files: Files, answers: Answers, on_page: bool = False
) -> Plan:
    """What `import_rooms` would do. Raises `Refused` for a file that cannot be read.

    `on_page`, someone is there to answer, so more is asked and less assumed.
    """
    require(user, project, Right.EDIT)
    tree = current_tree(project)
    with _readable():
        return ProjectTables(_named(files), answers, tree, on_page).plan(tree)


def import_rooms(
    user: User,
    project: Project,
    files: Files,
    answers: Answers,
    fingerprint: str | None = None,
    on_page: bool = False,
) -> Plan:
    """Store the plan if its findings are clean. With a preview's `fingerprint`, only that plan."""
    require(user, project, Right.EDIT)
    with _readable():
        tables = ProjectTables(_named(files), answers, project, on_page)
    with transaction.atomic():
        lock(project)
        # With the planned tree as its scope, the change also stores what was handed down in it.
        with changing(user, tree := current_tree(project)) as log:
            plan = tables.plan(tree)
            if _store(log, plan, fingerprint):
                record_import(log, ", ".join(file.name for file in _named(files)))
    return plan


def record_import(log: Log, name: str) -> None:
    """Marks the entries of `log` as an import, which can then be undone in one step."""
    log.record("import", log.scope, content=False, new=name[:1000] or "–")


def preview_constructions(
    user: User, team: Team, files: Files, answers: Answers, on_page: bool = False
) -> Plan:
    require(user, team, Right.EDIT)
    return _constructions(files, answers, on_page).plan(team.pk, LibraryItem.live_under([team.pk]))


def import_constructions(
    user: User,
    team: Team,
    files: Files,
    answers: Answers,
    fingerprint: str | None = None,
    on_page: bool = False,
) -> Plan:
    """Like `import_rooms`, into the team's library."""
    require(user, team, Right.EDIT)
    table = _constructions(files, answers, on_page)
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


def _named(files: Files) -> Sequence[File]:
    return [File("", files)] if isinstance(files, bytes) else files


def _constructions(files: Files, answers: Answers, on_page: bool) -> ConstructionTable:
    first, *others = _named(files)
    if others:
        raise Refused(Text("Import one file of constructions at a time."))
    with _readable():
        return ConstructionTable(first.data, answers, on_page)


@contextmanager
def _readable() -> Iterator[None]:
    try:
        yield
    except Unreadable as error:
        raise Refused(error.message) from error


def _store(log: Log, plan: Plan, fingerprint: str | None) -> bool:
    """Whether anything changed."""
    if not plan.findings.is_clean:
        return False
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
    return bool(entries)


def keep_uploads(user: User, scope: Scope, files: Sequence[File]) -> list[Upload]:
    """Keep files for their preview, and drop those that were given up."""
    require(user, scope, Right.EDIT)
    now = timezone.now()
    Upload.objects.filter(made_at__lt=now - _KEPT_FOR).delete()
    # Files that were sent together have the same time.
    own = Upload.objects.filter(user=user)
    times = own.order_by("-made_at").values_list("made_at", flat=True).distinct()
    own.filter(made_at__in=list(times[_KEPT_A_USER - 1 :])).delete()
    return [
        Upload.objects.create(user=user, scope_id=scope.pk, name=name[:255], data=data, made_at=now)
        for name, data in files
    ]


def keep_upload(user: User, scope: Scope, name: str, data: bytes) -> Upload:
    return keep_uploads(user, scope, [File(name, data)])[0]


def kept_upload(user: User, scope: Scope, upload_id: str) -> Upload | None:
    if not upload_id.isalnum():
        return None
    return Upload.objects.filter(pk=upload_id, user=user, scope_id=scope.pk).first()
