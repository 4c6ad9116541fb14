"""A project's floor plans, with each room's verdict and what each facade must be built of."""

import cmath
import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from django.utils.functional import cached_property
from django.utils.safestring import SafeString

from acoustics.core.decibels import judged_level
from acoustics.core.text import Symbols, Text, Wording
from worksheets.assessment import outdoor
from worksheets.assessment.result import RoomResult, assess
from worksheets.assessment.zoning.places import Place, rule_of
from worksheets.assessment.zoning.rooms import room_outdoors
from worksheets.design import classes, ordering
from worksheets.models import Facade, FacadeElement, Project, Room, Storey
from worksheets.models.building.floor_plans import FloorPlan, plans_in, points_in
from worksheets.presentation.drawings.charts import Point
from worksheets.presentation.drawings.plans import contents, storey
from worksheets.presentation.drawings.plans.contents import Plan, PlanFacade, PlanRoom, Stroke, Wall
from worksheets.presentation.drawings.plans.labels import Box
from worksheets.presentation.drawings.plans.turning import turned
from worksheets.presentation.wording import number, plain

_LONGEST_TYPE = 10
_NO_LEVEL = {contents.NO_LEVEL: Text("No level")}


class Figure(NamedTuple):
    name: str
    caption: Wording
    svg: SafeString


def report_plans(project: Project, results: Iterable[RoomResult] = ()) -> list[Figure]:
    """One for each storey that has a room on its plan, in the active language."""
    plans = Plans(project, results)
    drawn = [plans.contents(plan) for plan in plans.all]
    return [
        Figure(
            f"plan-{place}",
            Symbols("{title}. {key}", title=plan.title, key=plans.key),
            storey.printed(plan),
        )
        for place, plan in enumerate((plan for plan in drawn if plan.facades), 1)
    ]


def storey_title(floor: Storey) -> Wording:
    building = floor.building
    if len(building.project.buildings) == 1 or not building.name:
        return floor.title
    return Symbols("{building}, {storey}", building=building.name, storey=floor.title)


