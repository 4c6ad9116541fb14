"""Every worksheet kind and calculator."""

from functools import cache
from typing import cast

from acoustics.core.text import Text
from worksheets.discovery import collect
from worksheets.models import Room, Worksheet
from worksheets.models.tree.inputs import Group, facts
from worksheets.models.worksheets import worksheet_kinds, worksheet_of
from worksheets.sheets.base import Calculator, Sheet

# Raise it when a correction changes a result. Each revision records it.
METHOD_VERSION = "2"
_KINDS = "worksheets.sheets"


def sheets() -> dict[str, Sheet]:
    return cast(dict[str, Sheet], worksheet_kinds())


@cache
def calculators() -> dict[str, Calculator]:
    return {one.kind: one for module in collect(_KINDS, "CALCULATORS") for one in module}


def inputs_of(worksheet: Worksheet) -> list[Group]:
    """The kind's own inputs, and those that every worksheet has."""
    sheet = sheets()[worksheet.kind]
    common = facts(worksheet, *(["name"] if sheet.many else []), "remarks")
    return [*sheet.inputs(worksheet), Group(Text("This worksheet"), common)]


def in_use(room: Room) -> list[tuple[Sheet, Worksheet]]:
    """The worksheets that document a room, in the report's order."""
    used = []
    for sheet in sheets().values():
        stored = [worksheet for worksheet in room.worksheets if worksheet.kind == sheet.kind]
        if not stored and sheet.applies(room):
            stored = [worksheet_of(room, sheet.kind)]
        used += [(sheet, worksheet) for worksheet in stored]
    return used
