"""Walls, doors and floors that are not the booklet's: typed, or from the team's catalogue."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from acoustics import ratings
from acoustics.core.bands import Curve
from acoustics.core.steps import Note
from acoustics.core.text import Symbols, Text, Wording
from acoustics.insulation import site_values
from acoustics.insulation.site_values import SiteValue
from worksheets.fields import Choice, Reference
from worksheets.library.constructions import KIND as CATALOGUE
from worksheets.library.constructions import Construction, constructions_for
from worksheets.models import Project

TYPED = "typed"
DEFAULT_BASIS = "rw"


def reference(booklet: Iterable[str]) -> Reference:
    """What `choice` may have stored."""
    return Reference(Text("Construction"), (*booklet, TYPED, *CATALOGUE.shipped))


def choice(
    project: Project, kind: str, booklet: Mapping[str, Wording], chosen: str | None
) -> Choice:
    """Among the booklet's, a typed value, and the catalogue's of this `kind`."""
    options = {**booklet, TYPED: Text("A value that I type")}
    for key, one in constructions_for(project).items():
        if one.kind == kind or key == chosen:
            options[key] = one.title
    if chosen and chosen not in options:
        options[chosen] = Text("A deleted construction")
    return Choice(Text("Construction"), options)


def typed(
    rating: float | None, basis: str | None, key: str, name: Wording, is_impact: bool = False
) -> SiteValue:
    """`basis` is "laboratory" or "site" for I_a and I_i, and "rw" or "rw-site" for ISO 717's."""
    basis = basis or DEFAULT_BASIS
    weighted, on_site = basis.startswith("rw"), basis.endswith("site")
    return site_values.rated(
        rating, key, name, impact=is_impact, weighted=weighted, in_laboratory=not on_site
    )


def airborne(construction: Construction, key: str) -> SiteValue:
    """By the I_a of its spectrum where that is in thirds, and otherwise by its R_w."""
    name = construction.name
    curve = Curve.of(construction.spectrum) if construction.spectrum else None
    index = ratings.airborne(curve.values, curve.bands).ia if curve else None
    if index is None:
        value = site_values.rated(construction.rw, key, name, weighted=True)
    else:
        remark = Text("I_a,lab is rated from its spectrum, and counts as 5 dB worse on site.")
        value = site_values.rated(int(index), key, name, remark=remark)
    notes = []
    if value.value is None:
        message = Text("{name} has neither an R_w nor a spectrum.", name=name)
        notes.append(Note("unrated", message, "warning"))
    if construction.source:
        source = Symbols("{name}: {source}", name=name, source=construction.source)
        notes.append(Note("construction-source", source))
    if construction.caution:
        notes.append(Note("construction-caution", construction.caution, "warning"))
    return replace(value, notes=tuple(notes))


def impact(construction: Construction, key: str) -> SiteValue:
    value = site_values.rated(construction.lnw, key, construction.name, impact=True, weighted=True)
    if value.value is not None:
        return value
    message = Text("{name} has no L_n,w. Give it one in the library.", name=construction.name)
    return replace(value, notes=(Note("unrated", message, "warning"),))


def lacking(chosen: str | None, name: Wording) -> SiteValue:
    """Nothing is chosen yet, or what was chosen is gone."""
    message = Text("{name}: its construction has been deleted. Choose another.", name=name)
    return SiteValue(None, notes=(Note("deleted", message, "warning"),) if chosen else ())
