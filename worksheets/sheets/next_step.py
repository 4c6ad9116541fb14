"""Which worksheet a room needs next."""

from collections.abc import Iterator
from dataclasses import dataclass

from acoustics.core.text import Text
from acoustics.rules.verdicts import Verdict
from worksheets.assessment.result import RoomResult
from worksheets.sheets import registry
from worksheets.sheets.base import Sheet

_ECHOING_USES = ("stair", "corridor")


@dataclass(frozen=True)
class NextStep:
    sheet: Sheet
    reason: Text


def next_step(result: RoomResult) -> NextStep | None:
    """None when the room is ready for the report."""
    steps = (NextStep(registry.sheets()[kind], reason) for kind, reason in _needs(result))
    return next(steps, None)


def _needs(result: RoomResult) -> Iterator[tuple[str, Text]]:
    """The most pressing first."""
    room = result.room
    if room.use in _ECHOING_USES and not any(one.kind == "absorber" for one in room.worksheets):
        yield "absorber", Text("Stairwells and corridors have a limit on reverberation.")
    if any(facade.exposures for facade in room.facades):
        if result.noise.errors:
            yield "facade", Text("It shows which input cannot be used.")
        if result.level is None:
            yield "required-insulation", Text("It tells what the window and the wall must reach.")
        if result.noise_verdict is Verdict.FAIL:
            yield "facade", Text("It shows the weak link, and what would make the room pass.")
        if (
            "night-unchecked" in result.doubt_codes
            or result.noise.night.verdict is Verdict.INCOMPLETE
        ):
            yield "night-events", Text("The room has a night-time limit that is not checked yet.")
    for finding in result.other_findings:
        if finding.verdict is Verdict.INCOMPLETE:
            yield finding.topic, Text("It is begun, and still lacks something.")
        elif not finding.verdict.is_settled:
            yield finding.topic, Text("Its requirement is not shown to be met.")
