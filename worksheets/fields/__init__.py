"""What an input may be. The same field checks what is typed on a page and what comes as JSON."""

from worksheets.fields.base import Field, Invalid
from worksheets.fields.keys import Keys, Reference
from worksheets.fields.numbers import Number
from worksheets.fields.records import Many, Record
from worksheets.fields.words import Choice, Flag, Words

__all__ = [
    "Choice",
    "Field",
    "Flag",
    "Invalid",
    "Keys",
    "Many",
    "Number",
    "Record",
    "Reference",
    "Words",
]
