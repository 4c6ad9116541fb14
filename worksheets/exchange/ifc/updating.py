"""Laying a model over a project: new rooms, or by GlobalId a newer model's changes.

A value follows the model while it is still what the model last said. Any other is a correction,
and is kept. Ratings, levels, vents and reasons are never touched.
"""

import math
import re
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from acoustics.core.text import Text
from worksheets.exchange.ifc import sides
from worksheets.exchange.ifc.building import Front, Level, Model, Opening, Space, angle_between
from worksheets.exchange.ifc.changes import Changes
from worksheets.exchange.ifc.table import side_names
from worksheets.exchange.ifc.types import Types, key_of
from worksheets.models import Facade, FacadeElement, Part, Project, Room, Storey
from worksheets.models.building.element_types import INSULATION
from worksheets.models.building.floor_plans import FloorPlan, plans_in
from worksheets.models.building.places import name_key
from worksheets.models.inheriting import assembly, inheritance

# It has the strictest limits, so a room whose name says nothing cannot pass by that.
UNKNOWN_USE = "bedroom"
_SAME_FACADE = 22.5
_BEARING = re.compile(r".*@(\d+)$")


@dataclass
class Choices:
    """`rooms` are the ids of the spaces to use, and `uses` go by `use_group`.

    A new facade with a window gets `vents` vents, and is named in `language`.
    """

    rooms: set[str]
    building: str = ""
    ground: float | None = None
    rotation: float | None = None
    uses: dict[str, str] = field(default_factory=dict)
    vents: int | None = None
    reverberation_time: float | None = None
    language: str = "en"


def use_group(space: Space) -> str:
    """What "Sov 1" and "Sov 2" have in common."""
    name = re.sub(r"[\d_.]+|\b[IVX]+$", " ", space.description or space.name)
    return " ".join(name.split())


def flat(points: Any) -> list[float]:
    return [value for point in points for value in point]


def lay_model(project: Project, model: Model, choices: Choices) -> Changes:
    """Call `inheritance.resolve` afterwards."""
    return _Update(project, model.above(choices.ground), choices).changes


def bearing_of(facade: Facade) -> int | None:
    """Clockwise from its model's y axis."""
    found = _BEARING.match(facade.guid)
    return int(found[1]) if found else None


