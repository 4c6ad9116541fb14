"""A table of rooms, laid over a project: new rooms are added, and known ones updated."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import product

from acoustics.core.decibels import denoise
from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.columns import Names
from worksheets.exchange.spreadsheets.findings import Findings, listed
from worksheets.exchange.spreadsheets.layout import Layout
from worksheets.exchange.spreadsheets.noise.exposures import Exposures, Listed
from worksheets.exchange.spreadsheets.places import PLACE, same_facade, same_name, same_place
from worksheets.exchange.spreadsheets.plans import Plan
from worksheets.exchange.spreadsheets.room_list import placing
from worksheets.exchange.spreadsheets.room_list.facade_parts import Elements
from worksheets.exchange.spreadsheets.room_list.room_columns import FIELDS
from worksheets.exchange.spreadsheets.room_list.room_entries import (
    FACADE_SIZES,
    FacadeEntry,
    RoomEntry,
    gather,
)
from worksheets.exchange.spreadsheets.room_list.usual import note_lacking, set_defaults
from worksheets.exchange.spreadsheets.rows import Reader
from worksheets.fields import Choice
from worksheets.fields.base import quoted
from worksheets.fields.folding import folded
from worksheets.models import Facade, Project, Room
from worksheets.models.building.element_types import ELEMENT_KINDS
from worksheets.models.building.places import name_key
from worksheets.models.building.rooms import ROOM_USES
from worksheets.models.building.uses import use_of
from worksheets.models.inheriting import inheritance

_UNMATCHED = Choice("", {"skip": Text("Leave them out"), "add": Text("Add them as new rooms")})
_TWICE = Choice("", {"apart": Text("Different rooms"), "together": Text("The same room")})
_USES = Choice(Text("Use"), ROOM_USES)
_SIZES = {"volume", "floor_area"}


class RoomList:
    def __init__(self, reader: Reader, names: Names) -> None:
        self.reader = reader
        self.entries = gather(reader, names)
        self.rooms: list[Room] = []

    @staticmethod
    def settle_description(layout: Layout, findings: Findings) -> None:
        """A "Room name" is the room's name, or beside a room number, its use: "Bedroom 2"."""
        keys = {column.key for column in layout.columns}
        for column in (column for column in layout.columns if column.key == "description"):
            column.key = next((key for key in ("room", "use") if key not in keys), "")
            if not column.key:
                findings.note(Text("Columns that are not read: {names}.", names=column.title))

    def types_used(self) -> Iterator[tuple[str, str]]:
        """Each type's `name_key`, with the kind of the column that it stands in."""
        layout = self.reader.layout
        for column in layout.columns:
            if column.key.endswith("_type") and (kind := column.key[:-5]) in ELEMENT_KINDS:
                cells = (row[column.index] for row in layout.rows.values() if column.index in row)
                yield from ((name_key(cell.text), kind) for cell in set(cells))

    def lay_over(
        self, plan: Plan, project: Project, sources: Listed, is_helped: bool, whole: bool
    ) -> None:
        exposures = Exposures(plan, self.reader, project, sources, is_helped)
        self.rooms = _Merge(plan, self.reader, project, exposures).run(self.entries)
        plan.subjects += self.rooms
        if new := [room for room in self.rooms if plan.is_new(room)]:
            note_lacking(self.reader, new, is_helped, whole)


