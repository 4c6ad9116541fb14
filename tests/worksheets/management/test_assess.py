import csv
import io

import pytest
from django.core.management import call_command

from tests.support.spreadsheet_files import (
    NORWEGIAN_HEADER,
    NORWEGIAN_ROWS,
    as_csv,
    edited,
    expected_levels,
)


@pytest.fixture
def run(tmp_path):
    """The exit status, standard output and standard error. No database is within reach."""

    def run(table, *options):
        file = tmp_path / "rooms.csv"
        file.write_bytes(table if isinstance(table, bytes) else as_csv(table))
        out, err, status = io.StringIO(), io.StringIO(), 0
        try:
            call_command("assess", str(file), *map(str, options), stdout=out, stderr=err)
        except SystemExit as stop:
            status = stop.code
        return status, out.getvalue(), err.getvalue()

    return run


def test_the_output_is_english_whatever_the_input(run):
    status, out, err = run(as_csv([NORWEGIAN_HEADER, *NORWEGIAN_ROWS], ";", comma=True))
    assert (status, err) == (0, "")
    assert [row[:4] for row in csv.reader(io.StringIO(out))] == [
        ["room", "indoor_level", "limit", "verdict"],
        *(
            [room, f"{level:.1f}", "30", "pass" if level < 30.45 else "fail"]
            for room, level in expected_levels().items()
        ),
    ]


@pytest.mark.parametrize(
    ("table", "options"),
    [
        (edited({6: "LpA24h"}), ["--position", "free-field"]),
        (edited({6: "Frittfelt"}), ["--quantity", "lpa24h"]),
        (edited({10: "Vindu Rw"}), ["--ctr", "window=0"]),
        (edited({6: "Lden frittfelt"}), ["--evening-percent", "0", "--night-percent", "0"]),
        (edited({8: "Glassflate m2"}), ["--column", "I=window_area"]),
        (edited(cells={(0, 1): "Sove-alkove"}), ["--use", "Sove-alkove=bedroom"]),
    ],
)
def test_a_question_is_refused_with_the_option_that_settles_it(run, table, options):
    status, out, err = run(table)
    assert (status, out) == (2, "")
    assert all(flag in err for flag in options[::2])
    assert run(table, *options)[:2] == run(edited())[:2]


def test_problems_are_named_by_row_and_column(run):
    status, out, err = run(edited(cells={(4, 2): "stor"}))
    assert (status, out) == (2, "")
    assert "row 6, column C (volume (m3)): “stor” is not a number" in err


def test_an_option_that_changes_nothing_is_named(run):
    assert "--position facade is not used" in run(edited(), "--position", "facade")[2]


def test_a_name_is_never_a_formula(run):
    assert "\n'=1+1," in run(edited(cells={(0, 0): "=1+1"}))[1]


def test_the_sound_class_sets_the_limit(run):
    assert ",25," in run(edited(), "--sound-class", "B")[1]


def test_the_draft_report(run, tmp_path):
    assert run(edited(), "--report", tmp_path / "nowhere" / "out.pdf")[:2] == (2, "")
    status, out, err = run(edited()[:2], "--report", tmp_path / "out.pdf", "--scope", "summary")
    assert status == 0 and "0101" in out and "100%" in err
    assert (tmp_path / "out.pdf").read_bytes().startswith(b"%PDF")
