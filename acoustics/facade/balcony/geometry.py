"""A balcony, its window and the road below it, in metres; and what cannot be built."""

import math
from dataclasses import dataclass

from acoustics.core.decibels import denoise
from acoustics.core.steps import Problem
from acoustics.core.text import Text

ABSORPTION_BANDS = (125, 250, 500, 1000, 2000)
Absorption = tuple[float, ...]
# The report calls a surface hard below 0.1.
HARD: Absorption = (0.05,) * len(ABSORPTION_BANDS)
_LEAST_HEIGHT = 0.05


@dataclass(frozen=True)
class Shape:
    """`screen_height` is that of a tight parapet on all open sides, and 0 for a railing.

    Side walls and the soffit reach `clear_height` above the floor. A depth of 0 is no balcony.
    """

    depth: float
    width: float
    screen_height: float
    side_walls: bool
    roofed: bool
    clear_height: float


@dataclass(frozen=True)
class Window:
    """`sill` is above the balcony's floor, and `offset` along the facade from its middle."""

    width: float
    height: float
    sill: float
    offset: float = 0

    @property
    def middle(self) -> float:
        return self.sill + self.height / 2


@dataclass(frozen=True)
class Site:
    """A straight road, `distance` from the facade and parallel to it. Heights are above it."""

    distance: float
    floor_height: float
    source_height: float = 0.5

    def elevation(self, height: float) -> float:
        """In degrees, from the source up to the facade at `height` above the balcony's floor."""
        rise = self.floor_height + height - self.source_height
        return denoise(math.degrees(math.atan2(rise, self.distance)))


@dataclass(frozen=True)
class Linings:
    """The absorption coefficient of each inner face, in `ABSORPTION_BANDS`."""

    soffit: Absorption = HARD
    parapet: Absorption = HARD
    side_walls: Absorption = HARD
    back_wall: Absorption = HARD
    floor: Absorption = HARD


@dataclass(frozen=True)
class Balcony:
    """`parapet_height` is that of the railing too, which `shape` leaves out."""

    shape: Shape
    window: Window
    site: Site
    linings: Linings = Linings()
    parapet_height: float = 1.0

    @property
    def elevation(self) -> float:
        return self.site.elevation(self.window.middle)


def opening_at(balcony: Balcony, sill: float, height: float, width: float | None = None) -> Window:
    """Another part of the back wall, as far as it is under the soffit.

    With no `width`, it is in line with the window and as wide.
    """
    shape, window = balcony.shape, balcony.window
    if shape.roofed:
        height = max(min(height, shape.clear_height - sill), _LEAST_HEIGHT)
        sill = min(sill, shape.clear_height - height)
    if width is None:
        return Window(window.width, height, sill, window.offset)
    return Window(width, height, sill)


def impossibilities(balcony: Balcony) -> list[Problem]:
    """Why this cannot be built, each under the name of the input to change."""
    shape, window, site = balcony.shape, balcony.window, balcony.site
    problems = []
    if site.distance <= shape.depth:
        message = Text(
            "The source is {distance} m from the facade, which is under a balcony {depth} m deep. "
            "Measure from the facade to the middle of the road.",
            distance=site.distance,
            depth=shape.depth,
        )
        problems.append(Problem("distance", message))
    if not shape.depth:
        return problems
    if shape.roofed and balcony.parapet_height >= shape.clear_height:
        message = Text(
            "A parapet of {parapet} m leaves no opening under a soffit at {soffit} m. "
            "The method is not for glazed-in balconies.",
            parapet=balcony.parapet_height,
            soffit=shape.clear_height,
        )
        problems.append(Problem("parapet_height", message))
    elif shape.side_walls and balcony.parapet_height > shape.clear_height:
        message = Text(
            "A parapet of {parapet} m is higher than the side walls of {walls} m.",
            parapet=balcony.parapet_height,
            walls=shape.clear_height,
        )
        problems.append(Problem("parapet_height", message))
    top = denoise(window.sill + window.height)
    if shape.roofed and top > shape.clear_height:
        message = Text(
            "The window reaches {top} m above the floor, through the soffit at {soffit} m.",
            top=top,
            soffit=shape.clear_height,
        )
        problems.append(Problem("window_height", message))
    reach = denoise(abs(window.offset) + window.width / 2)
    if reach > shape.width / 2:
        message = Text(
            "The window reaches {reach} m from the balcony's middle, past its side at {side} m. "
            "Give only the part that is behind the balcony.",
            reach=reach,
            side=shape.width / 2,
        )
        field = "window_width" if window.width > shape.width else "window_offset"
        problems.append(Problem(field, message))
    return problems
