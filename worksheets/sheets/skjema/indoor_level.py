"""Skjema 2: how loud is it indoors?"""

from acoustics.core.text import Text
from acoustics.facade.skjema import paper_forms
from worksheets.assessment import indoor, limits
from worksheets.fields import quantities as q
from worksheets.models import Room, Worksheet
from worksheets.sheets.base import Calculator, Outcome, Sheet
from worksheets.sheets.skjema import paper_sound, room_forms


def evaluate(worksheet: Worksheet) -> Outcome:
    room = worksheet.room
    filled = room_forms.skjema_2(room)
    sound, closing = paper_sound.by_skjema_2(filled)
    verdict, notes = sound.judged(room)
    return Outcome(
        verdict,
        limits.level_headline(room, sound.level),
        {"filled": filled, "closing": closing},
        [*filled.steps(), *closing],
        notes,
        sound.errors,
    )


def applies(room: Room) -> bool:
    sound = indoor.indoor_sound(room)
    return sound.kind == SHEET.kind and sound.level is not None


SHEET: Sheet = Sheet(
    kind="indoor-level",
    title=Text("Skjema 2: indoor level"),
    question=Text("How loud is it indoors with this window?"),
    order=20,
    inputs=room_forms.inputs,
    evaluate=evaluate,
    applies=applies,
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
