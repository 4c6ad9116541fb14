"""A model's house in a project, and finding things in it."""

from dataclasses import replace

from worksheets.exchange.ifc import suggestions
from worksheets.exchange.ifc.updating import lay_model
from worksheets.models import Exposure, NoiseSource
from worksheets.models.inheriting import inheritance


def lay(project, model, **choices):
    suggested = suggestions.suggested(project, model, None, "house.ifc")
    changes = lay_model(project, model, replace(suggested, reverberation_time=0.5, **choices))
    inheritance.resolve(project)
    return changes


def completed(project):
    """With ratings, and 59 dB from a road with too little traffic for night events."""
    for one in project.element_types:
        one.rating = {"wall": 50, "vent": 48}.get(one.kind, 35)
    traffic = {"aadt": 50, "heavy_percent": 0, "night_percent": 5, "speed": 30}
    road = project.add(NoiseSource(**traffic, evening_percent=15))
    for facade in (facade for room in project.rooms for facade in room.facades):
        facade.add(Exposure(source=road, level=59, is_lden=False, free_field=False))
    inheritance.resolve(project)
    return project


def room_of(project, number):
    return next(room for room in project.rooms if room.name.startswith(number))


def facade_of(project, number, name):
    return next(facade for facade in room_of(project, number).facades if facade.name == name)


def element(project, number, side, name):
    return next(one for one in facade_of(project, number, side).elements if one.name == name)
