"""Rooms made from a seed, with spectra and single numbers, roads and trains."""

import random

from acoustics.core.bands import OCTAVES, THIRDS
from acoustics.outdoor.source_spectra import SPECTRA
from worksheets.models import (
    Exposure,
    Facade,
    FacadeElement,
    LibraryItem,
    NoiseSource,
    Project,
    Room,
    Train,
    Worksheet,
)

TYPICAL = {"window": 34, "wall": 48, "vent": 44}


def spectrum(dice, kind):
    bands, middle = dice.choice([THIRDS, OCTAVES]), TYPICAL[kind] + dice.uniform(-4, 8)
    rising = (middle - 10 + 20 * place / len(bands) for place in range(len(bands)))
    return {"bands": list(bands), "values": [round(one + dice.gauss(0, 2), 1) for one in rising]}


def _insulation(dice, kind):
    if dice.random() < 0.5:
        return {"basis": "spectrum", "spectrum": spectrum(dice, kind)}
    rating = TYPICAL[kind] + dice.randint(-6, 6)
    return {"basis": "ctr", "rating": rating, "rating_c": dice.choice([None, rating + 3])}


def random_room(seed):
    dice = random.Random(seed)
    project = Project(compare_decimal=dice.random() < 0.3)
    road = project.add(NoiseSource(aadt=8000, heavy_percent=6, night_percent=10, speed=60))
    railway = project.add(NoiseSource(kind="rail"))
    trains = [railway.add(Train(count=count)).pk for count in (2.5, 4, 7)]
    for source in project.sources:
        source.spectrum = dice.choice(list(SPECTRA))
    room = project.add(Room(volume=dice.uniform(20, 80), reverberation_time=dice.uniform(0.3, 1)))
    if dice.random() < 0.3:
        room.reverberation_from, room.octave_times = "octaves", [0.9, 0.7, 0.6, 0.5, 0.5, 0.4]
    room.add(Worksheet(kind="facade", choices={"safety_margin": dice.choice([0, 0, 2.5])}))
    at_night = dice.random() < 0.7
    for _ in range(dice.randint(1, 2)):
        facade = room.add(Facade(area=dice.uniform(7, 14), shape_correction=dice.choice([0, 2])))
        for source in dice.sample(project.sources, dice.randint(1, 2)):
            level, keys = dice.uniform(48, 62), ("light", "heavy") if source is road else trains
            maxima = {key: round(level + dice.uniform(10, 22)) for key in keys if at_night}
            facts = {"free_field": dice.random() < 0.5, "angle": dice.choice([None, None, 70])}
            facade.add(Exposure(source=source, level=level, is_lden=False, maxima=maxima, **facts))
        for kind, area in (("window", dice.uniform(1, 4)), ("wall", None), ("vent", None)):
            count = dice.randint(1, 2)
            facade.add(FacadeElement(kind=kind, area=area, count=count, **_insulation(dice, kind)))
    return room


def elements_of(room):
    return [element for facade in room.facades for element in facade.elements]


def stock(room, seed, priced=True, **counts):
    """Give the room's team so many constructions of each kind."""
    dice = random.Random(seed)
    for kind, count in counts.items():
        for number in range(count):
            values = {"kind": kind, "price": dice.randint(5, 60) * 100 if priced else None}
            if number % 3:
                values["spectrum"] = spectrum(dice, kind)
            else:
                values |= {"rw": TYPICAL[kind] + dice.randint(-2, 10), "c": -1, "ctr": -4}
            item = LibraryItem(kind="construction", name=f"{kind} {number}", values=values)
            room.project.library[item.pk] = item
