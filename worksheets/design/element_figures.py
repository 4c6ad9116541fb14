"""What stands beside each of a room's elements: its share of the sound, and what would pass."""

from dataclasses import dataclass

from acoustics.core.decibels import power
from acoustics.core.text import Wording
from acoustics.facade import transmission
from worksheets.assessment import elements
from worksheets.assessment.noise import Noise
from worksheets.design import classes, solving
from worksheets.design.sizing import problem_of
from worksheets.models import FacadeElement


@dataclass(frozen=True)
class ElementFigures:
    """`share` is per cent of the indoor level. `enough` is its value in a set that passes, in dB.

    `enough_symbol` is empty where that is the kind of value that the element is given by.
    `is_short` of it only in a room that does not pass: many sets do, and this is one.
    """

    element: FacadeElement
    share: float | None
    is_weakest: bool
    ordered_class: str
    enough: int | None = None
    enough_symbol: Wording = ""
    is_short: bool = False
    stays: bool = False

    @property
    def is_rated(self) -> bool:
        """Whether its single number is worked out from a spectrum or a construction."""
        return self.element.basis in ("spectrum", "construction")

    @property
    def rating(self) -> float | None:
        return elements.specification_of(self.element)[1]


def figures_of(noise: Noise) -> tuple[dict[str, ElementFigures], solving.PassingSet | None]:
    """By element id, for every element of the room."""
    problem = problem_of(noise)
    passing = solving.passing_set(noise.gathered, problem) if problem else None
    shares = _shares(noise.gathered.model) if noise.level is not None else {}
    passes = all(finding.verdict.is_settled for finding in noise.findings)
    largest = max(shares.values()) if len(shares) > 1 else None

    def of(element: FacadeElement) -> ElementFigures:
        share = shares.get(element.pk)
        known = element, share, share is not None and share == largest, classes.class_name(element)
        if passing is None or element.pk not in passing.ratings:
            return ElementFigures(*known, stays=bool(passing) and share is not None)
        enough, symbol = passing.ratings[element.pk], passing.symbol(element)
        own_symbol, rating = elements.specification_of(element)
        if symbol != own_symbol:
            return ElementFigures(*known, enough, symbol)
        is_short = not passes and rating is not None and rating < enough
        return ElementFigures(*known, enough, is_short=is_short)

    every = noise.room.elements
    return {element.pk: of(element) for element in every}, passing


def _shares(room: transmission.Room) -> dict[str, float]:
    """The energy sum's own terms, without the cost of recording its steps."""
    powers: dict[str, float] = {}
    for facade in room.facades:
        for exposure in facade.exposures:
            for element, shape in zip(facade.elements, exposure.shapes, strict=True):
                ratio = room.ratio(exposure, element, element.insulation, shape) or 0.0
                through = ratio * power(exposure.level or 0.0)
                powers[element.key] = powers.get(element.key, 0.0) + through
    total = sum(powers.values())
    return {key: 100 * through / total for key, through in powers.items()}
