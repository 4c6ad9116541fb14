"""The inputs for one source's levels at one facade."""

from collections.abc import Mapping

from acoustics.core.text import Symbols, Text
from worksheets.assessment import limits
from worksheets.assessment.outdoor import estimated_maxima
from worksheets.fields import Field
from worksheets.models import Exposure
from worksheets.models.tree.inputs import Binding, facts, keyed

_SHIFTED = Text(
    "Type the level as it is given. It is shifted to the limit's quantity by the traffic's "
    "shares, and a free-field level gets 3 dB for the facade's reflection."
)
_ESTIMATED = Text("With no L_5AF from the map, it is estimated from these two. A gable sees 90°.")


def level_facts(exposure: Exposure) -> list[Binding]:
    """The level, what it is, and the map's own for day and night where the room is judged so."""
    room = exposure.facade.room
    periods = room.project.periods
    judged = {level.quantity.hours for level in limits.requirements_of(room).levels}
    by_period = []
    for name, hours in (("day_level", periods.outside_night), ("night_level", periods.night)):
        if hours in judged or getattr(exposure, name) is not None:
            field = exposure.facts[name]
            label = Symbols("{label}, L_Aeq {hours}", label=field.label, hours=str(hours))
            by_period.append(Binding(exposure, name, field.but(label=label)))
    level, is_lden = facts(exposure, "level", "is_lden")
    if by_period and all(binding.value is not None for binding in by_period):
        level, is_lden = (
            Binding(exposure, each.attribute, each.field.but(required=False))
            for each in (level, is_lden)
        )
    place = Binding(exposure, "free_field", exposure.facts["free_field"].but(hint=_SHIFTED))
    return [level, is_lden, place, *by_period]


def maxima(exposure: Exposure, fields: Mapping[str, Field]) -> list[Binding]:
    """They may be left empty where they can be estimated."""
    if estimated_maxima(exposure):
        empty = {"required": False, "placeholder": Text("est.")}
        fields = {key: field.but(**empty) for key, field in fields.items()}
    return keyed(exposure, "maxima", fields)


def road_place(exposure: Exposure) -> list[Binding]:
    """What it takes to estimate a road's maxima."""
    if exposure.source.kind != "road":
        return []
    angle = exposure.facts["view_angle"].but(hint=_ESTIMATED)
    return [*facts(exposure, "distance"), Binding(exposure, "view_angle", angle)]
