"""Files of rooms, types, levels and sources, laid over a project together."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import replace

from django.utils import translation

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.columns import Names
from worksheets.exchange.spreadsheets.entries import Entry
from worksheets.exchange.spreadsheets.files.tables import File, Unreadable
from worksheets.exchange.spreadsheets.findings import Findings, listed
from worksheets.exchange.spreadsheets.layout import Layout
from worksheets.exchange.spreadsheets.noise.exposures import assume
from worksheets.exchange.spreadsheets.noise.hearing import has_levels
from worksheets.exchange.spreadsheets.noise.level_list import LevelList, put_view
from worksheets.exchange.spreadsheets.noise.source_list import SourceList
from worksheets.exchange.spreadsheets.noise.traffic import complete_traffic
from worksheets.exchange.spreadsheets.plans import Plan
from worksheets.exchange.spreadsheets.room_list.rooms import RoomList
from worksheets.exchange.spreadsheets.rows import Reader
from worksheets.exchange.spreadsheets.sorting import sort_files
from worksheets.exchange.spreadsheets.type_list import TypeList
from worksheets.models import NoiseSource, Project, Room
from worksheets.models.inheriting import assembly, inheritance
from worksheets.presentation.wording import option

Listing = SourceList | TypeList | RoomList | LevelList
_READERS: dict[str, type[Listing]] = {
    "sources": SourceList,
    "types": TypeList,
    "rooms": RoomList,
    "levels": LevelList,
}


class ProjectTables:
    """Files that are read and checked as far as they can be by the project's names. Plan once."""

    def __init__(
        self,
        files: Sequence[File],
        answers: Mapping[str, str],
        project: Project,
        on_page: bool = False,
    ) -> None:
        self.findings = findings = Findings(answers, on_page)
        names = Names(
            [source.name for source in project.sources],
            [train.name for source in project.sources for train in source.trains],
            {known.name: known.kind for known in project.element_types},
        )
        layouts = sort_files(files, findings)
        if not layouts:
            findings.refuse(Text("Every table is left out."))
        self.layouts = [layout for layout in layouts if not self._is_spare(layout, layouts, names)]
        listings = [_read(layout, findings, names) for layout in self.layouts]
        self.listings = [listing for listing in listings if listing]
        # With one table unread, the others would be blamed for what it holds.
        self.can_start = all(listings)
        findings.table = ""

    def _is_spare(self, layout: Layout, layouts: list[Layout], names: Names) -> bool:
        """A program's workbook is not refused for a side sheet that its rooms can do without."""
        if self.findings.on_page or not layout.is_optional or layout.form.name == "rooms":
            return False
        rooms = [one for one in layouts if one.form.name == "rooms" and one.file == layout.file]
        keys = {key for one in rooms for key in one.header.keys}
        if "window_rating" not in keys or not any(key.endswith("level") for key in keys):
            return False
        trial, project = Findings(self.findings.answers), Project()
        if listing := _read(replace(layout, columns=[]), trial, deepcopy(names)):
            _Laying(Plan([layout], trial), project, [listing]).run(whole=False)
        if not trial.is_clean:
            note = Text("Sheet {name} is not understood, and is left out.", name=layout.table.name)
            self.findings.note(note)
        return not trial.is_clean

    def plan(self, project: Project, whole: bool = False) -> Plan:
        """Changes `project` in memory. With `whole`, the files must give each verdict."""
        plan = Plan(self.layouts, self.findings)
        if self.can_start:
            _Laying(plan, project, self.listings).run(whole)
        labels = ["", *(layout.label for layout in self.layouts)]
        self.findings.problems.sort(
            key=lambda one: (labels.index(one.table) if one.table in labels else 0, one.row)
        )
        return plan


def _read(layout: Layout, findings: Findings, names: Names) -> Listing | None:
    try:
        layout.read_columns(findings, names)
    except Unreadable as error:
        if not layout.label:
            raise
        findings.refuse(error.message)
        return None
    if layout.form.name == "rooms":
        RoomList.settle_description(layout, findings)
    reader = Reader(layout, findings)
    return _READERS[layout.form.name](reader, names) if reader.can_start() else None


