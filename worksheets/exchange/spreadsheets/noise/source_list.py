"""A table of noise sources: one row for each, and one more for each further train type."""

from collections import defaultdict

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.columns import Column, Form, Guess, Names
from worksheets.exchange.spreadsheets.entries import Entry
from worksheets.exchange.spreadsheets.noise.hearing import VIEW
from worksheets.exchange.spreadsheets.noise.sources import ROAD_TRAFFIC, Sources
from worksheets.exchange.spreadsheets.plans import Plan
from worksheets.exchange.spreadsheets.room_list import headers, neighbours
from worksheets.exchange.spreadsheets.room_list.room_columns import (
    LEVEL_FIELDS,
    MEANING_FIELDS,
    SOURCE,
    TRAFFIC_FIELDS,
)
from worksheets.exchange.spreadsheets.rows import Reader, Row
from worksheets.exchange.spreadsheets.words import words_of
from worksheets.fields import Field
from worksheets.models import NoiseSource, Project

_FIELDS: dict[str, Field] = {
    **TRAFFIC_FIELDS,
    "source_kind": SOURCE,
    **MEANING_FIELDS,
    **{key: LEVEL_FIELDS[key] for key in VIEW},
}
_NAMING = {"source", "name", "type", "noise", "traffic", "road", "rail"}


def _guess(header: str, numeric: bool) -> Guess:
    ideas, unknown = words_of(header)
    if ideas and ideas <= _NAMING and not unknown:
        return Guess("source_kind" if "type" in ideas else "source")
    if "count" in ideas and ideas <= {"count", "night", "night-hours", "each"} and not unknown:
        return Guess("trains")
    return headers.guess_among(_FIELDS, header, numeric)


def _refine(
    columns: list[Column], guesses: dict[int, Guess], chosen: set[str], names: Names
) -> None:
    neighbours.refine_levels(columns, guesses, chosen, names)
    named = [one for one in columns if guesses.get(one.index) == Guess("source")]
    kinds = [one for one in columns if guesses.get(one.index) == Guess("source_kind")]
    if not named and kinds and "source" not in chosen:
        guesses[kinds[0].index] = Guess("source")
    for column in named if not kinds and len(named) > 1 else ():
        if all(map(SOURCE.find, column.samples)):
            guesses[column.index] = Guess("source_kind")
            break
    for index, guess in guesses.items():
        guesses[index] = guess if guess.key in ("", *_FIELDS) else Guess(sure=False)


FORM = Form(
    "sources",
    _FIELDS,
    _guess,
    "source",
    Text("No header is found. The table needs a row of column names, such as source and AADT."),
    refine=_refine,
    qualify=headers.qualify,
)


class SourceList:
    def __init__(self, reader: Reader, names: Names) -> None:
        self.reader = reader
        self.rows = list(reader.rows())
        for above, row in zip([None, *self.rows], self.rows, strict=False):
            if above and "source" in above.values and row.has("train") and not row.has("source"):
                row.values["source"] = above.values["source"]
            reader.require([row], "source")
        self.rows = [row for row in self.rows if "source" in row.values]
        named = (row.values["source"] for row in self.rows)
        names.sources += [name for name in named if not SOURCE.find(name)]
        names.trains += [row.values["train"] for row in self.rows if "train" in row.values]

    def lay_over(self, plan: Plan, project: Project) -> dict[NoiseSource, Entry]:
        """Returns what it says of each source's levels, its distance and its angle of view."""
        reader, sources = self.reader, Sources(plan, self.reader, project)
        by_name: dict[str, Entry] = defaultdict(Entry)
        for row in self.rows:
            keys = ("source", "source_kind", *MEANING_FIELDS, *VIEW)
            by_name[row.values["source"].casefold()].take(reader, row, keys)
        kinds = {name: self._kind(sources, entry) for name, entry in by_name.items()}
        listed = {}
        for name, entry in by_name.items():
            kind = kinds[name]
            is_alone = list(kinds.values()).count(kind) == 1
            if kind and (source := self._source(plan, sources, entry, kind, is_alone)):
                listed[source] = entry
                for row in entry.rows:
                    self._take(sources, source, row)
        sources.finish()
        return listed

    def _kind(self, sources: Sources, entry: Entry) -> str | None:
        name, known = entry.get("source"), sources.find(entry.get("source"))
        kind = entry.get("source_kind") or (known and known.kind) or SOURCE.find(name)
        if kind or entry.has("source_kind"):
            return kind or None
        if any(slot.startswith("train") for row in entry.rows for slot in row.values):
            return "rail"
        return "road" if entry.has("aadt") else sources.kind_of(name, entry.rows[0])

    def _source(
        self, plan: Plan, sources: Sources, entry: Entry, kind: str, is_alone: bool
    ) -> NoiseSource | None:
        name, row = entry.get("source"), entry.rows[0]
        if source := sources.find(name):
            if source.kind != kind:
                message = Text(
                    "{name} is of another kind: {kind}.",
                    name=name,
                    kind=SOURCE.options[source.kind],
                )
                self.reader.refuse(row, "source_kind", message)
            return source
        if SOURCE.find(name) == kind:
            return sources.of_kind(kind, (), row)
        nameless = [one for one in sources.project.sources if one.kind == kind and not one.name]
        if len(nameless) == 1 and is_alone:
            # An earlier file called it no more than "road".
            plan.put(nameless[0], "name", name)
            return nameless[0]
        return sources.new(name, kind, row)

    def _take(self, sources: Sources, source: NoiseSource, row: Row) -> None:
        sources.take(row, [source])
        for slot in row.values:
            is_count = slot.startswith("trains")
            if is_count and source.kind == "rail":
                sources.count(source, row, slot)
            elif is_count or (slot in ROAD_TRAFFIC and source.kind != "road"):
                note = Text(
                    "Column {column} has no bearing on {source}.",
                    column=self.reader.title(slot),
                    source=source.title,
                )
                self.reader.findings.note(note)
        if source.kind == "rail" and "train" in row.values:
            sources.trains(source, row, "train")
