"""The rooms that an order must name, so that nobody takes it for more than it is."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import NamedTuple

from acoustics.core.text import Text
from acoustics.facade.sizing.problem import SizingProblem
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import elements
from worksheets.assessment.result import RoomResult
from worksheets.design import classes
from worksheets.design.sizing import problem_of
from worksheets.models import FacadeElement, Room

# From the gravest.
MESSAGES = {
    "hopeless": Text("Left out: no window or vent on offer is enough"),
    "left-out": Text("Left out for lack of an input or a limit"),
    "no-class": Text("Left out: a window, door or vent has no class yet"),
    "fails": Text("Does not pass with what is listed"),
    "incomplete": Text("Not shown to pass, for lack of an input or a limit"),
    "product": Text("A chosen product falls short of the order"),
    "differs": Text("Calculated with another value than the ordered class"),
    "unsettled": Text("An open doubt or another requirement keeps the room from passing"),
    "thin": Text("Passes, with less headroom than is asked for"),
}


class Remark(NamedTuple):
    code: str
    message: Text
    rooms: list[Room]


def remarks(found: Iterable[tuple[str, Room]]) -> list[Remark]:
    rooms: dict[str, list[Room]] = {code: [] for code in MESSAGES}
    for code, room in found:
        rooms[code].append(room)
    return [Remark(code, MESSAGES[code], rooms[code]) for code in MESSAGES if rooms[code]]


def on_recorded(results: Iterable[RoomResult], unsettled: Collection[str]) -> list[Remark]:
    """`unsettled` has the ids of the rooms with a row that has no rating."""
    return remarks(
        (code, result.room)
        for result in results
        for code in _codes(result, result.room.pk in unsettled)
    )


def is_held_back(result: RoomResult) -> bool:
    """Whether something that no window can mend would keep the room from passing."""
    is_historical = any(one.historical and one.verdict is Verdict.FAIL for one in result.findings)
    others = (finding.verdict.is_settled for finding in result.other_findings)
    return bool(result.open_doubts) or is_historical or not all(others)


def short_products(
    problem: SizingProblem | None, parts: Iterable[FacadeElement], ratings: Mapping[str, float]
) -> list[FacadeElement]:
    """A room's products that rate under their class, or with whose spectra the room fails."""
    chosen = [part for part in parts if part.pk in ratings and classes.has_product(part)]
    short = [part for part in chosen if not _reaches(part, ratings[part.pk])]
    if problem is None or len(short) == len(chosen):
        return short
    staying = {part.pk for part in chosen if part not in short}
    trials = {key: ratings[key] for key in problem.open if key in ratings}
    if problem.passes({key: trials[key] for key in trials.keys() - staying}):
        return short
    return chosen if problem.passes(trials) else short


def _reaches(part: FacadeElement, rating: float) -> bool:
    known = elements.insulation_of(part)
    is_rated = known.curve is not None or known.ctr is not None
    return is_rated and (elements.specification_of(part)[1] or 0) >= rating


def _codes(result: RoomResult, is_unsettled: bool) -> Iterator[str]:
    parts = result.room.elements
    ratings = {part.pk: rating for part in parts if (rating := classes.class_of(part)) is not None}
    others = [
        part
        for part in parts
        if part.pk in ratings and not classes.is_calculated_with(part, ratings[part.pk])
    ]
    problem = problem_of(result.noise) if others else None
    as_listed = problem.passes(ratings) if problem else None
    if is_unsettled:
        yield "no-class"
    elif as_listed is False or (as_listed is None and result.noise_verdict is Verdict.FAIL):
        yield "fails"
    elif result.verdict is Verdict.INCOMPLETE and not is_held_back(result):
        yield "incomplete"
    if short_products(problem, others, ratings):
        yield "product"
    if not all(map(classes.has_product, others)):
        yield "differs"
    if is_held_back(result):
        yield "unsettled"
