"""Where a room says one thing and is calculated as another. Each is a warning at its verdict."""

import re
from collections.abc import Iterator

from acoustics.core.steps import Note
from acoustics.core.text import Text
from worksheets.models import Room
from worksheets.models.building import storeys
from worksheets.models.building.uses import use_of

_SLEPT_IN = ("bedroom", "ward", "hotel-room")
_NOT_LIVED_IN = ("kitchen", "bathroom", "corridor", "stair", "other")
# A Norwegian dwelling number: H0302 is flat 02 on the third main storey.
_DWELLING_NUMBER = re.compile(r"H(\d\d)\d\d")


def misnamed(room: Room) -> Iterator[Note]:
    named = None if room.use in _SLEPT_IN else use_of(room.name)
    if named == "bedroom":
        message = Text("The room is named as a bedroom, but is not judged as one.")
        yield Note("misnamed", message, "warning")
    elif named == "living-room" and room.use in _NOT_LIVED_IN:
        message = Text("The room is named as a living room, but is not judged as one.")
        yield Note("misnamed", message, "warning")


def on_another_storey(room: Room) -> Iterator[Note]:
    """One storey off is a flat on two, or a building on a slope."""
    told, storey = _DWELLING_NUMBER.fullmatch(room.dwelling), storeys.number_of(room.floor)
    if told and storey is not None and abs(int(told[1]) - storey) > 1:
        message = Text(
            "The number {dwelling} belongs on storey {told}, but the room is on storey {storey}.",
            dwelling=room.dwelling,
            told=int(told[1]),
            storey=storey,
        )
        yield Note("another-storey", message, "warning")


def better_than_ordered(room: Room) -> Iterator[Note]:
    """A chosen product may well be better than its class, but a bare number is nobody's promise."""
    for element in room.elements:
        rating, ordered = element.rating, element.ordered
        if element.basis == "ctr" and rating and ordered is not None and rating > ordered:
            message = Text(
                "{element} is calculated with {rating} dB, but only {ordered} dB is ordered.",
                element=element.title,
                rating=rating,
                ordered=ordered,
            )
            yield Note("better-than-ordered", message, "warning")
