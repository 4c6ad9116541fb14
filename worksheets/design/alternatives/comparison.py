"""The design and its alternatives, side by side."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.utils.functional import cached_property

from acoustics.core.text import Symbols, Text, Wording
from acoustics.rules.verdicts import Verdict
from worksheets.assessment.outdoor import outdoor_level
from worksheets.assessment.zoning.outdoors import Outdoors
from worksheets.design import classes, order, schedule
from worksheets.design.alternatives.overlay import Overlay
from worksheets.design.alternatives.targets import Targets
from worksheets.design.classes import VENT, WINDOW
from worksheets.design.order_changes import EarlierRow
from worksheets.design.overview import RoomLine, tally
from worksheets.design.solving import listed
from worksheets.models import Project, Room
from worksheets.models.alternatives import Alternative
from worksheets.models.building import places
from worksheets.models.schedules import Schedule
from worksheets.presentation.wording import Rounded


class Column:
    """The design as it stands, or with one `alternative`. `earlier` is the order that is kept."""

    def __init__(
        self,
        design: Project,
        alternative: Alternative | None = None,
        earlier: Sequence[EarlierRow] | None = None,
    ) -> None:
        self.alternative, self._design, self._earlier = alternative, design, earlier

    @cached_property
    def overlay(self) -> Overlay | None:
        return Overlay(self.alternative) if self.alternative else None

    @property
    def project(self) -> Project:
        return self.overlay.project if self.overlay else self._design

    @property
    def title(self) -> Wording:
        return self.alternative.title if self.alternative else Text("As designed")

    @cached_property
    def changes(self) -> list[tuple[Wording, Text | None]]:
        """Each in words, with what keeps it from being made."""
        if not (self.alternative and self.overlay):
            return []
        targets, problems = Targets(self._design), self.overlay.problems
        changes = self.alternative.adjustments
        return [(targets.describe(change), problems.get(change.pk)) for change in changes]

    @property
    def can_be_adopted(self) -> bool:
        return bool(self.overlay and self.overlay.written and not self.overlay.problems)

    @cached_property
    def lines(self) -> dict[str, RoomLine]:
        rooms = sorted(self.project.rooms, key=places.order_of)
        return {room.pk: RoomLine(room) for room in rooms}

    @property
    def verdicts(self) -> list[tuple[Verdict, int]]:
        return tally(line.verdict for line in self.lines.values())

    @property
    def least_headroom(self) -> float | None:
        headrooms = (line.result.headroom for line in self.lines.values())
        return min((each for each in headrooms if each is not None), default=None)

    @cached_property
    def outdoors(self) -> Outdoors:
        return Outdoors(self.project)

    @cached_property
    def proposal(self) -> schedule.Proposal:
        """What the schedule's page would propose, with the usual settings if it has none."""
        project = self.project
        settings = project.schedules[0] if project.schedules else Schedule(project=project)
        results = [self.lines[room.pk].result for room in project.rooms]
        return schedule.propose(settings, self._earlier, results)

    @property
    def window_classes(self) -> list[schedule.SoundClass]:
        return [each for each in self.proposal.classes if each.kind == WINDOW]

    @property
    def vent_classes(self) -> list[schedule.SoundClass]:
        return [each for each in self.proposal.classes if each.kind == VENT]

    @property
    def mean_window(self) -> float | None:
        """Of the proposed classes, by area, in dB."""
        area = sum(each.area or 0 for each in self.window_classes)
        total = sum(each.rating * (each.area or 0) for each in self.window_classes)
        return total / area if area else None

    @property
    def rooms_left_out(self) -> int:
        return len(self.proposal.rooms("hopeless") + self.proposal.rooms("left-out"))


class RoomCell(NamedTuple):
    """`moved` says that its verdict is another than the design's."""

    line: RoomLine
    moved: bool


class InputRow(NamedTuple):
    """An element or a source in one of a room's facades. A cell: its lines, and if they differ."""

    facade: Wording
    title: Wording
    cells: list[tuple[list[Wording], bool]]


class Comparison:
    """The design is the first of the `columns`."""

    def __init__(
        self,
        project: Project,
        alternatives: Sequence[Alternative],
        earlier: Sequence[EarlierRow] | None = None,
    ) -> None:
        self.columns = [Column(project, each, earlier) for each in (None, *alternatives)]

    def cells(self, room_id: str) -> list[RoomCell]:
        lines = [column.lines[room_id] for column in self.columns]
        return [RoomCell(line, line.verdict is not lines[0].verdict) for line in lines]

    @cached_property
    def rooms(self) -> list[list[RoomCell]]:
        """Those whose verdict moves come first, and then those that are not settled."""

        def interest(cells: list[RoomCell]) -> tuple[bool, bool]:
            return not any(cell.moved for cell in cells), cells[0].line.verdict.is_settled

        return sorted(map(self.cells, self.columns[0].lines), key=interest)

    @property
    def moves(self) -> list[tuple[int, int]]:
        """For each column: how many rooms become settled, and how many no longer are."""
        settled = [
            {key for key, line in column.lines.items() if line.verdict.is_settled}
            for column in self.columns
        ]
        return [(len(own - settled[0]), len(settled[0] - own)) for own in settled]

    def inputs(self, room_id: str) -> list[InputRow]:
        each = [list(_inputs(column.lines[room_id].room)) for column in self.columns]
        rows = []
        for same in zip(*each, strict=True):
            facade, title, design = same[0]
            rows.append(InputRow(facade, title, [(lines, lines != design) for *_, lines in same]))
        return rows


def _inputs(room: Room) -> Iterator[tuple[Wording, Wording, list[Wording]]]:
    """An alternative adds and removes no part, so every column has the same rows."""
    for facade in room.facades:
        for exposure in facade.exposures:
            level = Rounded(outdoor_level(exposure).level, 1)
            yield facade.title, exposure.title, [Symbols("L_2m = {level}\u00a0dB", level=level)]
        rows = {key: row for row in order.rows_in(facade, {}, ()) for key in row.ids}
        for element in facade.elements:
            row = rows.get(element.pk)
            if row is None:
                yield facade.title, element.title, [order.pieces(0)]
                continue
            pieces = order.pieces(element.units)
            size: list[Wording] = [pieces, row.size] if row.size else [pieces]
            lines = [*[listed(size)] * row.is_counted, row.product or row.requirement]
            if name := classes.class_name(element):
                lines.append(Text("Ordered as {name}", name=name))
            yield facade.title, element.title, lines
