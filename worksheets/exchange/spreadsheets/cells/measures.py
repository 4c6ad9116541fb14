"""Cells that hold more than a number: a size as width × height, or a rating with its terms."""

import math
import re
from dataclasses import dataclass
from typing import Any

from acoustics.core.decibels import denoise
from acoustics.core.text import Text, Wording
from worksheets.exchange.spreadsheets.columns import Column
from worksheets.exchange.spreadsheets.findings import Findings
from worksheets.fields import Choice, Number
from worksheets.fields.base import quoted
from worksheets.fields.numbers import read_number

METRES = {"m": 1.0, "dm": 0.1, "cm": 0.01, "mm": 0.001}
SPECTRUM_TERM = Number("", unit="dB", minimum=-30, maximum=2)
_UNITS = Choice("", {"m": "m", "dm": Text("Modules of 100 mm"), "cm": "cm", "mm": "mm"})
_FIGURE = r"(\d{1,2} \d{3}|\d{1,6}(?:[.,]\d{1,6})?) ?([mcd]?m)?"
_LENGTH = re.compile(_FIGURE, re.IGNORECASE)
_TIMES = re.compile(r" ?[x×*·] ?", re.IGNORECASE)
_PIECES = re.compile(r"(\d{1,3}) ?(?:(?:stk|st|pcs)\.? ?[àáa@x×]?|[àá@]) ?(?=\d)", re.IGNORECASE)
_TERM = r"([-−–+]? ?\d\d?(?:[.,]\d(?= ?[;/)]))?)"
_RATING = re.compile(
    r"(?P<symbol>(?:r_?w|d_?n,?e,?w)(?: ?\+ ?c(?:_?tr)?| ?\(c[;,] ?c_?tr\))?)?"
    r" ?(?:≥|>=?|=|min\.?|minst)? ?"
    rf"(\d{{1,3}}(?:[.,]\d+)?) ?(?:db)? ?(?:\( ?{_TERM} ?[;,/]? ?(?<![-−–+]){_TERM} ?\))? ?(?:db)?",
    re.IGNORECASE,
)


class Size(float):
    """The area in m² of `pieces` alike, given by their width and height."""

    pieces = 1
    sides: tuple[float, ...] = ()


class Rated(float):
    """A rating in dB whose cell says what it is: `ctr` and `c` are the terms still to be added."""

    c: float | None = None
    ctr: float = 0


@dataclass(frozen=True, kw_only=True)
class Measure(Number):
    """A length, area or volume of `sides` sides, none of which is over `longest` metres."""

    sides: int = 1
    longest: float = 100

    def read(self, text: str, column: Column, findings: Findings) -> Any:
        """None while its unit is asked about, and NotImplemented for a plain number."""
        if self.sides == 1:
            found = self._metres([text], column, findings)
            return self.parse(found[0]) if isinstance(found, list) else found
        if text.replace(",", "").replace(".", "").isdigit():
            return NotImplemented
        terms = [self._product(term.strip(), column, findings) for term in text.split("+")]
        if None in terms or NotImplemented in terms:
            return None if None in terms else NotImplemented
        total = self.parse(denoise(sum(terms)))
        return terms[0] if len(terms) == 1 else total

    def _product(self, text: str, column: Column, findings: Findings) -> Any:
        pieces = 1
        if counted := _PIECES.match(text):
            pieces, text = int(counted[1]), text[counted.end() :]
        factors = _TIMES.split(text)
        if len(factors) == self.sides + 1 and factors[0].isdecimal() and len(factors[0]) < 4:
            pieces *= int(factors.pop(0))
        if len(factors) == 1:
            if not counted and not re.fullmatch(r"\d{1,4}([.,]\d\d?)?", text):
                return NotImplemented
            sides, area = [], read_number(text, self.unit)
            if not counted:
                return area
        elif len(factors) != self.sides:
            return NotImplemented
        elif not isinstance(sides := self._metres(factors, column, findings), list):
            return sides
        else:
            area = math.prod(sides)
        size = Size(denoise(pieces * area))
        size.pieces, size.sides = pieces, tuple(sides)
        return size

    def _metres(self, texts: list[str], column: Column, findings: Findings) -> Any:
        found = [match for text in texts if (match := _LENGTH.fullmatch(text))]
        if len(found) < len(texts):
            return NotImplemented
        # "12M" is twelve modules.
        written = ["dm" if match[2] == "M" else (match[2] or "").lower() for match in found]
        figures = [float(match[1].replace(" ", "").replace(",", ".")) for match in found]
        unit = next(filter(None, [*written[::-1], *sorted(column.ideas & set(METRES))]), "")
        if unit == "mm":
            # No side is under a centimetre, so this is 1.200 for 1200.
            figures = [figure * 1000 if figure < 10 else figure for figure in figures]
        if not unit and max(figures) <= self.longest:
            unit = "m"
        elif not unit and max(figures) >= max(400, 25 * self.longest):
            unit = "mm"
        elif not unit:
            question = Text(
                "In which unit are sizes like {typed}, in column {column}?",
                typed=quoted(" × ".join(texts)),
                column=column.title,
            )
            if not (unit := findings.ask("size_unit", question, _UNITS)):
                return None
        pairs = zip(figures, written, strict=True)
        return [denoise(figure * METRES[own or unit]) for figure, own in pairs]


@dataclass(frozen=True, kw_only=True)
class Rating(Number):
    """Also 38 (−2; −5), which is R_w (C; C_tr), and ≥ 33, which is at least 33."""

    def read(self, text: str, column: Column, findings: Findings) -> Any:
        """NotImplemented for a plain number."""
        found = not text[-1].isdigit() or not text[0].isdigit()
        if not (match := found and _RATING.fullmatch(text)):
            return NotImplemented
        symbol, figure, c, ctr = match.groups()
        if ctr and not re.search(r"\(.*\d ?[-−–+;,/ ]+ ?\d", text):
            return NotImplemented
        is_sum = symbol and symbol.lower().endswith("tr")
        if not ctr and not is_sum:
            # A bare R_w in the cell would contradict a header that says R_w + C_tr.
            return NotImplemented if symbol and "ctr" in column.ideas else self.parse(figure)
        rated = Rated(self.parse(figure))
        if ctr:
            rated.c, rated.ctr = SPECTRUM_TERM.parse(c), SPECTRUM_TERM.parse(ctr)
        return rated


def length(label: Wording, longest: float) -> Measure:
    return Measure(label, unit="m", positive=True, maximum=5 * longest, longest=longest)


def area(label: Text, longest: float) -> Measure:
    return Measure(label, unit="m²", sides=2, longest=longest)


def rating(label: Text) -> Rating:
    return Rating(label, unit="dB", maximum=200)
