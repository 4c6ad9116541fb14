"""A facade may overrule the levels table, but not by much without the reader being told."""

from collections.abc import Iterator

from acoustics.core.steps import Note
from acoustics.core.text import Text
from acoustics.outdoor.outdoor_levels import FACADE_REFLECTION
from worksheets.models import Exposure, Room
from worksheets.models.inheriting import inheritance

# In dB: a slip of one in the tens. So far under the table is a doubt.
FAR_UNDER_THE_TABLE = 10


def under_the_table(exposure: Exposure, path: str = "level") -> float:
    """How far its own level or maximum is under that of its side, in dB."""
    offered = inheritance.origin(exposure, path) if exposure.overruled else None
    own = exposure.level if path == "level" else exposure.maxima.get(path.partition(".")[2])
    if offered is None or offered.value is None or own is None:
        return 0
    return round(offered.value - own, 1)


def table_wording(exposure: Exposure, gap: float) -> Text:
    return Text(
        "A level of {source} on {facade} is typed for this room, {gap} dB under the side's.",
        source=exposure.title,
        facade=exposure.facade.title,
        gap=gap,
    )


def lowered_levels(room: Room) -> Iterator[Note]:
    """The same level at another place differs by the reflection, and is not remarked on."""
    for exposure in (one for facade in room.facades for one in facade.exposures):
        if (gap := under_the_table(exposure)) > FACADE_REFLECTION:
            yield Note("under-the-table", table_wording(exposure, gap), "warning")