class _Merge:
    def __init__(self, plan: Plan, reader: Reader, project: Project, exposures: Exposures) -> None:
        self.plan, self.reader, self.project = plan, reader, project
        self.findings, self.exposures = plan.findings, exposures
        self.elements = Elements(plan, reader, project)
        self.names = {same_name(room.name) for room in project.rooms}
        self.by_guid = {room.guid: room for room in project.rooms if room.guid}
        self.has_sizes = bool(reader.columns.keys() & _SIZES)
        storeys = [storey for one in project.buildings for storey in one.storeys]
        self.has_table = any(storey.name and storey.levels for storey in storeys)
        stored = [one.name for one in project.buildings if not plan.is_new(one)]
        self.building = stored[0] if len(stored) == 1 and "building" not in reader.columns else ""
        # For each set of place columns, the rooms by name and those columns.
        self.by_place: dict[tuple[str, ...], dict[tuple[str, ...], list[Room]]] = {}
        self.claimed: dict[str, int] = {}

    def run(self, entries: list[RoomEntry]) -> list[Room]:
        matches = [(entry, self._apart(entry, self._matches(entry))) for entry in entries]
        unmatched = [entry for entry, rooms in matches if not rooms]
        adding, found = self._may_add(unmatched, bool(self.project.rooms)), []
        if adding and unmatched:
            set_defaults(self.plan, self.project, unmatched)
        for entry, rooms in matches:
            if room := self._known(entry, rooms) if rooms else adding and self._new(entry):
                self._update(room, entry)
                found.append(room)
        self.exposures.finish()
        inheritance.resolve(self.project)
        self.elements.check()
        for key in ("limit", "night_limit"):
            if any(key in entry.given for entry in entries):
                note = Text(
                    "Column {column} replaces the sound class's limit.",
                    column=self.reader.title(key),
                )
                self.findings.note(note)
        return found

    def _apart(self, entry: RoomEntry, rooms: list[Room]) -> list[Room]:
        """A room that another of the tables has just made may be this one, or only its namesake."""
        if not (self.has_sizes and rooms and all(map(self.plan.is_new, rooms))):
            return rooms
        same = (
            same_place(key, getattr(rooms[0], key)) == same_place(key, entry.place[key])
            for key in PLACE
        )
        if not all(same):
            return []
        question = Text(
            "“{room}” stands in several tables. What are such rooms?", room=quoted(entry.name)
        )
        if self.findings.ask("twice", question, _TWICE) == "together":
            return rooms
        if not entry.place["building"]:
            entry.place["building"] = (self.reader.layout.table.name or self.findings.table)[:200]
        return []

    def _matches(self, entry: RoomEntry) -> list[Room]:
        """The rooms of that name and place. A place that either side leaves blank is no bar."""
        if room := self.by_guid.get(entry.get("guid")):
            return [room]
        keys = tuple(key for key in PLACE if entry.place[key])
        if keys not in self.by_place:
            self.by_place[keys] = defaultdict(list)
            for room in self.project.rooms:
                if not (room.guid and "guid" in self.reader.columns):
                    own = (same_place(key, getattr(room, key)) for key in keys)
                    self.by_place[keys][same_name(room.name), *own].append(room)
        name, place = same_name(entry.name), [same_place(key, entry.place[key]) for key in keys]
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
            if not self.has_sizes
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
        # An earlier table of this import may have made it.
        is_fresh = is_new and room.pk not in self.claimed
        building, floor, dwelling = (getattr(room, key) or entry.place[key] for key in PLACE)
        placing.place(plan, room, building or (self.building if is_new else ""), floor, dwelling)
        if self.has_table and not room.floor:
            placing.place_by_number(plan, room)
        plan.put(room, "use", self._use(entry, is_fresh))
        for key in ("guid", "floor_area", "height", "volume", "limit", "night_limit"):
            value = entry.get(key)
            is_usual = is_fresh and key == "height" and value == self.project.default_height
            plan.put(
                room, key, None if is_usual else float(value) if isinstance(value, float) else value
            )
        is_typed = not is_new and not entry.has("volume") and "volume" not in room.inherited
        if is_typed and entry.get("floor_area") and room.height:
            # A volume that was typed would overrule the new area and height.
            plan.put(room, "volume", denoise(entry.get("floor_area") * room.height))
        self._set_time(room, entry, is_fresh)
        if is_fresh and not entry.has("volume"):
            self._require_sizes(room, entry)
        known = list(room.facades)
        for one in entry.facades.values():
            if facade := self._facade(room, known, one):
                self.elements.apply(facade, one)
                self.exposures.apply(facade, one.rows)

    def _set_time(self, room: Room, entry: RoomEntry, is_fresh: bool) -> None:
        time, usual = entry.get("reverberation_time"), self.project.default_reverberation_time
        if is_fresh and not entry.has("reverberation_time"):
            question = Text(
                "What is the reverberation time where the file gives none, as on row {row}? "
                "0.5 s is usual in a furnished dwelling.",
                row=str(entry.rows[0].number),
            )
            field = FIELDS["reverberation_time"]
            time = self.findings.ask("reverberation_time", question, field, usual)
            if usual is None:
                self.plan.put(self.project, "default_reverberation_time", time)
            if time == self.project.default_reverberation_time:
                return
        if time is not None:
            self.plan.put(room, "reverberation_from", "typed")
            self.plan.put(room, "reverberation_time", time)

    def _require_sizes(self, room: Room, entry: RoomEntry) -> None:
        """A room with no facade is not judged on noise from outdoors, but it has a volume too."""
        if not entry.has("floor_area"):
            if entry.facades or "guid" not in self.reader.columns:
                key = "volume" if "volume" in self.reader.columns else "floor_area"
                self.reader.require(entry.rows, key)
        elif not entry.has("height") and self.project.default_height is None:
            question = Text(
                "What is the room height where the file gives none, as on row {row}?",
                row=str(entry.rows[0].number),
            )
            self.plan.put(
                room, "height", self.findings.ask("height", question, Room.facts["height"])
            )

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
        if not known or (not found and entry.name and any(map(entry.has, FACADE_SIZES))):
            sides = room.storey.building.sides if room.storey else []
            # A facade finds its side in the levels table by its spelling.
            names = (one.name for one in sides if same_facade(one.name) == same_facade(entry.name))
            return self.plan.add(room, Facade(name=next(names, entry.name)))
        message = Text(
            "Name one of this room's facades: {names}. A new facade needs its area.",
            names=listed([one.name or "–" for one in known]),
        )
        self.reader.refuse(entry.rows[0], "facade", message)
        return None


def _without_zeros(name: str) -> str:
    """As Excel leaves a room number that it took for a number."""
    return re.sub(r"^0+|(?<=[.,]\d)0+$", "", same_name(name)).replace(",", ".")
