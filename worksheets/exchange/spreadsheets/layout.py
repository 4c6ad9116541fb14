"""From a sheet to a layout: where its header is, and which columns it has."""

from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from django.utils.functional import cached_property

from worksheets.exchange.spreadsheets.columns import NUMERIC, Column, Form, Names, map_columns
from worksheets.exchange.spreadsheets.files.tables import EMPTY, Cells, Table, Unreadable, letter
from worksheets.exchange.spreadsheets.findings import Findings
from worksheets.exchange.spreadsheets.places import place_of
from worksheets.exchange.spreadsheets.words import LONGEST_HEADER, words_of

_HEADER_WITHIN = 40
_MOST_LETTERS_SEARCHED = 30_000
_UNITS = {"db", "m2", "m3", "s", "km/h", "share", "count", "hz", "m", "cm", "mm"}


class Header(NamedTuple):
    """`keys` are those that it names for sure, and `row` is its last. By column index: `texts`,
    and the part of each that stands over several columns."""

    keys: frozenset[str] = frozenset()
    row: int = 0
    texts: dict[int, str] = {}
    groups: dict[int, str] = {}

    @property
    def score(self) -> int:
        return len(self.keys)


@dataclass(eq=False)
class Layout:
    """`label` names the file or sheet where several are read, and `place` is what that says.

    `question` is the name under which the user says what it holds. One that `is_optional` is a
    further sheet of its `file`, which nobody has asked for.
    """

    form: Form
    table: Table
    header: Header
    label: str = ""
    file: str = ""
    question: str = ""
    is_optional: bool = False
    place: dict[str, str] = field(default_factory=dict)
    columns: list[Column] = field(default_factory=list)

    @cached_property
    def rows(self) -> dict[int, Cells]:
        return {row: cells for row, cells in self.table.rows.items() if row > self.header.row}

    @cached_property
    def above(self) -> list[Cells]:
        """The header's own rows, and the titles over them."""
        return [cells for row, cells in self.table.rows.items() if row <= self.header.row]

    def read_columns(self, findings: Findings, names: Names) -> None:
        """Raises `Unreadable` if there is no header."""
        header, rows = self.header, self.rows.values()
        findings.table = self.label
        if not header.texts:
            raise Unreadable(self.form.no_header)
        for note in self.table.notes:
            findings.note(note)
        start = f"column:{self.label}!" if self.label else "column:"
        for index in sorted(set(header.texts).union(*rows)):
            title = header.texts.get(index, "")
            below = (cells[index].text for cells in rows if index in cells)
            repeats = {cells.get(index, EMPTY).text for cells in self.above[-3:]}
            samples = list(islice((text for text in below if text not in repeats), 20))
            group = header.groups.get(index, "")
            self.columns.append(
                Column(index, title, samples, group, question=start + letter(index))
            )
        map_columns(self.columns, self.form, findings, names)


def header_of(table: Table, form: Form) -> Header:
    """The row that names the most columns, alone or with a row of group names above it."""
    best, letters = Header(), 0
    rows = dict(islice(table.rows.items(), _HEADER_WITHIN))
    for number, cells in rows.items():
        if (best.score > 2 and number > best.row + 3) or letters > _MOST_LETTERS_SEARCHED:
            break
        own = {at: cell.text[:LONGEST_HEADER] for at, cell in cells.items()}
        letters += sum(map(len, own.values()))
        if len(own) < 2 or (best.score > 1 and _are_values(own)):
            continue
        texts, groups = _with_groups(own, rows.get(number - 1, {}), form)
        guesses = (form.guess(text, True) for text in texts.values())
        keys = frozenset(guess.key for guess in guesses if guess.key and guess.sure)
        if len(keys) > best.score or not best.texts:
            best = Header(keys, number, texts, groups)
    below = table.rows.get(best.row + 1, {})
    if best.texts and is_units(below):
        texts = {at: _joined(text, below.get(at, EMPTY).text) for at, text in best.texts.items()}
        return best._replace(row=best.row + 1, texts=texts)
    return best


def _are_values(texts: dict[int, str]) -> bool:
    return 2 * sum(
        bool(NUMERIC.match(text)) and not place_of(text) for text in texts.values()
    ) > len(texts)


def _with_groups(
    texts: dict[int, str], above: Cells, form: Form
) -> tuple[dict[int, str], dict[int, str]]:
    """A "Window" above "Area" and "Rw+Ctr" belongs to both. A title belongs to no column."""
    if set(above) <= {min(texts)}:
        return texts, {}
    joined, groups, group = {}, {}, ""
    are_units = sum(map(_is_unit, texts.values())) > len(texts) / 2
    for at in sorted({*texts, *above}):
        own = texts.get(at, "")
        group = above[at].text[:LONGEST_HEADER] if at in above else group
        both = _joined(group, own)
        together = form.guess(both, True)
        helps = together.key and together.sure
        joined[at] = both if helps or not own or (are_units and at in above) else own
        if helps and own:
            groups[at] = group
    return joined, groups


def _is_unit(text: str) -> bool:
    words = words_of(text)
    return bool(words.ideas) and words.ideas <= _UNITS and not words.unknown


def is_units(cells: Cells) -> bool:
    texts = [cell.text for cell in cells.values()]
    if any(NUMERIC.match(text) for text in texts):
        return False
    # A lone S is as likely to be south as seconds.
    return any(_is_unit(text) and text not in ("S", "M") for text in texts)


def _joined(first: str, second: str) -> str:
    return first if first == second else f"{first} {second}".strip()
