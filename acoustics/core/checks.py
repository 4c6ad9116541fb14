"""A value set against a least or a greatest value, as the value is shown."""

from dataclasses import dataclass

from acoustics.core.decibels import denoise, judged_level, round_half_up
from acoustics.core.steps import Note
from acoustics.core.text import Text, Wording


@dataclass(frozen=True)
class Check:
    """In dB. `limit` is the least value, or with `at_most` the greatest."""

    label: Wording
    value: float | None
    limit: float | None
    at_most: bool = False
    compare_decimal: bool = False

    @property
    def margin(self) -> float | None:
        """How far the one-decimal value is on the right side of the limit."""
        return None if self.value is None else self._beyond(round_half_up(self.value, 1))

    @property
    def met(self) -> bool | None:
        """None while the value or the limit is missing."""
        if self.value is None:
            return None
        beyond = self._beyond(judged_level(self.value, self.compare_decimal))
        return None if beyond is None else beyond >= 0

    @property
    def by_rounding(self) -> bool:
        return bool(self.met) and (self.margin or 0) < 0

    def rounding_note(self) -> Note:
        message = Text(
            "{label}: {value} dB meets {limit} dB only when rounded to a whole decibel.",
            label=self.label,
            value=round_half_up(self.value or 0, 1),
            limit=self.limit,
        )
        return Note("pass-by-rounding", message, "warning")

    def _beyond(self, figure: float) -> float | None:
        if self.limit is None:
            return None
        return denoise(self.limit - figure if self.at_most else figure - self.limit)
