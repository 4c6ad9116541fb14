"""What did we measure?"""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from acoustics.core.bands import Bands, Curve
from acoustics.core.checks import Check
from acoustics.core.steps import Note, Problem, Result
from acoustics.core.text import Symbols, Text
from acoustics.insulation import field_measurements
from acoustics.insulation.separations import stand_in_notes
from acoustics.ratings.working import AirborneRating, ImpactRating
from worksheets.assessment import reverberation
from worksheets.fields import Field, Flag, Invalid, Keys
from worksheets.fields import quantities as q
from worksheets.fields.records import InvalidParts
from worksheets.fields.spectra import BANDS, Deferred, Spectrum
from worksheets.models import Worksheet
from worksheets.models.tree.inputs import Group, facts, keyed
from worksheets.models.worksheets import Purpose
from worksheets.presentation.drawings.band_charts import rating_chart
from worksheets.sheets.base import Calculator, Outcome, Sheet
from worksheets.sheets.insulation.parts import floors, measured, pairs, required, walls

_SENDING = Spectrum(Text("Levels L_S in the sending room, dB"))
_RECEIVING = Spectrum(
    Text("Levels L_M in the receiving room, dB"),
    hint=Text("Room averages, already corrected for background noise."),
)
_TIMES = measured.Times(
    Text("Measured reverberation times, s"),
    required=False,
    hint=Text("For the same bands. If left empty, the room's own time is used."),
)
_DOOR = Flag(Text("The wall has a door"), default=False)
_AREA = q.area(Text("Area S between the rooms")).but(hint=Text("0 if they share no wall or floor."))


def inputs(worksheet: Worksheet) -> list[Group]:
    pair = pairs.pair_of(worksheet)
    measurement, room = measured.measurement_of(pair), worksheet.room
    separation: dict[str, Field] = {}
    levels: dict[str, Field] = {"receiving_levels": _RECEIVING, "times": _TIMES}
    if measurement.sound == "airborne":
        designed = walls.AREA if measurement.what == "wall" else floors.AREA.but(required=True)
        separation["area"] = designed if measurement.is_linked else _AREA
        levels = {"sending_levels": _SENDING, **levels}
    if measurement.what == "wall" and not measurement.is_linked:
        separation["door"] = _DOOR
    receiving = Group("", facts(room, "use", "dwelling", "volume"))
    if not worksheet.choices.get("times"):
        receiving = reverberation.room_panel(room, "use", "dwelling")
    bindings = [
        *keyed(worksheet, "choices", {"what": measured.WHAT}),
        *keyed(measurement.holder, "choices", separation),
    ]
    # A group each, so that the report lists each spectrum on a line of its own.
    spectra = [Group("", [binding]) for binding in keyed(worksheet, "choices", levels)]
    return [
        replace(receiving, title=Text("This room, receiving")),
        pairs.other_panel(pair, Text("The sending room")),
        Group(Text("Measurement"), bindings, spectra),
        required.panel(measurement.holder, [measurement.sound]),
    ]


def evaluate(worksheet: Worksheet) -> Outcome:
    pair = pairs.pair_of(worksheet)
    measurement = measured.measurement_of(pair)
    worked, holder, sound = measured.work_out(measurement), measurement.holder, measurement.sound
    result, is_impact = worked.result, sound == "impact"
    asked = required.requirement_of(pair, measurement.element, measurement.has_door, holder)
    old, weighted = ("I_i", "L′_n,w") if is_impact else ("I_a", "R′_w")
    check = Check(
        Symbols(weighted if asked.weighted else old),
        worked.weighted if asked.weighted else worked.index.value,
        getattr(asked, sound),
        is_impact,
    )
    verdict, notes = required.judge(pair, asked, [check], [sound], holder)
    if is_estimate := worked.index.stand_in and not asked.weighted:
        notes += stand_in_notes(check)
    by_room = not measurement.curve("times")
    if worked.times and by_room:
        message = Text("The room's own reverberation time is used, not one from this measurement.")
        notes.append(Note("room-time", message, "warning"))
    limits = [step for step in asked.steps if step.key == f"required_{sound}"]
    steps = [*result.steps, *worked.index.steps, *limits]
    axis = Symbols("L′_n, dB" if is_impact else "R′, dB")
    context = {
        "checks": [(check, required.verdict_of(check))],
        "steps": steps,
        "room_steps": worked.room_steps,
        "axis": axis,
        "is_impact": is_impact,
        "rating": result.rating,
        "chart": result.rating and partial(rating_chart, result.rating.fit, axis),
        "bands": _by_band(measurement, worked),
        "is_linked": measurement.is_linked,
    }
    return Outcome(
        verdict,
        required.headline(asked, [check], *required.estimated(is_estimate)),
        context,
        [*worked.room_steps, *steps],
        [*notes, *result.notes, *asked.notes],
        {**pair.errors, **worked.errors, **(reverberation.problems(pair.room) if by_room else {})},
    )


