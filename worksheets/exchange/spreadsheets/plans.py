"""What an import would add and change. Planning changes a tree in memory, and stores nothing."""

import hashlib
import json
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from worksheets.exchange.spreadsheets.findings import Findings
from worksheets.exchange.spreadsheets.layout import Layout
from worksheets.fields import Field
from worksheets.models import Part
from worksheets.models.inputs import Binding
from worksheets.models.parts import P
from worksheets.presentation.wording import plain


@dataclass(frozen=True)
class Edit:
    binding: Binding
    old: Any


@dataclass
class Plan:
    """`added` has the topmost new parts, and `subjects` each room or item that the file names."""

    layout: Layout
    findings: Findings
    added: list[Part] = field(default_factory=list)
    edits: list[Edit] = field(default_factory=list)
    subjects: list[Any] = field(default_factory=list)
    _new: set[str] = field(default_factory=set)

    def is_new(self, part: Part) -> bool:
        return part.pk in self._new

    def add(self, parent: Part | None, child: P) -> P:
        self._new.add(child.pk)
        if parent is None or not self.is_new(parent):
            self.added.append(child)
        return parent.add(child) if parent else child

    def put(self, part: Part, attribute: str, value: Any) -> None:
        """None is a blank cell, which leaves what is there."""
        if value is None:
            return
        if self.is_new(part):
            setattr(part, attribute, value)
        else:
            self.bind(part, attribute, part.facts[attribute], value)

    def bind(self, part: Part, attribute: str, kind: Field, value: Any, key: str = "") -> None:
        binding = Binding(part, attribute, kind, key)
        if binding.value != value:
            if not self.is_new(part):
                self.edits.append(Edit(binding, binding.value))
            binding.set(value)

    @cached_property
    def changed_subjects(self) -> list[Any]:
        """Those that were there before, and get another value or a new part."""
        parts = [*self.added, *(edit.binding.part for edit in self.edits)]
        touched = {one.pk for part in parts for one in part.lineage()}
        return [one for one in self.subjects if one.pk in touched and not self.is_new(one)]

    def summary(self) -> dict[str, Any]:
        """As JSON data, in the active language."""
        findings = self.findings
        return {
            "added": sum(map(self.is_new, self.subjects)),
            "changed": len(self.changed_subjects),
            "fingerprint": self.fingerprint,
            "columns": {column.letter: column.key or None for column in self.layout.columns},
            "problems": [
                {"row": one.row or None, "column": one.column, "message": plain(one.message)}
                for one in findings.problems
            ],
            "questions": [
                {"name": one.name, "message": plain(one.text), "choices": one.choices}
                for one in findings.open_questions
            ],
            "notes": [plain(note) for note in findings.notes],
        }

    @property
    def fingerprint(self) -> str:
        """The same for two plans only if they overwrite the same values with the same."""
        edits = [
            (edit.binding.part.pk, edit.binding.path, edit.old, edit.binding.value)
            for edit in self.edits
            # A key that is a new part's id differs from one reading to the next.
            if edit.binding.key not in self._new
        ]
        added = [
            (type(part).__name__, getattr(part, f"{part.parent_field}_id"), str(part.title))
            for part in self.added
        ]
        answers = [(one.name, one.answer) for one in self.findings.questions.values()]
        columns = [column.key for column in self.layout.columns]
        return hashlib.sha256(json.dumps([edits, added, answers, columns]).encode()).hexdigest()
