"""Which projects use which of a team's library items, found without reading whole trees."""

from collections.abc import Iterator
from typing import Any

from django.db.models import Q, TextField
from django.db.models.functions import Cast

from acoustics.rules.limit_sets import stored_key
from worksheets.models import LibraryItem, Part, Project, Row, Worksheet
from worksheets.models.library import RULE_ADDITION

# The JSON attributes whose values may be references.
_BY_KEY: dict[type[Part], str] = {Worksheet: "choices", Row: "values"}


def items_used(project: Project) -> dict[str, LibraryItem]:
    if not project.library:
        return {}
    held = {item.pk for item in project.rule_additions}
    for model, parts, to_project in _live_parts(Project):
        own = parts.filter(**{f"{to_project}pk": project.pk})
        if model in _BY_KEY:
            held.update(key for part in own for key in part.own_references())
        else:
            held.update(key for row in own.values_list(*model.references).distinct() for key in row)
    return {key: item for key, item in project.library.items() if key in held}


def projects_using(item: LibraryItem) -> set[str]:
    if item.kind == RULE_ADDITION:
        projects = Project.objects.filter(team=item.team_id, deleted_at=None)
        return {
            pk
            for pk, key in projects.values_list("pk", "limit_set")
            if item.values.get("rules") in (None, stored_key(key))
        }
    found: set[str] = set()
    for model, parts, to_project in _live_parts(Project):
        own = parts.filter(**{f"{to_project}team": item.team_id})
        if model in _BY_KEY:
            likely = own.annotate(text=Cast(_BY_KEY[model], TextField())).filter(
                text__contains=item.pk
            )
            found.update(one.lineage()[0].pk for one in likely if item.pk in one.own_references())
        else:
            holds = Q(*((name, item.pk) for name in model.references), _connector=Q.OR)
            found.update(own.filter(holds).values_list(f"{to_project}pk", flat=True))
    return found


def _live_parts(model: type[Part], *above: str) -> Iterator[tuple[type[Part], Any, str]]:
    """For `model` and each below it that can refer: its parts, and the path to their project."""
    paths = ["".join(f"{name}__" for name in above[:depth]) for depth in range(len(above) + 1)]
    if model.references or model in _BY_KEY:
        live: Any = model._default_manager.filter(**{f"{path}deleted_at": None for path in paths})
        yield model, live.select_related("worksheet") if model is Row else live, paths[-1]
    for branch in model.branches.values():
        yield from _live_parts(branch.model, branch.model.parent_field, *above)
