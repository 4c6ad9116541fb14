import csv
import io

import openpyxl
import pytest

from tests.support.builders import bedroom
from worksheets.design.overview import RoomLine
from worksheets.exchange.spreadsheets.exports import results
from worksheets.exchange.spreadsheets.files import writing

FORMULAS = ["=1+1", "+SUM(A1)", "-2+3", "@A1", " =1", "\t=1"]


def read_back(*cells):
    data = writing.xlsx_bytes([writing.Tab("a/b", ["x"] * len(cells), [cells])])
    return openpyxl.load_workbook(io.BytesIO(data)).active[2]


@pytest.mark.parametrize("text", [*FORMULAS, "#N/A", "0101", "1.10", "<r><t>x</t></r>"])
def test_text_stays_text_in_a_workbook(text):
    [cell] = read_back(text)
    assert (cell.value, cell.data_type) == (text, "s")


def test_sheets_of_one_name_are_told_apart():
    tabs = [writing.Tab(name, ["x"], []) for name in ("a" * 40, "A" * 41, "'")]
    assert len(set(openpyxl.load_workbook(io.BytesIO(writing.xlsx_bytes(tabs))).sheetnames)) == 3


def test_numbers_are_numbers_in_a_workbook():
    assert [(one.value, one.data_type) for one in read_back(-1.5, 30)] == [(-1.5, "n"), (30, "n")]


@pytest.mark.parametrize("text", FORMULAS)
def test_text_is_never_a_formula_in_csv(text):
    assert list(csv.reader(io.StringIO(writing.csv_text(["x"], [[text]]))))[1] == [f"'{text}"]


def test_csv_for_a_norwegian_excel():
    data = writing.csv_bytes(["rom", "nivå"], [["0101", -0.5], ["-1.02", None]], nordic=True)
    assert data == "\ufeffrom;nivå\n0101;-0,5\n-1.02;\n".encode()


def test_a_result_starts_with_room_level_limit_and_verdict():
    row = results.result_row(RoomLine(bedroom(name="0101", window=30, wall=50, vents=0)))
    header, line = writing.csv_text(results.HEADER, [row]).splitlines()
    assert header.startswith("room,indoor_level,limit,verdict,")
    name, level, limit, verdict, margin, *_ = line.split(",")
    assert (name, limit, verdict) == ("0101", "25", "pass")
    assert float(level) + float(margin) == pytest.approx(25)
