"""A table of outdoor levels by side and storey, laid over the project's own."""

from collections import defaultdict
from collections.abc import Iterator

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.columns import Form, Guess, Names
from worksheets.exchange.spreadsheets.entries import Entry
from worksheets.exchange.spreadsheets.findings import listed
from worksheets.exchange.spreadsheets.noise.exposures import (
    Exposures,
    Listed,
    assume,
    own_levels,
    put_level,
)
from worksheets.exchange.spreadsheets.noise.hearing import EQUIVALENT, MAXIMUM, VIEW
from worksheets.exchange.spreadsheets.noise.meanings import Levels, Meanings, moved
from worksheets.exchange.spreadsheets.noise.sides import Sides
from worksheets.exchange.spreadsheets.places import PLACE
from worksheets.exchange.spreadsheets.plans import Plan
from worksheets.exchange.spreadsheets.room_list import headers, neighbours, unfolding
from worksheets.exchange.spreadsheets.room_list import room_columns as columns
from worksheets.exchange.spreadsheets.rows import Reader, Row
from worksheets.exchange.spreadsheets.words import words_of
from worksheets.fields import Choice, Field
from worksheets.models import Exposure, Facade, NoiseSource, Project, Side, SideLevel
from worksheets.models.inheriting import assembly
from worksheets.models.inheriting.inheritance import is_inherited

_FIELDS: dict[str, Field] = {
    **columns.PLACE_FIELDS,
    **{key: columns.FIELDS[key] for key in ("dwelling", "screened")},
    **columns.LEVEL_FIELDS,
    **columns.MEANING_FIELDS,
    **columns.TRAFFIC_FIELDS,
}
_OWN = Choice("", {"table": Text("Take the table's"), "keep": Text("Keep their own")})
_VIEWS = dict(zip(VIEW, ("distances", "view_angles"), strict=True))


def _guess(header: str, numeric: bool) -> Guess:
    ideas, unknown = words_of(header)
    if not unknown and ideas - {"m"} in ({"height"}, {"height", "aside"}):
        # How high a point is says no more than its storey does.
        return Guess()
    return headers.guess_among(_FIELDS, header, numeric)


def _guess_by_values(texts: list[str]) -> str | None:
    key = headers.guess_by_values(texts)
    return key if key in _FIELDS else None


FORM = Form(
    "levels",
    _FIELDS,
    _guess,
    "facade",
    Text("No header is found. The table needs a row of column names, such as facade and L_den."),
    _guess_by_values,
    neighbours.refine_levels,
    headers.qualify,
)


def put_view(plan: Plan, side: Side, source: NoiseSource, entry: Entry) -> None:
    for key, attribute in _VIEWS.items():
        if key in entry.given:
            plan.bind(side, attribute, _FIELDS[key], entry.get(key), source.pk)


class LevelList:
    def __init__(self, reader: Reader, names: Names) -> None:
        self.reader, self.findings = reader, reader.findings
        rows = list(reader.rows())
        unfolding.fill_groups(reader, rows, (*PLACE, "facade"))
        self.rows = unfolding.by_floor(reader, rows)
        for row in self.rows:
            reader.require([row], "facade")

    def lay_over(self, plan: Plan, project: Project, sources: Listed) -> None:
        _Merge(plan, self.reader, project, sources).run(self.rows)


