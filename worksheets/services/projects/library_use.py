"""Which projects use which of a team's library items, found without reading whole trees.

A part refers to an item by holding its id, in a column of its own or inside a JSON one.
"""

import re
from collections.abc import Iterator
from functools import reduce
from operator import or_
from typing import Any

from django.db import models
from django.db.models.functions import Cast

from worksheets.models import LibraryItem, Part, Project

_ID = re.compile(r"\b[0-9a-f]{16}\b")


def ids_in(stored: object) -> set[str]:
    return set(_ID.findall(repr(stored)))


def items_used(project: Project) -> dict[str, LibraryItem]:
    if not project.library:
        return {}
    held: set[str] = set()
    for parts, to_project, columns in _live_parts(Project):
        rows = parts.filter(**{f"{to_project}pk": project.pk}).values_list(*columns).distinct()
        held |= ids_in(list(rows))
    return {key: item for key, item in project.library.items() if key in held}


def projects_using(item: LibraryItem) -> set[str]:
    found: set[str] = set()
    for parts, to_project, columns in _live_parts(Project):
        holds = reduce(or_, (models.Q(**{f"{name}__contains": item.pk}) for name in columns))
        using = parts.filter(holds, **{f"{to_project}team": item.team_id})
        found.update(using.values_list(f"{to_project}pk", flat=True))
    return found


def _live_parts(model: type[Part], *above: str) -> Iterator[tuple[Any, str, list[str]]]:
    """For `model` and each below it: its parts, the path to their project, and their texts."""
    paths = ["".join(f"{name}__" for name in above[:depth]) for depth in range(len(above) + 1)]
    texts = {
        f"text_of_{field.name}": Cast(field.name, models.TextField())
        for field in model._meta.concrete_fields
        if isinstance(field, models.CharField | models.JSONField) and not field.primary_key
    }
    if texts:
        live = model._default_manager.filter(**{f"{path}deleted_at": None for path in paths})
        yield live.annotate(**texts), paths[-1], list(texts)
    for branch in model.branches.values():
        yield from _live_parts(branch.model, branch.model.parent_field, *above)
