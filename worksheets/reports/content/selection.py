"""Which rooms a report shows in full."""

import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from acoustics.core.text import Text
from worksheets.design.overview import RoomLine
from worksheets.models import Room
from worksheets.models.tree import documents
from worksheets.models.worksheets import worksheet_kinds

# Up to this many rooms, the summary says what to buy for each, and all are shown by default.
SMALL_PROJECT = 30


@dataclass
class Shown:
    """A room, the others with the same inputs, and why it governs, if it does."""

    line: RoomLine
    twins: list[Room] = field(default_factory=list)
    reasons: list[Text] = field(default_factory=list)


def distinct(lines: Sequence[RoomLine]) -> list[Shown]:
    """The first room of each set with identical inputs, with those that govern marked."""
    by_inputs: dict[str, Shown] = {}
    by_room = {}
    for line in lines:
        shown = by_room[line.room.pk] = by_inputs.setdefault(_inputs(line), Shown(line))
        if shown.line is not line:
            shown.twins.append(line.room)
    for room, reason in _governing(lines):
        by_room[room.pk].reasons.append(reason)
    return list(by_inputs.values())


def _inputs(line: RoomLine) -> str:
    """The room without its name and place, with its own ids numbered, and its doubts' reasons."""
    room = line.room
    # A worksheet may look at the rest of the room's dwelling.
    place = ("name", "floor") if room.worksheets else ("name", "floor", "building", "dwelling")
    numbers = {part.pk: f"#{number}" for number, part in enumerate(room.walk())}
    reasons = [doubt.reason and doubt.reason.pk for doubt in line.result.doubts]
    data = documents.without(documents.dump(room, numbers), *Room.derived, "guid")
    data |= dict.fromkeys(place)
    return json.dumps([data, reasons, line.verdict], sort_keys=True)


def _governing(every: Sequence[RoomLine]) -> list[tuple[Room, Text]]:
    lines, found = [line for line in every if line.faces_outdoors], []

    def highest(
        among: Sequence[RoomLine], figure: Callable[[RoomLine], float | None], why: Text
    ) -> None:
        known = [(value, line) for line in among if (value := figure(line)) is not None]
        if known:
            found.append((max(known, key=lambda pair: pair[0])[1].room, why))

    def excess(line: RoomLine) -> float | None:
        return None if line.result.headroom is None else -line.result.headroom

    for use, label in {line.room.use: line.room.use_label for line in lines}.items():
        of_use = [line for line in lines if line.room.use == use]
        highest(of_use, excess, Text("least headroom ({use})", use=label))
    highest(lines, lambda line: line.result.events or None, Text("most night events"))
    highest(lines, lambda line: line.window.rating, Text("highest required window"))
    if not found:
        highest(lines, lambda line: line.outdoor_level, Text("highest outdoor level"))
    others = [(one, line.room) for line in every for one in line.result.other_findings]
    for kind in dict.fromkeys(one.topic for one, _ in others):
        of_kind = (pair for pair in others if pair[0].topic == kind)
        _, room = min(of_kind, key=lambda pair: pair[0].verdict.rank)
        found.append((room, Text("worst verdict ({sheet})", sheet=worksheet_kinds()[kind].title)))
    return found
