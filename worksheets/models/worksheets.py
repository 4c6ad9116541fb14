"""What a worksheet holds besides the room's own facts."""

from collections.abc import Mapping
from typing import Any

from django.db import models

from acoustics.core.text import Text
from worksheets.fields import Words
from worksheets.fields import quantities as q
from worksheets.models.parts import Children, Part
from worksheets.models.rooms import Room


class Worksheet(Part):
    """Stored from its first change on. Its kind says what `choices` may hold."""

    room = models.ForeignKey(Room, models.CASCADE)
    kind = models.CharField(max_length=64)
    name = models.CharField(max_length=200, blank=True)
    choices = models.JSONField(default=dict, blank=True)
    remarks = models.TextField(blank=True)

    rows = Children["Row"]("Row")

    noun = Text("Worksheet")
    parent_field = "room"
    facts = {
        "name": q.NAME,
        "remarks": Words(Text("Remarks, for the report"), multiline=True, longest=5000),
    }

    def rows_in(self, group: str) -> list["Row"]:
        return [row for row in self.rows if row.group == group]


class Row(Part):
    """One item in a worksheet's own list, such as a door in a partition."""

    worksheet = models.ForeignKey(Worksheet, models.CASCADE)
    group = models.CharField(max_length=32)
    values = models.JSONField(default=dict, blank=True)

    noun = Text("Row")
    parent_field = "worksheet"


def stored_choices(room: Room, kind: str) -> Mapping[str, Any]:
    """Like `worksheet_of(…).choices`, without the cost of making an untouched worksheet."""
    return next((worksheet.choices for worksheet in room.worksheets if worksheet.kind == kind), {})


def worksheet_of(room: Room, kind: str) -> Worksheet:
    """The room's worksheet of this kind, or an untouched one that is not stored."""
    stored = (worksheet for worksheet in room.worksheets if worksheet.kind == kind)
    return next(stored, None) or Worksheet(room=room, kind=kind)
