"""A room given as JSON, built as the tree that the pages work on, and so checked as they are."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from acoustics.core.bands import THIRDS, Bands, are_octaves, thirds_of
from acoustics.core.steps import Problem
from acoustics.core.text import Symbols, Text
from acoustics.outdoor.source_spectra import DEFAULT_SPECTRUM, SPECTRA
from worksheets.assessment.room_model import KIND, RoomModel, room_model_of
from worksheets.fields import Choice, Field, Flag, Invalid, Many, Record
from worksheets.fields import quantities as q
from worksheets.fields.records import InvalidParts
from worksheets.fields.spectra import BANDS, Deferred, Spectrum
from worksheets.library import spectra
from worksheets.models import (
    Exposure,
    Facade,
    FacadeElement,
    LibraryItem,
    NoiseSource,
    Part,
    Project,
    Room,
    Train,
    Worksheet,
)
from worksheets.models.tree.inputs import field_name

_ELEMENT = FacadeElement.facts
_INSULATION = Spectrum("", minimum=0)
_LEVELS = Spectrum("", minimum=-100)
_SHIPPED = Choice("", {key: one.name for key, one in SPECTRA.items()})
_MAXIMUM = q.level(Symbols("L_5AF")).but(required=False)
_EITHER = Text("An element has area and reduction, or as a vent count and level_difference.")
# A kind of source that the night events leave out. Band by band, only its spectrum counts.
_NO_NIGHT_EVENTS = "jet-landing"

INSULATION_FIELDS: dict[str, Field] = {
    "reduction": Deferred(Symbols("R"), required=False),
    "level_difference": Deferred(Symbols("D_n,e"), required=False),
}
_SOURCE_FIELDS: dict[str, Field] = {
    "outdoor_level": q.OUTDOOR_LEVEL,
    "free_field": q.FREE_FIELD,
    "spectrum": Deferred(Text("Source spectrum"), required=False),
    "angle": q.ANGLE,
    "l5af_light": _MAXIMUM,
    "l5af_heavy": _MAXIMUM,
    "train_levels": Many("", q.level(Symbols("L_p,AF,max")), required=False),
}
_ROAD_FIELDS = ("aadt", "heavy_percent", "night_percent", "night_heavy_percent", "speed")


def room_fields(**of_an_element: Field) -> dict[str, Field]:
    """The fields of a room, whose elements also take those given here."""
    element = {
        "name": q.NAME,
        "area": _ELEMENT["area"].but(required=False),
        "count": _ELEMENT["count"].but(required=False),
        **INSULATION_FIELDS,
        **of_an_element,
    }
    facade = {
        "name": q.NAME,
        "area": q.FACADE_AREA,
        **_SOURCE_FIELDS,
        "other_sources": Many("", Record("", _SOURCE_FIELDS), 0, 10, required=False, default=()),
        "shape_correction": Facade.facts["shape_correction"],
        "elements": Many(Text("Elements"), Record(FacadeElement.noun, element)),
    }
    return {
        "volume": q.VOLUME,
        "reverberation_time": q.REVERBERATION_TIME.but(required=False),
        "octave_times": Room.facts["octave_times"].but(required=False),
        "bands": BANDS,
        "safety_margin": q.SAFETY_MARGIN,
        "facades": Many(Text("Facades"), Record(Facade.noun, facade), most=50),
        "limit": Room.facts["limit"],
        "compare_decimal": Flag(Project.facts["compare_decimal"].label, default=False),
        "night_limit": Room.facts["night_limit"],
        "road": Record("", {key: NoiseSource.facts[key] for key in _ROAD_FIELDS}, required=False),
        "train_counts": Many("", q.TRAIN_COUNT, required=False),
    }


@dataclass(frozen=True)
class GivenElement:
    part: FacadeElement
    path: str
    values: Mapping[str, Any]


@dataclass
class GivenRoom:
    """Problems are collected by their path in the JSON, until `gathered` raises them."""

    room: Room
    bands: Bands | None
    elements: list[GivenElement] = field(default_factory=list)
    _problems: list[Problem] = field(default_factory=list)
    _paths: dict[str, str] = field(default_factory=dict)

    def refuse(self, path: str, message: Text) -> None:
        self._problems.append(Problem(path, message))

    def place(self, part: Part, path: str, *attributes: str) -> None:
        self._paths |= {field_name(part, name): f"{path}.{name}" for name in attributes}

    def gathered(self) -> RoomModel:
        """Raises `Invalid` with all that is wrong so far."""
        if not self._problems:
            gathered = room_model_of(self.room)
            for name, message in (gathered.errors | gathered.element_errors).items():
                self.refuse(self._paths.get(name, "facades"), message)
            if not all(facade.elements for facade in gathered.model.facades):
                self.refuse("facades", Text("Each facade needs an element with an area."))
        if self._problems:
            raise InvalidParts(list(dict.fromkeys(self._problems)))
        return gathered

    def by_band(self, field: Spectrum, raw: Any, path: str) -> dict[str, Any] | None:
        if self.bands is None:
            self.refuse("bands", Text("Values by band need the field bands."))
            return None
        try:
            return field.in_bands(raw, self.bands)
        except Invalid as error:
            self.refuse(path, error.message)
            return None

    def insulation(
        self, part: FacadeElement, values: Mapping[str, Any], path: str
    ) -> dict[str, Any]:
        """The facts that give `part` the insulation in `values`, if that has any."""
        own, other = reversed(INSULATION_FIELDS) if part.is_vent else INSULATION_FIELDS
        raw = values[own]
        if values[other] is not None:
            self.refuse(f"{path}.{other}", _EITHER)
        if raw is None:
            return {}
        if isinstance(raw, list):
            return {
                "basis": "spectrum",
                "spectrum": self.by_band(_INSULATION, raw, f"{path}.{own}"),
            }
        try:
            rating = _ELEMENT["rating"].parse(raw)
        except Invalid as error:
            self.refuse(f"{path}.{own}", error.message)
            rating = None
        # The caller gives the single number that fits the source, whichever term that is.
        return {"basis": "ctr", "rating": rating, "rating_c": rating}

    def lacks_insulation(self, element: GivenElement) -> None:
        name = "level_difference" if element.part.is_vent else "reduction"
        message = Text("{label}: a value is needed.", label=INSULATION_FIELDS[name].label)
        self.refuse(f"{element.path}.{name}", message)

    @property
    def unknown(self) -> list[GivenElement]:
        """The elements that are given no insulation."""
        return [
            one
            for one in self.elements
            if all(one.values[name] is None for name in INSULATION_FIELDS)
        ]


def read_room(values: Mapping[str, Any]) -> GivenRoom:
    """From the cleaned values of `room_fields`."""
    project = Project(compare_decimal=values["compare_decimal"])
    facts = ("volume", "reverberation_time", "octave_times", "limit", "night_limit")
    room = project.add(Room(use="other", **{name: values[name] for name in facts}))
    given = GivenRoom(room, values["bands"])
    if room.octave_times:
        room.reverberation_from = "octaves"
    if (room.reverberation_time is None) == (room.octave_times is None):
        given.refuse("reverberation_time", Text("Give either reverberation_time or octave_times."))
    choices = {"safety_margin": values["safety_margin"], "range": _range(given.bands or THIRDS)}
    room.add(Worksheet(kind=KIND, choices=choices))
    passing = _night_sources(given, values)
    for place, facade_values in enumerate(values["facades"]):
        _facade(given, facade_values, f"facades[{place}]", passing)
    for kind, name in (("road", "road"), ("rail", "train_counts")):
        exposures = (one for facade in room.facades for one in facade.exposures)
        if kind in passing and not any(one.source is passing[kind] for one in exposures):
            given.refuse(name, Text("No facade has maximum levels for this traffic."))
    return given


def _range(bands: Bands) -> str:
    low, high = min(bands), max(bands)
    if are_octaves(bands):
        low, high = thirds_of(low)[0], thirds_of(high)[-1]
    return f"{low}-{high}"


def _night_sources(given: GivenRoom, values: Mapping[str, Any]) -> dict[str, NoiseSource]:
    project, sources = given.room.project, {}
    if values["road"]:
        sources["road"] = project.add(NoiseSource(**values["road"]))
    if values["train_counts"]:
        sources["rail"] = project.add(NoiseSource(kind="rail"))
        for count in values["train_counts"]:
            sources["rail"].add(Train(count=count))
    if bool(sources) != (values["night_limit"] is not None):
        given.refuse("night_limit", Text("night_limit goes together with road or train_counts."))
    return sources


def _facade(
    given: GivenRoom, values: Mapping[str, Any], path: str, passing: Mapping[str, NoiseSource]
) -> None:
    facts = {name: values[name] for name in ("name", "area", "shape_correction")}
    facade = given.room.add(Facade(**facts))
    given.place(facade, path, "area")
    _exposure(given, facade, values, path, passing)
    for place, source in enumerate(values["other_sources"]):
        _exposure(given, facade, source, f"{path}.other_sources[{place}]", passing)
    for place, element in enumerate(values["elements"]):
        _element(given, facade, element, f"{path}.elements[{place}]")


def _exposure(
    given: GivenRoom,
    facade: Facade,
    values: Mapping[str, Any],
    path: str,
    passing: Mapping[str, NoiseSource],
) -> None:
    source, maxima = _maxima(given, values, path, passing)
    spectrum = _spectrum(given, values["spectrum"], f"{path}.spectrum")
    if source is None:
        name = str(len(facade.exposures) + 1)
        source = facade.room.project.add(NoiseSource(name=name, kind=_NO_NIGHT_EVENTS))
    elif source.spectrum not in ("", spectrum):
        given.refuse(f"{path}.spectrum", Text("One source has the same spectrum at all facades."))
    source.spectrum = spectrum
    facts = {name: values[name] for name in ("free_field", "angle")}
    exposure = Exposure(
        source=source, level=values["outdoor_level"], is_lden=False, maxima=maxima, **facts
    )
    given.place(facade.add(exposure), path, "angle")


def _maxima(
    given: GivenRoom, values: Mapping[str, Any], path: str, passing: Mapping[str, NoiseSource]
) -> tuple[NoiseSource | None, dict[str, float]]:
    """The road or railway whose maximum levels these are, if any, and the levels."""
    vehicles = {key: values[f"l5af_{key}"] for key in ("light", "heavy")}
    levels, railway = values["train_levels"], passing.get("rail")
    if set(vehicles.values()) != {None}:
        if "road" in passing and None not in vehicles.values() and not levels:
            return passing["road"], vehicles
        message = Text("A road has both l5af_light and l5af_heavy, and needs the field road.")
        given.refuse(f"{path}.l5af_light", message)
    elif levels:
        if railway and len(levels) == len(railway.trains):
            return railway, dict(zip((train.pk for train in railway.trains), levels, strict=True))
        given.refuse(f"{path}.train_levels", Text("Give one level for each of train_counts."))
    return None, {}


def _spectrum(given: GivenRoom, raw: Any, path: str) -> str:
    """The key of a shipped spectrum, or of a library item that is made of A-weighted levels."""
    if not isinstance(raw, list):
        try:
            return _SHIPPED.clean(raw) or DEFAULT_SPECTRUM
        except Invalid as error:
            given.refuse(path, error.message)
            return ""
    held = {"spectrum": given.by_band(_LEVELS, raw, path), "a_weighted": True}
    library = given.room.project.library
    same = (item for item in library.values() if item.values == held)
    item = next(same, None) or LibraryItem(kind=spectra.KIND.key, name=path, values=held)
    library[item.pk] = item
    return item.pk


def _element(given: GivenRoom, facade: Facade, values: Mapping[str, Any], path: str) -> None:
    is_vent = values["area"] is None and values["reduction"] is None
    if is_vent and values["count"] is None and values["level_difference"] is None:
        given.refuse(f"{path}.area", _EITHER)
    if not is_vent and values["count"] is not None:
        given.refuse(f"{path}.count", _EITHER)
    if not is_vent and values["area"] is None:
        given.refuse(f"{path}.area", Text("{label}: a value is needed.", label=Text("Area")))
    part = FacadeElement(
        kind="vent" if is_vent else "wall",
        name=values["name"] or f"{len(given.room.facades)}.{len(facade.elements) + 1}",
        area=values["area"],
        count=1 if values["count"] is None else values["count"],
    )
    for name, value in given.insulation(part, values, path).items():
        setattr(part, name, value)
    given.place(facade.add(part), path, "area")
    given.elements.append(GivenElement(part, path, values))
