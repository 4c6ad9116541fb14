from dataclasses import KW_ONLY, dataclass, replace
from typing import Any, ClassVar, Self

from acoustics.core.steps import Problem, Table
from acoustics.core.text import Text, Wording

_LONGEST_QUOTE = 40


class Reading(str):
    """A spelling that is too long to show, with a `label` for its button."""

    label: Wording

    def __new__(cls, text: str, label: Wording = "") -> Self:
        reading = super().__new__(cls, text)
        reading.label = label
        return reading


class Invalid(ValueError):
    """Input that a field cannot take. `readings` are spellings to offer for an ambiguous one."""

    def __init__(self, message: Text, readings: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.message = message
        self.readings = readings

    def problems(self, path: str = "") -> list[Problem]:
        return [Problem(path, self.message)]


def quoted(raw: Any) -> str:
    """Enough of some input to recognise it in a message."""
    text = str(raw).encode(errors="replace").decode()
    return text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "…"


@dataclass(frozen=True)
class Field:
    """A blank gives `default`. `required` holds in JSON; a page takes half-filled sheets."""

    label: Wording
    _: KW_ONLY
    unit: str = ""
    required: bool = True
    default: Any = None
    hint: Wording | None = None
    placeholder: Wording = ""
    table: Table | None = None

    widget: ClassVar[str] = "text"

    def clean(self, raw: Any) -> Any:
        """The value of typed text or of a JSON value. Raises `Invalid`."""
        if raw is None or (isinstance(raw, str) and not raw.strip()):
            return self.default
        return self.parse(raw)

    def clean_typed(self, text: str) -> Any:
        """Like `clean`, where someone is there to be asked."""
        return self.clean(text)

    def parse(self, raw: Any) -> Any:
        raise NotImplementedError

    def text(self, value: Any) -> str:
        """What an input holds for `value`; `clean` reads it back unchanged."""
        return "" if value is None else str(value)

    def shows(self, text: str, value: Any) -> bool:
        """Whether `text` is one way to spell `value`."""
        try:
            return text == self.text(value) or self.clean(text) == value
        except Invalid:
            return False

    def wording(self, value: Any) -> Wording:
        """`value` for a reader, as in the report and the history."""
        return f"{self.text(value)} {self.unit}".strip() if value is not None else ""

    def but(self, **changes: Any) -> Self:
        return replace(self, **changes)
