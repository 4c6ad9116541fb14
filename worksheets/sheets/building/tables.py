"""Inputs laid out as a table, with a row for each part."""

from collections.abc import Sequence
from dataclasses import dataclass

from acoustics.core.text import Wording
from worksheets.models.tree.inputs import Action, Binding, Group


@dataclass(frozen=True)
class Column:
    """Neighbours with the same `heading` stand under it together. `style` is a CSS class.

    A cell that `is_slow` is not saved at each keystroke, but when it is left or after a long pause.
    """

    label: Wording
    unit: str = ""
    style: str = "figure"
    heading: Wording = ""
    is_slow: bool = False


@dataclass(frozen=True)
class RoomsLink:
    """A number of rooms, and the search that lists them."""

    count: int
    find: str


@dataclass(frozen=True)
class Button:
    """It sends `token` to the page's `apply`. A `sign` is shown in place of the label."""

    token: str
    label: Wording
    sign: str = ""


Cell = Binding | RoomsLink | Wording


@dataclass(frozen=True, kw_only=True)
class TableRow(Group):
    """Its title names it to those who cannot see the table."""

    cells: Sequence[Cell]
    buttons: Sequence[Button] = ()
    style: str = ""


@dataclass(frozen=True, kw_only=True)
class Table(Group):
    """Its `groups` are its rows. With `grows`, a pasted block presses its first button for more."""

    columns: Sequence[Column]
    empty: Wording = ""
    grows: bool = False
    template: str = "tables/table.html"

    @property
    def has_headings(self) -> bool:
        return any(column.heading for column in self.columns)

    @property
    def has_tools(self) -> bool:
        rows = (row for row in self.groups if isinstance(row, TableRow))
        return any(row.actions or row.buttons for row in rows)


def row(
    title: Wording,
    cells: Sequence[Cell],
    actions: Sequence[Action] = (),
    buttons: Sequence[Button] = (),
    style: str = "",
) -> TableRow:
    bindings = [cell for cell in cells if isinstance(cell, Binding)]
    return TableRow(title, bindings, actions=actions, cells=cells, buttons=buttons, style=style)
