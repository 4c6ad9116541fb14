"""Projects made from a seed, whose rooms pass, fail, lack inputs and raise doubts."""

import random

from tests.support.projects.buildings import add_room, add_weak_partition, empty_project
from tests.support.projects.nights import type_levels
from worksheets.models import Exposure, NoiseSource, SizeAllowance, Train


def random_project(seed, rooms=8, spoilt=True):
    dice, project = random.Random(seed), empty_project()
    project.safety_margin, project.window_allowance = dice.choice([0, 1.5]), dice.choice([0, 2])
    project.compare_decimal = dice.random() < 0.3
    project.add(SizeAllowance(over_area=3, allowance=1))
    railway = project.add(NoiseSource(kind="rail"))
    trains = [railway.add(Train(count=count)).pk for count in (4, 7.5)]
    for number in range(rooms):
        facades = [
            (
                dice.uniform(48, 64),
                dice.uniform(1, 4),
                dice.randint(28, 40),
                52,
                dice.choice([None, 44]),
            )
            for _ in range(dice.randint(1, 2))
        ]
        room = add_room(
            project, f"R{number}x", *facades, use=dice.choice(["bedroom", "living-room"])
        )
        for facade in room.facades:
            facade.add(
                Exposure(source=railway, level=dice.uniform(45, 58), free_field=True, is_lden=False)
            )
            for exposure, keys in zip(facade.exposures, (("light", "heavy"), trains), strict=True):
                exposure.maxima = {key: exposure.level + dice.uniform(8, 18) for key in keys}
            facade.exposures[0].screened = dice.random() < 0.3
            facade.elements[1].basis = dice.choice(["ctr", "da"])
        if dice.random() < 0.4:
            type_levels(room, railway, {key: dice.uniform(40, 48) for key in trains})
        if spoilt:
            _SPOILS[number % len(_SPOILS)](room)
    return project


_SPOILS = (
    lambda room: None,
    add_weak_partition,
    lambda room: room.facades[0].exposures.pop(),
    lambda room: setattr(room, "volume", None),
    lambda room: setattr(room, "use", "kitchen"),
    lambda room: setattr(room.facades[0], "shape_correction", 10),
    lambda room: room.facades.clear(),
    lambda room: None,
)
