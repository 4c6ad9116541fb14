"""A facade's balcony, as the room's other worksheets meet it."""

from dataclasses import dataclass, replace
from typing import Any

from acoustics.core.bands import Curve
from acoustics.core.decibels import denoise
from acoustics.core.steps import Note, Step, Working
from acoustics.core.text import Text
from acoustics.facade.balcony import credit
from acoustics.facade.balcony.credit import Noise
from acoustics.facade.balcony.geometry import Balcony, Window, opening_at
from acoustics.facade.balcony.shielding import range_notes
from acoustics.facade.transmission import Shape
from acoustics.outdoor.screening import KAMPH
from acoustics.outdoor.source_spectra import SourceSpectrum
from worksheets.assessment.elements import insulation_of
from worksheets.assessment.outdoor import spectrum_of
from worksheets.fields import balcony as fields
from worksheets.models import Exposure, Facade, FacadeElement
from worksheets.models.tree.inputs import field_name, keyed_values

KIND = "balcony"
_STORED = {**fields.GEOMETRY, **fields.COMPARISONS, **fields.OVERRIDE}
# In m. A vent sits high, where a parapet screens least.
_VENT_SILL, _VENT_HEIGHT, _DOOR_HEIGHT = 2.3, 0.1, 2.1


def has_balcony(facade: Facade) -> bool:
    """What was typed stays stored when the balcony is switched off."""
    return bool(facade.balcony.get("present"))


def source_key(name: str, exposure: Exposure) -> str:
    """Each source has its own distance and height."""
    return f"{name}-{exposure.source_id}"


def sill_key(element: FacadeElement) -> str:
    return f"sill-{element.pk}"


def main_window(facade: Facade) -> FacadeElement | None:
    """The element whose size and place the worksheet asks for: the first window, or else door."""
    behind = [element for element in facade.elements if element.behind_balcony]
    openings = (
        element for kind in ("window", "door") for element in behind if element.kind == kind
    )
    return next(openings, None)


def usual_sill(element: FacadeElement) -> float | None:
    """In m, for an element that is given none. A further window has that of the first."""
    if element.kind == "window":
        return element.facade.balcony.get("sill_height")
    return _VENT_SILL if element.is_vent else 0


