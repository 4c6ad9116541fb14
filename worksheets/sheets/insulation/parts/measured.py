"""A measurement worksheet's levels, and the wall or floor that was measured."""

from dataclasses import dataclass
from typing import Any

from acoustics.core.bands import Curve
from acoustics.core.steps import Step
from acoustics.core.text import Text
from acoustics.insulation import field_measurements, site_values
from acoustics.insulation.field_measurements import Measured
from acoustics.insulation.site_values import SiteValue
from acoustics.ratings.working import AirborneRating
from acoustics.rules.nordic_1980_insulation import Element
from worksheets.assessment import reverberation
from worksheets.fields import Choice, Invalid
from worksheets.fields import quantities as q
from worksheets.fields.spectra import Spectrum
from worksheets.models import Room, Worksheet
from worksheets.models.tree.inputs import field_name
from worksheets.sheets.insulation.parts import floors, walls
from worksheets.sheets.insulation.parts.pairs import Pair

KIND = "measurement"
WHAT = Choice(
    Text("What was measured"),
    {
        "wall": Text("Airborne, wall"),
        "floor": Text("Airborne, floor"),
        "impact": Text("Impact sound"),
    },
    default="wall",
)


@dataclass(frozen=True, kw_only=True)
class Times(Spectrum):
    """Reverberation times by band, in s."""

    def _value(self, band: int, raw: Any) -> float:
        try:
            return q.REVERBERATION_TIME.parse(raw)
        except Invalid as error:
            raise Invalid(Text("{band} Hz: {cause}", band=band, cause=error.message)) from None


@dataclass(frozen=True)
class Measurement:
    """`holder` keeps the area and the requirement: the design's worksheet, where there is one."""

    pair: Pair
    what: str
    holder: Worksheet

    @property
    def sound(self) -> str:
        return "impact" if self.what == "impact" else "airborne"

    @property
    def element(self) -> Element:
        return "wall" if self.what == "wall" else "floor"

    @property
    def is_linked(self) -> bool:
        return self.holder is not self.pair.worksheet

    @property
    def has_door(self) -> bool:
        if self.is_linked:
            return walls.has_door(self.holder)
        return bool(self.holder.choices.get("door"))

    def curve(self, key: str) -> Curve | None:
        stored = self.pair.worksheet.choices.get(key)
        return Curve.of(stored) if stored else None


@dataclass(frozen=True)
class Worked:
    """`index` is I_a or I_i, and `weighted` R'_w or L'_n,w."""

    result: Measured
    times: list[float] | None
    index: SiteValue
    weighted: int | None
    room_steps: list[Step]
    errors: dict[str, Text]


def measurement_of(pair: Pair) -> Measurement:
    what = pair.worksheet.choices.get("what") or WHAT.default
    kind = walls.KIND if what == "wall" else floors.KIND
    designs = []
    if pair.other:
        designs = _designs(pair.room, pair.other, kind) + _designs(pair.other, pair.room, kind)
    return Measurement(pair, what, designs[0] if len(designs) == 1 else pair.worksheet)


def work_out(measurement: Measurement) -> Worked:
    worksheet, room = measurement.pair.worksheet, measurement.pair.room
    receiving, typed = measurement.curve("receiving_levels"), measurement.curve("times")
    times: list[float] | None = None
    errors: dict[str, Text] = {}
    steps: list[Step] = []
    if receiving and not typed:
        times, found = reverberation.band_times(room, receiving.bands)
        steps = list(found)
    elif receiving and typed and typed.bands == receiving.bands:
        times = list(typed.values)
    elif receiving and typed:
        errors["times"] = field_measurements.other_bands(typed, receiving)
    if measurement.sound == "impact":
        result = field_measurements.impact(receiving, times, room.volume)
    else:
        sending, area = measurement.curve("sending_levels"), measurement.holder.choices.get("area")
        result = field_measurements.airborne(sending, receiving, times, room.volume, area)
    errors |= {problem.field: problem.message for problem in result.problems}
    named = {field_name(worksheet, "choices", key): message for key, message in errors.items()}
    return Worked(result, times, *_indices(result), steps, named)


def _indices(result: Measured) -> tuple[SiteValue, int | None]:
    rating = result.rating
    if rating is None:
        return SiteValue(None), None
    if isinstance(rating, AirborneRating):
        old, weighted, impact = rating.ia, rating.rw, False
    else:
        old, weighted, impact = rating.ii, rating.lnw, True
    if old is not None:
        return SiteValue(old), weighted
    name = Text("Measured in octaves")
    stand_in = site_values.rated(
        weighted, "stand_in", name, impact=impact, weighted=True, in_laboratory=False
    )
    return stand_in, weighted


def _designs(room: Room, other: Room, kind: str) -> list[Worksheet]:
    return [
        one for one in room.worksheets if (one.kind, one.choices.get("other")) == (kind, other.pk)
    ]
