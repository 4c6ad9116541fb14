"""What class is this dwelling?"""

from typing import Any

from acoustics.core.checks import Check
from acoustics.core.steps import Note
from acoustics.core.text import Symbols, Text, Wording
from acoustics.insulation import building_advice
from acoustics.insulation import dwelling_class as method
from acoustics.insulation.dwelling_class import CLASSES, CRITERIA, NO_CLASS, rank
from acoustics.insulation.separations import stand_in_notes
from acoustics.insulation.site_values import AIRBORNE_STAND_IN, IMPACT_OFFSET, IMPACT_STAND_IN
from acoustics.rules.verdicts import Verdict
from worksheets.fields import Choice, Field, Flag, Keys, Many
from worksheets.fields import quantities as q
from worksheets.models import Room, Worksheet
from worksheets.models.parts import load_along
from worksheets.models.tree.inputs import Group, facts, keyed, keyed_values
from worksheets.models.worksheets import Purpose
from worksheets.presentation.wording import number
from worksheets.sheets.base import Calculator, Outcome, Sheet
from worksheets.sheets.insulation.parts import dwellings, required
from worksheets.sheets.insulation.parts.dwellings import Evidence

KIND = "dwelling-class"
_BUILDINGS = {
    "flats": Text("Block of flats"),
    "terraced": Text("Terraced houses"),
    "detached": Text("Detached house"),
}
_SETTINGS: dict[str, Field] = {
    "building": Choice(Text("Type of building"), _BUILDINGS, default="flats"),
    "wanted": Choice(Text("Wanted class"), {name: name for name in CLASSES}, default="I"),
    "separate_bedroom": Flag(Text("Has a separate bedroom"), default=True),
    "industry": Flag(Text("Industry can be heard"), default=True),
}
_WEIGHTED = Choice(
    Text("Insulation given as"),
    {False: Text("I_a and I_i on site"), True: Text("R′_w and L′_n,w on site")},
    default=False,
)
# Blank means "from the project", and the result says which of them are still missing.
_LEVELS = {key: q.level(criterion.label).but(required=False) for key, criterion in CRITERIA.items()}
_INSULATION = ("airborne_between", "airborne_within", "impact")


def _holder(worksheet: Worksheet, rooms: list[Room]) -> Worksheet:
    """The dwelling's answers are typed once, whichever of its rooms shows them."""
    load_along(rooms, "worksheets")
    begun = (one for room in rooms for one in room.worksheets if one.kind == KIND and one.choices)
    return next(begun, worksheet)


def _not_applicable(settings: dict[str, Any]) -> list[str]:
    absent = {
        "airborne_between": settings["building"] == "detached",
        "impact": settings["building"] == "detached",
        "airborne_within": not settings["separate_bedroom"],
        "outdoor_industry": not settings["industry"],
    }
    return [key for key, is_absent in absent.items() if is_absent]


def inputs(worksheet: Worksheet) -> list[Group]:
    room = worksheet.room
    rooms = dwellings.rooms_with(room)
    holder = _holder(worksheet, rooms)
    skipped = _not_applicable(keyed_values(holder.choices, _SETTINGS))
    fields = {key: one for key, one in _LEVELS.items() if key not in skipped}
    return [
        Group(Text("Dwelling"), [*facts(room, "dwelling"), *keyed(holder, "choices", _SETTINGS)]),
        Group(
            Text("Typed values, in place of the project's"),
            keyed(holder, "choices", {"weighted": _WEIGHTED, **fields}),
        ),
    ]


def evaluate(worksheet: Worksheet) -> Outcome:
    room = worksheet.room
    rooms = dwellings.rooms_with(room)
    held = _holder(worksheet, rooms).choices
    settings = keyed_values(held, _SETTINGS)
    skipped = _not_applicable(settings)
    evidence = [one for one in dwellings.evidence_for(rooms) if one.key not in skipped]
    found = {key: one for key in CRITERIA if (one := dwellings.worst(evidence, key))}
    typed = {key: one for key in CRITERIA if key not in skipped and (one := _typed(held, key))}
    used = found | typed
    partial = {one.key for one in evidence if one.value is None} - set(typed)
    result = method.dwelling_class(
        {key: one.value for key, one in used.items()},
        settings["building"],
        skipped,
        partial,
        room.project.compare_decimal,
        {key: _details(one) for key, one in used.items()},
    )
    notes = [*result.notes, *_cautions(result, found, typed)]
    if not room.dwelling:
        message = Text("Name the dwelling on each of its rooms. Until then only this room counts.")
        notes.append(Note("no-dwelling", message, "warning"))
    if used.get("outdoor_industry") and "indoor" in found and "indoor" not in typed:
        message = Text(
            "The project's indoor level is for traffic only. Type one with industry too."
        )
        notes.append(Note("traffic-only", message, "warning"))
    context = {
        "result": result,
        "class_name": _class_name(result.sound_class),
        "rooms": ", ".join(one.name for one in rooms),
        "criteria": [_row(one) for one in result.criteria],
        "classes": CLASSES,
        "code": _code_verdict(result.br72_met),
        "missing": required.joined([CRITERIA[key].label for key in result.missing], "{a}; {b}"),
        "skipped": required.joined([CRITERIA[key].label for key in skipped], "{a}; {b}"),
        "evidence": [
            (CRITERIA[one.key].label, one, one is used.get(one.key))
            for one in sorted(
                [*evidence, *typed.values()], key=lambda one: list(CRITERIA).index(one.key)
            )
        ],
        "origins": (method.ORIGIN, method.CODE_ORIGIN),
        "advice": (
            building_advice.CLASS_CONSTRUCTIONS[settings["wanted"]],
            building_advice.EVERY_CLASS,
        ),
    }
    verdict = Verdict.INCOMPLETE if result.provisional else Verdict.PASS
    if result.sound_class and rank(result.sound_class) < rank(settings["wanted"]):
        verdict = Verdict.FAIL
    return Outcome(verdict, _headline(result, settings["wanted"]), context, result.steps, notes)


