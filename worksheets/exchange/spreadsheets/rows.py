"""From a layout to rows of checked values."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.conf import settings
from django.utils import translation

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.files.tables import EMPTY, Cell, Cells, letter
from worksheets.exchange.spreadsheets.findings import Findings, listed
from worksheets.exchange.spreadsheets.layout import Column, Layout
from worksheets.exchange.spreadsheets.words import folded
from worksheets.fields import Choice, Field, Invalid, Number
from worksheets.fields.base import quoted
from worksheets.presentation.wording import option

_DASHES = {"-", "–", "—"}
# What people write where there is no number.
_NOT_GIVEN = {"na", "ia", "ikkeaktuelt", "ikkerelevant"}
_NONE = {"none", "no", "ingen", "nei"}
_PIECES = re.compile(r" ?(stk|pcs)\.?$|(?<=se[ck])\.$", re.IGNORECASE)
_TOTAL = re.compile(
    r"(grand )?(sum|totalt?|totals|totalsum|i alt|snitt|gjennomsnitt|average|mean)\b( \w+)?:?",
    re.IGNORECASE,
)
_ROOM_NUMBER = re.compile(r"\S*\d\S*")
_STARTS_AS_NUMBER = re.compile(r"[-−+]?[.,]?\d[\d.,\s]*(e[-+]?\d+)?\s*\S{0,5}", re.IGNORECASE)
_TWO_WAYS = re.compile(r"[1-9]\d{0,2}([.,])\d{3}(?!\d)")
_DECIMAL = re.compile(r"\d+([.,])\d+")
_DECIMAL_MARK = Choice("", {"decimal": Text("A decimal mark"), "thousands": Text("Thousands")})


@dataclass(frozen=True, kw_only=True)
class Keyword(Choice):
    """A choice, by its key, its label, or one of its space-separated `spellings`."""

    spellings: dict[Any, str]

    @cached_property
    def _keys(self) -> dict[str, Any]:
        own = {folded(str(key)): key for key in self.options if isinstance(key, str)}
        for language, _ in settings.LANGUAGES:
            with translation.override(language):
                own |= {folded(option(label)): key for key, label in self.options.items()}
        return own | {word: key for key, words in self.spellings.items() for word in words.split()}

    def find(self, text: str) -> Any:
        return self._keys.get(folded(text))

    def parse(self, raw: Any) -> Any:
        key = self.find(raw)
        if key is None:
            choices = ", ".join(words.split()[0] for words in self.spellings.values())
            raise Invalid(
                Text(
                    "“{typed}” is not one of the choices: {choices}.",
                    typed=quoted(raw),
                    choices=choices,
                )
            )
        return key


@dataclass
class Row:
    """`values` holds the cells that are filled in, by key. Those in `faulty` are refused."""

    number: int
    values: dict[str, Any]
    faulty: set[str]

    def has(self, key: str) -> bool:
        return key in self.values or key in self.faulty


def _is_blank(cell: Cell, field: Field) -> bool:
    if cell.text in _DASHES or not cell.text:
        return True
    if not isinstance(field, Number) or cell.fault or not cell.text[0].isalpha():
        return False
    # No vents are 0 vents, but no rating is not 0 dB.
    has_zero = field.integer or field.unit == "m²"
    return folded(cell.text) in (_NOT_GIVEN if has_zero else _NOT_GIVEN | _NONE)


class Reader:
    """Reads the rows, and places each problem by row and column."""

    def __init__(self, layout: Layout, findings: Findings) -> None:
        self.layout, self.findings = layout, findings
        self.columns = layout.mapped
        self.fields = layout.form.fields
        self._numeric = [
            column for key, column in self.columns.items() if isinstance(self.fields[key], Number)
        ]

    def refuse(self, row: Row, key: str, message: Text) -> None:
        """One problem a cell is enough."""
        if key not in row.faulty:
            row.faulty.add(key)
            self.findings.refuse(message, row.number, self.title(key))

    def title(self, key: str) -> str:
        return self.columns[key].title if key in self.columns else ""

    def require(self, rows: list[Row], key: str) -> None:
        """Refuse a blank in a column that the file has."""
        if key in self.columns and not any(row.has(key) for row in rows):
            self.refuse(
                rows[0], key, Text("{label}: a value is needed.", label=self.fields[key].label)
            )

    def can_start(self) -> bool:
        key = self.layout.form.name_key
        if key not in self.columns and not self.findings.open_questions:
            self.findings.refuse(Text("No column gives “{label}”.", label=self.fields[key].label))
        return key in self.columns and not self.findings.open_questions

    def rows(self) -> Iterator[Row]:
        layout, skipped, names = self.layout, [], set()
        header = layout.table.rows[layout.header_row]
        last = max(column.index for column in layout.columns if column.header)
        name_at = self.columns[layout.form.name_key].index
        for number, cells in layout.rows.items():
            name = cells.get(name_at, EMPTY).text
            if all(cell.text in _DASHES for cell in cells.values()):
                continue
            if cells == header or (name not in names and self._is_aside(cells, name)):
                skipped.append(f"{number} ({quoted(next(iter(cells.values())).text)})")
            elif layout.table.separator == "," and self._is_shifted(cells, last):
                message = Text(
                    "This row has more cells than the header. Put numbers with a decimal comma "
                    "in quotation marks, or separate the cells with semicolons."
                )
                self.findings.refuse(message, number, letter(max(cells)))
            else:
                names.add(name or None)
                yield self._row(number, cells)
        if skipped:
            self.findings.note(
                Text("Rows read as headings, notes or totals: {rows}.", rows=listed(skipped))
            )
        if not names and not self.findings.problem_count:
            self.findings.refuse(Text("There are no rows below the header."))

    def _is_aside(self, cells: Cells, name: str) -> bool:
        if _TOTAL.fullmatch(name or next(iter(cells.values())).text):
            return True
        figures = (cells[column.index] for column in self._numeric if column.index in cells)
        if any(cell.fault or _STARTS_AS_NUMBER.fullmatch(cell.text) for cell in figures):
            return False
        filled = sum(column.index in cells for column in self.columns.values())
        is_prose = any(len(cell.text.split()) > 3 or ":" in cell.text for cell in cells.values())
        is_sparse = filled < 2 or (is_prose and 2 * filled <= len(self.columns))
        return is_sparse and not _ROOM_NUMBER.fullmatch(name)

    def _is_shifted(self, cells: Cells, last: int) -> bool:
        """Whether a decimal comma may have split a cell in two."""
        return max(cells) > last and not self.findings.answers.get(f"column:{letter(max(cells))}")

    def _row(self, number: int, cells: Cells) -> Row:
        row = Row(number, {}, set())
        for key, column in self.columns.items():
            cell = cells.get(column.index)
            if cell is None or _is_blank(cell, self.fields[key]):
                continue
            try:
                row.values[key] = self._value(cell, self.fields[key], column)
            except Invalid as error:
                self.refuse(row, key, error.message)
            if row.values.get(key, "") is None:
                del row.values[key]
                row.faulty.add(key)
        return row

    def _value(self, cell: Cell, field: Field, column: Column) -> Any:
        if cell.fault:
            raise Invalid(cell.fault)
        if not isinstance(field, Number):
            return field.parse(cell.text)
        if cell.number is not None:
            value = field.parse(cell.number)
        elif folded(cell.text) in _NONE:
            value = field.parse(0)
        elif text := self._unambiguous(_PIECES.sub("", cell.text) or cell.text, field):
            value = field.parse(text)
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
        cells = (
            row.get(column.index, EMPTY)
            for row in self.layout.rows.values()
            for column in self._numeric
        )
        texts = (cell.text for cell in cells if cell.number is None)
        return {
            found[1]
            for text in texts
            if (found := _DECIMAL.match(text)) and not _TWO_WAYS.match(text)
        }
