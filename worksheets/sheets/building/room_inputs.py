"""The inputs of a room's own page: its facts, and each facade's sources and elements."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from acoustics.core.text import Symbols, Text, Wording
from worksheets.assessment import limits, night, reverberation
from worksheets.fields import Choice
from worksheets.fields import quantities as q
from worksheets.models import ElementType, Exposure, Facade, FacadeElement, Part, Room
from worksheets.models.inheriting import blanks
from worksheets.models.tree.inputs import Action, Binding, Group, copy, facts, remove
from worksheets.presentation.wording import Rounded
from worksheets.sheets import panels
from worksheets.sheets.outdoor import level_inputs

_PLACE_AND_SIZE = ("name", "use", "dwelling", "floor", "building", "floor_area", "height")
_IN_THE_STRIP = (*_PLACE_AND_SIZE, "volume", "reverberation_time")
_IN_THE_ROW = ("element_type_id", "name", "count", "area", "basis", "rating")


@dataclass(frozen=True, kw_only=True)
class PartGroup(Group):
    """One part's inputs."""

    part: Part


def groups(room: Room) -> list[Group]:
    """The room, each facade with its sources and then its elements, and a button for one more."""
    has_night = limits.requirements_of(room).night is not None
    another = Action("add", room, Facade.noun, lambda: [blanks.new_facade(room)], "facade")
    facades = [_facade(facade, has_night) for facade in room.facades]
    return [_room(room), *facades, Group("", actions=[another])]


def _room(room: Room) -> Group:
    panel = reverberation.room_panel(room, *_PLACE_AND_SIZE, "limit", "night_limit")
    has_own_limit = room.limit is not None or room.night_limit is not None
    return PartGroup(
        panel.title,
        _asking(panel.bindings, "floor_area", "volume") if room.height else panel.bindings,
        panel.groups,
        panel.actions,
        part=room,
        further=[each.name for each in panel.bindings if each.attribute not in _IN_THE_STRIP],
        is_open=has_own_limit or room.reverberation_from != "typed",
    )


def _facade(facade: Facade, has_night: bool) -> Group:
    sources = [_exposure(exposure, has_night) for exposure in facade.exposures]
    bindings = facts(facade, "name", "length", "area", "shape_correction")
    return PartGroup(
        facade.title,
        _asking(bindings, "length", "area") if facade.room.height else bindings,
        [
            Group("", groups=sources, actions=panels.source_actions(facade)),
            Group("", groups=list(map(_element, facade.elements)), actions=_additions(facade)),
        ],
        [copy(facade), remove(facade)],
        part=facade,
    )


def _exposure(exposure: Exposure, has_night: bool) -> Group:
    panel, source = panels.exposure_panel(exposure), exposure.source
    further = [each for each in panel.bindings if each.attribute != "level"]
    maxima = []
    if has_night and night.levels_from(exposure.facade.room, source) == "facade":
        names = night.passer_names(source)
        maxima = level_inputs.maxima(exposure, {key: q.level(name) for key, name in names.items()})
        further += level_inputs.road_place(exposure)
    is_unusual = exposure.screened or exposure.angle is not None
    return PartGroup(
        panel.title,
        [panel.bindings[0], *further, *maxima],
        actions=panel.actions,
        part=exposure,
        further=[each.name for each in further],
        is_open=is_unusual or any(each.value is None and each.field.required for each in further),
    )


def _element(element: FacadeElement) -> Group:
    shown = {each.attribute: each for each in panels.element_panel(element).bindings}
    shown["name"] = replace(shown["name"], field=shown["name"].field.but(placeholder=Text("Name")))
    types = [
        each for each in element.facade.room.project.element_types if each.kind == element.kind
    ]
    if types or element.element_type_id:
        shown["element_type_id"] = _type_choice(element, types)
        if element.element_type_id or not element.name:
            shown.pop("name", None)
    sized = element.element_type or element
    if not element.is_vent and (
        (sized.width and sized.height) or (sized is not element and sized.area)
    ):
        shown["count"] = Binding(element, "count", element.facts["count"].but(label=Text("Number")))
    if element.is_opening and not element.element_type_id and (element.width or element.height):
        shown |= {each.attribute: each for each in facts(element, "width", "height")}
    bindings: Sequence[Binding] = list(shown.values())
    if types and not element.element_type_id and element.area is None:
        bindings = _asking(bindings, "element_type_id", "rating", "area")
    return PartGroup(
        element.facts["kind"].wording(element.kind),
        bindings,
        actions=[copy(element), remove(element)],
        part=element,
        further=[each.name for name, each in shown.items() if name not in _IN_THE_ROW],
    )


def _asking(bindings: Sequence[Binding], giver: str, lacking: str, *also: str) -> Sequence[Binding]:
    """While `lacking` is empty, the page asks for the field that gives it, and those in `also`."""
    if not any(each.attribute == lacking and each.value is None for each in bindings):
        return bindings
    asked = {giver: True, **dict.fromkeys((lacking, *also), False)}
    return [
        replace(each, field=each.field.but(required=asked[each.attribute]))
        if each.attribute in asked
        else each
        for each in bindings
    ]


def _type_choice(element: FacadeElement, types: Sequence[ElementType]) -> Binding:
    binding = panels.type_binding(element)
    assert isinstance(binding.field, Choice)
    options = {**binding.field.options, **{each.pk: _with_size(each) for each in types}}
    return replace(binding, field=binding.field.but(options=options))


def _with_size(element_type: ElementType) -> Wording:
    if not (element_type.width and element_type.height):
        return element_type.title
    return Symbols(
        "{name} · {width}×{height}",
        name=element_type.title,
        width=Rounded(element_type.width * 1000, 0),
        height=Rounded(element_type.height * 1000, 0),
    )


def _additions(facade: Facade) -> list[Action]:
    order = ("window", "door", "vent", "wall", "roof")
    return sorted(panels.element_actions(facade), key=lambda action: order.index(action.what))
