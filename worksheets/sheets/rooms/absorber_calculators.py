"""The absorber worksheet's three calculations, on JSON."""

from dataclasses import replace
from typing import Any

from acoustics.core.text import Text
from acoustics.rooms import absorber_need, ducts, halls
from acoustics.rooms.absorber_need import NOTHING, Treatment
from worksheets.fields import quantities as q
from worksheets.sheets.base import Calculator
from worksheets.sheets.rooms import absorber_fields as fields
from worksheets.sheets.rooms import room_json


def _absorber(given: dict[str, Any]) -> Treatment:
    room = room_json.room_of(given)
    key, time = given["target"], given["target_time"]
    if key != fields.OWN and time is not None:
        raise room_json.refusal("target_time", Text("Give a target or a target time, not both."))
    if time is None and given["target_bands"]:
        raise room_json.refusal("target_bands", Text("These bands need a target time."))
    target = fields.target_of(key, time, given["target_bands"])
    if target and target.time is None:
        target = None
    if target is None and given["area"] is None:
        raise room_json.refusal("area", Text("Give a target, a target time or an area."))
    result = absorber_need.treat(
        given["volume"], room, target, given["material"], given["covers"] or NOTHING, given["area"]
    )
    return replace(result, steps=room.steps + result.steps, notes=room.notes + result.notes)


CALCULATORS = [
    Calculator(
        "absorber",
        {
            **room_json.ROOM_FIELDS,
            "material": room_json.material(Text("Absorbing material")),
            "covers": room_json.material(Text("Mounted over")).but(required=False),
            "area": fields.PLANNED_AREA,
            "target": fields.TARGET,
            **{
                name: field.but(required=False, default=None)
                for name, field in fields.OWN_TARGET.items()
            },
        },
        _absorber,
    ),
    Calculator(
        "hall-distance",
        {**fields.HALL, "volume": q.VOLUME.but(required=False)},
        lambda given: halls.fall_with_distance(**given),
    ),
    Calculator(
        "lined-duct",
        {"material": room_json.material(Text("Lining")), **fields.DUCT},
        lambda given: ducts.lined_duct(given["material"], given["width"], given["length"]),
    ),
]
