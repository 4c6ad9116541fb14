"""Outdoor levels, night-time maxima and traffic, from a facade's rows."""

import re
from collections import defaultdict
from collections.abc import Iterator

from acoustics.core.decibels import denoise
from acoustics.core.text import Text
from acoustics.outdoor.outdoor_levels import FACADE_REFLECTION
from worksheets.exchange.spreadsheets.plans import Plan
from worksheets.exchange.spreadsheets.room_list.room_columns import (
    FIELDS,
    LEVELS,
    POSITION,
    QUANTITY,
)
from worksheets.exchange.spreadsheets.room_list.room_entries import Entry
from worksheets.exchange.spreadsheets.room_list.sources import RAIL_KEYS, ROAD_KEYS, Sources
from worksheets.exchange.spreadsheets.rows import Reader, Row
from worksheets.exchange.spreadsheets.words import words_of
from worksheets.fields import Choice
from worksheets.fields import quantities as q
from worksheets.models import Exposure, Facade, NoiseSource, Project, Room

_ABOUT_THE_LEVEL = ("position", "free_field", "quantity")
_MAXIMA = {"light_maximum": "road", "heavy_maximum": "road", "train_maximum": "rail"}
_POSITIONS = Choice(POSITION.label, POSITION.options)
_QUANTITIES = Choice(QUANTITY.label, QUANTITY.options)
_MAXIMUM = q.level(Text("Maximum level at night"))
_STATISTICS = Choice("", {"l5af": Text("Yes, it is L_5AF")})
_FIVE = re.compile(r"(?<![\d.,])0?5(?!\d)")


