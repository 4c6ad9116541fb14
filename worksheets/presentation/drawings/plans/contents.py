"""What a plan shows, in its own units with y up."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from acoustics.core.text import Wording
from acoustics.rules.rule_sets import Zone
from acoustics.rules.verdicts import Verdict
from worksheets.presentation.drawings.charts import Point
from worksheets.presentation.drawings.plans.labels import Ring


class Stroke(NamedTuple):
    """A louder facade is both darker and wider, so that it reads in grey."""

    colour: str
    width: float
    dashes: str = "none"


NO_LEVEL = Stroke("#56646b", 1.2, "3 3")
ZONE_STROKES = {
    Zone.NONE: Stroke("#7fb98f", 1.5),
    Zone.YELLOW: Stroke("#e0a800", 4),
    Zone.RED: Stroke("#8f1d12", 6.5),
}
# By the lowest whole decibel of each step.
LEVEL_STROKES = {
    0: Stroke("#a9ccd8", 1.5),
    55: Stroke("#6aa6ba", 3),
    60: Stroke("#33809b", 4.2),
    65: Stroke("#0b5c75", 5.4),
    70: Stroke("#04232d", 6.5),
}


class Wall(NamedTuple):
    """An inner face, with outdoors to the right."""

    start: Point
    end: Point
    thickness: float


@dataclass(frozen=True)
class PlanRoom:
    """`summary` is shown on pointing at it. A room that is only marked has no `rings`."""

    name: str
    dwelling: str
    summary: Wording
    verdict: Verdict | None
    rings: Sequence[Ring]
    at: Point
    link: str = ""


@dataclass(frozen=True)
class PlanFacade:
    """`requirements` are the lines of its label, and `level` the last of them."""

    room: PlanRoom
    walls: Sequence[Wall]
    openings: Sequence[tuple[Point, Point]]
    stroke: Stroke | None
    requirements: Sequence[str]
    level: str


class Backdrop(NamedTuple):
    address: str
    width: int
    height: int


@dataclass
class Plan:
    """It is drawn turned `turn` degrees anticlockwise. `north` is clockwise from its y axis.

    `extent` are the points that the scale is chosen by, so that storeys can share one.
    """

    title: Wording
    extent: Sequence[Point]
    rooms: list[PlanRoom] = field(default_factory=list)
    facades: list[PlanFacade] = field(default_factory=list)
    built: Sequence[Ring] = ()
    others: Sequence[Ring] = ()
    dots: Sequence[Point] = ()
    backdrop: Backdrop | None = None
    strokes: dict[Stroke, Wording] = field(default_factory=dict)
    turn: float = 0
    north: float | None = None
    metres_per_unit: float | None = 1
