"""What a file leaves open is asked about, and what is wrong is placed by row and column."""

import datetime
import math

import pytest

from tests.support.files.spreadsheet_files import (
    HEADER,
    ROWS,
    as_csv,
    as_xlsx,
    asked,
    edited,
    expected_levels,
    levels,
    notes,
    problems,
    read,
)
from worksheets.assessment.result import assess

LEVEL = 6
PENALTY = 10 * math.log10(0.75 + 0.15 * 10**0.5 + 0.10 * 10)


def clean(shift=0):
    return pytest.approx({room: one + shift for room, one in expected_levels().items()}, abs=0.001)


def test_lden_needs_the_shares_and_is_converted():
    table = edited({LEVEL: "Lden frittfelt"})
    assert {name.split(":")[0] for name in asked(read(table))} == {
        "evening_percent",
        "night_percent",
    }
    answers = {"evening_percent": "15", "night_percent": "10", "quantity": "lpa24h"}
    assert levels(read(table, **answers)) == clean(-PENALTY)


def test_the_shares_may_be_columns_in_excels_per_cent_format():
    def in_per_cent(sheet):
        for row in range(2, 7):
            sheet.cell(row, 14).number_format = "0%"

    table = edited({LEVEL: "Lden frittfelt"}, extra={"Andel kveld": [0.15] * 5, "Natt %": [10] * 5})
    assert levels(read(as_xlsx(table, in_per_cent))) == clean(-PENALTY)
    assert problems(read(table))[0] == (2, "N")


@pytest.mark.parametrize("header", ["LpA24h", "Fasadenivå LpA24h", "Frittfelt LpA24h 2 m foran"])
def test_a_level_must_say_where_it_applies(header):
    table = edited({LEVEL: header})
    assert asked(read(table)) == ["position:level"]
    assert levels(read(table, position="free-field")) == clean()
    assert levels(read(table, position="facade")) == clean(-3)


def test_a_level_must_say_what_it_is():
    table = edited({LEVEL: "Leq frittfelt"})
    assert asked(read(table)) == ["quantity:level"]
    assert levels(read(table, quantity="lpa24h")) == clean()


def test_the_position_may_be_in_the_header_or_a_column():
    assert levels(read(edited({LEVEL: "LpA24h 2 m foran fasaden"}))) == clean(-3)
    assert levels(read(edited({LEVEL: "LpA24h"}, extra={"Frittfelt": ["nei"] * 5}))) == clean(-3)
    assert problems(read(edited(extra={"Frittfelt": ["nei", *["ja"] * 4]}))) == [(2, "G")]


def test_rw_is_never_taken_for_rw_plus_ctr():
    table = edited({10: "window Rw"}, {(at, 10): row[10] + 5 for at, row in enumerate(ROWS)})
    assert asked(read(table)) == ["ctr:window"]
    assert levels(read(table, ctr__window="-5")) == clean()
    with_term = [[*row, "window Ctr" if row is table[0] else -5] for row in table]
    assert levels(read(with_term)) == clean()
    assert not read(edited({10: "window Rw+C"})).findings.is_clean
    assert asked(read(edited({10: "window Rw (Ctr)"}))) == ["ctr:window"]


def test_a_doubtful_column_is_asked_about_and_can_be_mapped():
    table = edited({8: "Glassflate netto m2"})
    assert asked(read(table)) == ["column:I"]
    assert levels(read(table, column__I="window_area")) == clean()
    assert not read(table, column__I="ignore").findings.is_clean


def test_two_columns_for_one_thing():
    table = edited(extra={"Lden": [70] * 5})
    assert asked(read(table)) == ["column:G", "column:N"]
    assert levels(read(table, column__lden="ignore")) == clean()
    assert levels(read(table, column__G="level")) == clean()


def test_a_column_for_each_source():
    roads = [row for row in ROWS if row[5] == "road"]
    header = [*HEADER[:5], "Bane frittfelt LpA24h", "Veg frittfelt LpA24h", *HEADER[7:]]
    rows = [[*row[:5], 55 if row[4] == "west" else None, *row[6:]] for row in roads]
    assert levels(read([header, *rows])) == pytest.approx(expected_levels(ROWS[:4]))


def test_sheets_that_are_alike_are_asked_about():
    workbook = as_xlsx([HEADER, *ROWS], Old=[HEADER, ROWS[0]])
    assert asked(read(workbook)) == ["sheet"]
    assert levels(read(workbook, sheet="Rooms")) == clean()


def test_unknown_uses_and_sources():
    table = edited(cells={(0, 1): "Hems", (0, 5): "E6"})
    assert asked(read(table)) == ["use:hems", "source:e6"]
    [room, *_] = read(table, use__hems="other", source__e6="road").subjects
    assert (room.use, room.facades[0].exposures[0].source.name) == ("other", "E6")


def test_missing_columns_that_one_answer_can_fill():
    table = edited(without=(1, 3, 11), cells={(1, 12): None})
    assert asked(read(table)) == ["use", "reverberation_time", "vents"]
    [room, *_] = read(table, use="bedroom", reverberation_time="0,5", vents="1").subjects
    assert assess(room).level == pytest.approx(expected_levels()["0101"])


