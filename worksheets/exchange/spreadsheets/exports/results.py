"""Each room's result as a row."""

from collections.abc import Iterable

from acoustics.core.decibels import round_half_up
from acoustics.core.text import Text
from worksheets.assessment.outdoor import loudest_on_map
from worksheets.assessment.result import METHOD
from worksheets.design.overview import RoomLine
from worksheets.exchange.spreadsheets.files.writing import Cell, Tab
from worksheets.models.reasons import DOUBTS
from worksheets.presentation.wording import option

# The keys head a CSV file in every language, and the labels a workbook.
COLUMNS = {
    "room": Text("Room"),
    "indoor_level": Text("Indoors, dB"),
    "limit": Text("Limit, dB"),
    "verdict": Text("Noise from outdoors, by the figures given"),
    "margin": Text("Level under its limit, dB"),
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
    "room_verdict": Text("The room's verdict"),
    "doubts": Text("Open doubts"),
    "headroom": Text("Headroom, dB"),
    "zone": Text("Noise zone"),
    "quiet_side": Text("Window on a quiet side"),
}
# Beside the order's sheets, these must not be taken for what is ordered.
_SPELT_OUT = {
    "margin": Text("Level under its limit before rounding, dB"),
    "required_window": Text("Enough if all windows are alike, R_w + C_tr, dB"),
    "required_vent": Text("Enough if all vents are alike, D_n,e,w + C_tr, dB"),
}
_ANSWERS = {True: ("yes", Text("Yes")), False: ("no", Text("No")), None: (None, None)}
HEADER = tuple(COLUMNS)


def result_row(line: RoomLine, worded: bool = False) -> list[Cell]:
    """The cells under `HEADER`. Verdicts, method and use are keys, or with `worded` in words."""
    room, result = line.room, line.result
    noise, outdoors = result.noise, result.noise_verdict
    zone = result.outdoors.zone
    remarks = [doubt.message for doubt in result.open_doubts]
    remarks += [note.message for note in result.warnings]
    doubts = ", ".join(option(DOUBTS[code]) for code in result.doubt_codes)
    return [
        room.name,
        None if noise.level is None else round_half_up(noise.level, 1),
        noise.limit,
        (outdoors.label if outdoors else Text("No facade"))
        if worded
        else outdoors and str(outdoors),
        noise.margin,
        result.events,
        noise.method if worded else METHOD,
        room.building,
        room.floor,
        room.dwelling,
        room.use_label if worded else room.use,
        None if line.outdoor_level is None else round_half_up(line.outdoor_level, 1),
        line.window.rating,
        line.vent.rating,
        noise.requirement.origin if noise.requirement else None,
        " ".join(map(option, remarks)),
        result.verdict.label if worded else str(result.verdict),
        doubts if worded else " ".join(result.doubt_codes),
        result.headroom,
        zone and (zone.label if worded else str(zone)),
        _ANSWERS[result.outdoors.quiet_side][worded],
    ]


def results_tab(lines: Iterable[RoomLine]) -> Tab:
    rows = []
    for line in lines:
        given = loudest_on_map(line.room)
        on_map = [given.level, given.label] if given else [None, None]
        rows.append([*result_row(line, worded=True), *on_map])
    header = [
        *(COLUMNS | _SPELT_OUT).values(),
        Text("On the noise map, dB"),
        Text("The map's quantity"),
    ]
    return Tab(Text("Results"), header, rows)


def other_checks_tab(lines: Iterable[RoomLine]) -> Tab:
    header = [Text("Building"), Text("Room"), Text("Worksheet"), Text("Name")]
    header += [Text("Verdict"), Text("Result"), Text("Remarks"), Text("Storey"), Text("Dwelling")]
    rows: list[list[Cell]] = [
        [
            *(line.room.building, line.room.name, one.worksheet.declared.title, one.worksheet.name),
            *(one.verdict.label, one.statement),
            " ".join(option(note.message) for note in one.caveats),
            *(line.room.floor, line.room.dwelling),
        ]
        for line in lines
        for one in line.result.other_findings
        if one.worksheet
    ]
    return Tab(Text("Other checks"), header, rows)
