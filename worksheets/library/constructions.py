"""Walls, windows, doors, roofs, vents and floors, by spectrum or by single numbers."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from django.utils.functional import cached_property

from acoustics import ratings
from acoustics.catalogue.generic_constructions import GENERIC
from acoustics.core.bands import Curve
from acoustics.core.decibels import denoise
from acoustics.core.steps import Note
from acoustics.core.text import Symbols, Text, Wording
from worksheets.fields import Choice, Field, Number
from worksheets.fields.spectra import Spectrum
from worksheets.library.base import Entry, Kind, Review, Shelf, by_id
from worksheets.models import Project
from worksheets.models.building.facades import ELEMENT_KINDS
from worksheets.presentation.drawings.band_charts import spectrum_chart
from worksheets.presentation.wording import number

CONSTRUCTION_KINDS = {**ELEMENT_KINDS, "floor": Text("Floor between storeys")}
_TERM = Number("", unit="dB", minimum=-30, maximum=10, required=False)
_FIELDS: dict[str, Field] = {
    "kind": Choice(Text("Kind"), CONSTRUCTION_KINDS),
    "spectrum": Spectrum(Text("R by band, dB"), required=False),
    "rw": Number(Symbols("R_w"), unit="dB", maximum=200, required=False),
    "c": _TERM.but(label=Symbols("C")),
    "ctr": _TERM.but(label=Symbols("C_tr")),
    "lnw": Number(Symbols("L_n,w"), unit="dB", maximum=200, required=False),
    "price": Number(Text("Price per m²"), maximum=1e9, required=False),
}
_FOR_A_VENT = {
    "spectrum": Text("D_n,e of one vent by band, dB"),
    "rw": Symbols("D_n,e,w"),
    "price": Text("Price each"),
}
_SINGLE_NUMBERS = ("rw", "c", "ctr")


@dataclass(frozen=True)
class Construction:
    """R_w (C; C_tr) in dB, or D_n,e,w for a vent: rated from the spectrum, or else as typed.

    `price` is per m², or for one vent. `caution` is to be shown wherever the figures are used.
    """

    id: str
    kind: str
    name: Wording
    source: Wording
    spectrum: dict[str, list[float]] | None
    rw: float | None
    c: float | None
    ctr: float | None
    price: float | None = None
    lnw: float | None = None
    caution: Text | None = None

    def rating(self, term: str) -> float | None:
        """R_w + C for "c", and R_w + C_tr for "ctr"."""
        adaptation = self.c if term == "c" else self.ctr
        return None if self.rw is None or adaptation is None else denoise(self.rw + adaptation)

    @property
    def numbers(self) -> Symbols:
        return Symbols("{rw} ({c}; {ctr})", rw=self.rw, c=self.c, ctr=self.ctr)

    @cached_property
    def title(self) -> Symbols:
        return Symbols("{name} · {numbers}", name=self.name, numbers=self.numbers)


def constructions_for(project: Project) -> Mapping[str, Construction]:
    return Shelf(project, KIND, read)


def read(entry: Entry) -> Construction:
    return _shipped(entry.id) if entry.shipped else _read(entry)


@cache
def _shipped(key: str) -> Construction:
    return _read(KIND.shipped[key])


def _read(entry: Entry) -> Construction:
    values = entry.values
    spectrum = values.get("spectrum")
    rw, c, ctr = _rated(Curve.of(spectrum)) if spectrum else map(values.get, _SINGLE_NUMBERS)
    return Construction(
        entry.id,
        entry.variant,
        entry.name,
        entry.source,
        spectrum,
        rw,
        c,
        ctr,
        values.get("price"),
        values.get("lnw"),
        GENERIC[entry.id].caution if entry.shipped else None,
    )


@lru_cache(maxsize=4096)
def _rated(curve: Curve) -> tuple[int, int, int]:
    rated = ratings.airborne(curve.values, curve.bands)
    return int(rated.rw), int(rated.c), int(rated.ctr)


def _field(entry: Entry, key: str) -> Field:
    if entry.variant == "vent" and key in _FOR_A_VENT:
        return _FIELDS[key].but(label=_FOR_A_VENT[key])
    return _FIELDS[key]


def _panels(entry: Entry) -> list[tuple[Wording, dict[str, Field]]]:
    panels = [
        (Text("Spectrum"), ["spectrum"]),
        (Text("Or single numbers alone"), list(_SINGLE_NUMBERS)),
        *([(Text("Impact sound"), ["lnw"])] if entry.variant == "floor" else []),
        (Text("Price, to compare combinations by"), ["price"]),
    ]
    return [(title, {key: _field(entry, key) for key in keys}) for title, keys in panels]


def _review(entry: Entry) -> Review:
    one = read(entry)
    notes = [Note("generic-figures", one.caution, "warning")] if one.caution else []
    if any(entry.values.get(key) not in (None, getattr(one, key)) for key in _SINGLE_NUMBERS):
        message = Text(
            "The spectrum rates to {numbers}, which is not what is typed. The spectrum is used.",
            numbers=one.numbers,
        )
        notes.append(Note("numbers-differ", message, "warning"))
    if one.rw is not None and None in (one.c, one.ctr):
        message = Text("A facade needs C_tr, or C for some sources. A missing one is never 0.")
        notes.append(Note("term-missing", message, "warning"))
    figures: list[Wording] = [
        one.numbers,
        number(one.rating("ctr")),
        Text("Yes") if one.spectrum else Text("No"),
        number(one.price),
    ]
    lacks = Text("Give a spectrum, or single numbers.") if one.rw is None else None
    return Review(figures, lacks, notes, ratings={"rw": one.rw, "rw_ctr": one.rating("ctr")})


def _details(entry: Entry) -> dict[str, Any]:
    spectrum, label = entry.values.get("spectrum"), _field(entry, "spectrum").label
    if not spectrum:
        return {}
    return {
        "chart": spectrum_chart(label, label, [(label, Curve.of(spectrum))]),
        "spectrum": spectrum,
    }


KIND = Kind(
    key="construction",
    title=Text("Constructions"),
    noun=Text("Construction"),
    about=Text("For a vent, the figures are D_n,e,w and the price is for one; otherwise per m²."),
    fields=_FIELDS,
    shipped=by_id(
        *(
            Entry(
                key,
                one.name,
                one.source,
                {"kind": one.kind, "spectrum": {"bands": [*one.bands], "values": [*one.values]}},
            )
            for key, one in GENERIC.items()
        )
    ),
    panels=_panels,
    review=_review,
    columns=[Symbols("R_w (C; C_tr)"), Symbols("R_w + C_tr"), Text("Spectrum"), Text("Price")],
    details=_details,
    ratings={
        "rw_ctr": _FIELDS["rw"].but(label=Text("Least R_w + C_tr, dB")),
        "rw": _FIELDS["rw"].but(label=Text("Least R_w, dB")),
    },
)
