"""Rooms in memory, which need no database."""

from worksheets.models import Exposure, Facade, FacadeElement, NoiseSource, Project, Room
from worksheets.models.worksheets import worksheet_of
from worksheets.sheets.registry import calculators, sheets

PASSWORD = "a long test passphrase"


def bedroom(window=25, wall=33, vent=35, vents=1, level=55, basis="da", **facts):
    """Example 332 of Byggforsk A 523.411, with elements that just meet the form."""
    project = Project(name="Test project", language="en")
    road = project.add(NoiseSource(aadt=5000, heavy_percent=2, night_percent=15, speed=60))
    facts = {"name": "101", "volume": 26, "reverberation_time": 0.4, "limit": 25, **facts}
    room = project.add(Room(**facts))
    facade = room.add(Facade(name="North", area=7.5))
    facade.add(Exposure(source=road, level=level, free_field=False, is_lden=False, screened=True))
    facade.add(FacadeElement(kind="window", area=1.5, basis=basis, rating=window))
    facade.add(FacadeElement(kind="wall", basis=basis, rating=wall))
    facade.add(FacadeElement(kind="vent", count=vents, basis=basis, rating=vent))
    return room


def evaluate(room, kind):
    return sheets()[kind].evaluate(worksheet_of(room, kind))


def calculate(kind, **inputs):
    return calculators()[kind].calculate(inputs)


def codes(notes):
    return {note.code for note in notes}