class Plans:
    """Facades are drawn by zone where the rules have zones, unless `by_level`."""

    def __init__(
        self,
        project: Project,
        results: Iterable[RoomResult] = (),
        by_level: bool = False,
        link: Callable[[Room], str] = lambda room: "",
    ) -> None:
        self.project, self.all, self._link = project, plans_in(project), link
        self._results = {result.room.pk: result for result in results}
        self.has_zones = bool(self.all and rule_of(project) and self._is_lden)
        self.by_zone = self.has_zones and not by_level

    def rooms_on(self, plan: FloorPlan) -> list[Room]:
        return self._by_storey[plan.storey.pk]

    def left_off(self, plan: FloorPlan) -> list[Room]:
        """The storey's rooms with a facade that the plan does not show."""
        return [room for room in self.rooms_on(plan) if not is_on_a_plan(room)]

    @property
    def key(self) -> Text:
        """How to read a facade's label."""
        level = Text("free-field L_den") if self._is_lden else Text("L_p,A,24h 2 m from the facade")
        if classes.has_classes(self.project):
            return Text(
                "By each facade: the class of its windows and doors (R) and vents (D), and "
                "{level} from the loudest source.",
                level=level,
            )
        return Text(
            "By each facade: its windows, doors and vents with the insulation entered, in dB, "
            "and {level} from the loudest source.",
            level=level,
        )

    def contents(self, plan: FloorPlan, judged: bool = True, levels: bool = True) -> Plan:
        """Unless `judged`, it has no verdicts and no requirements."""
        drawn = self._ground(plan)
        drawn.strokes = self._strokes | _NO_LEVEL
        for room in self.rooms_on(plan):
            facades = [facade for facade in room.facades if _is_drawn(plan, facade)]
            if not (facades or plan.shapes_of("room", room)):
                continue
            drawn.rooms.append(own := self._room(plan, room, judged))
            places = dict(room_outdoors(room).facades) if levels else {}
            for facade in facades:
                stroke, level = self._loudness(facade, places[facade]) if levels else (None, "")
                lines = [points_in(line) for line in plan.openings_of(facade)]
                drawn.facades.append(
                    PlanFacade(
                        own,
                        _walls(plan, facade),
                        [(start, end) for start, end in lines],
                        stroke,
                        list(_requirements(facade)) if judged else [],
                        level,
                    )
                )
        return drawn

    def _ground(self, plan: FloorPlan) -> Plan:
        title = storey_title(plan.storey)
        if not plan.is_from_model:
            width, height = plan.picture_size
            backdrop = contents.Backdrop(plan.picture, width, height)
            extent = [(0, 0), (width, height)]
            return Plan(title, extent, backdrop=backdrop, metres_per_unit=plan.metres_per_pixel)
        building = plan.storey.building
        alike = [one for one in self.all if one.is_from_model and one.storey.building is building]
        turn, box = _frame(alike)
        # As wide as the building, so that its storeys stand over each other at one scale.
        own = Box.around([turned(at, turn) for at in plan.corners()] or [box.middle])
        corners = Box(box.left, own.top, box.right, own.bottom).corners
        return Plan(
            title,
            [turned(corner, -turn) for corner in corners],
            built=list(map(points_in, plan.shapes.get("built") or ())),
            others=list(map(points_in, plan.shapes.get("others") or ())),
            turn=turn,
            north=plan.rotation,
        )

    def _room(self, plan: FloorPlan, room: Room, judged: bool) -> PlanRoom:
        rings = list(map(points_in, plan.shapes_of("room", room)))
        at = next((points_in(inside)[0] for inside in plan.shapes_of("inside", room)), (0.0, 0.0))
        if not judged:
            return PlanRoom(room.name, room.dwelling, room.label, None, rings, at)
        result = self._results.get(room.pk) or assess(room)
        summary = Symbols(
            "{room}: {verdict}. {cause}",
            room=room.label,
            verdict=result.verdict.label,
            cause=result.cause,
        )
        link = self._link(room)
        return PlanRoom(room.name, room.dwelling, summary, result.verdict, rings, at, link)

    @cached_property
    def _by_storey(self) -> Mapping[str, list[Room]]:
        rooms = defaultdict(list)
        for room in self.project.rooms:
            rooms[room.storey_id].append(room)
        return rooms

    @cached_property
    def _is_lden(self) -> bool:
        """One quantity on all plans: L_den, unless more levels are known as L_p,A,24h."""
        facades = (facade for room in self.project.rooms for facade in room.facades)
        given = [one for facade in facades for one in facade.exposures if outdoor.has_level(one)]
        lacking = sum(outdoor.free_field_lden(one).level is None for one in given)
        return not lacking or lacking <= sum(
            outdoor.outdoor_level(one).level is None for one in given
        )

    @property
    def _strokes(self) -> dict[Stroke, Wording]:
        if self.by_zone:
            return {stroke: zone.label for zone, stroke in contents.ZONE_STROKES.items()}
        _, *steps, last = contents.LEVEL_STROKES
        names = [f"< {steps[0]}", *(f"{step}–{step + 4}" for step in steps), f"≥ {last}"]
        strokes = contents.LEVEL_STROKES.values()
        return {stroke: f"{name} dB" for stroke, name in zip(strokes, names, strict=True)}

    def _loudness(self, facade: Facade, place: Place) -> tuple[Stroke, str]:
        """A facade that lacks one source's level must not look quiet: it is at least the rest."""
        if self._is_lden:
            levels = [one.lden for one in place.levels]
        else:
            levels = [outdoor.outdoor_level(one).level for one in facade.exposures]
        known = [level for level in levels if level is not None]
        if not known:
            return contents.NO_LEVEL, ""
        loudest, is_whole = judged_level(max(known)), len(known) == len(place.levels)
        stroke = contents.NO_LEVEL
        if self.by_zone and place.zone:
            stroke = contents.ZONE_STROKES[place.zone]
        elif is_whole and not self.by_zone:
            steps = (step for step in contents.LEVEL_STROKES if step <= max(loudest, 0))
            stroke = contents.LEVEL_STROKES[max(steps)]
        return stroke, f"{'' if is_whole else '≥ '}{number(loudest)}\u00a0dB"


