"""What a level is, and where it applies: by its header, its row, or the user's answer."""

import re
from typing import NamedTuple

from acoustics.core.decibels import denoise
from acoustics.core.text import Text
from acoustics.outdoor.outdoor_levels import FACADE_REFLECTION
from worksheets.exchange.spreadsheets.columns import Column
from worksheets.exchange.spreadsheets.entries import Entry
from worksheets.exchange.spreadsheets.noise.hearing import EQUIVALENT, maxima_in
from worksheets.exchange.spreadsheets.places import split_floor
from worksheets.exchange.spreadsheets.room_list.headers import without
from worksheets.exchange.spreadsheets.room_list.room_columns import POSITION, QUANTITY
from worksheets.exchange.spreadsheets.rows import Reader
from worksheets.exchange.spreadsheets.words import Words, words_of
from worksheets.fields import Choice

_POSITIONS = Choice(POSITION.label, POSITION.options)
_QUANTITIES = Choice(QUANTITY.label, QUANTITY.options)
_STATISTICS = Choice("", {"l5af": Text("Yes, it is L_5AF")})
_FIVE = re.compile(r"(?<![\d.,])0?5(?!\d)")
_HEIGHT = re.compile(r"\bh ?=|h[øoö][yjg]d|height|\b(over|över|above)\b", re.IGNORECASE)


class Levels(NamedTuple):
    """`values` are by path, each with whether it is in free field, or None for "as the level".

    `assumed` has the headers for each key of a room's `assumed` that these levels have a word on.
    """

    values: dict[str, tuple[float, bool | None]]
    is_lden: bool | None
    free_field: bool | None
    assumed: dict[str, str]

    def at(self, free_field: bool | None) -> dict[str, float]:
        """All of them, as they are at one position."""
        return {path: moved(level, own, free_field) for path, (level, own) in self.values.items()}


def moved(level: float, was_free: bool | None, is_free: bool | None) -> float:
    if was_free is None or is_free is None:
        return level
    return denoise(level + FACADE_REFLECTION * (was_free - is_free))


