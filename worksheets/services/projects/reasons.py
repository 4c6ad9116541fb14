"""Closing doubts by giving a reason."""

from collections import defaultdict
from collections.abc import Collection

from acoustics.core.text import Text
from worksheets.assessment.result import assess
from worksheets.models import Project, Reason, User
from worksheets.services.changes import Refused
from worksheets.services.projects import structure


def give(
    user: User, project: Project, code: str, text: str, seen: Collection[tuple[str, str]]
) -> Reason:
    """`seen` are the doubts that it is for, each as its room's id and its fingerprint."""
    if not seen:
        raise Refused(Text("Tick the rooms that the reason is for."))
    ids = {room_id for room_id, _ in seen}
    still_open = {
        (room.pk, doubt.fingerprint)
        for room in project.rooms
        if room.pk in ids
        for doubt in assess(room).open_doubts
        if doubt.code == code
    }
    if not still_open.issuperset(seen):
        raise Refused(
            Text("The rooms changed while you had the page open. Look at the doubts again.")
        )
    by_room = defaultdict(set)
    for room_id, fingerprint in seen:
        by_room[room_id].add(fingerprint)
    covers = {room_id: " ".join(sorted(its)) for room_id, its in by_room.items()}
    reason = Reason(code=code, text=text, covers=covers)
    return structure.add_parts(user, project, project, lambda: [project.add(reason)])[0]
