"""Colleagues who type in different rooms need not read the project again for one another."""

from worksheets.models import Project

_REMEMBERED = 40


def with_change(current: Project, room_id: str) -> str:
    """Its `local_changes`, once its next version has changed only this room, if it has an id."""
    own = [f"{current.version + 1}:{room_id}"] if room_id else []
    return " ".join([*current.local_changes.split(), *own][-_REMEMBERED:])


def kept_away(current: Project, since: int, room_id: str) -> bool:
    """Whether every version after `since` is known to have changed only some other room."""
    changed = dict(entry.split(":") for entry in current.local_changes.split())
    later = range(since + 1, current.version + 1)
    return bool(room_id) and all(changed.get(str(at), room_id) != room_id for at in later)
