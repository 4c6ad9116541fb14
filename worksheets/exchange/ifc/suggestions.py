"""What a review proposes, from the model and from what the project has of an earlier one."""

from collections import Counter

from worksheets.exchange.ifc.building import Model, Space
from worksheets.exchange.ifc.updating import Choices, use_group
from worksheets.models import Project
from worksheets.models.building.floor_plans import FloorPlan, plans_in

_CELLAR = -1.5


def earlier_plan(project: Project, model: Model) -> FloorPlan | None:
    """The project's plan that has the most of this model's spaces, if any has one."""
    guids = {space.guid for space in model.spaces}
    shared = Counter({plan: len(guids & set(plan.seen.split())) for plan in plans_in(project)})
    return next((plan for plan, count in shared.most_common(1) if count), None)


def likely_ground(project: Project, model: Model) -> float | None:
    """Zero, where the model has a storey there and a cellar under it."""
    if earlier := earlier_plan(project, model):
        return earlier.ground
    heights = [level.elevation for level in model.levels]
    return 0.0 if min(heights) < _CELLAR and any(abs(height) < 1 for height in heights) else None


def suggested(project: Project, model: Model, ground: float | None, file_name: str) -> Choices:
    model = model.above(ground)
    earlier, plans = earlier_plan(project, model), plans_in(project)
    present = {room.guid for room in project.rooms}
    seen = {guid for plan in plans for guid in plan.seen.split()}
    if earlier and earlier.ground != ground:
        seen = set()
    rooms = {
        space.guid
        for space in model.spaces
        if space.guid in present or (space.guid not in seen and _is_wanted(space, ground))
    }
    rotation = model.rotation if model.placement or model.north is not None else None
    if earlier:
        level = next((level for level in model.levels if level.guid == earlier.storey.guid), None)
        building = earlier.storey.building.name.removesuffix(level.building if level else "")
        rotation = rotation if earlier.rotation is None else earlier.rotation
    elif any(plan.is_from_model for plan in plans):
        building = file_name.rpartition(".")[0] or file_name
    else:
        building = project.buildings[0].name if len(project.buildings) == 1 else ""
    choices = Choices(rooms, building.strip(), ground, rotation and round(rotation, 4))
    choices.uses = _earlier_uses(project, model, plans)
    if earlier:
        facades = (facade for room in project.rooms for facade in room.facades)
        choices.vents = int(any(one.is_vent for facade in facades for one in facade.elements))
    return choices


def _earlier_uses(project: Project, model: Model, plans: list[FloorPlan]) -> dict[str, str]:
    """What was chosen in the last review, for the spaces that have the same name as then."""
    last = {key: value for plan in plans for key, value in plan.measured.items()}
    ids = {room.guid: room.pk for room in project.rooms}
    return {
        use_group(space): use
        for space in model.spaces
        if last.get(f"name-{ids.get(space.guid)}") == space.title
        and (use := last.get(f"use-{ids[space.guid]}")) not in (None, space.use)
    }


def _is_wanted(space: Space, ground: float | None) -> bool:
    """A bedroom with no facade is more likely a fault in the model, and must not vanish."""
    is_lived_in = space.use in ("bedroom", "living-room") and (ground is None or space.top > ground)
    return space.kind == "room" and bool(space.fronts or is_lived_in or space.volume is None)
