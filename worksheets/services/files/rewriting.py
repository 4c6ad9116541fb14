"""Making a stored project equal to a document, with each difference as an entry in its history."""

from collections.abc import Iterator
from typing import Any

from acoustics.core.text import Text
from worksheets.exchange.project_file.remarks import Remarks
from worksheets.models import Exposure, LibraryItem, Part, Project, User
from worksheets.models.inheriting import inheritance
from worksheets.models.parts import Heir, load_below, new_id
from worksheets.models.tree import direct, documents
from worksheets.services.changes import Log, Refused, changing
from worksheets.services.files import project_files
from worksheets.services.files.project_files import Checked
from worksheets.services.projects import structure

# In place of a key: the whole attribute or list.
_WHOLE = "*"


class Stale(Refused):
    """The writer has not seen the latest change."""


def rewrite(user: User, project: Project, checked: Checked, seen_version: int) -> Project:
    """All or nothing. Raises `Stale`, or `Invalid` for a difference that no page could make."""
    with changing(user, project) as log:
        stored = Project.objects.get(pk=project.pk)
        if stored.version != seen_version:
            raise Stale(
                Text("The project has changed since you read it. Read it again, and redo the edit.")
            )
        project.version = stored.version
        load_below([stored])
        withheld = stored.library.keys() - project.library.keys()
        stored.library = project.library
        _require_possible(stored, checked, withheld)
        known = {part.pk for part in stored.walk()}
        # A new part's id is only a name within the document: another project may have it.
        ids = {part.pk: new_id() for part in checked.project.walk() if part.pk not in known}
        data = documents.dump(checked.project, ids)
        # What checking left out is not what the writer took out.
        kept = {(one.part_id, one.attribute, one.key) for one in checked.omissions}
        kept |= {(part_id, name, _WHOLE) for part_id, name in checked.unsaid}
        # A writer that moves a room off the levels table has still said what its levels are.
        log.reach.keep = True
        _merge(log, stored, data, kept)
    # Not read again, which could give the version of someone else's next change.
    stored.version, stored.changed_at = project.version, project.changed_at
    return stored


def _require_possible(stored: Project, checked: Checked, withheld: set[str]) -> None:
    """`withheld` are the ids of the team's library items that a guest has not been shown."""
    remarks, before = Remarks(), {part.pk: part for part in stored.walk()}
    if checked.project.pk != stored.pk:
        remarks.refuse("project.id", Text("This is not the id of the project that you write to."))
        remarks.stop_if_refused()
    if withheld & checked.project.referred_ids():
        remarks.refuse("project", Text("A guest can use only the library items already in use."))
    for part in checked.project.walk():
        old, path = before.get(part.pk), checked.paths[part.pk]
        if old is None:
            continue
        if type(old) is not type(part) or (old is not stored and old.parent.pk != part.parent.pk):
            cause = Text("A part cannot move. Leave its id out, and it is added here as a new one.")
            remarks.refuse(f"{path}.id", cause)
            continue
        for name, key, _, _ in _differences(old, documents.dump(part)):
            if not key and name not in part.facts and (part.pk, name) not in checked.unsaid:
                remarks.refuse(f"{path}.{name}", Text("This is set once, when the part is added."))
    for key, item in checked.project.library.items():
        own: LibraryItem | None = stored.library.get(key)
        if own is None or project_files.likeness(own) != project_files.likeness(item):
            cause = Text("Other projects share the library, so this cannot add to it or change it.")
            remarks.refuse(checked.paths[key], cause)
    remarks.stop_if_refused()


def _merge(log: Log, part: Part, data: documents.Document, kept: set[tuple[str, str, str]]) -> None:
    own = _maxima_that_would_move(part, data) if isinstance(part, Exposure) else {}
    for name, key, old, new in list(_differences(part, data)):
        if not kept.isdisjoint({(part.pk, name, key), (part.pk, name, _WHOLE)}):
            continue
        value = new
        if key:
            value = {**getattr(part, name), key: new}
            if key not in data[name]:
                del value[key]
        path = f"{name}.{key}" if key else name
        # In the first format a blank means that there is no value, so it overrules too.
        if new in (None, "") and inheritance.origin(part, path):
            own[path] = None
        direct.update(part, **{name: value})
        log.record("edit", part, field=path, old=old, new=new)
    for path, value in own.items():
        inheritance.overrule(part, path, value)
        direct.update_many([part], Heir.derived)
    for name, branch in part.branches.items():
        if (part.pk, name, _WHOLE) in kept or branch.model.is_aside:
            continue
        wanted = {child["id"]: child for child in data[name]}
        for child in list(getattr(part, name)):
            if child.pk in wanted:
                _merge(log, child, wanted.pop(child.pk), kept)
            elif (child.pk, "", "") not in kept:
                structure.delete_part(log.user, log.scope, child)
                log.touch(child)
        added = [documents.build(branch.model, child, part) for child in wanted.values()]
        structure.store(added)
        for child in added:
            log.record("add", child)


def _maxima_that_would_move(exposure: Exposure, data: documents.Document) -> dict[str, Any]:
    """The table's maxima follow an own level from free field to 2 m. A writer says them itself."""
    places = {exposure.source.free_field, exposure.free_field, data["free_field"]}
    is_unchanged = (exposure.level, exposure.free_field) == (data["level"], data["free_field"])
    if is_unchanged or not places >= {True, False} or exposure.table_row is None:
        return {}
    return {f"maxima.{key}": level for key, level in data["maxima"].items()}


def _differences(part: Part, data: documents.Document) -> Iterator[tuple[str, str, Any, Any]]:
    """Attribute, key inside it (or none), old value and new value."""
    for name in documents.stored_names(type(part)):
        if name in part.derived:
            continue
        old, new = getattr(part, name), data[name]
        if isinstance(old, dict) and name not in part.facts:
            keys = (key for key in old | new if old.get(key) != new.get(key))
            yield from ((name, key, old.get(key), new.get(key)) for key in keys)
        elif old != new:
            yield name, "", old, new
