"""How much absorber a room needs, with the fall across a large hall and lined ducts."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from acoustics.catalogue.absorbers import OCTAVES
from acoustics.core.steps import Note, Result
from acoustics.core.text import Text, Wording
from acoustics.rooms import absorber_need, ducts, halls
from acoustics.rooms.absorber_need import NOTHING, Treatment
from acoustics.rooms.reverberation import Absorbing
from acoustics.rules.nordic_1980_reverberation import Target, hertz
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import reverberation
from worksheets.fields import Choice, Field, Keys, Reference
from worksheets.fields import quantities as q
from worksheets.library.materials import KIND as MATERIALS
from worksheets.library.materials import Material, materials_for
from worksheets.models import Room, Row, Worksheet
from worksheets.models.tree.inputs import Group, add_row, field_name, keyed, keyed_values, remove
from worksheets.models.worksheets import Purpose
from worksheets.presentation.drawings.octave_charts import octave_chart
from worksheets.presentation.wording import number
from worksheets.sheets.base import Outcome, Sheet
from worksheets.sheets.rooms import absorber_fields as fields

Materials = Mapping[str, Material]
_FREE = "nothing"
_MATERIAL = Reference(Text("Material"), tuple(MATERIALS.shipped))
_HISTORICAL = Note("historical", Text("The target is historical, not today's regulations."))
_HALL, _DUCT = Text("Fall with distance in a hall"), Text("Lined duct")
_NOT_IN_ROOM = Text(
    "The room's other worksheets use the time before, until the absorber is entered in the room."
)


def inputs(worksheet: Worksheet) -> list[Group]:
    room = worksheet.room
    materials = materials_for(room.project)
    target: dict[str, Field] = {"target": fields.TARGET}
    if _choices(worksheet)["target"] == fields.OWN:
        target |= fields.OWN_TARGET
    covers = {key: one.name for key, one in _coverable(room, materials).items()}
    absorber = {
        "material": reverberation.material_choice(Text("Absorbing material"), materials),
        "covers": Choice(Text("Mounted over"), covers),
        "area": fields.PLANNED_AREA,
    }
    lining = reverberation.material_choice(Text("Lining"), materials)
    rows = {
        "hall": (_HALL, {"name": q.NAME, **fields.HALL}),
        "duct": (_DUCT, {"name": q.NAME, "material": lining, **fields.DUCT}),
    }
    return [
        Group(Text("Target"), keyed(worksheet, "choices", target)),
        Group(Text("Absorber"), keyed(worksheet, "choices", absorber)),
        reverberation.room_panel(room),
        *(
            Group(title, keyed(row, "values", own), actions=[remove(row)])
            for group, (title, own) in rows.items()
            for row in worksheet.rows_in(group)
        ),
        Group("", actions=[add_row(worksheet, title, group) for group, (title, _) in rows.items()]),
    ]


def _choices(worksheet: Worksheet) -> dict[str, Any]:
    known = keyed_values(worksheet.choices, {"target": fields.TARGET, **fields.OWN_TARGET})
    return {name: worksheet.choices.get(name) for name in ("material", "covers", "area")} | known


def _coverable(room: Room, materials: Materials) -> dict[str, Absorbing]:
    """What an absorber can hide: the room's own surfaces if it has them, else any material."""
    if room.reverberation_from == "surfaces":
        found = {one.pk: reverberation.absorbing(one, materials) for one in room.surfaces}
    else:
        found = {
            key: Absorbing(one.name, None, one.values, one.is_object)
            for key, one in materials.items()
        }
    free = Absorbing(Text("Nothing: it hangs free"), None, NOTHING)
    return {_FREE: free, **{key: one for key, one in found.items() if not one.is_object}}


def evaluate(worksheet: Worksheet) -> Outcome:
    room, chosen = worksheet.room, _choices(worksheet)
    materials, errors = materials_for(room.project), reverberation.problems(room)
    target = fields.target_of(chosen["target"], chosen["target_time"], chosen["target_bands"])
    material = _material(
        materials, chosen["material"], field_name(worksheet, "choices", "material"), errors
    )
    covered = _coverable(room, materials).get(chosen["covers"])
    if chosen["covers"] and not (covered and covered.coefficients):
        errors[field_name(worksheet, "choices", "covers")] = reverberation.MISSING_MATERIAL
    before = reverberation.by_octave(room)
    result = absorber_need.treat(
        room.volume,
        before,
        target,
        material.values if material else None,
        covered.coefficients if covered else None,
        chosen["area"],
    )
    notes = [*before.notes, *result.notes]
    for problem in result.problems:
        errors[field_name(worksheet, "choices", problem.field)] = problem.message
    if covered and covered.amount is not None and (result.area or 0) > covered.amount:
        message = Text(
            "The absorber's {area} m² do not fit on “{name}”, which is {room} m².",
            area=result.area,
            name=covered.name,
            room=covered.amount,
        )
        if chosen["area"] is None:
            notes.append(Note("does-not-fit", message, "warning"))
        else:
            errors[field_name(worksheet, "choices", "area")] = message
    if room.reverberation_from == "typed" and result.times_before:
        notes.append(Note("one-time", Text("The room's one time is taken for every octave.")))
    if chosen["area"] and result.times_after:
        notes.append(Note("not-in-room", _NOT_IN_ROOM))
    if target and chosen["target"] != fields.OWN:
        notes.append(_HISTORICAL)
    extras = [_extra(row, materials, errors) for row in worksheet.rows]
    context = {
        "result": result,
        "target": target,
        "material": material,
        "covered": covered,
        "planned": chosen["area"],
        "bands": OCTAVES,
        "rows": _time_rows(result, target),
        "chart": partial(_chart, result, target),
        "extras": extras,
        "steps": [*(step for step in before.steps if step.symbol == "A"), *result.steps],
    }
    others: list[Result] = [extra["result"] for extra in extras]
    verdict = Verdict.INCOMPLETE if errors else _verdict(result, target, chosen["area"])
    return Outcome(
        verdict,
        "" if errors else _headline(result, target, chosen["area"]),
        context,
        [*context["steps"], *(step for other in others for step in other.steps)],
        [*notes, *(note for other in others for note in other.notes)],
        errors,
    )


