"""A facade's elements: their areas and their insulation."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from acoustics import ratings
from acoustics.core.bands import OCTAVES, THIRDS, Curve
from acoustics.core.decibels import decibels, denoise, power
from acoustics.core.steps import Note, Step
from acoustics.core.text import Text, Wording
from acoustics.facade.skjema import form_additions
from acoustics.facade.transmission import Insulation
from acoustics.facade.transmission_notes import term_symbol
from acoustics.outdoor.source_spectra import TABLE_61_ROAD, weights
from worksheets.library.constructions import Construction, constructions_for
from worksheets.models import Facade, FacadeElement
from worksheets.models.building.facades import RATING_BASES, VENT_BASES
from worksheets.models.tree.inputs import field_name

# Areas are often typed to one decimal, so their sum may be a little off the facade's.
AREA_TOLERANCE = 0.05
# Vents may take up this much of a facade, in m², as the air inlet in EN 12354-3's example does.
VENTS_AREA = 0.3


@dataclass(frozen=True)
class Layout:
    """A facade's elements that are there, each with its area in m² (a vent counts as 10).

    `complete` says that all areas are known and fill the facade.
    """

    areas: list[tuple[FacadeElement, float | None]]
    complete: bool
    errors: dict[str, Text]


def layout_of(facade: Facade) -> Layout:
    """One wall may leave its area out, and then takes what the other elements leave."""
    surfaces = [element for element in facade.elements if not element.is_vent]
    unsized = [element for element in surfaces if element.area is None]
    total = denoise(sum(element.area or 0 for element in surfaces))
    areas = {element.pk: element.area for element in surfaces}
    errors = {}
    if facade.area is not None:
        rest = denoise(facade.area - total)
        if rest < (0 if unsized else -AREA_TOLERANCE):
            largest = max(surfaces, key=lambda element: element.area or 0)
            errors[field_name(largest, "area")] = Text(
                "The elements add up to {total} m², but the whole facade is only {facade} m². "
                "The facade's area includes its windows.",
                total=total,
                facade=facade.area,
            )
        elif len(unsized) == 1 and unsized[0].kind == "wall":
            areas[unsized[0].pk] = rest
        elif not unsized and rest > AREA_TOLERANCE + VENTS_AREA * (surfaces != facade.elements):
            errors[field_name(facade, "area")] = Text(
                "The elements cover only {total} m² of this facade. Add a wall, or leave the "
                "wall's area empty.",
                total=total,
            )
    for wall in [element for element in unsized if element.kind == "wall"][1:]:
        errors[field_name(wall, "area")] = Text("Only one wall can take the rest. Give its area.")
    for vent in (element for element in facade.elements if element.is_vent):
        areas[vent.pk] = vent.count and vent.count * form_additions.REFERENCE_AREA
    for element in facade.elements:
        if (
            element.basis == "construction"
            and element.construction
            and not construction_of(element)
        ):
            errors[field_name(element, "construction")] = Text(
                "This construction is no longer in the catalogue. Choose another."
            )
    present = [
        (element, areas[element.pk]) for element in facade.elements if areas[element.pk] != 0
    ]
    complete = facade.area is not None and not errors and None not in areas.values()
    return Layout(present, complete, errors)


def construction_of(element: FacadeElement) -> Construction | None:
    """The catalogue's construction, if the element is given by one that is still there."""
    if element.basis != "construction" or not element.construction:
        return None
    return constructions_for(element.facade.room.project).get(element.construction)


def insulation_from(construction: Construction) -> Insulation:
    curve = Curve.of(construction.spectrum) if construction.spectrum else None
    return Insulation(curve, construction.rating("ctr"), construction.rating("c"))


def insulation_of(element: FacadeElement) -> Insulation:
    """What the element is known by. It is empty while nothing is entered."""
    if element.basis == "ctr":
        return Insulation(None, element.rating, element.rating_c)
    if element.basis == "spectrum":
        return Insulation(Curve.of(element.spectrum) if element.spectrum else None)
    if element.basis == "construction":
        construction = construction_of(element)
        return insulation_from(construction) if construction else Insulation()
    return Insulation(da=attenuation_of(element).result)


def cautions(present: Iterable[FacadeElement]) -> list[Note]:
    """What the catalogue says to bear in mind about the constructions in use."""
    used = filter(None, map(construction_of, present))
    return [Note("generic-figures", one.caution, "warning") for one in used if one.caution]


def attenuation_of(element: FacadeElement) -> Step:
    """The element's D_A, from whatever it is known by. R_w + C never stands in."""
    label = Text("{element}: D_A", element=element.title)
    if element.basis in ("da", "ia"):
        return form_additions.attenuation_from_rating(label, element.basis, element.rating)
    curve, ctr, *_ = insulation_of(element)
    if curve is None and element.basis != "spectrum":
        return form_additions.attenuation_from_rating(label, "ctr", ctr)
    if curve is None or not curve.in_octaves:
        thirds = curve.only(THIRDS).values if curve else None
        return form_additions.attenuation_from_spectrum(label, thirds)
    pairs = zip(weights(TABLE_61_ROAD, OCTAVES), curve.only(OCTAVES).values, strict=True)
    return replace(
        form_additions.attenuation_from_spectrum(label, None),
        result=-decibels(sum(share * power(-reduction) for share, reduction in pairs)),
        estimate=True,
        remark=Text("For a spectrum in octaves, table 61 is added up by octave, 125 to 2000 Hz."),
    )


def specification_of(element: FacadeElement) -> tuple[Wording, float | None]:
    """The single number that the element is ordered by: its symbol, and its value in dB."""
    bases = VENT_BASES if element.is_vent else RATING_BASES
    if element.basis in ("da", "ia"):
        return bases[element.basis], element.rating
    curve, ctr, c, _ = insulation_of(element)
    if curve is not None and ctr is None:
        rated = ratings.airborne(curve.values, curve.bands)
        ctr = int(rated.rw + rated.ctr)
    if ctr is None and c is not None:
        return term_symbol("c", element.is_vent), c
    return bases["ctr"], ctr
