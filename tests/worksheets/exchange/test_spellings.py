"""However people save the table, it gives the clean file's result."""

import codecs
import csv
import unicodedata

import pytest
from django.utils import translation

from tests.support.files.spreadsheet_files import (
    HEADER,
    NORWEGIAN_HEADER,
    NORWEGIAN_ROWS,
    ROWS,
    as_csv,
    as_xlsx,
    edited,
    expected_levels,
    levels,
    notes,
    read,
    rewritten,
)
from worksheets.exchange.spreadsheets import templates
from worksheets.exchange.spreadsheets.files import writing
from worksheets.exchange.spreadsheets.files.sheets import shown
from worksheets.exchange.spreadsheets.room_list.headers import guess
from worksheets.models.building.rooms import ROOM_USES
from worksheets.models.building.uses import use_of
from worksheets.presentation.wording import option

CLEAN = [HEADER, *ROWS]
NORWEGIAN = [NORWEGIAN_HEADER, *NORWEGIAN_ROWS]
LINES = as_csv(CLEAN).decode().splitlines()
UNITS = ["", "", "m³", "s", "", "", "dB", "m²", "m²", "dB", "dB", "stk", "dB"]
BARE = [name.split(" (")[0] for name in HEADER]
GROUPS = [
    "Rom",
    "",
    "",
    "",
    "Fasade",
    "",
    "Frittfelt",
    "Fasade",
    "Vindu",
    "Vegg",
    "Vindu",
    "Ventil",
    "",
]
UNDER_GROUPS = ["Nr", "Bruk", "Volum", "T", "Navn", "Kilde", "LpA24h", "Areal", "Areal"]
UNDER_GROUPS += ["Rw+Ctr", "Rw+Ctr", "Antall", "Dn,e,w+Ctr"]
CONTINUED = {(row, column): None for row in (2, 3) for column in range(4)}


def _numbered(sheet):
    sheet["A2"], sheet["A2"].number_format = 101, "0000"
    for row in (3, 4, 5):
        sheet.cell(row, 1, 1.1).number_format = "0.00"


def _merged(sheet):
    for column in "ABCD":
        sheet.merge_cells(f"{column}3:{column}5")
    sheet.merge_cells("E4:E5")


def _with_formula():
    workbook = as_xlsx(edited(cells={(0, 2): "=11*2.5", (2, 12): '=""'}))
    workbook = rewritten(workbook, b"<f>11*2.5</f><v></v>", b"<f>11*2.5</f><v>27.5</v>")
    return rewritten(workbook, b'<c r="M4">', b'<c r="M4" t="str">')


