"""Spectra of outdoor noise."""

from collections.abc import Mapping
from typing import Any

from acoustics.core.bands import Curve
from acoustics.core.decibels import denoise, energy_sum
from acoustics.core.steps import Source
from acoustics.core.text import Symbols, Text
from acoustics.core.weighting import a_weighting
from acoustics.outdoor.source_spectra import SPECTRA, SourceSpectrum
from worksheets.fields import Choice, Field
from worksheets.fields.spectra import Spectrum
from worksheets.library.base import Entry, Kind, Review, Shelf, by_id
from worksheets.models import Project
from worksheets.presentation.drawings.band_charts import spectrum_chart

_TERMS = {"ctr": Symbols("R_w + C_tr"), "c": Symbols("R_w + C"), "da": Symbols("D_A")}
_FIELDS: dict[str, Field] = {
    "spectrum": Spectrum(Text("Level by band, dB"), minimum=-100, required=False),
    "a_weighted": Choice(
        Text("The levels are"),
        {True: Text("A-weighted"), False: Text("Unweighted")},
        required=False,
    ),
    "term": Choice(
        Text("Single number that fits"),
        _TERMS,
        default="ctr",
        hint=Text(
            "For elements with no spectrum. C_tr fits town traffic, slow trains and distant "
            "aircraft, and is the safe side."
        ),
    ),
}


def spectra_for(project: Project) -> Mapping[str, SourceSpectrum]:
    """The spectra that a source can take: an unfinished one is left out."""
    return Shelf(project, KIND, read)


def read(entry: Entry) -> SourceSpectrum | None:
    if entry.shipped:
        return SPECTRA[entry.id]
    stored, a_weighted = entry.values.get("spectrum"), entry.values.get("a_weighted")
    if not stored or a_weighted is None:
        return None
    curve = Curve.of(stored)
    if not a_weighted:
        levels = (denoise(level + a_weighting(band)) for band, level in curve.at.items())
        curve = Curve(curve.bands, tuple(levels))
    citation = Text("A source spectrum entered by the team. {source}", source=entry.source)
    source = Source(entry.name, citation)
    return SourceSpectrum(entry.name, curve, source, entry.values.get("term") or "ctr")


def _review(entry: Entry) -> Review:
    spectrum = read(entry)
    if spectrum is None:
        return Review(["", ""], Text("Give the levels, and say whether they are A-weighted."))
    bands = spectrum.curve.bands
    return Review([f"{bands[0]}–{bands[-1]} Hz", _TERMS[spectrum.term]])


def _details(entry: Entry) -> dict[str, Any]:
    spectrum = read(entry)
    if spectrum is None:
        return {}
    bands, total = spectrum.curve.bands, energy_sum(spectrum.curve.values)
    levels = [level - total for level in spectrum.curve.values]
    title = Text("A-weighted level, relative to the sum, dB")
    return {
        "chart": spectrum_chart(title, title, [(title, Curve(bands, tuple(levels)))]),
        "spectrum": {"bands": bands, "values": levels},
    }


def _shipped(key: str, one: SourceSpectrum) -> Entry:
    stored = {"bands": list(one.curve.bands), "values": list(one.curve.values)}
    values = {"spectrum": stored, "a_weighted": True, "term": one.term}
    return Entry(key, one.name, one.source.name, values)


KIND = Kind(
    key="source-spectrum",
    title=Text("Source spectra"),
    noun=Text("Source spectrum"),
    about=Text("How an outdoor level is spread over the bands. Only the shape counts."),
    fields=_FIELDS,
    shipped=by_id(*(_shipped(key, one) for key, one in SPECTRA.items())),
    panels=lambda entry: [
        (Text("Spectrum"), {key: field.but(required=True) for key, field in _FIELDS.items()})
    ],
    review=_review,
    columns=[Text("Bands"), _FIELDS["term"].label],
    details=_details,
)
