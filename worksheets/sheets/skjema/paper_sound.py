"""A room's indoor level by Skjema 2."""

from typing import Any

from acoustics.core.decibels import denoise
from acoustics.core.steps import Step
from acoustics.core.text import Text
from acoustics.facade.skjema import form_additions
from acoustics.facade.skjema.byggforsk_tables import BYGGFORSK
from acoustics.rules.verdicts import Verdict
from worksheets.assessment.band_sound import with_margin
from worksheets.assessment.sound import IndoorSound
from worksheets.models import Exposure
from worksheets.sheets.skjema import room_forms
from worksheets.sheets.skjema.facade_forms import FacadeForms


def by_skjema_2(filled: room_forms.RoomForms) -> tuple[IndoorSound, list[Step]]:
    """The room's level from its filled-in forms, and the steps that close the worksheet."""
    levels = [form.step["indoor"].result for _, _, form in filled.all_forms]
    label = Text("Indoor level from all facades and sources")
    total = form_additions.level_sum("total", label, levels, "L_i") if len(levels) > 1 else None
    element_sum = filled.element_sum()
    level, margin = total.result if total else next(iter(levels), None), filled.margin
    raised = form_additions.with_margin(level, margin) if margin else None
    maxima = {row[1].pk: _maximum(*row) for row in filled.all_forms}
    sound = IndoorSound(
        "indoor-level",
        with_margin(Text("Skjema 2"), margin),
        BYGGFORSK,
        raised.result if raised else level,
        {key: None if fall is None else fall - margin for key, (fall, _) in maxima.items()},
        Verdict.UNPROVEN if filled.verdict is Verdict.FAIL else filled.verdict,
        filled.notes(element_sum),
        filled.errors(),
        {key: steps for key, (_, steps) in maxima.items() if steps},
    )
    return sound, [step for step in (total, raised, element_sum) if step]


def _maximum(
    one: FacadeForms, exposure: Exposure, form: room_forms.Form
) -> tuple[float | None, list[Step]]:
    """How far a maximum level falls on its way in, and the balcony's lines for it."""
    window, steps = room_forms.shielded_window(form), []
    if lines := one.balconies.get(exposure.pk):
        behind = [check for check in one.checks if check.element.behind_balcony]
        steps = [lines.shield.correction(check.element, maximum=True) for check in behind]
        # A passing vehicle is shielded less than the road. An element can spend its margin over
        # the form on that, and whatever it still lacks lowers the whole facade.
        lacking = [0.0]
        for check, step in zip(behind, steps, strict=True):
            figures: list[Any] = [lines.gain(check.element), step.result]
            if None in figures:
                return None, steps
            margin = max(0, (check.step.result or 0) - (check.required or 0))
            lacking.append(figures[0] - figures[1] - margin)
        window = None if window is None else window - max(lacking)
    # From the corrections, so that it is known before the equivalent level is.
    terms = [*form.corrections.terms.values(), form.corrections.window]
    if window is None or None in terms:
        return None, steps
    return denoise(window + one.shape_correction - sum(filter(None, terms))), steps
