"""The noise sources that rows name, and their traffic."""

from collections import defaultdict

from acoustics.core.decibels import denoise
from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.plans import Plan
from worksheets.exchange.spreadsheets.room_list.room_columns import FIELDS, SOURCE
from worksheets.exchange.spreadsheets.room_list.room_entries import Entry, same_name
from worksheets.exchange.spreadsheets.rows import Reader, Row
from worksheets.exchange.spreadsheets.words import folded
from worksheets.fields import Choice
from worksheets.fields.base import quoted
from worksheets.models import Facade, NoiseSource, Project, Train

MOST_SOURCES = 50
MOST_TRAINS = 50
_SHARES = ("evening_percent", "night_percent")
_ROAD_TRAFFIC = ("aadt", "speed", "heavy_percent", "night_heavy_percent")
ROAD_KEYS = ("light_maximum", "heavy_maximum", *_ROAD_TRAFFIC, *_SHARES)
RAIL_KEYS = ("train_maximum", "trains")
_KINDS = Choice(SOURCE.label, SOURCE.options)


class Sources:
    def __init__(self, plan: Plan, reader: Reader, project: Project) -> None:
        self.plan, self.reader, self.findings = plan, reader, plan.findings
        self.project = project
        self.traffic: dict[NoiseSource, Entry] = defaultdict(Entry)
        self.passes: dict[Train, Entry] = defaultdict(Entry)
        self.with_lden: dict[NoiseSource, None] = {}
        self.with_maxima: dict[NoiseSource, None] = {}

    def of_row(self, facade: Facade, row: Row) -> NoiseSource | None:
        if typed := row.values.get("source"):
            return self._named(typed, facade, row)
        if row.has("source"):
            return None
        if "source" in self.reader.columns:
            self.reader.require([row], "source")
            return None
        heard = [exposure.source for exposure in facade.exposures] or self.project.sources
        if len(heard) == 1 and not self.findings.answers.get("source"):
            source: NoiseSource | None = heard[0]
        else:
            question = Text("The file names no noise source. Which kind is it about?")
            kind = self.findings.ask("source", question, _KINDS, None if heard else "road")
            source = self.of_kind(kind, facade, row) if kind else None
        if source:
            note = Text("The file names no source, and is read as: {source}.", source=source.title)
            self.findings.note(note)
        return source

    def of_kind(self, kind: str, facade: Facade, row: Row) -> NoiseSource | None:
        """The source that "road" means: the facade's, the project's, or a new one."""
        alike = [one for one in self.project.sources if one.kind == kind]
        known = [one for one in alike if not (self.plan.is_new(one) and one.name)]
        heard = [one.source for one in facade.exposures if one.source in known]
        found = heard or [one for one in known if not one.name] or known
        if len(found) > 1:
            message = Text(
                "There are several sources of this kind. Name one in a source column: {names}.",
                names=", ".join(one.name or "–" for one in found),
            )
            self.reader.refuse(row, "source", message)
            return None
        return found[0] if found else self._new("", kind, row)

    def _named(self, typed: str, facade: Facade, row: Row) -> NoiseSource | None:
        for source in self.project.sources:
            if same_name(source.name) == same_name(typed):
                return source
        if kind := SOURCE.find(typed):
            return self.of_kind(kind, facade, row)
        first, *rest = typed.split()
        # "Road B" says what it is, but "road and rail" does not.
        kind = None if any(map(SOURCE.find, rest)) else SOURCE.find(first)
        question = Text(
            "What kind of source is “{typed}”, on row {row}?",
            typed=quoted(typed),
            row=str(row.number),
        )
        kind = kind or self.findings.ask(f"source:{folded(typed)}", question, _KINDS)
        return self._new(typed, kind, row) if kind else None

    def _new(self, name: str, kind: str, row: Row) -> NoiseSource | None:
        if len(self.project.sources) >= MOST_SOURCES:
            message = Text("A file can bring a project up to {most} sources.", most=MOST_SOURCES)
            self.reader.refuse(row, "source", message)
            return None
        return self.plan.add(self.project, NoiseSource(name=name, kind=kind))

    def take(self, row: Row, sources: list[NoiseSource]) -> None:
        """Traffic stands on the rows of its source. Shares beside two sources are the road's."""
        kinds = {source.kind for source in sources}
        for source in sources:
            shares = _SHARES if source.kind == "road" or len(sources) == 1 else ()
            own = _ROAD_TRAFFIC if source.kind == "road" else ()
            self.traffic[source].take(self.reader, row, (*shares, *own))
        for key, kind in (
            ("light_maximum", "road"),
            ("heavy_maximum", "road"),
            ("train_maximum", "rail"),
        ):
            if sources and key in row.values and kind not in kinds:
                message = Text(
                    "This does not belong to the row's source. Give it a row of its own."
                )
                self.reader.refuse(row, key, message)

    def train(self, source: NoiseSource, row: Row) -> Train | None:
        if not any(key in row.values for key in RAIL_KEYS):
            return None
        name = row.values.get("train", "")
        found = [one for one in source.trains if same_name(one.name) == same_name(name)]
        found = found or ([] if name else source.trains)
        if len(found) > 1:
            message = Text("The railway has several train types. Name one in a train column.")
            self.reader.refuse(row, "train_maximum", message)
            return None
        if not found and len(source.trains) >= MOST_TRAINS:
            message = Text("A railway can have {most} train types.", most=MOST_TRAINS)
            self.reader.refuse(row, "train", message)
            return None
        train = found[0] if found else self.plan.add(source, Train(name=name))
        self.passes[train].take(self.reader, row, ("trains",))
        return train

    def need_shares(self, source: NoiseSource) -> None:
        self.with_lden[source] = None

    def need_traffic(self, source: NoiseSource) -> None:
        self.with_maxima[source] = None

    def finish(self) -> None:
        for source, entry in self.traffic.items():
            for key in entry.given:
                self.plan.put(source, key, entry.get(key))
        for train, entry in self.passes.items():
            self.plan.put(train, "count", entry.get("trains"))
        for source in self.with_lden:
            self._ask_for_shares(source)
        for source in self.with_maxima:
            road = [source.aadt, source.speed, source.heavy_percent, source.night_percent]
            if None in (road if source.kind == "road" else [one.count for one in source.trains]):
                note = Text(
                    "{source}: night events cannot be counted until all of the traffic is given.",
                    source=source.title,
                )
                self.findings.note(note)

    def _ask_for_shares(self, source: NoiseSource) -> None:
        for key in _SHARES:
            if getattr(source, key) is None and not self.traffic[source].has(key):
                question = Text(
                    "{source}: L_den is converted by the traffic's shares. {label}?",
                    source=source.title,
                    label=FIELDS[key].label,
                )
                subject = folded(source.name or source.kind)
                share = self.findings.ask_about(key, subject, question, FIELDS[key])
                self.plan.put(source, key, share)
        total = denoise((source.evening_percent or 0) + (source.night_percent or 0))
        if total > 100:
            self.findings.refuse(
                Text(
                    "Evening and night add up to {total} % of the traffic. Lower one of them.",
                    total=total,
                )
            )
