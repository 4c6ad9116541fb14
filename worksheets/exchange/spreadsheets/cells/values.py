"""From a cell to a checked value."""

import re
import unicodedata
from collections.abc import Iterable
from typing import Any

from django.utils.functional import cached_property

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.cells.measures import Measure, Rating
from worksheets.exchange.spreadsheets.columns import TICKS, Column
from worksheets.exchange.spreadsheets.files.tables import EMPTY, Cell, Cells
from worksheets.exchange.spreadsheets.findings import Findings
from worksheets.exchange.spreadsheets.words import folded
from worksheets.fields import Choice, Field, Invalid, Number
from worksheets.fields.base import quoted

DASHES = {"-", "–", "—"}
# What people write where there is no number.
_NOT_GIVEN = {"na", "ia", "ikkeaktuelt", "ikkerelevant", "ikkjeaktuelt", "ejaktuellt"}
NONE = {"none", "no", "ingen", "nei", "nej", "inga"}
_PIECES = re.compile(r" ?(stk?|pcs)\.?$|(?<=se[ck])\.$", re.IGNORECASE)
_TWO_WAYS = re.compile(r"[1-9]\d{0,2}([.,])\d{3}(?!\d)")
_DECIMAL = re.compile(r"\d+([.,])\d+")
_DECIMAL_MARK = Choice("", {"decimal": Text("A decimal mark"), "thousands": Text("Thousands")})


def is_blank(cell: Cell, field: Field) -> bool:
    if cell.text in DASHES or not cell.text:
        return True
    if not isinstance(field, Number) or cell.fault or not cell.text[0].isalpha():
        return False
    # No vents are 0 vents, but no rating is not 0 dB.
    has_zero = field.integer or field.unit == "m²"
    return folded(cell.text) in (_NOT_GIVEN if has_zero else _NOT_GIVEN | NONE)


class Values:
    """Reads the cells of one table, whose `numeric` columns show how it writes numbers."""

    def __init__(self, rows: Iterable[Cells], numeric: list[Column], findings: Findings) -> None:
        self.rows, self.numeric, self.findings = rows, numeric, findings

    def of(self, cell: Cell, field: Field, column: Column) -> Any:
        """None while a question about it is open. Raises `Invalid`."""
        if cell.fault:
            raise Invalid(cell.fault)
        if not isinstance(field, Number):
            return field.parse(cell.text)
        if isinstance(field, Measure | Rating):
            text = cell.text if cell.number is None else str(cell.number)
            if (value := field.read(text, column, self.findings)) is not NotImplemented:
                return value
        if cell.number is not None:
            value = field.parse(cell.number)
        elif field.integer and cell.text.lower() in TICKS:
            value = 1
        elif folded(cell.text) in NONE:
            value = field.parse(0)
        elif plain := self._unambiguous(_PIECES.sub("", cell.text) or cell.text, field):
            value = field.parse(plain)
        else:
            return None
        if field.unit == "%" and 0 < value < 1 and "%" not in cell.text + column.header:
            raise Invalid(
                Text(
                    "{typed} may be a fraction or per cent. Write it with a % sign.",
                    typed=quoted(cell.text),
                )
            )
        return value

    def _unambiguous(self, text: str, field: Number) -> str | None:
        """Settle 1.250 by the field's range, by the file's other numbers, or by asking."""
        if not text.isascii():
            text = unicodedata.normalize("NFKC", text)
        found = _TWO_WAYS.match(text)
        if not found or text[found.end() :][:1] in tuple(".,eE"):
            return text
        mark, rest = found[1], text[found.end() :]
        if field.maximum <= 1000:
            meaning = "decimal"
        elif len(self._marks) == 1 and (field.unit or mark not in self._marks):
            meaning = "decimal" if mark in self._marks else "thousands"
        elif not field.unit:
            return text
        else:
            question = Text("What does the mark in numbers like {typed} mean?", typed=found[0])
            meaning = self.findings.ask("mark", question, _DECIMAL_MARK)
        if meaning is None:
            return None
        return (found[0] + "0" if meaning == "decimal" else found[0].replace(mark, "")) + rest

    @cached_property
    def _marks(self) -> set[str]:
        """The decimal marks in the numbers that can be read only one way."""
        cells = (row.get(column.index, EMPTY) for row in self.rows for column in self.numeric)
        texts = (cell.text for cell in cells if cell.number is None)
        return {
            found[1]
            for text in texts
            if (found := _DECIMAL.match(text)) and not _TWO_WAYS.match(text)
        }
