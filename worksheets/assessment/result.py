"""A room's verdict against noise from outdoors."""

from dataclasses import dataclass
from typing import Any

from acoustics.core.decibels import denoise, round_half_up
from acoustics.core.steps import Note
from acoustics.core.text import Text
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import limits, night
from worksheets.assessment.indoor import indoor_sound
from worksheets.assessment.room_model import margin_of
from worksheets.assessment.sound import IndoorSound
from worksheets.models import Room

# The worksheets whose results a room's verdict already speaks for.
FACADE_KINDS = (
    "required-insulation",
    "indoor-level",
    "facade",
    "facade-solver",
    "balcony",
    night.KIND,
)


@dataclass(frozen=True)
class Assessment:
    """`night` is None where no maximum level is given, and the verdict then leaves it out."""

    room: Room
    limit: limits.Limit
    indoor: IndoorSound
    level_verdict: Verdict
    night: night.Night | None
    verdict: Verdict
    warnings: list[Note]

    @property
    def night_unchecked(self) -> bool:
        return night.is_unchecked(self.room)

    @property
    def events(self) -> int | None:
        return self.night.result.events if self.night else None

    @property
    def margin(self) -> float | None:
        """How far the level as shown is under the limit, in dB."""
        if self.indoor.level is None or self.limit.value is None:
            return None
        return denoise(self.limit.value - round_half_up(self.indoor.level, 1))

    @property
    def shortfall(self) -> int:
        """The whole decibels of extra insulation that the room needs to meet its limits."""
        level, extra = self.indoor.level, 0
        while level is not None and limits.judge(self.room, level - extra)[0] is Verdict.FAIL:
            extra += 1
        return max(extra, (self.night and self.night.result.extra_insulation) or 0)

    def figures(self) -> dict[str, Any]:
        return {
            "room": self.room.pk,
            "method": self.indoor.kind,
            "indoor_level": self.indoor.level,
            "limit": self.limit.value,
            "night_events": self.events,
            "verdict": str(self.verdict),
        }


def assess(room: Room) -> Assessment:
    indoor = indoor_sound(room)
    level_verdict, notes = indoor.judged(room)
    events = night.count_events(room, indoor) if night.is_begun(room) else None
    verdict = Verdict.worst(level_verdict, events.verdict) if events else level_verdict
    notes += events.notes if events else []
    notes += [Note("refused", message, "warning") for message in indoor.errors.values()]
    notes += _premises(room)
    warnings = [note for note in dict.fromkeys(notes) if note.level == "warning"]
    return Assessment(room, limits.limit_of(room), indoor, level_verdict, events, verdict, warnings)


def _premises(room: Room) -> list[Note]:
    """What a level and a limit do not tell when they stand alone in a table."""
    notes = []
    if margin := margin_of(room):
        message = Text("The levels include a safety margin of {margin} dB.", margin=margin)
        notes.append(Note("safety-margin", message, "warning"))
    in_use = limits.set_in_use(room.project)
    both = (limits.limit_of(room), limits.limit_of(room, night=True))
    if in_use and in_use.historical and any(one.source and one.value is not None for one in both):
        message = Text("Limit: {origin}.", origin=limits.project_origin(room.project))
        notes.append(Note("historical", message, "warning"))
    return notes


def faces_outdoors(room: Room) -> bool:
    """False for a room with no facade, or one that has only other worksheets filled in."""
    begun = (
        facade.area is not None or any(one.level is not None for one in facade.exposures)
        for facade in room.facades
    )
    kinds = {worksheet.kind for worksheet in room.worksheets}
    only_others = bool(kinds) and kinds.isdisjoint(FACADE_KINDS)
    return bool(room.facades) and (any(begun) or not only_others)
