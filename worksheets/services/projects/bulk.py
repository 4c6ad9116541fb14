"""Changing many rooms at once. It is all or nothing, and overwrites nobody silently."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

from acoustics.core.text import Text
from worksheets.models import Change, Part, Project, Room, User, direct, documents, storeys
from worksheets.models.parts import load_below, new_id
from worksheets.services.changes import Refused, changing
from worksheets.services.projects import structure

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


def copy_storey(user: User, project: Project, rooms: Sequence[Room], new: str) -> Sequence[Room]:
    """Copy one storey's rooms, with all that is in them. 0304 on storey 3 becomes 0404 on 4."""
    building, old = rooms[0].building, storeys.storey_of(rooms[0])
    load_below(rooms)
    # Replaced together, so that a worksheet that names a neighbour names the neighbour's copy.
    ids = {part.pk: new_id() for room in rooms for part in room.walk()}
    copies = [documents.dump(room, ids) for room in rooms]
    for data in copies:
        data["floor"] = new
        for name in ("name", "dwelling"):
            marked = data[name] and f"{data[name][:150]} ({new[:40]})"
            data[name] = (storeys.renumbered(data[name], old, new) or marked)[:200]

    def make() -> list[Room]:
        taken = {room.name for room in Room.live_under([project.pk]) if room.building == building}
        if clash := next((data["name"] for data in copies if data["name"] in taken), None):
            raise Refused(
                Text("There is a room called {name} already. Choose another storey.", name=clash)
            )
        return [documents.build(Room, data, project) for data in copies]

    return structure.add_parts(user, project, project, make)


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
                    room=_room_of(part).title,
                )
            )


def _room_of(part: Part) -> Part:
    return part.lineage()[1]
