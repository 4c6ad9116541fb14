"""What a room asks of its windows and of its vents."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from acoustics.core.text import Text, Wording
from acoustics.facade.sizing import solver
from acoustics.facade.sizing.problem import SizingProblem
from worksheets.assessment.noise import Noise
from worksheets.design.sizing import problem_of
from worksheets.models import FacadeElement, Room
from worksheets.presentation.wording import number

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
class RoomSizing:
    """A room's problem, and the positions that can each get a class."""

    room: Room
    problem: SizingProblem
    windows: list[Position]
    vents: list[Position]

    def passes(self, ratings: Mapping[str, float]) -> bool | None:
        """The verdict if these elements were `typed_as` the ratings; None if it cannot be told."""
        return self.problem.passes(ratings)


@dataclass(frozen=True)
class Required:
    """`rating` is R_w + C_tr or D_n,e,w + C_tr. With `hopeless`, none is enough."""

    rating: int | None = None
    hopeless: bool = False

    @property
    def wording(self) -> str:
        return "×" if self.hopeless else number(self.rating)


def typed_as(rating: float) -> dict[str, Any]:
    """The facts that give an element this R_w + C_tr, and no R_w + C from its predecessor."""
    return {"basis": "ctr", "rating": float(rating), "rating_c": None}


def sizing_of(noise: Noise) -> RoomSizing | None:
    """None for a room that lacks an input, or has no limit to meet."""
    problem = problem_of(noise)
    if problem is None:
        return None
    parts = list(noise.gathered.parts.values())
    windows, vents = (_positions(noise.room, parts, kind) for kind in ("window", "vent"))
    return RoomSizing(noise.room, problem, windows, vents)


def window_and_vent(sizing: RoomSizing | None) -> tuple[Required, Required]:
    """What all of a room's windows and all its vents must reach. The two pass together.

    The window's value is with the rest as it is. So is the vent's, if that passes beside it.
    """
    if sizing is None:
        return Required(), Required()
    problem = sizing.problem
    windows, vents = (
        [element.pk for position in positions for element in position.elements]
        for positions in (sizing.windows, sizing.vents)
    )
    window, vent = _alone(problem, windows), _alone(problem, vents)
    if window.rating is not None and vent.rating is not None:
        behind = dict.fromkeys(windows, window.rating)
        extra = solver.least_extra(problem, dict.fromkeys(vents, vent.rating), behind)
        return window, Required(None if extra is None else vent.rating + extra, extra is None)
    is_open = window.rating is None and vent.rating is None and windows and vents
    if is_open and (together := solver.passing_set(problem, [windows, vents])):
        return Required(together[0]), Required(together[1])
    return window, vent


def _alone(problem: SizingProblem, keys: list[str]) -> Required:
    found = solver.required_rating(problem, keys) if keys else None
    return Required(found.rating, found.rating is None) if found else Required()


def _positions(room: Room, parts: list[FacadeElement], kind: str) -> list[Position]:
    of_kind = [part for part in parts if part.kind == kind]
    by_facade: dict[str, list[FacadeElement]] = {}
    for part in of_kind:
        by_facade.setdefault(part.facade_id, []).append(part)
    if len(by_facade) > _MOST_POSITIONS:
        return [Position(room, Text("All facades"), of_kind)]
    return [Position(room, members[0].facade.title, members) for members in by_facade.values()]
