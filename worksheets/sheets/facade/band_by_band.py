"""EN 12354-3: how loud is it indoors, and which element lets the sound in?"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from acoustics.core.bands import Curve
from acoustics.core.steps import Result, Step
from acoustics.core.text import Symbols, Text
from acoustics.facade.transmission_steps import WorkedFacade
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import reverberation
from worksheets.assessment.noise import noise_of
from worksheets.assessment.result import assess
from worksheets.assessment.room_model import CHOICES, KIND, RoomModel
from worksheets.design import solving
from worksheets.design.sizing import problem_of
from worksheets.fields import Keys
from worksheets.models import Room, Worksheet
from worksheets.models.tree.inputs import Group, keyed
from worksheets.models.worksheets import Purpose
from worksheets.presentation.drawings.band_charts import spectrum_chart
from worksheets.sheets import panels
from worksheets.sheets.base import Calculator, Outcome, Sheet, headed, pair
from worksheets.sheets.facade import band_tables, room_json
from worksheets.sheets.facade.band_tables import worked_out
from worksheets.sheets.facade.judged_levels import closing_steps


def inputs(worksheet: Worksheet) -> list[Group]:
    room = worksheet.room
    return [
        reverberation.room_panel(room, "use", "limit"),
        Group(Text("Calculation"), keyed(worksheet, "choices", CHOICES)),
        *panels.facade_panels(room, "shape_correction", spectra=True),
    ]


def evaluate(worksheet: Worksheet) -> Outcome:
    room = worksheet.room
    result = assess(room)
    noise, gathered = result.noise, result.noise.gathered
    worked, times = worked_out(gathered), _time_steps(room, gathered)
    problem = problem_of(noise)
    passing = solving.passing_set(gathered, problem) if problem else None
    spectrum = [(Symbols("L_p,A"), worked.spectrum)] if worked.spectrum else []
    title = Text("The A-weighted level indoors, by band")
    opening, closing = [*times, *worked.opening], closing_steps(noise, worked)
    context = {
        "elements": band_tables.element_rows(gathered, worked, passing),
        "passing": passing,
        "opening": opening,
        "facades": [_section(gathered, one) for one in worked.facades],
        "closing": closing,
        "spectrum_chart": spectrum and spectrum_chart(title, "dB", spectrum),
        "spectrum_tables": band_tables.band_tables(spectrum),
    }
    paths = [
        (pair(one.facade.name, path.exposure.name), path.steps)
        for one in worked.facades
        for path in one.paths
    ]
    is_said = noise.level is None or result.cause == noise.findings[0].statement
    return Outcome(
        result.verdict,
        "" if is_said else noise.findings[0].statement,
        context,
        [*opening, *(step for _, steps in paths for step in steps), *closing],
        [*noise.notes, *worked.notes],
        noise.errors,
        room=result,
        lacks_input=noise.level is None,
        lead="",
        sections=[(None, opening), *headed(paths, (Text("The room as a whole"), closing))],
    )


def _time_steps(room: Room, gathered: RoomModel) -> list[Step]:
    steps = reverberation.mean_time(room)[1]
    if any(one.insulation.curve for facade in gathered.model.facades for one in facade.elements):
        steps = reverberation.band_times(room, gathered.model.thirds)[1] + steps
    return list({step.key: step for step in reversed(steps)}.values())[::-1]


def _section(gathered: RoomModel, one: WorkedFacade) -> dict[str, Any]:
    curves = band_tables.facade_curves(one)
    title = Text("The facade's insulation by band")
    return {
        "facade": one.facade,
        "paths": one.paths,
        "chart": curves and spectrum_chart(title, "dB", curves),
        "tables": band_tables.band_tables([*band_tables.given_curves(gathered, one), *curves]),
    }


def applies(room: Room) -> bool:
    return noise_of(room).level is not None


@dataclass(frozen=True)
class FacadeFigures:
    """The lists are by band, and None unless every element has a spectrum."""

    apparent_reduction: Sequence[float] | None
    standardised_difference: Sequence[float] | None


@dataclass(frozen=True)
class RoomFigures(Result):
    """`shares` are per cent, for the elements in the order that they were given."""

    indoor_level: float | None
    night_events: int | None
    verdict: Verdict
    shares: list[float]
    bands: Sequence[int] | None
    indoor_spectrum: Sequence[float | None] | None
    facades: list[FacadeFigures]


def _calculate(values: dict[str, Any]) -> RoomFigures:
    given = room_json.read_room(values)
    for element in given.unknown:
        given.lacks_insulation(element)
    worked, result = worked_out(given.gathered()), assess(given.room)
    bands = given.bands and sorted(given.bands)

    def by_band(curve: Curve | None) -> Any:
        return curve and bands and [curve.at.get(band) for band in bands]

    facades = [
        FacadeFigures(
            by_band(one.apparent_reduction), by_band(one.paths[0].standardised_difference)
        )
        for one in worked.facades
    ]
    return RoomFigures(
        worked.level,
        result.events,
        result.noise_verdict or Verdict.INCOMPLETE,
        [worked.shares.get(element.part.pk, 0.0) for element in given.elements],
        bands,
        by_band(worked.spectrum),
        facades,
        steps=worked.steps,
        notes=(*result.noise.notes, *worked.notes),
    )


SHEET = Sheet(
    kind=KIND,
    title=Text("Facade, band by band"),
    question=Text("How loud is it indoors, and which element lets the sound in?"),
    order=30,
    purpose=Purpose.WORKING,
    choices=Keys(CHOICES),
    inputs=inputs,
    evaluate=evaluate,
    applies=applies,
)
CALCULATORS = [Calculator(KIND, room_json.room_fields(), _calculate)]
