"""A room's verdicts on other things than noise from outdoors."""

from dataclasses import dataclass

from acoustics.core.steps import Note
from acoustics.core.text import Wording
from acoustics.rules.verdicts import Verdict
from worksheets.assessment.result import FACADE_KINDS
from worksheets.models import Room
from worksheets.sheets import registry
from worksheets.sheets.base import Sheet


@dataclass(frozen=True)
class OtherResult:
    """`caveats` are what a reader of the verdict alone must know."""

    room: Room
    sheet: Sheet
    name: str
    verdict: Verdict
    headline: Wording
    caveats: list[Note]


def other_results(room: Room) -> list[OtherResult]:
    """Of the worksheets that someone has begun. One that judges nothing is left out."""
    results = []
    for worksheet in room.worksheets:
        if worksheet.kind in FACADE_KINDS:
            continue
        sheet = registry.sheets()[worksheet.kind]
        outcome = sheet.evaluate(worksheet)
        if outcome.verdict is not Verdict.NO_LIMIT:
            notes = outcome.distinct_notes
            caveats = [one for one in notes if one.level == "warning" or one.code == "historical"]
            results.append(
                OtherResult(room, sheet, worksheet.name, outcome.verdict, outcome.headline, caveats)
            )
    return sorted(results, key=lambda one: one.sheet.order)
