"""What a report is written from. Each is worked out once, when a section first asks for it."""

from collections import Counter

from django.utils.functional import cached_property

from acoustics.rules.rule_sets import RuleSet
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import doubt_lists, limits
from worksheets.assessment.result import RoomResult
from worksheets.assessment.zoning.outdoors import Outdoors
from worksheets.design import order, order_changes
from worksheets.design.conclusion import Conclusion, conclude
from worksheets.design.overview import RoomLine
from worksheets.models import NoiseSource, Project, Revision
from worksheets.models.building import places
from worksheets.models.tree import documents
from worksheets.services.signing.obstacles import Obstacle, obstacles_of


class Facts:
    """`previous` is the revision before the one that is being written."""

    def __init__(self, project: Project, previous: Revision | None = None) -> None:
        self.project, self.previous = project, previous

    @cached_property
    def lines(self) -> list[RoomLine]:
        """By building, storey and dwelling."""
        return [RoomLine(room) for room in sorted(self.project.rooms, key=places.order_of)]

    @cached_property
    def results(self) -> list[RoomResult]:
        return [line.result for line in self.lines]

    @cached_property
    def exposed(self) -> list[RoomLine]:
        """The rooms that are judged on noise from outdoors."""
        return [line for line in self.lines if line.faces_outdoors]

    @cached_property
    def verdicts(self) -> Counter[Verdict]:
        return Counter(result.verdict for result in self.results)

    @cached_property
    def conclusion(self) -> Conclusion:
        return conclude(self.project, self.results)

    @property
    def outdoors(self) -> Outdoors:
        return self.conclusion.outdoors

    @cached_property
    def rules(self) -> RuleSet | None:
        return limits.set_in_use(self.project)

    @cached_property
    def sources(self) -> list[NoiseSource]:
        """Those that reach a room."""
        facades = (facade for line in self.exposed for facade in line.room.facades)
        heard = {exposure.source_id for facade in facades for exposure in facade.exposures}
        return [source for source in self.project.sources if source.pk in heard]

    @cached_property
    def dwelling_count(self) -> int:
        rooms = self.project.rooms
        return len({(room.building, room.floor, room.dwelling) for room in rooms if room.dwelling})

    @cached_property
    def tightest(self) -> RoomResult | None:
        """The room with the least headroom."""
        known = (result for result in self.results if result.headroom is not None)
        return min(known, key=lambda result: result.headroom or 0, default=None)

    @cached_property
    def doubts(self) -> doubt_lists.DoubtLists:
        return doubt_lists.listed(self.results)

    @cached_property
    def obstacles(self) -> list[Obstacle]:
        return obstacles_of(self.project, self.results)

    @cached_property
    def order(self) -> order.Order:
        return order.order_of(self.project, self.results)

    @cached_property
    def earlier_project(self) -> Project | None:
        return documents.from_document(self.previous.inputs) if self.previous else None

    @cached_property
    def order_changes(self) -> list[order_changes.OrderChange]:
        if self.earlier_project is None:
            return []
        return order_changes.changes_in(order.rows_of(self.earlier_project), self.order.rows)
