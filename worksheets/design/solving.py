"""The solver's two questions, put to a stored room and answered in words."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from acoustics.core.decibels import decibels, whole
from acoustics.core.steps import Step
from acoustics.core.text import Symbols, Text, Wording
from acoustics.facade.sizing import solver
from acoustics.facade.sizing.problem import Balance
from acoustics.facade.sizing.solver import Candidate, Requirement, Slot
from acoustics.facade.transmission import EN_12354_3
from acoustics.facade.transmission_notes import term_symbol
from worksheets.assessment import elements
from worksheets.assessment.room_model import BandRoom, facade_title
from worksheets.design.sizing import balance_of
from worksheets.library.constructions import Construction
from worksheets.models import FacadeElement, Room
from worksheets.presentation.wording import number


@dataclass(frozen=True)
class Need:
    """What `parts` must all reach. `reason` shows the room on both sides of that value."""

    title: Wording
    parts: Sequence[FacadeElement]
    found: Requirement
    reason: Text

    @property
    def symbol(self) -> Symbols:
        return term_symbol(self.found.term, self.parts[0].is_vent)

    @property
    def step(self) -> Step:
        label = Text("{element} must reach {symbol}", element=self.title, symbol=self.symbol)
        key = f"required-{self.parts[0].pk}-{len(self.parts)}"
        return Step(key, label, self.found.rating, EN_12354_3, decimals=0, remark=self.reason)


def solvable(room: Room, gathered: BandRoom) -> Balance | None:
    """None while an input is missing, or the room has no limit that an element bears on."""
    balance = balance_of(room, gathered)
    return balance if balance and (balance.ceiling < math.inf or balance.passers) else None


def title_of(part: FacadeElement) -> Wording:
    """The element's name, with what it takes to tell it from the room's others."""
    facade, title = part.facade, part.title
    twins = [one for one in facade.elements if one.title == title]
    if len(twins) > 1:
        title = Symbols("{name} {number}", name=title, number=twins.index(part) + 1)
    if len(facade.room.facades) == 1:
        return title
    return Symbols("{element} ({facade})", element=title, facade=facade_title(facade))


def need_of(
    gathered: BandRoom, balance: Balance, title: Wording, parts: Sequence[FacadeElement]
) -> Need | None:
    """None while another element lacks its insulation."""
    keys = [part.pk for part in parts]
    found = solver.required_rating(balance, keys)
    if found is None:
        return None
    if found.rating is None:
        reason = _obstacle([title_of(gathered.parts[key]) for key in found.in_the_way])
    elif found.rating == 0:
        reason = Text("Any value will do.")
    else:
        reason = Text(
            "It gives {passing}; 1 dB less gives {failing}.",
            passing=_outcome(balance, keys, found.rating),
            failing=_outcome(balance, keys, found.rating - 1),
        )
    return Need(title, parts, found, reason)


def _obstacle(titles: Sequence[Wording]) -> Text:
    if not titles:
        return Text("No value is enough, and better elements cannot meet the limits.")
    return Text("No value is enough. In the way: {elements}.", elements=listed(titles))


def listed(wordings: Sequence[Wording]) -> Symbols:
    slots = {f"n{place}": wording for place, wording in enumerate(wordings)}
    return Symbols(", ".join(f"{{{slot}}}" for slot in slots), **slots)


def _outcome(balance: Balance, keys: Sequence[str], rating: int) -> Text:
    total = balance.total(dict.fromkeys(keys, rating))
    assert total is not None
    level = number(decibels(total[0]), 1)
    if not balance.counts_events:
        return Symbols("{level} dB", level=level)
    events = whole(balance.events(total))
    return Text("{level} dB (night events: {events})", level=level, events=events)


def slot_for(
    balance: Balance, parts: Sequence[FacadeElement], catalogue: Mapping[str, Construction]
) -> Slot:
    """The catalogue's constructions of the elements' kind, priced for all of the elements."""
    amount = sum(amount_of(balance, part) for part in parts)
    candidates = [
        Candidate(key, elements.insulation_from(one), one.price and one.price * amount)
        for key, one in catalogue.items()
        if one.kind == parts[0].kind
    ]
    return Slot([part.pk for part in parts], candidates)


def amount_of(balance: Balance, part: FacadeElement) -> float:
    """What a price is multiplied by: m², or the number of vents."""
    return (part.count if part.is_vent else balance.element(part.pk).area) or 0
