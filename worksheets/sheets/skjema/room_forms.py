"""What Skjema 1 and Skjema 2 share: a room's facades as the paper forms see them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from acoustics.core.steps import Note, Step
from acoustics.core.text import Text, Wording
from acoustics.facade.skjema import paper_forms
from acoustics.facade.skjema.byggforsk_tables import SOURCE_TYPES
from acoustics.facade.skjema.corrections import Situation
from acoustics.outdoor import outdoor_levels
from worksheets.assessment import reverberation
from worksheets.assessment.result import assess
from worksheets.assessment.room_model import margin_of
from worksheets.fields import Choice, Field
from worksheets.fields import quantities as q
from worksheets.models import Exposure, Room, Worksheet
from worksheets.models.tree.inputs import Group, field_name
from worksheets.presentation.wording import number
from worksheets.sheets import panels
from worksheets.sheets.base import Outcome, headed, pair
from worksheets.sheets.skjema.advice import advice_on
from worksheets.sheets.skjema.balcony_lines import BalconyLines
from worksheets.sheets.skjema.facade_forms import FacadeForms

Form = paper_forms.RequiredInsulation | paper_forms.IndoorLevel

CALCULATOR_FIELDS: dict[str, Field] = {
    "outdoor_level": q.OUTDOOR_LEVEL,
    "free_field": q.FREE_FIELD,
    "source": Choice(Text("Type of noise"), {key: row[0] for key, row in SOURCE_TYPES.items()}),
    "facade_area": q.FACADE_AREA,
    "window_area": q.area(Text("Window area")),
    "volume": q.VOLUME,
    "reverberation_time": q.REVERBERATION_TIME,
    "wall_column": q.WALL_COLUMN,
    "angle": q.ANGLE,
}


def inputs(worksheet: Worksheet) -> list[Group]:
    room = worksheet.room
    return [
        reverberation.room_panel(room, "use", "limit"),
        *panels.facade_panels(room, "wall_column"),
    ]


def form_arguments(
    values: Mapping[str, Any], given: str
) -> tuple[outdoor_levels.OutdoorLevel, float, Situation]:
    """A form's arguments from `CALCULATOR_FIELDS` and its own field `given`."""
    situation = Situation(**{name: values[name] for name in Situation.__annotations__})
    return (
        outdoor_levels.at_facade(values["outdoor_level"], values["free_field"]),
        values[given],
        situation,
    )


@dataclass
class RoomForms:
    room: Room
    facades: list[FacadeForms]
    reverberation_time: float | None
    room_steps: list[Step]

    @classmethod
    def of(cls, room: Room) -> "RoomForms":
        """A facade that faces no source lets nothing in, and is left out."""
        facades = [FacadeForms.of(facade) for facade in room.facades if facade.exposures]
        return cls(room, facades, *reverberation.mean_time(room))

    @property
    def all_forms(self) -> list[tuple[FacadeForms, Exposure, Form]]:
        return [(one, exposure, form) for one in self.facades for exposure, form in one.forms]

    @property
    def margin(self) -> float:
        return margin_of(self.room)

    @property
    def balconies(self) -> list[BalconyLines]:
        return [lines for one in self.facades for lines in one.balconies.values()]

    @property
    def outside_tables(self) -> bool:
        """Whether a value is refused that the band-by-band worksheet would take."""
        problems = (problem for _, _, form in self.all_forms for problem in form.problems)
        return any(one.field in ("facade_area", "volume", "reverberation_time") for one in problems)

    def notes(self) -> list[Note]:
        notes = [note for _, _, form in self.all_forms for note in form.notes]
        steps = (step for one in self.facades for step in one.attenuations.values())
        notes += [Note("stand-in", step.remark) for step in steps if step.estimate and step.remark]
        for check in (check for one in self.facades for check in one.checks if check.is_short):
            message = Text(
                "{element} has D_A = {own} dB, short of the {required} dB that the form needs.",
                element=check.element.title,
                own=number(check.step.result, 1),
                required=number(check.required, 1),
            )
            notes.append(Note("element-short", message))
        return notes

    def outcome(self, headline: Wording, closing: Sequence[Step] = ()) -> Outcome:
        """The forms under the room's verdict, and values that pass where theirs would not."""
        result = assess(self.room)
        advice = advice_on(result.noise, self.facades)
        lead = headline
        if advice and headline:
            headline = Text(
                "{headline} With the form's values, the room does not pass.", headline=headline
            )
        forms = [(pair(one.facade.title, it.title), form.steps) for one, it, form in self.all_forms]
        on_forms = {id(step) for _, steps in forms for step in steps}
        steps = [*self.steps(), *closing]
        rest = [step for step in steps if id(step) not in on_forms]
        return Outcome(
            result.verdict,
            headline,
            {"filled": self, "closing": closing, "advice": advice},
            steps,
            [*self.notes(), *result.noise.notes],
            self.errors(),
            room=result,
            lacks_input=result.level is None,
            sections=headed(forms, (Text("The room as a whole"), rest)),
            lead=lead,
        )

    def errors(self) -> dict[str, Text]:
        errors = {name: text for one in self.facades for name, text in one.layout.errors.items()}
        time = (
            "reverberation_time"
            if self.room.reverberation_from == "typed"
            else "reverberation_from"
        )
        for one, exposure, form in self.all_forms:
            places = {
                "facade_area": field_name(one.facade, "area"),
                "window_area": field_name(one.facade, "area"),
                "volume": field_name(self.room, "volume"),
                "reverberation_time": field_name(self.room, time),
                "angle": field_name(exposure, "angle"),
            }
            errors |= {
                places.get(problem.field)
                or field_name(exposure.source, problem.field): problem.message
                for problem in form.problems
            }
        for lines in self.balconies:
            errors |= lines.shield.errors if lines.equivalent else {}
        return errors | reverberation.problems(self.room)

    def steps(self) -> list[Step]:
        return [
            *self.room_steps,
            *(step for _, _, form in self.all_forms for step in form.steps),
            *(step for one in self.facades for *_, steps in one.sections for step in steps),
            *(step for one in self.facades for step in one.additions),
        ]


def skjema_2(room: Room) -> RoomForms:
    """Skjema 2 for each facade and source, with the elements checked."""
    filled = RoomForms.of(room)
    for one in filled.facades:
        for exposure in one.facade.exposures:
            window, lines = one.weakest(exposure), one.balconies.get(exposure.pk)
            form = paper_forms.indoor_level(
                one.outdoor_level(exposure),
                one.attenuations[window.pk].result if window else None,
                one.situation(exposure, filled.reverberation_time),
                lines.equivalent.get(window.pk) if lines and window else None,
            )
            one.forms.append((exposure, form))
        one.governing, _ = governing(one.forms, "indoor_level")
        one.check(shielded_window)
    return filled


def shielded_window(form: Form) -> float | None:
    """Skjema 2's D_A for the window, with what the balcony adds to it."""
    terms = [form.step[key].result for key in ("window", "balcony") if key in form.step]
    return None if None in terms else sum(filter(None, terms))


def governing(forms: Sequence[tuple[Exposure, Any]], by: str) -> tuple[Exposure, Any]:
    """The dominant source (clause 51). One that is not worked out yet may be it, so it wins."""

    def figure(pair: tuple[Exposure, Any]) -> float:
        value = getattr(pair[1], by)
        return float("inf") if value is None else value

    return max(forms, key=figure)
