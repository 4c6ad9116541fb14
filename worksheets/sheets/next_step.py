"""Which worksheet a room needs next."""

from collections.abc import Iterator
from dataclasses import dataclass

from acoustics.core.text import Text
from acoustics.rules.verdicts import Verdict
from worksheets.assessment.result import Assessment
from worksheets.sheets import registry
from worksheets.sheets.base import Sheet

_ECHOING_USES = ("stair", "corridor")


@dataclass(frozen=True)
class NextStep:
    sheet: Sheet
    reason: Text


def next_step(assessment: Assessment) -> NextStep | None:
    """None when the room is ready for the report."""
    steps = (NextStep(registry.sheets()[kind], reason) for kind, reason in _needs(assessment))
    return next(steps, None)


def _needs(assessment: Assessment) -> Iterator[tuple[str, Text]]:
    """The most pressing first."""
    room, indoor = assessment.room, assessment.indoor
    if room.use in _ECHOING_USES and not any(one.kind == "absorber" for one in room.worksheets):
        yield "absorber", Text("Stairwells and corridors have a limit on reverberation.")
    if any(facade.exposures for facade in room.facades):
        if indoor.errors:
            yield "facade", Text("It is not bound by the tables of Skjema 1 and 2.")
        if indoor.level is None:
            yield "required-insulation", Text("It tells what the window and the wall must reach.")
        if assessment.verdict in (Verdict.FAIL, Verdict.UNPROVEN):
            yield "facade", Text("It shows the weak link, and what would make the room pass.")
        if assessment.night_unchecked:
            yield "night-events", Text("The room has a night-time limit that is not checked yet.")
    for sheet, worksheet in registry.in_use(room):
        if sheet.evaluate(worksheet).verdict is Verdict.INCOMPLETE:
            yield sheet.kind, Text("It is begun, and still lacks something.")