@dataclass(frozen=True)
class Shield:
    """A balcony against one source. `balcony` is None while it is incomplete or refused."""

    exposure: Exposure
    values: dict[str, Any]
    balcony: Balcony | None
    spectrum: SourceSpectrum | None
    errors: dict[str, Text]

    @classmethod
    def of(cls, exposure: Exposure) -> "Shield | None":
        facade = exposure.facade
        if not has_balcony(facade):
            return None
        values = keyed_values(facade.balcony, _STORED)
        keys = {name: source_key(name, exposure) for name in fields.SOURCE}
        for name, key in keys.items():
            values[name] = facade.balcony.get(key, fields.SOURCE[name].default)
        balcony = fields.balcony_from(values) if exposure.source.is_on_the_ground else None
        problems = fields.problems_in(values, balcony) if exposure.source.is_on_the_ground else []
        errors = {
            field_name(facade, "balcony", keys.get(problem.field, problem.field)): problem.message
            for problem in problems
        }
        return cls(
            exposure, values, None if errors else balcony, spectrum_of(exposure.source), errors
        )

    @property
    def override(self) -> credit.Override | None:
        return fields.override_from(self.values)

    @property
    def behind(self) -> list[FacadeElement]:
        return [element for element in self.exposure.facade.elements if element.behind_balcony]

    @property
    def is_complete(self) -> bool:
        if not self.exposure.source.is_on_the_ground or self.exposure.counts_balcony:
            return True
        return self.exposure.counts_balcony is False and bool(self.balcony and self.spectrum)

    def place_of(self, element: FacadeElement) -> Window | None:
        """Where the element takes its credit. None for the main window."""
        facade, balcony = self.exposure.facade, self.balcony
        if balcony is None or element is main_window(facade):
            return None
        if not (element.is_opening or element.is_vent):
            return opening_at(balcony, 0, balcony.shape.clear_height, balcony.shape.width)
        sill = facade.balcony.get(sill_key(element))
        sill = usual_sill(element) or 0 if sill is None else sill
        usual = _DOOR_HEIGHT if element.kind == "door" else balcony.window.height
        return opening_at(
            balcony, sill, _VENT_HEIGHT if element.is_vent else element.height or usual
        )

    def correction(self, element: FacadeElement, maximum: bool = False) -> Step:
        """For an element behind the balcony: of the equivalent level, or of a `maximum` one."""
        exposure = self.exposure
        key = f"balcony{'_maximum' if maximum else ''}-{exposure.pk}-{element.pk}"
        label = Text("Balcony ΔL_fs: {element}", element=element.title)
        if maximum:
            label = Text("Balcony ΔL_fs for maximum levels: {element}", element=element.title)
        place = self.place_of(element)
        if given := self._credit(insulation_of(element).curve, maximum, place):
            step = credit.credit_step(key, label, given, self.override, self._noise(maximum))
            if place is None:
                return step
            remark = Text(
                "{remark} The model is worked from {low} to {high} m above the floor.",
                remark=step.remark,
                low=place.sill,
                high=denoise(place.sill + place.height),
            )
            return replace(step, remark=remark)
        value, remark = (0, self._why_nothing) if self.is_complete else (None, self.lack)
        return Step(key, label, value, KAMPH, symbol="ΔL_fs", remark=remark)

    def shape(self, element: FacadeElement, maximum: bool = False) -> Shape:
        """For any insulation in the element's place, so that the solver can try several."""
        place = self.place_of(element)
        single = self._credit(None, maximum, place)
        if single is None:
            return Shape(0.0 if self.is_complete else None)

        def by_band(reduction: Curve) -> tuple[float, ...]:
            return (self._credit(reduction, maximum, place) or single).in_bands(reduction.bands)

        return Shape(single.value, by_band)

    def _noise(self, maximum: bool) -> Noise:
        if maximum:
            return Noise.MAXIMUM
        return Noise.ROAD if self.exposure.angle is None else Noise.FIXED_SOURCE

    def _credit(
        self, reduction: Curve | None, maximum: bool, place: Window | None
    ) -> credit.Credit | None:
        if not (self.balcony and self.spectrum and self.exposure.counts_balcony is False):
            return None
        return credit.credit(
            self.balcony, self.spectrum, reduction, self.override, self._noise(maximum), place
        )

    def notes(self) -> list[Note]:
        """What a reader of the room's result should know."""
        work = Working(KAMPH)
        if not self.behind:
            message = Text(
                "{facade} has a balcony, but no element is marked as behind it, so it has no "
                "effect.",
                facade=self.exposure.facade.title,
            )
            work.warn("nothing-behind", message)
        elif not self.is_complete:
            work.warn("balcony-incomplete", self.lack)
        elif not self.exposure.source.is_on_the_ground:
            work.warn("balcony-aircraft", self._why_nothing)
        elif self.exposure.counts_balcony:
            work.note("balcony-counted", self._why_nothing)
        elif self.balcony:
            range_notes(work, self.balcony)
            if self.override:
                message = Text(
                    "The balcony's ΔL_fs of {value} dB is set by the consultant: {reason}",
                    value=self.override.value,
                    reason=self.override.reason,
                )
                work.warn("balcony-override", message)
        return work.notes

    @property
    def lack(self) -> Text:
        if self.exposure.counts_balcony is None:
            return Text("Say whether the outdoor level already counts the balcony.")
        if self.spectrum is None:
            return Text("The balcony needs the source's spectrum, which is deleted or unfinished.")
        if self.errors:
            return Text("The balcony is refused. {cause}", cause=next(iter(self.errors.values())))
        lacking = (one.label for name, one in fields.NEEDED.items() if self.values[name] is None)
        return Text("The balcony's worksheet is not complete. Next: {field}.", field=next(lacking))

    @property
    def _why_nothing(self) -> Text:
        if self.exposure.source.is_on_the_ground:
            return Text("The outdoor level already counts the balcony, so nothing is added.")
        return Text(
            "The balcony method is for roads and railways. Against aircraft it counts as 0 dB, "
            "though a balcony can make them louder."
        )
