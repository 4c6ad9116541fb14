"""The example block's plans, as a model would give them. Lengths are in metres."""

from typing import Any

from worksheets.models import Facade, FloorPlan, Project, Room

_WALL, _HEIGHT, _STOREY = 0.3, 2.4, 2.8
_WIDTH, _DEPTH = 18.2, 11.2
# A storey's rooms in the project's order: x, y, width, depth, and the sides of their facades.
_ROOMS = (
    (0, 0, 5.0, 5.4, "SW"),
    (0, 5.5, 3.49, 3.5, "W"),
    (3.59, 8.24, 2.5, 2.96, "N"),
    (5.25, 0, 4.6, 4.89, "S"),
    (9.95, 0, 3.0, 3.47, "S"),
    (13.2, 0, 5.0, 5.4, "SE"),
    (14.71, 5.5, 3.49, 3.5, "E"),
    (12.11, 8.24, 2.5, 2.96, "N"),
)
# Bathrooms, halls and the stair.
_OTHERS = (
    *((0, 9.1, 3.49, 2.1), (14.71, 9.1, 3.49, 2.1), (9.95, 3.57, 3.0, 1.83)),
    *((3.59, 5.5, 2.5, 2.64), (12.11, 5.5, 2.5, 2.64), (5.25, 4.99, 4.6, 0.41)),
    *((6.34, 5.5, 5.52, 1.4), (6.34, 7.15, 5.52, 4.05)),
)


def add_plans(project: Project) -> None:
    for below, storey in enumerate(project.buildings[0].storeys):
        shapes: dict[str, Any] = {
            "built": [_ring(-_WALL, -_WALL, _WIDTH + 2 * _WALL, _DEPTH + 2 * _WALL)],
            "others": [_ring(*box) for box in _OTHERS],
        }
        rooms = [room for room in project.rooms if room.storey_id == storey.pk]
        for room, (*box, sides) in zip(rooms, _ROOMS, strict=True):
            shapes |= _shapes_of(room, box, sides, round(below * _STOREY, 1))
        storey.add(FloorPlan(shapes=shapes, rotation=0))


def _ring(x: float, y: float, width: float, depth: float) -> list[float]:
    """Anticlockwise from the south-west corner."""
    east, north = round(x + width, 2), round(y + depth, 2)
    return [x, y, east, y, east, north, x, north]


def _shapes_of(room: Room, box: list[Any], sides: str, floor: float) -> dict[str, Any]:
    x, y, width, depth = box
    ring, middle = _ring(*box), (round(x + width / 2, 2), round(y + depth / 2, 2))
    shapes = {f"room-{room.pk}": [ring], f"inside-{room.pk}": [[*middle, floor, floor + _HEIGHT]]}
    for facade, side in zip(room.facades, sides, strict=True):
        first = 2 * "SENW".index(side)
        wall = (ring * 2)[first : first + 4]
        shapes |= {f"facade-{facade.pk}": [[*wall, _WALL]], **_openings(facade, wall)}
    return shapes


def _openings(facade: Facade, wall: list[float]) -> dict[str, Any]:
    """Spread evenly along the wall."""
    start, end = complex(*wall[:2]), complex(*wall[2:])
    units = [one for one in facade.elements if one.is_opening for _ in range(one.units)]
    gap = (abs(end - start) - sum(one.width or 0 for one in units)) / (len(units) + 1)
    way, at = (end - start) / abs(end - start), start
    lines: dict[str, Any] = {f"element-{one.pk}": [] for one in units}
    for one in units:
        first, at = at + way * gap, at + way * (gap + (one.width or 0))
        figures = first.real, first.imag, at.real, at.imag
        lines[f"element-{one.pk}"].append([round(figure, 2) for figure in figures])
    return lines
