"""What reading a table has to say: problems, questions and notes."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from acoustics.core.text import Text
from worksheets.fields import Choice, Field, Invalid
from worksheets.fields.base import quoted

MOST_PROBLEMS = 500
MOST_NOTES = 100
MOST_QUESTIONS = 250
_MOST_NAMED = 12


@dataclass(frozen=True)
class Problem:
    """`row` is as Excel numbers it. It is 0, and `column` empty, for the file as a whole.

    `table` names the file or sheet, where several are read.
    """

    row: int
    column: str
    message: Text
    table: str = ""


@dataclass(frozen=True)
class Question:
    """Something that the file leaves open. `name` is "topic", or "topic:subject".

    An `optional` one may stay unanswered. The safe reading is then taken, or the rooms get the
    doubt `assumed`.
    """

    name: str
    text: Text
    field: Field
    answer: Any = None
    optional: bool = False
    table: str = ""

    @property
    def choices(self) -> list[str]:
        """The possible answers, or none where the answer is a number."""
        return list(self.field.options) if isinstance(self.field, Choice) else []


@dataclass
class Findings:
    """`answers` are texts by question name. Nothing is stored unless it `is_clean`.

    `on_page`, someone is there to answer, so less is assumed. Problems and notes are about `table`.
    """

    answers: Mapping[str, str] = field(default_factory=dict)
    on_page: bool = False
    table: str = ""
    problems: list[Problem] = field(default_factory=list)
    problem_count: int = 0
    questions: dict[str, Question] = field(default_factory=dict)
    notes: list[Text] = field(default_factory=list)
    # What an answer stands in for, which the stored values alone would not show.
    assumptions: dict[str, Text] = field(default_factory=dict)
    # Each table's label and what it is read as, by the name under which the user may say otherwise.
    tables: dict[str, tuple[str, str]] = field(default_factory=dict)
    _answered: dict[str, Any] = field(default_factory=dict)

    @property
    def open_questions(self) -> list[Question]:
        return [
            question
            for question in self.questions.values()
            if question.answer is None and not question.optional
        ]

    @property
    def is_clean(self) -> bool:
        return not self.problem_count and not self.open_questions

    @property
    def unused_answers(self) -> list[str]:
        return [name for name in self.answers if name not in self._answered]

    def refuse(self, message: Text, row: int = 0, column: str = "") -> None:
        self.problem_count += 1
        if len(self.problems) < MOST_PROBLEMS:
            self.problems.append(Problem(int(row), column, message, self.table))

    def note(self, message: Text) -> None:
        if self.table:
            message = Text("{name}: {cause}", name=self.table, cause=message)
        if len(self.notes) < MOST_NOTES and message not in self.notes:
            self.notes.append(message)

    def answer(self, name: str, kind: Field) -> Any:
        """The answer, if a valid one is given."""
        if name not in self._answered:
            self._answered[name] = self._cleaned(name, kind, self.answers.get(name))
        return self._answered[name]

    def _cleaned(self, name: str, kind: Field, text: str | None) -> Any:
        try:
            return kind.clean(text)
        except Invalid as error:
            self.refuse(Text("{name}: {cause}", name=quoted(name), cause=error.message))
            return None

    def ask(self, name: str, text: Text, kind: Field, default: Any = None) -> Any:
        """The answer, or None while the question is open."""
        if name not in self.questions:
            answer = self.answer(name, kind)
            if answer is None and len(self.questions) >= MOST_QUESTIONS:
                return None
            self.questions[name] = Question(
                name, text, kind, default if answer is None else answer, table=self.table
            )
        return self.questions[name].answer

    def ask_again(self, name: str, text: Text, kind: Field, answer: str | None) -> Any:
        """Like `ask`, with an `answer` that was looked at before its choices were known."""
        self._answered[name] = self._cleaned(name, kind, answer)
        return self.ask(name, text, kind)

    def ask_or_assume(self, name: str, text: Text, kind: Field) -> Any:
        """Like `ask`, but the file is read without an answer too."""
        if name not in self.questions:
            self.questions[name] = Question(name, text, kind, self.answer(name, kind), True)
        return self.questions[name].answer

    def ask_on_page(self, name: str, text: Text, kind: Field, default: Any = None) -> Any:
        """Like `ask` on a page. A program's file is read without an answer too."""
        answer = self.ask(name, text, kind, default)
        if answer is None and not self.on_page and name in self.questions:
            self.questions[name] = replace(self.questions[name], optional=True)
        return answer

    def ask_about(self, topic: str, subject: str, text: Text, kind: Field) -> Any:
        """Like `ask`, where one answer to the whole `topic` may stand for every subject."""
        return self.ask(f"{topic}:{subject}", text, kind, self.answer(topic, kind))

    def ask_column(self, name: str, text: Text, choice: Choice) -> None:
        self.questions[name] = Question(name, text, choice, table=self.table)


def listed(items: list[Any]) -> str:
    """The first few, for a message."""
    names = ", ".join(map(quoted, items[:_MOST_NAMED]))
    return names if len(items) <= _MOST_NAMED else f"{names} … ({len(items)})"
