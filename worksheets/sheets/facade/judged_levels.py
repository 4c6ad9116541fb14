"""The lines from the energy sum to each level that the rule set judges."""

from dataclasses import replace

from acoustics.core.decibels import denoise
from acoustics.core.steps import Step
from acoustics.core.text import Symbols, Text
from acoustics.facade.transmission import EN_12354_3
from acoustics.facade.transmission_steps import WorkedRoom
from worksheets.assessment.level_checks import LevelCheck
from worksheets.assessment.noise import Noise
from worksheets.sheets.base import pair


def closing_steps(noise: Noise, worked: WorkedRoom) -> list[Step]:
    """The sum's own closing lines, unless the sources are judged alone, and then each other."""
    steps: list[Step] = []
    for number, check in enumerate(noise.checks):
        if check.quantity == noise.gathered.quantity and check.source is None:
            *first, last = worked.closing
            if check.quantity.hours:
                label = Symbols("{title}. {statement}", title=check.title, statement=last.label)
                last = replace(last, label=label)
            steps += [*first, last]
        else:
            steps += _steps(noise, check, f"check_{number}")
    return steps


def _steps(noise: Noise, check: LevelCheck, key: str) -> list[Step]:
    model, steps = noise.gathered.model, []
    values: dict[str, float | None] = {}
    names = {
        exposure.key: pair(facade.name, exposure.name)
        for facade in model.facades
        for exposure in facade.exposures
    }
    for number, (exposure, outside) in enumerate(check.outdoors.items(), 1):
        if check.quantity != noise.gathered.quantity:
            steps += [
                replace(
                    step,
                    key=f"{key}_{number}_{step.key}",
                    label=Symbols("{title}: {name}", title=names[exposure], name=step.label),
                )
                for step in outside.steps
            ]
        reduction = noise.indoors.reductions[exposure]
        values[f"L_u,{number}"] = outside.level
        values[f"D_{number}"] = None if reduction is None else denoise(reduction + model.margin)
    terms = (f"10^((L_u,{at} − D_{at})/10)" for at in range(1, len(check.outdoors) + 1))
    total = Step(
        key,
        check.title,
        check.level,
        EN_12354_3,
        symbol=check.quantity.notation,
        formula=f"10 lg({' + '.join(terms)}) + M",
        values=values | {"M": model.margin},
        remark=Text(
            "D is the fall from 2 m outside to indoors through each facade, L_u − L_f above. M is "
            "the safety margin."
        ),
    )
    return [*steps, total]
