import csv
import io
from pathlib import Path

import pytest
from django.core.management import call_command

from tests.support.files.spreadsheet_files import (
    NORWEGIAN_HEADER,
    NORWEGIAN_ROWS,
    as_csv,
    edited,
    expected_levels,
)
from tests.support.projects.buildings import add_room, empty_project
from worksheets.services.files.project_files import write_project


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
    assert status == 0
    assert "lacks maximum levels" in err and all(
        line.startswith("note: room") for line in err.splitlines()
    )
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
    answered, clean = (
        list(csv.reader(io.StringIO(one[1]))) for one in (run(table, *options), run(edited()))
    )
    assert len(clean) > 1 and [row[:15] for row in answered] == [row[:15] for row in clean]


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


def first_row(out):
    return next(csv.DictReader(io.StringIO(out)))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_project_file_keeps_its_own_class_and_margin_unless_told(run, encoding):
    project = empty_project()
    project.sound_class, project.safety_margin = "B", 1
    add_room(project, "101", (57, 2, 30, 30, None))  # 57 + 3 − 30 dB
    content = write_project(project).decode().encode(encoding)
    row = first_row(run(content)[1])
    assert (row["indoor_level"], row["limit"], row["room_verdict"]) == ("31", "25", "fail")
    row = first_row(run(content, "--safety-margin", "0,2", "--sound-class", "C")[1])
    assert (row["indoor_level"], row["room_verdict"], row["headroom"]) == ("30.2", "pass", "0.2")


def test_the_first_releases_report_is_judged_by_todays_method(run):
    report = Path(__file__).parents[2] / "releases/0.1.0/report.pdf"
    row = first_row(run(report.read_bytes())[1])
    assert (row["room"], row["indoor_level"], row["room_verdict"]) == ("101", "26.2", "fail")


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        (b'{"format": "other"}', [], "not a Lydskjema project"),
        (b"%PDF-1.7 and no more", [], "damaged"),
        (as_csv(edited()), ["--safety-margin=-1"], "--safety-margin: -1 is too low"),
    ],
)
def test_a_refusal_names_its_cause(run, content, options, cause):
    status, out, err = run(content, *options)
    assert (status, out) == (2, "") and cause in err
