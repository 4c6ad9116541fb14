"""From a file to a layout: which sheet, where its header is, and what each column holds."""

import re
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from acoustics.core.text import Text, Wording
from worksheets.exchange.spreadsheets.files import tables
from worksheets.exchange.spreadsheets.files.delimited import read_delimited, split_single_column
from worksheets.exchange.spreadsheets.files.tables import EMPTY, Cells, Table, Unreadable, letter
from worksheets.exchange.spreadsheets.files.workbooks import read_workbook
from worksheets.exchange.spreadsheets.findings import Findings
from worksheets.exchange.spreadsheets.words import LONGEST_HEADER, folded, words_of
from worksheets.fields import Choice, Field
from worksheets.fields.base import quoted

IGNORE = "ignore"
_HEADER_WITHIN = 40
_MOST_LETTERS_SEARCHED = 30_000
_NUMERIC = re.compile(r"[-−+]? ?[.,]?\d")
_UNITS = {"db", "m2", "m3", "s", "km/h", "share", "count", "hz"}


class Guess(NamedTuple):
    """What a header says. One that is not `sure` is asked about, even with no `key`."""

    key: str = ""
    sure: bool = True


@dataclass(frozen=True)
class Form:
    """A kind of table. `guess` gets a header, and whether the column below it holds numbers."""

    fields: Mapping[str, Field]
    guess: Callable[[str, bool], Guess]
    name_key: str
    no_header: Text
    guess_by_values: Callable[[list[str]], str | None] = lambda texts: None


@dataclass
class Column:
    index: int
    header: str
    samples: list[str]
    key: str = ""
    undecided: bool = False

    @property
    def letter(self) -> str:
        return letter(self.index)

    @property
    def title(self) -> str:
        return f"{self.letter} ({quoted(self.header)})" if self.header else self.letter

    @property
    def ideas(self) -> frozenset[str]:
        return words_of(self.header).ideas


@dataclass
class Layout:
    form: Form
    table: Table
    header_row: int
    columns: list[Column] = field(default_factory=list)

    @cached_property
    def rows(self) -> dict[int, Cells]:
        return {row: cells for row, cells in self.table.rows.items() if row > self.header_row}

    @cached_property
    def mapped(self) -> dict[str, Column]:
        return {column.key: column for column in self.columns if column.key}


class _Header(NamedTuple):
    score: int = 0
    row: int = 0
    texts: dict[int, str] = {}


def read_layout(data: bytes, form: Form, findings: Findings) -> Layout:
    """Raises `Unreadable`."""
    table, header = _sheet(_tables(data, form), form, findings)
    findings.notes += table.notes
    layout = Layout(form, table, header.row)
    for index in sorted({*header.texts, *(at for cells in layout.rows.values() for at in cells)}):
        below = (cells[index].text for cells in layout.rows.values() if index in cells)
        layout.columns.append(Column(index, header.texts.get(index, ""), list(islice(below, 20))))
    _map(layout, findings)
    return layout


def _tables(data: bytes, form: Form) -> list[Table]:
    if len(data) > tables.MOST_MEGABYTES * 10**6:
        raise Unreadable(tables.TOO_LARGE)
    if data.startswith((b"\xd0\xcf\x11\xe0", b"%PDF")):
        raise Unreadable(
            Text("This is an old XLS file, a locked workbook or a PDF. Save it as XLSX or CSV.")
        )

    def score(table: Table) -> int:
        return _header(table, form).score

    found = read_workbook(data) if data.startswith(b"PK\x03\x04") else [read_delimited(data, score)]
    return [split_single_column(table, score) for table in found]


def _sheet(every: list[Table], form: Form, findings: Findings) -> tuple[Table, _Header]:
    filled = {table.name: (table, _header(table, form)) for table in every if table.rows}
    if not filled:
        raise Unreadable(Text("The file is empty."))
    ranked = sorted(
        filled.values(), key=lambda one: (one[1].score < 2, one[0].hidden, -one[1].score)
    )
    best, header = ranked[0]
    if len(filled) > 1:
        rivals = [
            table.name
            for table, other in ranked
            if table.hidden == best.hidden and other.score >= min(header.score, 3)
        ]
        names = Choice(Text("Sheet"), {name: name for name in filled})
        question = Text("Which sheet is to be read?")
        default = best.name if len(rivals) == 1 else None
        best, header = filled[findings.ask("sheet", question, names, default) or best.name]
        others = ", ".join(name for name in filled if name != best.name)
        findings.note(
            Text("Sheet {name} is read, and not {others}.", name=best.name, others=others)
        )
    if not header.texts:
        raise Unreadable(form.no_header)
    return best, header


def _header(table: Table, form: Form) -> _Header:
    """The row that names the most columns, alone or with a row of group names above it."""

    def scored(row: int, texts: dict[int, str]) -> _Header:
        guesses = (form.guess(text, True) for text in texts.values())
        return _Header(len({one.key for one in guesses if one.key and one.sure}), row, texts)

    best, letters = _Header(), 0
    rows = dict(islice(table.rows.items(), _HEADER_WITHIN))
    for number, cells in rows.items():
        if (best.score > 2 and number > best.row + 3) or letters > _MOST_LETTERS_SEARCHED:
            break
        texts = {at: cell.text[:LONGEST_HEADER] for at, cell in cells.items()}
        letters += sum(map(len, texts.values()))
        found = scored(number, _with_groups(texts, rows.get(number - 1, {}), form))
        if len(texts) > 1 and (found.score > best.score or not best.texts):
            best = found
    below = table.rows.get(best.row + 1, {})
    if best.texts and _is_units(below):
        texts = {at: _joined(text, below.get(at, EMPTY).text) for at, text in best.texts.items()}
        return _Header(best.score, best.row + 1, texts)
    return best


