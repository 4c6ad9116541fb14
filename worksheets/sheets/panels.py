"""The groups of inputs that several pages share."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from acoustics.core.text import Symbols, Text, Wording
from acoustics.outdoor.source_spectra import DEFAULT_SPECTRUM
from worksheets.assessment.balconies import has_balcony
from worksheets.assessment.outdoor import shares_needed, spectrum_of
from worksheets.fields import Choice, Field
from worksheets.library.constructions import constructions_for
from worksheets.library.spectra import spectra_for
from worksheets.models import (
    Exposure,
    Facade,
    FacadeElement,
    NoiseSource,
    Part,
    Project,
    Room,
    Train,
)
from worksheets.models.building.element_types import Product
from worksheets.models.building.facades import ELEMENT_KINDS, VENT_BASES, exposures_to
from worksheets.models.inheriting import blanks
from worksheets.models.projects import SOURCE_KINDS
from worksheets.models.tree.inputs import Action, Binding, Group, add, copy, facts, remove
from worksheets.sheets.outdoor.level_inputs import level_facts
from worksheets.sheets.outdoor.traffic import traffic_facts

_FOR_A_VENT: dict[str, dict[str, Any]] = {
    "basis": {"options": VENT_BASES},
    "count": {"label": Text("Number of vents")},
    "rating_c": {"label": Symbols("D_n,e,w + C")},
    "spectrum": {"label": Text("D_n,e of one vent by band, dB")},
}
_SPECTRUM_HINT = Text(
    "Town traffic (C_tr) is the safe side, and also fits slow trains and distant aircraft. Pink "
    "noise (C) fits roads over 80 km/h, faster trains and near jets."
)


def facade_panels(room: Room, *more: str, spectra: bool = False) -> list[Group]:
    """Each facade with its outdoor levels and elements, and the facts named in `more`.

    With `spectra`, each source's spectrum can be chosen too.
    """
    panels = [
        Group(
            facade.title,
            facts(facade, "name", "area", *more),
            [
                *(exposure_panel(exposure, spectra) for exposure in facade.exposures),
                *map(element_panel, facade.elements),
            ],
            [copy(facade), remove(facade), *element_actions(facade), *source_actions(facade)],
        )
        for facade in room.facades
    ]
    another = Action("add", room, Facade.noun, lambda: [blanks.new_facade(room)], "facade")
    return [*panels, Group("", actions=[another])]


def exposure_panel(exposure: Exposure, spectra: bool = False) -> Group:
    source = exposure.source
    bindings = level_facts(exposure)
    # A source's own facts stand once on a page: at the first facade that needs them.
    in_room = exposures_to(source, exposure.facade.room)
    if exposure is max(in_room, key=lambda one: len(shares_needed(one))):
        bindings += traffic_facts(source, *shares_needed(exposure))
    if spectra and exposure is in_room[0]:
        bindings.append(spectrum_binding(source))
    bindings += facts(exposure, *(["screened"] if source.kind == "road" else []), "angle")
    if has_balcony(exposure.facade):
        bindings += facts(exposure, "counts_balcony")
    elif exposure.facade.shape_correction:
        optional = exposure.facts["counts_balcony"].but(required=False)
        bindings.append(Binding(exposure, "counts_balcony", optional))
    title = Text("Noise from: {source}", source=source.title)
    return Group(title, bindings, actions=[remove(exposure)])


def spectrum_binding(source: NoiseSource) -> Binding:
    # A source with no spectrum of its own has the default one.
    default = DEFAULT_SPECTRUM if source.spectrum == DEFAULT_SPECTRUM else ""
    options = {
        default if key == DEFAULT_SPECTRUM else key: spectrum.name
        for key, spectrum in spectra_for(source.project).items()
    }
    label = source.facts["spectrum"].label
    field = Choice(label, options, default="", required=False, hint=_SPECTRUM_HINT)
    return Binding(source, "spectrum", field)


def element_panel(element: FacadeElement) -> Group:
    shown = ["name", "count" if element.is_vent else "area", "basis"]
    shown.append(element.basis if element.basis in ("spectrum", "construction") else "rating")
    if element.basis == "ctr" and (element.rating_c is not None or _calls_for_c(element.facade)):
        shown.append("rating_c")
    if has_balcony(element.facade):
        shown.append("behind_balcony")
    project = element.facade.room.project
    bindings = [Binding(element, name, product_field(element, project, name)) for name in shown]
    return Group(ELEMENT_KINDS[element.kind], bindings, actions=[copy(element), remove(element)])


def type_binding(element: FacadeElement) -> Binding:
    """A choice among the project's types of the element's kind."""
    types = element.facade.room.project.element_types
    options: dict[str, Wording] = {"": Text("No type")}
    options |= {each.pk: each.title for each in types if each.kind == element.kind}
    label = element.facts["element_type_id"].label
    return Binding(element, "element_type_id", Choice(label, options, default="", required=False))


def product_field(element: Product, project: Project, name: str) -> Field:
    """The field for a fact of an element or a type, as its kind has it."""
    field = element.facts[name]
    if name == "construction":
        catalogue = constructions_for(project)
        options = {key: one.title for key, one in catalogue.items() if one.kind == element.kind}
        return Choice(field.label, options, default="")
    if name == "area" and element.kind == "wall":
        return field.but(required=False, placeholder=Text("the rest"))
    return field.but(**_FOR_A_VENT[name]) if element.is_vent and name in _FOR_A_VENT else field


def _calls_for_c(facade: Facade) -> bool:
    spectra = (spectrum_of(exposure.source) for exposure in facade.exposures)
    return any(spectrum and spectrum.term == "c" for spectrum in spectra)


def traffic_panel(source: NoiseSource, *first: str) -> Group:
    """What the night-event count needs to know of a source, after the facts named in `first`."""
    bindings = traffic_facts(source, *first)
    title = Text("Traffic: {source}", source=SOURCE_KINDS[source.kind] if first else source.title)
    if source.kind == "rail":
        trains = [
            Group(Train.noun, traffic_facts(train, "name", "count"), actions=[remove(train)])
            for train in source.trains
        ]
        return Group(title, bindings, trains, [add(source, Train.noun, Train)])
    if source.kind == "road":
        names = ("aadt", "night_percent", "heavy_percent", "night_heavy_percent", "speed")
        bindings += traffic_facts(source, *(name for name in names if name not in first))
    return Group(title, bindings)


def source_actions(facade: Facade) -> list[Action]:
    """Buttons that expose a facade to another of the project's sources, or to a new one."""
    project = facade.room.project
    heard = {exposure.source_id for exposure in facade.exposures}
    actions = [
        add(facade, Text("Noise from: {source}", source=one.title), Exposure, one.pk, source=one)
        for one in project.sources
        if one.pk not in heard
    ]

    def expose_to_new(kind: str) -> Sequence[Part]:
        source = blanks.new_source(project, kind)
        return [source, facade.add(Exposure(source=source))]

    for kind in sorted({"road", "rail"} - {source.kind for source in project.sources}):
        make: Callable[[], Sequence[Part]] = partial(expose_to_new, kind)
        label = Text("Noise from: {source}", source=SOURCE_KINDS[kind])
        actions.append(Action("add", facade, label, make, kind))
    return actions


def element_actions(facade: Facade) -> list[Action]:
    return [
        add(facade, label, FacadeElement, kind, kind=kind) for kind, label in ELEMENT_KINDS.items()
    ]
