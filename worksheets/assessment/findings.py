"""What can be said of one requirement on a room."""

from dataclasses import dataclass, replace

from acoustics.core.steps import Note
from acoustics.core.text import Symbols, Wording
from acoustics.rules.verdicts import Verdict
from worksheets.models import Room, Worksheet
from worksheets.models.worksheets import Purpose

LEVEL, NIGHT = "level", "night"


@dataclass(frozen=True)
class Finding:
    """`topic` is `LEVEL`, `NIGHT`, or the kind of the `worksheet` that adds the requirement.

    `statement` sets the value against the limit in words. `headroom` is how far all outdoor
    levels could rise before this fails, in dB. `caveats` must go wherever the verdict goes.
    """

    topic: str
    verdict: Verdict
    statement: Wording
    value: float | None = None
    limit: float | None = None
    headroom: float | None = None
    historical: bool = False
    worksheet: Worksheet | None = None
    caveats: tuple[Note, ...] = ()

    @property
    def title(self) -> Wording:
        """Of its worksheet, if it has one."""
        if self.worksheet is None:
            return ""
        title, name = self.worksheet.declared.title, self.worksheet.name
        return Symbols("{title}: {name}", title=title, name=name) if name else title


def from_worksheets(room: Room) -> list[Finding]:
    """Of those that someone has begun and that add a requirement."""
    findings = []
    for worksheet in sorted(room.worksheets, key=lambda one: one.declared.order):
        if worksheet.declared.purpose is not Purpose.REQUIREMENT:
            continue
        outcome = worksheet.declared.evaluate(worksheet)
        if outcome.verdict is not Verdict.NO_LIMIT:
            notes = outcome.distinct_notes
            findings.append(
                Finding(
                    worksheet.kind,
                    outcome.verdict,
                    outcome.headline,
                    historical=any(note.code == "historical" for note in notes),
                    worksheet=worksheet,
                    caveats=_caveats(notes, outcome.verdict),
                )
            )
    return findings


def _caveats(notes: list[Note], verdict: Verdict) -> tuple[Note, ...]:
    """A historical limit is one too, except on a pass, where it is a doubt."""
    also = "" if verdict is Verdict.PASS else "historical"
    chosen = (note for note in notes if note.level == "warning" or note.code == also)
    return tuple(replace(note, level="warning") for note in chosen)
