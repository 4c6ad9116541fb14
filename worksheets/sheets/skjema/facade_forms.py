"""One facade as Skjema 1 and 2 see it, with each element set against what they ask of it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from acoustics.core.decibels import round_half_up
from acoustics.core.steps import Step
from acoustics.facade.skjema import form_additions
from acoustics.facade.skjema.corrections import Situation
from acoustics.outdoor import outdoor_levels
from acoustics.rules.periods import Quantity
from acoustics.rules.requirements import LevelRequirement
from worksheets.assessment import elements
from worksheets.assessment.level_checks import strictest
from worksheets.assessment.limits import requirements_of
from worksheets.assessment.outdoor import outdoor_level
from worksheets.models import Exposure, Facade, FacadeElement
from worksheets.sheets.skjema.balcony_lines import BalconyLines


@dataclass(frozen=True)
class Check:
    """An element's own D_A against what the form asks of it."""

    element: FacadeElement
    step: Step
    required: float | None

    @property
    def margin(self) -> float | None:
        if self.step.result is None or self.required is None:
            return None
        return round_half_up(self.step.result, 1) - round_half_up(self.required, 1)

    @property
    def is_short(self) -> bool:
        return (self.margin or 0) < 0


@dataclass
class FacadeForms:
    """One facade, with a filled-in form for each source that it faces."""

    facade: Facade
    layout: elements.Layout
    attenuations: dict[str, Step]
    # By exposure id, and empty with no balcony.
    balconies: dict[str, BalconyLines]
    # The limit that the form is filled in for, and the quantity of its levels.
    requirement: LevelRequirement | None
    quantity: Quantity
    balcony_steps: dict[str, list[Step]] = field(default_factory=dict)
    forms: list[tuple[Exposure, Any]] = field(default_factory=list)
    governing: Exposure | None = None
    extra_steps: list[Step] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)

    @classmethod
    def of(cls, facade: Facade) -> "FacadeForms":
        layout = elements.layout_of(facade)
        steps = {element.pk: elements.attenuation_of(element) for element, _ in layout.areas}
        present = [element for element, _ in layout.areas]
        lines = {one.pk: BalconyLines.of(one, present) for one in facade.exposures}
        balconies = {key: one for key, one in lines.items() if one}
        requirement = strictest(facade.room)
        quantity = (requirement or requirements_of(facade.room)).quantity
        return cls(facade, layout, steps, balconies, requirement, quantity)

    def shielded(self, element: FacadeElement, exposure: Exposure) -> float | None:
        """The element's D_A with what the balcony adds to it."""
        own, lines = self.attenuations[element.pk].result, self.balconies.get(exposure.pk)
        gain = lines.gain(element) if lines else 0
        return None if own is None or gain is None else own + gain

    def outdoor_level(self, exposure: Exposure) -> outdoor_levels.OutdoorLevel:
        """With the typed ΔL_fs, which the forms take for the whole facade or not at all.

        A balcony replaces it for some elements, so beside one it counts only where it is a loss.
        """
        typed = exposure.shape_correction
        shielded = any(lines.equivalent for lines in self.balconies.values())
        return outdoor_levels.less_shape(
            outdoor_level(exposure, self.quantity), min(typed, 0.0) if shielded else typed
        )

    def situation(self, exposure: Exposure, reverberation_time: float | None) -> Situation:
        openings = [area for element, area in self.layout.areas if element.is_opening]
        known = None not in openings and not self.layout.errors
        return Situation(
            exposure.source_type,
            self.facade.area,
            sum(filter(None, openings)) if known else None,
            self.facade.room.volume,
            reverberation_time,
            self.facade.wall_column,
            exposure.angle,
        )

    @property
    def window_part(self) -> list[FacadeElement]:
        """The windows and doors, or with none of them the walls and roofs."""
        surfaces = [element for element, _ in self.layout.areas if not element.is_vent]
        return [element for element in surfaces if element.is_opening] or surfaces

    def weakest(self, exposure: Exposure) -> FacadeElement | None:
        """Of the window part, balcony included. One that is not known may be it, so it wins."""

        def figure(element: FacadeElement) -> float:
            value = self.shielded(element, exposure)
            return -math.inf if value is None else value

        return min(self.window_part, key=figure, default=None)

    def check(self, window_of: Callable[[Any], float | None]) -> None:
        """Set each element against the most that a form asks of it. Needs `governing`."""
        vents = sum(element.count or 0 for element, _ in self.layout.areas if element.is_vent)
        asked: dict[str, list[float | None]] = {}
        for exposure, form in self.forms:
            # A balcony shields each source differently, so any of them may decide.
            lines = self.balconies.get(exposure.pk)
            if exposure is not self.governing and not lines:
                continue
            window = "(D_A,1 + ΔL_fs,1)" if "balcony" in form.step else "D_A,1"
            needs = {window: window_of(form), "D_A,2": form.wall, "D_A,3": form.vent}
            # Skjema 2 has its weakest window's line in the form itself.
            in_form = self.weakest(exposure) if "balcony" in form.step else None
            if vents > 1:
                each = form_additions.each_vent(form.vent, vents)
                needs["D_A,3,n"] = each.result
                self.extra_steps += [each] if exposure is self.governing else []
            for element, _ in self.layout.areas:
                symbol = window if element.is_opening else "D_A,2"
                if element.is_vent:
                    symbol = "D_A,3,n" if vents > 1 else "D_A,3"
                required = needs[symbol]
                if lines and element.behind_balcony:
                    step = lines.relieved(element, symbol, required)
                    required = step.result
                    if element is not in_form:
                        shown = self.balcony_steps.setdefault(exposure.pk, [])
                        shown += [lines.equivalent[element.pk], step]
                asked.setdefault(element.pk, []).append(required)
        for element, _ in self.layout.areas:
            required = highest(asked[element.pk])
            self.checks.append(Check(element, self.attenuations[element.pk], required))

    @property
    def sections(self) -> list[tuple[Exposure, Any, list[Step]]]:
        """Each form, with the lines for the elements behind the balcony."""
        return [(one, form, self.balcony_steps.get(one.pk, [])) for one, form in self.forms]

    @property
    def additions(self) -> list[Step]:
        """The lines below the paper form's own, with each D_A that is derived."""
        derived = [
            replace(step, key=f"attenuation-{element_id}")
            for element_id, step in self.attenuations.items()
            if step.formula
        ]
        return [*self.extra_steps, *derived]


def highest(values: Sequence[float | None]) -> float | None:
    """None if any of them is not known, since that one may be the highest."""
    known = [value for value in values if value is not None]
    return max(known) if known and len(known) == len(values) else None
