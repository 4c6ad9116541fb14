"""A stored room as the band-by-band method sees it."""

from dataclasses import dataclass, field
from functools import cache
from typing import Any

from acoustics.core import bands
from acoustics.core.steps import Note
from acoustics.core.text import Text, Wording
from acoustics.facade import transmission
from acoustics.facade.transmission_notes import angle_problem
from acoustics.outdoor.night_events import VEHICLES
from acoustics.outdoor.outdoor_levels import OutdoorLevel
from acoustics.outdoor.source_spectra import TRAFFIC, SourceSpectrum
from worksheets.assessment import elements, reverberation
from worksheets.assessment.outdoor import outdoor_level, spectrum_of
from worksheets.assessment.shape_corrections import ShapeCorrections, shape_corrections
from worksheets.fields import Choice, Field, Number
from worksheets.fields.spectra import missing_bands
from worksheets.models import Exposure, Facade, FacadeElement, Room
from worksheets.models.inputs import field_name, keyed_values
from worksheets.models.worksheets import stored_choices

KIND = "facade"
SAFETY_MARGIN = Number(
    Text("Safety margin"),
    unit="dB",
    maximum=20,
    default=0.0,
    hint=Text("Added to the room's indoor level and maximum levels before they are judged."),
)
# The lowest and the highest third, in Hz.
_RANGES = ("100-3150", "100-5000", "50-3150", "50-5000")
CHOICES: dict[str, Field] = {
    "safety_margin": SAFETY_MARGIN,
    "range": Choice(
        Text("Frequency range"),
        {key: key.replace("-", "–") + " Hz" for key in _RANGES},
        default="100-3150",
    ),
}


def choices_of(room: Room) -> dict[str, Any]:
    return keyed_values(stored_choices(room, KIND), CHOICES)


def margin_of(room: Room) -> float:
    """The safety margin in dB, which every method counts."""
    return choices_of(room)["safety_margin"] or 0.0


def facade_title(facade: Facade) -> Wording:
    return facade.name or Text("Facade {number}", number=facade.room.facades.index(facade) + 1)


def left_out(room: Room) -> list[Note]:
    """Facades that face no source, in a room that is judged on its others."""
    silent = [facade for facade in room.facades if not facade.exposures]
    messages = (
        Text("{facade} faces no noise source, and is not counted.", facade=facade_title(facade))
        for facade in (silent if silent != room.facades else ())
    )
    return [Note("facade-left-out", message, "warning") for message in messages]


@dataclass
class BandRoom:
    """`parts` are the elements that are there, and `outdoors` and `shapes` are by exposure id.

    `has_data` says that every element has a spectrum or a single number that suits its sources.
    `element_errors` say why one has not.
    """

    model: transmission.Room
    parts: dict[str, FacadeElement] = field(default_factory=dict)
    outdoors: dict[str, OutdoorLevel] = field(default_factory=dict)
    shapes: dict[str, ShapeCorrections] = field(default_factory=dict)
    with_maxima: set[str] = field(default_factory=set)
    has_data: bool = True
    errors: dict[str, Text] = field(default_factory=dict)
    element_errors: dict[str, Text] = field(default_factory=dict)
    omissions: list[Note] = field(default_factory=list)

    @property
    def notes(self) -> list[Note]:
        notes = [note for shapes in self.shapes.values() for note in shapes.notes]
        return notes + self.omissions + elements.cautions(self.parts.values())


def band_room(room: Room) -> BandRoom:
    """A facade that faces no source lets nothing in, and is left out."""
    choices = choices_of(room)
    facades: list[transmission.Facade] = []
    times = None
    if room.reverberation_from != "typed":
        times = cache(lambda used: reverberation.band_times(room, used)[0])
    time = reverberation.mean_time(room)[0]
    thirds = bands.between(bands.ALL_THIRDS, *map(int, choices["range"].split("-")))
    octaves = bands.whole_octaves(thirds)
    margin = margin_of(room)
    gathered = BandRoom(
        transmission.Room(room.volume, time, facades, margin, thirds, octaves, times)
    )
    facades += [_facade(gathered, facade) for facade in room.facades if facade.exposures]
    gathered.has_data &= bool(gathered.parts)
    gathered.errors |= reverberation.problems(room)
    gathered.omissions = left_out(room)
    return gathered


def _facade(gathered: BandRoom, facade: Facade) -> transmission.Facade:
    layout = elements.layout_of(facade)
    gathered.errors |= layout.errors
    parts = [part for part, _ in layout.areas]
    exposures = [_exposure(gathered, exposure, parts) for exposure in facade.exposures]
    present = []
    for part, area in layout.areas:
        key, insulation = part.pk, elements.insulation_of(part)
        gathered.parts[key] = part
        present.append(transmission.Element(key, part.title, area, insulation, part.is_vent))
        for exposure in exposures:
            _check(gathered, part, insulation, exposure.spectrum or TRAFFIC)
    area = facade.area if layout.complete else None
    return transmission.Facade(facade.pk, facade_title(facade), area, present, exposures)


def _exposure(
    gathered: BandRoom, exposure: Exposure, parts: list[FacadeElement]
) -> transmission.Exposure:
    key, source = exposure.pk, exposure.source
    spectrum = spectrum_of(source)
    outside = gathered.outdoors[key] = outdoor_level(exposure)
    shapes = gathered.shapes[key] = shape_corrections(exposure, parts, spectrum)
    gathered.errors |= shapes.errors
    passing = VEHICLES if source.kind == "road" else [train.pk for train in source.trains]
    if any(exposure.maxima.get(one) is not None for one in passing):
        gathered.with_maxima.add(key)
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
    )
    if problem_with_angle := angle_problem(one):
        gathered.errors[field_name(exposure, "angle")] = problem_with_angle
    return one


def _check(
    gathered: BandRoom,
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
    # D_A is made for road noise by table 61. For other noise it is Skjema 2 that corrects it.
    if term is None or part.basis == "ia" or (term == "da" and spectrum.term != "da"):
        gathered.has_data = False
    if term is None and (insulation.c is not None or elements.construction_of(part)):
        name = field_name(part, "rating" if part.basis == "ctr" else part.basis)
        gathered.element_errors[name] = Text(
            "{element} needs a spectrum or R_w + C_tr for this noise. R_w + C does not stand in.",
            element=part.title,
        )
