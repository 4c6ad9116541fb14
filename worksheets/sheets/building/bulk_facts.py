"""The facts that can be set in many rooms at once."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from acoustics.core.decibels import denoise
from acoustics.core.text import Text
from worksheets.design import required
from worksheets.fields import Field, Invalid, Number
from worksheets.models import Exposure, Facade, FacadeElement, Part, Room

Edits = Iterator[tuple[Part, Mapping[str, Any]]]


@dataclass(frozen=True)
class BulkFact:
    """`edits` gets a room, those of its facades that are meant, and the cleaned value."""

    label: Text
    field: Field
    edits: Callable[[Room, Sequence[Facade], Any], Edits]


def _of_room(name: str, label: Text) -> BulkFact:
    return BulkFact(label, Room.facts[name], lambda room, _, value: iter([(room, {name: value})]))


def _reverberation(room: Room, facades: Sequence[Facade], value: float) -> Edits:
    yield room, {"reverberation_time": value, "reverberation_from": "typed"}


def _of_elements(kind: str, label: Text) -> BulkFact:
    def edits(room: Room, facades: Sequence[Facade], value: float) -> Edits:
        elements = (element for facade in facades for element in facade.elements)
        return ((one, required.typed_as(value)) for one in elements if one.kind == kind)

    return BulkFact(label, FacadeElement.facts["rating"], edits)


def _raised(room: Room, facades: Sequence[Facade], by: float) -> Edits:
    for exposure in (one for facade in facades for one in facade.exposures):
        if exposure.level is None:
            continue
        try:
            level = Exposure.facts["level"].clean(denoise(exposure.level + by))
        except Invalid as error:
            message = Text("Room {room}: {problem}", room=room.label, problem=error.message)
            raise Invalid(message) from error
        yield exposure, {"level": level}


FACTS = {
    "window": _of_elements("window", Text("The windows' R_w + C_tr, dB")),
    "vent": _of_elements("vent", Text("The vents' D_n,e,w + C_tr, dB")),
    "wall": _of_elements("wall", Text("The walls' R_w + C_tr, dB")),
    "door": _of_elements("door", Text("The doors' R_w + C_tr, dB")),
    "outdoor": BulkFact(
        Text("Add to the outdoor levels (not the maxima), dB"),
        Number("", unit="dB", minimum=-50, maximum=50),
        _raised,
    ),
    "volume": _of_room("volume", Text("Volume, m³")),
    "reverberation_time": BulkFact(
        Text("Reverberation time, s"), Room.facts["reverberation_time"], _reverberation
    ),
    "limit": _of_room("limit", Text("Own limit (empty: by class), dB")),
    "building": _of_room("building", Text("Building")),
    "floor": _of_room("floor", Text("Storey")),
    "dwelling": _of_room("dwelling", Text("Dwelling")),
}
