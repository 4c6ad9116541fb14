"""Where a room says one thing and is calculated as another. Each is a warning at its verdict."""

from collections.abc import Iterator

from acoustics.core.steps import Note
from acoustics.core.text import Text
from worksheets.models import Room
from worksheets.models.building.uses import use_of

MISNAMED = "misnamed"
# By the use in a room's name: the uses that are at least as strict, and the warning.
_NAMED_AS = {
    "bedroom": (("bedroom",), Text("The room is named as a bedroom, but is not judged as one.")),
    "living-room": (
        ("bedroom", "living-room"),
        Text("The room is named as a living room, but is not judged as one."),
    ),
}


def misnamed(room: Room) -> Iterator[Note]:
    named = _NAMED_AS.get(use_of(room.name) or "") if room.use != "bedroom" else None
    if named and room.use not in named[0]:
        yield Note(MISNAMED, named[1], "warning")


def better_than_ordered(room: Room) -> Iterator[Note]:
    """A chosen product may well be better than its class, but a bare number is nobody's promise."""
    for element in (one for facade in room.facades for one in facade.elements):
        rating, ordered = element.rating, element.ordered
        if element.basis == "ctr" and rating and ordered is not None and rating > ordered:
            message = Text(
                "{element} is calculated with {rating} dB, but only {ordered} dB is ordered.",
                element=element.title,
                rating=rating,
                ordered=ordered,
            )
            yield Note("better-than-ordered", message, "warning")
