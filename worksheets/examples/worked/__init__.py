"""The sources' worked examples, one module a source. Tests and the conformance page run them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import reduce
from typing import Any

from acoustics.core.decibels import round_half_up
from acoustics.core.steps import Source
from acoustics.core.text import Text, Wording
from worksheets.discovery import collect
from worksheets.sheets.registry import calculators


@dataclass(frozen=True)
class Figure:
    """A value that a source prints, and where it stands in a calculator's result: `a.b.0`.

    Where the source is wrong or rounds otherwise, `derived` is the value worked out independently
    of the product, and `reason` says why the two differ.
    """

    label: Wording
    path: str
    printed: float
    decimals: int = 0
    derived: float | None = None
    reason: Text | None = None

    @property
    def expected(self) -> float:
        return self.printed if self.derived is None else self.derived


@dataclass(frozen=True)
class WorkedExample:
    """`kind` is a calculator, or for a rule that has none a function of the `inputs`."""

    source: Source
    title: Text
    kind: str | Callable[..., Mapping[str, Any]]
    inputs: Mapping[str, Any]
    figures: tuple[Figure, ...]

    def compare(self) -> list[tuple[Figure, float]]:
        """Each figure with ours, to the decimals that the source prints."""
        if callable(self.kind):
            result = self.kind(**self.inputs)
        else:
            result = calculators()[self.kind].calculate(dict(self.inputs))
        return [
            (figure, round_half_up(_at(result, figure.path), figure.decimals))
            for figure in self.figures
        ]


def worked_examples() -> list[WorkedExample]:
    return [example for examples in collect(__name__, "EXAMPLES") for example in examples]


def _at(result: Any, path: str) -> Any:
    return reduce(
        lambda held, key: held[int(key) if key.isdigit() else key], path.split("."), result
    )
