"""Each room's result as a row."""

from collections.abc import Iterable

from acoustics.core.decibels import round_half_up
from acoustics.core.text import Text
from worksheets.assessment.other_checks import other_results
from worksheets.assessment.result import Assessment, faces_outdoors
from worksheets.design.overview import Line
from worksheets.exchange.spreadsheets.files.writing import Cell, Tab
from worksheets.models import Room
from worksheets.presentation.wording import option

# The keys head a CSV file in every language, and the labels a workbook.
COLUMNS = {
    "room": Text("Room"),
    "indoor_level": Text("Indoors, dB"),
    "limit": Text("Limit, dB"),
    "verdict": Text("Verdict"),
    "margin": Text("Margin, dB"),
    "night_events": Text("Night events"),
    "method": Text("Method"),
    "building": Text("Building"),
    "floor": Text("Storey"),
    "dwelling": Text("Dwelling"),
    "use": Text("Use"),
    "outdoor_level": Text("Outdoors L_p,A,24h, 2 m from the facade, dB"),
    "required_window": Text("Required window R_w + C_tr, dB"),
    "required_vent": Text("Required vent D_n,e,w + C_tr, dB"),
    "limit_origin": Text("Limit from"),
    "remarks": Text("Remarks"),
}
HEADER = tuple(COLUMNS)


def result_row(assessment: Assessment, worded: bool = False) -> list[Cell]:
    """The cells under `HEADER`. Verdict, method and use are keys, or with `worded` in words."""
    room, indoor, line = assessment.room, assessment.indoor, Line(assessment.room)
    verdict: Cell = assessment.verdict.label if worded else str(assessment.verdict)
    remarks = [note.message for note in assessment.warnings]
    if assessment.night_unchecked:
        remarks.append(Text("Night events are not checked."))
    if not faces_outdoors(room):
        verdict, remarks = Text("No facade") if worded else None, []
    return [
        room.name,
        None if indoor.level is None else round_half_up(indoor.level, 1),
        assessment.limit.value,
        verdict,
        assessment.margin,
        assessment.events,
        indoor.method if worded else indoor.kind,
        room.building,
        room.floor,
        room.dwelling,
        room.use_label if worded else room.use,
        None if line.outdoor_level is None else round_half_up(line.outdoor_level, 1),
        line.window.rating,
        line.vent.rating,
        None if assessment.limit.value is None else assessment.limit.origin,
        " ".join(map(option, remarks)),
    ]


def results_tab(assessments: Iterable[Assessment]) -> Tab:
    rows = [result_row(one, worded=True) for one in assessments]
    return Tab(Text("Results"), list(COLUMNS.values()), rows)


def other_checks_tab(rooms: Iterable[Room]) -> Tab:
    header = [Text("Building"), Text("Room"), Text("Worksheet"), Text("Name")]
    header += [Text("Verdict"), Text("Result"), Text("Remarks")]
    rows: list[list[Cell]] = [
        [
            *(room.building, room.name, one.sheet.title, one.name, one.verdict.label, one.headline),
            " ".join(option(note.message) for note in one.caveats),
        ]
        for room in rooms
        for one in other_results(room)
    ]
    return Tab(Text("Other checks"), header, rows)
