"""What an element is ordered by: its class, its single numbers or its spectrum."""

from functools import lru_cache

from acoustics.core.text import Symbols, Text, Wording
from acoustics.facade.transmission import Insulation
from acoustics.facade.transmission_notes import term_symbol
from worksheets.assessment import elements
from worksheets.assessment.outdoor import spectrum_of
from worksheets.models import FacadeElement


def of_class(part: FacadeElement, rating: float) -> Symbols:
    return _bound(term_symbol("ctr", part.is_vent), rating)


def as_entered(part: FacadeElement) -> Wording:
    """What an element with no class must reach, whatever the rest of its room is."""
    if elements.insulation_of(part).curve:
        return _as_calculated(part)
    return _at_least(part, _single_numbers(part))


def rating_as_entered(part: FacadeElement) -> float | None:
    """Its R_w + C_tr, or what stands in for that, in dB. R_w + C does not."""
    known = elements.insulation_of(part)
    if known.curve:
        return elements.specification_of(part)[1]
    return known.da if known.ctr is None else known.ctr


def _single_numbers(part: FacadeElement) -> Insulation:
    """Those that the noise at the element calls for."""
    known = elements.insulation_of(part)
    spectra = (spectrum_of(exposure.source) for exposure in part.facade.exposures)
    terms = {known.term_for(spectrum) for spectrum in spectra if spectrum}
    return Insulation(**{term: getattr(known, term) for term in terms if term})


def _bound(symbol: Wording, value: float | None) -> Symbols:
    return Symbols("{symbol}\u00a0≥\u00a0{value}\u00a0dB", symbol=symbol, value=value)


def _at_least(part: FacadeElement, numbers: Insulation) -> Wording:
    if numbers.c is None and numbers.ctr is None:
        return _bound(*elements.specification_of(part))
    return _bounds(part.is_vent, numbers)


@lru_cache(maxsize=1024)
def _bounds(is_vent: bool, numbers: Insulation) -> Wording:
    """A building has thousands of elements, and few ratings."""
    ctr = _bound(term_symbol("ctr", is_vent), numbers.ctr)
    c = _bound(term_symbol("c", is_vent), numbers.c)
    if numbers.c is None or numbers.ctr is None:
        return ctr if numbers.c is None else c
    return Symbols("{ctr}, {c}", ctr=ctr, c=c)


def _as_calculated(part: FacadeElement) -> Wording:
    symbol, value = elements.specification_of(part)
    return Text(
        "as the spectrum in the calculation ({symbol} = {value} dB)", symbol=symbol, value=value
    )
