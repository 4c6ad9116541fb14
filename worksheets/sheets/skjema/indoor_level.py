"""Skjema 2: how loud is it indoors?"""

from collections.abc import Iterator

from acoustics.core.steps import Step
from acoustics.core.text import Text
from acoustics.facade.skjema import form_additions, paper_forms
from worksheets.fields import quantities as q
from worksheets.models import NoiseSource, Worksheet
from worksheets.models.worksheets import Purpose
from worksheets.presentation.wording import Rounded
from worksheets.sheets.base import Calculator, Outcome, Sheet
from worksheets.sheets.skjema import room_forms
from worksheets.sheets.skjema.facade_forms import highest


def evaluate(worksheet: Worksheet) -> Outcome:
    filled = room_forms.skjema_2(worksheet.room)
    levels = [form.step["indoor"].result for _, _, form in filled.all_forms]
    closing = []
    if len(levels) > 1:
        closing = list(_sums(filled))
        levels = [step.result for step in closing]
    level = highest(levels)
    headline = Text("The form gives an indoor level of {level} dB.", level=Rounded(level, 1))
    return filled.outcome("" if level is None else headline, closing)


def _sums(filled: room_forms.RoomForms) -> Iterator[Step]:
    """Over all facades: all sources together, or each alone where the rule set says so."""
    groups: dict[NoiseSource | None, list[float | None]] = {}
    for facade, exposure, form in filled.all_forms:
        source = exposure.source if facade.quantity.each_source else None
        groups.setdefault(source, []).append(form.step["indoor"].result)
    for source, levels in groups.items():
        key, label = "total", Text("Indoor level from all facades and sources")
        if source:
            key = f"total-{source.pk}"
            label = Text("Indoor level from {source}", source=source.title)
        yield form_additions.level_sum(key, label, levels, "L_i")


SHEET = Sheet(
    kind="indoor-level",
    title=Text("Skjema 2: indoor level"),
    question=Text("How loud is it indoors with this window?"),
    order=20,
    purpose=Purpose.WORKING,
    inputs=room_forms.inputs,
    evaluate=evaluate,
)
CALCULATORS = [
    Calculator(
        SHEET.kind,
        {
            **room_forms.CALCULATOR_FIELDS,
            "window_attenuation": q.level(Text("D_A for the window")),
        },
        lambda values: paper_forms.indoor_level(
            *room_forms.form_arguments(values, "window_attenuation")
        ),
    )
]
