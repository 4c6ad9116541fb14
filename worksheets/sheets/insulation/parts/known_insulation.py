"""The insulation that a project's partitions, floors and measurements have found."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from acoustics.core.text import Text
from worksheets.models import Room, Worksheet
from worksheets.models.parts import load_along
from worksheets.sheets.insulation.parts import floors, measured, walls
from worksheets.sheets.insulation.parts.pairs import Pair, pair_of

_KINDS = (walls.KIND, floors.KIND, measured.KIND)


@dataclass(frozen=True)
class KnownInsulation:
    """I_a for "airborne" `sound` or I_i for "impact", in dB, over `area` m²."""

    pair: Pair
    sound: str
    value: float | None
    stand_in: bool
    area: float | None

    @property
    def is_measured(self) -> bool:
        return self.pair.worksheet.kind == measured.KIND

    @property
    def origin(self) -> Text:
        names = {"room": self.pair.room.label, "other": self.pair.other_name}
        if self.is_measured:
            return Text("Measured from {other} to {room}", **names)
        return Text("Calculated from {other} to {room}", **names)

    @property
    def path(self) -> tuple[str, ...]:
        """The same for findings about the same thing. Only impact sound has a direction."""
        ends = [self.pair.room.pk, (self.pair.other or self.pair.worksheet).pk]
        return (self.sound, *(ends if self.sound == "impact" else sorted(ends)))


def insulation_at(rooms: Collection[Room]) -> list[KnownInsulation]:
    """All that have one of `rooms` on either side. A measurement replaces a calculation."""
    ids = {room.pk for room in rooms}
    everywhere = next(iter(rooms)).project.rooms
    load_along(everywhere, "worksheets")
    found = [
        finding
        for room in everywhere
        for worksheet in room.worksheets
        if worksheet.kind in _KINDS and (room.pk in ids or worksheet.choices.get("other") in ids)
        for finding in _findings(worksheet)
    ]
    known = {one.path for one in found if one.is_measured and one.value is not None}
    return [one for one in found if one.is_measured or one.path not in known]


def _findings(worksheet: Worksheet) -> Iterator[KnownInsulation]:
    pair, area = pair_of(worksheet), worksheet.choices.get("area")
    if worksheet.kind == walls.KIND:
        partition = walls.work_out(pair)[1]
        yield KnownInsulation(pair, "airborne", partition.whole.reduction, partition.stand_in, area)
    elif worksheet.kind == floors.KIND:
        floor = floors.work_out(pair)[1]
        yield KnownInsulation(pair, "airborne", floor.airborne.value, floor.airborne.stand_in, area)
        yield KnownInsulation(pair, "impact", floor.impact.value, floor.impact.stand_in, area)
    else:
        measurement = measured.measurement_of(pair)
        worked = measured.work_out(measurement)
        index = worked.index
        yield KnownInsulation(
            pair, measurement.sound, index.value, index.stand_in, worked.result.area
        )
