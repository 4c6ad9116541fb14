"""Sets of limits for indoor noise from outdoors, by room use and class."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from acoustics.core.steps import Source, Table
from acoustics.core.text import Symbols, Text, Wording
from acoustics.rules.limit_sets import LIMIT_SETS, LimitSet
from worksheets.fields import Field, Flag, Invalid, Number, Words
from worksheets.fields import quantities as q
from worksheets.fields.series import Series
from worksheets.library.base import Entry, Kind, Review, Shelf, by_id
from worksheets.models import Project
from worksheets.models.projects import LONGEST_CLASS
from worksheets.models.rooms import ROOM_USES

_MOST_CLASSES = 10
_QUANTITIES = {
    "equivalent": Text("Limits for L_p,A,24h, dB"),
    "maximum": Text("Limits for L_p,AF,max at night, dB"),
}


def _names(classes: str | None) -> list[str]:
    text = classes or ""
    names = re.split("[,;]" if re.search("[,;]", text) else r"\s", text)
    return [name.strip() for name in names if name.strip()]


@dataclass(frozen=True)
class _Classes(Words):
    def parse(self, raw: Any) -> str:
        text = super().parse(raw)
        names = _names(text)
        if len(set(names)) < len(names):
            raise Invalid(Text("Two classes have the same name."))
        if len(names) > _MOST_CLASSES or any(len(name) > LONGEST_CLASS for name in names):
            raise Invalid(
                Text(
                    "A set has at most {most} classes, with names of at most {longest} characters.",
                    most=_MOST_CLASSES,
                    longest=LONGEST_CLASS,
                )
            )
        return text


_ORIGIN: dict[str, Field] = {
    "country": Words(Text("Country")),
    "document": Words(Text("Document")),
    "year": Number(Text("Year"), minimum=1900, maximum=2200, integer=True, required=False),
    "historical": Flag(Text("Historical"), default=False),
    "classes": _Classes(
        Text("Classes"),
        hint=Text(
            "Such as A, B, C, D; empty if there are none. Below, give one limit for each class in "
            "that order, with – where a class has none."
        ),
    ),
}
_LIMITS: dict[str, dict[str, Field]] = {
    quantity: {
        f"{quantity}-{use}": Series(
            label, item=q.level(""), most=_MOST_CLASSES, gaps=True, required=False
        )
        for use, label in ROOM_USES.items()
    }
    for quantity in _QUANTITIES
}


def limit_sets_for(project: Project) -> Mapping[str, LimitSet]:
    """The sets that a project can be judged by: an unfinished one is left out."""
    return Shelf(project, KIND, read)


def read(entry: Entry) -> LimitSet | None:
    if entry.shipped:
        return LIMIT_SETS[entry.id]
    if _review(entry).lacks:
        return None
    values = entry.values
    country, document, year = values["country"], values["document"], values["year"]
    citation = Text(
        "{document} ({country}, {year}), as entered by the team. {source}",
        document=document,
        country=country,
        year=str(year),
        source=entry.source,
    )
    return LimitSet(
        country,
        document,
        year,
        Source(document, citation),
        _names(values.get("classes")),
        _by_use(values, "equivalent"),
        _by_use(values, "maximum"),
        historical=bool(values.get("historical")),
    )


def _by_use(values: Mapping[str, Any], quantity: str) -> dict[str, list[float | None]]:
    return {use: row for use in ROOM_USES if (row := values.get(f"{quantity}-{use}"))}


def _review(entry: Entry) -> Review:
    values = entry.values
    classes = _names(values.get("classes"))
    rows = {key: values[key] for fields in _LIMITS.values() for key in fields if values.get(key)}
    errors = {
        key: Text(
            "This has {count} values. It takes {wanted}, one for each class.",
            count=len(row),
            wanted=len(classes) or 1,
        )
        for key, row in rows.items()
        if len(row) != (len(classes) or 1)
    }
    lacks = None
    if not all(values.get(key) for key in ("country", "document", "year")):
        lacks = Text("Give its country, document and year.")
    elif errors or not rows:
        lacks = Text("Give at least one room use its limits, one for each class.")
    year: Wording = str(values.get("year") or "")
    if values.get("historical"):
        year = Text("{year}, historical", year=year)
    figures = [values.get("country") or "", values.get("document") or "", year, ", ".join(classes)]
    return Review(figures, lacks, errors=errors)


def _details(entry: Entry) -> dict[str, Any]:
    limits = read(entry)
    if limits is None:
        return {}
    header: tuple[Wording, ...] = (Text("Use"), *(limits.classes or ["dB"]))
    tables = [
        Table(
            Symbols("{title} · {origin}", title=title, origin=limits.origin()),
            limits.source,
            header,
            tuple((ROOM_USES[use], *row) for use, row in by_use.items()),
        )
        for title, by_use in zip(
            _QUANTITIES.values(), (limits.equivalent, limits.maximum), strict=True
        )
        if by_use
    ]
    return {"tables": tables}


def _shipped(key: str, limits: LimitSet) -> Entry:
    values = {name: getattr(limits, name) for name in _ORIGIN} | {
        f"{quantity}-{use}": list(row)
        for quantity in _QUANTITIES
        for use, row in getattr(limits, quantity).items()
    }
    values["classes"] = ", ".join(limits.classes)
    return Entry(key, limits.document, limits.source.citation, values)


KIND = Kind(
    key="limit-set",
    title=Text("Sets of limits"),
    noun=Text("Set of limits"),
    about=Text("Indoor limits for noise from outdoors. A project chooses one set and a class."),
    fields={**_ORIGIN, **_LIMITS["equivalent"], **_LIMITS["maximum"]},
    shipped=by_id(*(_shipped(key, limits) for key, limits in LIMIT_SETS.items())),
    panels=lambda entry: [
        (Text("Origin"), _ORIGIN),
        *((title, _LIMITS[quantity]) for quantity, title in _QUANTITIES.items()),
    ],
    review=_review,
    columns=[_ORIGIN[key].label for key in ("country", "document", "year", "classes")],
    details=_details,
)
