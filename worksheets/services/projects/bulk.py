"""Changing many rooms at once. It is all or nothing, and overwrites nobody silently."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

from acoustics.core.text import Text
from worksheets.models import Change, Part, Project, User
from worksheets.models.tree import direct
from worksheets.services.changes import Refused, changing

# A part, and new values for some of its attributes.
Edit = tuple[Part, Mapping[str, Any]]


def set_many(
    user: User, project: Project, edits: Sequence[Edit], since: datetime, page: str = ""
) -> int:
    """Store the edits, unless one of those facts changed after `since`, other than on `page`.

    Returns the number of rooms that changed.
    """
    with changing(user, project) as log:
        _refuse_conflicts(user, project, edits, since, page)
        entries, rooms = [], set()
        for part, values in edits:
            if log.is_behind:
                if not all(type(one).live(one.pk) for one in part.lineage()):
                    continue
                part.refresh_from_db(fields=list(values))
            new = {name: value for name, value in values.items() if getattr(part, name) != value}
            entries += [
                log.entry("edit", part, field=name, old=getattr(part, name), new=value)
                for name, value in new.items()
            ]
            if new:
                direct.update(part, **new)
                log.touch(part)
                rooms.add(_room_of(part).pk)
        Change.objects.bulk_create(entries)
    return len(rooms)


def _refuse_conflicts(
    user: User, project: Project, edits: Sequence[Edit], since: datetime, page: str
) -> None:
    facts = {(part.pk, name): part for part, values in edits for name in values}
    later = project.changes.filter(action__in=["edit", "put-back"], at__gt=since)
    if page:
        later = later.exclude(user=user, page=page)
    for part_id, name, by in later.values_list("object_id", "field", "user_name"):
        if part := facts.get((part_id, name)):
            raise Refused(
                Text(
                    "{name} changed this in room {room} while you had the page open, so nothing "
                    "was changed. Send it again to overwrite that.",
                    name=by,
                    room=getattr(_room_of(part), "label", part.title),
                )
            )


def _room_of(part: Part) -> Part:
    return part.lineage()[1]
