"""Bedrooms whose facade takes off a round number of decibels."""

from tests.support.projects.buildings import add_room, empty_project
from worksheets.models import Exposure, NoiseSource, Train, Worksheet


def quiet_bedroom(insulation=30, level=50):
    """Window and wall are alike and S = A, so the level falls by `insulation` from 2 m outside."""
    return add_room(empty_project(), "1", (level, 2, insulation, insulation, None), use="bedroom")


def by_the_railway(*trains, **facts):
    """`trains` are (passes a night, free-field maximum level)."""
    room = quiet_bedroom(**facts)
    railway, exposure = room.project.sources[0], room.facades[0].exposures[0]
    railway.kind = "rail"
    for count, level in trains:
        exposure.maxima[railway.add(Train(count=count)).pk] = level
    return room


def add_railway(room, count, level=40):
    railway = room.project.add(NoiseSource(kind="rail"))
    room.facades[0].add(Exposure(source=railway, level=level, free_field=True, is_lden=False))
    return railway, railway.add(Train(count=count))


def type_levels(room, source, levels):
    typed = {f"level-{source.pk}-{key}": level for key, level in levels.items()}
    choices = {f"from-{source.pk}": "typed", **typed}
    return room.add(Worksheet(kind="night-events", choices=choices))
