"""Skjema 2: how loud is it indoors?"""

from acoustics.core.text import Text
from acoustics.facade.skjema import form_additions, paper_forms
from worksheets.fields import quantities as q
from worksheets.models import Worksheet
from worksheets.models.worksheets import Purpose
from worksheets.presentation.wording import Rounded
from worksheets.sheets.base import Calculator, Outcome, Sheet
from worksheets.sheets.skjema import room_forms


def evaluate(worksheet: Worksheet) -> Outcome:
    filled = room_forms.skjema_2(worksheet.room)
    levels = [form.step["indoor"].result for _, _, form in filled.all_forms]
    closing = []
    if len(levels) > 1:
        label = Text("Indoor level from all facades and sources")
        closing.append(form_additions.level_sum("total", label, levels, "L_i"))
    level = closing[0].result if closing else next(iter(levels), None)
    headline = Text("The form gives an indoor level of {level} dB.", level=Rounded(level, 1))
    return filled.outcome("" if level is None else headline, closing)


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
