"""The history of a project or a team, in words."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from django.db.models import Count, F, Max, Q, QuerySet

from acoustics.core.text import Text, Wording
from worksheets.models import Change, LibraryItem, Part, Project, Room, User
from worksheets.services.access import Right, Scope
from worksheets.services.history.naming import Names, Place, role_name
from worksheets.services.history.putting_back import EDITS, batched, can_put_back
from worksheets.services.history.restoring import WholeTree, deleted_in
from worksheets.services.teams import library_use

# `subject` is the kind of part or the person; `old` and `new` are what the event stored.
_EVENTS = {
    "add": Text("Added: {subject}"),
    "delete": Text("Deleted: {subject}"),
    "move": Text("Moved in the list: {subject}"),
    "restore": Text("Restored: {subject}"),
    "redraw": Text("Drawn again: {subject}"),
    "unsaved": Text("Typed “{new}”, which was not saved because the field was gone"),
    "adopt": Text("Adopted as the design"),
    "import": Text("Imported {new}"),
    "unimport": Text("Undid the import of {new}"),
    "issue": Text("Issued revision {new}"),
    "check": Text("Signed revision {new} as checked"),
    "approve": Text("Approved revision {new}"),
    "send-back": Text("Sent revision {new} back"),
    "comment": Text("Commented on revision {new}"),
    "answer": Text("Answered a comment on revision {new}"),
    "resolve": Text("Resolved a comment on revision {new}"),
    "reopen": Text("Opened a comment on revision {new} again"),
    "letterhead": Text("Changed the letterhead"),
    "standard-text": Text("Saved the standard text “{new}”"),
    "standard-text-gone": Text("Deleted the standard text “{new}”"),
    "outline": Text("Changed the outline of new reports"),
    "signing-options": Text("Changed how the team signs"),
}
_ACCESS_EVENTS = {
    "invite": Text("Invited {old} as: {new}"),
    "uninvite": Text("Withdrew the invitation to {old}"),
    "join": Text("Joined as: {new}"),
    "role": Text("Changed the role of {subject} from “{old}” to “{new}”"),
    "remove": Text("Removed {subject}"),
    "leave": Text("Gave up their access"),
    "link": Text("Made a link to revision {new} for {old}"),
    "link-latest": Text("Made a link to the latest approved revision for {old}"),
    "unlink": Text("Revoked the link to revision {new} for {old}"),
}
_ROLE_EVENTS = {"invite": ["new"], "join": ["new"], "role": ["old", "new"]}


@dataclass(frozen=True)
class Entry:
    """For an edit, `what` is the field's label, and `values` the old and the new.

    `batch_size` is set on the first entry shown of several edits that were made together.
    """

    change: Change
    what: Wording
    place: Place = ()
    values: tuple[Wording, Wording] | None = None
    room: Room | None = None
    can_put_back: bool = False
    can_restore: bool = False
    batch_size: int = 0


def own_changes(scope: Scope) -> QuerySet[Change]:
    if isinstance(scope, Project):
        return scope.changes.all()
    # A deleted project has no pages of its own, so the team's history is the way back.
    whole_projects = Q(model="project", action__in=["add", "delete", "restore"])
    return Change.objects.filter(Q(project=None) | whole_projects, team=scope)


def changes_in(scope: Scope, right: Right) -> QuerySet[Change]:
    """Newest first. A project's include those to the library items that it uses."""
    changes = own_changes(scope)
    if isinstance(scope, Project):
        if items := list(library_use.items_used(scope)):
            changes |= Change.objects.filter(object_id__in=items, model="libraryitem")
        if right < Right.SHARE:
            changes = changes.exclude(action__in=list(_ACCESS_EVENTS))
    typed_back = Q(action="edit") & (Q(old=F("new")) | Q(old__isnull=True, new__isnull=True))
    return changes.exclude(pk__in=changes.filter(typed_back).values("pk")).order_by("-at", "-id")


def deletions_in(scope: Scope) -> QuerySet[Change]:
    """The last deletion of each part that is still deleted."""
    moves = own_changes(scope).filter(action__in=["delete", "restore"])
    last = moves.values("object_id").annotate(last=Max("id")).values("last")
    return moves.filter(action="delete", pk__in=last).order_by("-id")


def entries(scope: Scope, changes: Iterable[Change]) -> list[Entry]:
    changes = list(changes)
    tree, names = WholeTree(scope), Names()
    # Every part is in the tree before any is named, since names come from the pages' inputs.
    parts = [tree.part(*_subject_of(change)) for change in changes]
    ids = [change.object_id for change in changes if change.model == "user"]
    people = {str(person.pk): str(person) for person in User.objects.filter(pk__in=ids)}
    worded = [
        _entry(scope, change, part, names)
        if part
        else Entry(change, _event(scope, change, people.get(change.object_id, "")))
        for change, part in zip(changes, parts, strict=True)
    ]
    shown = batched(scope).filter(batch__in={change.batch for change in changes})
    sizes = dict(shown.values_list("batch").annotate(size=Count("id")).filter(size__gt=1))
    return [
        replace(one, batch_size=sizes.pop(one.change.batch, 0)) if one.values else one
        for one in worded
    ]


def _subject_of(change: Change) -> tuple[str, str]:
    if change.action == "unsaved":
        # It stores the name that the field had on the page.
        model, _, rest = str(change.old).partition("-")
        return model, rest.partition("-")[0]
    return change.model, change.object_id


def _entry(scope: Scope, change: Change, part: Part, names: Names) -> Entry:
    own = not (isinstance(part, LibraryItem) and isinstance(scope, Project))
    live = deleted_in(part) is None
    room = next((one for one in part.lineage() if isinstance(one, Room)), None)
    room = room if room and not room.deleted_at else None
    if change.action in EDITS:
        fact = names.fact(part, change.field)
        values = fact.wording(change.old), fact.wording(change.new)
        undoable = own and live and can_put_back(change, part)
        return Entry(change, fact.label, fact.place, values, room, can_put_back=undoable)
    place = names.place(part) or (part.title,)
    if change.action == "unsaved":
        fact = names.fact(part, ".".join(change.old.split("-", 3)[2:]))
        place = (*fact.place, fact.label)
    restorable = own and change.action == "delete" and part.deleted_at is not None
    return Entry(change, _event(scope, change, part.noun), place, None, room, False, restorable)


def _event(scope: Scope, change: Change, subject: Wording) -> Wording:
    template = _EVENTS.get(change.action) or _ACCESS_EVENTS.get(change.action)
    if template is None:
        return change.action
    values = {"old": change.old or Text("anyone with the link"), "new": change.new}
    for name in _ROLE_EVENTS.get(change.action, ()):
        values[name] = role_name(scope, values[name])
    return Text(template.key, subject=subject, **values)
