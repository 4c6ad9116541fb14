"""Numbers as people type them."""

import math
import re
from dataclasses import dataclass
from typing import Any

from acoustics.core.decibels import denoise
from acoustics.core.text import Text
from worksheets.fields.base import Field, Invalid, quoted
from worksheets.presentation.wording import decimal_mark, exact

LONGEST = 60
_SMALLEST = 1e-9
_MINUS_SIGNS = str.maketrans("−–—‑", "----")
_UNIT_SPELLINGS = {
    "dB": ("db(a)", "db (a)", "dba"),
    "m²": ("m2", "m^2", "kvm"),
    "m³": ("m3", "m^3"),
    "s": ("sek", "sec"),
    "km/h": ("km/t",),
    "kg/m²": ("kg/m2",),
    "°": ("grader", "degrees", "deg"),
}
_PLAIN = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?", re.ASCII)
_AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([ .,])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?", re.ASCII)


def read_number(typed: str, unit: str = "") -> float:
    """Read `7,5`, `7.5`, `5 000`, `−3` or `7,5 m²`. An ambiguous `5.000` is asked about."""
    text = " ".join(typed.translate(_MINUS_SIGNS).lower().split())
    for spelling in (*_UNIT_SPELLINGS.get(unit, ()), unit.lower()):
        text = text.removesuffix(spelling).strip()
    text = re.sub(r"^([+-]) ", r"\1", text)
    if len(text) <= LONGEST:
        if _AMBIGUOUS.fullmatch(text):
            thousands = re.sub("[.,]", "", text)
            decimal = _unambiguous(exact(float(text.replace(",", "."))))
            raise Invalid(
                Text(
                    "“{typed}” can be read in two ways. Write {thousands} or {decimal}.",
                    typed=quoted(typed.strip()),
                    thousands=thousands,
                    decimal=decimal,
                ),
                (thousands, decimal),
            )
        if not _PLAIN.fullmatch(text) and (grouped := _GROUPED.fullmatch(text)):
            text = text.replace(grouped[1], "")
        if _PLAIN.fullmatch(text):
            return float(text.replace(",", "."))
    raise _not_a_number(typed.strip(), unit)


def _not_a_number(raw: Any, unit: str) -> Invalid:
    if unit:
        return Invalid(
            Text("“{typed}” is not a number in {unit}. Use digits.", typed=quoted(raw), unit=unit)
        )
    return Invalid(Text("“{typed}” is not a number. Use digits.", typed=quoted(raw)))


def _unambiguous(digits: str) -> str:
    # A fourth decimal tells 1.234 from one thousand, two hundred and thirty-four.
    return (digits + "0" if _AMBIGUOUS.fullmatch(digits) else digits).replace(".", decimal_mark())


@dataclass(frozen=True, kw_only=True)
class Number(Field):
    minimum: float = 0
    maximum: float = 1e6
    positive: bool = False
    integer: bool = False

    widget = "number"

    def parse(self, raw: Any) -> float:
        if isinstance(raw, bool) or not isinstance(raw, str | int | float):
            raise _not_a_number(raw, self.unit)
        value = read_number(raw, self.unit) if isinstance(raw, str) else raw
        if isinstance(value, float) and math.isnan(value):
            raise _not_a_number("NaN", self.unit)
        typed = quoted(raw).strip()
        if self.positive and value <= 0:
            raise Invalid(Text("This must be more than 0, and it is {typed}.", typed=typed))
        if value < self.minimum:
            least = self.wording(self.minimum)
            raise Invalid(
                Text("{typed} is too low. The least is {least}.", typed=typed, least=least)
            )
        if value > self.maximum:
            most = self.wording(self.maximum)
            raise Invalid(Text("{typed} is too high. The most is {most}.", typed=typed, most=most))
        if 0 < abs(value) < _SMALLEST:
            raise Invalid(Text("{typed} is too close to 0 to calculate with.", typed=typed))
        if self.integer and value != int(value):
            raise Invalid(Text("This must be a whole number, and it is {typed}.", typed=typed))
        return int(value) if self.integer else float(value)

    def text(self, value: float | None) -> str:
        return "" if value is None else _unambiguous(exact(value))


@dataclass(frozen=True, kw_only=True)
class Millimetres(Field):
    """A window's or a door's size, which is typed as on the drawings and held in m."""

    unit: str = "mm"
    required: bool = False

    widget = "number"

    def parse(self, raw: Any) -> float:
        return denoise(_MILLIMETRES.parse(raw) / 1000)

    def text(self, value: float | None) -> str:
        return _MILLIMETRES.text(value and denoise(value * 1000))


_MILLIMETRES = Number("", unit="mm", minimum=10, maximum=30_000)
