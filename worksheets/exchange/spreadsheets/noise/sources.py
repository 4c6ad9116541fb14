"""The noise sources that rows name, and their traffic."""

from collections import defaultdict
from collections.abc import Sequence

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.entries import Entry
from worksheets.exchange.spreadsheets.places import same_name
from worksheets.exchange.spreadsheets.plans import Plan
from worksheets.exchange.spreadsheets.room_list.room_columns import SOURCE
from worksheets.exchange.spreadsheets.rows import Reader, Row
from worksheets.fields import Choice
from worksheets.fields.base import quoted
from worksheets.fields.folding import folded
from worksheets.models import NoiseSource, Project, Train

MOST_SOURCES = 50
MOST_TRAINS = 50
SHARES = ("evening_percent", "night_percent")
ROAD_TRAFFIC = ("aadt", "speed", "heavy_percent", "night_heavy_percent")
KINDS = Choice(SOURCE.label, SOURCE.options)
Heard = Sequence[NoiseSource]


class Sources:
    """For one table. `heard` are the sources that a facade or a side is known to have."""

    def __init__(self, plan: Plan, reader: Reader, project: Project) -> None:
        self.plan, self.reader, self.findings = plan, reader, plan.findings
        self.project = project
        self.earlier = set(project.sources)
        self.traffic: dict[NoiseSource, Entry] = defaultdict(Entry)
        self.passes: dict[Train, Entry] = defaultdict(Entry)

    def of_row(self, heard: Heard, row: Row) -> NoiseSource | None:
        if typed := row.values.get("source"):
            return self.named(typed, heard, row)
        if row.has("source"):
            return None
        if "source" in self.reader.columns:
            self.reader.require([row], "source")
            return None
        heard = heard or self.project.sources
        if len(heard) == 1 and not self.findings.answers.get("source"):
            source: NoiseSource | None = heard[0]
        else:
            question = Text("The file names no noise source. Which kind is it about?")
            kind = self.findings.ask("source", question, KINDS, None if heard else "road")
            source = self.of_kind(kind, heard, row) if kind else None
        if source:
            note = Text("The file names no source, and is read as: {source}.", source=source.title)
            self.findings.note(note)
        return source

    def of_kind(self, kind: str, heard: Heard, row: Row) -> NoiseSource | None:
        """The source that "road" means: the facade's, the project's, or a new one."""
        alike = [one for one in self.project.sources if one.kind == kind]
        known = [one for one in alike if one in self.earlier or not one.name]
        found = [one for one in known if one in heard]
        found = found or [one for one in known if not one.name] or known
        if len(found) > 1:
            message = Text(
                "There are several sources of this kind. Name one in a source column: {names}.",
                names=", ".join(one.name or "–" for one in found),
            )
            self.reader.refuse(row, "source", message)
            return None
        return found[0] if found else self.new("", kind, row)

    def find(self, name: str) -> NoiseSource | None:
        sources = self.project.sources
        return next((one for one in sources if same_name(one.name) == same_name(name)), None)

    def named(self, typed: str, heard: Heard, row: Row) -> NoiseSource | None:
        if source := self.find(typed):
            return source
        if kind := SOURCE.find(typed):
            return self.of_kind(kind, heard, row)
        kind = self.kind_of(typed, row)
        return self.new(typed, kind, row) if kind else None

    def kind_of(self, typed: str, row: Row) -> str | None:
        first, *rest = typed.split()
        # "Road B" says what it is, but "road and rail" does not.
        kind = None if any(map(SOURCE.find, rest)) else SOURCE.find(first)
        question = Text(
            "What kind of source is “{typed}”, on row {row}?",
            typed=quoted(typed),
            row=str(row.number),
        )
        return kind or self.findings.ask(f"source:{folded(typed)}", question, KINDS)

    def new(self, name: str, kind: str, row: Row) -> NoiseSource | None:
        if len(self.project.sources) >= MOST_SOURCES:
            message = Text("A file can bring a project up to {most} sources.", most=MOST_SOURCES)
            self.reader.refuse(row, "source", message)
            return None
        return self.plan.add(self.project, NoiseSource(name=name, kind=kind))

    def take(self, row: Row, sources: Heard) -> None:
        """Traffic stands on the rows of its source. Shares beside two sources are the road's."""
        for source in sources:
            shares = SHARES if source.kind == "road" or len(sources) == 1 else ()
            own = ROAD_TRAFFIC if source.kind == "road" else ()
            self.traffic[source].take(self.reader, row, (*shares, *own))

    def trains(self, source: NoiseSource, row: Row, slot: str) -> list[Train]:
        """The train types that a cell is about. A maximum level that names none is for them all."""
        column, trains = self.reader.column(row, slot), source.trains
        name = (column and column.variant) or row.values.get("train", "")
        found = [one for one in trains if folded(one.name) == folded(name)]
        if not found and not name and len(trains) > 1:
            if slot.startswith("trains"):
                message = Text("The railway has several train types. Name one in a train column.")
                self.reader.refuse(row, slot, message)
                return []
            note = Text(
                "Column {column} holds for every train type.", column=self.reader.title(slot)
            )
            self.findings.note(note)
        if not found and name and len(trains) == 1 and self._is_placeholder(trains[0]):
            self.plan.put(trains[0], "name", name)
            return trains
        if found := found[:1] or ([] if name else trains):
            return found
        if len(trains) >= MOST_TRAINS:
            message = Text("A railway can have {most} train types.", most=MOST_TRAINS)
            self.reader.refuse(row, "train", message)
            return []
        return [self.plan.add(source, Train(name=name))]

    def _is_placeholder(self, train: Train) -> bool:
        return not train.name and train.count is None and not self.plan.is_new(train)

    def count(self, source: NoiseSource, row: Row, slot: str) -> None:
        for train in self.trains(source, row, slot):
            self.passes[train].take(self.reader, self.reader.part_of(row, trains=slot), ["trains"])

    def finish(self) -> None:
        for source, entry in self.traffic.items():
            for key in entry.given:
                self.plan.put(source, key, entry.get(key))
        for train, entry in self.passes.items():
            self.plan.put(train, "count", entry.get("trains"))
