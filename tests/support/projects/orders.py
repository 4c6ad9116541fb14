"""Small buildings with a schedule, and their indoor level worked by hand."""

import math

from tests.support.projects.buildings import add_room, empty_project
from worksheets.design import schedule
from worksheets.models import Facade, Room
from worksheets.models.inheriting import assembly, inheritance
from worksheets.models.schedules import Offer, Schedule


def passes(facades, windows, vents):
    """For `add_room`'s facades, with A = 10 m²: the sum must show as 30.4 dB or less."""
    through = 0
    for (level, area, _, wall, _), window, vent in zip(facades, windows, vents, strict=True):
        leaks = (
            area / 10 ** (window / 10) + (10 - area) / 10 ** (wall / 10) + 10 / 10 ** (vent / 10)
        )
        through += 10 ** ((level + 3) / 10) * leaks / 10
    return 10 * math.log10(through) < 30.45


def proposal_for(rooms, offers=(), **settings):
    project = empty_project()
    for number, facades in enumerate(rooms):
        add_room(project, str(number), *facades)
    ranges = {"weakest_window": 30, "best_window": 36, "weakest_vent": 38, "best_vent": 44}
    stored = project.add(Schedule(**ranges | settings))
    for kind, rating, price in offers:
        stored.add(Offer(kind=kind, rating=rating, price=price))
    return schedule.propose(stored)


def apply(proposal, over_products=False):
    for element, values in proposal.edits(over_products):
        for name, value in values.items():
            setattr(element, name, value)
    inheritance.resolve(proposal.settings.project)


def ratings_in(room, kind):
    return [one.rating for facade in room.facades for one in facade.elements if one.kind == kind]


def typed_flats(levels=(70, 66, 62)):
    """A flat for each level, whose living room has two V1, a BD1 and a wall to the south.

    With A = 10 m², 5 m² of openings and 5 m² of wall, the openings need 39.8 dB at 70 dB outside,
    35.7 at 66 and 31.6 at 62.
    """
    project = empty_project()
    road = project.sources[0]
    road.is_lden, road.free_field = False, True
    types = [
        (assembly.add_type(project, "V1", "window", width=1.2, height=1.25, rating=30), 2),
        (assembly.add_type(project, "BD1", "door", width=1, height=2, rating=28), 1),
        (assembly.add_type(project, "YV1", "wall", rating=52), 1),
    ]
    for floor, level in enumerate(levels, 1):
        facts = {"use": "living-room", "volume": 31.25, "reverberation_time": 0.5}
        room = project.add(Room(name="Living", floor=str(floor), dwelling=f"H0{floor}01", **facts))
        facade = room.add(Facade(name="South", area=10))
        for element_type, count in types:
            assembly.add_element(facade, element_type, count)
        assembly.set_level(assembly.storey_named(project, "", str(floor)), "South", road, level)
    inheritance.resolve(project)
    return project
