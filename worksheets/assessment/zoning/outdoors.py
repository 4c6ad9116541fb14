"""A project's one result outdoors. Pages, files, the API and the report only render it."""

from collections.abc import Iterator
from dataclasses import replace

from django.utils.functional import cached_property

from acoustics.core.steps import Note
from acoustics.core.text import Symbols, Text
from acoustics.rules.rule_sets import Zone
from acoustics.rules.verdicts import Verdict
from worksheets.assessment.own_levels import lowered_levels
from worksheets.assessment.zoning.areas import AreaOutdoors, balconies_of, named_area
from worksheets.assessment.zoning.demands import Demand, demands_on
from worksheets.assessment.zoning.places import Place, rule_of, worst_zone
from worksheets.assessment.zoning.rooms import (
    DwellingOutdoors,
    RoomOutdoors,
    dwellings_of,
    room_outdoors,
)
from worksheets.assessment.zoning.sides import SideOutdoors, sides_of
from worksheets.models import Project
from worksheets.presentation.wording import plain

_MOST_PLACES = 8
_ZONES = {
    Zone.NONE: Text("Every facade is outside the yellow and red noise zones."),
    Zone.YELLOW: Text("The loudest facade is in the yellow noise zone."),
    Zone.RED: Text("The loudest facade is in the red noise zone."),
    None: Text("The noise zone is not known, since a level is missing."),
}


class Outdoors:
    """`rule` is None under a rule set with no limits outdoors. Then there are only levels."""

    def __init__(self, project: Project) -> None:
        self.project, self.rule = project, rule_of(project)

    @cached_property
    def rooms(self) -> list[RoomOutdoors]:
        return list(map(room_outdoors, self.project.rooms))

    @cached_property
    def sides(self) -> list[SideOutdoors]:
        return sides_of(self.project, self.rooms)

    @cached_property
    def dwellings(self) -> list[DwellingOutdoors]:
        return dwellings_of(self.rooms)

    @cached_property
    def balconies(self) -> list[AreaOutdoors]:
        return list(balconies_of(self.rooms))

    @cached_property
    def areas(self) -> list[AreaOutdoors]:
        return list(map(named_area, self.project.outdoor_areas))

    @cached_property
    def demands(self) -> list[Demand]:
        """What counts in the project's conclusion."""
        if not (self.project.zoning_plan or self.project.outdoor_areas):
            return []
        balconies = self.balconies if self.project.zoning_plan.get("balconies") else []
        demands = demands_on(self.project, self.dwellings, balconies, self.areas)
        return [one if self.rule else replace(one, failing=(), is_judged=False) for one in demands]

    @property
    def verdict(self) -> Verdict:
        return Verdict.worst(Verdict.NO_LIMIT, *(demand.verdict for demand in self.demands))

    @cached_property
    def zone(self) -> Zone | None:
        """Of the loudest facade."""
        return worst_zone(side.zone for side in self.sides if side.levels)

    @property
    def without_quiet_side(self) -> list[DwellingOutdoors]:
        return [dwelling for dwelling in self.dwellings if dwelling.quiet_side is False]

    @property
    def statements(self) -> list[Text]:
        """The zone, the quiet sides and the balconies, in a sentence each."""
        if self.rule is None or not self.sides:
            return []
        found = [_ZONES[self.zone]]
        quiet = [dwelling.quiet_side for dwelling in self.dwellings]
        if quiet:
            counts = {"some": quiet.count(True), "count": len(quiet)}
            found.append(Text("Dwellings with a quiet side: {some} of {count}.", **counts))
        if unknown := quiet.count(None):
            found.append(Text("For {count} of them it is not known.", count=unknown))
        if within := [balcony.is_within_limits for balcony in self.balconies]:
            found.append(
                Text(
                    "Balconies that are shown to meet the limits: {some} of {count}.",
                    some=within.count(True),
                    count=len(within),
                )
            )
        return found

    @cached_property
    def notes(self) -> list[Note]:
        """What is missing, and what a reader of the result should know."""
        places: list[Place] = [*self.sides, *self.balconies, *self.areas]
        notes = [
            Note("lack", lack, "warning")
            for lack in _lacks([*self.sides, *self.balconies, *self.areas])
        ]
        if self.rule and any(place.is_over_together(self.rule) for place in places):
            message = Text(
                "In some places, sources of one kind meet the limit outdoors each on its own, but "
                "not together. If they are one road or one railway, enter them as one source."
            )
            notes.append(Note("sources-together", message, "warning"))
        facades = (place for room in self.rooms for _, place in room.facades)
        if any(place.is_within_limits and not place.is_quiet for place in facades):
            message = Text(
                "A level that already counts a balcony cannot show a quiet side, which must meet "
                "the limits with no measure at or by the facade."
            )
            notes.append(Note("shielded", message, "warning"))
        lowered = [
            one.room for one in self.rooms if one.quiet_side and any(lowered_levels(one.room))
        ]
        if lowered:
            message = Text(
                "These rooms have a quiet side with a level of their own, well under their side's: "
                "{rooms}.",
                rooms=", ".join(room.label for room in lowered),
            )
            notes.append(Note("own-quiet-side", message, "warning"))
        return notes


def _lacks(places: list[SideOutdoors | AreaOutdoors]) -> Iterator[Text]:
    """Each once, with the first places where it holds."""
    found: dict[Text, list[str]] = {}
    for place in places:
        for lack in filter(None, (level.lack for level in place.levels)):
            found.setdefault(lack, []).append(plain(place.title))
    for lack, names in found.items():
        where = "; ".join(names[:_MOST_PLACES]) + " …" * (len(names) > _MOST_PLACES)
        yield (
            lack
            if len(names) == len(places)
            else Symbols("{lack} ({where})", lack=lack, where=where)
        )
