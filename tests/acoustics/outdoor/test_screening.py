import pytest
from hypothesis import given
from hypothesis import strategies as st

from acoustics.outdoor.screening import barrier, screening
from tests.support.builders import codes

heights = st.floats(-5, 10)


@pytest.mark.parametrize(
    ("number", "level"),
    [(-5, 0), (-0.2, 0), (-0.199, 0), (-0.1, 2.86), (0, 5), (0.1, 6.59), (1, 13.10), (10, 22.98)],
)
def test_equation_3_4(number, level):
    assert screening(number) == pytest.approx(level, abs=0.005)


@pytest.mark.parametrize(("edge", "difference"), [(3, 2), (0, 0), (-3, -2)])
def test_the_path_difference_is_negative_in_sight(edge, difference):
    # Two triangles of 3, 4 and 5 m.
    assert barrier((0, 0), (4, edge), (8, 0)).path_difference == pytest.approx(difference)


def test_the_fresnel_number_follows_the_speed_of_sound():
    result = barrier((0, 0), (4, 3), (8, 0), [100], sound_speed=400)
    assert result.fresnel_numbers == pytest.approx([1])


def test_a_grazing_edge_takes_five_decibels_off_any_spectrum():
    assert barrier((0, 1), (4, 1), (8, 1)).road_attenuation == pytest.approx(5)


@given(heights, heights, heights, st.floats(0, 5))
def test_a_higher_screen_is_never_worse_from_either_side(source, edge, receiver, extra):
    low = barrier((0, source), (5, edge), (20, receiver)).attenuation
    high = barrier((20, receiver), (5, edge + extra), (0, source)).attenuation
    assert all(0 <= one <= other + 1e-6 for one, other in zip(low, high, strict=True))


@pytest.mark.parametrize(("edge", "receiver"), [(-1, 8), (9, 8), (0, 0)])
def test_a_screen_that_is_not_in_between_is_refused(edge, receiver):
    result = barrier((0, 0), (edge, 3), (receiver, 1))
    assert [problem.field for problem in result.problems] == ["edge.distance"]
    assert result.attenuation == ()


def test_a_missing_receiver_leaves_the_first_leg():
    assert [step.result for step in barrier((0, 0), (4, 3), None).steps] == [5, None, None, None]


def test_a_deep_shadow_gets_a_note():
    assert codes(barrier((0, 0), (4, 3), (8, 0)).notes) == {"deep-shadow"}
    assert barrier((0, 0), (4, 0.1), (8, 0)).notes == ()
