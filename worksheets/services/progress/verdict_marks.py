"""All of a project's verdicts as one short text, which a page holds to tell later what moved."""

import hashlib
from collections.abc import Sequence

from acoustics.rules.verdicts import Verdict
from worksheets.assessment.result import RoomResult
from worksheets.models import Project, Room
from worksheets.services.progress.memory import Memory
from worksheets.services.progress.standing import Standing

# A larger project is judged whole only on the pages that show it whole.
MOST_ROOMS_UNASKED = 2000
_DIGITS = {verdict: str(digit) for digit, verdict in enumerate(Verdict)}


def is_quick_to_judge(project: Project) -> bool:
    return Room.objects.filter(project=project, deleted_at=None).count() <= MOST_ROOMS_UNASKED


def remember(standing: Standing) -> str:
    return _memory(standing.project).keep(_marks(standing.results))


def current(project: Project) -> str:
    """Empty for a project that is too large to judge on the side."""
    if marks := _memory(project).recall():
        return marks
    return remember(Standing(project)) if is_quick_to_judge(project) else ""


def moved_since(before: str, results: Sequence[RoomResult]) -> list[RoomResult] | None:
    """The rooms whose verdict differs, worst first. None if rooms have come or gone since."""
    (rooms, old), (rooms_now, new) = (
        text.partition(":")[::2] for text in (before, _marks(results))
    )
    if (rooms, len(old)) != (rooms_now, len(new)):
        return None
    moved = [result for result, was, now in zip(results, old, new, strict=True) if was != now]
    return sorted(moved, key=lambda result: result.verdict.rank)


def _marks(results: Sequence[RoomResult]) -> str:
    ids = " ".join(result.room.pk for result in results)
    digits = "".join(_DIGITS[result.verdict] for result in results)
    return f"{hashlib.sha256(ids.encode()).hexdigest()[:8]}:{digits}"


def _memory(project: Project) -> Memory[str]:
    return Memory(project, "marks")
