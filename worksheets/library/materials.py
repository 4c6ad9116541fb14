"""Absorbing materials and objects."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from acoustics.catalogue.absorbers import MATERIALS, OBJECTS, OCTAVES
from acoustics.core.steinull import STEINULL
from acoustics.core.text import Text, Wording
from worksheets.fields import Choice, Field, Number
from worksheets.fields.series import Series
from worksheets.library.base import Entry, Kind, Review, Shelf, by_id
from worksheets.models import Project
from worksheets.models.building.rooms import ALPHA, BY_OCTAVE
from worksheets.presentation.drawings.octave_charts import octave_chart
from worksheets.presentation.wording import number

ALPHAS = Series(
    Text("Absorption α by octave"), item=ALPHA, bands=OCTAVES, hint=BY_OCTAVE, wide=True
)
AREAS = ALPHAS.but(label=Text("Absorption of each by octave, m²"), item=Number("", maximum=1000))
_KINDS = {"surface": Text("Surface material"), "object": Text("Object")}
_FIELDS: dict[str, Field] = {
    "kind": Choice(Text("Kind"), _KINDS, default="surface"),
    "alpha": ALPHAS.but(required=False),
    "absorption_area": AREAS.but(required=False),
}


@dataclass(frozen=True)
class Material:
    """`values` are α by octave, or for an object its absorption area in m²; None if unfinished."""

    id: str
    name: Wording
    source: Wording
    is_object: bool
    values: list[float] | None


def materials_for(project: Project) -> Mapping[str, Material]:
    return Shelf(project, KIND, read)


def read(entry: Entry) -> Material:
    values = entry.values.get(_key(entry))
    return Material(entry.id, entry.name, entry.source, entry.variant == "object", values)


def _key(entry: Entry) -> str:
    return "absorption_area" if entry.variant == "object" else "alpha"


def _review(entry: Entry) -> Review:
    values = read(entry).values
    if values is None:
        return Review([number(None)] * len(OCTAVES), Text("Give its absorption in each octave."))
    ratings = {} if entry.variant == "object" else {"alpha": min(values[2:5])}
    return Review([number(value, 2) for value in values], ratings=ratings)


def _details(entry: Entry) -> dict[str, Any]:
    values, label = read(entry).values, _FIELDS[_key(entry)].label
    return {"chart": values and octave_chart(label, [(label, values)])}


KIND = Kind(
    key="material",
    title=Text("Absorbing materials"),
    noun=Text("Material"),
    about=Text("Surfaces have an absorption coefficient α, and objects an absorption area in m²."),
    fields=_FIELDS,
    shipped=by_id(
        *(
            Entry(key, one.name, STEINULL.name, {"kind": kind, held: list(one.values)})
            for kind, held, table in (
                ("surface", "alpha", MATERIALS),
                ("object", "absorption_area", OBJECTS),
            )
            for key, one in table.items()
        )
    ),
    panels=lambda entry: [
        (Text("Absorption"), {_key(entry): _FIELDS[_key(entry)].but(required=True)})
    ],
    review=_review,
    columns=[f"{band} Hz" for band in OCTAVES],
    details=_details,
    ratings={"alpha": ALPHA.but(label=Text("Least α at 500–2000 Hz"))},
)
