"""The parts of a report's body, in order. Each is typeset on its own, which bounds the memory."""

from collections.abc import Collection, Iterator, Sequence
from typing import Any, TypeVar

from worksheets.design import order, overview
from worksheets.design.overview import RoomLine
from worksheets.models import Project
from worksheets.reports.content import compact, selection, summary, worked_rooms

T = TypeVar("T")
# How much is done before it, from 0 to 1; its template; and its own context.
Chapter = tuple[float, str, dict[str, Any]]
Worked = tuple[selection.Shown, list[worked_rooms.WorkedSheet]]

_ROWS_A_PART = 400
# Some 45 pages of worksheets, and 20 in the compact form. A part ends where a room does.
_STEPS_A_PART = 600
_FACADES_A_PART = 8
_SHORT_NAME = 8
# Text in a drawing is slow to typeset, so the pictures of a larger building leave out the names.
_MOST_NAMED_ROOMS = 120


def in_runs(items: Sequence[T], length: int) -> list[Sequence[T]]:
    return [items[start : start + length] for start in range(0, len(items), length)]


def of(project: Project, lines: list[RoomLine], small: bool, every_room: bool) -> Iterator[Chapter]:
    """In a large project, only the governing rooms take the worksheets' own, spacious form."""
    distinct = selection.distinct(lines)
    spacious = [one for one in distinct if one.reasons or (small and every_room)]
    rest = [one for one in distinct if every_room and not small and not one.reasons]
    ordered = (
        order.order_of(project, (line.result for line in lines)) if project.schedules else None
    )
    traffic, shared_facts = worked_rooms.traffic(project)
    everything = small and every_room
    opening = {
        "order": ordered,
        "traffic": traffic,
        "every_room": every_room,
        "governing": [] if everything else spacious,
    }
    yield 0, "report/summary.html", opening | summary.context(lines, small)
    if not small:
        yield from _building(lines, bool(ordered and ordered.has_classes))

    references, key, done = worked_rooms.References(), compact.Key(), 0
    for shown, is_compact in ((spacious, False), (rest, True)):
        for rooms in _worked_runs(shown, shared_facts):
            for worked in (worked for _, sheets in rooms for worked in sheets):
                references.take(worked.outcome)
            share = (done + 1) / (len(spacious) + len(rest) + 1)
            done += len(rooms)
            if is_compact:
                own: dict[str, Any] = {
                    "rooms": [(one, [(it, key.rows(it)) for it in its]) for one, its in rooms],
                    "first": rooms[0][0].line.room,
                    "last": rooms[-1][0].line.room,
                }
                yield share, "report/compact_rooms.html", own
                continue
            own = {"rooms": rooms, "with_reasons": not everything}
            if done == len(spacious) and not rest:  # The methods fill the rooms' last page.
                yield share, "report/rooms.html", own | references.context() | {"is_last": True}
                return
            yield share, "report/rooms.html", own
    yield 1, "report/methods.html", references.context() | {"key": key.entries()}


def _worked_runs(
    rooms: Sequence[selection.Shown], shared_facts: Collection[worked_rooms.Fact]
) -> Iterator[list[Worked]]:
    run: list[Worked] = []
    steps = 0
    for one in rooms:
        sheets = worked_rooms.worked_sheets(one.line.room, shared_facts)
        run.append((one, sheets))
        steps += sum(len(worked.outcome.steps) for worked in sheets) + 1
        if steps >= _STEPS_A_PART or one is rooms[-1]:
            yield run
            run, steps = [], 0


def _building(lines: list[RoomLine], is_ordered: bool) -> Iterator[Chapter]:
    exposed = [line for line in lines if line.faces_outdoors]
    legend, facades = overview.elevations(exposed, named=len(exposed) <= _MOST_NAMED_ROOMS)
    pictures = [{"facades": some, "legend": legend} for some in in_runs(facades, _FACADES_A_PART)]
    long_names = any(len(line.room.name) > _SHORT_NAME for line in lines)
    runs = in_runs(summary.room_rows(lines), _ROWS_A_PART)
    for run in runs:
        own = {
            "rows": run,
            "first": run is runs[0],
            "ordered": is_ordered,
            "long_names": long_names,
        }
        # The first pictures fill the table's last page.
        yield 0, "report/room_table.html", own | (pictures[0] if run is runs[-1] else {})
    for some in pictures[1:]:
        yield 0, "report/facades.html", some
