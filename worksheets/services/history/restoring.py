"""Bringing back what was deleted."""

from django.apps import apps
from django.http import Http404

from acoustics.core.text import Text
from worksheets.models import (
    Building,
    Dwelling,
    Exposure,
    LibraryItem,
    NoiseSource,
    Part,
    Project,
    Storey,
    Team,
    User,
    Worksheet,
)
from worksheets.models.parts import load_below
from worksheets.models.schedules import Schedule
from worksheets.models.tree import direct
from worksheets.services.access import Scope
from worksheets.services.changes import Log, Refused, changing
from worksheets.services.history.naming import Names
from worksheets.services.projects import places
from worksheets.sheets.registry import sheets


class WholeTree:
    """A project or a team's library as it is stored now, with deleted parts put in as asked for."""

    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self._parts: dict[tuple[str, str], Part | None] = {}

    def part(self, model_name: str, part_id: str) -> Part | None:
        """None for what is not a part of this scope."""
        if (model_name, part_id) not in self._parts:
            self._parts[model_name, part_id] = self._read(model_name, part_id)
        return self._parts[model_name, part_id]

    def _read(self, model_name: str, part_id: str) -> Part | None:
        model = apps.all_models["worksheets"].get(model_name)
        if model is None or not issubclass(model, Part) or not part_id.isalnum():
            return None
        part = next(iter(direct.select(model, "id = %s", part_id)), None)
        if part is None:
            return None
        if isinstance(part, Project | LibraryItem):
            return part if self._holds(part) else None
        parent_model = model._meta.get_field(model.parent_field).related_model
        parent = self.part(
            parent_model._meta.model_name,  # type: ignore[union-attr, arg-type]
            getattr(part, f"{model.parent_field}_id"),
        )
        if parent is None:
            return None
        siblings = parent.siblings_of(part)
        return siblings[siblings.index(part)] if part in siblings else parent.add(part)

    def _holds(self, top: Project | LibraryItem) -> bool:
        if isinstance(self.scope, Team):
            return top.team_id == self.scope.pk
        return top == self.scope if isinstance(top, Project) else top.team_id == self.scope.team_id


def deleted_in(part: Part) -> Part | None:
    """The topmost deleted one of `part` and those above it."""
    return next((one for one in part.lineage() if one.deleted_at), None)


def restore(user: User, scope: Scope, model_name: str, part_id: str) -> Part:
    """Bring back a deleted part, with all that was below it when it was deleted."""
    with changing(user, scope) as log:
        part = WholeTree(scope).part(model_name, part_id)
        if part is None or isinstance(part, Project | LibraryItem) != isinstance(scope, Team):
            raise Http404
        if part.deleted_at is None:
            return part
        _require_room_for(part)
        if isinstance(part, NoiseSource):
            Exposure.objects.filter(source=part, deleted_at=part.deleted_at).update(deleted_at=None)
        if isinstance(part, Building | Storey | Dwelling):
            places.rooms_of(part).filter(deleted_at=part.deleted_at).update(deleted_at=None)
        direct.update(part, deleted_at=None)
        if isinstance(part, Project):
            Log(user, part).record("restore", part)
        else:
            log.record("restore", part)
        if not isinstance(part, LibraryItem):
            _restore_items_of(user, part)
    return part


def _restore_items_of(user: User, part: Part) -> None:
    """Library items could be deleted while `part` was, and its results depend on them."""
    project = part.lineage()[0]
    assert isinstance(project, Project)
    # A place brings back rooms, which are not below it.
    top = project if isinstance(part, Building | Storey | Dwelling) else part
    load_below([top])
    held = top.referred_ids()
    for item in LibraryItem.objects.filter(team=project.team_id).exclude(deleted_at=None):
        if item.pk in held:
            direct.update(item, deleted_at=None)
            Log(user, project.team).record("restore", item)


def require_live(part: Part) -> None:
    if deleted := deleted_in(part):
        raise Refused(Text("“{name}” is deleted. Restore that first.", name=Names().title(deleted)))


def _require_room_for(part: Part) -> None:
    if isinstance(part, Project | LibraryItem):
        return
    require_live(part.parent)
    others = [one for one in part.parent.siblings_of(part) if not one.deleted_at]
    taken = False
    if isinstance(part, Exposure):
        require_live(part.source)
        taken = any(one.source_id == part.source_id for one in others)
    elif isinstance(part, Schedule):
        taken = bool(others)
    elif isinstance(part, Worksheet) and part.kind in sheets() and not sheets()[part.kind].many:
        taken = any(one.kind == part.kind for one in others)
    if taken:
        name = Names().title(part)
        raise Refused(Text("A new “{name}” has taken its place. Delete that first.", name=name))
