"""What a worksheet holds besides the room's own facts."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cache
from typing import Any

from django.db import models

from acoustics.core.text import Text
from worksheets.discovery import collect
from worksheets.fields import Words
from worksheets.fields import quantities as q
from worksheets.fields.keys import NO_KEYS, Keys
from worksheets.models.building.rooms import Room
from worksheets.models.parts import Children, Part


class Purpose(Enum):
    """What a kind of worksheet is to its room's verdict."""

    # It shows how the room's noise from outdoors is worked out, which the verdict has already.
    WORKING = auto()
    # It adds a requirement of its own.
    REQUIREMENT = auto()
    # It judges nothing.
    TOOL = auto()


@dataclass(frozen=True, kw_only=True)
class WorksheetKind:
    """What the layers below `sheets` know of a `Sheet`.

    `choices` is what a worksheet stores, and `rows` the same for each of its own lists. With
    `many`, a room can have several, each with a name.
    """

    kind: str
    title: Text
    order: int
    purpose: Purpose
    evaluate: Callable[["Worksheet"], Any]
    many: bool = False
    choices: Keys = NO_KEYS
    rows: Mapping[str, Keys] = field(default_factory=dict)
    # What a new one starts with, where that is not what a stored one means by saying nothing.
    first_choices: Mapping[str, Any] = field(default_factory=dict)


@cache
def worksheet_kinds() -> dict[str, WorksheetKind]:
    """Each `SHEET` that a module under `sheets` declares, in the report's order."""
    found = sorted(collect("worksheets.sheets", "SHEET"), key=lambda sheet: sheet.order)
    return {sheet.kind: sheet for sheet in found}


class Worksheet(Part):
    """Stored from its first change on. Its kind says what `choices` may hold."""

    room = models.ForeignKey(Room, models.CASCADE)
    kind = models.CharField(max_length=64)
    name = models.CharField(max_length=200, blank=True)
    choices = models.JSONField(default=dict, blank=True)
    remarks = models.TextField(blank=True)
    # A typed indoor level, with the room's level difference when it was typed.
    baselines = models.JSONField(default=dict, blank=True)

    rows = Children["Row"]("Row")

    noun = Text("Worksheet")
    parent_field = "room"
    keyed = dict.fromkeys(("choices", "baselines"), NO_KEYS)
    derived = ("baselines",)
    private_unless_printed = ("remarks",)
    facts = {
        "name": q.NAME,
        "remarks": Words(Text("Remarks, for the report"), multiline=True, longest=5000),
    }

    @property
    def declared(self) -> WorksheetKind:
        return worksheet_kinds()[self.kind]

    def keys_of(self, attribute: str) -> Keys:
        choices = self.declared.choices
        return choices if attribute == "choices" else choices.each(q.BASELINE)

    def rows_in(self, group: str) -> list["Row"]:
        return [row for row in self.rows if row.group == group]


class Row(Part):
    """One item in a worksheet's own list, such as a door in a partition."""

    worksheet = models.ForeignKey(Worksheet, models.CASCADE)
    group = models.CharField(max_length=32)
    values = models.JSONField(default=dict, blank=True)

    noun = Text("Row")
    parent_field = "worksheet"
    keyed = {"values": NO_KEYS}

    def keys_of(self, attribute: str) -> Keys:
        return self.worksheet.declared.rows.get(self.group, NO_KEYS)


def stored_choices(room: Room, kind: str) -> Mapping[str, Any]:
    """Like `worksheet_of(…).choices`, without the cost of making an untouched worksheet."""
    return next((worksheet.choices for worksheet in room.worksheets if worksheet.kind == kind), {})


def new_worksheet(room: Room, kind: str) -> Worksheet:
    """An untouched one, which is not stored."""
    return Worksheet(room=room, kind=kind, choices=dict(worksheet_kinds()[kind].first_choices))


def worksheet_of(room: Room, kind: str) -> Worksheet:
    """The room's worksheet of this kind, or an untouched one that is not stored."""
    stored = (worksheet for worksheet in room.worksheets if worksheet.kind == kind)
    return next(stored, None) or new_worksheet(room, kind)
