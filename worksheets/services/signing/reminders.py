"""What is worth a look before issuing. It is for the team alone, and no report mentions it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from acoustics.core.text import Text
from worksheets.assessment.own_levels import lowered_levels
from worksheets.assessment.rules.questions import unchecked_documents
from worksheets.assessment.zoning.outdoors import Outdoors
from worksheets.models import Project, Room
from worksheets.models.building.places import name_key
from worksheets.models.building.storeys import storey_in
from worksheets.services.design import orders
from worksheets.services.signing.obstacles import Obstacle


class Reminder(NamedTuple):
    code: str
    message: Text
    rooms: Sequence[Room] = ()


def reminders_of(project: Project, obstacles: Sequence[Obstacle]) -> Iterator[Reminder]:
    is_ordered = all(obstacle.code != "schedule" for obstacle in obstacles)
    if is_ordered and orders.is_applied(project) is False:
        yield Reminder(
            "schedule", Text("The order holds, but the schedule now proposes other classes.")
        )
    if rooms := [room for room in project.rooms if any(lowered_levels(room))]:
        message = Text("These rooms have a level of their own, well under their side's.")
        yield Reminder("levels", message, rooms)
    if rooms := _in_split_dwellings(project):
        message = Text(
            "These dwellings have rooms on more than one storey. A room on the wrong storey gets "
            "the wrong levels."
        )
        yield Reminder("storeys", message, rooms)
    rule = Outdoors(project).rule
    if rule and rule.document in unchecked_documents(project):
        message = Text("The report will say that the limits outdoors are second-hand.")
        yield Reminder("second-hand", message)
    if not (project.client and project.number):
        yield Reminder("cover", Text("The report's cover lacks the client or the project number."))


def _in_split_dwellings(project: Project) -> list[Room]:
    """Only a number such as H0102 is one dwelling. Each storey may have its own flat A."""
    flats = defaultdict(list)
    for room in project.rooms:
        if storey_in(room.dwelling):
            flats[room.building, name_key(room.dwelling)].append(room)
    split = (rooms for rooms in flats.values() if len({room.floor for room in rooms}) > 1)
    return [room for rooms in split for room in rooms]
