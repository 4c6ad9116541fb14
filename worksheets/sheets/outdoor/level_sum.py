"""Adding and subtracting levels: a tool on every page, with no worksheet of its own."""

from typing import Any

from acoustics.core import level_arithmetic
from acoustics.core.text import Text
from worksheets.fields import Number
from worksheets.fields.series import Series
from worksheets.sheets.base import Calculator

_ADD = Series(Text("Levels to add, dB"), item=Number("", unit="dB", minimum=-100, maximum=250))
FIELDS = {
    "add": _ADD,
    "subtract": _ADD.but(label=Text("Levels to subtract, dB"), required=False),
}


def combine(given: dict[str, Any]) -> level_arithmetic.LevelSum:
    return level_arithmetic.combine(given["add"], given["subtract"] or ())


CALCULATORS = [Calculator("level-sum", FIELDS, combine)]
