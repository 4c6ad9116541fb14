"""The solver's two questions, put to a stored room and answered in words."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from acoustics.core.steps import Step
from acoustics.core.text import Symbols, Text, Wording
from acoustics.facade.sizing import solver
from acoustics.facade.sizing.problem import SizingProblem
from acoustics.facade.sizing.solver import Candidate, LeastRating, Slot
from acoustics.facade.transmission import EN_12354_3
from acoustics.facade.transmission_notes import term_symbol
from worksheets.assessment import elements
from worksheets.assessment.room_model import RoomModel
from worksheets.library.constructions import Construction
from worksheets.models import FacadeElement
from worksheets.presentation.wording import number


@dataclass(frozen=True)
class ElementTarget:
    """What `parts` must all reach. `reason` shows the room on both sides of that value."""

    title: Wording
    parts: Sequence[FacadeElement]
    found: LeastRating
    reason: Text

    @property
    def symbol(self) -> Symbols:
        return term_symbol(self.found.term, self.parts[0].is_vent)

    @property
    def step(self) -> Step:
        label = Text("{element} must reach {symbol}", element=self.title, symbol=self.symbol)
        key = f"required-{self.parts[0].pk}-{len(self.parts)}"
        return Step(key, label, self.found.rating, EN_12354_3, decimals=0, remark=self.reason)


@dataclass(frozen=True)
class PassingSet:
    """Whole ratings that pass together, by element id. Elements that are not in it stay."""

    problem: SizingProblem
    ratings: dict[str, int]

    @property
    def outcome(self) -> Text:
        return _outcome(self.problem, self.ratings)

    def symbol(self, part: FacadeElement) -> Symbols:
        return term_symbol(self.problem.term([part.pk]), part.is_vent)


def passing_set(gathered: RoomModel, problem: SizingProblem) -> PassingSet | None:
    """Walls and roofs that are entered stay, unless they take most of what the room allows."""
    parts = gathered.parts
    built = [
        key
        for key, part in parts.items()
        if part.kind in ("wall", "roof") and problem.as_built[key]
    ]
    rest = [key for key in parts if key not in built]
    through_built = problem.total(dict.fromkeys(rest, math.inf))
    if through_built is None:
        return None
    keys = rest if rest and problem.allows([2 * one for one in through_built]) else list(parts)
    ratings = solver.passing_set(problem, [[key] for key in keys])
    return PassingSet(problem, dict(zip(keys, ratings, strict=True))) if ratings else None


def title_of(part: FacadeElement) -> Wording:
    """The element's name, with what it takes to tell it from the room's others."""
    facade, title = part.facade, part.title
    twins = [one for one in facade.elements if one.title == title]
    if len(twins) > 1:
        title = Symbols("{name} {number}", name=title, number=twins.index(part) + 1)
    if len(facade.room.facades) == 1:
        return title
    return Symbols("{element} ({facade})", element=title, facade=facade.title)


def target_of(
    gathered: RoomModel, problem: SizingProblem, title: Wording, parts: Sequence[FacadeElement]
) -> ElementTarget | None:
    """None while another element lacks its insulation."""
    keys = [part.pk for part in parts]
    found = solver.required_rating(problem, keys)
    if found is None:
        return None
    if found.rating is None:
        reason = _obstacle([title_of(gathered.parts[key]) for key in found.in_the_way])
    elif found.rating == 0:
        reason = Text("Any value will do.")
    else:
        reason = Text(
            "It gives {passing}; 1 dB less gives {failing}.",
            passing=_outcome(problem, dict.fromkeys(keys, found.rating)),
            failing=_outcome(problem, dict.fromkeys(keys, found.rating - 1)),
        )
    return ElementTarget(title, parts, found, reason)


def _obstacle(titles: Sequence[Wording]) -> Text:
    if not titles:
        return Text("No value is enough, and better elements cannot meet the limits.")
    return Text("No value is enough. In the way: {elements}.", elements=listed(titles))


def listed(wordings: Sequence[Wording]) -> Symbols:
    slots = {f"n{place}": wording for place, wording in enumerate(wordings)}
    return Symbols(", ".join(f"{{{slot}}}" for slot in slots), **slots)


def _outcome(problem: SizingProblem, ratings: Mapping[str, int]) -> Text:
    total = problem.total(ratings)
    assert total is not None
    level = number(problem.level_of(total), 1)
    if (events := problem.events(total)) is None:
        return Symbols("{level} dB", level=level)
    if problem.over_ceiling(total):
        return Text("{level} dB (a pass at night is over the ceiling)", level=level)
    return Text("{level} dB (night events: {events})", level=level, events=events)


def slot_for(
    problem: SizingProblem, parts: Sequence[FacadeElement], catalogue: Mapping[str, Construction]
) -> Slot:
    """The catalogue's constructions of the elements' kind, priced for all of the elements."""
    amount = sum(amount_of(problem, part) for part in parts)
    candidates = [
        Candidate(key, elements.insulation_from(one), one.price and one.price * amount)
        for key, one in catalogue.items()
        if one.kind == parts[0].kind
    ]
    return Slot([part.pk for part in parts], candidates)


def amount_of(problem: SizingProblem, part: FacadeElement) -> float:
    """What a price is multiplied by: m², or the number of vents."""
    return (part.count if part.is_vent else problem.element(part.pk).area) or 0
