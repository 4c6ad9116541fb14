"""The equivalent levels that a room is judged by: one for each limit, or each source under it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from acoustics.core.decibels import denoise, energy_sum
from acoustics.core.steps import Note
from acoustics.core.text import Text
from acoustics.facade.transmission import Indoors
from acoustics.outdoor.outdoor_levels import OutdoorLevel
from acoustics.rules.periods import WHOLE_DAY, Quantity
from acoustics.rules.requirements import LevelRequirement
from worksheets.assessment.limits import Requirements, requirements_of
from worksheets.assessment.outdoor import outdoor_level
from worksheets.assessment.room_model import RoomModel
from worksheets.models import Exposure, NoiseSource, Room
from worksheets.presentation.wording import Rounded


@dataclass(frozen=True)
class LevelCheck:
    """A `level` indoors in dB with the safety margin, from one `source` or from all of them.

    `outdoors` are the levels that make it up, by exposure id.
    """

    requirement: LevelRequirement | None
    quantity: Quantity
    source: NoiseSource | None
    outdoors: dict[str, OutdoorLevel]
    level: float | None

    def badness(self) -> tuple[float, float]:
        """Sorts failures first, then what is not known, and then the least to spare."""
        if self.level is None:
            return 0, -math.inf
        highest = self.requirement.highest_passing() if self.requirement else math.inf
        return highest - self.level, -self.level

    @property
    def title(self) -> Text:
        if self.source:
            return Text(
                "Indoor {symbol} from {source}",
                symbol=self.quantity.symbol,
                source=self.source.title,
            )
        if self.quantity == WHOLE_DAY:
            return Text("Indoor level")
        return Text("Indoor {symbol}", symbol=self.quantity.symbol)

    @property
    def wording(self) -> Text:
        level = Rounded(self.level, 1)
        if self.quantity == WHOLE_DAY:
            return Text("Indoor level {level} dB", level=level)
        return Text("{title}: {level} dB", title=self.title, level=level)


def level_checks(
    room: Room, requirements: Requirements, gathered: RoomModel, indoors: Indoors
) -> list[LevelCheck]:
    checks = []
    limits: Sequence[LevelRequirement | None] = requirements.levels
    for requirement in limits or [None]:
        quantity = requirement.quantity if requirement else requirements.quantity
        for source, exposures in _groups(room, quantity):
            outdoors = _outdoors(gathered, exposures, quantity)
            # Hours in which nothing passes have no level to judge.
            if outdoors or quantity == gathered.quantity:
                level = _indoors(outdoors, gathered, indoors)
                checks.append(LevelCheck(requirement, quantity, source, outdoors, level))
    return checks


def whole_day_level(room: Room, gathered: RoomModel, indoors: Indoors) -> float | None:
    """L_p,A,24h indoors from all sources in dB, whatever the rule set judges."""
    return _indoors(_outdoors(gathered, _exposures(room), WHOLE_DAY), gathered, indoors)


def strictest(room: Room) -> LevelRequirement | None:
    """The limit that the outdoor levels are furthest over, for a method that takes only one."""
    levels = requirements_of(room).levels
    if len(levels) < 2:
        return next(iter(levels), None)

    def excess(requirement: LevelRequirement) -> float:
        outside = (outdoor_level(one, requirement.quantity).level for one in _exposures(room))
        known = [level for level in outside if level is not None]
        return max(known, default=-math.inf) - requirement.limit

    return max(levels, key=excess)


def together_notes(checks: Sequence[LevelCheck]) -> Iterator[Note]:
    """A warning where sources of one kind pass alone but not together, as two carriageways may."""
    alike: dict[tuple[LevelRequirement, str], list[float]] = {}
    for check in checks:
        if check.source and check.requirement and check.level is not None:
            alike.setdefault((check.requirement, check.source.kind), []).append(check.level)
    for (requirement, _), levels in alike.items():
        if requirement.is_met(max(levels)) and not requirement.is_met(energy_sum(levels)):
            message = Text(
                "Sources of one kind meet the limit each on its own, but give {level} dB together. "
                "If they are one road or one railway, enter them as one source.",
                level=Rounded(energy_sum(levels), 1),
            )
            yield Note("sources-together", message, "warning")


def _exposures(room: Room) -> list[Exposure]:
    return [exposure for facade in room.facades for exposure in facade.exposures]


def _groups(room: Room, quantity: Quantity) -> list[tuple[NoiseSource | None, list[Exposure]]]:
    exposures = _exposures(room)
    if not (quantity.each_source and exposures):
        return [(None, exposures)]
    sources = dict.fromkeys(exposure.source for exposure in exposures)
    return [(source, [one for one in exposures if one.source == source]) for source in sources]


def _outdoors(
    gathered: RoomModel, exposures: Sequence[Exposure], quantity: Quantity
) -> dict[str, OutdoorLevel]:
    if quantity == gathered.quantity:
        return {exposure.pk: gathered.outdoors[exposure.pk] for exposure in exposures}
    levels = {exposure.pk: outdoor_level(exposure, quantity) for exposure in exposures}
    return {key: outside for key, outside in levels.items() if not outside.is_silent}


def _indoors(
    outdoors: dict[str, OutdoorLevel], gathered: RoomModel, indoors: Indoors
) -> float | None:
    inside = []
    for key, outside in outdoors.items():
        if outside.level is None or (reduction := indoors.reductions[key]) is None:
            return None
        inside.append(outside.level - reduction)
    is_refused = gathered.errors or gathered.element_errors
    return denoise(energy_sum(inside)) if inside and not is_refused else None
