"""What the first pages tell a reader who knows no acoustics."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from acoustics.core.steps import Note
from acoustics.core.text import Text, Wording
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import limits
from worksheets.assessment.other_checks import OtherResult
from worksheets.design import overview
from worksheets.design.overview import Line
from worksheets.design.schedule import Grouping, Proposal
from worksheets.models import Room
from worksheets.presentation.wording import number, plain
from worksheets.reports.content.purchases import what_to_buy

_MOST_OTHER_RESULTS = 40
_SETTLED = (Verdict.PASS, Verdict.NO_LIMIT)
_OPEN = Text("No check fails, but not every room is shown to meet its requirements.")
# By the worst verdict of any room.
_CONCLUSIONS = {
    Verdict.FAIL: Text("The requirements are not met in every room."),
    Verdict.UNPROVEN: _OPEN,
    Verdict.INCOMPLETE: _OPEN,
    Verdict.PASS: Text("Every requirement that is checked in this report is met."),
    Verdict.NO_LIMIT: Text("No room is set against a limit."),
}


@dataclass(frozen=True)
class Remark:
    """A caveat as it reads in `rooms`, and the rooms that have it with other figures."""

    note: Note
    rooms: list[Room]
    likewise: list[Room]


def context(lines: Sequence[Line], others: Sequence[OtherResult], small: bool) -> dict[str, Any]:
    exposed = [line for line in lines if line.verdict]
    judged = [line.assessment for line in exposed]
    counts = overview.tally(one.verdict for one in judged)
    origins = [one.limit.origin for one in judged]
    origins += [limits.limit_of(one.room, night=True).origin for one in judged if one.night]
    if len(others) > _MOST_OTHER_RESULTS:
        listed = [other for other in others if other.verdict not in _SETTLED]
    else:
        listed = list(others)
    overall = overview.tally(line.overall for line in lines)
    return {
        "overall": overall,
        "conclusion": overall and _CONCLUSIONS[overall[0][0]],
        "counts": counts,
        "rows": [(line.assessment, what_to_buy(line)) for line in exposed if small],
        "unsettled": [
            (verdict, [one.room for one in judged if one.verdict is verdict])
            for verdict, _ in counts
            if verdict not in _SETTLED and not small
        ],
        "night_unchecked": any(one.night_unchecked for one in judged),
        "indoors": [line.room for line in lines if not line.verdict],
        "others": listed,
        "others_met": len(others) - len(listed),
        "origins": list(dict.fromkeys(origins)),
        "remarks": _remarks(lines, small),
    }


def room_rows(lines: Sequence[Line], proposal: Proposal | None) -> list[dict[str, Any]]:
    """The table of all rooms, with their classes if there is a schedule and else their needs."""
    windows, vents = (
        (_classes(proposal.windows), _classes(proposal.vents)) if proposal else ({}, {})
    )
    rows = []
    for line in lines:
        one, room = line.assessment, line.room
        figures = [
            number(line.outdoor_level, 1),
            number(one.indoor.level, 1),
            number(one.limit.value),
            plain(Text("not checked")) if one.night_unchecked else number(one.events),
            windows.get(room.pk, "–") if proposal else plain(line.window.wording),
            vents.get(room.pk, "–") if proposal else plain(line.vent.wording),
        ]
        rows.append({"room": room, "figures": figures, "assessment": one})
    return rows


def _classes(grouping: Grouping) -> dict[str, str]:
    """By room. Where its facades differ, each is named."""
    by_room: dict[str, list[tuple[Wording, str]]] = {}
    for one in grouping.classes:
        for position in one.positions:
            by_room.setdefault(position.room.pk, []).append((position.title, plain(one.name)))
    return {
        room: pairs[0][1]
        if len({name for _, name in pairs}) == 1
        else ", ".join(f"{plain(facade)}\u00a0{name}" for facade, name in pairs)
        for room, pairs in by_room.items()
    }


def _remarks(lines: Sequence[Line], small: bool) -> list[Remark]:
    remarks: dict[object, Remark] = {}
    for line in lines:
        outdoors = line.assessment.warnings if line.verdict else []
        for note in (*outdoors, *(note for other in line.others for note in other.caveats)):
            remark = remarks.setdefault(note if small else note.message.key, Remark(note, [], []))
            rooms = remark.rooms if note == remark.note else remark.likewise
            if line.room not in rooms[-1:]:
                rooms.append(line.room)
    return list(remarks.values())
