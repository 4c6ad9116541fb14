"""A table of constructions, laid over a team's library: one row each, known by kind and name."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from acoustics.core.bands import ALL_THIRDS
from acoustics.core.decibels import denoise
from acoustics.core.text import Symbols, Text
from worksheets.exchange.spreadsheets.cells.keywords import Keyword
from worksheets.exchange.spreadsheets.columns import Form, Guess, Names
from worksheets.exchange.spreadsheets.files.reading import read_tables
from worksheets.exchange.spreadsheets.findings import Findings
from worksheets.exchange.spreadsheets.layout import Layout, header_of
from worksheets.exchange.spreadsheets.plans import Plan
from worksheets.exchange.spreadsheets.rows import Reader, Row
from worksheets.exchange.spreadsheets.sorting import choose_sheets
from worksheets.exchange.spreadsheets.words import Rules, words_of
from worksheets.fields import Choice, Field, Invalid, Number, Words
from worksheets.fields import quantities as q
from worksheets.fields.base import quoted
from worksheets.fields.spectra import Spectrum
from worksheets.library.base import Entry
from worksheets.library.constructions import CONSTRUCTION_KINDS, KIND
from worksheets.models import LibraryItem

_KIND = Keyword(
    Text("Kind"),
    CONSTRUCTION_KINDS,
    spellings={
        "wall": "wall vegg yttervegg innervegg skillevegg",
        "window": "window glazing vindu glass rute",
        "door": "door dor balkongdor ytterdor",
        "roof": "roof tak",
        "vent": "vent ventil friskluftventil lufteventil",
        "floor": "floor floorbetweenstoreys etasjeskiller etasjeskille dekke",
    },
)
_SIGNS = Choice(
    "",
    {"negative": Text("The minus is left out of C and C_tr"), "positive": Text("It is positive")},
)
_BANDS = {f"{band}_hz": band for band in ALL_THIRDS}
_FIELDS: dict[str, Field] = {
    "name": q.REQUIRED_NAME,
    "kind": _KIND,
    "source": LibraryItem.facts["source"],
    **{key: KIND.fields[key] for key in ("rw", "c", "ctr", "lnw")},
    "rw_c": q.level(Symbols("R_w + C")),
    "rw_ctr": q.level(Symbols("R_w + C_tr")),
    "numbers": Words(Symbols("R_w (C; C_tr)")),
    "price": KIND.fields["price"].but(label=Text("Price")),
    **{
        key: Number(Symbols("{band} Hz", band=band), unit="dB", maximum=200)
        for key, band in _BANDS.items()
    },
}
_RULES = Rules(
    ("name", "name|construction", ""),
    ("kind", "type", "construction"),
    ("source", "source|reference", ""),
    ("numbers", "rw|dnew c ctr", "db"),
    ("rw_ctr", "rw|dnew ctr", "db"),
    ("rw_c", "rw|dnew c", "db"),
    ("rw", "rw|dnew", "db"),
    ("ctr", "ctr", "db"),
    ("c", "c", "db"),
    ("lnw", "lnw", "db"),
    ("price", "price", "m2 count each"),
)
_BAND = re.compile(r"(?:[rd][_ ]?(?:n,?e)?)? ?(\d[\d ]*(?:[.,]\d+)?) ?(k)?(?:hz)?(?: \W?db\W?)?")
_NUMBERS = re.compile(r"([\d.,]+) ?\((\S+?) ?[;,] ?(\S+?)\)(?: ?dB)?")


def _guess(header: str, numeric: bool) -> Guess:
    if found := _BAND.fullmatch(header.lower()):
        hertz = float(found[1].replace(" ", "").replace(",", ".")) * (1000 if found[2] else 1)
        return Guess(f"{hertz:g}_hz") if f"{hertz:g}_hz" in _BANDS else Guess()
    ideas, unknown = words_of(header)
    if key := _RULES.first(ideas):
        return Guess(key, sure=not unknown)
    return Guess(
        sure=not (numeric and ideas & {"rw", "dnew", "ctr", "da", "ia", "rating", "db", "hz"})
    )


_FORM = Form(
    "constructions",
    _FIELDS,
    _guess,
    "name",
    Text("No header is found. The table needs a row of column names, such as name and kind."),
)


class ConstructionTable:
    """A file that is read and checked as far as it can be without a library. Plan it once."""

    def __init__(self, data: bytes, answers: Mapping[str, str], on_page: bool = False) -> None:
        self.findings = Findings(answers, on_page)
        tables = read_tables(data, lambda table: header_of(table, _FORM).score)
        sheets = [Layout(_FORM, table, header_of(table, _FORM)) for table in tables]
        [self.layout, *_] = (
            choose_sheets("", sheets, self.findings, False) if sheets[1:] else sheets
        )
        self.layout.read_columns(self.findings, Names())
        self.reader = Reader(self.layout, self.findings)
        rows = self.reader.rows() if self.reader.can_start() else ()
        self.rows = [(row, self._values(row)) for row in rows]

    def plan(self, team_id: str, library: Iterable[LibraryItem]) -> Plan:
        """Changes the items of `library` in memory."""
        plan = Plan([self.layout], self.findings)
        known: dict[tuple[str, str], list[LibraryItem]] = {}
        for item in (item for item in library if item.kind == KIND.key):
            known.setdefault((item.values.get("kind", ""), item.name.casefold()), []).append(item)
        seen: set[tuple[str, str]] = set()
        for row, values in self.rows:
            if "name" not in row.values or "kind" not in values:
                continue
            identity = values["kind"], row.values["name"].casefold()
            found = known.get(identity, [])
            if identity in seen or len(found) > 1:
                message = Text("Several constructions of this kind have this name. Rename one.")
                self.reader.refuse(row, "name", message)
                continue
            seen.add(identity)
            new = LibraryItem(team_id=team_id, kind=KIND.key, name=row.values["name"])
            self._update(plan, found[0] if found else plan.add(None, new), row, values)
        self.findings.problems.sort(key=lambda problem: problem.row)
        return plan

    def _update(self, plan: Plan, item: LibraryItem, row: Row, values: dict[str, Any]) -> None:
        plan.subjects.append(item)
        plan.put(item, "source", row.values.get("source"))
        for key, value in values.items():
            plan.bind(item, "values", KIND.fields[key], value, key)
        review = KIND.review(Entry.of(item))
        if review.lacks and not row.faulty:
            self.reader.refuse(row, "rw", review.lacks)
        for note in review.notes:
            self.findings.note(Text("{name}: {cause}", name=item.name, cause=note.message))

    def _values(self, row: Row) -> dict[str, Any]:
        self.reader.require([row], "name")
        self.reader.require([row], "kind")
        values = {key: value for key, value in row.values.items() if key in KIND.fields}
        if "kind" not in self.reader.columns:
            question = Text("Which kind of construction does the file hold?")
            if kind := self.findings.ask("kind", question, Choice("", CONSTRUCTION_KINDS)):
                values["kind"] = kind
        for key, read in (("numbers", _numbers), ("rw_c", _sum), ("rw_ctr", _sum)):
            try:
                for name, value in read(key, row, values).items() if key in row.values else ():
                    if values.setdefault(name, value) != value:
                        raise Invalid(Text("This does not agree with the row's other numbers."))
            except Invalid as error:
                self.reader.refuse(row, key, error.message)
        if values.get("ctr", 0) > 0:
            self._sign_ctr(row, values)
        if bands := [key for key in _BANDS if key in row.values]:
            try:
                given = {
                    "bands": [_BANDS[key] for key in bands],
                    "values": [*map(row.values.get, bands)],
                }
                values["spectrum"] = Spectrum("").parse(given)
            except Invalid as error:
                if not row.faulty:
                    self.reader.refuse(row, bands[0], error.message)
        return values

    def _sign_ctr(self, row: Row, values: dict[str, Any]) -> None:
        """C_tr is all but never positive, so the minus has most likely been left out."""
        question = Text(
            "C_tr is positive, as on row {row}. It is nearly always negative. What is meant?",
            row=str(row.number),
        )
        answer = self.findings.ask_on_page("positive_ctr", question, _SIGNS)
        if answer == "negative":
            values |= {key: -abs(values[key]) for key in ("c", "ctr") if values.get(key)}
        elif answer is None and not self.findings.on_page:
            note = Text(
                "{name}: C_tr is positive, and is stored so. Is the minus missing?",
                name=row.values.get("name", ""),
            )
            self.findings.note(note)


def _numbers(key: str, row: Row, values: dict[str, Any]) -> dict[str, float]:
    found = _NUMBERS.fullmatch(row.values[key])
    if not found:
        raise Invalid(Text("Write “{typed}” like 37 (−2; −6).", typed=quoted(row.values[key])))
    return {
        name: KIND.fields[name].parse(text)
        for name, text in zip(("rw", "c", "ctr"), found.groups(), strict=True)
    }


def _sum(key: str, row: Row, values: dict[str, Any]) -> dict[str, float]:
    """The library keeps R_w and its terms apart, so a sum needs one of its parts beside it."""
    term, total = key.removeprefix("rw_"), row.values[key]
    if "rw" in values:
        return {term: KIND.fields[term].parse(denoise(total - values["rw"]))}
    if term in values:
        return {"rw": KIND.fields["rw"].parse(denoise(total - values[term]))}
    if row.faulty or row.values.keys() & _BANDS:
        return {}
    raise Invalid(Text("A sum alone does not give R_w. Add a column for R_w, or the spectrum."))