class _Merge:
    def __init__(self, plan: Plan, reader: Reader, project: Project, sources: Listed) -> None:
        self.plan, self.reader, self.findings = plan, reader, plan.findings
        self.project, self.listed = project, sources
        self.exposures = Exposures(plan, reader, project, sources, is_helped=True)
        # A doubt belongs to a room, so with no rooms everything must be answered.
        self.meanings = Meanings(reader, may_doubt=bool(project.rooms))
        self.read: dict[NoiseSource, dict[SideLevel, tuple[Levels, Entry]]] = defaultdict(dict)
        self.views: dict[tuple[Side, NoiseSource], list[Entry]] = defaultdict(list)

    def run(self, rows: list[Row]) -> None:
        self.sides = sides = Sides(self.plan, self.project, rows)
        for facade, own in sides.of_dwellings.items():
            self.exposures.apply(facade, own)
        for (storey, side), own in sides.of_storeys.items():
            heard = (row.source for row in storey.levels if row.side_id == side.pk)
            for source, entry in self.exposures.hearing.sort(
                own, list(filter(None, heard))
            ).items():
                self.views[side, source].append(entry)
                levels = self.meanings.read(entry, self.listed.get(source), source.free_field)
                if levels.values:
                    row = assembly.level_row(storey, side.name, source, self.plan.add)
                    self.read[source][row] = levels, entry
        self.exposures.sources.finish()
        for source, read in self.read.items():
            self._set_source(source, read)
        self._set_views()
        self._note_left()

    def _set_source(self, source: NoiseSource, read: dict[SideLevel, tuple[Levels, Entry]]) -> None:
        plan, given_up = self.plan, set()
        for row, (levels, entry) in read.items():
            for facade in self.sides.facades_at(row):
                assume(plan, facade.room, levels.assumed)
                for exposure in facade.exposures:
                    if exposure.source_id == source.pk and self._give_up(exposure, levels):
                        given_up.add(exposure)
                self._screen(facade, source, entry)
        self._say_what_they_are(source, read, given_up)
        for row, (levels, entry) in read.items():
            if levels.is_lden not in (None, source.is_lden):
                message = Text(
                    "{source} has L_den in some places and L_p,A,24h in others. Give all its "
                    "levels as one of the two, in one file.",
                    source=source.title,
                )
                self.reader.refuse(entry.row_of("level"), "level", message)
            if levels.free_field not in (None, source.free_field):
                note = Text(
                    "{source}: the levels are moved by 3 dB, to where its other levels apply.",
                    source=source.title,
                )
                self.findings.note(note)
            for path, level in levels.at(source.free_field).items():
                put_level(plan, row, path, level)

    def _say_what_they_are(
        self,
        source: NoiseSource,
        read: dict[SideLevel, tuple[Levels, Entry]],
        given_up: set[Exposure],
    ) -> None:
        """The source's word holds for all its levels, so it changes only if none is left."""
        rows = [row for row in _table(self.project) if row.source_id == source.pk]
        is_replaced = all(
            row.level is None or (row in read and "level" in read[row][0].values) for row in rows
        )
        own = [
            exposure
            for room in self.project.rooms
            for facade in room.facades
            for exposure in facade.exposures
            if exposure.source_id == source.pk and exposure not in given_up
            if "level" in own_levels(exposure)
        ]
        was_free = source.free_field
        for name in ("is_lden", "free_field"):
            said = (getattr(levels, name) for levels, _ in read.values())
            first = next((value for value in said if value is not None), None)
            if getattr(source, name) is None or (
                is_replaced and not any(is_inherited(exposure, name) for exposure in own)
            ):
                self.plan.put(source, name, first)
        for row in rows if was_free not in (None, source.free_field) else ():
            held = {key: getattr(row, key) for key in EQUIVALENT}
            held |= {MAXIMUM + key: level for key, level in row.maxima.items()}
            for path, level in held.items():
                if level is not None and path not in (read[row][0].values if row in read else ()):
                    put_level(self.plan, row, path, moved(level, was_free, source.free_field))

    def _give_up(self, exposure: Exposure, levels: Levels) -> bool:
        """A facade's own level overrules the table, so a newer map would not reach it."""
        own = own_levels(exposure)
        if not own.keys() & levels.values:
            return False
        if self.plan.is_new(exposure) or "level" in exposure.overruled:
            self.findings.note(
                Text("Some facades have their own levels, which overrule the table.")
            )
            return False
        question = Text("Some facades have levels of their own. What is to be done with those?")
        if self.findings.ask("own_levels", question, _OWN, "table") != "table":
            return False
        free_field = levels.free_field if "level" in levels.values else exposure.free_field
        for path, level in own.items():
            kept = moved(level, exposure.free_field, free_field)
            put_level(self.plan, exposure, path, None if path in levels.values else kept)
        for name in ("is_lden", "free_field") if "level" in levels.values else ():
            if not is_inherited(exposure, name):
                self.plan.put(exposure, name, None, clear=True)
        return "level" in levels.values

    def _screen(self, facade: Facade, source: NoiseSource, entry: Entry) -> None:
        if entry.get("screened") is not None and source.kind == "road":
            found = (one for one in facade.exposures if one.source_id == source.pk)
            exposure = next(found, None) or self.plan.add(facade, Exposure(source=source))
            self.plan.put(exposure, "screened", entry.get("screened"))

    def _set_views(self) -> None:
        """A side has one distance and one angle. The least of each gives the highest maxima."""
        for (side, source), entries in self.views.items():
            least = Entry()
            for key in VIEW:
                given = [entry for entry in entries if key in entry.given]
                if len({entry.get(key) for entry in given}) > 1:
                    note = Text(
                        "Column {column} differs within a side, and the least is used.",
                        column=given[0].row_of(key).columns[key].title,
                    )
                    self.findings.note(note)
                if given:
                    least.given[key] = min(given, key=lambda entry: entry.get(key)).row_of(key)
            put_view(self.plan, side, source, least)

    def _note_left(self) -> None:
        left = [
            f"{row.side.name} {row.storey.name}".strip()
            for row in _table(self.project)
            if row.side and row.source in self.read and row not in self.read[row.source]
            if row.is_filled and not self.plan.is_new(row)
        ]
        if left:
            note = Text(
                "Sides and storeys that are not in the file keep their levels: {names}.",
                names=listed(list(dict.fromkeys(left))),
            )
            self.findings.note(note)


def _table(project: Project) -> Iterator[SideLevel]:
    for building in project.buildings:
        for storey in building.storeys:
            yield from storey.levels
