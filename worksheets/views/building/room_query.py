"""Which of a project's rooms the overview shows, and in what order."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any
from urllib.parse import urlencode

from acoustics.core.text import Text
from acoustics.rules.verdicts import Verdict
from worksheets.models.building.places import name_key
from worksheets.services.progress.room_index import Entry, RoomIndex

SHOWS: dict[str, tuple[Text, tuple[Verdict, ...]]] = {
    "": (Text("All rooms"), ()),
    "failing": (Text("Rooms that do not pass"), (Verdict.FAIL, Verdict.UNPROVEN)),
    "incomplete": (Text("Incomplete rooms"), (Verdict.INCOMPLETE,)),
    "passing": (Text("Rooms that pass"), (Verdict.PASS,)),
}
# Each column, and whether its worst rooms have the highest figure.
_SORTS = {
    "room": False,
    "outdoor": True,
    "indoor": True,
    "margin": False,
    "events": True,
    "verdict": False,
    "window": True,
    "vent": True,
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
        for column, highest_first in _SORTS.items():
            order = {column: "ascending", f"-{column}": "descending"}.get(self.sort, "")
            falling = order == "ascending" if order else highest_first
            clicked = replace(self, sort=f"-{column}" if falling else column)
            headings[column] = {"order": order, "query": clicked.encoded}
        return headings

    def apply(self, index: RoomIndex) -> list[str]:
        """The rooms' ids. Those that lack the figure sorted by come last, whichever the order."""
        verdicts, words = SHOWS[self.show][1], self.find.casefold().split()
        kept = [one for one in index.listing.entries if not verdicts or one.verdict in verdicts]
        if words:
            types = {name_key(each.name) for each in index.project.element_types}
            words = [whole] if (whole := name_key(self.find)) in types else words
            kept = [one for one in kept if all(_has(one, word, types) for word in words)]
        ids = [one.id for one in kept]
        if not self.sort:
            return ids
        figures = index.figures(self.sort.removeprefix("-"))
        known = [pk for pk in ids if figures.get(pk) is not None]
        known.sort(key=figures.__getitem__, reverse=self.sort.startswith("-"))
        return known + [pk for pk in ids if figures.get(pk) is None]


def _has(entry: Entry, word: str, types: set[str]) -> bool:
    """A type's name finds that type alone, so that V1 does not find V10 or YV1."""
    return word in (entry.types if word in types else entry.words)
