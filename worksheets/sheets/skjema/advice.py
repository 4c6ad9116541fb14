"""Why a paper form's values would not pass the room, and values that do."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from acoustics.core.decibels import denoise
from acoustics.core.text import Text, Wording
from acoustics.facade.sizing.problem import SizingProblem
from acoustics.facade.sizing.solver import least_extra
from worksheets.assessment.noise import Noise
from worksheets.design import solving
from worksheets.design.sizing import problem_of
from worksheets.sheets.skjema.facade_forms import FacadeForms


@dataclass(frozen=True)
class Advice:
    """`values` has each element's title, the form's value, and the one that passes, in dB."""

    why: Text
    values: list[tuple[Wording, float, int]]
    outcome: Text


def advice_on(noise: Noise, facades: Sequence[FacadeForms]) -> Advice | None:
    """None where the form's values pass, or where that cannot be told yet."""
    checks = [check for one in facades for check in one.checks]
    asked = {check.element.pk: check.required for check in checks if check.required is not None}
    problem = problem_of(noise) if checks and len(asked) == len(checks) else None
    if problem is None or problem.passes(asked) is not False:
        return None
    whole = {key: math.ceil(denoise(value)) for key, value in asked.items()}
    extra = least_extra(problem, whole)
    if extra is None:
        return None
    passing = solving.PassingSet(problem, {key: value + extra for key, value in whole.items()})
    values = [
        (solving.title_of(noise.gathered.parts[key]), value, passing.ratings[key])
        for key, value in asked.items()
    ]
    return Advice(_why(problem, asked, facades), values, passing.outcome)


def _why(problem: SizingProblem, asked: dict[str, float], facades: Sequence[FacadeForms]) -> Text:
    def level_passes(ratings: dict[str, float]) -> bool:
        return problem.allows_level(problem.total(ratings) or [math.inf])

    elements = [problem.element(key) for key in asked]
    vents = {element.key: math.inf for element in elements if element.is_vent}
    forms = [form for one in facades for _, form in one.forms]
    levels = (getattr(form, "indoor_level", None) for form in forms)
    limit = facades[0].requirement
    if limit and any(level and not limit.is_met(level) for level in levels):
        return Text("The form's own indoor level is over the limit.")
    if level_passes(asked):
        return Text("The form does not count night events, and the night would not pass.")
    if len(forms) > 1:
        return Text(
            "The form takes one facade and one source at a time, but the room gets them all."
        )
    if vents and level_passes(asked | vents):
        return Text("The form leaves the vents out of its balance, but the room hears them too.")
    if problem.room.margin or any(element.allowance for element in elements):
        return Text("The form leaves no room for the project's margin and allowances.")
    return Text(
        "The form's tables are rounded, and credit some kinds of noise. "
        "The room's energy sum does neither."
    )