class _Laying:
    def __init__(self, plan: Plan, project: Project, listings: list[Listing]) -> None:
        self.plan, self.project, self.listings = plan, project, listings
        self.room_lists = [one for one in listings if isinstance(one, RoomList)]
        self.sources: dict[NoiseSource, Entry] = {}

    def run(self, whole: bool) -> None:
        plan, project = self.plan, self.project
        inheritance.resolve(project, keep=True)
        before = list(project.rooms)
        plan.remember(before)
        for listing in self.listings:
            with self._reading(listing):
                self._lay(listing, whole)
            if not isinstance(listing, RoomList):  # That needs it to check its own work.
                inheritance.resolve(project)
        if whole and not project.rooms and plan.findings.is_clean:
            plan.findings.refuse(Text("No file is a list of rooms."))
        self._set_views()
        named = set(plan.subjects)
        if self.room_lists and (absent := [room.label for room in before if room not in named]):
            note = Text(
                "Rooms that are not in the file stay as they are: {rooms}.", rooms=listed(absent)
            )
            plan.findings.note(note)
        if len(self.room_lists) < len(self.listings):
            plan.subjects = list(project.rooms)
        plan.subjects = list(dict.fromkeys(plan.subjects))
        for listing in self.listings:
            self._doubt_columns(listing)
        complete_traffic(plan, plan.subjects)
        self._state_assumptions()

    @contextmanager
    def _reading(self, listing: Listing) -> Iterator[None]:
        self.plan.findings.table = listing.reader.layout.label
        yield
        self.plan.findings.table = ""

    def _lay(self, listing: Listing, whole: bool) -> None:
        plan, project = self.plan, self.project
        if isinstance(listing, SourceList):
            self.sources |= listing.lay_over(plan, project)
        elif isinstance(listing, TypeList):
            used_as = {name: kind for one in self.room_lists for name, kind in one.types_used()}
            listing.lay_over(plan, project, used_as)
        elif isinstance(listing, LevelList):
            listing.lay_over(plan, project, self.sources)
        else:
            others = [one for one in self.listings if one is not listing]
            is_helped = any(
                isinstance(one, LevelList) or (has_levels(one.reader) and not _has_sizes(one))
                for one in others
            ) or any(storey.levels for one in project.buildings for storey in one.storeys)
            listing.lay_over(plan, project, self.sources, is_helped, whole)

    def _set_views(self) -> None:
        """A source's own distance and angle hold for each side that has none."""
        for source, entry in self.sources.items():
            if not entry.has("distance") and not entry.has("view_angle"):
                continue
            for room in self.project.rooms:
                for facade in room.facades:
                    storey = room.storey or assembly.storey_named(
                        self.project, "", "", self.plan.add
                    )
                    assembly.side_named(storey.building, facade.name, self.plan.add)
            for side in (side for one in self.project.buildings for side in one.sides):
                held = {"distance": side.distances, "view_angle": side.view_angles}
                lacking = {
                    key: row
                    for key, row in entry.given.items()
                    if key in held and held[key].get(source.pk) is None
                }
                put_view(self.plan, side, source, Entry(given=lacking))
            inheritance.resolve(self.project)

    def _doubt_columns(self, listing: Listing) -> None:
        """The doubt about a column goes when a file with that header is read with an answer."""
        columns = listing.reader.layout.columns
        own = {column.header or column.letter: column.is_assumed for column in columns}
        rooms: list[Room] = listing.rooms if isinstance(listing, RoomList) else self.project.rooms
        for room in rooms:
            held = [one for one in (room.assumed.get("columns") or "").split("; ") if one]
            kept = [header for header in held if header not in own]
            if (now := [*kept, *(header for header in own if own[header])]) != held:
                assume(self.plan, room, {"columns": "; ".join(now)})

    def _state_assumptions(self) -> None:
        stated = self.project.assumptions
        with translation.override(self.project.language):
            lines = [option(one) for one in self.plan.findings.assumptions.values()]
        if new := [line for line in lines if line not in stated]:
            self.plan.put(self.project, "assumptions", "\n".join([stated, *new]).strip())


def _has_sizes(listing: Listing) -> bool:
    return bool(listing.reader.columns.keys() & {"volume", "floor_area"})
