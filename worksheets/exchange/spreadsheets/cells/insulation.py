"""An element's or a type's insulation, from its cells. R_w is never taken for R_w + C_tr."""

import re
from typing import NamedTuple

from acoustics.core.decibels import denoise
from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.cells.measures import SPECTRUM_TERM, Rated
from worksheets.exchange.spreadsheets.entries import Entry
from worksheets.exchange.spreadsheets.plans import Plan
from worksheets.exchange.spreadsheets.rows import Reader
from worksheets.exchange.spreadsheets.words import words_of
from worksheets.models.building.element_types import (
    ELEMENT_KINDS,
    RATING_BASES,
    VENT_BASES,
    Product,
)

# "R_w (C_tr)" and "R_w / C_tr" name two numbers, and not their sum.
_TERM_BESIDE = re.compile(r"w\s*[(/]\s*c", re.IGNORECASE)


class _Insulation(NamedTuple):
    basis: str
    rating: float
    with_c: float | None = None


def set_insulation(plan: Plan, reader: Reader, product: Product, entry: Entry, prefix: str) -> None:
    """`prefix` starts the keys of the columns, such as "window_"."""
    key = f"{prefix}rating_c"
    with_c = entry.get(key)
    if isinstance(with_c, Rated):
        with_c = None if with_c.c is None else denoise(with_c + with_c.c)
    if given := _insulation(reader, entry, prefix, product.kind):
        with_c = given.with_c if with_c is None else with_c
        # Another rating is another element, which the old R_w + C does not describe.
        if with_c is not None or given[:2] != (product.basis, product.rating):
            plan.put(product, "rating_c", with_c, clear=True)
        plan.put(product, "basis", given.basis)
        plan.put(product, "rating", given.rating)
    elif entry.has(key) and not entry.has(f"{prefix}rating"):
        message = Text("A rating with C is read only beside one with C_tr. Add that column.")
        reader.refuse(entry.row_of(key), key, message)


def _insulation(reader: Reader, entry: Entry, prefix: str, kind: str) -> _Insulation | None:
    key = f"{prefix}rating"
    if (value := entry.get(key)) is None:
        return None
    row = entry.row_of(key)
    column = reader.column(row, key)
    assert column
    ideas, unknown = words_of(column.header)
    bases = ideas & {"ctr", "c", "da", "ia"}
    is_plain = all(word.isdigit() for word in unknown) and not _TERM_BESIDE.search(column.header)
    c, term = entry.get(f"{prefix}c"), None
    if isinstance(value, Rated):
        c, term = value.c, value.ctr
    elif len(bases) == 1 and bases != {"c"} and is_plain:
        return _Insulation(min(bases), value)
    elif f"{prefix}ctr" in reader.columns and "c" not in bases:
        reader.require(entry.rows, f"{prefix}ctr")
        term = entry.get(f"{prefix}ctr")
    else:
        term = _estimated_term(reader, kind, column.title, column.header)
    if term is None:
        return None
    if value + min(term, c or 0) < 0:
        reader.refuse(row, key, Text("With C_tr added, this is below 0 dB."))
    if term > 0:
        # With R_w + C below R_w + C_tr, every room that has the element gets a doubt.
        c = min(c or 0, 0)
        note = Text(
            "C_tr is positive for column {column}. Is the minus missing? The rooms have a doubt "
            "until it is corrected.",
            column=column.title,
        )
        reader.findings.note(note)
    return _Insulation("ctr", denoise(value + term), None if c is None else denoise(value + c))


def _estimated_term(reader: Reader, kind: str, title: str, header: str) -> float | None:
    wanted = (VENT_BASES if kind == "vent" else RATING_BASES)["ctr"]
    question = Text(
        "{element}: column {column} does not say that it holds {wanted}. How many decibels "
        "must be added? Give C_tr, which is negative, or 0 if it is included already.",
        element=ELEMENT_KINDS[kind],
        column=title,
        wanted=wanted,
    )
    term: float | None = reader.findings.ask_about("ctr", kind, question, SPECTRUM_TERM)
    if term:
        reader.findings.assumptions[kind] = Text(
            "{element}: {wanted} is estimated from the imported column “{header}”, with "
            "C_tr = {term} dB.",
            element=ELEMENT_KINDS[kind],
            wanted=wanted,
            header=header,
            term=term,
        )
    return term
