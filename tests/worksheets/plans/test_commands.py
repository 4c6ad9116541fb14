import csv
import io
import math

import pytest
from django.core.management import call_command

from tests.support.files import ifc_models
from worksheets.management import model_input

PLACE = ("--origin", "597000,6643000,40", "--rotation", "30")
TYPES = """type;kind;Rw+Ctr
V1;window;30
V2;window;30
GF1;window;35
BD1;door;30
YV1;wall;50
"""


@pytest.fixture
def run(tmp_path, monkeypatch, house):
    monkeypatch.setattr(model_input, "read_model", lambda content: house())
    monkeypatch.chdir(tmp_path)
    (tmp_path / "house.ifc").write_bytes(ifc_models.house())
    (tmp_path / "points.csv").write_bytes(ifc_models.points_csv(column="LAeq24h"))
    (tmp_path / "types.csv").write_text(TYPES)

    def command(*arguments):
        output, said = io.StringIO(), io.StringIO()
        try:
            call_command(*arguments, stdout=output, stderr=said)
        except SystemExit as stop:
            assert stop.code == 2
        return list(csv.DictReader(io.StringIO(output.getvalue()))), said.getvalue()

    return command


def test_rooms_prints_a_row_for_each_facade_with_its_level(run):
    rows, said = run("rooms", "house.ifc", "--points", "points.csv", *PLACE)
    names = ("room", "facade", "azimuth", "facade_area", "windows", "window_area", "LAeq24h")
    assert [float(rows[1][name]) for name in names[2:]] == [150, 7.5, 1, 1.44, 68]
    assert [(row["room"], row["facade"]) for row in rows[:3]] == [
        ("105", ""),
        ("101", "SE"),
        ("101", "SW"),
    ]
    assert "Used: 4 of the file's 5 spaces" in said


def test_assess_takes_a_model_and_its_points(run):
    given = ("assess", "house.ifc", "--points", "points.csv", *PLACE)
    assert "Use --position (free-field | facade)" in run(*given)[1]
    given += ("--position", "facade", "--reverberation-time", "0,5")
    assert "Use --source" in run(*given)[1]
    assert "No point stands in front" in run(*given, "--source", "road", "--origin", "0,0,40")[1]
    rows, said = run(*given, "--source", "road", "--use", "kontor=meeting-room")
    assert [(row["room"], row["use"]) for row in rows[::3]] == [
        ("101 Sov", "bedroom"),
        ("104 Kontor", "meeting-room"),
    ]
    assert (float(rows[0]["outdoor_level"]), rows[0]["verdict"]) == (68, "incomplete")
    assert "is not used" not in said


def test_a_table_of_types_gives_a_models_windows_their_ratings(run):
    given = ("--points", "points.csv", *PLACE, "--position", "facade", "--source", "road")
    rows, said = run("assess", "types.csv", "house.ifc", *given, "--reverberation-time", "0.5")
    # The bedroom has 68 dB on 1.44 m² of window and 6.06 m² of wall, and 58 dB on 10 m² of wall.
    power = 10**6.8 * (1.44 / 10**3 + 6.06 / 10**5) + 10**5.8 * 10 / 10**5
    level = 10 * math.log10(power / (0.16 * 30 / 0.5))
    assert float(rows[0]["indoor_level"]) == pytest.approx(level, abs=0.1), said
