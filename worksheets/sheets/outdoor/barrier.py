"""A plain screen: how much does one edge take off?"""

from typing import Any

from acoustics.core.text import Text
from acoustics.outdoor import screening
from acoustics.rules.verdicts import Verdict
from worksheets.assessment.zoning import screens
from worksheets.fields import Field, Keys, Many, Number, Record
from worksheets.models import Worksheet
from worksheets.models.tree.inputs import Group, field_name, keyed
from worksheets.models.worksheets import Purpose
from worksheets.presentation.drawings.screen_sections import barrier_section
from worksheets.presentation.wording import number
from worksheets.sheets.base import Calculator, Outcome, Sheet

_POINTS = {
    "source": Text("Sound source"),
    "edge": Text("The screen's edge"),
    "receiver": Text("Receiver"),
}
_PLACE: dict[str, Field] = {
    "distance": Number(Text("Position along the ground"), unit="m", minimum=-1e5, maximum=1e5),
    "height": Number(Text("Height above the datum"), unit="m", minimum=-1e4, maximum=1e4),
}
_SPEED = Number(
    Text("Speed of sound"), unit="m/s", minimum=100, maximum=2000, default=screening.SOUND_SPEED
)


def inputs(worksheet: Worksheet) -> list[Group]:
    places = [
        Group(title, keyed(worksheet, "choices", {f"{point}_{n}": f for n, f in _PLACE.items()}))
        for point, title in _POINTS.items()
    ]
    return [*places, Group(Text("The air"), keyed(worksheet, "choices", {"sound_speed": _SPEED}))]


def evaluate(worksheet: Worksheet) -> Outcome:
    source, edge, receiver = screens.points_of(worksheet)
    result = screens.barrier_of(worksheet)
    if result.road_attenuation is None or not (source and edge and receiver):
        errors = {
            field_name(worksheet, "choices", problem.field.replace(".", "_")): problem.message
            for problem in result.problems
        }
        return Outcome(Verdict.INCOMPLETE, "", {"result": result}, result.steps, errors=errors)
    headline = Text(
        "The screen takes {value} dB off one vehicle, and an estimated {line} dB off a whole road.",
        line=number(result.line_attenuation, 1),
        value=number(result.road_attenuation, 1),
    )
    context = {"result": result, "drawing": barrier_section(source, edge, receiver)}
    return Outcome(Verdict.NO_LIMIT, headline, context, result.steps, result.notes)


def _calculate(values: dict[str, Any]) -> screening.Barrier:
    source, edge, receiver = ((values[one]["distance"], values[one]["height"]) for one in _POINTS)
    return screening.barrier(source, edge, receiver, values["bands"], values["sound_speed"])


SHEET = Sheet(
    kind=screens.KIND,
    title=Text("Noise screen"),
    question=Text("How much does a plain screen take off?"),
    order=46,
    purpose=Purpose.TOOL,
    choices=Keys(
        {
            **{f"{point}_{name}": one for point in _POINTS for name, one in _PLACE.items()},
            "sound_speed": _SPEED,
        }
    ),
    inputs=inputs,
    evaluate=evaluate,
    many=True,
)
CALCULATORS = [
    Calculator(
        SHEET.kind,
        {
            **{point: Record(title, _PLACE) for point, title in _POINTS.items()},
            "bands": Many(
                Text("Bands"),
                Number(Text("Band"), unit="Hz", positive=True, maximum=100_000),
                default=screening.OCTAVES,
            ),
            "sound_speed": _SPEED,
        },
        _calculate,
    )
]
