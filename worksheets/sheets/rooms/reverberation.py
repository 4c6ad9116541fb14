"""Sabine by octave, from a room's surfaces, objects and air."""

from acoustics.catalogue.absorbers import OCTAVES
from acoustics.core.text import Text
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import reverberation
from worksheets.library.materials import materials_for
from worksheets.models import Worksheet
from worksheets.models.worksheets import Purpose
from worksheets.presentation.drawings.octave_charts import octave_chart
from worksheets.presentation.wording import number
from worksheets.sheets.base import Calculator, Outcome, Sheet
from worksheets.sheets.rooms import room_json


def evaluate(worksheet: Worksheet) -> Outcome:
    room = worksheet.room
    result, materials = reverberation.by_octave(room), materials_for(room.project)
    from_surfaces = room.reverberation_from == "surfaces"
    parts = [
        (reverberation.absorbing(surface, materials), materials.get(surface.material))
        for surface in (room.surfaces if from_surfaces else ())
    ]
    title = Text("Reverberation time, s")
    context = {
        "result": result,
        "bands": OCTAVES,
        "from_surfaces": from_surfaces,
        "parts": parts,
        "chart": result.times and octave_chart(title, [(title, result.times)]),
    }
    verdict, headline = Verdict.INCOMPLETE, None
    if result.absorption is not None:
        verdict = Verdict.NO_LIMIT
        headline = Text(
            "Mean reverberation time {time} s. The room's other worksheets follow it.",
            time=number(result.mean_time, 2),
        )
    errors = reverberation.problems(room)
    return Outcome(verdict, headline or "", context, result.steps, result.notes, errors)


SHEET = Sheet(
    kind="reverberation",
    title=Text("Reverberation"),
    question=Text("What reverberation time do the room's surfaces, objects and air give?"),
    order=70,
    purpose=Purpose.TOOL,
    inputs=lambda worksheet: [reverberation.room_panel(worksheet.room)],
    evaluate=evaluate,
    applies=lambda room: room.reverberation_from == "surfaces" and bool(room.surfaces),
)
CALCULATORS = [Calculator("reverberation", room_json.SABINE_FIELDS, room_json.sabine)]
