"""What an import would add and change. Planning changes a tree in memory, and stores nothing."""

import hashlib
import json
from dataclasses import dataclass, field
from typing import Any

from django.utils.functional import cached_property

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.findings import Findings
from worksheets.exchange.spreadsheets.layout import Layout
from worksheets.fields import Choice, Field
from worksheets.models import Part
from worksheets.models.parts import P
from worksheets.models.tree.inputs import Binding
from worksheets.presentation.wording import plain


@dataclass(frozen=True)
class Edit:
    binding: Binding
    old: Any


@dataclass
class Plan:
    """`added` has the topmost new parts, and `subjects` each room or item that it may reach."""

    layouts: list[Layout]
    findings: Findings
    added: list[Part] = field(default_factory=list)
    subjects: list[Any] = field(default_factory=list)
    # The rooms that this import gives a doubt, each with the doubt's key.
    doubted: set[tuple[str, str]] = field(default_factory=set)
    _edits: dict[tuple[str, str], Edit] = field(default_factory=dict)
    _new: set[str] = field(default_factory=set)
    _given_by: dict[tuple[str, str], str] = field(default_factory=dict)
    _before: dict[str, list[Any]] = field(default_factory=dict)

    @property
    def edits(self) -> list[Edit]:
        return [edit for edit in self._edits.values() if edit.old != edit.binding.value]

    def is_new(self, part: Part) -> bool:
        return part.pk in self._new

    def add(self, parent: Part | None, child: P) -> P:
        self._new.add(child.pk)
        if parent is None or not self.is_new(parent):
            self.added.append(child)
        return parent.add(child) if parent else child

    def put(self, part: Part, attribute: str, value: Any, clear: bool = False) -> None:
        """None is a blank cell, which leaves what is there, unless it is to `clear` it."""
        if value is None and not clear:
            return
        if self.is_new(part) and not self.findings.table:
            setattr(part, attribute, value)
        else:
            self.bind(part, attribute, part.facts[attribute], value)

    def bind(
        self,
        part: Part,
        attribute: str,
        kind: Field,
        value: Any,
        key: str = "",
        is_given: bool = True,
    ) -> None:
        """A value that `is_given` in one table must not be undone by another unawares."""
        binding = Binding(part, attribute, kind, key)
        if is_given and self.findings.table and value is not None and self._yields(binding, value):
            return
        if binding.value != value:
            if not self.is_new(part):
                self._edits.setdefault((part.pk, binding.path), Edit(binding, binding.value))
            binding.set(value)

    def _yields(self, binding: Binding, value: Any) -> bool:
        findings, table = self.findings, self.findings.table
        first = self._given_by.setdefault((binding.part.pk, binding.path), table)
        if first == table or binding.value in (value, None, ""):
            return False
        question = Text(
            "{first} and {second} disagree, for one thing about {name}. Which of them holds?",
            first=first,
            second=table,
            name=binding.part.title,
        )
        choice = Choice("", {"first": first, "last": table})
        answer = findings.ask_on_page(f"overlap:{first}!{table}", question, choice)
        if answer is None and not findings.on_page:
            findings.note(Text("Where it differs from {first}, this one holds.", first=first))
        return bool(answer == "first")

    def remember(self, subjects: list[Any]) -> None:
        """A room may change by what is handed down to it, with no edit of its own."""
        self._before = {subject.pk: _state(subject) for subject in subjects}

    @cached_property
    def changed_subjects(self) -> list[Any]:
        """Those that were there before, and get another value or a new part."""
        parts = [*self.added, *(edit.binding.part for edit in self.edits)]
        touched = {one.pk for part in parts for one in part.lineage()}

        def is_changed(subject: Part) -> bool:
            if subject.pk in touched or subject.pk not in self._before:
                return subject.pk in touched
            heard = (getattr(part, "source_id", "") for part in subject.walk())
            return self._before[subject.pk] != _state(subject) or not touched.isdisjoint(heard)

        return [one for one in self.subjects if not self.is_new(one) and is_changed(one)]

    def summary(self) -> dict[str, Any]:
        """As JSON data, in the active language."""
        findings = self.findings
        tables: list[dict[str, Any]] = [
            {
                "name": layout.label,
                "kind": layout.form.name,
                "columns": {column.letter: column.key or None for column in layout.columns},
            }
            for layout in self.layouts
        ]
        of_rooms = [table for table in tables if table["kind"] == "rooms"] or tables
        return {
            "added": sum(map(self.is_new, self.subjects)),
            "changed": len(self.changed_subjects),
            "fingerprint": self.fingerprint,
            "columns": of_rooms[0]["columns"] if tables else {},
            "tables": tables,
            "problems": [
                {
                    "row": one.row or None,
                    "column": one.column,
                    "message": plain(one.message),
                    "table": one.table,
                }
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
        columns = [column.key for layout in self.layouts for column in layout.columns]
        return hashlib.sha256(json.dumps([edits, added, answers, columns]).encode()).hexdigest()


def _state(subject: Part) -> list[Any]:
    return [
        getattr(part, name)
        for part in subject.walk()
        for name in (*part.facts, *part.keyed)
        if name not in part.derived
    ]
