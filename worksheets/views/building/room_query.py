"""Which of a project's rooms the overview shows, and in what order."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from math import inf
from typing import Any
from urllib.parse import urlencode

from acoustics.core.text import Text
from acoustics.rules.verdicts import Verdict
from worksheets.design.overview import RoomLine
from worksheets.design.required import Required
from worksheets.models import Room, storeys
from worksheets.models.places import name_key, order_of
from worksheets.presentation.wording import plain

SHOWS: dict[str, tuple[Text, tuple[Verdict, ...]]] = {
    "": (Text("All rooms"), ()),
    "failing": (Text("Rooms that do not pass"), (Verdict.FAIL, Verdict.UNPROVEN)),
    "incomplete": (Text("Incomplete rooms"), (Verdict.INCOMPLETE,)),
    "passing": (Text("Rooms that pass"), (Verdict.PASS,)),
}


def _need(required: Required) -> float | None:
    return inf if required.hopeless else required.rating


# Each column's figure, and whether its worst rooms have the highest.
_SORTS: dict[str, tuple[Callable[[RoomLine], Any], bool]] = {
    "room": (lambda line: (order_of(line.room), storeys.natural(line.room.name)), False),
    "outdoor": (lambda line: line.outdoor_level, True),
    "indoor": (lambda line: line.result.level, True),
    "margin": (lambda line: line.result.headroom, False),
    "events": (lambda line: line.result.events, True),
    "verdict": (lambda line: line.verdict.rank, False),
    "window": (lambda line: _need(line.window), True),
    "vent": (lambda line: _need(line.vent), True),
}


@dataclass(frozen=True)
class RoomQuery:
    """`sort` is a column, with a minus in front for falling order."""

    show: str = ""
    find: str = ""
    sort: str = ""

    @classmethod
    def of(cls, data: Mapping[str, Any]) -> "RoomQuery":
        show, sort = data.get("show", ""), data.get("sort", "")
        return cls(
            show if show in SHOWS else "",
            data.get("find", "").strip()[:200],
            sort if sort.removeprefix("-") in _SORTS else "",
        )

    @property
    def encoded(self) -> str:
        return urlencode({name: value for name, value in vars(self).items() if value})

    @property
    def headings(self) -> dict[str, dict[str, str]]:
        """For each column, its order now and the query that a click gives: the worst first."""
        headings = {}
        for column, (_, highest_first) in _SORTS.items():
            order = {column: "ascending", f"-{column}": "descending"}.get(self.sort, "")
            falling = order == "ascending" if order else highest_first
            clicked = replace(self, sort=f"-{column}" if falling else column)
            headings[column] = {"order": order, "query": clicked.encoded}
        return headings

    def apply(self, lines: Sequence[RoomLine]) -> list[RoomLine]:
        """Rooms that lack the figure sorted by come last, whichever the order."""
        verdicts, words = SHOWS[self.show][1], self.find.casefold().split()
        kept = [line for line in lines if not verdicts or line.verdict in verdicts]
        if words and lines:
            types = {name_key(each.name) for each in lines[0].room.project.element_types}
            words = [whole] if (whole := name_key(self.find)) in types else words
            kept = [line for line in kept if all(_has(line.room, word, types) for word in words)]
        if not self.sort:
            return sorted(kept, key=lambda line: order_of(line.room))
        figure = _SORTS[self.sort.removeprefix("-")][0]
        known = [line for line in kept if figure(line) is not None]
        known.sort(key=figure, reverse=self.sort.startswith("-"))
        return known + [line for line in kept if figure(line) is None]


def _has(room: Room, word: str, types: set[str]) -> bool:
    """A type's name finds that type alone, so that V1 does not find V10 or YV1."""
    if word in types:
        used = (element.element_type for facade in room.facades for element in facade.elements)
        return any(each and name_key(each.name) == word for each in used)
    names = (room.label, room.building, plain(room.use_label))
    return word in " ".join([*names, *(facade.name for facade in room.facades)]).casefold()
