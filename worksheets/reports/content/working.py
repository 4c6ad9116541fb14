"""The last two appendices: the rooms' worksheets, and the methods that they use."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from django.template.loader import render_to_string

from worksheets.assessment import night
from worksheets.design.overview import RoomLine
from worksheets.models import Project
from worksheets.reports.content import compact, selection, worked_rooms


class Working:
    """In a large project, only the governing rooms take the worksheets' own, spacious form."""

    def __init__(self, project: Project, lines: Sequence[RoomLine], every_room: bool) -> None:
        small, distinct = len(lines) <= selection.SMALL_PROJECT, selection.distinct(lines)
        self.every_room, self.with_reasons = every_room, not (small and every_room)
        self.spacious = [one for one in distinct if one.reasons or not self.with_reasons]
        self.rest = [one for one in distinct if every_room and not small and not one.reasons]
        # The ids of the worksheets that have been shown, and the share of the rooms.
        self.printed: set[str] = set()
        self.done = 0.0
        self._traffic, self._shared_facts = worked_rooms.traffic(project)
        self._references, self._key = worked_rooms.References(), compact.Key()

    def rooms(self, context: Mapping[str, Any]) -> Iterator[str]:
        """The HTML of an introduction, and then of each room."""
        own = {**context, "working": self, "traffic": self._traffic}
        yield render_to_string("report/working/introduction.html", own)
        every = [*self.spacious, *self.rest]
        for place, shown in enumerate(every):
            sheets = self._sheets(shown.line)
            for worked in sheets:
                self._references.take(worked.outcome)
                self.printed.add(worked.worksheet.pk)
            self.done = place / len(every)
            own |= {"shown": shown, "room": shown.line.room, "result": shown.line.result}
            if place < len(self.spacious):
                # With each formula spelt out, a night's events would take two pages.
                short = [(it, it.sheet.kind == night.KIND and self._key.rows(it)) for it in sheets]
                yield render_to_string("report/working/room.html", own | {"sheets": short})
            else:
                with_rows = [(worked, self._key.rows(worked)) for worked in sheets]
                yield render_to_string("report/working/compact.html", own | {"sheets": with_rows})

    def _sheets(self, line: RoomLine) -> list[worked_rooms.WorkedSheet]:
        """A night with no limit has nothing to count, and is left out unless someone began it."""
        begun = {worksheet.kind for worksheet in line.room.worksheets}
        has_night = night.KIND in begun or line.result.noise.night.requirement
        sheets = worked_rooms.worked_sheets(line.room, self._shared_facts)
        return [worked for worked in sheets if has_night or worked.sheet.kind != night.KIND]

    def methods(self, context: Mapping[str, Any]) -> Iterator[str]:
        """Of the rooms that have been shown."""
        own = {**context, **self._references.context(), "key": self._key.entries()}
        yield render_to_string("report/working/methods.html", own)
