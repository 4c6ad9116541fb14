"""What a worksheet kind is."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from acoustics.core.steps import Note, Result, Step
from acoustics.core.text import Symbols, Text, Wording
from acoustics.rules.verdicts import Verdict
from worksheets.assessment.result import RoomResult
from worksheets.fields import Field, Invalid, Record
from worksheets.models import Part, Room, Worksheet
from worksheets.models.tree.inputs import Group
from worksheets.models.worksheets import Purpose, WorksheetKind
from worksheets.presentation.steps import as_json

# Steps, and a heading where one is needed to tell them from the others.
Section = tuple[Wording | None, Sequence[Step]]


@dataclass(frozen=True)
class Outcome:
    """A worksheet, worked out.

    `context` goes to the kind's template. `steps` is every step that it shows, from which the
    report lists sources and tables. `errors` are messages by `field_name`. `sections` are the
    steps under their headings, for a report with little space.

    A worksheet that only shows working has no verdict of its own, and passes on its `room`'s.
    """

    verdict: Verdict
    headline: Wording
    context: Mapping[str, Any] = field(default_factory=dict)
    steps: Sequence[Step] = ()
    notes: Sequence[Note] = ()
    errors: Mapping[str, Text] = field(default_factory=dict)
    room: RoomResult | None = None
    lacks_input: bool = False
    sections: Sequence[Section] = ()
    # In place of `headline` on the page, whose top has the room's findings already.
    lead: Wording | None = None

    @property
    def page_headline(self) -> Wording:
        return self.headline if self.lead is None else self.lead

    @property
    def is_incomplete(self) -> bool:
        return self.lacks_input or self.verdict is Verdict.INCOMPLETE

    @property
    def has_warnings(self) -> bool:
        return any(note.level == "warning" for note in self.notes)

    @property
    def distinct_notes(self) -> list[Note]:
        return sorted(dict.fromkeys(self.notes), key=lambda note: note.level != "warning")


@dataclass(frozen=True, kw_only=True)
class Sheet(WorksheetKind):
    """A kind of worksheet, shown by `templates/sheets/<kind>.html` in both page and report.

    The report has every stored worksheet, and an untouched one where `applies` says that the
    room's facts fill it in.
    `proposal` gives the edits behind the value of a button named "apply" in the template.
    """

    question: Text
    inputs: Callable[[Worksheet], list[Group]]
    evaluate: Callable[[Worksheet], Outcome]
    applies: Callable[[Room], bool] = lambda room: False
    proposal: Callable[[Worksheet, str], Sequence[tuple[Part, Mapping[str, Any]]]] = lambda *_: ()

    @property
    def adds_requirement(self) -> bool:
        return self.purpose is Purpose.REQUIREMENT

    @property
    def template(self) -> str:
        return f"sheets/{self.kind}.html"


def pair(facade: Wording, source: Wording) -> Symbols:
    """The heading of one source at one facade."""
    return Symbols("{facade} · {source}", facade=facade, source=source)


def headed(sections: Sequence[Section], closing: Section) -> list[Section]:
    """One section and its `closing` need no headings."""
    every = [*sections, closing]
    return every if len(sections) > 1 else [(None, steps) for _, steps in every]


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
