"""A spectrum, typed or pasted as a row or a column, or given as JSON."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from acoustics.core import bands as series
from acoustics.core.bands import Bands, Curve
from acoustics.core.text import Text, Wording
from worksheets.fields.base import Field, Invalid, Reading, quoted
from worksheets.fields.numbers import Number
from worksheets.fields.pasted.stated import disagreement
from worksheets.fields.pasted.tables import read_table

LONGEST = 5000
Stored = dict[str, list[Any]]

# What a list of values with no frequencies is taken to be, by its length.
_USUAL = {
    len(bands): bands
    for bands in (
        series.OCTAVES,
        series.between(series.ALL_OCTAVES, 125, 4000),
        series.EXTENDED_OCTAVES,
        series.THIRDS,
        series.between(series.ALL_THIRDS, 100, 5000),
        series.between(series.ALL_THIRDS, 50, 3150),
        series.EXTENDED_THIRDS,
    )
}
_HINT = Text(
    "Paste a row or a column. Without frequencies: 16 thirds from 100 Hz, 21 from 50 Hz, "
    "or 5 or 6 octaves from 125 Hz."
)
_FREQUENCY = Number("", unit="Hz")


@dataclass(frozen=True, kw_only=True)
class Spectrum(Field):
    """Its value is {"bands": [Hz…], "values": [dB…]}, from low to high and with no gap.

    It has at least the thirds from 100 to 3150 Hz or the octaves from 125 to 2000 Hz.
    """

    minimum: float = -50
    maximum: float = 200
    hint: Wording | None = _HINT

    widget = "textarea"

    def parse(self, raw: Any) -> Stored:
        if isinstance(raw, dict) and "values" in raw and set(raw) <= {"bands", "values"}:
            return self.in_bands(raw["values"], BANDS.clean(raw.get("bands")))
        return self.in_bands(raw, None)

    def clean_typed(self, text: str) -> Stored | None:
        value: Stored | None = self.clean(text)
        if value and (shorter := self._without_rating(text)):
            readings = (
                Reading(self.text(shorter), Text("It is the rating")),
                Reading(self.text(value), Text("It is a band")),
            )
            raise Invalid(_last_value(value), readings)
        if value and (message := self.remark_on(text, value)):
            raise Invalid(message, (Reading(self.text(value), Text("Use the bands as they are")),))
        return value

    def remark_on(self, raw: Any, value: Stored) -> Text | None:
        """Where a paste has single numbers of its own, and its bands come to others."""
        if not isinstance(raw, str):
            return None
        if self._without_rating(raw):
            return _last_value(value)
        return disagreement(read_table(raw).stated, Curve.of(value))

    def _without_rating(self, text: str) -> Stored | None:
        """Bare values less the last, if that is the rating of the others."""
        frequencies, values, stated = read_table(text)
        if frequencies or stated or None in values or len(values) - 1 not in _USUAL:
            return None
        shorter, last = self.in_bands(values[:-1], None), values[-1] or 0
        curve = Curve.of(shorter)
        is_rating = any(not disagreement({key: last}, curve) for key in ("rw", "lnw"))
        return shorter if is_rating and last == round(last) else None

    def in_bands(self, raw: Any, bands: Sequence[int] | None) -> Stored:
        """Text or a list of values, which belong to `bands` if it has no frequencies itself."""
        if isinstance(raw, str):
            if len(raw) > LONGEST:
                raise Invalid(Text("This is too long for one spectrum. Paste only its values."))
            frequencies, raw, _ = read_table(raw)
            bands = BANDS.parse(frequencies) if frequencies else bands
            if not bands and len(raw) not in _USUAL:
                known = [place for place, value in enumerate(raw) if value is not None]
                raw = raw[known[0] : known[-1] + 1] if known else []
        if not isinstance(raw, list | tuple):
            raise Invalid(
                Text("This must be a list of values by band, and it is {typed}.", typed=quoted(raw))
            )
        bands = bands or _usual_bands(len(raw))
        if len(raw) > len(bands):
            raise Invalid(
                Text(
                    "This has {count} values for {bands} bands. The last band is {last} Hz.",
                    count=len(raw),
                    bands=len(bands),
                    last=bands[-1],
                )
            )
        given = {band: one for band, one in zip(bands, raw, strict=False) if one not in (None, "")}
        # Bands at either end that were not measured are no gap, unless ISO 717 needs them.
        core = series.OCTAVES if series.are_octaves(bands) else series.THIRDS
        low, high = min(core[0], *given, core[-1]), max(core[0], *given, core[-1])
        if lacking := [band for band in bands if band not in given and low <= band <= high]:
            raise missing_bands(lacking)
        ordered = sorted(given)
        return {"bands": ordered, "values": [self._value(band, given[band]) for band in ordered]}

    def _value(self, band: int, raw: Any) -> float:
        try:
            return Number("", unit="dB", minimum=self.minimum, maximum=self.maximum).parse(raw)
        except Invalid as error:
            raise Invalid(Text("{band} Hz: {cause}", band=band, cause=error.message)) from None

    def text(self, value: Stored | None) -> str:
        pairs = zip(value["bands"], value["values"], strict=True) if value else ()
        return ";  ".join(f"{band}: {_FREQUENCY.text(level)}" for band, level in pairs)


@dataclass(frozen=True)
class BandList(Field):
    """Centre frequencies in Hz, in the order given."""

    def parse(self, raw: Any) -> Bands:
        if not isinstance(raw, list | tuple) or not 0 < len(raw) <= 2 * len(series.ALL_THIRDS):
            raise Invalid(
                Text("This must be a list of bands in Hz, and it is {typed}.", typed=quoted(raw))
            )
        bands: list[int] = []
        for frequency in map(_FREQUENCY.parse, raw):
            band = series.nominal(frequency)
            if band is None:
                raise Invalid(
                    Text(
                        "{frequency} Hz is not the centre of a third or an octave from 20 to "
                        "10000 Hz.",
                        frequency=frequency,
                    )
                )
            if band in bands:
                raise Invalid(Text("{band} Hz is given twice.", band=band))
            bands.append(band)
        if lacking := series.missing(bands):
            raise missing_bands(lacking)
        return tuple(bands)


@dataclass(frozen=True)
class Deferred(Field):
    """JSON that is checked later, when the bands that it belongs to are known."""

    def parse(self, raw: Any) -> Any:
        return raw


BANDS = BandList(Text("Bands"), required=False)


def _last_value(value: Stored) -> Text:
    return Text(
        "The last value, {last} dB, is also the rating of the others. It is taken as the band at "
        "{band} Hz; paste the frequencies too, to be sure.",
        last=value["values"][-1],
        band=value["bands"][-1],
    )


def missing_bands(bands: Sequence[int]) -> Invalid:
    return Invalid(Text("There is no value for {bands} Hz.", bands=", ".join(map(str, bands))))


def _usual_bands(count: int) -> Bands:
    if count in _USUAL:
        return _USUAL[count]
    nearest = series.OCTAVES if count < 9 else series.THIRDS
    if count < len(nearest):
        raise Invalid(
            Text(
                "This has {count} values. Counted from {first} Hz, there is none for {bands} Hz. "
                "Add what is missing, or paste the frequencies too.",
                count=count,
                first=nearest[0],
                bands=", ".join(map(str, nearest[count:])),
            )
        )
    raise Invalid(
        Text(
            "This has {count} values, and {first} to {last} Hz takes {bands}. Remove what is "
            "extra, or paste the frequencies too.",
            count=count,
            first=nearest[0],
            last=nearest[-1],
            bands=len(nearest),
        )
    )