def _material(
    materials: Materials, key: str | None, name: str, errors: dict[str, Text]
) -> Material | None:
    material = materials.get(key or "")
    if key and (material is None or material.values is None or material.is_object):
        errors[name] = reverberation.MISSING_MATERIAL
        return None
    return material


def _extra(row: Row, materials: Materials, errors: dict[str, Text]) -> dict[str, Any]:
    """A hall or a duct, worked out."""
    result: Result
    lining = None
    if row.group == "hall":
        given = keyed_values(row.values, fields.HALL)
        result = halls.fall_with_distance(**given, volume=row.worksheet.room.volume)
    else:
        name = field_name(row, "values", "material")
        lining = _material(materials, row.values.get("material"), name, errors)
        alpha = lining.values if lining else None
        result = ducts.lined_duct(alpha, **keyed_values(row.values, fields.DUCT))
    errors |= {field_name(row, "values", one.field): one.message for one in result.problems}
    title = _HALL if row.group == "hall" else _DUCT
    return {"row": row, "title": title, "lining": lining, "result": result}


def _verdict(result: Treatment, target: Target | None, planned: float | None) -> Verdict:
    """Only an absorber that is planned counts: the needed area alone is advice."""
    if target is None:
        return Verdict.NO_LIMIT
    met = result.met_before if planned is None else result.met_after
    return {True: Verdict.PASS, False: Verdict.FAIL, None: Verdict.INCOMPLETE}[met]


def _headline(result: Treatment, target: Target | None, planned: float | None) -> Wording:
    times = result.times_before if planned is None else result.times_after
    if target is None or target.time is None or times is None:
        return ""
    longest = max(times[OCTAVES.index(band)] for band in target.bands)
    standing = Text(
        "Longest time at {bands}: {time} s against {limit} s, {origin}.",
        bands=hertz(target.span),
        time=number(longest, 2),
        limit=target.time,
        origin=target.origin,
    )
    if planned is not None:
        standing = Text("With {area} m² of absorber. {standing}", area=planned, standing=standing)
    if (result.met_after and planned is not None) or not result.needed_area:
        return standing
    return Text(
        "{standing} The target takes {area} m² of absorber.",
        standing=standing,
        area=result.needed_area,
    )


def _time_rows(result: Treatment, target: Target | None) -> list[Any]:
    """(label, [(time, whether it is over the target)]) before and after."""
    limit, bands = (target.time, target.bands) if target else (None, ())
    after = Text("T after, with {area} m², s", area=result.area)
    rows = ((Text("T before, s"), result.times_before), (after, result.times_after))
    return [
        (
            label,
            [
                (time, limit and band in bands and absorber_need.is_over(time, limit))
                for band, time in zip(OCTAVES, times, strict=True)
            ],
        )
        for label, times in rows
        if times
    ]


def _chart(result: Treatment, target: Target | None) -> Any:
    named = ((Text("After"), result.times_after), (Text("Before"), result.times_before))
    curves = [(name, times) for name, times in named if times]
    line = (target.time, target.bands) if target and target.time else None
    return curves and octave_chart(Text("Reverberation time, s"), curves, line)


SHEET = Sheet(
    kind="absorber",
    title=Text("Absorber"),
    question=Text("How much absorber does this room need?"),
    order=72,
    purpose=Purpose.REQUIREMENT,
    choices=Keys(
        {
            "target": fields.TARGET,
            **fields.OWN_TARGET,
            "material": _MATERIAL,
            "covers": _MATERIAL.but(fixed=(_FREE, *MATERIALS.shipped)),
            "area": fields.PLANNED_AREA,
        }
    ),
    rows={
        "hall": Keys({"name": q.NAME, **fields.HALL}),
        "duct": Keys({"name": q.NAME, "material": _MATERIAL, **fields.DUCT}),
    },
    inputs=inputs,
    evaluate=evaluate,
)
