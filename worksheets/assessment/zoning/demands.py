"""What the zoning plan demands outdoors, and who falls short of it."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from acoustics.core.text import Text, Wording
from acoustics.rules.rule_sets import LIVED_IN
from acoustics.rules.verdicts import Verdict
from worksheets.assessment.zoning.areas import AreaOutdoors
from worksheets.assessment.zoning.rooms import DwellingOutdoors
from worksheets.models import Project
from worksheets.models.projects import ZONING_PLAN
from worksheets.models.tree.inputs import keyed_values

_BEDROOMS = {
    "one": (
        Text("Every dwelling must have at least one bedroom on a quiet side."),
        lambda count: min(count, 1),
    ),
    "half": (
        Text("Every dwelling must have at least half of its bedrooms on a quiet side."),
        lambda count: math.ceil(count / 2),
    ),
    "all": (Text("Every bedroom must be on a quiet side."), lambda count: count),
}


@dataclass(frozen=True)
class Demand:
    """Of the `count` dwellings or places that it holds for, those that fail and those not known."""

    key: str
    title: Text
    count: int
    failing: Sequence[Wording]
    unknown: Sequence[Wording]
    is_judged: bool = True

    @property
    def verdict(self) -> Verdict:
        if self.failing:
            return Verdict.FAIL
        return (
            Verdict.PASS
            if self.is_judged and self.count and not self.unknown
            else Verdict.INCOMPLETE
        )

    @property
    def statement(self) -> Text:
        if not self.is_judged:
            return Text("It cannot be judged, since the project's rules have no limits outdoors.")
        if self.failing:
            return Text("Not met by {some} of {count}.", some=len(self.failing), count=self.count)
        if self.unknown:
            return Text(
                "Not known for {some} of {count}.", some=len(self.unknown), count=self.count
            )
        if not self.count:
            return Text("The project has nothing yet that this holds for.")
        return Text("Met by {count} of {count}.", count=self.count)


def demands_on(
    project: Project,
    dwellings: Sequence[DwellingOutdoors],
    balconies: Sequence[AreaOutdoors],
    areas: Sequence[AreaOutdoors],
) -> Iterator[Demand]:
    """An area is named in order to be judged, so it counts whatever the plan says."""
    plan = keyed_values(project.zoning_plan, ZONING_PLAN)
    # A room that is in no dwelling could be in one that fails.
    homeless = [
        (room.label, None) for room in project.rooms if room.use in LIVED_IN and not room.dwelling
    ]
    if plan["quiet_side"]:
        answers = [(dwelling.label, dwelling.quiet_side) for dwelling in dwellings]
        yield _demand(
            "quiet-side", Text("Every dwelling must have a quiet side."), [*answers, *homeless]
        )
    if plan["quiet_bedrooms"]:
        title, least = _BEDROOMS[plan["quiet_bedrooms"]]
        answers = [(flat.label, _has_bedrooms(flat, least(flat.bedrooms))) for flat in dwellings]
        yield _demand("quiet-bedrooms", title, [*answers, *homeless])
    if plan["balconies"]:
        title = Text("Every balcony must meet the limits outdoors.")
        yield _demand("balconies", title, _within_limits(balconies))
    if areas:
        title = Text("Every named outdoor area must meet the limits outdoors.")
        yield _demand("areas", title, _within_limits(areas))


def _within_limits(areas: Sequence[AreaOutdoors]) -> list[tuple[Wording, bool | None]]:
    return [(area.title, area.is_within_limits) for area in areas]


def _has_bedrooms(dwelling: DwellingOutdoors, least: int) -> bool | None:
    if not dwelling.bedrooms:
        return None
    if dwelling.quiet_bedrooms >= least:
        return True
    return None if dwelling.quiet_bedrooms + dwelling.unknown_bedrooms >= least else False


def _demand(key: str, title: Text, answers: Iterable[tuple[Wording, bool | None]]) -> Demand:
    every = list(answers)
    failing = [name for name, is_met in every if is_met is False]
    unknown = [name for name, is_met in every if is_met is None]
    return Demand(key, title, len(every), failing, unknown)
