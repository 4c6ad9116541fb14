"""What the first pages tell a reader who knows no acoustics."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from acoustics.core.steps import Note
from acoustics.core.text import Text
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import doubt_lists
from worksheets.design import overview
from worksheets.design.overview import RoomLine
from worksheets.models import Room
from worksheets.models.facades import ELEMENT_KINDS
from worksheets.presentation.wording import number, plain
from worksheets.reports.content.purchases import what_to_buy

_MOST_OTHER_RESULTS = 40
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


def context(lines: Sequence[RoomLine], small: bool) -> dict[str, Any]:
    results = [line.result for line in lines]
    exposed = [line for line in lines if line.faces_outdoors]
    others = [(result.room, one) for result in results for one in result.other_findings]
    listed = others
    if len(others) > _MOST_OTHER_RESULTS:
        listed = [(room, one) for room, one in others if not one.verdict.is_settled]
    overall = overview.tally(line.verdict for line in lines)
    requirements = (one for line in exposed for one in line.result.noise.requirements.each)
    return {
        "overall": overall,
        "conclusion": overall and _CONCLUSIONS[overall[0][0]],
        "without_limit": dict(overall).get(Verdict.NO_LIMIT, 0) if len(overall) > 1 else 0,
        "has_facades": bool(exposed),
        "rows": [
            (line.result, what_to_buy(line)) for line in lines if small and line.result.findings
        ],
        "unsettled": [
            (verdict, [line.room for line in lines if line.verdict is verdict])
            for verdict, _ in overall
            if not verdict.is_settled and not small
        ],
        "indoors": [line.room for line in lines if not line.faces_outdoors],
        "others": listed,
        "others_met": len(others) - len(listed),
        "origins": list(dict.fromkeys(one.origin for one in requirements)),
        "own_rules": _own_rules(lines),
        "doubts": doubt_lists.listed(results),
        "remarks": _remarks(lines, small),
    }


def _own_rules(lines: Sequence[RoomLine]) -> list[Text]:
    """The margin and the allowances, in sentences."""
    if not lines:
        return []
    project = lines[0].room.project
    rules = [Text("No safety margin is added for the project as a whole.")]
    if margin := project.safety_margin:
        rules = [
            Text("A safety margin of {margin} dB is added to every indoor level.", margin=margin)
        ]
    if own := sum(line.result.noise.gathered.model.margin > margin for line in lines):
        rules.append(
            Text(
                "Rooms with a larger margin of their own, shown in their working: {count}.",
                count=own,
            )
        )
    for kind, label in ELEMENT_KINDS.items():
        if allowance := getattr(project, f"{kind}_allowance"):
            rules.append(
                Text(
                    "{element}: {allowance} dB is taken off the laboratory value.",
                    element=label,
                    allowance=allowance,
                )
            )
    for size in (one for one in project.size_allowances if one.allowance):
        rules.append(
            Text(
                "Windows and doors over {area} m²: {allowance} dB is taken off for their size.",
                area=size.over_area or 0,
                allowance=size.allowance,
            )
        )
    return rules


def room_rows(lines: Sequence[RoomLine]) -> list[dict[str, Any]]:
    """The table of all rooms, with their classes if there is a schedule and else their needs."""
    rows = []
    for line in lines:
        one, room = line.result, line.room
        figures = [
            number(line.outdoor_level, 1),
            number(one.level, 1),
            number(one.noise.limit),
            plain(Text("not checked")) if one.is_night_unchecked else number(one.events),
            number(one.headroom, 1),
            line.window_wording,
            line.vent_wording,
        ]
        rows.append({"room": room, "figures": figures, "result": one})
    return rows


def _remarks(lines: Sequence[RoomLine], small: bool) -> list[Remark]:
    remarks: dict[object, Remark] = {}
    for line in lines:
        for note in line.result.warnings:
            remark = remarks.setdefault(note if small else note.message.key, Remark(note, [], []))
            rooms = remark.rooms if note == remark.note else remark.likewise
            if line.room not in rooms[-1:]:
                rooms.append(line.room)
    return list(remarks.values())
