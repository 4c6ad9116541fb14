"""Storing what held when a maximum level was given. It is no edit, and has no history."""

from collections.abc import Iterable

from worksheets.assessment import baselines, night
from worksheets.models import Change, Part, Project, Worksheet
from worksheets.models.tree import direct

_WITH_TYPED_LEVELS = (
    "kind = %s AND deleted_at IS NULL AND CAST(choices AS TEXT) LIKE %s AND room_id IN "
    "(SELECT id FROM worksheets_room WHERE project_id = %s AND deleted_at IS NULL)"
)


def complete(parts: Iterable[Part], tentative: bool = False) -> None:
    """For parts whose maximum levels were just given, stored or about to be."""
    for part in parts:
        if (completed := baselines.completed(part, tentative)) is None:
            continue
        if part.is_stored:
            direct.update(part, baselines=completed)
        else:
            part.baselines = completed  # type: ignore[attr-defined]


def before_change(project: Project, is_behind: bool, page: str) -> None:
    """Tie each loose typed level to its facade as it stands, before that can change.

    Only tentatively while an open `page` is being typed in: a keystroke may be half a number.
    """
    typed = direct.select(Worksheet, _WITH_TYPED_LEVELS, night.KIND, "%typed%", project.pk)
    due = {worksheet.room_id for worksheet in typed if baselines.lacks_baseline(worksheet)}
    if not due:
        return
    is_typing = bool(page) and Change.objects.filter(project=project, page=page).exists()
    tree = Project.objects.get(pk=project.pk) if is_behind else project
    rooms = (room for room in tree.rooms if room.pk in due)
    complete((worksheet for room in rooms for worksheet in room.worksheets), is_typing)
