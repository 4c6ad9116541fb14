"""The solver's two questions, put to a room that is given as JSON."""

from dataclasses import dataclass, replace
from typing import Any

from acoustics.core.steps import Problem, Result, Step
from acoustics.core.text import Text
from acoustics.facade.sizing import solver
from acoustics.facade.sizing.problem import SizingProblem
from acoustics.facade.sizing.solver import MOST_COMBINATIONS, Candidate, Slot
from acoustics.facade.transmission import EN_12354_3
from acoustics.outdoor.source_spectra import Term
from worksheets.assessment import elements
from worksheets.assessment.noise import noise_of
from worksheets.assessment.room_model import RoomModel
from worksheets.design import solving
from worksheets.design.sizing import problem_of
from worksheets.fields import Many, Number, Record
from worksheets.fields import quantities as q
from worksheets.fields.records import InvalidParts
from worksheets.models import FacadeElement
from worksheets.sheets.base import Calculator
from worksheets.sheets.facade import room_json
from worksheets.sheets.facade.band_tables import worked_out
from worksheets.sheets.facade.room_json import GivenElement, GivenRoom

_PRICE = Number(Text("Price"), maximum=1e9, required=False)
_CANDIDATE = Record("", {"name": q.NAME, **room_json.INSULATION_FIELDS, "price": _PRICE})


@dataclass(frozen=True)
class RequiredRating(Result):
    """`in_the_way` are paths of elements, such as "facades[0].elements[2]"."""

    rating: int | None
    term: Term
    by_night: bool
    in_the_way: list[str]


@dataclass(frozen=True)
class Passing:
    """`choices` are indexes into the candidates, for each element that has some."""

    choices: list[int]
    names: list[str]
    price: float | None
    indoor_level: float
    night_events: int | None
    surplus: float | None


@dataclass(frozen=True)
class Combinations(Result):
    searched: int
    passing: int
    combinations: list[Passing]


def _refusal(path: str, message: Text) -> InvalidParts:
    return InvalidParts([Problem(path, message)])


def _problem(given: GivenRoom) -> tuple[RoomModel, SizingProblem]:
    gathered = given.gathered()
    problem = problem_of(noise_of(given.room))
    if problem is None:
        raise _refusal("limit", Text("The solver needs a limit to meet."))
    return gathered, problem


def _steps_with(given: GivenRoom, answers: list[tuple[GivenElement, dict[str, Any]]]) -> Result:
    """The room's working, with the answer put in."""
    for element, facts in answers:
        for name, value in facts.items():
            setattr(element.part, name, value)
    return worked_out(given.gathered())


def _requirement(values: dict[str, Any]) -> RequiredRating:
    given = room_json.read_room(values)
    gathered, problem = _problem(given)
    unknown = [one for one in given.unknown if one.part.pk in gathered.parts]
    if len({one.part.is_vent for one in unknown}) != 1:
        message = Text(
            "Leave out the insulation of what is asked about: one or more surfaces, or one or "
            "more vents."
        )
        raise _refusal("facades", message)
    parts = [one.part for one in unknown]
    need = solving.target_of(gathered, problem, solving.listed([one.name for one in parts]), parts)
    assert need is not None
    found, paths = need.found, {one.part.pk: one.path for one in given.elements}
    answer = {"rating": found.rating, "rating_c": found.rating}
    worked = _steps_with(given, [(one, answer) for one in unknown])
    return RequiredRating(
        found.rating,
        found.term,
        found.by_night,
        [paths[key] for key in found.in_the_way],
        steps=(replace(need.step, key="required"), *worked.steps),
        notes=worked.notes,
    )


def _combinations(values: dict[str, Any]) -> Combinations:
    given = room_json.read_room(values)
    searched = [one for one in given.elements if one.values["candidates"]]
    facts = [_candidate_facts(given, one) for one in searched]
    for element in given.unknown:
        if element not in searched:
            given.lacks_insulation(element)
    gathered, problem = _problem(given)
    if not searched or any(one.part.pk not in gathered.parts for one in searched):
        message = Text("Give candidates to one or more elements, each with an area or a count.")
        raise _refusal("facades", message)
    slots = [_slot(problem, one, own) for one, own in zip(searched, facts, strict=True)]
    found = solver.search(problem, slots, values["most"])
    assert found is not None
    if found.passing is None:
        message = Text("There are over {most} combinations to try.", most=MOST_COMBINATIONS)
        raise _refusal("facades", message)
    best = [_passing(one, searched) for one in found.best]
    first = zip(searched, facts, best[0].choices if best else (), strict=False)
    worked = _steps_with(given, [(one, own[choice]) for one, own, choice in first])
    label = Text("Combinations that pass")
    count = Step("passing", label, found.passing, EN_12354_3, unit="", decimals=0)
    return Combinations(
        found.searched, found.passing, best, steps=(count, *worked.steps), notes=worked.notes
    )


def _candidate_facts(given: GivenRoom, element: GivenElement) -> list[dict[str, Any]]:
    facts = []
    for place, values in enumerate(element.values["candidates"]):
        path = f"{element.path}.candidates[{place}]"
        facts.append(given.insulation(element.part, values, path))
        if not facts[-1]:
            given.lacks_insulation(replace(element, path=path))
    return facts


def _slot(problem: SizingProblem, element: GivenElement, facts: list[dict[str, Any]]) -> Slot:
    amount = solving.amount_of(problem, element.part)
    prices = (one["price"] and one["price"] * amount for one in element.values["candidates"])
    candidates = [
        Candidate(str(place), elements.insulation_of(FacadeElement(**own)), price)
        for place, (own, price) in enumerate(zip(facts, prices, strict=True))
    ]
    return Slot([element.part.pk], candidates)


def _passing(found: solver.Combination, searched: list[GivenElement]) -> Passing:
    choices = list(map(int, found.choices))
    pairs = zip(searched, choices, strict=True)
    names = [element.values["candidates"][choice]["name"] for element, choice in pairs]
    return Passing(choices, names, found.price, found.indoor_level, found.events, found.surplus)


CALCULATORS = [
    Calculator("facade-requirement", room_json.room_fields(), _requirement),
    Calculator(
        "facade-combinations",
        {
            **room_json.room_fields(candidates=Many("", _CANDIDATE, most=1000, required=False)),
            "most": Number("", integer=True, minimum=1, maximum=1000, default=10),
        },
        _combinations,
    ),
]
