"""The project's own building and storey for a name in a file, which may spell it otherwise."""

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.places import place_of, same_floor, same_name
from worksheets.exchange.spreadsheets.plans import Plan
from worksheets.models import Building, Project, Room, Storey
from worksheets.models.building.storeys import storey_in
from worksheets.models.inheriting import assembly


def building_named(plan: Plan, project: Project, name: str) -> Building:
    def bare(text: str) -> str:
        return same_name(place_of(text).get("building", text))

    found = (one for one in project.buildings if bare(one.name) == bare(name))
    return next(found, None) or plan.add(project, Building(name=name))


def storey_named(plan: Plan, building: Building, name: str) -> Storey:
    found = (one for one in building.storeys if same_floor(one.name) == same_floor(name))
    return next(found, None) or plan.add(building, Storey(name=name))


def place(plan: Plan, room: Room, building: str, floor: str, dwelling: str) -> None:
    if not (building or floor or dwelling):
        return
    storey = storey_named(plan, building_named(plan, room.project, building), floor)
    flat = assembly.dwelling_named(storey, dwelling, plan.add) if dwelling else None
    plan.put(room, "building", storey.building.name)
    plan.put(room, "floor", storey.name)
    plan.put(room, "dwelling", dwelling)
    if plan.is_new(room):
        room.storey_id, room.dwelling_id = storey.pk, flat.pk if flat else ""


def place_by_number(plan: Plan, room: Room) -> None:
    """Levels by storey reach a room only through its storey."""
    if floor := storey_in(room.dwelling) or storey_in(room.name):
        place(plan, room, room.building, floor, room.dwelling)
        plan.findings.note(Text("A room with no storey takes it from its number."))