def is_on_a_plan(room: Room) -> bool:
    """With all its facades."""
    plans = room.storey.plans if room.storey else []
    return all(plans and _is_drawn(plans[0], facade) for facade in room.facades)


def _is_drawn(plan: FloorPlan, facade: Facade) -> bool:
    return bool(plan.shapes_of("facade", facade) or plan.openings_of(facade))


def _walls(plan: FloorPlan, facade: Facade) -> list[Wall]:
    walls = [Wall((a, b), (c, d), depth) for a, b, c, d, depth in plan.shapes_of("facade", facade)]
    if plan.is_from_model:
        return walls
    # A mark does not say which side is outdoors, so it is the one away from the other marks.
    marks = [mark for key, own in plan.shapes.items() if key.startswith("facade") for mark in own]
    corners = [(0, 0), plan.picture_size]
    ends = (end for mark in marks for end in points_in(mark[:4]))
    middle, paper = Box.around(ends).middle, Box.around(corners).middle
    return [
        wall if (_leftness(wall, middle) or _leftness(wall, paper)) >= 0 else _reversed(wall)
        for wall in walls
    ]


def _leftness(wall: Wall, point: Point) -> int:
    """How far `point` is to the wall's left, in whole twenties of pixels."""
    (x, y), (to_x, to_y) = wall.start, wall.end
    cross = (to_x - x) * (point[1] - y) - (to_y - y) * (point[0] - x)
    return round(cross / max(math.dist(wall.start, wall.end), 1) / 20)


def _reversed(wall: Wall) -> Wall:
    return Wall(wall.end, wall.start, wall.thickness)


def _frame(plans: Sequence[FloorPlan]) -> tuple[float, Box]:
    """The turn that lays a building square and lengthwise on the page, and its box then."""
    stretches = (
        complex(c - a, d - b)
        for plan in plans
        for key, own in plan.shapes.items()
        if key.startswith("facade")
        for a, b, c, d, _ in own or ()
    )
    # Directions a quarter turn apart are the same here.
    mean = sum(cmath.rect(abs(one), 4 * cmath.phase(one)) for one in stretches)
    turn = -round(math.degrees(cmath.phase(mean)) / 4, 1)
    corners = [corner for plan in plans for corner in plan.corners()] or [(0.0, 0.0)]
    box = Box.around(turned(corner, turn) for corner in corners)
    if box.height <= 1.3 * box.width:
        return turn, box
    return turn - 90, Box.around(turned(corner, turn - 90) for corner in corners)


def _requirements(facade: Facade) -> Iterator[str]:
    """A class alone where the facade has only one, and else each type with its own."""
    for kind in (classes.WINDOW, classes.VENT):
        elements = [
            one
            for one in facade.elements
            if classes.CLASS_KINDS.get(one.kind) == kind and one.units
        ]
        names = set(map(classes.class_name, elements))
        if len(names) == 1 and "" not in names:
            yield from names
        else:
            yield from dict.fromkeys(map(_with_its_own, elements))


def _with_its_own(element: FacadeElement) -> str:
    name = plain(element.title)
    name = name if len(name) <= _LONGEST_TYPE else name[: _LONGEST_TYPE - 1] + "…"
    if own := classes.class_name(element):
        return f"{name} {own}"
    rating = ordering.rating_as_entered(element)
    return name if rating is None else f"{name}: {number(rating)}"
