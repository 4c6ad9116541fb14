"""What is read from a model: plain data, in metres and in the model's own coordinates."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Literal

from worksheets.presentation.drawings.plans.turning import turned

Point = tuple[float, float]
Ring = list[Point]
# Only a "room" is judged. A "service" space is indoors, and an "outdoor" one counts as open air.
SpaceKind = Literal["room", "service", "outdoor", "group"]
OpeningKind = Literal["window", "roof-window", "door", "curtain-wall"]
_SMALLEST_FACADE = 0.1


@dataclass(frozen=True)
class Placement:
    """The model is turned `rotation` degrees anticlockwise about its origin, and moved here."""

    east: float = 0
    north: float = 0
    height: float = 0
    rotation: float = 0

    def on_map(self, point: Point) -> Point:
        x, y = turned(point, self.rotation)
        return x + self.east, y + self.north

    def in_model(self, point: Point) -> Point:
        return turned((point[0] - self.east, point[1] - self.north), -self.rotation)


@dataclass
class Stretch:
    """A straight piece of a facade's inner face, with outdoors to the right of start → end."""

    start: Point
    end: Point
    thickness: float = 0


@dataclass
class Opening:
    """`area` is this room's part of `whole_area`, which is less where rooms share it."""

    guid: str
    kind: OpeningKind
    type_name: str
    width: float
    height: float
    area: float
    whole_area: float
    top: float
    line: tuple[Point, Point]


@dataclass
class Band:
    """The part of a facade between two heights."""

    bottom: float
    top: float
    area: float


@dataclass
class Front:
    """All of a room's outer wall and roof that faces one way, gross and seen from inside.

    `bearing` is clockwise from the model's y axis, and None for a flat roof.
    """

    bearing: float | None
    walls: list[Band] = field(default_factory=list)
    roof_area: float = 0
    stretches: list[Stretch] = field(default_factory=list)
    openings: list[Opening] = field(default_factory=list)

    @property
    def wall_area(self) -> float:
        return sum(band.area for band in self.walls)

    def area_of(self, *kinds: OpeningKind) -> float:
        return sum(opening.area for opening in self.openings if opening.kind in kinds)

    def azimuth(self, rotation: float) -> float | None:
        """Clockwise from north, in a model turned `rotation` degrees anticlockwise."""
        return None if self.bearing is None else round(self.bearing - rotation, 1) % 360


@dataclass
class Space:
    guid: str
    name: str
    description: str
    storey: str
    kind: SpaceKind = "room"
    use: str = ""
    dwelling: str = ""
    volume: float | None = None
    floor_area: float = 0
    bottom: float = 0
    top: float = 0
    outline: list[Ring] = field(default_factory=list)
    label_at: Point = (0, 0)
    fronts: list[Front] = field(default_factory=list)

    @property
    def title(self) -> str:
        return " ".join(dict.fromkeys(filter(None, (self.name, self.description)))) or self.guid


@dataclass
class Level:
    """A storey. `outline` is what is built, a little over its floor."""

    guid: str
    name: str
    building: str
    elevation: float
    outline: list[Ring] = field(default_factory=list)


@dataclass
class Remark:
    """Something uncertain. `remarks.py` has the words for each `code`."""

    code: str
    guid: str
    name: str
    figures: list[float] = field(default_factory=list)


@dataclass
class Model:
    """`north` is the rotation that makes north the y axis. `counts` are the file's, by kind."""

    schema: str
    levels: list[Level]
    spaces: list[Space]
    counts: dict[str, int]
    north: float | None = None
    placement: Placement | None = None
    remarks: list[Remark] = field(default_factory=list)

    @property
    def rotation(self) -> float:
        return self.placement.rotation if self.placement else self.north or 0

    def fronts(self) -> Iterator[tuple[Space, Front]]:
        return ((space, front) for space in self.spaces for front in space.fronts)

    def above(self, ground: float | None) -> "Model":
        """Without the walls and openings that lie below `ground`."""
        if ground is None:
            return self
        spaces, remarks = [], list(self.remarks)
        for space in self.spaces:
            fronts = [_above(front, ground) for front in space.fronts if space.top > ground]
            fronts = [
                front
                for front in fronts
                if front.openings or front.wall_area + front.roof_area >= _SMALLEST_FACADE
            ]
            buried = sum(len(front.openings) for front in space.fronts) - sum(
                len(front.openings) for front in fronts
            )
            if buried:
                remarks.append(Remark("below-ground", space.guid, space.title, [buried]))
            spaces.append(replace(space, fronts=fronts))
        return replace(self, spaces=spaces, remarks=remarks)


def _above(front: Front, ground: float) -> Front:
    walls = []
    for band in front.walls:
        if band.top > ground:
            bottom = max(band.bottom, ground)
            share = (band.top - bottom) / (band.top - band.bottom)
            walls.append(Band(bottom, band.top, band.area * share))
    openings = [opening for opening in front.openings if opening.top > ground]
    return replace(front, walls=walls, openings=openings)


def angle_between(first: float, second: float) -> float:
    return abs((first - second + 180) % 360 - 180)
