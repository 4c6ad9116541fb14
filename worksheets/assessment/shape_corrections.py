"""ΔL_fs: what the shape of a facade does to the sound that reaches each of its elements."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from acoustics.core.steps import Note, Step
from acoustics.core.text import Text
from acoustics.facade.transmission import EN_12354_3, Shape
from acoustics.outdoor.source_spectra import SourceSpectrum
from worksheets.assessment.balconies import Shield
from worksheets.models import Exposure, FacadeElement


@dataclass(frozen=True)
class ShapeCorrections:
    """A `Shape` for each element, for equivalent levels and for maxima, with the lines to show.

    `Shape(None)` is a correction that is not known yet, and leaves the room without a verdict.
    """

    equivalent: Sequence[Shape]
    maximum: Sequence[Shape]
    steps: Sequence[Step] = ()
    maximum_steps: Sequence[Step] = ()
    notes: Sequence[Note] = ()
    errors: Mapping[str, Text] = field(default_factory=dict)


def shape_corrections(
    exposure: Exposure, elements: Sequence[FacadeElement], spectrum: SourceSpectrum | None
) -> ShapeCorrections:
    """For the `elements` of the exposure's facade, in their order."""
    typed, shield = _typed(exposure, len(elements)), Shield.of(exposure)
    if shield is None:
        return typed
    behind = [element for element in elements if element.behind_balcony]
    notes = shield.notes()
    if not behind or not exposure.source.is_on_the_ground:
        return replace(typed, notes=notes)
    if typed.steps:
        message = Text("The elements behind the balcony take its ΔL_fs instead of the typed one.")
        notes.append(Note("balcony-replaces-shape", message))

    def shapes(maximum: bool) -> list[Shape]:
        return [
            shield.shape(element, maximum) if element.behind_balcony else typed.equivalent[0]
            for element in elements
        ]

    def steps(maximum: bool) -> list[Step]:
        return [*typed.steps, *(shield.correction(element, maximum) for element in behind)]

    return ShapeCorrections(
        shapes(False), shapes(True), steps(False), steps(True), notes, shield.errors
    )


def _typed(exposure: Exposure, count: int) -> ShapeCorrections:
    typed = exposure.shape_correction
    shapes = [Shape(typed)] * count
    if not typed:
        return ShapeCorrections(shapes, shapes)
    label = Text("Shape correction ΔL_fs")
    steps = [Step(f"shape-{exposure.pk}", label, typed, EN_12354_3, symbol="ΔL_fs")]
    return ShapeCorrections(shapes, shapes, steps, steps)
