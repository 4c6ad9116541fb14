"""Made-up buildings in memory, in which no two rooms are alike."""

import random

from worksheets.models import Exposure, Facade, FacadeElement, NoiseSource, Project, Room, Worksheet
from worksheets.sheets.insulation.parts.pairs import ELSEWHERE

SIDES = ("north", "east", "south", "west")


def add_room(project, name, *facades, volume=31.25, **facts):
    """Each facade is (free-field level, window area, window, wall, vent or None), on 10 m²."""
    facts = {"reverberation_time": 0.5, "use": "living-room", **facts}
    room = project.add(Room(name=name, volume=volume, **facts))
    for side, (level, area, window, wall, vent) in zip(SIDES, facades, strict=False):
        facade = room.add(Facade(name=side, area=10))
        facade.add(Exposure(source=project.sources[0], level=level, free_field=True, is_lden=False))
        facade.add(FacadeElement(kind="window", area=area, rating=window))
        facade.add(FacadeElement(kind="wall", rating=wall))
        if vent is not None:
            facade.add(FacadeElement(kind="vent", rating=vent))
    return room


def add_weak_partition(room):
    """The lightest wall type, against a neighbour."""
    choices = {"other": ELSEWHERE, "other_use": "living-room", "area": 9, "construction": "A"}
    room.dwelling = "A"
    room.add(Worksheet(kind="partition", choices=choices))


def empty_project(language="en"):
    project = Project(name="Example block", number="1234", language=language, is_example=True)
    project.add(NoiseSource(aadt=5000, heavy_percent=8, night_percent=10, speed=50))
    return project


def block(rooms, seed=1, maxima=False, language="en"):
    """Thirty rooms a storey and ten storeys a building; three in ten rooms are on a corner."""
    dice, project = random.Random(seed), empty_project(language)
    for index in range(rooms):
        house, storey, number = index // 300, index // 30 % 10 + 1, index % 30
        sides = [number * 4 // 30]
        if number % 10 in (2, 5, 7):
            sides.append((sides[0] + 1) % 4)
        facades = [
            (
                round(67 - 4 * side - 0.5 * storey + dice.uniform(-2, 2), 1),
                round(dice.uniform(1.2, 4), 1),
                dice.choice((27, 30, 33, 36, 39)),
                dice.choice((44, 48, 52)),
                dice.choice((None, 38, 42, 46)),
            )
            for side in sides
        ]
        room = add_room(
            project,
            f"{'ABCDEFGHIJ'[house % 10] if rooms > 300 else ''}{storey:02}{number + 1:02}",
            *facades,
            volume=round(dice.uniform(22, 60), 1),
            use=dice.choice(("bedroom", "living-room")),
            floor=str(storey),
            building=f"Building {house + 1}" if rooms > 300 else "",
        )
        for facade, side in zip(room.facades, sides, strict=True):
            facade.name, exposure = SIDES[side], facade.exposures[0]
            if maxima and room.use == "bedroom":
                exposure.maxima = {"light": exposure.level + 9, "heavy": exposure.level + 15}
    return project
