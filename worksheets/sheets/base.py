"""What a worksheet kind is."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from acoustics.core.steps import Note, Result, Step
from acoustics.core.text import Text, Wording
from acoustics.rules.verdicts import Verdict
from worksheets.fields import Field, Invalid, Record
from worksheets.models import Part, Room, Worksheet
from worksheets.models.inputs import Group
from worksheets.presentation.steps import as_json


@dataclass(frozen=True)
class Outcome:
    """A worksheet, worked out.

    `context` goes to the kind's template. `steps` is every step that it shows, from which the
    report lists sources and tables. `errors` are messages by `field_name`.
    """

    verdict: Verdict
    headline: Wording
    context: Mapping[str, Any] = field(default_factory=dict)
    steps: Sequence[Step] = ()
    notes: Sequence[Note] = ()
    errors: Mapping[str, Text] = field(default_factory=dict)

    @property
    def has_warnings(self) -> bool:
        return any(note.level == "warning" for note in self.notes)

    @property
    def distinct_notes(self) -> list[Note]:
        return sorted(dict.fromkeys(self.notes), key=lambda note: note.level != "warning")


@dataclass(frozen=True, kw_only=True)
class Sheet:
    """A kind of worksheet, shown by `templates/sheets/<kind>.html` in both page and report.

    With `many`, a room can have several, each with a name. The report has every stored
    worksheet, and an untouched one where `applies` says that the room's facts fill it in.
    `proposal` gives the edits behind the value of a button named "apply" in the template.
    """

    kind: str
    title: Text
    question: Text
    order: int
    inputs: Callable[[Worksheet], list[Group]]
    evaluate: Callable[[Worksheet], Outcome]
    applies: Callable[[Room], bool] = lambda room: False
    many: bool = False
    proposal: Callable[[Worksheet, str], Sequence[tuple[Part, Mapping[str, Any]]]] = lambda *_: ()

    @property
    def template(self) -> str:
        return f"sheets/{self.kind}.html"


@dataclass(frozen=True)
class Calculator:
    """A calculation on JSON alone. `run` gets the cleaned value of each of `fields`."""

    kind: str
    fields: Mapping[str, Field]
    run: Callable[[dict[str, Any]], Result]

    def calculate(self, data: Any) -> dict[str, Any]:
        """The result as JSON data, or {"errors": [{"field", "message"}]}."""
        try:
            result = self.run(Record("", self.fields).parse(data))
        except Invalid as error:
            return {"errors": as_json(error.problems())}
        return {"errors": as_json(result.problems)} if result.problems else as_json(result)
