"""A room's line among all the building's rooms, and the facades that the lines make up."""

from collections import Counter
from collections.abc import Iterable

from django.utils.functional import cached_property

from acoustics.rules.verdicts import Verdict
from worksheets.assessment.outdoor import outdoor_level
from worksheets.assessment.result import RoomResult, assess
from worksheets.design import classes, required
from worksheets.models import Room


class RoomLine:
    """A room's result and what it would take. Each is worked out when it is first asked for."""

    def __init__(self, room: Room) -> None:
        self.room = room

    @cached_property
    def result(self) -> RoomResult:
        return assess(self.room)

    @property
    def verdict(self) -> Verdict:
        return self.result.verdict

    @property
    def faces_outdoors(self) -> bool:
        return bool(self.result.noise.findings)

    @cached_property
    def outdoor_level(self) -> float | None:
        """The highest L_p,A,24h from one source, 2 m in front of a facade."""
        exposures = (exposure for facade in self.room.facades for exposure in facade.exposures)
        levels = (outdoor_level(exposure).level for exposure in exposures)
        return max((level for level in levels if level is not None), default=None)

    @property
    def window(self) -> required.Required:
        return self._required[0]

    @property
    def vent(self) -> required.Required:
        return self._required[1]

    @property
    def window_wording(self) -> str:
        """The classes that are ordered for the room; until there are any, what it needs."""
        return self._ordered(classes.WINDOW) or self.window.wording

    @property
    def vent_wording(self) -> str:
        return self._ordered(classes.VENT) or self.vent.wording

    def _ordered(self, kind: str) -> str:
        ratings = classes.ordered_in(self.room.facades, kind)
        return ", ".join(classes.named(kind, rating) for rating in ratings)

    @cached_property
    def _required(self) -> tuple[required.Required, required.Required]:
        return required.window_and_vent(required.sizing_of(self.result.noise))


def tally(verdicts: Iterable[Verdict]) -> list[tuple[Verdict, int]]:
    """How many rooms have each verdict, the worst first."""
    counts = Counter(verdicts)
    return [(verdict, counts[verdict]) for verdict in Verdict if counts[verdict]]
