"""`lydskjema schedule`. `typed_flats` needs openings of 39.8, 35.7 and 31.6 dB."""

import csv
import io

import pytest
from django.core.management import CommandError, call_command

from tests.support.projects.orders import typed_flats
from worksheets.services.files import project_files

COLUMNS = "building,floor,dwelling,room,facade,kind,type,count,area,rating"


@pytest.fixture
def schedule(tmp_path):
    def run(*options, levels=(70, 66, 62), keep=None):
        file, out, err = tmp_path / "project.json", io.StringIO(), io.StringIO()
        file.write_bytes(project_files.write_project(typed_flats(levels)))
        if keep is not None:
            (tmp_path / "earlier.csv").write_bytes(keep)
            options += ("--keep", tmp_path / "earlier.csv")
        try:
            call_command("schedule", file, *options, stdout=out, stderr=err)
        except (SystemExit, CommandError) as refusal:
            code = refusal.code if isinstance(refusal, SystemExit) else refusal.returncode
            return code, out.getvalue(), err.getvalue() + str(refusal)
        return 0, out.getvalue(), err.getvalue()

    return run


def ratings(text, name="V1"):
    return [row["rating"] for row in csv.DictReader(io.StringIO(text)) if row["type"] == name]


def test_it_prints_a_row_for_each_type_in_each_facade(schedule):
    code, out, _ = schedule("--window-classes", "2")
    assert code == 0
    assert out.splitlines()[:4] == [
        COLUMNS,
        ",1,H0101,Living,South,window,V1,2,3,40",
        ",1,H0101,Living,South,door,BD1,1,2,40",
        ",1,H0101,Living,South,wall,YV1,1,5,52",
    ]
    assert len(set(ratings(out))) == 2


def test_a_safety_margin_raises_the_classes(schedule):
    assert ratings(schedule()[1]) == ["40", "36", "32"]
    assert ratings(schedule("--safety-margin", "1")[1]) == ["41", "37", "33"]


def as_nordic_excel(text):
    return text.replace(",", ";").replace("\n", "\r\n").encode("cp1252")


@pytest.mark.parametrize("saved", [str.encode, as_nordic_excel, lambda text: text.encode("utf-16")])
def test_keeping_changes_only_the_room_that_fails(schedule, saved):
    _, out, err = schedule(levels=(60, 66, 66), keep=saved(schedule()[1]))
    assert ratings(out) == ratings(out, "BD1") == ["40", "36", "36"]
    assert [("H0301" in line, line[-7:]) for line in err.splitlines()] == [(True, "32 → 36")] * 2


def test_a_room_that_nothing_saves_is_named_in_the_order_itself(schedule):
    _, out, _ = schedule(levels=(85, 66))
    assert ratings(out) == ["", "36"]
    assert out.splitlines()[-1].startswith(",1,H0101,Living,,remark,Left out: no window")


@pytest.mark.parametrize(
    ("options", "keep", "cause"),
    [
        (("--window-classes", "0"), None, "--window-classes"),
        (("--vent-classes", "many"), None, "--vent-classes"),
        ((), b"room,level\nA,60\n", "lacks these columns"),
        ((), f"{COLUMNS}\n,9,H0901,Attic,West,window,V9,1,1,33\n".encode(), "None of its rows"),
        ((), f"{COLUMNS}\n,1,H0101,Living,South,window,V1,2,3,high\n".encode(), "Row 2"),
    ],
)
def test_a_refusal_names_its_cause_and_prints_no_order(schedule, options, keep, cause):
    code, out, err = schedule(*options, keep=keep)
    assert (code, out) == (2, "") and cause in err
