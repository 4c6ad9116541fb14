"""A project's one conclusion: the worst of its rooms, its order and the demands outdoors."""

from collections.abc import Sequence
from dataclasses import dataclass

from acoustics.core.text import Symbols, Text
from acoustics.rules.verdicts import Verdict
from worksheets.assessment.result import RoomResult
from worksheets.assessment.zoning.outdoors import Outdoors
from worksheets.design import order
from worksheets.models import Project

_OPEN = Text("No check fails, but not every room is shown to meet its requirements.")
_SHORT_ORDER = Text("The rooms pass as calculated, but the ordered classes do not cover them all.")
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
    """`rooms` is the worst verdict of any room, and no pass while a likely limit is not given."""

    rooms: Verdict
    outdoors: Outdoors
    # The rooms pass as they are calculated, but that is not what is ordered.
    is_order_short: bool = False

    @property
    def verdict(self) -> Verdict:
        rooms = Verdict.UNPROVEN if self.is_order_short else self.rooms
        return Verdict.worst(rooms, self.outdoors.verdict)

    @property
    def statement(self) -> Text:
        rooms = _SHORT_ORDER if self.is_order_short else _ROOMS[self.rooms]
        if self.outdoors.verdict is Verdict.NO_LIMIT:
            return rooms
        if rooms is _ROOMS[Verdict.PASS]:
            rooms = Text("Every room meets its requirements.")
        elif rooms is _OPEN:
            rooms = Text("No room fails, but not every room is shown to meet its requirements.")
        return Symbols("{rooms} {outdoors}", rooms=rooms, outdoors=_OUTDOORS[self.outdoors.verdict])


def conclude(project: Project, results: Sequence[RoomResult]) -> Conclusion:
    """`results` are those of all the project's rooms."""
    rooms = Verdict.worst(Verdict.NO_LIMIT, *(result.verdict for result in results))
    if rooms is Verdict.PASS and any(one.lacks_limit or one.is_misnamed for one in results):
        rooms = Verdict.UNPROVEN
    is_order_short = rooms is Verdict.PASS and bool(order.not_covered(project, results))
    return Conclusion(rooms, Outdoors(project), is_order_short)