def _by_band(measurement: measured.Measurement, worked: measured.Worked) -> list[dict[str, Any]]:
    result, sending = worked.result, measurement.curve("sending_levels")
    receiving = measurement.curve("receiving_levels")
    if not (result.curve and result.rating and result.absorption and receiving and worked.times):
        return []
    fit = result.rating.fit
    return [
        {
            "band": band,
            "sending": sending and sending.at.get(band),
            "receiving": receiving.at[band],
            "time": time,
            "absorption": absorption,
            "value": result.curve.at[band],
            "reference": fit.reference.at.get(band),
            "deviation": fit.deviations.at.get(band),
        }
        for band, time, absorption in zip(
            receiving.bands, worked.times, result.absorption, strict=True
        )
    ]


@dataclass(frozen=True)
class AirborneAnswer(Result):
    bands: Bands
    reduction: tuple[float, ...]
    area: float | None
    rw: int
    c: int
    ctr: int
    ia: int | None
    unfavourable_sum: float


@dataclass(frozen=True)
class ImpactAnswer(Result):
    bands: Bands
    levels: tuple[float, ...]
    lnw: int
    ci: int
    ii: int | None
    unfavourable_sum: float


def _curve(values: dict[str, Any], name: str, field: Spectrum, bands: Bands | None) -> Curve:
    try:
        return Curve.of(field.in_bands(values[name], bands))
    except Invalid as error:
        raise InvalidParts(error.problems(name)) from None


def _calculate(values: dict[str, Any]) -> Result:
    receiving = _curve(values, "receiving_levels", _RECEIVING, values["bands"])
    bands = values["bands"] or receiving.bands
    if isinstance(values["reverberation_time"], int | float):
        values["reverberation_time"] = [values["reverberation_time"]] * len(bands)
    times = _curve(values, "reverberation_time", _TIMES, bands)
    if times.bands != receiving.bands:
        message = field_measurements.other_bands(times, receiving)
        return Result(problems=(Problem("reverberation_time", message),))
    room = times.values, values["volume"]
    if "sending_levels" in values:
        sending = _curve(values, "sending_levels", _SENDING, bands)
        result = field_measurements.airborne(
            sending, receiving, *room, values["area"], values["laboratory"]
        )
    else:
        result = field_measurements.impact(receiving, *room, values["laboratory"])
    curve, rating = result.curve, result.rating
    trace: dict[str, Any] = {"steps": result.steps, "notes": result.notes}
    if curve and isinstance(rating, AirborneRating):
        ratings = rating.rw, rating.c, rating.ctr, rating.ia, rating.unfavourable_sum
        return AirborneAnswer(curve.bands, curve.values, result.area, *ratings, **trace)
    if curve and isinstance(rating, ImpactRating):
        indices = rating.lnw, rating.ci, rating.ii, rating.unfavourable_sum
        return ImpactAnswer(curve.bands, curve.values, *indices, **trace)
    return result


SHEET = Sheet(
    kind=measured.KIND,
    title=Text("Field measurement"),
    question=Text("What did we measure?"),
    order=130,
    purpose=Purpose.REQUIREMENT,
    choices=Keys(
        {
            **pairs.STORED,
            **required.STORED,
            "what": measured.WHAT,
            "area": _AREA,
            "door": _DOOR,
            "sending_levels": _SENDING,
            "receiving_levels": _RECEIVING,
            "times": _TIMES,
        }
    ),
    first_choices=required.FIRST_CHOICES,
    inputs=inputs,
    evaluate=evaluate,
    many=True,
)
_BOTH = {
    "bands": BANDS,
    "receiving_levels": Deferred(_RECEIVING.label),
    "reverberation_time": Deferred(_TIMES.label),
    "volume": q.VOLUME,
    "laboratory": Flag(Text("Measured in a laboratory"), default=False),
}
CALCULATORS = [
    Calculator(
        "measured-airborne",
        {**_BOTH, "sending_levels": Deferred(_SENDING.label), "area": _AREA},
        _calculate,
    ),
    Calculator("measured-impact", _BOTH, _calculate),
]
