"""A live page's fields as it shows them: what was typed, with each message and conflict."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from django.utils.functional import cached_property

from acoustics.core.steps import Cell
from acoustics.core.text import Text, Wording
from worksheets.fields import Choice, Words
from worksheets.models.inheriting import inheritance
from worksheets.models.parts import Heir
from worksheets.models.tree.inputs import Binding, Group
from worksheets.presentation.wording import option, plain
from worksheets.services.projects import editing


@dataclass
class Input:
    """A field as the page shows it. An inherited value is its placeholder, and not its `text`."""

    binding: Binding
    text: str
    message: Wording = ""
    readings: Sequence[str] = ()
    conflict: editing.Conflict | None = None
    origin: inheritance.Origin | None = None
    # Whom else a change reaches.
    reach: Wording = ""

    @property
    def may_inherit(self) -> bool:
        binding = self.binding
        return isinstance(binding.part, Heir) and binding.attribute in _handed_down(
            type(binding.part)
        )

    @property
    def origin_kind(self) -> str:
        return "" if self.origin is None else "inherited" if self.origin.is_inherited else "own"

    @property
    def origin_words(self) -> str:
        if self.origin is None:
            return ""
        if self.origin.is_inherited:
            return plain(Text("From {origin}", origin=self.origin.wording))
        field, offered = self.binding.field, self.origin.value
        if offered is None or field.widget == "textarea":
            return plain(Text("Overrules {origin}.", origin=self.origin.wording))
        value = option(field.wording(offered))
        return plain(
            Text("Overrules {value} from {origin}.", value=value, origin=self.origin.wording)
        )

    @property
    def placeholder(self) -> str:
        """What an empty field stands for."""
        field, offered = self.binding.field, self.origin and self.origin.value
        return plain(field.placeholder) if offered is None else field.text(offered)

    @property
    def described_by(self) -> str:
        name = self.binding.name
        origin = f"origin-words-{name} " if self.may_inherit else ""
        return f"{origin}{f'reach-{name} ' if self.reach else ''}message-{name}"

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

    @cached_property
    def by_path(self) -> dict[str, Input]:
        """For a template that lays out one part's inputs itself."""
        return {shown.binding.path: shown for shown in self.main}

    @property
    def main(self) -> list[Input]:
        return [shown for shown in self.inputs if shown.binding.name not in self.group.further]

    @property
    def further(self) -> list[Input]:
        return [shown for shown in self.inputs if shown.binding.name in self.group.further]

    @property
    def keyed(self) -> list[Input]:
        return [shown for shown in self.main if shown.binding.key]

    @property
    def is_open(self) -> bool:
        """Whether the `further` inputs must be in view."""
        needed = (shown.message or shown.origin_kind == "own" for shown in self.further)
        return self.group.is_open or any(needed)

    @cached_property
    def reach(self) -> Wording:
        """What holds for every input that has such a note, if that is most of them."""
        notes = [shown.reach for shown in self.inputs if shown.reach]
        return notes[0] if len(set(notes)) == 1 and 2 * len(notes) >= len(self.inputs) else ""


def inputs_for(
    bindings: Mapping[str, Binding], submission: editing.Submission, saved: editing.Saved
) -> tuple[dict[str, Input], dict[str, str]]:
    """Each field's input, and the text that the page from now on knows to be stored."""
    inputs, seen = {}, {}
    # Before any value is blanked, since one may be worked out from another.
    origins = {name: _origin_of(binding) for name, binding in bindings.items()}
    for name, binding in bindings.items():
        origin = origins[name]
        if name not in saved.invalid and name not in saved.conflicts:
            # Keep a saved value as it was spelt, so that nothing moves under the caret.
            seen[name] = _spelling(binding, submission.typed.get(name), origin)
            inputs[name] = Input(binding, seen[name], origin=origin)
            continue
        seen[name] = submission.seen[name]
        one = inputs[name] = Input(binding, submission.typed[name], origin=origin)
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


@cache
def _handed_down(model: type[Heir]) -> set[str]:
    """The attributes that such a part can inherit, or that hold keys that it can."""
    return {key.partition("-")[0] for key in model.keyed["inherited"].fields}


def _origin_of(binding: Binding) -> inheritance.Origin | None:
    part = binding.part
    if not (isinstance(part, Heir) and (part.inherited or part.overruled)):
        return None
    if binding.attribute not in _handed_down(type(part)):
        return None
    origin = inheritance.origin(part, binding.path)
    # Of values that are overruled together, some may be just as they are offered.
    is_as_offered = origin and not origin.is_inherited and origin.value == binding.value
    return None if is_as_offered else origin


def _spelling(binding: Binding, typed: str | None, origin: inheritance.Origin | None) -> str:
    if typed is not None and binding.field.shows(typed, binding.value):
        return typed.replace("\r\n", "\n")
    is_placeholder = origin and origin.is_inherited and not isinstance(binding.field, Choice)
    return "" if is_placeholder else binding.field.text(binding.value)


def missing(inputs: Mapping[str, Input]) -> list[Input]:
    empty = (shown for shown in inputs.values() if not shown.text and shown.binding.field.required)
    return [shown for shown in empty if shown.origin is None or shown.origin.value is None]


def panel_of(group: Group, inputs: Mapping[str, Input]) -> Panel:
    own = [inputs[binding.name] for binding in group.bindings]
    return Panel(group, own, [panel_of(inner, inputs) for inner in group.groups])
