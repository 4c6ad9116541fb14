"""The doubts of many rooms, gathered by what they say."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from acoustics.core.text import Text
from worksheets.assessment.doubts import Doubt
from worksheets.assessment.result import RoomResult
from worksheets.models import Reason, Room
from worksheets.models.reasons import DOUBTS


@dataclass(frozen=True)
class Listed:
    """One sentence, and each room that it holds for."""

    message: Text
    doubts: list[tuple[Room, Doubt]] = field(default_factory=list)

    @property
    def rooms(self) -> list[Room]:
        return list(dict.fromkeys(room for room, _ in self.doubts))


@dataclass(frozen=True)
class DoubtLists:
    """The `open` ones under each code and its title, and the `closed` ones by their reason."""

    open: list[tuple[str, Text, list[Listed]]]
    closed: dict[Reason, list[Listed]]


def listed(results: Iterable[RoomResult]) -> DoubtLists:
    groups: dict[str | Reason, dict[Text, Listed]] = {}
    for result in results:
        for doubt in result.doubts:
            group = groups.setdefault(doubt.reason or doubt.code, {})
            group.setdefault(doubt.message, Listed(doubt.message)).doubts.append(
                (result.room, doubt)
            )
    return DoubtLists(
        [
            (code, title, list(groups[code].values()))
            for code, title in DOUBTS.items()
            if code in groups
        ],
        {key: list(group.values()) for key, group in groups.items() if isinstance(key, Reason)},
    )
