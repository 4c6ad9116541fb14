from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from acoustics.facade.sizing.sound_classes import Demand, assign, cost_of, least_ways

CLASSES = 5
positions = st.lists(st.tuples(st.integers(1, 9), st.integers(1, 12)), min_size=1, max_size=3)
buildings = st.lists(positions, min_size=1, max_size=4).filter(lambda b: sum(map(len, b)) <= 5)
steps = st.lists(st.integers(0, 9), min_size=CLASSES, max_size=CLASSES)


def passes(room, way):
    """Each position lets in its load, halved for each class; the room can take 2.5."""
    return sum(load / 2**one for (_, load), one in zip(room, way, strict=True)) <= 2.5


def demand_of(room):
    ways = least_ways(lambda way: passes(room, way), len(room), CLASSES)
    return Demand(tuple(area for area, _ in room), ways)


@given(positions)
def test_the_least_ways_are_the_passing_ones_with_none_below(room):
    passing = [way for way in product(range(CLASSES), repeat=len(room)) if passes(room, way)]
    least = [
        way
        for way in passing
        if not any(other != way and all(map(int.__le__, other, way)) for other in passing)
    ]
    assert sorted(demand_of(room).ways) == least


@given(buildings, steps, st.integers(1, 4))
def test_no_assignment_of_classes_is_cheaper(building, rises, most):
    prices = [1 + sum(rises[: at + 1]) for at in range(CLASSES)]
    demands = list(map(demand_of, building))
    choices = [
        [way for way in product(range(CLASSES), repeat=len(room)) if passes(room, way)]
        for room in building
    ]

    def total(ways):
        return sum(cost_of(one, prices, way) for one, way in zip(demands, ways, strict=True))

    allowed = [ways for ways in product(*choices) if len(set(sum(ways, ()))) <= most]
    found = tuple(assign(demands, prices, most))
    assert found in allowed
    assert total(found) == min(map(total, allowed))


def test_the_best_pair_is_not_the_best_single_class_and_one_more():
    # Alone, class 2 serves the corner room best. Beside 0, which the large window wants, 3 does.
    corner, large = Demand((1, 1), ((0, 3), (2, 2))), Demand((10,), ((0,),))
    assert assign([corner, large], [1, 2, 3, 4], 1) == [(2, 2), (2,)]
    assert assign([corner, large], [1, 2, 3, 4], 2) == [(0, 3), (0,)]


def test_a_room_that_nothing_saves_has_no_way():
    assert least_ways(lambda way: False, 2, CLASSES) == ()


def test_falling_prices_are_refused():
    with pytest.raises(ValueError, match="must not fall"):
        assign([Demand((1,), ((0,),))], [2, 1], 1)
