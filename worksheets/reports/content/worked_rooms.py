"""What a report says about a room, ready for its templates."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any

from django.utils.text import capfirst

from acoustics.core.steps import Source, Table
from acoustics.core.text import Symbols, Wording
from worksheets.assessment.result import METHOD
from worksheets.models import Project, Room, Worksheet
from worksheets.models.building.element_types import Product
from worksheets.models.tree.inputs import Binding, Group
from worksheets.presentation.wording import plain
from worksheets.sheets import panels, registry
from worksheets.sheets.base import Outcome, Sheet

# A part's id, and the path of one of its facts.
Fact = tuple[str, str]
# In characters.
_NARROWEST_COLUMN, _HALF_A_LINE = 8, 44
_SAID_ONLY_IF_SO = ("screened", "behind_balcony", "counts_balcony")


@dataclass(frozen=True)
class InputLine:
    """A group of inputs, as (label, value) pairs."""

    title: Wording
    depth: int
    values: list[tuple[Wording, Wording]]


@dataclass(frozen=True)
class WorkedSheet:
    """`inputs` holds only those that no earlier worksheet of the room has shown."""

    sheet: Sheet
    worksheet: Worksheet
    outcome: Outcome
    inputs: list[InputLine]


@dataclass
class References:
    """The sources and tables that a report has used, in order of first use."""

    sources: dict[Source, None] = field(default_factory=dict)
    tables: dict[Table, None] = field(default_factory=dict)

    def take(self, outcome: Outcome) -> None:
        for step in outcome.steps:
            self.sources[step.source] = None
            if step.lookup:
                self.tables[step.lookup.table] = None

    def context(self) -> dict[str, Any]:
        """`tables` has each source, its tables that fit half the page's width, and its others."""
        found: dict[Source, tuple[list[Table], list[Table]]] = {}
        for table in self.tables:
            found.setdefault(table.source, ([], []))[_is_wide(table)].append(table)
        tables = [(source, *both) for source, both in found.items()]
        sources = [(source, _after_its_name(source)) for source in self.sources]
        return {"sources": sources, "tables": tables}


def _after_its_name(source: Source) -> Wording:
    """Its citation, less a name that the reader has just read."""
    name, citation = plain(source.name), plain(source.citation)
    if not citation.startswith((f"{name}: ", f"{name}, ")):
        return source.citation
    return capfirst(citation[len(name) + 2 :]) or ""


def _is_wide(table: Table) -> bool:
    widths = (max(len(plain(cell)) for cell in column) for column in zip(*table.rows, strict=True))
    return sum(max(width, _NARROWEST_COLUMN) for width in widths) > _HALF_A_LINE


def traffic(project: Project) -> tuple[list[InputLine], set[Fact]]:
    """The sources' own inputs, which all rooms share, and the facts that those lines show."""
    shown: set[Fact] = set()
    groups = []
    for source in project.sources:
        panel = panels.traffic_panel(source, "kind", "evening_percent", "night_percent")
        groups.append(Group(source.title, panel.bindings, panel.groups))
    return _lines(groups, shown), shown


def worked_sheets(room: Room, shown_before: Collection[Fact] = ()) -> list[WorkedSheet]:
    """The one that judges the room comes first, and so has its inputs."""
    in_use = sorted(registry.in_use(room), key=lambda pair: pair[0].kind != METHOD)
    # The room's heading has its use.
    shown = {*shown_before, (room.pk, "use")}
    return [
        WorkedSheet(
            sheet, worksheet, sheet.evaluate(worksheet), _lines(sheet.inputs(worksheet), shown)
        )
        for sheet, worksheet in in_use
    ]


def _lines(groups: list[Group], shown: set[Fact], depth: int = 0) -> list[InputLine]:
    lines = []
    for group in groups:
        new = [one for one in group.bindings if (one.part.pk, one.path) not in shown]
        shown |= {(one.part.pk, one.path) for one in new}
        title, values = _worded(group.title, new)
        below = _lines(list(group.groups), shown, depth + 1)
        if values or below:
            lines += [InputLine(title, depth, values), *below]
    return lines


def _worded(
    title: Wording, bindings: list[Binding]
) -> tuple[Wording, list[tuple[Wording, Wording]]]:
    """As a report has them, and not a form: "Window V1", and "R_w + C_tr: 33 dB"."""
    given = [one for one in bindings if one.value not in (None, "")]
    bases = {
        one.part.pk: one for one in given if one.path == "basis" and isinstance(one.part, Product)
    }
    values = []
    for one in given:
        label = one.field.label
        if one.path == "name":
            if one.value not in plain(title):
                title = Symbols("{title} {name}", title=title, name=one.value)
        elif one is bases.get(one.part.pk) or (one.path in _SAID_ONLY_IF_SO and not one.value):
            continue
        else:
            if one.path == "rating" and (basis := bases.get(one.part.pk)):
                label = basis.field.wording(basis.value)
            values.append((label, one.field.wording(one.value)))
    return title, values
