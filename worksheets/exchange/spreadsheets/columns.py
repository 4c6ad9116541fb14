"""What each column of a table holds: by the user's choice, its header, or its values."""

import re
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from django.utils.functional import cached_property

from acoustics.core.text import Text, Wording
from worksheets.exchange.spreadsheets.files.tables import letter
from worksheets.exchange.spreadsheets.findings import Findings
from worksheets.exchange.spreadsheets.words import folded, words_of
from worksheets.fields import Choice, Field
from worksheets.fields.base import quoted

IGNORE = "ignore"
NUMERIC = re.compile(r"[-−+≥≤<>~]?=? ?[.,]?\d")
TICKS = {"x", "ja", "yes"}


class Guess(NamedTuple):
    """What a header says. One that is not `sure` is asked about, even with no `key`.

    With no page to ask on, an `assumable` one is taken as it is.
    """

    key: str = ""
    sure: bool = True
    assumable: bool = False


UNKNOWN = Guess(sure=False, assumable=True)


@dataclass
class Column:
    """`group` is the part of the header that stands over several columns.

    Several columns may hold one `key`, each for its own `variant` (a train type) or `floor`.
    `question` is the name under which the user says what it holds.
    """

    index: int
    header: str
    samples: list[str]
    group: str = ""
    key: str = ""
    variant: str = ""
    floor: str = ""
    question: str = ""
    undecided: bool = False
    is_assumed: bool = False

    @property
    def letter(self) -> str:
        return letter(self.index)

    @cached_property
    def title(self) -> str:
        return f"{self.letter} ({quoted(self.header)})" if self.header else self.letter

    @property
    def ideas(self) -> frozenset[str]:
        return words_of(self.header).ideas

    @property
    def slot(self) -> str:
        """The name of its values in a row."""
        return slot_of(self.key, self.variant, self.floor)

    @property
    def holds_numbers(self) -> bool:
        numeric = sum(bool(NUMERIC.match(text)) or text[0] in "=#" for text in self.samples)
        return 2 * numeric >= sum(any(map(str.isalnum, text)) for text in self.samples)


def slot_of(key: str, variant: str = "", floor: str = "") -> str:
    return key + (f":{folded(variant)}" if variant else "") + (f"@{floor}" if floor else "")


@dataclass
class Names:
    """What the project and the other tables have named, which a header may refer to."""

    sources: list[str] = field(default_factory=list)
    trains: list[str] = field(default_factory=list)
    # Each with its kind, where that is known.
    types: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Form:
    """A kind of table. `guess` gets a header, and whether the column below it holds numbers.

    `refine` changes the guesses, by column index, in the light of each other and of the keys that
    the user chose. `qualify` gives the variant and the floor that a header names for a key.
    """

    name: str
    fields: Mapping[str, Field]
    guess: Callable[[str, bool], Guess]
    name_key: str
    no_header: Text
    guess_by_values: Callable[[list[str]], str | None] = lambda texts: None
    refine: Callable[[list[Column], dict[int, Guess], set[str], Names], None] = lambda *_: None
    qualify: Callable[[str, str, Names], tuple[str, str]] = lambda *_: ("", "")


def map_columns(columns: list[Column], form: Form, findings: Findings, names: Names) -> None:
    """The user's choice for a column goes before what its header says."""
    labels: dict[str, Wording] = {key: kind.label for key, kind in form.fields.items()}
    choice = Choice("", {IGNORE: Text("Leave out"), **labels})
    chosen = _chosen(columns, form, findings, choice)
    guesses = {
        column.index: form.guess(column.header, column.holds_numbers)
        for column in columns
        if column.index not in chosen and column.samples
    }
    form.refine(columns, guesses, set(chosen.values()), names)

    def slot(column: Column, key: str) -> str:
        return slot_of(key, *form.qualify(key, column.header, names))

    picked = Counter(
        slot(column, chosen[column.index]) for column in columns if column.index in chosen
    )
    claims = picked + Counter(
        slot(column, guess.key)
        for column in columns
        if (guess := guesses.get(column.index)) and guess.sure
    )
    _settle_by_values(columns, form, guesses, claims, findings)
    left_out = []
    for column in columns:
        guess = guesses.get(column.index) or Guess(chosen.get(column.index, ""))
        if column.index not in guesses and column.index not in chosen:
            # An empty column is harmless, unless it is one that the rows need.
            guess = form.guess(column.header, True)
            guess = guess if guess.sure and not claims[slot(column, guess.key)] else Guess()
            claims[slot(column, guess.key)] += 1
        own = slot(column, guess.key)
        rivals = picked if column.index in chosen else claims
        if guess.sure and (guess.key in ("", IGNORE) or (rivals is claims and picked[own])):
            left_out += [column.title] if column.samples else []
        elif guess.sure and rivals[own] == 1:
            column.key = guess.key
        elif guess.assumable and not findings.on_page:
            column.key = "" if claims[own] else guess.key
            column.is_assumed = not column.key
            claims[own] += 1
            findings.note(_assumption(column, labels))
        else:
            column.undecided = True
            findings.ask_column(column.question, _doubt(column, guess, labels), choice)
        column.variant, column.floor = form.qualify(column.key, column.header, names)
    if left_out:
        findings.note(Text("Columns that are not read: {names}.", names=", ".join(left_out)))


def _chosen(
    columns: list[Column], form: Form, findings: Findings, choice: Choice
) -> dict[int, str]:
    """By the column's own question, else by its header. A bare letter means a list of rooms."""
    chosen = {}
    letters = {f"column:{column.letter}" for column in columns}
    by_header = {folded(name): name for name in findings.answers if name not in letters}
    for column in columns:
        names = [column.question, *([f"column:{column.letter}"] if form.name == "rooms" else [])]
        if folded(column.header):
            names.append(by_header.get(folded(f"column:{column.header}"), ""))
        name = next((name for name in names if name in findings.answers), column.question)
        if answer := findings.answer(name, choice):
            chosen[column.index] = answer
    return chosen


def _settle_by_values(
    columns: list[Column],
    form: Form,
    guesses: dict[int, Guess],
    claims: Counter[str],
    findings: Findings,
) -> None:
    """Whatever its header, a column of "road" and "rail" gives the source if no other does."""
    for column in (column for column in columns if column.index in guesses):
        guess = guesses[column.index]
        if guess.sure and (not guess.key or claims[guess.key] > 1):
            key = form.guess_by_values(column.samples)
            if key and not claims[key]:
                claims.update({guess.key: -1, key: 1})
                guesses[column.index] = Guess(key)
                note = Text(
                    "Column {column} is read as “{label}”, going by its values.",
                    column=column.title,
                    label=form.fields[key].label,
                )
                findings.note(note)


def _assumption(column: Column, labels: Mapping[str, Wording]) -> Text:
    if column.key:
        return Text(
            "Column {column} is read as “{label}”, going by its values.",
            column=column.title,
            label=labels[column.key],
        )
    return Text(
        "Column {column} is not understood, and is left out. The rooms have a doubt until you "
        "say what it holds, or that it can be ignored.",
        column=column.title,
    )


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
