"""What several rows say about one thing."""

from collections.abc import Container
from dataclasses import dataclass, field
from typing import Any

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.rows import Reader, Row
from worksheets.fields.folding import folded


@dataclass
class Entry:
    """A value may stand on one of the rows, or on all."""

    rows: list[Row] = field(default_factory=list)
    given: dict[str, Row] = field(default_factory=dict)

    def get(self, key: str) -> Any:
        return self.given[key].values[key] if key in self.given else None

    def has(self, key: str) -> bool:
        """Whether a cell is filled in, even if it is refused."""
        return key in self.given or any(row.has(key) for row in self.rows)

    def row_of(self, key: str) -> Row:
        return self.given.get(key, self.rows[0])

    def take(self, reader: Reader, row: Row, keys: Container[str]) -> None:
        self.rows.append(row)
        for key, value in row.values.items():
            if key in keys:
                first = self.given.setdefault(key, row)
                if first is not row and not agree(first.values[key], value):
                    reader.refuse(row, key, _disagreement(value, first, key))


def agree(first: Any, second: Any) -> bool:
    if isinstance(first, str):
        return folded(first) == folded(second)
    # A size or a rating may have sides or terms as well.
    return bool(first == second) and getattr(first, "ctr", 0) == getattr(second, "ctr", 0)


def _disagreement(value: Any, first: Row, key: str) -> Text:
    return Text(
        "This is {value}, but row {row} has {other} for the same room, facade or source. Make "
        "them agree, or give the two different names.",
        value=value,
        row=str(first.number),
        other=first.values[key],
    )
