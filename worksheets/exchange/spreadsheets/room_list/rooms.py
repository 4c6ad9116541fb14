"""A table of rooms, laid over a project: new rooms are added, and known ones updated."""

import re
from collections import defaultdict
from collections.abc import Mapping
from itertools import product

from django.utils import translation

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.findings import Findings, listed
from worksheets.exchange.spreadsheets.layout import Layout, read_layout
from worksheets.exchange.spreadsheets.plans import Plan
from worksheets.exchange.spreadsheets.room_list.exposures import Exposures
from worksheets.exchange.spreadsheets.room_list.facade_parts import set_elements
from worksheets.exchange.spreadsheets.room_list.room_columns import (
    FIELDS,
    FORM,
    LEVELS,
    USE,
    use_of,
)
from worksheets.exchange.spreadsheets.room_list.room_entries import (
    PLACE,
    FacadeEntry,
    RoomEntry,
    gather,
    same_facade,
    same_name,
)
from worksheets.exchange.spreadsheets.rows import Reader
from worksheets.exchange.spreadsheets.words import folded
from worksheets.fields import Choice
from worksheets.fields.base import quoted
from worksheets.models import Facade, FacadeElement, Project, Room
from worksheets.presentation.wording import option

_UNMATCHED = Choice("", {"skip": Text("Leave them out"), "add": Text("Add them as new rooms")})
_USES = Choice(USE.label, USE.options)


def read_rooms(data: bytes, answers: Mapping[str, str] | None = None) -> Plan:
    """The rooms of a file, in a new project in memory. Raises `Unreadable`, and nothing else."""
    table = RoomTable(data, answers or {})
    return table.plan(Project(), whole=True)


class RoomTable:
    """A file that is read and checked as far as it can be without a project. Plan it once."""

    def __init__(self, data: bytes, answers: Mapping[str, str]) -> None:
        self.findings = Findings(answers)
        self.layout = read_layout(data, FORM, self.findings)
        _settle_description(self.layout, self.findings)
        self.reader = Reader(self.layout, self.findings)
        self.entries = gather(self.reader) if self.reader.can_start() else []

    def plan(self, project: Project, whole: bool = False) -> Plan:
        """Changes `project` in memory. With `whole`, the file must give each verdict."""
        plan = Plan(self.layout, self.findings)
        if self.entries:
            _Merge(plan, self.reader, project).run(self.entries, whole)
        self.findings.problems.sort(key=lambda problem: problem.row)
        return plan


def _settle_description(layout: Layout, findings: Findings) -> None:
    """A "Room name" is the room's name, or beside a room number, its use: "Bedroom 2"."""
    keys = {column.key for column in layout.columns}
    for column in (column for column in layout.columns if column.key == "description"):
        column.key = next((key for key in ("room", "use") if key not in keys), "")
        if not column.key:
            findings.note(Text("Columns that are not read: {names}.", names=column.title))


