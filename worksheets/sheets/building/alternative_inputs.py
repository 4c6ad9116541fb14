"""An alternative's name and its changes."""

from functools import partial

from acoustics.core.text import Text
from worksheets.design.alternatives.targets import Options, Targets
from worksheets.fields import Choice
from worksheets.fields.numbers import Millimetres
from worksheets.models.alternatives import (
    ADJUSTMENT_KINDS,
    LEVEL,
    NO_VENTS,
    Adjustment,
    Alternative,
)
from worksheets.models.building.element_types import RATING_BASES, VENT_BASES
from worksheets.models.tree.inputs import Action, Binding, Group, copy, facts, remove


def groups(alternative: Alternative, room_id: str = "") -> list[Group]:
    """With `room_id`, a change can be held to that room too, and a new one is."""
    targets = Targets(alternative.project)
    changes = [
        Group(change.title, _bindings(change, targets, room_id), (), [copy(change), remove(change)])
        for change in alternative.adjustments
    ]
    additions = [
        Action("add", alternative, label, partial(_add, alternative, kind, room_id), kind)
        for kind, label in ADJUSTMENT_KINDS.items()
    ]
    return [Group(Alternative.noun, facts(alternative, "name"), changes, additions)]


def _add(alternative: Alternative, kind: str, room_id: str) -> list[Adjustment]:
    return [alternative.add(Adjustment.first_of(kind, room_id))]


def _bindings(change: Adjustment, targets: Targets, room_id: str) -> list[Binding]:
    where = [
        _choice(change, "side", targets.sides),
        _choice(change, "place_id", targets.places(change.place_id, room_id)),
    ]
    if change.kind == LEVEL:
        source = _choice(change, "source_id", targets.sources)
        return [*facts(change, "level_change"), *where, source, *facts(change, "moves_maxima")]
    if change.kind == NO_VENTS:
        return [_choice(change, "target", targets.products("vent")), *where]
    kind = targets.kind_of(change)
    bindings = [_choice(change, "target", targets.products())]
    if (shelf := targets.constructions(kind)) or change.construction:
        bindings.append(_choice(change, "construction", {"": Text("None: a typed value"), **shelf}))
    if not change.construction:
        label = (VENT_BASES if kind == "vent" else RATING_BASES)["ctr"]
        rating = change.facts["rating"].but(label=label, placeholder=Text("as now"))
        bindings.append(Binding(change, "rating", rating))
    for name in ("width", "height") if kind in ("window", "door") else ():
        size = Millimetres(change.facts[name].label, placeholder=Text("as now"))
        bindings.append(Binding(change, name, size))
    return [*bindings, *where]


def _choice(change: Adjustment, name: str, options: Options) -> Binding:
    field = Choice(change.facts[name].label, options, required=False, default="")
    return Binding(change, name, field)