def _typed(held: dict[str, Any], key: str) -> Evidence | None:
    if held.get(key) is None:
        return None
    stand_in = key in _INSULATION and bool(held.get("weighted"))
    offset = IMPACT_OFFSET if stand_in and key == "impact" else 0
    return Evidence(key, Text("Typed on this worksheet"), held[key] + offset, stand_in)


def _details(evidence: Evidence) -> dict[str, Any]:
    if not evidence.stand_in:
        return {"remark": evidence.origin}
    ruling = IMPACT_STAND_IN if evidence.key == "impact" else AIRBORNE_STAND_IN
    return {"remark": Symbols("{a}. {b}", a=evidence.origin, b=ruling), "estimate": True}


def _cautions(
    result: method.DwellingClass, found: dict[str, Evidence], typed: dict[str, Evidence]
) -> list[Note]:
    notes = []
    for one in result.criteria:
        criterion, used = CRITERIA[one.key], typed.get(one.key) or found.get(one.key)
        if used and used.stand_in and one.sound_class in CLASSES:
            limit = criterion.limits[CLASSES.index(one.sound_class)]
            notes += stand_in_notes(Check(one.label, one.value, limit, criterion.at_most))
        if one.key in typed and one.key in found:
            own = found[one.key]
            if Check("", own.value, one.value, criterion.at_most, True).met is False:
                message = Text(
                    "{label}: the typed value is better than the project's own {value} dB.",
                    label=one.label,
                    value=number(own.value, 1),
                )
                notes.append(Note("typed-is-better", message, "warning"))
    return notes


def _class_name(sound_class: str | None) -> Wording | None:
    return Text("no class") if sound_class == NO_CLASS else sound_class


def _code_verdict(met: bool | None) -> Verdict:
    return {True: Verdict.PASS, False: Verdict.FAIL, None: Verdict.INCOMPLETE}[met]


def _row(graded: method.Graded) -> dict[str, Any]:
    criterion = CRITERIA[graded.key]
    return {
        "graded": graded,
        "class_name": _class_name(graded.sound_class),
        "sign": "≤" if criterion.at_most else "≥",
        "limits": list(zip(criterion.limits, graded.margins.values(), strict=True)),
        "code": _code_verdict(graded.br72_met),
    }


def _headline(result: method.DwellingClass, wanted: str) -> Wording:
    if result.sound_class is None:
        return ""
    names = {"name": result.sound_class, "wanted": wanted}
    reached = Text("Class {name} (wanted: {wanted}).", **names)
    if result.sound_class == NO_CLASS:
        reached = Text("The dwelling has no class.")
    elif result.provisional:
        reached = Text("Provisionally class {name} at best (wanted: {wanted}).", **names)
    origin = Text("Requirement – {origin}.", origin=method.ORIGIN)
    if not result.held_back_by:
        return Symbols("{a} {b}", a=reached, b=origin)
    obstacles = [
        Symbols("{label} ({value} dB)", label=one.label, value=number(one.shortfall, 1))
        for one in result.held_back_by
    ]
    short = Text(
        "Short of class {name}: {obstacles}.",
        name=result.next_class,
        obstacles=required.joined(obstacles, "{a}; {b}"),
    )
    return required.joined([reached, short, origin], "{a} {b}")


def _calculate(values: dict[str, Any]) -> method.DwellingClass:
    building = values["building"]
    skipped = _not_applicable({"building": building, "separate_bedroom": True, "industry": True})
    return method.dwelling_class(values, building, [*skipped, *(values["not_applicable"] or ())])


SHEET = Sheet(
    kind=KIND,
    title=Text("The dwelling's sound class"),
    question=Text("What class is this dwelling?"),
    order=150,
    purpose=Purpose.REQUIREMENT,
    choices=Keys({**_SETTINGS, "weighted": _WEIGHTED, **_LEVELS}),
    inputs=inputs,
    evaluate=evaluate,
)
_OPTIONAL = Choice(Text("Criterion"), {key: CRITERIA[key].label for key in method.OPTIONAL})
CALCULATORS = [
    Calculator(
        KIND,
        {
            "building": _SETTINGS["building"],
            **_LEVELS,
            "not_applicable": Many(Text("Criterion"), _OPTIONAL, fewest=0, required=False),
        },
        _calculate,
    )
]
