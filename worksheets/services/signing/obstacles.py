"""What stands in the way of issuing. The check page lists it, and a report owns up to it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from acoustics.core.text import Text, Wording
from acoustics.rules.verdicts import Verdict
from worksheets.assessment.result import RoomResult, assess
from worksheets.assessment.zoning.outdoors import Outdoors
from worksheets.design import classes, order
from worksheets.models import Project, Room

# In dB, headroom and safety margin together. Levels and ratings are given in whole decibels.
THIN = 1


@dataclass(frozen=True)
class Obstacle:
    """`message` is a sentence that a client can read. It is about `rooms`, or other `places`.

    `tone` is the verdict whose shape and colour go with it.
    """

    code: str
    message: Text
    rooms: Sequence[Room] = ()
    places: Sequence[Wording] = ()
    tone: Verdict = Verdict.UNPROVEN


def obstacles_of(
    project: Project,
    results: Sequence[RoomResult] | None = None,
) -> list[Obstacle]:
    """For any tree, the worst first. It rests on what is recorded, and runs no search."""
    every = [assess(room) for room in project.rooms] if results is None else results

    def of_rooms(
        code: str,
        holds: Callable[[RoomResult], object],
        say: Callable[[int], Text],
        tone: Verdict = Verdict.UNPROVEN,
    ) -> None:
        if rooms := [result.room for result in every if holds(result)]:
            found.append(Obstacle(code, say(len(rooms)), rooms, tone=tone))

    found: list[Obstacle] = []
    of_rooms(
        "fail",
        lambda result: result.verdict is Verdict.FAIL,
        lambda count: Text("Rooms that do not meet their limits: {count}.", count=count),
        Verdict.FAIL,
    )
    for demand in Outdoors(project).demands:
        if not demand.verdict.is_settled:
            message = Text(
                "Required outdoors: {demand} {how}", demand=demand.title, how=demand.statement
            )
            places = [*demand.failing, *demand.unknown]
            found.append(Obstacle("outdoors", message, places=places, tone=demand.verdict))
    of_rooms(
        "incomplete",
        lambda result: result.verdict is Verdict.INCOMPLETE,
        lambda count: Text("Rooms that lack an input: {count}.", count=count),
        Verdict.INCOMPLETE,
    )
    of_rooms(
        "doubts",
        lambda result: result.open_doubts,
        lambda count: Text("Rooms with an open doubt: {count}.", count=count),
    )
    of_rooms(
        "unproven",
        lambda result: result.verdict is Verdict.UNPROVEN and not result.open_doubts,
        lambda count: Text("Rooms that are not shown to meet their limits: {count}.", count=count),
    )
    of_rooms(
        "no-limit",
        lambda result: result.lacks_limit,
        lambda count: Text(
            "Rooms whose use has no limit in the chosen rules: {count}.", count=count
        ),
    )
    of_rooms(
        "misnamed",
        lambda result: result.is_misnamed,
        lambda count: Text(
            "Rooms that are named as a bedroom or living room, but not judged as one: {count}.",
            count=count,
        ),
    )
    of_rooms(
        "lax",
        lambda result: any(one.code == "lax-limit" and one.reason for one in result.doubts),
        lambda count: Text("Rooms judged by a laxer limit than the law's: {count}.", count=count),
    )
    found += _in_the_order(project, every)
    of_rooms(
        "thin",
        _is_thin,
        lambda count: Text(
            "Rooms that pass with under {least} dB to spare: {count}.", least=THIN, count=count
        ),
    )
    return found


def _in_the_order(project: Project, results: Sequence[RoomResult]) -> list[Obstacle]:
    if not project.schedules:
        return []
    if not classes.has_classes(project):
        message = Text("The window schedule is not applied, so no classes are ordered.")
        return [Obstacle("schedule", message)]
    rooms = order.not_covered(project, results)
    message = Text(
        "Rooms that the ordered classes do not cover, or that are calculated with other values: "
        "{count}.",
        count=len(rooms),
    )
    return [Obstacle("schedule", message, rooms)] if rooms else []


def _is_thin(result: RoomResult) -> bool:
    if result.verdict is not Verdict.PASS or result.headroom is None:
        return False
    return result.headroom + result.noise.gathered.model.margin < THIN
