"""The balcony's lines in Skjema 1 and 2, which the paper forms do not have."""

from dataclasses import dataclass

from acoustics.core.decibels import denoise
from acoustics.core.steps import Step, Working
from acoustics.core.text import Text
from acoustics.outdoor.screening import KAMPH
from worksheets.assessment.balconies import Shield
from worksheets.models import Exposure, FacadeElement


@dataclass(frozen=True)
class BalconyLines:
    """One facade's balcony against one source: ΔL_fs by the id of each element behind it."""

    shield: Shield
    equivalent: dict[str, Step]

    @classmethod
    def of(cls, exposure: Exposure, elements: list[FacadeElement]) -> "BalconyLines | None":
        shield = Shield.of(exposure)
        if shield is None:
            return None
        behind = [element for element in elements if element.behind_balcony]
        return cls(shield, {element.pk: shield.correction(element) for element in behind})

    def gain(self, element: FacadeElement) -> float | None:
        step = self.equivalent.get(element.pk)
        return step.result if step else 0

    def relieved(self, element: FacadeElement, symbol: str, required: float | None) -> Step:
        """What an element behind the balcony must reach, where the form asks for `required`."""
        work = Working(KAMPH)
        work.compute(
            f"behind-{self.shield.exposure.pk}-{element.pk}",
            Text("Required D_A behind the balcony: {element}", element=element.title),
            f"{symbol} − ΔL_fs",
            {symbol: required, "ΔL_fs": self.gain(element)},
            lambda required, gain: denoise(required - gain),
            symbol="D_A",
        )
        return work.steps[0]
