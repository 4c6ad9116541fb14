"""How each maximum level gets indoors, line by line."""

from dataclasses import replace

from acoustics.core.steps import Step, Working
from acoustics.core.text import Symbols, Text
from acoustics.facade.transmission import EN_12354_3
from acoustics.facade.transmission_notes import maximum_step
from acoustics.outdoor.night_events import RIF
from acoustics.outdoor.outdoor_levels import FACADE_REFLECTION
from acoustics.outdoor.passes import VEHICLES
from worksheets.assessment.night import Passer, SourceAtNight
from worksheets.assessment.noise import Noise
from worksheets.assessment.outdoor import estimated_maxima, outdoor_level
from worksheets.models import Exposure


def indoor_steps(noise: Noise, one: SourceAtNight) -> list[Step]:
    work = Working(EN_12354_3)
    if one.levels_from == "typed":
        for passer in one.passers:
            _typed(work, one, passer, noise.gathered.model.margin)
        return work.steps
    gathered, own = noise.gathered, {exposure.pk for exposure in one.exposures}
    for facade in gathered.model.facades:
        for exposure in (exposure for exposure in facade.exposures if exposure.key in own):
            reduction = noise.indoors.maximum_reductions[exposure.key]
            work.steps += gathered.shapes[exposure.key].maximum_steps
            work.steps.append(maximum_step(gathered.model, facade, exposure, reduction))
    for stored in one.exposures:
        _estimates(work, one, stored)
    for passer in one.passers:
        _through_facades(work, noise, one, passer)
    return work.steps


def _estimates(work: Working, one: SourceAtNight, exposure: Exposure) -> None:
    """From the level as it was given to L_5AF, where a facade lacks one that is given."""
    estimate = estimated_maxima(exposure)
    if estimate is None or all(exposure.maxima.get(key) is not None for key in VEHICLES):
        return
    conversion = [step for step in outdoor_level(exposure).steps if step.key != "outdoor"]
    for step in (*conversion, *estimate.steps):
        label = step.label
        if len(one.exposures) > 1:
            label = Symbols("{facade} · {line}", facade=exposure.facade.title, line=label)
        work.steps.append(replace(step, key=f"{step.key}-{exposure.pk}", label=label))


def _state(work: Working, one: SourceAtNight, passer: Passer, **details: object) -> None:
    work.state(
        f"indoor_{passer.key}",
        Text("{name}: maximum level indoors", name=passer.name),
        passer.level,
        symbol="L_5AF" if one.source.kind == "road" else "L_p,AF,max",
        estimate=passer.is_estimated,
        **details,
    )


def _typed(work: Working, one: SourceAtNight, passer: Passer, margin: float) -> None:
    """No line for a level that is used as it was typed."""
    formula, values = "L_0", {"L_0": passer.given[0]}
    if passer.typed_for not in (None, one.difference):
        formula += " + D_0 − D"
        values |= {"D_0": passer.typed_for, "D": one.difference}
    if margin:
        formula, values["M"] = formula + " + M", margin
    if len(values) > 1:
        remark = Text(
            "L_0 is the level as it was typed. It follows the room's level difference from D_0, "
            "when it was typed, to D. M is the safety margin."
        )
        _state(work, one, passer, formula=formula, values=values, remark=remark, source=RIF)


def _through_facades(work: Working, noise: Noise, one: SourceAtNight, passer: Passer) -> None:
    values: dict[str, float | None] = {}
    terms = []
    for number, (exposure, given) in enumerate(zip(one.exposures, passer.given, strict=True), 1):
        index = f",{number}" if len(one.exposures) > 1 else ""
        outside, reduction = f"L_max{index}", f"D_f{index}"
        values[outside] = None if exposure.free_field is None else given
        values[reduction] = noise.indoors.maximum_reductions[exposure.pk]
        reflection = f" + {FACADE_REFLECTION}" if exposure.free_field else ""
        terms.append(f"{outside}{reflection} − {reduction}")
    remark = Text(
        "D_f is the level difference from 2 m outside to indoors ({method}). A free-field "
        "level gets 3 dB first.",
        method=noise.method,
    )
    if any(noise.gathered.shapes[exposure.pk].maximum_steps for exposure in one.exposures):
        remark = Text("{remark} D_f includes the ΔL_fs above.", remark=remark)
    summed = "10 lg(" + " + ".join(f"10^(({term})/10)" for term in terms) + ")"
    formula = terms[0] if len(terms) == 1 else summed
    _state(work, one, passer, formula=formula, values=values, remark=remark)
