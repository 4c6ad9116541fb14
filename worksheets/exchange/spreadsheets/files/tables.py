"""A sheet of cells, whatever file it came from, and the limits on what is read."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from acoustics.core.text import Text

MOST_MEGABYTES = 10
MOST_UNPACKED_MEGABYTES = 50
MOST_ROWS = 20_000
MOST_COLUMNS = 200
MOST_CELLS = 600_000
MOST_SHEETS = 50
MOST_FILES = 20
TOO_LARGE = Text("The file is over {most} MB. Split it.", most=MOST_MEGABYTES)

# Excel's spelling of a line break, which also finds its way into CSV files.
_ESCAPED_BREAK = re.compile("_x000[9ADad]_")
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u2060\ufeff]")


class Unreadable(Exception):
    """A file that holds no table that can be read, with the cause in words for the user."""

    def __init__(self, message: Text) -> None:
        super().__init__(message)
        self.message = message


class File(NamedTuple):
    name: str
    data: bytes


class Cell(NamedTuple):
    """`text` is as shown. A workbook also knows the `number`, or the `fault` of a useless cell.

    A `merged` cell is the one above it, and so says nothing new.
    """

    text: str = ""
    number: float | None = None
    fault: Text | None = None
    merged: bool = False


EMPTY = Cell()
Cells = dict[int, Cell]


@dataclass
class Table:
    """The cells that are not blank: by row as Excel numbers it, then by column from 0."""

    name: str = ""
    rows: dict[int, Cells] = field(default_factory=dict)
    separator: str = ""
    hidden: bool = False
    notes: list[Text] = field(default_factory=list)


def tidy(text: str) -> str:
    """Without the differences that nobody can see."""
    if "_x00" in text:
        text = _ESCAPED_BREAK.sub(" ", text)
    if not text.isascii():
        text = _INVISIBLE.sub("", unicodedata.normalize("NFC", text))
    return " ".join(text.split())


def letter(column: int) -> str:
    rest, last = divmod(column, 26)
    return (letter(rest - 1) if rest else "") + chr(ord("A") + last)


def check_files(sizes: Sequence[int]) -> None:
    """`sizes` are in bytes."""
    if len(sizes) > MOST_FILES:
        raise Unreadable(Text("Give at most {most} files at once.", most=MOST_FILES))
    if sum(sizes) > MOST_MEGABYTES * 10**6:
        together = Text("The files are over {most} MB together.", most=MOST_MEGABYTES)
        raise Unreadable(together if sizes[1:] else TOO_LARGE)


def check_size(rows: int = 0, columns: int = 0, cells: int = 0) -> None:
    if rows > MOST_ROWS:
        raise Unreadable(Text("The file has over {most} rows. Split it.", most=MOST_ROWS))
    if columns > MOST_COLUMNS:
        raise Unreadable(
            Text("The file has values beyond column {most}. Remove them.", most=MOST_COLUMNS)
        )
    if cells > MOST_CELLS:
        raise Unreadable(Text("The file has over {most} cells. Split it.", most=MOST_CELLS))
