"""A project's one conclusion: the worst of its rooms' verdicts and of the demands outdoors."""

from collections.abc import Iterable
from dataclasses import dataclass

from acoustics.core.text import Symbols, Text
from acoustics.rules.verdicts import Verdict
from worksheets.assessment.result import RoomResult
from worksheets.assessment.zoning.outdoors import Outdoors
from worksheets.models import Project

_OPEN = Text("No check fails, but not every room is shown to meet its requirements.")
_ROOMS = {
    Verdict.FAIL: Text("The requirements are not met in every room."),
    Verdict.UNPROVEN: _OPEN,
    Verdict.INCOMPLETE: _OPEN,
    Verdict.PASS: Text("Every requirement that is checked in this report is met."),
    Verdict.NO_LIMIT: Text("No room is set against a limit."),
}
_OUTDOORS = {
    Verdict.FAIL: Text("The demands outdoors are not met."),
    Verdict.INCOMPLETE: Text("The demands outdoors are not shown to be met."),
    Verdict.PASS: Text("The demands outdoors are met."),
}


@dataclass(frozen=True)
class Conclusion:
    """`rooms` is the worst verdict of any room."""

    rooms: Verdict
    outdoors: Outdoors

    @property
    def verdict(self) -> Verdict:
        return Verdict.worst(self.rooms, self.outdoors.verdict)

    @property
    def statement(self) -> Text:
        if self.outdoors.verdict is Verdict.NO_LIMIT:
            return _ROOMS[self.rooms]
        rooms = _ROOMS[self.rooms]
        if self.rooms is Verdict.PASS:
            rooms = Text("Every room meets its requirements.")
        elif rooms is _OPEN:
            rooms = Text("No room fails, but not every room is shown to meet its requirements.")
        return Symbols("{rooms} {outdoors}", rooms=rooms, outdoors=_OUTDOORS[self.outdoors.verdict])


def conclude(project: Project, results: Iterable[RoomResult]) -> Conclusion:
    """`results` are those of all the project's rooms."""
    rooms = Verdict.worst(Verdict.NO_LIMIT, *(result.verdict for result in results))
    return Conclusion(rooms, Outdoors(project))
