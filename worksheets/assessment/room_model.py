"""A stored room as the energy sum sees it."""

from dataclasses import dataclass, field
from functools import cache
from typing import Any

from acoustics.core import bands
from acoustics.core.steps import Note
from acoustics.core.text import Text
from acoustics.facade import transmission
from acoustics.facade.transmission_notes import angle_problem
from acoustics.outdoor.outdoor_levels import OutdoorLevel
from acoustics.outdoor.source_spectra import TRAFFIC, SourceSpectrum
from acoustics.rules.periods import WHOLE_DAY, Quantity
from worksheets.assessment import elements, reverberation
from worksheets.assessment.outdoor import outdoor_level, spectrum_of
from worksheets.assessment.shape_corrections import ShapeCorrections, shape_corrections
from worksheets.fields import Choice, Field
from worksheets.fields import quantities as q
from worksheets.fields.spectra import missing_bands
from worksheets.models import Exposure, Facade, FacadeElement, Room
from worksheets.models.tree.inputs import field_name, keyed_values
from worksheets.models.worksheets import stored_choices

KIND = "facade"
# The lowest and the highest third, in Hz.
_RANGES = ("100-3150", "100-5000", "50-3150", "50-5000")
CHOICES: dict[str, Field] = {
    "safety_margin": q.SAFETY_MARGIN.but(
        label=Text("This room's safety margin"),
        hint=Text("The larger of this and the project's counts."),
    ),
    "range": Choice(
        Text("Frequency range"),
        {key: key.replace("-", "–") + " Hz" for key in _RANGES},
        default="100-3150",
    ),
}
_STAND_IN = Note(
    "estimate",
    Text("The result is an estimate: D_A, or I_a − 5, stands in for an element's R_w + C_tr."),
    "warning",
)


def choices_of(room: Room) -> dict[str, Any]:
    return keyed_values(stored_choices(room, KIND), CHOICES)


def margin_of(room: Room) -> float:
    """The safety margin in dB: the larger of the project's and the room's own."""
    return max(room.project.safety_margin, choices_of(room)["safety_margin"] or 0.0)


def allowance_of(element: FacadeElement) -> float:
    """What the project takes off the element's laboratory value, for the site and for its size."""
    project, for_size = element.facade.room.project, 0.0
    if element.is_opening and project.size_allowances and (area := element.unit_area):
        rules = (rule for rule in project.size_allowances if area > (rule.over_area or 0))
        for_size = max((rule.allowance for rule in rules), default=0.0)
    return getattr(project, f"{element.kind}_allowance") + for_size


@dataclass
class RoomModel:
    """`parts` are the elements that are there, and `outdoors` and `shapes` are by exposure id.

    The outdoor levels are in `quantity`.

    `errors` are by field name. `element_errors` say why an element's insulation is of no use,
    which does not stop anyone from asking what it should be.
    """

    model: transmission.Room
    quantity: Quantity = WHOLE_DAY
    parts: dict[str, FacadeElement] = field(default_factory=dict)
    outdoors: dict[str, OutdoorLevel] = field(default_factory=dict)
    shapes: dict[str, ShapeCorrections] = field(default_factory=dict)
    stand_ins: bool = False
    errors: dict[str, Text] = field(default_factory=dict)
    element_errors: dict[str, Text] = field(default_factory=dict)

    @property
    def notes(self) -> list[Note]:
        notes = [note for shapes in self.shapes.values() for note in shapes.notes]
        notes += [_STAND_IN] if self.stand_ins else []
        return notes + elements.cautions(self.parts.values())


def room_model_of(room: Room, quantity: Quantity = WHOLE_DAY) -> RoomModel:
    """A facade that faces no source lets nothing in, and is left out. That is a doubt."""
    choices = choices_of(room)
    facades: list[transmission.Facade] = []
    times = None
    if room.reverberation_from != "typed":
        times = cache(lambda used: reverberation.band_times(room, used)[0])
    time = reverberation.mean_time(room)[0]
    thirds = bands.between(bands.ALL_THIRDS, *map(int, choices["range"].split("-")))
    octaves = bands.whole_octaves(thirds)
    margin = margin_of(room)
    gathered = RoomModel(
        transmission.Room(room.volume, time, facades, margin, thirds, octaves, times), quantity
    )
    facades += [_facade(gathered, facade) for facade in room.facades if facade.exposures]
    gathered.errors |= reverberation.problems(room)
    return gathered


def _facade(gathered: RoomModel, facade: Facade) -> transmission.Facade:
    layout = elements.layout_of(facade)
    gathered.errors |= layout.errors
    parts = [part for part, _ in layout.areas]
    exposures = [_exposure(gathered, exposure, parts) for exposure in facade.exposures]
    present = []
    for part, area in layout.areas:
        key, insulation = part.pk, elements.insulation_of(part)
        gathered.parts[key] = part
        details = part.is_vent, allowance_of(part), part.basis == "ia"
        present.append(transmission.Element(key, part.title, area, insulation, *details))
        for exposure in exposures:
            _check(gathered, part, insulation, exposure.spectrum or TRAFFIC)
    area = facade.area if layout.complete else None
    return transmission.Facade(facade.pk, facade.title, area, present, exposures)


def _exposure(
    gathered: RoomModel, exposure: Exposure, parts: list[FacadeElement]
) -> transmission.Exposure:
    key, source = exposure.pk, exposure.source
    spectrum = spectrum_of(source)
    outside = gathered.outdoors[key] = outdoor_level(exposure, gathered.quantity)
    shapes = gathered.shapes[key] = shape_corrections(exposure, parts, spectrum)
    gathered.errors |= shapes.errors
    for problem in outside.problems:
        gathered.errors[field_name(source, problem.field)] = problem.message
    if spectrum is None:
        gathered.errors[field_name(source, "spectrum")] = Text(
            "The spectrum of {source} is deleted or unfinished. Choose another on the band-by-band "
            "worksheet.",
            source=source.title,
        )
    one = transmission.Exposure(
        key,
        source.title,
        outside.level,
        spectrum,
        exposure.angle,
        shapes.equivalent,
        shapes.maximum,
        exposure.source_type == "road-screened",
    )
    if problem_with_angle := angle_problem(one):
        gathered.errors[field_name(exposure, "angle")] = problem_with_angle
    return one


def _check(
    gathered: RoomModel,
    part: FacadeElement,
    insulation: transmission.Insulation,
    spectrum: SourceSpectrum,
) -> None:
    model, curve = gathered.model, insulation.curve
    if curve is not None:
        wanted = model.octaves if curve.in_octaves else model.thirds
        if lacking := [band for band in wanted if band not in curve.at]:
            gathered.element_errors[field_name(part, part.basis)] = Text(
                "{element}: {cause} Add the bands, or use the range 100–3150 Hz.",
                element=part.title,
                cause=missing_bands(lacking).message,
            )
        return
    term = insulation.term_for(spectrum)
    if part.basis == "ia" or (term == "da" and spectrum.term != "da"):
        gathered.stand_ins = True
    if term is None and (insulation.c is not None or elements.construction_of(part)):
        name = field_name(part, "rating" if part.basis == "ctr" else part.basis)
        gathered.element_errors[name] = Text(
            "{element} needs a spectrum or R_w + C_tr for this noise. R_w + C does not stand in.",
            element=part.title,
        )
