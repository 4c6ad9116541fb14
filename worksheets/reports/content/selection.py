"""Which rooms a report shows in full."""

import json
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from acoustics.core.text import Text
from acoustics.rules.verdicts import Verdict
from worksheets.assessment.other_checks import OtherResult
from worksheets.design.overview import Line
from worksheets.models import Room, documents

# Up to this many rooms, the summary says what to buy for each, and all are shown by default.
SMALL_PROJECT = 30
_ID = re.compile(r"\b[0-9a-f]{16}\b")


@dataclass
class Shown:
    """A room, the others with the same inputs, and why it governs, if it does."""

    line: Line
    twins: list[Room] = field(default_factory=list)
    reasons: list[Text] = field(default_factory=list)


def distinct(lines: Sequence[Line], others: Sequence[OtherResult]) -> list[Shown]:
    """The first room of each set with identical inputs, with those that govern marked."""
    by_inputs: dict[str, Shown] = {}
    by_room = {}
    for line in lines:
        shown = by_room[line.room.pk] = by_inputs.setdefault(_inputs(line.room), Shown(line))
        if shown.line is not line:
            shown.twins.append(line.room)
    for room, reason in _governing([line for line in lines if line.verdict], others):
        by_room[room.pk].reasons.append(reason)
    return list(by_inputs.values())


def _inputs(room: Room) -> str:
    """The room without its name and place, and with its own ids numbered in order."""
    # A worksheet may look at the rest of the room's dwelling.
    place = ("name", "floor") if room.worksheets else ("name", "floor", "building", "dwelling")
    data = documents.dump(room) | dict.fromkeys(place)
    numbers = {part.pk: f"#{number}" for number, part in enumerate(room.walk())}
    numbered = _ID.sub(lambda found: numbers.get(found[0], found[0]), json.dumps(data))
    return json.dumps(json.loads(numbered), sort_keys=True)


def _governing(lines: Sequence[Line], others: Sequence[OtherResult]) -> list[tuple[Room, Text]]:
    found = []

    def highest(among: Sequence[Line], figure: Callable[[Line], float | None], why: Text) -> None:
        known = [(value, line) for line in among if (value := figure(line)) is not None]
        if known:
            found.append((max(known, key=lambda pair: pair[0])[1].room, why))

    def excess(line: Line) -> float | None:
        return None if line.assessment.margin is None else -line.assessment.margin

    for use, label in {line.room.use: line.room.use_label for line in lines}.items():
        of_use = [line for line in lines if line.room.use == use]
        highest(of_use, excess, Text("least margin ({use})", use=label))
    highest(lines, lambda line: line.assessment.events or None, Text("most night events"))
    highest(lines, lambda line: line.window.rating, Text("highest required window"))
    if not found:
        highest(lines, lambda line: line.outdoor_level, Text("highest outdoor level"))
    for kind in dict.fromkeys(other.sheet.kind for other in others):
        of_kind = [other for other in others if other.sheet.kind == kind]
        worst = min(of_kind, key=lambda other: list(Verdict).index(other.verdict))
        found.append((worst.room, Text("worst verdict ({sheet})", sheet=worst.sheet.title)))
    return found
