"""The rows of a facade or a side, sorted into what they say of each source."""

from collections import defaultdict
from collections.abc import Iterable

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.entries import Entry
from worksheets.exchange.spreadsheets.noise.sources import ROAD_TRAFFIC, SHARES, Heard, Sources
from worksheets.exchange.spreadsheets.room_list.room_columns import (
    LEVEL_FIELDS,
    LEVELS,
    MEANING_FIELDS,
)
from worksheets.exchange.spreadsheets.rows import Reader, Row
from worksheets.models import NoiseSource
from worksheets.models.building.places import PERIOD_LEVELS

EQUIVALENT = ("level", *PERIOD_LEVELS)
VIEW = ("distance", "view_angle")
MAXIMUM = "maxima."
# Cells that belong to a source of one kind, whatever else their row is about.
_BOUND = {
    **dict.fromkeys(("light_maximum", "heavy_maximum", "screened", *VIEW, *ROAD_TRAFFIC), "road"),
    **dict.fromkeys(("train_maximum", "trains"), "rail"),
}
_KEYS = {*LEVEL_FIELDS, *_BOUND}


def has_levels(reader: Reader) -> bool:
    return any(column.key in (*LEVELS, *PERIOD_LEVELS) for column in reader.columns.values())


def maxima_in(entry: Entry) -> dict[str, str]:
    """The entry's key for each key of a part's `maxima`."""
    return {key.removeprefix(MAXIMUM): key for key in entry.given if key.startswith(MAXIMUM)}


class Hearing:
    def __init__(self, sources: Sources) -> None:
        self.sources, self.reader = sources, sources.reader
        self._slots = {slot: one for slot, one in self.reader.columns.items() if one.key in _KEYS}

    def sort(self, rows: Iterable[Row], heard: Heard) -> dict[NoiseSource, Entry]:
        """An entry has `EQUIVALENT`, `VIEW`, "screened", what its levels are, and "maxima.KEY"."""
        entries: dict[NoiseSource, Entry] = defaultdict(Entry)
        for row in rows:
            found = self._split(row, heard, list(entries))
            self.sources.take(row, list(found))
            for source, slots in found.items():
                own = self.reader.part_of(row, **{key: key for key in MEANING_FIELDS}, **slots)
                entries[source].take(self.reader, own, own.values)
        return entries

    def _split(self, row: Row, heard: Heard, above: Heard) -> dict[NoiseSource, dict[str, str]]:
        found: dict[NoiseSource, dict[str, str]] = defaultdict(dict)
        filled = [slot for slot in self._slots if row.has(slot)]
        loose = [slot for slot in filled if slot in EQUIVALENT]
        for slot in (slot for slot in filled if slot not in loose):
            column = self._slots[slot]
            if kind := LEVELS.get(column.key):
                self._give(found, self.sources.of_kind(kind, heard, row), row, "level", slot)
            elif column.variant and _BOUND.get(column.key) != "rail":
                source = self.sources.named(column.variant, heard, row)
                self._give(found, source, row, column.key, slot)
        is_bare = not filled and not above and any(map(row.has, SHARES))
        if loose or is_bare or (row.has("source") and not found):
            if (source := self._of_row(row, heard, found, "level" in loose)) is None:
                return found
            found.setdefault(source, {})
            for slot in loose:
                self._give(found, source, row, slot, slot)
        for slot in filled:
            column = self._slots[slot]
            if (kind := _BOUND.get(column.key)) and (kind == "rail" or not column.variant):
                source = self._bound(kind, row, slot, list(found), heard, above)
                self._give(found, source, row, column.key, slot)
        return found

    def _of_row(
        self, row: Row, heard: Heard, found: Iterable[NoiseSource], has_level: bool
    ) -> NoiseSource | None:
        return self.sources.of_row(heard if has_level else list(found) or heard, row)

    def _bound(
        self, kind: str, row: Row, slot: str, own: Heard, heard: Heard, above: Heard
    ) -> NoiseSource | None:
        column = self._slots[slot]
        alike = [one for one in own or above if one.kind == kind]
        if len(alike) > 1 and (train := column.variant or row.values.get("train")):
            names = {one: {each.name.casefold() for each in one.trains} for one in alike}
            alike = [one for one in alike if train.casefold() in names[one]]
        if len(alike) == 1:
            return alike[0]
        if own and not alike and column.key in VIEW:
            return own[0] if len(own) == 1 else None
        if own and not alike and not column.key.endswith("maximum"):
            return None
        if alike or (own and (row.has("source") or row.has("level"))):
            message = Text("This does not belong to the row's source. Give it a row of its own.")
            self.reader.refuse(row, slot, message)
            return None
        return self.sources.of_kind(kind, heard, row)

    def _give(
        self,
        found: dict[NoiseSource, dict[str, str]],
        source: NoiseSource | None,
        row: Row,
        key: str,
        slot: str,
    ) -> None:
        if source is None:
            return
        slots, keys = found[source], [key]
        if key == "trains":
            self.sources.count(source, row, slot)
        if key in ("trains", *ROAD_TRAFFIC):
            keys = []
        elif key == "train_maximum":
            keys = [MAXIMUM + train.pk for train in self.sources.trains(source, row, slot)]
        elif key.endswith("_maximum"):
            keys = [MAXIMUM + key.removesuffix("_maximum")]
        for own in keys:
            if slots.setdefault(own, slot) != slot:
                message = Text("Another column gives a level for the same source. Leave one out.")
                self.reader.refuse(row, slot, message)
