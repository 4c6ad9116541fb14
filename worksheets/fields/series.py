"""A short run of numbers, typed or pasted as a row or a column; an array in JSON."""

import re
from dataclasses import dataclass
from typing import Any

from acoustics.core.bands import ALL_OCTAVES, are_octaves, between, nominal
from acoustics.core.text import Text, Wording
from worksheets.fields.base import Field, Invalid, quoted
from worksheets.fields.numbers import Number
from worksheets.fields.pasted.tables import has_frequencies, read_table

_LONGEST = 5000
_USUAL_OCTAVES = between(ALL_OCTAVES, 125, 4000)
_GAPS = ("", "-", "–", "—", "−")


def cells_in(typed: str) -> list[str]:
    """The cells of a row or a column. An empty cell between two others keeps its place."""
    text = typed.strip()
    if re.search(r"[\t;\n]", text):
        cells = re.split(r"[\t;]|\r?\n", text.rstrip(";"))
        return [word for cell in cells for word in _words(cell.strip())]
    return _words(text)


def _words(text: str) -> list[str]:
    # A comma is a decimal mark, unless a space follows it or its neighbours have decimal points.
    words: list[str] = []
    for word in re.split(r",?\s+", text):
        words += word.split(",") if "." in word and word.count(",") > 1 else [word]
    return words


@dataclass(frozen=True, kw_only=True)
class Series(Field):
    """Up to `most` of `item`, or exactly one for each of `bands` Hz. With `gaps`, – is None."""

    item: Number
    bands: tuple[int, ...] = ()
    most: int = 100
    gaps: bool = False
    wide: bool = False

    @property
    def widget(self) -> str:  # type: ignore[override]
        return "textarea" if self.wide else "text"

    def parse(self, raw: Any) -> list[float | None]:
        if not isinstance(raw, str | list):
            raise Invalid(Text("This must be a JSON array, and it is {typed}.", typed=quoted(raw)))
        cells = [] if len(raw) > _LONGEST else self._cells(raw)
        if self.bands and len(cells) > len(self.bands):
            raise Invalid(
                Text(
                    "This has {count} values. Give one for each of {bands} Hz.",
                    count=len(cells),
                    bands=", ".join(map(str, self.bands)),
                )
            )
        if len(raw) > _LONGEST or len(cells) > self.most:
            raise Invalid(Text("This is too long. Give at most {most} values.", most=self.most))
        if len(cells) < len(self.bands):
            raise Invalid(
                Text(
                    "This has {count} values, so {band} Hz has none. Give one for each of "
                    "{bands} Hz.",
                    count=len(cells),
                    band=self.bands[len(cells)],
                    bands=", ".join(map(str, self.bands)),
                )
            )
        return [self._value(place, cell) for place, cell in enumerate(cells)]

    def _cells(self, raw: str | list[Any]) -> list[Any]:
        if isinstance(raw, list):
            return raw
        # "0,4 s 0,5 s" and "60 dB + 57 dB" are how people write them.
        text = re.sub(r"(?<=[\d ])\+ *", " ", raw)
        if self.item.unit:
            unit = rf" *{re.escape(self.item.unit)}( ?\(A\)|A)?(?![^\s;,])"
            text = re.sub(rf"(?<=\d){unit}", "", text, flags=re.IGNORECASE)
        if self.bands and has_frequencies(text):
            return self._by_frequency(text)
        cells = cells_in(text)
        # Data sheets often start an octave lower, at 63 Hz, and some go on to 8000 Hz.
        is_wider = self.bands == _USUAL_OCTAVES and len(cells) - len(self.bands) in (1, 2)
        return cells[1 : len(self.bands) + 1] if is_wider else cells

    def _by_frequency(self, text: str) -> list[Any]:
        frequencies, values, _ = read_table(text)
        bands = [nominal(frequency) or 0 for frequency in frequencies or ()]
        if len(values) != len(bands) or len(set(bands)) < len(bands) or not are_octaves(bands):
            raise Invalid(
                Text(
                    "Give one value for each of {bands} Hz.", bands=", ".join(map(str, self.bands))
                )
            )
        return list(map(dict(zip(bands, values, strict=True)).get, self.bands))

    def _value(self, place: int, cell: Any) -> float | None:
        where: Wording = (
            f"{self.bands[place]} Hz" if self.bands else Text("Value {place}", place=place + 1)
        )
        if cell is None or cell in _GAPS:
            if self.gaps:
                return None
            raise Invalid(Text("{label}: a value is needed.", label=where))
        try:
            return self.item.parse(cell)
        except Invalid as error:
            message = Text("{place}: {problem}", place=where, problem=error.message)
            raise Invalid(message) from error

    def text(self, value: list[float | None] | None) -> str:
        return "; ".join(self.item.text(one) or "–" for one in value or ())


@dataclass(frozen=True)
class OneOrSeries(Field):
    """One number for all bands, or a list with one for each."""

    series: Series

    def parse(self, raw: Any) -> Any:
        is_series = isinstance(raw, list) or (isinstance(raw, str) and len(cells_in(raw[:200])) > 1)
        return self.series.parse(raw) if is_series else self.series.item.parse(raw)

    def text(self, value: Any) -> str:
        return self.series.text(value) if isinstance(value, list) else self.series.item.text(value)
