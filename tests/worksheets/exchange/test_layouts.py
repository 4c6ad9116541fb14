"""Room lists as architects lay them out. Each must give the levels that are worked out by hand."""

import io
import math
import zipfile

import pytest

from tests.support.files.spreadsheet_files import (
    as_csv,
    as_xls,
    as_xlsx,
    asked,
    ods_content,
    ods_with,
    read,
    rewritten,
)
from worksheets.assessment.result import assess
from worksheets.exchange.spreadsheets.files.tables import File
from worksheets.exchange.spreadsheets.project_tables import ProjectTables
from worksheets.models import Project

LEVEL = "Frittfelt LpA24h"
ROOM = ["Rom", "Volum", "T (s)", "Fasade", LEVEL, "Fasadeareal", "Vegg Rw+Ctr"]
WINDOW = ["Vindusareal", "Vindu Rw+Ctr"]
VENT = ["Antall ventiler", "Ventil Dn,e,w+Ctr"]
BED = ["Sov 1", 30, 0.5, "Sør", 62, 9, 48]
LIVING = ["Stue", 60, 0.5, "Sør", 62, 12, 48]
BLANK = [None] * len(ROOM)


def by_hand(windows=((1.68, 33),), vents=(), volume=30, area=9, level=62):
    """EN 12354-3 on single numbers, behind a wall of 48 dB."""
    passed = (area - sum(size for size, _ in windows)) * 10**-4.8
    passed += sum(size * 10 ** (-rating / 10) for size, rating in windows)
    passed += sum(10 * 10 ** (-rating / 10) for rating in vents)
    return pytest.approx(level + 3 + 10 * math.log10(passed / (0.16 * volume / 0.5)))


def found(plan):
    assert (plan.findings.problems, plan.findings.open_questions) == ([], [])
    return [(room.floor, room.dwelling, room.name, assess(room).level) for room in plan.subjects]


def only_level(table, **answers):
    [(*_, level)] = found(read(table, **answers))
    return level


def on_the_page(table):
    project = Project()
    tables = ProjectTables([File("", as_csv(table))], {}, project, on_page=True)
    return tables.plan(project, whole=True)


@pytest.mark.parametrize("repeated", [BLANK, BED])
def test_a_second_window_on_its_own_row(repeated):
    table = [[*ROOM, *WINDOW], [*BED, 1.68, 33], [*repeated, 2.4, 27]]
    answers = {"duplicates": "each"} if repeated is BED else {}
    assert only_level(table, **answers) == by_hand([(1.68, 33), (2.4, 27)])


def test_a_second_vent_on_its_own_row():
    table = [[*ROOM, *WINDOW, *VENT], [*BED, 1.68, 33, 1, 44], [*BLANK, None, None, 2, 36]]
    assert only_level(table) == by_hand(vents=[44, 36, 36])


def test_a_count_under_a_group_header():
    groups = [*BLANK, "Vindu", None, None]
    table = [groups, [*ROOM, "Antall", "Areal per stk", "Rw+Ctr"], [*BED, 3, 1.68, 33]]
    assert only_level(table) == by_hand([(3 * 1.68, 33)])


@pytest.mark.parametrize("size", ["1,2 × 1,4", "1.2x1.4", "1200 x 1400", "1200*1400 mm"])
def test_a_size_as_width_by_height(size):
    assert only_level([[*ROOM, *WINDOW], [*BED, size, 33]]) == by_hand()


def test_width_and_height_in_columns_of_their_own():
    header = [*ROOM, "Vindu bredde (mm)", "Vindu høyde (mm)", WINDOW[1]]
    assert only_level([header, [*BED, 1200, 1400, 33]]) == by_hand()


@pytest.mark.parametrize(
    ("header", "cell"),
    [("Vindu Rw (C;Ctr)", "38 (−2; −5)"), ("Vindu Rw", "38 (-2;-5)"), (WINDOW[1], "≥ 33")],
)
def test_a_rating_as_it_is_written(header, cell):
    assert only_level([[*ROOM, WINDOW[0], header], [*BED, 1.68, cell]]) == by_hand()


def test_a_terrace_door_counts():
    header = [*ROOM, *WINDOW, "Terrassedør (m²)", "Terrassedør Rw+Ctr"]
    assert only_level([header, [*BED, 1.68, 33, 2.1, 28]]) == by_hand([(1.68, 33), (2.1, 28)])
    assert only_level([header[:-1], [*BED, 1.68, 33, 2.1]]) is None


_ROWS = [[*BED, 1.68, 33], [*LIVING, 1.68, 33]]
_HEADER = [*ROOM, *WINDOW]
_BOTH = [("Sov 1", by_hand()), ("Stue", by_hand(volume=60, area=12))]


@pytest.mark.parametrize(
    "table",
    [
        [
            ["Leilighet", *_HEADER],
            *(["H0101", *_ROWS[0]], [None, *_ROWS[1]], ["H0102", *_ROWS[0]], [None, *_ROWS[1]]),
        ],
        [_HEADER, ["Leilighet H0101"], *_ROWS, [], ["Leilighet H0102"], *_ROWS],
        [["Leilighet H0101"], _HEADER, *_ROWS, ["Leilighet H0102"], _HEADER, *_ROWS],
        [_HEADER, ["H0101"], *_ROWS, ["Sum H0101", 90], ["H0102"], *_ROWS, ["Sum", 90]],
    ],
    ids=["once for its group", "as headings", "with repeated headers", "with subtotals"],
)
def test_two_flats_rooms_are_never_merged(table):
    assert [row[1:] for row in found(read(table))] == [
        (flat, *room) for flat in ("H0101", "H0102") for room in _BOTH
    ]


