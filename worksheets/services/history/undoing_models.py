"""What only a model's import leaves to undo: the parts that it removed, and its new plans."""

from django.apps import apps

from worksheets.models import Project
from worksheets.models.tree import direct
from worksheets.services.changes import Log

_BY_UNDOING = "undoing"


def take_back(log: Log, project: Project, batch: str) -> None:
    """Each unless it was restored, deleted or drawn again since."""
    kinds = ("delete", "restore", "redraw")
    for change in project.changes.filter(batch=batch, action__in=kinds):
        later = project.changes.filter(
            object_id=change.object_id, action__in=kinds, id__gt=change.pk
        )
        undone = project.changes.filter(action="unimport").values("field")
        if later.exclude(batch__in=undone).exclude(field=_BY_UNDOING).exists():
            continue
        part = apps.get_model("worksheets", change.model).objects.get(pk=change.object_id)
        is_redrawn = change.action == "redraw"
        direct.update(part, **(change.old if is_redrawn else {"deleted_at": None}))
        log.touch(part)
        log.entry("redraw" if is_redrawn else "restore", part, field=_BY_UNDOING).save()