SPELLINGS = {
    "clean": lambda: as_csv(CLEAN),
    "norwegian": lambda: as_csv(NORWEGIAN, ";", comma=True),
    "windows-1252": lambda: as_csv(NORWEGIAN, ";", comma=True, encoding="cp1252"),
    "byte-order mark": lambda: as_csv(NORWEGIAN, encoding="utf-8-sig"),
    "utf-16 with tabs": lambda: as_csv(NORWEGIAN, "\t", comma=True, encoding="utf-16"),
    "utf-16 with no mark": lambda: as_csv(CLEAN, encoding="utf-16-le"),
    "utf-16 big-endian": lambda: codecs.BOM_UTF16_BE + as_csv(CLEAN, encoding="utf-16-be"),
    "decomposed accents": lambda: unicodedata.normalize("NFD", as_csv(NORWEGIAN).decode()).encode(),
    "declared separator": lambda: b"sep=;\r\n" + as_csv(CLEAN, ";"),
    "quoted decimal commas": lambda: as_csv(CLEAN, comma=True),
    "all quoted": lambda: as_csv(CLEAN, quoting=csv.QUOTE_ALL),
    "old mac line ends": lambda: as_csv(CLEAN, lineterminator="\r"),
    "unquoted header with commas": lambda: as_csv(CLEAN).replace(b'"', b""),
    "spaces": lambda: as_csv(CLEAN, ";").replace(b";", b" ; "),
    "upper case": lambda: as_csv([[name.upper() for name in NORWEGIAN_HEADER], *NORWEGIAN_ROWS]),
    "snake case": lambda: as_csv([[name.lower().replace(" ", "_") for name in HEADER], *ROWS]),
    "reversed columns": lambda: as_csv([row[::-1] for row in CLEAN]),
    "rows out of order": lambda: as_csv([HEADER, *ROWS[1::2], *ROWS[::2]]),
    "title": lambda: as_csv([["Støy, fasader, rom"], ["Dato:", "1.2.2026"], [], *NORWEGIAN], ";"),
    "title just above": lambda: as_csv([["Rooms"], *CLEAN]),
    "blank rows and columns": lambda: as_csv(
        [line for row in CLEAN for line in (["", *row[:3], "", *row[3:], ""], [], [""] * 9)]
    ),
    "trailing notes": lambda: as_csv([*CLEAN, [], ["Note: levels, 2040"], ["Sum", "", 222.8]]),
    "section headings": lambda: as_csv([HEADER, ["1. etasje"], *ROWS[:4], HEADER, ROWS[4]]),
    "row of units": lambda: as_csv([BARE, UNITS, *ROWS]),
    "row of dashes": lambda: as_csv([HEADER, ["", *"-" * 12], *ROWS]),
    "row of groups": lambda: as_csv([GROUPS, UNDER_GROUPS, *ROWS]),
    "units in cells": lambda: as_csv(edited(cells={(0, 2): "27,5 m³", (0, 6): "63.2 dB(A)"})),
    "three decimals": lambda: as_csv(edited(cells={(0, 2): "27.500", (0, 6): "63.200"})),
    "dashes for none": lambda: as_csv(edited(cells={(4, 11): "-", (4, 12): "–"})),
    "words for none": lambda: as_csv(
        edited(cells={(0, 11): "1 stk.", (4, 11): "ingen", (4, 12): "n/a"})
    ),
    "uses in other words": lambda: as_csv(
        edited(cells={(0, 1): "Sov 2", **{(row, 1): "Stue m/kjøkken" for row in (1, 2, 3)}})
    ),
    "columns known by their values": lambda: as_csv(edited({1: "Rom", 4: "Mot", 5: "Trafikk"})),
    "each line in one cell": lambda: as_csv([[line] for line in LINES], ";"),
    "each line in one cell of a workbook": lambda: as_xlsx([[line] for line in LINES]),
    "numbers as text in a workbook": lambda: as_xlsx(
        csv.reader(as_csv(NORWEGIAN, comma=True).decode().splitlines())
    ),
    "line breaks in the header": lambda: as_csv([[n.replace(" ", "\n") for n in HEADER], *ROWS]),
    "corner room left blank": lambda: as_csv(edited(cells=CONTINUED)),
    "guarded room number": lambda: as_csv(edited(cells={(0, 0): '="0101"'})),
    "comment column": lambda: as_csv(edited(extra={"Kommentar": ["a; b\nc", "", 5, "", ""]})),
    "workbook": lambda: as_xlsx(CLEAN),
    "several sheets": lambda: as_xlsx(NORWEGIAN, Forside=[["Prosjekt", "Eksempel"]], Tom=[]),
    "room numbers as numbers": lambda: as_xlsx(CLEAN, _numbered),
    "merged cells": lambda: as_xlsx(CLEAN, _merged),
    "formulas with saved values": _with_formula,
    "huge declared size": lambda: rewritten(as_xlsx(CLEAN), b"A1:M6", b"A1:XFD1048576"),
    "too small declared size": lambda: rewritten(as_xlsx(CLEAN), b"A1:M6", b"A1:B2"),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_a_spelling_gives_the_clean_result(spelling):
    plan = read(SPELLINGS[spelling]())
    assert levels(plan) == pytest.approx(expected_levels(), abs=0.001)
    uses = {room.name: room.use for room in plan.subjects}
    assert uses == {"0101": "bedroom", "1.10": "living-room", "Blå 3": "bedroom"}


def test_an_unread_column_that_may_tell_rooms_apart_is_named():
    said = notes(read(edited(extra={"Oppgang": "AABBB"})))
    assert "Rows 3, 4, 5 are read as one room, though they differ in column N (Oppgang)" in said


@pytest.mark.parametrize("language", ["en", "nb"])
def test_a_use_is_read_as_the_pages_name_it(language):
    with translation.override(language):
        assert [use_of(option(label)) for label in ROOM_USES.values()] == list(ROOM_USES)


def test_what_is_not_read_is_named():
    table = [*edited(extra={"Takhøyde": [2.4] * 5}), ["Sum", "", 222.8]]
    said = notes(read(as_xlsx(table, Forside=[["Prosjekt"]])))
    assert "N (Takhøyde)" in said and "7 (Sum)" in said and "not Forside" in said


@pytest.mark.parametrize(
    ("key", "headers"),
    {
        "room": "Romnr.|Rom nr|Room no.|ROOM_ID|Romnummer",
        "use": "Romtype|Bruk|Bruksområde|Room use|Funksjon",
        "volume": "Romvolum|Netto volum|V (m3)|volume_m3|Volum, m³",
        "reverberation_time": "T (s)|RT60|Etterklang|reverberation_time_s",
        "facade": "Fasade|Façade|Himmelretning",
        "source": "Støykilde|Noise source|Kildetype",
        "level": "Lden|L_den frittfelt|L2m|Utendørs lydnivå|Fasadenivå|LAeq,24h 2040|frittfelt",
        "road_level": "Lden veg|Road LpA24h|Veitrafikkstøy (dB)",
        "facade_area": "Fasade (m²)|Fasadeareal inkl. vindu|Areal fasade|S_fasade",
        "window_area": "Vindu m2|Vinduareal|windowArea",
        "window_rating": "Vindu Rw|Rw+Ctr vindu|window R_w + C_tr (dB)|Vindu DA|vindu RwCtr",
        "window_rating_c": "Vindu Rw+C",
        "window_ctr": "Vindu Ctr",
        "wall_rating": "Yttervegg Rw+Ctr [dB]|External wall Rw+Ctr",
        "vents": "Ventiler|Ant. ventiler|No. of vents|Vent count|Ventiler (stk)|Veggventiler",
        "vent_rating": "Dn,e,w+Ctr|ventiler Dnew + Ctr|Ventil (dB)|Dn,e,w+Ctr pr. ventil",
        "heavy_maximum": "L5AF tunge|Heavy vehicles LAFmax",
        "aadt": "ÅDT|AADT",
        "night_percent": "Nattandel (%)|Night %|Andel natt",
        "heavy_percent": "Tungtrafikkandel|Andel tunge %",
        "": "Lkveld|Innendørs lydnivå|Merknad vindu|Kote",
    }.items(),
)
def test_headers(key, headers):
    assert {header: guess(header, True)[:2] for header in headers.split("|")} == dict.fromkeys(
        headers.split("|"), (key, True)
    )


@pytest.mark.parametrize(
    "header",
    [
        "Rw+Ctr",
        "Volume (ft3)",
        "Window area (cm2)",
        "Vindusbrystning",
        "L5AF",
        "Margin",
        "Areal",
        "Glassareal",
        "Areal glass",
        "Netto fasadeareal",
        "Ventiler samlet Dn,e,w+Ctr",
        "Krav (dB)",
        "Lydklasse",
    ],
)
def test_a_header_that_could_matter_is_asked_about(header):
    assert not guess(header, True).sure


@pytest.mark.parametrize(
    ("number", "pattern", "text"),
    [
        (101, "General", "101"),
        (101, "0000", "0101"),
        (12101, "0000", "12101"),
        (1.1, "0.00", "1.10"),
        (1.1, "00.0#", "01.1"),
        (1.25, "0.0", "1.25"),
        (101, '"H"0000', "H0101"),
        (101, r"0\-00", "1-01"),
        (-1, "00", "-1"),
    ],
)
def test_a_number_reads_as_excel_shows_it(number, pattern, text):
    assert shown(number, pattern) == text


@pytest.mark.parametrize("language", ["en", "nb"])
def test_the_template_reads_with_no_question(language):
    with translation.override(language):
        tab = templates.rooms_template()
        files = writing.xlsx_bytes([tab]), writing.csv_bytes(tab.header, tab.rows, language == "nb")
    for plan in map(read, files):
        assert levels(plan) == pytest.approx(expected_levels(row[2:] for row in tab.rows))
        assert plan.findings.notes == []
