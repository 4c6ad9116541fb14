"""A room's absorption as JSON, for the calculators of room acoustics."""

from dataclasses import dataclass
from typing import Any

from acoustics.catalogue.absorbers import MATERIALS, OBJECTS, OCTAVES
from acoustics.core.steps import Problem
from acoustics.core.text import Text
from acoustics.rooms import reverberation
from acoustics.rooms.reverberation import Absorbing, ByOctave, Reverberation
from worksheets.fields import Choice, Field, Many, Number, Record
from worksheets.fields import quantities as q
from worksheets.fields.records import InvalidParts
from worksheets.fields.series import OneOrSeries, Series
from worksheets.library.materials import ALPHAS, AREAS
from worksheets.models import Room, Surface


@dataclass(frozen=True)
class Octaves(OneOrSeries):
    """Six values by octave, one for all six, or the id of one of `shipped`."""

    shipped: Any = None

    def parse(self, raw: Any) -> ByOctave:
        if isinstance(raw, str) and self.shipped and raw.strip()[0].isalpha():
            key = Choice("", dict.fromkeys(self.shipped, "")).parse(raw)
            return self.shipped[key].values
        given = super().parse(raw)
        if isinstance(given, list):
            return [value or 0.0 for value in given]
        return [given] * len(OCTAVES)


def material(label: Text) -> Octaves:
    return Octaves(label, ALPHAS, MATERIALS)


_SURFACE = {"name": q.NAME, "area": Surface.facts["area"], "material": material(Text("Material"))}
_OBJECT = {
    "name": q.NAME,
    "count": Surface.facts["count"],
    "absorption": Octaves(Text("Absorption"), AREAS, OBJECTS),
}
SABINE_FIELDS: dict[str, Field] = {
    "volume": q.VOLUME,
    "surfaces": Many(Surface.noun, Record(Surface.noun, _SURFACE)),
    "objects": Many(Text("Object"), Record(Text("Object"), _OBJECT), fewest=0, required=False),
    "humidity": Room.facts["humidity"],
}
_TIMES = Series("", item=Number("", unit="s", positive=True, maximum=30), bands=OCTAVES)
ROOM_FIELDS: dict[str, Field] = {
    **SABINE_FIELDS,
    "surfaces": SABINE_FIELDS["surfaces"].but(required=False),
    "reverberation_time": Octaves(q.REVERBERATION_TIME.label, _TIMES, required=False),
}


def refusal(field: str, message: Text) -> InvalidParts:
    return InvalidParts([Problem(field, message)])


def sabine(given: dict[str, Any]) -> Reverberation:
    surfaces = [Absorbing(one["name"], one["area"], one["material"]) for one in given["surfaces"]]
    objects = [
        Absorbing(one["name"], one["count"], one["absorption"], is_object=True)
        for one in given["objects"] or ()
    ]
    return reverberation.sabine(given["volume"], [*surfaces, *objects], given["humidity"])


def room_of(given: dict[str, Any]) -> Reverberation:
    """From `ROOM_FIELDS`: the surfaces, or the times. Raises `Invalid`."""
    times = given["reverberation_time"]
    built_up = any(given[name] for name in ("surfaces", "objects", "humidity"))
    if (times and built_up) or not (times or given["surfaces"]):
        message = Text("Give either the reverberation time, or the room's surfaces and contents.")
        raise refusal("reverberation_time", message)
    room = reverberation.from_times(given["volume"], times) if times else sabine(given)
    if room.problems:
        raise InvalidParts(list(room.problems))
    return room