class _Merge:
    def __init__(self, plan: Plan, reader: Reader, project: Project) -> None:
        self.plan, self.reader, self.project = plan, reader, project
        self.findings = plan.findings
        self.exposures = Exposures(plan, reader, project)
        self.names = {same_name(room.name) for room in project.rooms}
        # For each set of place columns, the rooms by name and those columns.
        self.by_place: dict[tuple[str, ...], dict[tuple[str, ...], list[Room]]] = {}
        self.claimed: dict[str, int] = {}

    def run(self, entries: list[RoomEntry], whole: bool) -> None:
        before = list(self.project.rooms)
        matches = [(entry, self._matches(entry)) for entry in entries]
        adding = self._may_add([entry for entry, rooms in matches if not rooms], bool(before))
        for entry, rooms in matches:
            if room := self._known(entry, rooms) if rooms else adding and self._new(entry):
                self._update(room, entry)
        self.exposures.finish()
        self._state_assumptions()
        if any(map(self.plan.is_new, self.plan.subjects)):
            self._say_what_is_missing(whole)
        for key in ("limit", "night_limit"):
            if any(key in entry.given for entry in entries):
                note = Text(
                    "Column {column} replaces the sound class's limit.",
                    column=self.reader.title(key),
                )
                self.findings.note(note)
        if absent := [room.name for room in before if room.pk not in self.claimed]:
            self.findings.note(
                Text(
                    "Rooms that are not in the file stay as they are: {rooms}.",
                    rooms=listed(absent),
                )
            )

    def _state_assumptions(self) -> None:
        stated = self.project.assumptions
        with translation.override(self.project.language):
            lines = [option(one) for one in self.findings.assumptions.values()]
        if new := [line for line in lines if line not in stated]:
            self.plan.put(self.project, "assumptions", "\n".join([stated, *new]).strip())

    def _matches(self, entry: RoomEntry) -> list[Room]:
        """The rooms of that name and place. A place that either side leaves blank is no bar."""
        keys = tuple(key for key in PLACE if entry.place[key])
        if keys not in self.by_place:
            self.by_place[keys] = defaultdict(list)
            for room in self.project.rooms:
                names = (room.name, *(getattr(room, key) for key in keys))
                self.by_place[keys][tuple(map(same_name, names))].append(room)
        name, place = same_name(entry.name), [same_name(entry.place[key]) for key in keys]
        found = self.by_place[keys]
        return found.get((name, *place)) or [
            room
            for partly in product(*(("", value) for value in place))
            for room in found.get((name, *partly), ())
        ]

    def _may_add(self, unmatched: list[RoomEntry], has_rooms: bool) -> bool:
        """A noise map's unknown room is more likely misspelt than new, and so is 101 for 0101."""
        bare = {_without_zeros(name) for name in self.names}
        doubtful = [
            entry.name
            for entry in unmatched
            if "volume" not in self.reader.columns
            or (same_name(entry.name) not in self.names and _without_zeros(entry.name) in bare)
        ]
        if not has_rooms or not doubtful:
            return True
        question = Text(
            "The project has no rooms with these names: {rooms}. Correct the file if they are "
            "misspelt. What is to be done with rooms that the project lacks?",
            rooms=listed(doubtful),
        )
        return self.findings.ask("unmatched", question, _UNMATCHED) == "add"

    def _known(self, entry: RoomEntry, rooms: list[Room]) -> Room | None:
        row = entry.rows[0]
        if len(rooms) == 1 and self.claimed.setdefault(rooms[0].pk, row.number) == row.number:
            return rooms[0]
        message = Text(
            "Several rooms are called {name}. Tell them apart by building, floor or dwelling, in "
            "both the project and the file.",
            name=entry.name,
        )
        self.reader.refuse(row, "room", message)
        return None

    def _new(self, entry: RoomEntry) -> Room:
        return self.plan.add(self.project, Room(name=entry.name))

    def _update(self, room: Room, entry: RoomEntry) -> None:
        plan, is_new = self.plan, self.plan.is_new(room)
        plan.subjects.append(room)
        for key in (key for key in PLACE if not getattr(room, key)):
            plan.put(room, key, entry.place[key] or None)
        plan.put(room, "use", self._use(entry, is_new))
        for key in ("volume", "limit", "night_limit"):
            plan.put(room, key, entry.get(key))
        time = entry.get("reverberation_time")
        if is_new and not entry.has("reverberation_time"):
            question = Text(
                "What is the reverberation time where the file gives none, as on row {row}? "
                "0.5 s is usual in a furnished dwelling.",
                row=str(entry.rows[0].number),
            )
            time = self.findings.ask("reverberation_time", question, FIELDS["reverberation_time"])
        if time is not None:
            plan.put(room, "reverberation_from", "typed")
            plan.put(room, "reverberation_time", time)
        if is_new:
            self.reader.require(entry.rows, "volume")
        known = list(room.facades)
        for one in entry.facades.values():
            if facade := self._facade(room, known, one):
                set_elements(plan, self.reader, facade, one)
                self.exposures.apply(facade, one.rows)

    def _use(self, entry: RoomEntry, is_new: bool) -> str | None:
        typed = entry.get("use")
        if typed is None and (not is_new or entry.has("use")):
            return None
        if use := use_of(typed or entry.name):
            return use
        row = str(entry.row_of("use").number)
        if typed is None:
            question = Text("What are rooms with no use used as, such as on row {row}?", row=row)
            return self.findings.ask("use", question, _USES)
        question = Text("Which use is “{typed}”, on row {row}?", typed=quoted(typed), row=row)
        return self.findings.ask(f"use:{folded(typed)}", question, _USES)

    def _facade(self, room: Room, known: list[Facade], entry: FacadeEntry) -> Facade | None:
        found = [one for one in known if same_facade(one.name) == same_facade(entry.name)]
        if not found and len(known) == 1 and not (entry.name and known[0].name):
            found = known
        if len(found) == 1:
            self.plan.put(found[0], "name", None if found[0].name else entry.name)
            return found[0]
        if not known or (not found and entry.name and entry.has("facade_area")):
            return self.plan.add(room, Facade(name=entry.name))
        message = Text(
            "Name one of this room's facades: {names}. A new facade needs its area.",
            names=listed([one.name or "–" for one in known]),
        )
        self.reader.refuse(entry.rows[0], "facade", message)
        return None

    def _say_what_is_missing(self, whole: bool) -> None:
        columns = self.reader.columns
        new = (part for top in self.plan.added for part in top.walk())
        kinds = sorted({part.kind for part in new if isinstance(part, FacadeElement)})
        needed = ["volume", *(f"{kind}_rating" for kind in kinds)]
        needed += [f"{kind}_area" for kind in kinds if kind not in ("wall", "vent")]
        needed += [] if "wall_area" in columns else ["facade_area"]
        needed += [] if columns.keys() & LEVELS else ["level"]
        for key in (key for key in needed if key not in columns):
            label = FIELDS[key].label
            if whole:
                self.findings.refuse(Text("No column gives “{label}”.", label=label))
            else:
                self.findings.note(
                    Text("No column gives “{label}”, so new rooms are incomplete.", label=label)
                )
        if not columns.keys() & {"vents", "vent_rating"}:
            self.findings.note(Text("No column gives vents, so new rooms have none."))


def _without_zeros(name: str) -> str:
    """As Excel leaves a room number that it took for a number."""
    return re.sub(r"^0+|(?<=[.,]\d)0+$", "", same_name(name)).replace(",", ".")
