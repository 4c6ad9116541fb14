"""Where a project's work stands, for its side bar and its front page."""

from collections import Counter

from django.utils.functional import cached_property

from acoustics.rules.verdicts import Verdict
from worksheets.assessment.result import RoomResult, assess
from worksheets.design.conclusion import Conclusion, conclude
from worksheets.models import Project
from worksheets.models.parts import load_below
from worksheets.services.progress.status import Status, statuses


class Standing:
    """A stored project, read whole. Each figure is worked out when it is first asked for."""

    def __init__(self, project: Project) -> None:
        load_below([project])
        self.project = project

    @cached_property
    def results(self) -> list[RoomResult]:
        return [assess(room) for room in self.project.rooms]

    @cached_property
    def conclusion(self) -> Conclusion:
        return conclude(self.project, self.results)

    @cached_property
    def counts(self) -> Counter[Verdict]:
        return Counter(result.verdict for result in self.results)

    @cached_property
    def rooms_in_doubt(self) -> int:
        return sum(bool(result.open_doubts) for result in self.results)

    @cached_property
    def report(self) -> Status:
        return statuses([self.project])[0]
