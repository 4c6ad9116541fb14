"""What a method says about the sound indoors, in the terms that all methods share."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from acoustics.core.steps import Note, Source, Step
from acoustics.core.text import Text
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import limits
from worksheets.models import Room


@dataclass(frozen=True)
class IndoorSound:
    """All facades and sources of a room, added as energy, by the worksheet `kind`.

    `maximum_reductions` is, by exposure id, how far a maximum level falls from 2 m outside to
    indoors, in dB, and `maximum_steps` are lines that the night events show about it.
    `validity` is a pass where the method's own conditions hold.
    """

    kind: str
    method: Text
    source: Source
    level: float | None
    maximum_reductions: Mapping[str, float | None]
    validity: Verdict
    notes: Sequence[Note]
    errors: Mapping[str, Text]
    maximum_steps: Mapping[str, Sequence[Step]] = field(default_factory=dict)

    def judged(self, room: Room) -> tuple[Verdict, list[Note]]:
        verdict, notes = limits.judge(room, self.level)
        if self.validity is not Verdict.PASS and verdict is not Verdict.FAIL:
            return Verdict.worst(verdict, self.validity), list(self.notes)
        return verdict, [*notes, *self.notes]
