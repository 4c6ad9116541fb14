"""The cells of a live page's tables."""

from collections.abc import Iterator
from typing import Any

from django import template

from worksheets.models.tree.inputs import Binding
from worksheets.presentation.wording import plain
from worksheets.sheets.building.tables import RoomsLink, Table

register = template.Library()


@register.filter
def cells_in(row: Any, table: Table) -> Iterator[dict[str, Any]]:
    """`row` is a live page's panel for a `TableRow`. Each cell has an input, a link or a text."""
    inputs, title = iter(row.inputs), plain(row.group.title)
    for column, cell in zip(table.columns, row.group.cells, strict=True):
        if isinstance(cell, Binding):
            words = " ".join(filter(None, map(plain, (column.heading, column.label, column.unit))))
            shown = {"input": next(inputs), "label": f"{title}: {words}"}
            yield {"style": column.style, "is_slow": column.is_slow, **shown}
        else:
            yield {"style": column.style, "link" if isinstance(cell, RoomsLink) else "text": cell}