def _with_groups(texts: dict[int, str], above: Cells, form: Form) -> dict[int, str]:
    """A "Window" above "Area" and "Rw+Ctr" belongs to both. A title belongs to no column."""
    if set(above) <= {min(texts)}:
        return texts
    joined, group = {}, ""
    is_units = sum(map(_is_unit, texts.values())) > len(texts) / 2
    for at in sorted({*texts, *above}):
        own = texts.get(at, "")
        group = above[at].text[:LONGEST_HEADER] if at in above else group
        both = _joined(group, own)
        together = form.guess(both, True)
        helps = together.key and together.sure
        joined[at] = both if helps or not own or (is_units and at in above) else own
    return joined


def _is_unit(text: str) -> bool:
    words = words_of(text)
    return bool(words.ideas) and words.ideas <= _UNITS and not words.unknown


def _is_units(cells: Cells) -> bool:
    texts = [cell.text for cell in cells.values()]
    return any(map(_is_unit, texts)) and not any(_NUMERIC.match(text) for text in texts)


def _joined(first: str, second: str) -> str:
    return first if first == second else f"{first} {second}".strip()


def _map(layout: Layout, findings: Findings) -> None:
    """The user's choice for a column, by its letter or header, goes before what the header says."""
    form = layout.form
    labels: dict[str, Wording] = {key: one.label for key, one in form.fields.items()}
    choice = Choice("", {IGNORE: Text("Leave out"), **labels})
    chosen = {}
    letters = {f"column:{column.letter}" for column in layout.columns}
    by_header = {folded(name): name for name in findings.answers if name not in letters}
    for column in layout.columns:
        name = f"column:{column.letter}"
        if name not in findings.answers and folded(column.header):
            name = by_header.get(folded(f"column:{column.header}"), name)
        chosen[column.index] = findings.answer(name, choice)
    guesses = {
        column.index: form.guess(column.header, _holds_numbers(column))
        for column in layout.columns
        if chosen[column.index] is None and column.samples
    }
    claims = Counter([*chosen.values(), *(one.key for one in guesses.values() if one.sure)])
    _settle_by_values(layout, guesses, claims, findings)
    left_out = []
    for column in layout.columns:
        guess = guesses.get(column.index) or Guess(chosen[column.index] or "")
        if column.index not in guesses and chosen[column.index] is None:
            # An empty column is harmless, unless it is one that the rows need.
            guess = form.guess(column.header, True)
            guess = guess if guess.sure and not claims[guess.key] else Guess()
            claims[guess.key] += 1
        if guess.key in ("", IGNORE) and guess.sure:
            left_out += [column.title] if column.samples else []
        elif guess.sure and (claims[guess.key] == 1 or _alone_in_choosing(column, chosen)):
            column.key = guess.key
        elif guess.sure and chosen[column.index] is None and guess.key in chosen.values():
            left_out.append(column.title)
        else:
            column.undecided = True
            findings.ask_column(column.letter, _doubt(column, guess, labels), choice)
    if left_out:
        findings.note(Text("Columns that are not read: {names}.", names=", ".join(left_out)))


def _settle_by_values(
    layout: Layout, guesses: dict[int, Guess], claims: Counter[str | None], findings: Findings
) -> None:
    """Whatever its header, a column of "road" and "rail" gives the source if no other does."""
    for column in (column for column in layout.columns if column.index in guesses):
        guess = guesses[column.index]
        if guess.sure and (not guess.key or claims[guess.key] > 1):
            key = layout.form.guess_by_values(column.samples)
            if key and not claims[key]:
                claims.update({guess.key: -1, key: 1})
                guesses[column.index] = Guess(key)
                note = Text(
                    "Column {column} is read as “{label}”, going by its values.",
                    column=column.title,
                    label=layout.form.fields[key].label,
                )
                findings.note(note)


def _alone_in_choosing(column: Column, chosen: dict[int, str | None]) -> bool:
    key = chosen[column.index]
    return key is not None and list(chosen.values()).count(key) == 1


def _holds_numbers(column: Column) -> bool:
    numeric = sum(bool(_NUMERIC.match(text)) or text[0] in "=#" for text in column.samples)
    return 2 * numeric >= sum(any(map(str.isalnum, text)) for text in column.samples)


def _doubt(column: Column, guess: Guess, labels: Mapping[str, Wording]) -> Text:
    if guess.sure:
        return Text(
            "Column {column} and another both give “{label}”. Leave one of them out.",
            column=column.title,
            label=labels[guess.key],
        )
    if guess.key:
        return Text(
            "What does column {column} hold? It may be “{label}”.",
            column=column.title,
            label=labels[guess.key],
        )
    return Text("What does column {column} hold? It could matter.", column=column.title)
