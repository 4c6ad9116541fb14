"""EN 12354-3: how loud is it indoors, and which element lets the sound in?"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from acoustics.core.bands import Curve
from acoustics.core.steps import Result, Step
from acoustics.core.text import Symbols, Text
from acoustics.facade.transmission_steps import WorkedFacade
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import band_sound, indoor, reverberation
from worksheets.assessment.band_verdict import judge_by_band
from worksheets.assessment.room_model import CHOICES, KIND, BandRoom, band_room
from worksheets.models import Room, Worksheet
from worksheets.models.inputs import Group, keyed
from worksheets.presentation.drawings.band_charts import spectrum_chart
from worksheets.sheets import panels
from worksheets.sheets.base import Calculator, Outcome, Sheet
from worksheets.sheets.facade import band_tables, room_json


def inputs(worksheet: Worksheet) -> list[Group]:
    room = worksheet.room
    return [
        reverberation.room_panel(room, "use", "limit"),
        Group(Text("Calculation"), keyed(worksheet, "choices", CHOICES)),
        *panels.facade_panels(room, "shape_correction", spectra=True),
    ]


def evaluate(worksheet: Worksheet) -> Outcome:
    room = worksheet.room
    gathered = band_room(room)
    judged, worked = judge_by_band(room, gathered), band_sound.worked_out(gathered)
    times = _time_steps(room, gathered)
    paper = indoor.on_paper(room)
    spectrum = [(Symbols("L_p,A"), worked.spectrum)] if worked.spectrum else []
    title = Text("The A-weighted level indoors, by band")
    context = {
        "judged": judged,
        "gathered": gathered,
        "paper": paper if paper.level is not None and not paper.errors else None,
        "paper_verdict": paper.judged(room)[0],
        "elements": band_tables.element_rows(room, gathered, worked),
        "opening": [*times, *worked.opening],
        "facades": [_section(gathered, one) for one in worked.facades],
        "closing": worked.closing,
        "spectrum_chart": spectrum and spectrum_chart(title, "dB", spectrum),
        "spectrum_tables": band_tables.band_tables(spectrum),
    }
    notes = [*judged.notes, *worked.notes]
    steps = [*times, *worked.steps]
    return Outcome(judged.verdict, judged.headline, context, steps, notes, judged.sound.errors)


def _time_steps(room: Room, gathered: BandRoom) -> list[Step]:
    steps = reverberation.mean_time(room)[1]
    if any(one.insulation.curve for facade in gathered.model.facades for one in facade.elements):
        steps = reverberation.band_times(room, gathered.model.thirds)[1] + steps
    return list({step.key: step for step in reversed(steps)}.values())[::-1]


def _section(gathered: BandRoom, one: WorkedFacade) -> dict[str, Any]:
    curves = band_tables.facade_curves(one)
    title = Text("The facade's insulation by band")
    return {
        "facade": one.facade,
        "paths": one.paths,
        "chart": curves and spectrum_chart(title, "dB", curves),
        "tables": band_tables.band_tables([*band_tables.given_curves(gathered, one), *curves]),
    }


def applies(room: Room) -> bool:
    gathered = band_room(room)
    return gathered.has_data and band_sound.by_band(gathered).level is not None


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
    gathered = given.gathered()
    judged, worked = judge_by_band(given.room, gathered), band_sound.worked_out(gathered)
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
        judged.events,
        judged.verdict,
        [worked.shares.get(element.part.pk, 0.0) for element in given.elements],
        bands,
        by_band(worked.spectrum),
        facades,
        steps=worked.steps,
        notes=(*judged.notes, *worked.notes),
    )


SHEET = Sheet(
    kind=KIND,
    title=Text("Facade, band by band"),
    question=Text("How loud is it indoors, and which element lets the sound in?"),
    order=30,
    inputs=inputs,
    evaluate=evaluate,
    applies=applies,
)
CALCULATORS = [Calculator(KIND, room_json.room_fields(), _calculate)]
