"""The trace of a calculation, as data that page, report and command line all render."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, TypedDict

from acoustics.core.text import Text, Wording


@dataclass(frozen=True)
class Source:
    """A published method: a short name for each step, and the full reference for the report."""

    name: Wording
    citation: Wording
    accuracy: Text | None = None
    is_teams_own: bool = False


Cell = Wording | float | None


@dataclass(frozen=True, eq=False)
class Table:
    """A source's table, as it is shown. Make each one once, at module level."""

    title: Text
    source: Source
    header: tuple[Wording, ...]
    rows: tuple[tuple[Cell, ...], ...]


@dataclass(frozen=True)
class Lookup:
    """The rows of a table that a step used, and the column if there was a choice."""

    table: Table
    rows: tuple[int, ...]
    column: int | None = None


@dataclass(frozen=True)
class Step:
    """One line of a calculation. `result` is None while an input is missing.

    `values` maps the symbols in `formula` to the numbers put in. `check` is the unrounded value
    of the formula behind a table, and `remark` a ruling or an assumption that bears on the line.
    """

    key: str
    label: Wording
    result: float | None
    source: Source
    clause: str = ""
    symbol: str = ""
    formula: str = ""
    values: Mapping[str, float | None] = field(default_factory=dict, hash=False)
    unit: str = "dB"
    decimals: int = 1
    lookup: Lookup | None = None
    check: float | None = None
    remark: Text | None = None
    estimate: bool = False


@dataclass(frozen=True)
class Note:
    """Something that the reader of a result should know."""

    code: str
    message: Text
    level: Literal["info", "warning"] = "info"


@dataclass(frozen=True)
class Problem:
    """An input that the method cannot take, with the cause and the way out."""

    field: str
    message: Text


@dataclass(frozen=True, kw_only=True)
class Result:
    """What every method returns, besides its own fields. With `problems` it is partial."""

    steps: tuple[Step, ...] = ()
    notes: tuple[Note, ...] = ()
    problems: tuple[Problem, ...] = ()

    @cached_property
    def step(self) -> dict[str, Step]:
        return {step.key: step for step in self.steps}


class Trace(TypedDict):
    steps: tuple[Step, ...]
    notes: tuple[Note, ...]
    problems: tuple[Problem, ...]


class Working:
    """Collects the steps of one calculation, and carries missing inputs through as None."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.steps: list[Step] = []
        self.notes: list[Note] = []
        self.problems: list[Problem] = []

    def state(self, key: str, label: Wording, result: float | None, **details: Any) -> float | None:
        """Record a value that was given, looked up or computed elsewhere."""
        self.steps.append(Step(key, label, result, **{"source": self.source, **details}))
        return result

    def compute(
        self,
        key: str,
        label: Wording,
        formula: str,
        values: Mapping[str, float | None],
        function: Callable[..., float],
        **details: Any,
    ) -> float | None:
        """Record `function` of the values, in their order, if all of them are known."""
        result = None if None in values.values() else function(*values.values())
        return self.state(key, label, result, formula=formula, values=values, **details)

    def note(self, code: str, message: Text) -> None:
        self.notes.append(Note(code, message))

    def warn(self, code: str, message: Text) -> None:
        self.notes.append(Note(code, message, "warning"))

    def refuse(self, field: str, message: Text) -> None:
        self.problems.append(Problem(field, message))

    def include(self, result: Result) -> None:
        self.steps += result.steps
        self.notes += result.notes
        self.problems += result.problems

    def trace(self) -> Trace:
        """The keyword arguments that every `Result` takes."""
        return Trace(
            steps=tuple(self.steps), notes=tuple(self.notes), problems=tuple(self.problems)
        )
