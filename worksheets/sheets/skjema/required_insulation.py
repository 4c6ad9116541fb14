"""Skjema 1: what must window, wall and vent reach?"""

import math
from dataclasses import replace

from acoustics.core.decibels import denoise
from acoustics.core.steps import Note
from acoustics.core.text import Symbols, Text
from acoustics.facade.skjema import form_additions, paper_forms
from acoustics.rules.periods import WHOLE_DAY
from worksheets.assessment import limits
from worksheets.assessment.level_checks import strictest
from worksheets.assessment.noise import noise_of
from worksheets.fields import quantities as q
from worksheets.models import Room, Worksheet
from worksheets.models.worksheets import Purpose
from worksheets.presentation.wording import number
from worksheets.sheets.base import Calculator, Outcome, Sheet
from worksheets.sheets.skjema import room_forms
from worksheets.sheets.skjema.facade_forms import FacadeForms, highest


def fill(room: Room) -> room_forms.RoomForms:
    filled = room_forms.RoomForms.of(room)
    level = strictest(room)
    permitted, origin = (level.limit, level.origin) if level else (None, None)
    if level and level.quantity != WHOLE_DAY:
        origin = Symbols("{symbol}, {origin}", symbol=level.quantity.symbol, origin=origin)
    if permitted is not None and (margin := filled.margin):
        permitted = denoise(permitted - margin)
        origin = Text("{origin}, less a safety margin of {margin} dB", origin=origin, margin=margin)
    for one in filled.facades:
        for exposure in one.facade.exposures:
            form = paper_forms.required_insulation(
                one.outdoor_level(exposure),
                permitted,
                one.situation(exposure, filled.reverberation_time),
                origin,
                filled.margin,
            )
            one.forms.append((exposure, form))
        one.governing, _ = room_forms.governing(one.forms, "facade")
        if len(one.forms) > 1 and not one.quantity.each_source:
            label = Text("D_A for the whole facade, all sources together")
            each = [form.facade for _, form in one.forms]
            one.extra_steps.append(form_additions.level_sum("sources", label, each, "D_A"))
        one.check(lambda form: form.window)
    return filled


def evaluate(worksheet: Worksheet) -> Outcome:
    filled = fill(worksheet.room)
    outcome = filled.outcome(_headline(filled) if filled.facades else "")
    if limits.requirements_of(worksheet.room).level:
        return outcome
    message = Text("The sound class sets no limit for this use. Give the room its own limit.")
    return replace(outcome, notes=[*outcome.notes, Note("no-limit", message, "warning")])


def _headline(filled: room_forms.RoomForms) -> Text:
    one, required = max(
        ((one, _required(one)) for one in filled.facades),
        key=lambda pair: math.inf if pair[1]["window"] is None else pair[1]["window"],
    )
    needs = Text(
        "Required D_A: window {window} dB, wall {wall} dB, vent {vent} dB.",
        **{part: number(value, 1) for part, value in required.items()},
    )
    if one.balcony_steps:
        needs = Text("{needs} The balcony is counted.", needs=needs)
    if len(filled.facades) > 1:
        return Text("{facade}: {needs}", facade=one.facade.title, needs=needs)
    return needs


def _required(one: FacadeForms) -> dict[str, float | None]:
    """The governing form's values; with a balcony, the most that an element of each part needs."""
    _, form = room_forms.governing(one.forms, "window")
    required = {"window": form.window, "wall": form.wall, "vent": form.vent}
    shielded: dict[str, list[float | None]] = {}
    for check in one.checks if one.balcony_steps else ():
        element = check.element
        part = "vent" if element.is_vent else "window" if element.is_opening else "wall"
        shielded.setdefault(part, []).append(check.required)
    return required | {part: highest(values) for part, values in shielded.items()}


def applies(room: Room) -> bool:
    """Until the elements are chosen, what they must reach is all there is to report."""
    if noise_of(room).level is not None:
        return False
    forms = fill(room).all_forms
    return bool(forms) and all(form.step["window"].result is not None for _, _, form in forms)


SHEET = Sheet(
    kind="required-insulation",
    title=Text("Skjema 1: required insulation"),
    question=Text("What must window, wall and vent reach?"),
    order=10,
    purpose=Purpose.WORKING,
    inputs=room_forms.inputs,
    evaluate=evaluate,
    applies=applies,
)
CALCULATORS = [
    Calculator(
        SHEET.kind,
        {**room_forms.CALCULATOR_FIELDS, "indoor_limit": q.level(Text("Indoor limit"))},
        lambda values: paper_forms.required_insulation(
            *room_forms.form_arguments(values, "indoor_limit")
        ),
    )
]
