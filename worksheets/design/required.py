"""What a room asks of its windows and of its vents."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from acoustics.core.decibels import denoise
from acoustics.core.text import Symbols, Text, Wording
from acoustics.facade.sizing.problem import Balance
from acoustics.facade.sizing.solver import required_rating
from worksheets.assessment import night
from worksheets.assessment.room_model import band_room
from worksheets.design.sizing import balance_of
from worksheets.models import FacadeElement, Room
from worksheets.presentation.wording import MISSING
from worksheets.sheets.skjema import required_insulation
from worksheets.sheets.skjema.facade_forms import highest

# The ways in which a room can pass multiply with each facade that has a class of its own.
_MOST_POSITIONS = 4


@dataclass(frozen=True)
class Position:
    """Elements that get the same class: a room's windows in one facade, or its vents there."""

    room: Room
    title: Wording
    elements: list[FacadeElement]

    @property
    def weight(self) -> float:
        """In m² of window, or the number of vents."""
        return sum((one.count if one.is_vent else one.area) or 0 for one in self.elements)


@dataclass(frozen=True)
class Needs:
    """`on_paper` are the ids of elements whose D_A or I_a keeps the room's verdict on Skjema 2."""

    room: Room
    balance: Balance
    windows: list[Position]
    vents: list[Position]
    on_paper: frozenset[str]

    def passes(self, ratings: Mapping[str, float]) -> bool | None:
        """The verdict if these elements were `typed_as` the ratings; None if it cannot be told."""
        if self.on_paper and not self.on_paper.issubset(ratings):
            return None
        return self.balance.passes(ratings)


@dataclass(frozen=True)
class Required:
    """`rating` is R_w + C_tr or D_n,e,w + C_tr. A room on Skjema 2 has only its `wording`."""

    wording: Wording = MISSING
    rating: int | None = None
    hopeless: bool = False


def typed_as(rating: float) -> dict[str, Any]:
    """The facts that give an element this R_w + C_tr, and no R_w + C from its predecessor."""
    return {"basis": "ctr", "rating": float(rating), "rating_c": None}


def needs_of(room: Room) -> Needs | None:
    """None for a room that lacks an input, or has no limit to meet."""
    gathered = band_room(room)
    balance = balance_of(room, gathered)
    if balance is None or (balance.ceiling == math.inf and not balance.passers):
        return None
    on_paper = frozenset(
        element.key
        for facade in gathered.model.facades
        for element in facade.elements
        if element.insulation.da is not None
        and (
            gathered.parts[element.key].basis == "ia"
            or any(not one.spectrum or one.spectrum.term != "da" for one in facade.exposures)
        )
    )
    parts = list(gathered.parts.values())
    windows, vents = (_positions(room, parts, kind) for kind in ("window", "vent"))
    return Needs(room, balance, windows, vents, on_paper)


def required(needs: Needs | None, kind: str) -> Required:
    """What all of a room's windows, or vents, must reach with the rest as it is."""
    positions = (needs.windows if kind == "window" else needs.vents) if needs else []
    keys = [element.pk for position in positions for element in position.elements]
    if not needs or not keys:
        return Required()
    if not needs.on_paper.issubset(keys):
        return _by_skjema_1(needs.room, kind)
    found = required_rating(needs.balance, keys)
    if found is None:
        return Required()
    if found.rating is None:
        return Required("×", hopeless=True)
    return Required(str(found.rating), found.rating)


def _by_skjema_1(room: Room, kind: str) -> Required:
    """The form sizes one facade against one source, and knows nothing of night events."""
    filled = required_insulation.fill(room)
    checks = [
        one.required for at in filled.facades for one in at.checks if one.element.kind == kind
    ]
    most = highest(checks)
    if len(filled.all_forms) > 1 or most is None:
        return Required()
    value = math.ceil(denoise(most))
    if night.is_begun(room):
        return Required(Text("D_A {value} (not for the night)", value=value))
    return Required(Symbols("D_A {value}", value=value))


def _positions(room: Room, parts: list[FacadeElement], kind: str) -> list[Position]:
    of_kind = [part for part in parts if part.kind == kind]
    by_facade: dict[str, list[FacadeElement]] = {}
    for part in of_kind:
        by_facade.setdefault(part.facade_id, []).append(part)
    if len(by_facade) > _MOST_POSITIONS:
        return [Position(room, Text("All facades"), of_kind)]
    return [Position(room, members[0].facade.title, members) for members in by_facade.values()]
