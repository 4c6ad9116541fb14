"""A live page's fields as it shows them: what was typed, with each message and conflict."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from acoustics.core.steps import Cell
from acoustics.core.text import Text, Wording
from worksheets.fields import Choice, Words
from worksheets.models.inputs import Binding, Group
from worksheets.services.projects import editing


@dataclass
class Input:
    """A field as the page shows it."""

    binding: Binding
    text: str
    message: Wording = ""
    readings: Sequence[str] = ()
    conflict: editing.Conflict | None = None

    @property
    def options(self) -> list[tuple[str, Wording]]:
        field = self.binding.field
        assert isinstance(field, Choice)
        options = [(field.text(key), label) for key, label in field.options.items()]
        if self.text not in dict(options) or (field.default is None and not field.required):
            options.insert(
                0,
                (
                    self.text if self.text not in dict(options) else "",
                    field.placeholder or Text("Choose…"),
                ),
            )
        return options

    @property
    def suggestions(self) -> list[tuple[Cell, Cell, str]]:
        """The rows of a two-column help table, each with what a click puts in the field."""
        field = self.binding.field
        if field.table is None or len(field.table.header) != 2:
            return []
        return [
            (label, value, field.text(value) if isinstance(value, int | float) else "")
            for label, value in field.table.rows
        ]

    @property
    def theirs(self) -> str:
        return self.binding.field.text(self.conflict and self.conflict.theirs)


@dataclass(frozen=True)
class Panel:
    group: Group
    inputs: list[Input]
    panels: list["Panel"]


def inputs_for(
    bindings: Mapping[str, Binding], submission: editing.Submission, saved: editing.Saved
) -> tuple[dict[str, Input], dict[str, str]]:
    """Each field's input, and the text that the page from now on knows to be stored."""
    inputs, seen = {}, {}
    for name, binding in bindings.items():
        if name not in saved.invalid and name not in saved.conflicts:
            # Keep a saved value as it was spelt, so that nothing moves under the caret.
            seen[name] = _spelling(binding, submission.typed.get(name))
            inputs[name] = Input(binding, seen[name])
            continue
        seen[name] = submission.seen[name]
        one = inputs[name] = Input(binding, submission.typed[name])
        if error := saved.invalid.get(name):
            one.message, one.readings = error.message, error.readings
        else:
            one.conflict = saved.conflicts[name]
            one.message = Text(
                "{name} changed this to “{theirs}” while you had the page open.",
                name=one.conflict.by or Text("Someone"),
                theirs=binding.field.wording(one.conflict.theirs),
            )
        if not isinstance(binding.field, Choice | Words):
            binding.set(None)  # So that no line is worked from a value that is not on the screen.
    return inputs, seen


def _spelling(binding: Binding, typed: str | None) -> str:
    if typed is not None and binding.field.shows(typed, binding.value):
        return typed.replace("\r\n", "\n")
    return binding.field.text(binding.value)


def missing(inputs: Mapping[str, Input]) -> list[Input]:
    return [one for one in inputs.values() if not one.text and one.binding.field.required]


def panel_of(group: Group, inputs: Mapping[str, Input]) -> Panel:
    own = [inputs[binding.name] for binding in group.bindings]
    return Panel(group, own, [panel_of(inner, inputs) for inner in group.groups])