@pytest.mark.parametrize(
    "table",
    [
        [
            ["Etasje", *_HEADER],
            [1, *_ROWS[0]],
            [None, *_ROWS[1]],
            [2, *_ROWS[0]],
            [None, *_ROWS[1]],
        ],
        [_HEADER, ["1. etasje"], *_ROWS, ["2. etasje"], *_ROWS],
        as_xlsx([], **{"Plan 2": [_HEADER, *_ROWS], "Plan 1": [_HEADER, *_ROWS]}),
    ],
    ids=["once for its group", "as headings", "a sheet for each"],
)
def test_two_floors_rooms_are_never_merged(table):
    rooms = [("".join(filter(str.isdigit, row[0])), *row[2:]) for row in found(read(table))]
    assert rooms == [(floor, *room) for floor in "12" for room in _BOTH]


def test_a_level_column_for_each_floor():
    header = [*ROOM[:4], f"{LEVEL} 1. etg", f"{LEVEL} 2. etg", *ROOM[5:], *WINDOW]
    rooms = found(read([header, [*BED[:4], 62, 59, *BED[5:], 1.68, 33]]))
    assert [level for *_, level in rooms] == [by_hand(), by_hand(level=59)]


@pytest.mark.parametrize(
    ("header", "name", "side"),
    [
        (
            "Rum;Volym;Efterklangstid;Fasad;Frifält LAeq24h;Fasadarea;Vägg Rw+Ctr;Fönsterarea;"
            "Fönster Rw+Ctr",
            "Sovrum",
            "Söder",
        ),
        (
            "Rum;Rumfang;Efterklangstid;Facade;Frit felt LAeq24h;Facadeareal;Væg Rw+Ctr;"
            "Vinduesareal;Vindue Rw+Ctr",
            "Soveværelse",
            "Syd",
        ),
        (
            "Rom;Volum;Etterklangstid;Fasade;Frittfelt LpA24h;Fasadeareal;Vegg Rw+Ctr;"
            "Vindaugsareal;Vindauge Rw+Ctr",
            "Soverom",
            "Sør",
        ),
    ],
    ids=["Swedish", "Danish", "nynorsk"],
)
def test_the_neighbours_words(header, name, side):
    plan = read([header.split(";"), [name, 30, 0.5, side, *BED[4:], 1.68, 33]])
    assert found(plan) == [("", "", name, by_hand())] and plan.subjects[0].use == "bedroom"


def test_two_metres_may_be_a_height():
    table = [[*ROOM[:4], "Lden 2 m", *ROOM[5:], *WINDOW], [*BED, 1.68, 33]]
    shares = {"evening_percent": "15", "night_percent": "10"}
    level = 62 - 10 * math.log10(0.75 + 0.15 * 10**0.5 + 1)
    [unanswered], [answered] = (
        map(assess, read(table, **shares, **more).subjects)
        for more in ({}, {"position": "free-field"})
    )
    assert unanswered.level == answered.level == by_hand(level=level)
    assert "assumed" in unanswered.doubt_codes and "assumed" not in answered.doubt_codes
    assert only_level(table, **shares, position="facade") == by_hand(level=level - 3)


def test_an_unknown_column_of_numbers_is_a_question_or_a_doubt():
    table = [[*_HEADER, "Kx"], [*_ROWS[0], 3]]
    assert [name.split(":")[0] for name in asked(on_the_page(table))] == ["column"]
    assert "assumed" in assess(read(table).subjects[0]).doubt_codes
    assert "assumed" not in assess(read(table, column__J="ignore").subjects[0]).doubt_codes


def _xlsx(rows):
    def prepare(sheet):
        sheet["A2"].number_format = "0000"
        sheet.print_title_rows = "1:1"

    return as_xlsx(rows, prepare)


def _strict(rows):
    renamed = {
        b"schemas.openxmlformats.org/spreadsheetml/2006/main": b"purl.oclc.org/ooxml/spreadsheetml/main",  # noqa: E501
        b"schemas.openxmlformats.org/officeDocument/2006/": b"purl.oclc.org/ooxml/officeDocument/",
    }
    with (
        zipfile.ZipFile(io.BytesIO(_xlsx(rows))) as source,
        zipfile.ZipFile(output := io.BytesIO(), "w") as copy,
    ):
        for name in source.namelist():
            content = source.read(name)
            for old, new in renamed.items():
                content = content.replace(old, new)
            copy.writestr(name, content)
    return output.getvalue()


SAVED = {
    "xls": as_xls,
    "ods": lambda rows: ods_with(ods_content(rows)),
    "strict": _strict,
    "broken styles": lambda rows: rewritten(
        _xlsx(rows), b"<fills", b'<fills><fill bad="1"/></fills><fills', "xl/styles.xml"
    ),
    "broken print titles": lambda rows: rewritten(
        _xlsx(rows), b"'Rooms'!$1:$1", b"#REF!", "xl/workbook.xml"
    ),
}


@pytest.mark.parametrize("kind", SAVED)
def test_every_kind_of_workbook_keeps_a_leading_zero(kind):
    workbook = SAVED[kind]([_HEADER, [101, *_ROWS[0][1:]]])
    assert found(read(workbook, use="bedroom")) == [("", "", "0101", by_hand())]


def test_an_escaped_line_break_is_a_space():
    [(*_, name, _)] = found(read(as_xlsx([_HEADER, ["101_x000D_\nSov", *_ROWS[0][1:]]])))
    assert name == "101 Sov"


def test_a_macintosh_csv():
    table = [_HEADER, ["Sov på øst", *_ROWS[0][1:]]]
    content = as_csv(table, ";", comma=True, encoding="mac_roman", lineterminator="\r")
    assert found(read(content, use="bedroom")) == [("", "", "Sov på øst", by_hand())]
