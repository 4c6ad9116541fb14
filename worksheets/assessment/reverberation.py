"""A room's volume and reverberation time: the inputs, and what follows from them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from acoustics.catalogue.absorbers import OCTAVES
from acoustics.core.steps import Step
from acoustics.core.text import Text, Wording
from acoustics.facade.skjema import form_additions
from acoustics.rooms import reverberation
from acoustics.rooms.reverberation import Absorbing, Reverberation
from worksheets.fields import Choice
from worksheets.library.materials import Material, materials_for
from worksheets.models import Room, Surface
from worksheets.models.tree.inputs import Binding, Group, add, facts, field_name, remove

MISSING_MATERIAL = Text("This material is deleted or unfinished. Choose another.")
_BEYOND_THE_OCTAVES = Text("Bands beyond 125 to 4000 Hz take the time of the nearest octave.")


def room_panel(room: Room, *first: str) -> Group:
    """The room's acoustics, after the facts named in `first`."""
    bindings = facts(room, *first, "volume", "reverberation_from")
    if room.reverberation_from != "surfaces":
        given = "reverberation_time" if room.reverberation_from == "typed" else "octave_times"
        return Group(Text("Room"), [*bindings, *facts(room, given)])
    materials = materials_for(room.project)
    choice = material_choice(Text("Material"), materials).but(
        required=False, default="", options={"": Text("Own mean α"), **_names(materials)}
    )
    surfaces = [_surface_panel(one, choice, materials.get(one.material)) for one in room.surfaces]
    more = add(room, Text("Surface or object"), Surface)
    return Group(Text("Room"), [*bindings, *facts(room, "humidity")], surfaces, [more])


def material_choice(label: Text, materials: Mapping[str, Material]) -> Choice:
    """Among the materials for surfaces."""
    return Choice(label, {key: one.name for key, one in materials.items() if not one.is_object})


def _names(materials: Mapping[str, Material]) -> dict[str, Wording]:
    return {key: material.name for key, material in materials.items()}


def _surface_panel(surface: Surface, choice: Choice, material: Material | None) -> Group:
    is_object = material is not None and material.is_object
    amounts = ["count"] if is_object else ["area"] if surface.material else ["area", "absorption"]
    bindings = [*facts(surface, "name"), Binding(surface, "material", choice)]
    return Group(
        Text("Object") if is_object else Surface.noun,
        [*bindings, *facts(surface, *amounts)],
        actions=[remove(surface)],
    )


def absorbing(surface: Surface, materials: Mapping[str, Material]) -> Absorbing:
    if not surface.material:
        flat = None if surface.absorption is None else [surface.absorption] * len(OCTAVES)
        return Absorbing(surface.title, surface.area, flat)
    material = materials.get(surface.material)
    if material is None:
        return Absorbing(surface.title, surface.area, None)
    amount = surface.count if material.is_object else surface.area
    return Absorbing(surface.name or material.name, amount, material.values, material.is_object)


def by_octave(room: Room) -> Reverberation:
    """The room's absorption and reverberation time in each octave, however they are given."""
    if room.reverberation_from == "surfaces":
        materials = materials_for(room.project)
        parts = [absorbing(surface, materials) for surface in room.surfaces]
        return reverberation.sabine(room.volume, parts, room.humidity)
    if room.reverberation_from == "octaves":
        return reverberation.from_times(room.volume, room.octave_times)
    time = room.reverberation_time
    return reverberation.from_times(room.volume, None if time is None else [time] * len(OCTAVES))


def problems(room: Room) -> dict[str, Text]:
    """Why the room has no reverberation time though nothing is left to fill in, by field name."""
    if room.reverberation_from != "surfaces":
        return {}
    materials = materials_for(room.project)
    missing = {
        field_name(surface, "material"): MISSING_MATERIAL
        for surface in room.surfaces
        if surface.material and absorbing(surface, materials).coefficients is None
    }
    for problem in by_octave(room).problems:
        missing[field_name(room, "reverberation_from")] = problem.message
    return missing


def mean_time(room: Room) -> tuple[float | None, list[Step]]:
    """The room's mean reverberation time in s, and the steps if it is calculated."""
    if room.reverberation_from == "typed":
        return room.reverberation_time, []
    if _is_flat(room):
        surfaces = [(surface.area, surface.absorption) for surface in room.surfaces]
        step = form_additions.sabine_time(room.volume, surfaces)
    else:
        step = by_octave(room).step["reverberation_time"]
    return step.result, [step]


def band_times(room: Room, bands: Sequence[float]) -> tuple[list[float] | None, list[Step]]:
    """The room's reverberation time in s in each of `bands` Hz, and the steps if it is calculated.

    A third takes the time of its octave.
    """
    if room.reverberation_from == "typed" or _is_flat(room):
        time, steps = mean_time(room)
        return None if time is None else [time] * len(bands), steps
    result = by_octave(room)
    steps = [step for step in result.steps if step.key.startswith("time_")]
    if result.times is None:
        return None, steps
    if min(bands) < 100 or max(bands) > 5000:
        steps.append(replace(result.step["reverberation_time"], remark=_BEYOND_THE_OCTAVES))
    return reverberation.in_bands(result.times, bands), steps


def _is_flat(room: Room) -> bool:
    """Whether the surfaces give the same time in every band."""
    return (
        room.reverberation_from == "surfaces"
        and not room.humidity
        and not any(surface.material for surface in room.surfaces)
    )
