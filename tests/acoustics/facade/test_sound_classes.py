import random
from itertools import product

import numpy as np
import pytest

from acoustics.facade.sizing.demands import Demand, linked, with_ranking
from acoustics.facade.sizing.sound_classes import Item, Range, assign

GRADES = 4


def random_building(seed, items=5, rooms=4, grades=GRADES):
    """Rooms share items at random. Each passes in a few ways."""
    dice = random.Random(seed)
    things = [Item(dice.randrange(2), dice.randint(1, 9)) for _ in range(items)]
    demands = []
    for _ in range(rooms):
        own = tuple(dice.sample(range(items), dice.randint(1, 3)))
        ways = [[dice.randrange(grades) for _ in own] for _ in range(dice.randint(1, 4))]
        demands.append(Demand(own, np.array(ways)))
    prices = [sorted(dice.randint(1, 30) for _ in range(grades)) for _ in range(2)]
    return things, demands, [Range(each, dice.randint(1, 3)) for each in prices]


def is_allowed(grades, things, demands, ranges, ranking=()):
    used = {(item.kind, grade) for item, grade in zip(things, grades, strict=True)}
    return (
        all(sum(kind == at for kind, _ in used) <= ranges[at].most for at in (0, 1))
        and all(grades[better] >= grades[worse] for better, worse in ranking)
        and all(
            any(
                all(grades[item] >= way[at] for at, item in enumerate(own)) for way in ways.tolist()
            )
            for own, ways in demands
        )
    )


def cost(grades, things, ranges):
    pairs = zip(things, grades, strict=True)
    return sum(item.weight * ranges[item.kind].prices[grade] for item, grade in pairs)


@pytest.mark.parametrize("seed", range(60))
def test_no_choice_of_classes_is_cheaper(seed):
    things, demands, ranges = random_building(seed)
    ranking = [(a, a + 1) for a in range(seed % 4) if things[a].kind == things[a + 1].kind]
    least = min(
        cost(grades, things, ranges)
        for grades in product(range(GRADES), repeat=len(things))
        if is_allowed(grades, things, demands, ranges, ranking)
    )
    found = assign(things, with_ranking(demands, ranking), ranges, seconds=10)
    assert is_allowed(found.grades, things, demands, ranges, ranking)
    assert cost(found.grades, things, ranges) == found.total == found.bound == least


def test_out_of_time_it_gives_classes_that_pass_and_a_true_bound():
    unproven = 0
    for seed in range(20):
        building = random_building(seed, items=30, rooms=20, grades=9)
        hurried, exact = assign(*building, seconds=0), assign(*building, seconds=100)
        assert is_allowed(hurried.grades, *building)
        assert hurried.bound - 1e-6 <= exact.bound == exact.total <= hurried.total
        unproven += hurried.bound < hurried.total
    assert unproven


def test_the_best_pair_is_not_the_best_single_class_and_one_more():
    # Alone, class 2 serves the corner room best. Beside 0, which the large window wants, 3 does.
    things = [Item(0, 1), Item(0, 1), Item(0, 10)]
    demands = [Demand((0, 1), np.array([[0, 3], [2, 2]])), Demand((2,), np.array([[0]]))]
    assert assign(things, demands, [Range([1, 2, 3, 4], 1)], 10).grades == [2, 2, 2]
    assert assign(things, demands, [Range([1, 2, 3, 4], 2)], 10).grades == [0, 3, 0]


def test_chains_of_links_get_one_number():
    assert linked(["ab", "cd", "e", "fg", "gd", "db"]) == dict.fromkeys("abcdfg", 0) | {"e": 1}


def test_falling_prices_are_refused():
    with pytest.raises(ValueError, match="must not fall"):
        assign([Item(0, 1)], [], [Range([2, 1], 1)], 10)
