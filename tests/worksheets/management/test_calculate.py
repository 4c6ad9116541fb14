import json
import os
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.builders import calculate
from worksheets.examples.worked import worked_examples
from worksheets.sheets.registry import calculators

RAIL = {"limit": 45, "trains": [{"count": 11, "level": 48}]}
FORM = {
    "outdoor_level": 55, "free_field": False, "indoor_limit": 25, "source": "road",
    "facade_area": 7.5, "window_area": 1.5, "volume": 26, "reverberation_time": 0.4,
}  # fmt: skip


def run(kind, stdin, data):
    done = subprocess.run(
        [sys.executable, "-m", "worksheets", "calculate", kind],
        input=stdin,
        capture_output=True,
        env={**os.environ, "LYDSKJEMA_DATA": str(data)},
    )
    assert done.stderr == b""
    return done.returncode, json.loads(done.stdout)


def test_one_object_needs_no_data_folder(tmp_path):
    code, result = run("night-events-rail", json.dumps(RAIL).encode("utf-16"), tmp_path / "data")
    assert (code, result["events"], result["notes"][0]["code"]) == (0, 11, "tunnels")
    assert result["steps"][1]["values"] == {"N": 11, "L_p,AF,max": 48, "L_lim": 45}
    assert not (tmp_path / "data").exists()


def test_an_array_keeps_going_past_a_refused_item(tmp_path):
    items = [{**RAIL, "trains": [{"count": -1, "level": 50}]}, 7, RAIL]
    code, (first, second, third) = run("night-events-rail", json.dumps(items).encode(), tmp_path)
    assert (code, first["errors"][0]["field"], third["events"]) == (2, "trains[0].count", 11)
    assert "JSON object" in second["errors"][0]["message"]


@pytest.mark.parametrize(
    ("kind", "stdin", "cause"),
    [
        ("indoor-level", b"{", "not JSON"),
        ("indoor-level", b'{"a":1,"a":2}', "twice"),
        ("x", b"{}", "no such kind"),
    ],
)
def test_unreadable_input_is_refused(kind, stdin, cause, tmp_path):
    code, result = run(kind, stdin, tmp_path)
    assert code == 2
    assert cause in result["errors"][0]["message"]


@pytest.mark.parametrize(
    ("change", "field", "cause"),
    [
        ({"volume": 420}, "volume", "Table 43 covers 11 to 350 m³, and this is 420 m³"),
        ({"window_area": 9}, "window_area", "only 7.5 m²"),
        ({"facade_area": -1}, "facade_area", "more than 0"),
        ({"free_field": None}, "free_field", "a value is needed"),
        ({"angel": 70}, "angel", "Did you mean angle?"),
        ({"angle": 90}, "angle", "below 90°"),
        ({"wall_column": 4}, "wall_column", "1, 3, 5, 10, 15"),
    ],
)
def test_a_refusal_names_its_field_and_cause(change, field, cause):
    [error] = calculate("required-insulation", **FORM | change)["errors"]
    assert error["field"] == field
    assert cause in error["message"]


ODD = st.sampled_from(
    [0, -1, 1e-9, 1e-3, 1, 100, 200, 1e6, 1e999, "", "x", None, True, [], {}, [0], [{}]]
)


CALCULATED = [example for example in worked_examples() if isinstance(example.kind, str)]


@pytest.mark.parametrize("example", CALCULATED, ids=lambda example: str(example.title))
@given(data=st.data())
def test_odd_values_give_a_result_or_a_refusal(example, data):
    calculator = calculators()[example.kind]
    changes = data.draw(
        st.dictionaries(st.sampled_from(sorted(calculator.fields)), ODD, max_size=2)
    )
    answer = json.loads(
        json.dumps(calculator.calculate({**example.inputs, **changes}), allow_nan=False)
    )
    assert answer.get("errors") or answer["steps"]
