"""What a model, its points or a drawing would add, change and remove, in a tree in memory."""

import hashlib
import json
from dataclasses import dataclass, field
from typing import Any

from acoustics.core.text import Text
from worksheets.fields import Invalid
from worksheets.models import Part
from worksheets.models.parts import P
from worksheets.models.tree.inputs import Binding


@dataclass(frozen=True)
class Difference:
    """A value that changes from `old`, or a correction that is kept though the model says `old`."""

    binding: Binding
    old: Any


@dataclass
class Changes:
    """`added` has the topmost new parts, and `redrawn` the derived data that each plan had."""

    added: list[Part] = field(default_factory=list)
    edits: list[Difference] = field(default_factory=list)
    removed: list[Part] = field(default_factory=list)
    redrawn: dict[Part, dict[str, Any]] = field(default_factory=dict)
    kept: list[Difference] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    _new: set[str] = field(default_factory=set)

    def is_new(self, part: Part) -> bool:
        return part.pk in self._new

    def add(self, parent: Part, child: P) -> P:
        self._new.add(child.pk)
        if not self.is_new(parent):
            self.added.append(child)
        return parent.add(child)

    def remove(self, part: Part) -> None:
        part.parent.siblings_of(part).remove(part)
        self.removed.append(part)

    def put(self, part: Part, path: str, value: Any) -> None:
        """A value that could not have been typed is left blank, with a note."""
        binding = binding_of(part, path)
        try:
            value = binding.field.clean(value)
        except Invalid as error:
            value = binding.field.default
            self.notes.append(
                Text(
                    "{part}, {label}: {cause} It is left blank.",
                    part=part.title,
                    label=binding.field.label,
                    cause=error.message,
                )
            )
        if binding.value != value:
            if not self.is_new(part):
                self.edits.append(Difference(binding, binding.value))
            binding.set(value)

    def keep(self, part: Part, path: str, measured: Any) -> None:
        """Leave a correction as it is, and list it where the model says otherwise."""
        binding = binding_of(part, path)
        if binding.value != measured:
            self.kept.append(Difference(binding, measured))

    def redraw(self, plan: Part, **derived: Any) -> None:
        if any(getattr(plan, name) != value for name, value in derived.items()):
            if not self.is_new(plan):
                self.redrawn.setdefault(plan, {name: getattr(plan, name) for name in plan.derived})
            for name, value in derived.items():
                setattr(plan, name, value)

    def fingerprint(self) -> str:
        """The same for two only if they overwrite and remove the same, whatever they add."""
        edits = [
            (edit.binding.part.pk, edit.binding.path, edit.old, self._lasting(edit.binding.value))
            for edit in self.edits
            if edit.old not in (None, "")
        ]
        removed = [part.pk for part in self.removed]
        return hashlib.sha256(json.dumps([edits, removed]).encode()).hexdigest()

    def _lasting(self, value: Any) -> Any:
        """A new part's id differs from one try to the next."""
        return "new" if isinstance(value, str) and value in self._new else value


def binding_of(part: Part, path: str) -> Binding:
    attribute, _, key = path.partition(".")
    kind = part.keys_of(attribute).field_of(key) if key else part.facts[attribute]
    assert kind is not None
    return Binding(part, attribute, kind, key)
