"""A project as a JSON document: what a revision freezes, and what a copy is made from."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from worksheets.models.library import LibraryItem
from worksheets.models.parts import P, Part, load_below, new_id
from worksheets.models.projects import Project

FORMAT = "lydskjema-project"
VERSION = 1
Document = dict[str, Any]

_BOOKKEEPING = {"position", "deleted_at", "version", "local_changes", "changed_at"}


@cache
def stored_names(model: type[Part]) -> tuple[str, ...]:
    """The attributes of `model` that a document holds."""
    skipped = {*_BOOKKEEPING, model.parent_field}
    return tuple(
        field.attname for field in model._meta.concrete_fields if field.name not in skipped
    )


def dump(part: Part, new_ids: Mapping[str, str] | None = None) -> Document:
    """`part` and all below it. `new_ids` replace ids in the parts and wherever they refer."""
    data = {name: getattr(part, name) for name in stored_names(type(part))}
    if new_ids:
        data |= {name: new_ids.get(data[name], data[name]) for name in ("id", *part.references)}
        data |= {name: part.keys_of(name).with_ids(data[name], new_ids) for name in part.keyed}
    return data | {
        name: [dump(child, new_ids) for child in getattr(part, name)] for name in part.branches
    }


def build(model: type[P], data: Document, parent: Part | None = None) -> P:
    """The tree that `data` describes, in memory. `data` must be trusted or checked."""
    part = model(**{name: data[name] for name in stored_names(model) if name in data})
    if parent is not None:
        parent.add(part)
    for name, branch in model.branches.items():
        for child in data.get(name, ()):
            build(branch.model, child, part)
    return part


def to_document(project: Project, new_ids: Mapping[str, str] | None = None) -> Document:
    """The whole project, with the library items that it refers to."""
    load_below([project])
    used = project.referred_ids() if project.library else set()
    library = [dump(item, new_ids) for key, item in project.library.items() if key in used]
    body = dump(project, new_ids)
    return {"format": FORMAT, "version": VERSION, "project": body, "library": library}


def from_document(document: Document) -> Project:
    project = build(Project, document["project"])
    project.is_frozen = True
    project.library = {item["id"]: build(LibraryItem, item) for item in document["library"]}
    return project


def without(data: Document, *names: str) -> Document:
    """A `dump` with these attributes left out, in the part and in all below it."""
    return {
        name: [without(child, *names) for child in held] if _are_parts(held) else held
        for name, held in data.items()
        if name not in names
    }


def _are_parts(held: Any) -> bool:
    return isinstance(held, list) and all(isinstance(child, dict) for child in held)


def duplicate(part: Part) -> Document:
    """A `dump` with new ids. References to anything outside `part` stay."""
    load_below([part])
    return dump(part, {one.pk: new_id() for one in part.walk()})
