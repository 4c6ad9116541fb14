"""The tables of the band-by-band worksheet."""

from collections.abc import Sequence
from dataclasses import dataclass

from acoustics.core.bands import Curve
from acoustics.core.decibels import decibels
from acoustics.core.text import Symbols, Text, Wording
from acoustics.facade.transmission import Element
from acoustics.facade.transmission_steps import WorkedFacade, WorkedRoom, work_out
from acoustics.outdoor.source_spectra import weights
from worksheets.assessment import elements
from worksheets.assessment.room_model import RoomModel
from worksheets.design import solving
from worksheets.library.constructions import Construction

_MOST_COLUMNS = 9
Named = tuple[Wording, Curve]


@dataclass(frozen=True)
class ElementRow:
    """`share` is per cent of the indoor sound. `rating` is the single number `symbol`, in dB."""

    title: Wording
    amount: Text
    construction: Construction | None
    has_spectrum: bool
    symbol: Wording
    rating: float | None
    share: float | None
    is_weakest: bool
    # Its value in a set that passes together, and the single number that this is.
    enough: int | None
    enough_symbol: Wording


@dataclass(frozen=True)
class BandTable:
    bands: Sequence[int]
    rows: list[tuple[Wording, list[float | None]]]


def worked_out(gathered: RoomModel) -> WorkedRoom:
    """The energy sum, with every step."""
    lead_ins = {
        key: [*outside.steps, *gathered.shapes[key].steps]
        for key, outside in gathered.outdoors.items()
    }
    return work_out(gathered.model, lead_ins)


def element_rows(
    gathered: RoomModel, worked: WorkedRoom, passing: solving.PassingSet | None
) -> list[ElementRow]:
    largest = max(worked.shares.values()) if len(worked.shares) > 1 else None

    def row(element: Element) -> ElementRow:
        part, share = gathered.parts[element.key], worked.shares.get(element.key)
        title = solving.title_of(part)
        return ElementRow(
            title,
            Text("Number: {count}", count=part.count)
            if part.is_vent
            else Symbols("{area} m²", area=element.area),
            elements.construction_of(part),
            element.insulation.curve is not None,
            *elements.specification_of(part),
            share,
            share is not None and share == largest,
            passing.ratings.get(part.pk) if passing else None,
            passing.symbol(part) if passing else "",
        )

    return [row(element) for facade in gathered.model.facades for element in facade.elements]


def facade_curves(one: WorkedFacade) -> list[Named]:
    """R' and D_2m,nT, where every element has a spectrum."""
    curves: list[Named] = (
        [(Symbols("R'"), one.apparent_reduction)] if one.apparent_reduction else []
    )
    differences = {
        path.standardised_difference: path.exposure.name
        for path in one.paths
        if path.standardised_difference
    }
    # A balcony can screen one source better than another.
    symbol = "D_2m,nT ({source})" if len(differences) > 1 else "D_2m,nT"
    return curves + [(Symbols(symbol, source=name), curve) for curve, name in differences.items()]


def given_curves(gathered: RoomModel, one: WorkedFacade) -> list[Named]:
    """The sources' and the elements' spectra, as they are worked with."""
    sources: list[Named] = []
    insulations: list[Named] = []
    for exposure in one.facade.exposures:
        for element in one.facade.elements:
            own, spectrum = element.insulation.curve, exposure.spectrum
            if own and spectrum and (curve := gathered.model.curve_for(own, spectrum)):
                shares = dict(zip(curve.bands, weights(spectrum, curve.bands), strict=True))
                bands = tuple(band for band, share in shares.items() if share)
                levels = Curve(bands, tuple(decibels(shares[band]) for band in bands))
                sources.append((Symbols("{name}: L_j", name=exposure.name), levels))
                symbol = "{name}: D_n,e" if element.is_vent else "{name}: R"
                insulations.append((Symbols(symbol, name=element.name), curve))
    return list(dict.fromkeys([*sources, *insulations]))


def band_tables(curves: Sequence[Named]) -> list[BandTable]:
    """Thirds and octaves apart, and cut into tables that fit a page."""
    tables = []
    for in_octaves in (False, True):
        alike = [(name, curve) for name, curve in curves if curve.in_octaves == in_octaves]
        bands = sorted({band for _, curve in alike for band in curve.bands})
        count = -(-len(bands) // _MOST_COLUMNS)
        for place in range(count):
            part = bands[place * len(bands) // count : (place + 1) * len(bands) // count]
            rows = [(name, [curve.at.get(band) for band in part]) for name, curve in alike]
            tables.append(BandTable(part, rows))
    return tables