class Meanings:
    """`listed` has what a table of sources says that their levels are."""

    def __init__(self, reader: Reader, may_doubt: bool = True) -> None:
        self.reader, self.findings, self.may_doubt = reader, reader.findings, may_doubt
        self._words: dict[int, Words] = {}

    def read(self, entry: Entry, listed: Entry | None, free_field: bool | None) -> Levels:
        """`free_field` is where the levels that are stored already apply."""
        maxima, assumed = list(maxima_in(entry).values()), dict[str, str]()
        keys = [key for key in EQUIVALENT if key in entry.given]
        first = keys[0] if keys else maxima[0] if maxima and free_field is None else None
        is_lden = self._is_lden(entry, listed) if "level" in keys else None
        if first:
            free_field = self._is_free_field(entry, first, listed, is_lden, assumed)
        values = {
            key: (entry.get(key), free_field if key == first else self._beside(entry, key, first))
            for key in (*keys, *maxima)
        }
        if vehicles := [key for key in maxima if key.endswith(("light", "heavy"))]:
            assumed["l5af"] = self._not_l5af([self._column(entry, key) for key in vehicles])
        values = {
            key: (level, free_field if own is None else own) for key, (level, own) in values.items()
        }
        return Levels(values, is_lden, free_field, assumed)

    def _column(self, entry: Entry, key: str) -> Column:
        return entry.row_of(key).columns[key]

    def _words_of(self, column: Column) -> Words:
        if column.index not in self._words:
            header = split_floor(column.header)[1] if column.floor else column.header
            self._words[column.index] = words_of(without(header, column.variant or "\0"))
        return self._words[column.index]

    def _said(self, entry: Entry, key: str, yes: str, no: str, *cells: object) -> bool | None:
        """What the header and the row's own cells say, if they say one thing."""
        ideas, unknown = self._words_of(self._column(entry, key))
        said = {meant for meant, mark in ((True, yes), (False, no)) if mark in ideas}
        # A word that is not understood may undo the others, but L_den stays L_den.
        if len(said) > 1 or (unknown and not ideas & {yes} & {"lden"}):
            said = set()
        said |= {bool(cell) for cell in cells if cell is not None}
        if len(said) > 1:
            message = Text("The header and the row disagree on what kind of level this is.")
            self.reader.refuse(entry.row_of(key), key, message)
        return min(said, default=None)

    def _subject(self, column: Column) -> str:
        label = self.reader.layout.label
        return f"{label}!{column.key}" if label else column.key

    def _is_lden(self, entry: Entry, listed: Entry | None) -> bool | None:
        said = self._said(entry, "level", "lden", "24h", _is_lden(entry))
        if said is None and listed:
            said = _is_lden(listed)
        if said is not None or entry.has("quantity"):
            return said
        column = self._column(entry, "level")
        question = Text(
            "Which level is in column {column}? L_den is about 3 dB higher than L_p,A,24h.",
            column=column.title,
        )
        answer = self.findings.ask_about("quantity", self._subject(column), question, _QUANTITIES)
        return answer and answer == "lden"

    def _is_free_field(
        self,
        entry: Entry,
        key: str,
        listed: Entry | None,
        is_lden: bool | None,
        assumed: dict[str, str],
    ) -> bool | None:
        findings, column = self.findings, self._column(entry, key)
        said = self._said(entry, key, "free", "2m", *_in_free_field(entry))
        if said is None and listed:
            said = next((cell for cell in _in_free_field(listed) if cell is not None), None)
        assumed["free-field"] = ""
        if said is not None or entry.has("position") or entry.has("free_field"):
            return said
        question = Text(
            "Where does the level in column {column} apply? Noise maps give free-field levels, "
            "also for points on a facade. At 2 m from the facade, its reflection adds 3 dB.",
            column=column.title,
        )
        is_aloft = "aloft" in self._words_of(column).ideas and self.may_doubt
        ask = findings.ask_on_page if is_aloft else findings.ask
        name = f"position:{self._subject(column)}"
        answer = ask(name, question, _POSITIONS, findings.answer("position", _POSITIONS))
        if answer or not is_aloft:
            return answer and answer == "free-field"
        if is_lden or _HEIGHT.search(column.header):
            assumed["free-field"] = column.header
            return True
        # "L_p,A,24h 2 m" is how the paper form names the level in front of the facade.
        findings.note(Text("Column {column} is read as 2 m from the facade.", column=column.title))
        return False

    def _beside(self, entry: Entry, key: str, first: str | None) -> bool | None:
        """Where a further level applies, if its header says so."""
        if (said := self._said(entry, key, "free", "2m")) is not None:
            return said
        is_aloft = {
            own: "aloft" in self._words_of(self._column(entry, own)).ideas
            for own in (key, first or key)
        }
        if is_aloft[key] and first and not is_aloft[first]:
            return None if _HEIGHT.search(self._column(entry, key).header) else False
        if key not in EQUIVALENT:
            self.findings.note(
                Text("Maximum levels are taken to apply where the outdoor level does.")
            )
        return None

    def _not_l5af(self, columns: list[Column]) -> str:
        """A road's maxima must be L_5AF. A map's L_AFmax is often a mean, which is lower."""
        unsure = (one for one in columns if not _FIVE.search(split_floor(one.header)[1]))
        if not (headers := ", ".join(column.header for column in unsure)):
            return ""
        question = Text(
            "A road's maximum levels must be L_5AF, which 5 % of the vehicles exceed. Is that what "
            "“{headers}” holds?",
            headers=headers,
        )
        ask = self.findings.ask_or_assume if self.may_doubt else self.findings.ask
        return "" if ask("maxima", question, _STATISTICS) else headers


def _is_lden(entry: Entry) -> bool | None:
    cell = entry.get("quantity")
    return cell and cell == "lden"


def _in_free_field(entry: Entry) -> tuple[bool | None, bool | None]:
    cell = entry.get("position")
    return cell and cell == "free-field", entry.get("free_field")
