"""Is this wall good enough?"""

from typing import Any

from acoustics.catalogue.steinull_constructions import BOARD_MASS, RULES, WALLS, rules_for
from acoustics.core.checks import Check
from acoustics.core.steps import Result
from acoustics.core.text import Symbols, Text, Wording
from acoustics.insulation import building_advice, partitions, separations
from acoustics.insulation.requirements import SeparationLimits
from acoustics.rules.verdicts import Verdict
from worksheets.fields import Choice, Field, Keys, Number
from worksheets.models import Worksheet
from worksheets.models.tree.inputs import (
    Group,
    add_row,
    facts,
    field_name,
    keyed,
    keyed_values,
    remove,
)
from worksheets.models.worksheets import Purpose
from worksheets.presentation.drawings import sections
from worksheets.sheets.base import Outcome, Sheet
from worksheets.sheets.insulation.parts import pairs, required, walls

_LEAVES = Choice(
    Text("Check the resonance of"),
    {"double": Text("A double wall"), "lining": Text("A lining on a heavy wall")},
    required=False,
    placeholder=Text("nothing"),
)
_MASSES: dict[str | None, dict[str, Field]] = {
    "double": {
        "mass_1": walls.MASS.but(label=Text("First leaf m_1")),
        "mass_2": walls.MASS.but(label=Text("Second leaf m_2")),
    },
    "lining": {"mass_1": walls.MASS.but(label=Text("Lining m"))},
}
_CAVITY = {
    "cavity_mm": Number(Text("Cavity d"), unit="mm", minimum=1, maximum=2000),
    "wool": walls.WOOL,
}


def inputs(worksheet: Worksheet) -> list[Group]:
    room, held = worksheet.room, worksheet.choices
    wall = {"area": walls.AREA, **walls.construction_fields(room.project, "wall", held)}
    openings = [
        Group(
            Symbols("{kind} {place}", kind=walls.OPENINGS[row.group], place=place),
            keyed(
                row,
                "values",
                {
                    "area": walls.OPENING_AREA,
                    **walls.construction_fields(room.project, row.group, row.values),
                },
            ),
            actions=[remove(row)],
        )
        for row, place in walls.opening_rows(worksheet)
    ]
    additions = [add_row(worksheet, label, kind) for kind, label in walls.OPENINGS.items()]
    groups = [
        Group(Text("This room"), facts(room, "use", "dwelling")),
        pairs.other_panel(pairs.pair_of(worksheet)),
        required.panel(worksheet, ["airborne"]),
        Group(Text("Wall"), keyed(worksheet, "choices", wall), openings, additions),
    ]
    if held.get("construction") in WALLS:
        return groups
    masses = _MASSES.get(held.get("leaves"), {})
    leaves = {"leaves": _LEAVES, **masses, **(_CAVITY if masses else {})}
    return [*groups, Group(Text("Resonance"), keyed(worksheet, "choices", leaves))]


def evaluate(worksheet: Worksheet) -> Outcome:
    pair = pairs.pair_of(worksheet)
    asked, result = walls.work_out(pair)
    verdict, notes = required.judge(pair, asked, result.checks, ["airborne"])
    name = worksheet.choices.get("construction", "")
    wall = WALLS.get(name)
    resonance = _resonance(worksheet.choices)

    def judged(whole: Check) -> Verdict:
        return required.judge(pair, asked, [whole, *result.checks[1:]], ["airborne"])[0]

    context = {
        "is_met": verdict is Verdict.PASS,
        "result": result,
        "checks": [(check, required.verdict_of(check)) for check in result.checks],
        "wall": wall,
        "wall_name": name,
        "section": wall and sections.wall_section(name, wall),
        "layers": wall and required.joined(wall.layers),
        "resonance": resonance,
        "alternatives": [
            (key, WALLS[key], check, judged(check))
            for key, check in result.alternatives.items()
            if check.value is not None
        ],
        "improvements": [
            (*row, judged(row[-1]))
            for row in result.improvements(rules_for(wall) if wall else list(RULES))
            if row[-1].value is not None
        ],
        "advice": building_advice.WALLS,
    }
    errors = {field_name(worksheet, "choices", one.field): one.message for one in result.problems}
    return Outcome(
        verdict,
        _headline(asked, result),
        context,
        [*result.steps, *resonance.steps],
        [*notes, *result.notes, *resonance.notes],
        {**pair.errors, **errors},
    )


def _resonance(held: dict[str, Any]) -> Result:
    if wall := WALLS.get(held.get("construction", "")):
        assumed = Text(
            "Each board is taken as 10 kg/m², of the source's 9 to 11. The cavity is the least "
            "that holds the frame and the wool."
        )
        masses = [wall.boards * BOARD_MASS] * 2
        return partitions.resonance(masses, wall.cavity / 1000, bool(wall.wool), assumed)
    if held.get("leaves") not in _MASSES:
        return Result()
    depth, wool = keyed_values(held, _CAVITY).values()
    typed = [held.get(key) for key in _MASSES[held["leaves"]]]
    return partitions.resonance(typed, depth and depth / 1000, wool)


def _headline(asked: SeparationLimits, result: separations.Partition) -> Wording:
    whole, *doors = result.checks
    checks = [whole, *(door for door in doors if door.met is False)]
    advice = required.estimated(result.stand_in and not asked.weighted and whole.value is not None)
    if result.lightest:
        advice.append(Text("The lightest wall type that passes is {name}.", name=result.lightest))
    elif all(check.met is False for check in result.alternatives.values()):
        advice.append(Text("None of the wall types A to H passes here."))
    return required.headline(asked, checks, *advice)


SHEET = Sheet(
    kind=walls.KIND,
    title=Text("Partition"),
    question=Text("Is this wall good enough?"),
    order=100,
    purpose=Purpose.REQUIREMENT,
    choices=Keys(
        {
            **pairs.STORED,
            **required.STORED,
            **walls.stored_fields("wall"),
            "area": walls.AREA,
            "leaves": _LEAVES,
            **_MASSES["double"],
            **_CAVITY,
        }
    ),
    rows={
        kind: Keys({"area": walls.OPENING_AREA, **walls.stored_fields(kind)})
        for kind in walls.OPENINGS
    },
    first_choices=required.FIRST_CHOICES,
    inputs=inputs,
    evaluate=evaluate,
    many=True,
)
