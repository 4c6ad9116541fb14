"""From a layout to rows of checked values, without its headings, totals and repeated headers."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.cells.values import DASHES, Values, is_blank
from worksheets.exchange.spreadsheets.columns import NUMERIC, Column
from worksheets.exchange.spreadsheets.files.tables import EMPTY, Cell, Cells, letter
from worksheets.exchange.spreadsheets.findings import Findings, listed
from worksheets.exchange.spreadsheets.layout import Layout, is_units
from worksheets.exchange.spreadsheets.places import DWELLING_NUMBER, PLACE, place_of
from worksheets.fields import Invalid, Number
from worksheets.fields.base import quoted

_SUM = r"(grand |del|sub|mellom)?(sum|summa|totalt?|totals|totalsum|i ?alt|til sammen)"
_TOTAL = re.compile(rf"({_SUM}|snitt|gjennomsnitt|average|mean)\b( \w+)?:?", re.IGNORECASE)
_SUBTOTAL = re.compile(rf"({_SUM}\b|[Σ∑]).*|.*\b{_SUM}:?", re.IGNORECASE)
_ROOM_NUMBER = re.compile(r"\S*\d\S*")
_FIGURES = re.compile(r"[-−+≥>]? ?[.,]?\d[\d.,\s()x×*;/+−-]*(e[-+]?\d+)?\s*\S{0,5}", re.IGNORECASE)
_DITTO = re.compile(r'[-–]? ?["”“〃»] ?[-–]?|do\.|ditt?o', re.IGNORECASE)
# No heading or total has one of these.
_PARTICULARS = ("level", "_type", "_rating", "facade", "use", "source")


@dataclass
class Row:
    """`values` holds the cells that are filled in, by slot. Those in `faulty` are refused.

    `merged` ones repeat a cell above. `headings` stand between this row and the one before.
    `columns` says where a value is from that was moved to its slot.
    """

    number: int
    values: dict[str, Any]
    faulty: set[str]
    merged: set[str] = field(default_factory=set)
    headings: list[dict[str, str]] = field(default_factory=list)
    columns: Mapping[str, Column] = field(default_factory=dict)

    def has(self, key: str) -> bool:
        return key in self.values or key in self.faulty

    def says(self, key: str) -> bool:
        """Whether it has a cell of its own."""
        return self.has(key) and key not in self.merged


class Reader:
    """Reads the rows, and places each problem by row and column.

    `columns` has each column by its slot, and one that is given for each floor also without it.
    """

    def __init__(self, layout: Layout, findings: Findings) -> None:
        self.layout, self.findings, self.fields = layout, findings, layout.form.fields
        self._read = [(column.slot, column) for column in layout.columns if column.key]
        self.columns = {slot.partition("@")[0]: column for slot, column in self._read[::-1]}
        self._numeric = [
            column for _, column in self._read if isinstance(self.fields[column.key], Number)
        ]
        self._particular = [
            column.index for _, column in self._read if column.key.endswith(_PARTICULARS)
        ]
        self._values = Values(layout.rows.values(), self._numeric, findings)
        self._known: dict[tuple[int, Cell], Any] = {}

    def refuse(self, row: Row, key: str, message: Text) -> None:
        """One problem a cell is enough."""
        if key not in row.faulty:
            row.faulty.add(key)
            column = self.column(row, key)
            self.findings.refuse(message, row.number, column.title if column else "")

    def column(self, row: Row, key: str) -> Column | None:
        return row.columns.get(key) or self.columns.get(key)

    def part_of(self, row: Row, **slots: str) -> Row:
        """A row of some of `row`'s cells, under other keys."""
        filled = {key: slot for key, slot in slots.items() if row.has(slot)}
        return Row(
            row.number,
            {key: row.values[slot] for key, slot in filled.items() if slot in row.values},
            {key for key, slot in filled.items() if slot in row.faulty},
            columns={key: own for key, slot in filled.items() if (own := self.column(row, slot))},
        )

    def title(self, key: str) -> str:
        return self.columns[key].title if key in self.columns else ""

    def require(self, rows: list[Row], key: str) -> None:
        """Refuse a blank in a column that the file has."""
        if key in self.columns and not any(row.has(key) for row in rows):
            label = self.fields[self.columns[key].key].label
            self.refuse(rows[0], key, Text("{label}: a value is needed.", label=label))

    def can_start(self) -> bool:
        key = self.layout.form.name_key
        is_open = any(column.undecided for column in self.layout.columns)
        if key and key not in self.columns and not is_open:
            self.findings.refuse(Text("No column gives “{label}”.", label=self.fields[key].label))
            return False
        return not is_open

    def rows(self) -> Iterator[Row]:
        layout, skipped, names = self.layout, [], set()
        last = max((column.index for column in layout.columns if column.header), default=0)
        name_column = self.columns.get(layout.form.name_key)
        name_at = name_column.index if name_column else -1
        headings = [
            {"title": cell.text}
            for cells in layout.above
            for cell in cells.values()
            if len(cells) == 1
        ]
        above: Cells = {}
        for number, cells in layout.rows.items():
            name = cells.get(name_at, EMPTY).text
            if all(cell.text in DASHES for cell in cells.values()):
                continue
            if (heading := self._heading(cells, name, name in names)) is not None:
                headings += [heading] if heading else []
                skipped.append(f"{number} ({quoted(next(iter(cells.values())).text)})")
            elif layout.table.separator == "," and self._is_shifted(cells, last):
                message = Text(
                    "This row has more cells than the header. Put numbers with a decimal comma "
                    "in quotation marks, or separate the cells with semicolons."
                )
                self.findings.refuse(message, number, letter(max(cells)))
            else:
                names.add(name or None)
                row = self._row(number, cells, above)
                row.headings, headings = headings, []
                yield row
        if skipped:
            self.findings.note(
                Text("Rows read as headings, notes or totals: {rows}.", rows=listed(skipped))
            )
        if not names and not self.findings.problem_count:
            self.findings.refuse(Text("There are no rows below the header."))

    def _heading(self, cells: Cells, name: str, is_known: bool) -> dict[str, str] | None:
        """What a row that holds no values says of those below it. None for a row of values."""
        first = next(iter(cells.values())).text
        if not is_known and _TOTAL.fullmatch(name or first):
            return {}
        has_figures = any(
            (cell := cells.get(column.index)) and (cell.fault or _FIGURES.fullmatch(cell.text))
            for column in self._numeric
        )
        if not has_figures and (odd := self._beside_header(cells)) is not None:
            return {"text": odd} if odd else {}
        particulars = [at for at in self._particular if at in cells and not cells[at].merged]
        if is_known or (has_figures and particulars):
            return None
        if any(_SUBTOTAL.fullmatch(cell.text) for cell in cells.values()):
            return {}
        if DWELLING_NUMBER.fullmatch(name) and (has_figures or self._are_flats_numbered):
            return None
        if not particulars and place_of(name or first).keys() & set(PLACE) and not has_figures:
            return self._places(cells) | {"text": name or first}
        if (
            not particulars
            and has_figures
            and name
            and place_of(name).keys() & {"floor", "dwelling"}
        ):
            return {"text": name} if len(name.split()) > 1 and self._particular else None
        if has_figures or any(self._is_type(at) for at in particulars):
            return None
        if not name and not particulars and (places := self._places(cells)):
            return places
        filled = sum(column.index in cells for _, column in self._read)
        is_prose = any(len(cell.text.split()) > 3 or ":" in cell.text for cell in cells.values())
        is_sparse = filled < 2 or (is_prose and 2 * filled <= len(self._read))
        if not is_sparse or _ROOM_NUMBER.fullmatch(name):
            return None
        return {"text": name or first}

    @property
    def _are_flats_numbered(self) -> bool:
        """Whether rooms go by their flat's number, so that a lone H0101 is no heading."""
        samples = self.columns[self.layout.form.name_key].samples
        return all(DWELLING_NUMBER.match(text) for text in samples)

    def _is_type(self, index: int) -> bool:
        return any(
            column.index == index and column.key.endswith("_type") for _, column in self._read
        )

    def _places(self, cells: Cells) -> dict[str, str]:
        """The cells of a heading that stand in their own columns. A note may stand there too."""
        given = {
            key: cells[column.index].text
            for key in PLACE
            if (column := self.columns.get(key)) and column.index in cells
        }
        return {
            key: text
            for key, text in given.items()
            if len(text.split()) < 3 and ":" not in text and place_of(text).keys() <= {key}
        }

    def _beside_header(self, cells: Cells) -> str | None:
        """For a row of the header that comes again: the heading in one of its cells, or ""."""
        for header in self.layout.above[-3:]:
            odd = [
                cell.text for at, cell in cells.items() if header.get(at, EMPTY).text != cell.text
            ]
            if (
                not odd
                and len(cells) == len(header)
                and not place_of(next(iter(cells.values())).text)
            ):
                return ""
            if len(odd) == 1 and len(cells) > 2 and place_of(odd[0]):
                return odd[0]
        own = [cell.text for cell in cells.values() if not NUMERIC.match(cell.text)]
        return "" if len(own) > 2 and is_units(cells) and max(map(len, own)) < 8 else None

    def _is_shifted(self, cells: Cells, last: int) -> bool:
        """Whether a decimal comma may have split a cell in two."""
        if max(cells) <= last:
            return False
        start = self.layout.columns[0].question.removesuffix(self.layout.columns[0].letter)
        names = (prefix + letter(max(cells)) for prefix in (start, "column:"))
        return not any(map(self.findings.answers.get, names))

    def _row(self, number: int, cells: Cells, above: Cells) -> Row:
        row, known = Row(number, {}, set()), self._known
        for slot, column in self._read:
            if (cell := cells.get(at := column.index)) is None:
                continue
            if (at, cell) not in known and at in above and _DITTO.fullmatch(cell.text):
                cell = above[at]
            above[at] = cell
            # A column has few different values, and each is read once.
            if (value := known.get((at, cell))) is None:
                kind = self.fields[column.key]
                if is_blank(cell, kind):
                    continue
                try:
                    value = known[at, cell] = self._values.of(cell, kind, column)
                except Invalid as error:
                    self.findings.refuse(error.message, number, column.title)
            if value is None:
                row.faulty.add(slot)
            else:
                row.values[slot] = value
            if cell.merged:
                row.merged.add(slot)
        return row
