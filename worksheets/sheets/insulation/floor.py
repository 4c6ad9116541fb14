"""Is this floor good enough?"""

from dataclasses import dataclass
from typing import Any

from acoustics.catalogue.steinull_constructions import FLOORS
from acoustics.core.steps import Problem, Result
from acoustics.core.text import Text, Wording
from acoustics.insulation import building_advice, separations
from acoustics.rules.verdicts import Verdict
from worksheets.fields import Choice, Keys
from worksheets.fields.records import InvalidParts
from worksheets.models import Worksheet
from worksheets.models.tree.inputs import Group, facts, keyed
from worksheets.models.worksheets import Purpose
from worksheets.presentation.drawings import sections
from worksheets.sheets.base import Calculator, Outcome, Sheet
from worksheets.sheets.insulation.parts import constructions, floors, pairs, required
from worksheets.sheets.insulation.parts.constructions import TYPED

_SOUNDS = ("airborne", "impact")


def inputs(worksheet: Worksheet) -> list[Group]:
    construction = floors.construction_fields(worksheet.room.project, worksheet.choices)
    fields = {**construction, "area": floors.AREA}
    return [
        Group(Text("This room, below"), facts(worksheet.room, "use", "dwelling")),
        pairs.other_panel(pairs.pair_of(worksheet), Text("The room above")),
        required.panel(worksheet, _SOUNDS),
        Group(floors.TITLE, keyed(worksheet, "choices", fields)),
    ]


def evaluate(worksheet: Worksheet) -> Outcome:
    pair = pairs.pair_of(worksheet)
    asked, result = floors.work_out(pair)
    verdict, notes = required.judge(pair, asked, result.checks, _SOUNDS)
    chosen = worksheet.choices.get("construction", "")
    floor = FLOORS.get(chosen)
    context = {
        "result": result,
        "is_met": verdict is Verdict.PASS,
        "checks": [(check, required.verdict_of(check)) for check in result.checks],
        "floor": floor,
        "chosen": chosen,
        "section": floor and sections.floor_section(floor),
        "layers": floor and required.joined([layer.name for layer in floor.layers], "{a}; {b}"),
        "alternatives": [
            (number, FLOORS[number], checks, required.judge(pair, asked, checks, _SOUNDS)[0])
            for number, checks in result.alternatives.items()
        ],
        "floating": building_advice.FLOATING_FLOORS,
        "flanking": building_advice.FLANKING,
    }
    stand_in = any(one.stand_in and one.value for one in (result.airborne, result.impact))
    advice = required.estimated(stand_in and not asked.weighted)
    if verdict is Verdict.FAIL and not asked.unread:
        advice.append(
            Text("Timber floors that pass: {numbers}.", numbers=", ".join(result.passing))
            if result.passing
            else Text("None of the timber floors 1 to 6 passes here.")
        )
    headline = required.headline(asked, result.checks, *advice)
    return Outcome(verdict, headline, context, result.steps, [*notes, *result.notes], pair.errors)


@dataclass(frozen=True)
class FloorAnswer(Result):
    airborne: float | None
    impact: float | None
    required_airborne: float | None
    required_impact: float | None
    origin: Wording
    met: bool | None
    passing_floors: list[str]


def _floor(values: dict[str, Any]) -> FloorAnswer:
    for name in _SOUNDS:
        if (values["type"] is None) == (values[name] is None):
            message = Text("Give either {first} or {second}.", first="type", second=name)
            raise InvalidParts([Problem(name, message)])
    asked = required.calculator_limits(values, "floor", door=False)
    on_site = floors.site_values_of({**values, "construction": values["type"] or TYPED}, {})
    result = separations.separating_floor(asked, *on_site)
    return FloorAnswer(
        result.airborne.value,
        result.checks[1].value,
        asked.airborne,
        asked.impact,
        asked.origin,
        separations.all_met(asked, result.checks),
        result.passing,
        steps=result.steps,
        notes=(*result.notes, *(one.rounding_note() for one in result.checks if one.by_rounding)),
    )


SHEET = Sheet(
    kind=floors.KIND,
    title=floors.TITLE,
    question=Text("Is this floor good enough?"),
    order=110,
    purpose=Purpose.REQUIREMENT,
    choices=Keys(
        {
            **pairs.STORED,
            **required.STORED,
            **floors.TYPED_FIELDS,
            "construction": constructions.reference(FLOORS),
            "area": floors.AREA,
        }
    ),
    first_choices=required.FIRST_CHOICES,
    inputs=inputs,
    evaluate=evaluate,
    many=True,
)
CALCULATORS = [
    Calculator(
        floors.KIND,
        {
            **required.CALCULATOR_FIELDS,
            "type": Choice(Text("Timber floor"), floors.TIMBER_FLOORS, required=False),
            **{name: field.but(required=False) for name, field in floors.TYPED_FIELDS.items()},
        },
        _floor,
    )
]