class Exposures:
    def __init__(self, plan: Plan, reader: Reader, project: Project) -> None:
        self.plan, self.reader, self.findings = plan, reader, plan.findings
        self.sources = Sources(plan, reader, project)
        self.level_keys = [key for key in LEVELS if key in reader.columns]

    def apply(self, facade: Facade, rows: list[Row]) -> None:
        heard: dict[tuple[NoiseSource, str], list[Row]] = defaultdict(list)
        for row in rows:
            pairs = list(self._sources(facade, row))
            self.sources.take(row, [source for source, _ in pairs])
            for pair in pairs:
                heard[pair].append(row)
        if len({source for source, _ in heard}) < len(heard):
            message = Text("Another column gives a level for the same source. Leave one out.")
            self.reader.refuse(rows[0], "level", message)
        for (source, key), its_rows in heard.items():
            self._set_one(facade, source, key, its_rows)

    def finish(self) -> None:
        self.sources.finish()

    def _sources(self, facade: Facade, row: Row) -> Iterator[tuple[NoiseSource, str]]:
        """Each source that the row is about, with the key of its level."""
        by_column = [key for key in self.level_keys if LEVELS[key] and row.has(key)]
        for key in by_column:
            if source := self.sources.of_kind(LEVELS[key], facade, row):
                yield source, key
        if by_column and not row.has("level"):
            return
        needs_one = self.plan.is_new(facade)
        if needs_one and self.level_keys and "level" not in self.level_keys:
            self.reader.require([row], self.level_keys[0])
        elif needs_one or any(map(row.has, ("level", "screened", *ROAD_KEYS, *RAIL_KEYS))):
            if source := self.sources.of_row(facade, row):
                yield source, "level"
        elif self.level_keys:
            self._note_kept()

    def _note_kept(self) -> None:
        self.findings.note(Text("Where a level is blank, the facade keeps the level that it has."))

    def _set_one(self, facade: Facade, source: NoiseSource, key: str, rows: list[Row]) -> None:
        plan, entry = self.plan, Entry()
        for row in rows:
            road = ("screened", "light_maximum", "heavy_maximum") if source.kind == "road" else ()
            entry.take(self.reader, row, (key, *_ABOUT_THE_LEVEL, *road))
        exposure = next((one for one in facade.exposures if one.source_id == source.pk), None)
        if exposure is None:
            exposure = plan.add(facade, Exposure(source=source))
            self.reader.require(rows, key)
        plan.put(exposure, "screened", entry.get("screened"))
        if (level := entry.get(key)) is not None:
            plan.put(exposure, "level", level)
            plan.put(exposure, "is_lden", self._is_lden(entry, key))
            self._move(exposure, self._is_free_field(entry, key))
            if exposure.is_lden:
                self.sources.need_shares(source)
        elif key in self.reader.columns and not entry.has(key) and not plan.is_new(exposure):
            self._note_kept()
        self._set_maxima(exposure, entry)

    def _said(
        self, entry: Entry, key: str, yes: set[str], no: set[str], *cells: object
    ) -> bool | None:
        """What the header and the row's own cells say, if they say one thing."""
        ideas, unknown = words_of(self.reader.columns[key].header)
        said = {meant for meant, marks in ((True, yes), (False, no)) if ideas & marks}
        # A word that is not understood may undo the others, but L_den stays L_den.
        if len(said) > 1 or (unknown and not ideas & yes & {"lden"}):
            said = set()
        said |= {bool(cell) for cell in cells if cell is not None}
        if len(said) > 1:
            message = Text("The header and the row disagree on what kind of level this is.")
            self.reader.refuse(entry.row_of(key), key, message)
        return min(said, default=None)

    def _is_lden(self, entry: Entry, key: str) -> bool | None:
        cell = entry.get("quantity")
        said = self._said(entry, key, {"lden"}, {"24h"}, cell and cell == "lden")
        if said is not None or entry.has("quantity"):
            return said
        question = Text(
            "Which level is in column {column}? L_den is about 3 dB higher than L_p,A,24h.",
            column=self.reader.title(key),
        )
        answer = self.findings.ask_about("quantity", key, question, _QUANTITIES)
        return answer and answer == "lden"

    def _is_free_field(self, entry: Entry, key: str) -> bool | None:
        cell = entry.get("position")
        cells = (cell and cell == "free-field", entry.get("free_field"))
        said = self._said(entry, key, {"free"}, {"2m"}, *cells)
        if said is not None or entry.has("position") or entry.has("free_field"):
            return said
        question = Text(
            "Where does the level in column {column} apply? Noise maps give free-field levels, "
            "also for points on a facade. At 2 m from the facade, its reflection adds 3 dB.",
            column=self.reader.title(key),
        )
        answer = self.findings.ask_about("position", key, question, _POSITIONS)
        return answer and answer == "free-field"

    def _move(self, exposure: Exposure, free_field: bool | None) -> None:
        """Maxima are stored as applying where the level does, so they move with it."""
        was = exposure.free_field
        self.plan.put(exposure, "free_field", free_field)
        if was is not None and was != exposure.free_field:
            for name, level in exposure.maxima.items():
                if level is not None:
                    self._set_maximum(exposure, name, level, was)

    def _set_maxima(self, exposure: Exposure, entry: Entry) -> None:
        given = [
            (key.removesuffix("_maximum"), key, entry) for key in _MAXIMA if key in entry.given
        ]
        by_train: dict[str, Entry] = defaultdict(Entry)
        for row in entry.rows if exposure.source.kind == "rail" else ():
            if train := self.sources.train(exposure.source, row):
                by_train[train.pk].take(self.reader, row, ("train_maximum", *_ABOUT_THE_LEVEL))
        given += [
            (pk, "train_maximum", one) for pk, one in by_train.items() if one.get("train_maximum")
        ]
        for name, key, held in given:
            if exposure.free_field is None and exposure.level is None:
                self.plan.put(exposure, "free_field", self._is_free_field(held, key))
            free_field = self._said(held, key, {"free"}, {"2m"})
            if free_field is None:
                note = Text("Maximum levels are taken to apply where the outdoor level does.")
                self.findings.note(note)
            self._set_maximum(exposure, name, held.get(key), free_field)
            if exposure.source.kind == "road":
                self._note_statistic(exposure.facade.room)
            self.sources.need_traffic(exposure.source)

    def _note_statistic(self, room: Room) -> None:
        """A road's maxima must be L_5AF. A map's L_AFmax is often a mean, which is lower."""
        columns = (self.reader.columns.get(key) for key in ("light_maximum", "heavy_maximum"))
        headers = ", ".join(one.header for one in columns if one and not _FIVE.search(one.header))
        question = Text(
            "A road's maximum levels must be L_5AF, which 5 % of the vehicles exceed. Is that what "
            "“{headers}” holds?",
            headers=headers,
        )
        if headers and self.findings.ask_or_assume("maxima", question, _STATISTICS):
            headers = ""
        field = room.keys_of("assumed").fields["l5af"]
        self.plan.bind(room, "assumed", field, headers[:2000], "l5af")

    def _set_maximum(self, exposure: Exposure, name: str, level: float, free: bool | None) -> None:
        if free is not None and exposure.free_field is not None:
            level = denoise(level + FACADE_REFLECTION * (free - exposure.free_field))
        field = FIELDS.get(f"{name}_maximum", _MAXIMUM)
        self.plan.bind(exposure, "maxima", field, level, name)
