"""A storey's own drawing, with its scale and its facades marked by hand."""

import math
from collections.abc import Callable

from django.http import Http404

from acoustics.core.text import Text
from worksheets.exchange.ifc.building import Point
from worksheets.exchange.ifc.changes import Changes
from worksheets.fields import Invalid
from worksheets.models import Facade, FloorPlan, Project, Storey, User
from worksheets.models.building.floor_plans import points_in
from worksheets.models.parts import with_id
from worksheets.services.changes import Refused
from worksheets.services.plans import proposals

_FEWEST_PIXELS = 3


def facades_on(storey: Storey) -> list[Facade]:
    rooms = (room for room in storey.building.project.rooms if room.storey_id == storey.pk)
    return [facade for room in rooms for facade in room.facades]


def set_picture(user: User, storey: Storey, picture: str) -> None:
    """A picture of the same size is taken as a newer issue, and keeps the marks and the scale."""

    def lay(floor: Storey, changes: Changes) -> None:
        new = FloorPlan(picture=picture)
        for old in list(floor.plans):
            if old.is_from_model:
                raise Refused(Text("This storey has its plan from a model."))
            if old.picture_size == new.picture_size:
                new.shapes, new.measured = old.shapes, old.measured
                new.metres_per_pixel = old.metres_per_pixel
            changes.remove(old)
        changes.add(floor, new)

    _change(user, storey, lay)


def remove_picture(user: User, storey: Storey) -> None:
    _change(user, storey, lambda floor, changes: changes.remove(_drawing_of(floor)))


def set_scale(user: User, storey: Storey, start: Point, end: Point, metres: float) -> Changes:
    def lay(floor: Storey, changes: Changes) -> None:
        plan = _drawing_of(floor)
        scale = float(f"{metres / _checked_length(plan, start, end):.6g}")
        try:
            plan.facts["metres_per_pixel"].clean(scale)
        except Invalid as error:
            raise Refused(Text("That distance is too long for these two points.")) from error
        changes.put(plan, "metres_per_pixel", scale)
        _measure(plan, changes, facades_on(floor))

    return _change(user, storey, lay)


def mark(user: User, storey: Storey, facade_id: str, ends: tuple[Point, Point] | None) -> Changes:
    """With no `ends`, the facade's mark is removed and its length stays."""

    def lay(floor: Storey, changes: Changes) -> None:
        plan, facade = _drawing_of(floor), with_id(facades_on(floor), facade_id)
        if facade is None:
            raise Refused(Text("The facade is no longer on this storey."))
        shapes = {key: own for key, own in plan.shapes.items() if key != f"facade-{facade_id}"}
        if ends:
            _checked_length(plan, *ends)
            shapes[f"facade-{facade_id}"] = [[*ends[0], *ends[1], 0]]
        changes.redraw(plan, shapes=shapes)
        _measure(plan, changes, [facade])

    return _change(user, storey, lay)


def _change(user: User, storey: Storey, lay: Callable[[Storey, Changes], None]) -> Changes:
    def on(tree: Project) -> Changes:
        storeys = (one for building in tree.buildings for one in building.storeys)
        if (floor := with_id(storeys, storey.pk)) is None:
            raise Http404
        changes = Changes()
        lay(floor, changes)
        return changes

    return proposals.store(user, storey.building.project, on)


def _drawing_of(storey: Storey) -> FloorPlan:
    if not storey.plans or storey.plans[0].is_from_model:
        raise Refused(Text("This storey has no drawing."))
    return storey.plans[0]


def _checked_length(plan: FloorPlan, start: Point, end: Point) -> float:
    width, height = plan.picture_size
    if not all(0 <= x <= width and 0 <= y <= height for x, y in (start, end)):
        raise Refused(
            Text(
                "A point is outside the drawing, which is {width} × {height} pixels.",
                width=width,
                height=height,
            )
        )
    if math.dist(start, end) < _FEWEST_PIXELS:
        raise Refused(Text("Choose two points that are further apart."))
    return math.dist(start, end)


def _measure(plan: FloorPlan, changes: Changes, facades: list[Facade]) -> None:
    """A length that was typed is kept."""
    if plan.metres_per_pixel is None:
        return
    measured = dict(plan.measured)
    for facade in facades:
        for line in plan.shapes_of("facade", facade):
            length = round(math.dist(*points_in(line[:4])) * plan.metres_per_pixel, 2)
            if facade.length in (None, measured.get(f"length-{facade.pk}")):
                changes.put(facade, "length", length)
            else:
                changes.keep(facade, "length", length)
            measured[f"length-{facade.pk}"] = length
    changes.redraw(plan, measured=measured)
