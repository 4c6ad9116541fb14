"""A room's indoor level, band by band."""

from acoustics.core.steps import Note, Step
from acoustics.core.text import Text
from acoustics.facade import transmission, transmission_steps
from acoustics.facade.transmission import EN_12354_3
from acoustics.facade.transmission_notes import maximum_step
from acoustics.rules.verdicts import Verdict
from worksheets.assessment.room_model import KIND, BandRoom
from worksheets.assessment.sound import IndoorSound

METHOD = Text("Band by band")


def with_margin(method: Text, margin: float) -> Text:
    """The margin is part of the method's name, so that it shows wherever the level does."""
    if not margin:
        return method
    return Text("{method}, with a safety margin of {margin} dB", method=method, margin=margin)


def by_band(gathered: BandRoom) -> IndoorSound:
    """Figures only: `worked_out` has the steps."""
    model = gathered.model
    level, reductions = transmission.indoors(model)
    errors = gathered.errors | gathered.element_errors
    notes = gathered.notes
    if not model.facades:
        message = Text("No facade of this room faces a noise source. Add one.")
        notes.append(Note("no-source", message, "warning"))
    is_whole = reductions and None not in reductions.values() and not errors
    return IndoorSound(
        KIND,
        with_margin(METHOD, model.margin),
        EN_12354_3,
        None if errors else level,
        reductions,
        Verdict.PASS if is_whole else Verdict.INCOMPLETE,
        notes,
        errors,
        _maximum_steps(gathered, reductions),
    )


def worked_out(gathered: BandRoom) -> transmission_steps.WorkedRoom:
    lead_ins = {
        key: [*outside.steps, *gathered.shapes[key].steps]
        for key, outside in gathered.outdoors.items()
    }
    return transmission_steps.work_out(gathered.model, lead_ins)


def _maximum_steps(
    gathered: BandRoom, reductions: dict[str, float | None]
) -> dict[str, list[Step]]:
    return {
        exposure.key: [
            *gathered.shapes[exposure.key].maximum_steps,
            maximum_step(gathered.model, facade, exposure, reductions[exposure.key]),
        ]
        for facade in gathered.model.facades
        for exposure in facade.exposures
        if exposure.key in gathered.with_maxima
    }