def test_a_wall_area_may_or_may_not_hold_the_windows():
    assert asked(read(edited({7: "Veggareal"}))) == ["wall_area"]
    assert levels(read(edited({7: "Veggareal"}), wall_area="gross")) == clean()
    net = edited(
        {7: "Veggareal"}, {(at, 7): round(row[7] - row[8], 1) for at, row in enumerate(ROWS)}
    )
    assert levels(read(net, wall_area="net")) == clean()


def test_a_mark_that_nothing_settles():
    table = [HEADER, ["1", "office", "1.250", 1, "n", "road", 60, 10, 2, 45, 30, 0, None]]
    assert asked(read(table)) == ["mark"]
    assert read(table, mark="thousands").subjects[0].volume == 1250


def test_a_repeated_row_is_never_added_twice():
    table = [HEADER, *ROWS, ROWS[0]]
    assert asked(read(table)) == ["duplicates"]
    assert levels(read(table, duplicates="once")) == clean()


def test_rooms_of_one_name_are_told_apart_by_place():
    rows = [
        [*HEADER, "Bygg", "Etasje"],
        *([*ROWS[0], *at] for at in (("A", 1), ("A", 2), ("B", 1))),
    ]
    places = [(room.building, room.floor) for room in read(rows).subjects]
    assert places == [("A", "1"), ("A", "2"), ("B", "1")]
    assert problems(read([rows[0], [*ROWS[0], "B", None], *rows[1:]])) == [(2, "O")]


def test_a_room_name_beside_a_number_gives_the_use():
    table = edited({0: "Romnr", 1: "Romnavn"}, {(0, 1): "Soverom 2"})
    assert [room.use for room in read(table).subjects] == ["bedroom", "living-room", "bedroom"]


@pytest.mark.parametrize(
    ("cells", "place"),
    [
        ({(0, 2): "stor"}, (2, "C")),
        ({(0, 2): None}, (2, "C")),
        ({(0, 2): "NaN"}, (2, "C")),
        ({(0, 0): None}, (2, "A")),
        ({(0, LEVEL): None}, (2, "G")),
        ({(0, LEVEL): 0}, (2, "G")),
        ({(0, 8): 12}, (2, "H")),
        ({(0, 8): None}, (2, "I")),
        ({(0, 10): None}, (2, "K")),
        ({(0, 11): None}, (2, "L")),
        ({(0, 11): 1.5}, (2, "L")),
        ({(0, 12): None}, (2, "M")),
        ({(2, 2): 60}, (4, "C")),
        ({(2, 1): "bedroom"}, (4, "B")),
        ({(3, 10): 35}, (5, "K")),
        ({(3, 5): "road"}, (5, "G")),
        ({(1, 4): None}, (3, "E")),
    ],
)
def test_a_problem_has_its_row_and_column(cells, place):
    assert problems(read(edited(cells=cells))) == [place]


@pytest.mark.parametrize(
    ("value", "cause"),
    [("=B1", "no saved value"), ("#REF!", "#REF!"), (datetime.date(2026, 10, 1), "as a date")],
)
def test_a_cell_that_excel_has_spoilt(value, cause):
    [problem] = read(as_xlsx(edited(cells={(0, 0): value}))).findings.problems
    assert problem.row == 2 and cause in str(problem.message)


def test_decimal_commas_that_split_cells_are_refused():
    data = as_csv([HEADER, *ROWS]).replace(b"27.5", b"27,5")
    assert problems(read(data)) == [(2, "N")]


def test_a_room_with_only_its_name_is_not_a_note():
    assert (7, "C") in problems(read([HEADER, *ROWS, ["0104"]]))


def test_a_file_with_no_windows_never_passes():
    plan = read(edited(without=(8, 10)))
    assert "Window: area" in str(plan.findings.problems[1].message)
    assert {assess(room).verdict for room in plan.subjects} == {"incomplete"}


def test_night_events_from_maxima_and_traffic():
    def per_source(road=None, rail=None):
        return [road if row[5] == "road" else rail for row in ROWS]

    traffic = {"ÅDT": 8000, "Fart": 50, "Andel tunge": 6, "Andel natt": 10}
    extra = {name: per_source(value) for name, value in traffic.items()}
    extra |= {"L5AF lette": per_source(74), "L5AF tunge 2 m": per_source(85)}
    extra |= {"Tog LpAFmax": per_source(rail=84), "Antall tog natt": per_source(rail=12)}
    plan = read(edited(extra=extra))
    road, _, rail = plan.subjects
    exposure = road.facades[0].exposures[0]
    assert exposure.maxima == {"light": 74, "heavy": 82}
    assert (exposure.source.aadt, exposure.source.heavy_percent) == (8000, 6)
    # The trains are 31 dB above the 24-hour level, and so far over 45 dB indoors.
    assert (assess(rail).events, assess(rail).verdict) == (12, "fail")
    assert "where the outdoor level does" in notes(plan)
    extra["ÅDT"][1] = 9000
    assert problems(read(edited(extra=extra))) == [(3, "N")]