class _Update:
    def __init__(self, project: Project, model: Model, choices: Choices) -> None:
        self.project, self.model, self.choices = project, model, choices
        self.changes = Changes()
        self.rooms: dict[str, Room] = {}
        self.rotation = choices.rotation or 0
        self._storeys = {level.guid: self._storey(level) for level in model.levels}
        buildings = {storey.building.pk for storey in self._storeys.values()}
        self._earlier = [
            plan
            for plan in plans_in(project)
            if plan.is_from_model and plan.storey.building.pk in buildings
        ]
        self._last = {key: value for plan in self._earlier for key, value in plan.measured.items()}
        self._seen = {guid for plan in self._earlier for guid in plan.seen.split()}
        self._before = {
            guid: element
            for room in project.rooms
            for facade in room.facades
            for element in facade.elements
            for guid in self._openings_of(element)
        }
        used = [space for space in model.spaces if space.guid in choices.rooms]
        openings = [each for space in used for front in space.fronts for each in front.openings]
        self._types = Types(project, self.changes, openings, self._before)
        self._by_guid = {room.guid: room for room in project.rooms if room.guid}
        self._by_name = {
            (room.storey_id, room.dwelling, name_key(room.name)): room
            for room in project.rooms
            if not room.guid
        }
        for level in model.levels:
            self._lay_storey(level)
        self._remove_the_rest()
        if project.default_reverberation_time is None:
            self.changes.put(project, "default_reverberation_time", choices.reverberation_time)

    def _storey(self, level: Level) -> Storey:
        names = dict.fromkeys(filter(None, (self.choices.building, level.building)))
        building = assembly.building_named(self.project, " ".join(names)[:200], self.changes.add)
        storey = next((storey for storey in building.storeys if storey.guid == level.guid), None)
        storey = storey or assembly.storey_named(
            self.project, building.name, level.name[:200], self.changes.add
        )
        self.changes.put(storey, "guid", level.guid)
        return storey

    def _lay_storey(self, level: Level) -> None:
        storey = self._storeys[level.guid]
        self._shapes: dict[str, Any] = {"built": list(map(flat, level.outline)), "others": []}
        self._measured: dict[str, Any] = {}
        self._ids: list[str] = []
        for space in (space for space in self.model.spaces if space.storey == level.guid):
            self._ids.append(space.guid)
            if space.guid in self.choices.rooms:
                self._lay_room(space, storey)
            elif space.kind != "group":
                self._shapes["others"] += map(flat, space.outline)
        if storey.plans and not storey.plans[0].is_from_model:
            self.changes.remove(storey.plans[0])
        plan = storey.plans[0] if storey.plans else self.changes.add(storey, FloorPlan())
        seen = " ".join(self._ids)
        self.changes.redraw(plan, shapes=self._shapes, measured=self._measured, seen=seen)
        self.changes.put(plan, "rotation", self.choices.rotation)
        self.changes.put(plan, "ground", self.choices.ground)
        # A placement that the consultant has made holds for the newer model too.
        if (own := self.model.placement) and plan.east is None:
            for name in ("east", "north", "height"):
                self.changes.put(plan, name, getattr(own, name))

    def _follow(self, part: Part, name: str, value: Any, record: str = "") -> None:
        key = f"{record or name}-{part.pk}"
        if value is None:
            return
        self._measured[key] = value
        held = getattr(part, name)
        if self.changes.is_new(part) or held is None or held == self._last.get(key):
            self.changes.put(part, name, value)
        else:
            self.changes.keep(part, name, value)

    def _lay_room(self, space: Space, storey: Storey) -> None:
        room = self._by_guid.get(space.guid)
        for name in (space.title, space.name, space.description):
            room = room or self._by_name.pop((storey.pk, space.dwelling, name_key(name)), None)
        if room is None:
            room = self.changes.add(self.project, Room(name=space.title[:200]))
            place = storey.building.name, storey.name, space.dwelling[:200]
            assembly.place(room, *place, add=self.changes.add)
        self.rooms[space.guid] = room
        self.changes.put(room, "guid", space.guid)
        self._follow(room, "name", space.title[:200])
        self._follow(room, "floor", storey.name)
        self._follow(room, "dwelling", space.dwelling[:200])
        self._follow(room, "use", self._use(space, room))
        self._follow(room, "volume", space.volume and round(space.volume, 2))
        self._follow(room, "floor_area", round(space.floor_area, 2) or None)
        self._shapes[f"room-{room.pk}"] = list(map(flat, space.outline))
        heights = round(space.bottom, 3), round(space.top, 3)
        self._shapes[f"inside-{room.pk}"] = [[*space.label_at, *heights]]
        unmatched = list(room.facades)
        twins = [self._twin(front, unmatched) for front in space.fronts]
        typed = [facade for facade in unmatched if not facade.guid]
        names = side_names(space, self.rotation, self.choices.language)
        for front, name, facade in zip(space.fronts, names, twins, strict=True):
            if facade or not typed:
                self._lay_facade(space, room, front, name, facade)
            else:
                # It may be one of those, and must not be counted twice.
                self.changes.notes.append(
                    Text(
                        "{room} has facades that were entered by hand, so the model's facade "
                        "{name} is not added. Check that it is one of them.",
                        room=room.name,
                        name=name,
                    )
                )
        for facade in unmatched:
            if f"area-{facade.pk}" in self._last:
                self.changes.remove(facade)

    def _use(self, space: Space, room: Room) -> str:
        chosen = self.choices.uses.get(use_group(space))
        return chosen or space.use or self._last.get(f"use-{room.pk}") or UNKNOWN_USE

    def _twin(self, front: Front, unmatched: list[Facade]) -> Facade | None:
        """Takes the facade that faces the same way out of `unmatched`."""

        def apart(facade: Facade) -> float:
            if front.bearing is None:
                return 0 if facade.guid.endswith("@roof") else 180
            if facade.guid:
                bearing = bearing_of(facade)
                return 180 if bearing is None else angle_between(bearing, front.bearing)
            azimuth = sides.azimuth_in(facade.name)
            if azimuth is None:
                return 180
            # A name is only the nearest of four or eight points of the compass.
            return angle_between(azimuth, front.bearing - self.rotation) / 2

        twin = min(unmatched, key=apart, default=None)
        if twin is None or apart(twin) > _SAME_FACADE:
            return None
        unmatched.remove(twin)
        return twin

    def _lay_facade(
        self, space: Space, room: Room, front: Front, name: str, facade: Facade | None
    ) -> None:
        guid = f"{space.guid}@{'roof' if front.bearing is None else round(front.bearing) % 360}"
        self._ids.append(guid)
        if facade is None and guid in self._seen and not self.changes.is_new(room):
            self._stays_deleted(room, name)
            return
        facade = facade or self.changes.add(room, Facade())
        self.changes.put(facade, "guid", guid)
        self._shapes[f"facade-{facade.pk}"] = [
            [*stretch.start, *stretch.end, stretch.thickness] for stretch in front.stretches
        ]
        # One that was typed, or came from a room list, stays as it is.
        if self.changes.is_new(facade) or f"area-{facade.pk}" in self._last:
            # Its name ties it to the levels table, so it changes only with the model's north.
            self._follow(facade, "name", name)
            self._lay_elements(space, facade, front)

    def _lay_elements(self, space: Space, facade: Facade, front: Front) -> None:
        groups = defaultdict(list)
        for opening in front.openings:
            groups[key_of(opening), opening.guid if _has_own_area(opening) else ""].append(opening)
        unmatched = [each for each in facade.elements if self._openings_of(each)]
        glazed = sum(self._lay_openings(space, facade, own, unmatched) for own in groups.values())
        for element in unmatched:
            self.changes.remove(element)
        in_roof = front.area_of("roof-window") if front.walls else glazed
        roof = round(max(0, front.roof_area - in_roof), 2)
        roofs = [each for each in facade.elements if each.kind == "roof"]
        if roof:
            element = roofs[0] if roofs else self._add(facade, self._types.usual("roof"))
            self._follow(element, "area", roof)
        elif roofs and f"area-{roofs[0].pk}" in self._last:
            self.changes.remove(roofs[0])
        if front.walls and not any(each.kind == "wall" for each in facade.elements):
            self._add(facade, self._types.usual("wall"))
        has_window = any(opening.kind != "door" for opening in front.openings)
        if self.choices.vents and has_window and self.changes.is_new(facade):
            self._add(facade, self._types.usual("vent")).count = self.choices.vents
        # A window may reach past its room's floor or ceiling, and the facade must hold it.
        least = math.ceil(100 * (glazed + roof) - 1e-6) / 100
        whole = round(front.wall_area + front.roof_area, 2) if front.walls else 0
        self._follow(facade, "area", max(whole, least))

    def _lay_openings(
        self, space: Space, facade: Facade, same: list[Opening], unmatched: list[FacadeElement]
    ) -> float:
        """Gives their area, as the project will work it out."""
        its_type, guids = self._types.of(same[0]), [opening.guid for opening in same]
        ids = [f"{space.guid}/{guid}" for guid in guids]
        self._ids += ids
        own = [each for each in unmatched if not set(guids).isdisjoint(self._openings_of(each))]
        own = own or [each for each in unmatched if each.element_type_id == its_type.pk]
        former = next((self._before[guid] for guid in guids if guid in self._before), None)
        if own:
            element = min(own, key=lambda each: each.element_type_id != its_type.pk)
            unmatched.remove(element)
        elif not former and self._seen.issuperset(ids) and not self.changes.is_new(facade):
            self._stays_deleted(facade.room, its_type.name)
            return 0
        else:
            element = self._add(facade, its_type)
            if former:
                _take_over(element, former)
        self._measured[f"openings-{element.pk}"] = " ".join(guids)
        self._shapes[f"element-{element.pk}"] = [flat(opening.line) for opening in same]
        # By the type's name, since a copy of the project gets new ids.
        self._measured[f"type-{element.pk}"] = its_type.guid
        held = element.element_type
        if held and self._last.get(f"type-{element.pk}") in (held.guid, None):
            self.changes.put(element, "element_type_id", its_type.pk)
        self._follow(element, "count", len(same))
        if _has_own_area(same[0]):
            self._follow(element, "area", round(same[0].area, 2))
            return element.area or 0
        if f"area-{element.pk}" in self._last:
            self.changes.put(element, "area", None)
        unit = its_type.area if "area" not in its_type.inherited else None
        return len(same) * (unit or (its_type.width or 0) * (its_type.height or 0))

    def _add(self, facade: Facade, its_type: Any) -> FacadeElement:
        return assembly.add_element(facade, its_type, add=self.changes.add)

    def _openings_of(self, element: FacadeElement) -> list[str]:
        return self._last.get(f"openings-{element.pk}", "").split()

    def _stays_deleted(self, room: Room, name: str) -> None:
        self.changes.notes.append(
            Text(
                "{room}: {name} is in the model, but was deleted here. It stays deleted.",
                room=room.name,
                name=name,
            )
        )

    def _remove_the_rest(self) -> None:
        laid = {room.pk for room in self.rooms.values()}
        for room in list(self.project.rooms):
            if room.pk not in laid and f"name-{room.pk}" in self._last:
                self.changes.remove(room)
        storeys = {storey.pk for storey in self._storeys.values()}
        for plan in self._earlier:
            if plan.storey.pk not in storeys:
                self.changes.remove(plan)


def _has_own_area(opening: Opening) -> bool:
    return opening.kind == "curtain-wall" or opening.area < 0.99 * opening.whole_area


def _take_over(element: FacadeElement, former: FacadeElement) -> None:
    """A window that is parted from its twins keeps what was chosen for it."""
    element.behind_balcony, element.ordered = former.behind_balcony, former.ordered
    if not inheritance.is_inherited(former, "rating"):
        for attribute in INSULATION:
            setattr(element, attribute, getattr(former, attribute))
