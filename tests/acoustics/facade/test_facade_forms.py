import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from acoustics.facade.skjema import byggforsk_tables as tables
from acoustics.facade.skjema.corrections import Situation, split
from acoustics.facade.skjema.form_additions import spectrum_attenuation
from acoustics.facade.skjema.paper_forms import indoor_level, required_insulation
from acoustics.outdoor.outdoor_levels import at_facade


def correction(table, value):
    row = table.row_for(value)
    return None if row is None else table.rows[row][2]


@pytest.mark.parametrize(
    ("table", "exact"),
    [
        (tables.TABLE_42, lambda area: 10 * math.log10(area / 10)),
        (tables.TABLE_43, lambda volume: -10 * math.log10(volume / 31)),
        (tables.TABLE_441, lambda time: 10 * math.log10(time / 0.5)),
    ],
)
def test_each_row_is_its_formula_rounded(table, exact):
    for low, high, value in table.rows:
        assert exact(math.sqrt(low * high)) == pytest.approx(value, abs=0.15)


@pytest.mark.parametrize(
    ("table", "value", "expected"),
    [
        (tables.TABLE_42, 8.85, 0),
        (tables.TABLE_42, 4.45, -3),
        (tables.TABLE_42, 35.4, 5),
        (tables.TABLE_42, 3.59, None),
        (tables.TABLE_43, 27.5, 1),
        (tables.TABLE_43, 27.6, 0),
        (tables.TABLE_43, 350.1, None),
        (tables.TABLE_441, 0.445, 0),
        (tables.TABLE_452, 27.5, -2),
        (tables.TABLE_452, 81, 5),
        (tables.TABLE_452, 81.1, 6),
        (tables.TABLE_452, 90, None),
    ],
)
def test_gaps_overlaps_and_ends(table, value, expected):
    assert correction(table, value) == expected


@pytest.mark.parametrize(
    ("share", "column", "window", "wall"),
    [
        (30, 3, -3, 3),
        (50, 3, -1, 3),
        (5, 15, -10, 15),
        (90, 10, 0, 10),
        (0, 5, 0, 0),
        (100, 5, 0, 0),
    ],
)
def test_table_462(share, column, window, wall):
    assert (split(share, column).window, split(share, column).wall) == (window, wall)


@given(
    st.floats(40, 90),
    st.floats(3.6, 112),
    st.floats(0, 1),
    st.floats(11, 350),
    st.sampled_from(tables.WALL_COLUMNS),
)
def test_the_window_from_skjema_1_gives_the_limit_in_skjema_2(level, area, share, volume, column):
    situation = Situation("rail", area, area * share, volume, 0.5, column)
    required = required_insulation(at_facade(level, True), 30, situation)
    indoors = indoor_level(at_facade(level, True), required.window, situation)
    assert indoors.indoor_level == pytest.approx(30)
    assert indoors.wall == pytest.approx(required.wall)


def test_a_half_filled_form_has_every_line_that_can_be_worked():
    form = required_insulation(at_facade(55, False), 25, Situation("road", 7.5, 1.5, None, 0.4))
    known = {step.key: step.result for step in form.steps}
    assert (known["difference"], known["area"], known["window_correction"]) == (30, -1, -5)
    assert known["volume"] is known["facade"] is known["wall"] is None


def test_all_five_columns_for_example_332():
    form = required_insulation(
        at_facade(55, False), 25, Situation("road-screened", 7.5, 1.5, 26, 0.4)
    )
    pairs = [(one.window, one.wall) for one in form.alternatives]
    assert pairs == [(27, 31), (25, 33), (24, 35), (23, 40), (23, 45)]


def test_a_flat_spectrum_is_its_own_attenuation():
    assert spectrum_attenuation([40] * 16) == pytest.approx(40, abs=0.2)
