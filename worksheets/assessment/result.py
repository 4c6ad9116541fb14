"""A room's one result: a finding for each requirement, its doubts, and the verdict."""

import math
from dataclasses import dataclass
from typing import Any

from django.utils.functional import cached_property

from acoustics.core.steps import Note
from acoustics.core.text import Symbols, Text, Wording
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import mismatches
from worksheets.assessment.doubts import Doubt, doubts_of
from worksheets.assessment.findings import LEVEL, Finding, from_worksheets
from worksheets.assessment.noise import Noise, noise_of
from worksheets.assessment.rules import questions
from worksheets.assessment.zoning.rooms import RoomOutdoors, room_outdoors
from worksheets.models import Room

# The name of the one method, in files and the API.
METHOD = "facade"


@dataclass(frozen=True)
class RoomResult:
    """`findings` are those of `noise` first, and then those that worksheets add."""

    noise: Noise
    findings: list[Finding]
    doubts: list[Doubt]

    @property
    def room(self) -> Room:
        return self.noise.room

    @property
    def other_findings(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.worksheet]

    @cached_property
    def open_doubts(self) -> list[Doubt]:
        return [doubt for doubt in self.doubts if doubt.reason is None]

    @property
    def doubt_codes(self) -> list[str]:
        """Of the open ones."""
        return list(dict.fromkeys(doubt.code for doubt in self.open_doubts))

    @cached_property
    def verdict(self) -> Verdict:
        """The room's one verdict: the worst of its findings, and no pass while a doubt is open."""
        worst = Verdict.worst(Verdict.NO_LIMIT, *(finding.verdict for finding in self.findings))
        # A doubt may name the very input that is missing, unless the room itself is unfinished.
        is_unfinished = worst is Verdict.INCOMPLETE and not self.noise.is_built
        if self.open_doubts and not is_unfinished:
            return Verdict.worst(worst, Verdict.UNPROVEN)
        return worst

    @cached_property
    def deciding(self) -> Finding | None:
        """The finding with the worst verdict, and of those the one with the least to spare."""

        def badness(finding: Finding) -> tuple[int, float]:
            return finding.verdict.rank, math.inf if finding.headroom is None else finding.headroom

        return min(self.findings, key=badness, default=None)

    @property
    def cause(self) -> Wording:
        """What decides the verdict, in a sentence."""
        finding = self.deciding
        if finding is None:
            return Text("The room has no facade with a limit, and no other requirement.")
        if finding.verdict is not self.verdict:
            return self.open_doubts[0].message
        if finding.worksheet is None:
            return finding.statement
        statement = finding.statement or Text("An input is missing.")
        return Symbols("{title}. {statement}", title=finding.title, statement=statement)

    @cached_property
    def headroom(self) -> float | None:
        """How far all outdoor levels and maxima could rise before the room fails, in dB."""
        findings = self.noise.findings
        if any(finding.verdict is Verdict.INCOMPLETE for finding in findings):
            return None
        return min((one.headroom for one in findings if one.headroom is not None), default=None)

    @cached_property
    def noise_verdict(self) -> Verdict | None:
        """On noise from outdoors alone, by the figures given. None for a room with no facade."""
        verdicts = [finding.verdict for finding in self.noise.findings]
        night = self.noise.night
        lacking = (one for one in night.unchecked if one.levels_from != "left-out" and one.passers)
        if night.counted and any(lacking) and "night-unchecked" in self.doubt_codes:
            verdicts.append(Verdict.INCOMPLETE)
        return Verdict.worst(*verdicts) if verdicts else None

    @cached_property
    def outdoors(self) -> RoomOutdoors:
        """Its zone and its quiet side, which are no part of its verdict."""
        return room_outdoors(self.room)

    @property
    def lacks_limit(self) -> bool:
        return questions.lacks_limit(self.room)

    @property
    def is_misnamed(self) -> bool:
        """Whether its name tells of a stricter use than it is judged by."""
        return bool(self.noise.findings) and any(mismatches.misnamed(self.room))

    @property
    def level(self) -> float | None:
        return self.noise.level

    @property
    def events(self) -> int | None:
        return self.noise.night.events

    @property
    def is_night_unchecked(self) -> bool:
        """Whether it has a night-time limit, and no count."""
        return bool(self.noise.night.unchecked) and self.events is None

    @cached_property
    def warnings(self) -> list[Note]:
        """What a reader of the verdict must know, besides the doubts."""
        notes = [note for finding in self.findings for note in finding.caveats]
        if self.noise.findings:
            refused = (Note("refused", one, "warning") for one in self.noise.errors.values())
            notes = [*self.noise.notes, *refused, *notes]
        return [note for note in dict.fromkeys(notes) if note.level == "warning"]

    def figures(self) -> dict[str, Any]:
        """As JSON data: what a revision freezes, and what the API gives."""
        return {
            "room": self.room.pk,
            "method": METHOD,
            "indoor_level": self.level,
            "limit": self.noise.limit,
            "night_events": self.events,
            "verdict": self.noise_verdict and str(self.noise_verdict),
            "room_verdict": str(self.verdict),
            "doubts": self.doubt_codes,
            "headroom": self.headroom,
            "zone": self.outdoors.zone and str(self.outdoors.zone),
            "quiet_side": self.outdoors.quiet_side,
        }


def assess(room: Room) -> RoomResult:
    noise = noise_of(room)
    findings = [*noise.findings, *from_worksheets(room)]
    if not findings and (noise.requirements.each or noise.requirements.is_unknown):
        lack = Text("The room has a limit, but no facade.")
        findings = [Finding(LEVEL, Verdict.INCOMPLETE, lack, limit=noise.limit)]
    return RoomResult(noise, findings, doubts_of(noise, findings))
