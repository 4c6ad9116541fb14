"""What the preview of an import shows."""

from itertools import chain, islice
from typing import Any

from acoustics.core.text import Text
from worksheets.assessment.result import assess
from worksheets.exchange.spreadsheets.findings import Question
from worksheets.exchange.spreadsheets.layout import IGNORE, Column
from worksheets.exchange.spreadsheets.plans import Plan
from worksheets.fields import Choice, Words
from worksheets.library import constructions
from worksheets.library.base import Entry
from worksheets.models import Project, Team
from worksheets.presentation.wording import option
from worksheets.services.projects import importing

_MOST_SUBJECTS_SHOWN = 300
_MOST_EDITS_SHOWN = 1000


def describe(plan: Plan, answers: dict[str, str]) -> dict[str, Any]:
    """What every preview shows."""
    return {
        "plan": plan,
        "findings": plan.findings,
        "counts": counts(plan),
        "questions": [
            _control(one, answers)
            for one in plan.findings.questions.values()
            if not one.name.startswith("column:")
        ],
        "columns": [_column(column, plan, answers) for column in plan.layout.columns],
        "column_questions": [one for one in plan.layout.columns if one.undecided],
        "keys": [(key, option(field.label)) for key, field in plan.layout.form.fields.items()],
        "ignore": IGNORE,
        "edits": _edits(plan),
    }


def _control(question: Question, answers: dict[str, str]) -> dict[str, Any]:
    field = question.field
    return {
        "question": question,
        "text": answers.get(question.name) or field.text(question.answer),
        "options": field.options.items() if isinstance(field, Choice) else None,
    }


def _column(column: Column, plan: Plan, answers: dict[str, str]) -> dict[str, Any]:
    name = f"column:{column.letter}"
    # A column with no header may be a split number, so only the user may leave it out.
    unanswered = not column.header and name not in answers and not plan.findings.is_clean
    question = plan.findings.questions.get(name)
    return {"column": column, "question": question, "is_open": question or unanswered}


def counts(plan: Plan) -> Text:
    new = sum(map(plan.is_new, plan.subjects))
    changed = len(plan.changed_subjects)
    return Text(
        "New: {new}. Changed: {changed}. Unchanged: {same}.",
        new=new,
        changed=changed,
        same=len(plan.subjects) - new - changed,
    )


def _edits(plan: Plan) -> list[dict[str, Any]]:
    return [
        {
            "place": [one.title for one in edit.binding.part.lineage()[1:] or [edit.binding.part]],
            "label": edit.binding.field.label,
            "old": edit.binding.field.wording(edit.old),
            "new": edit.binding.field.wording(edit.binding.value),
            "is_text": isinstance(edit.binding.field, Words),
        }
        for edit in plan.edits[:_MOST_EDITS_SHOWN]
    ]


def describe_rooms(project: Project, plan: Plan) -> dict[str, Any]:
    """The verdicts before and after, and what is added to rooms that are there already."""
    if not plan.findings.is_clean:
        return {}
    new = list(filter(plan.is_new, plan.subjects))
    before = importing.current_tree(project).rooms if plan.changed_subjects else []
    old = {room.pk: room for room in before}
    changed = [(assess(old[room.pk]), assess(room)) for room in plan.changed_subjects]
    # Only the first are shown, and a verdict that changes must be among them.
    changed.sort(key=lambda pair: pair[0].verdict is pair[1].verdict)
    rooms = chain(changed, ((None, assess(room)) for room in new))
    return {
        "room_count": len(changed) + len(new),
        "turned_count": sum(was.verdict is not now.verdict for was, now in changed),
        "rooms": list(islice(rooms, _MOST_SUBJECTS_SHOWN)),
        "additions": [
            [one.title for one in part.lineage()[1:]]
            for part in plan.added
            if part.parent_field != "project"
        ][:_MOST_EDITS_SHOWN],
    }


def describe_constructions(team: Team, plan: Plan) -> dict[str, Any]:
    items = [*plan.changed_subjects, *filter(plan.is_new, plan.subjects)]
    shown = (constructions.read(Entry.of(item)) for item in items[:_MOST_SUBJECTS_SHOWN])
    return {
        "item_count": len(items),
        "items": [(one, constructions.CONSTRUCTION_KINDS[one.kind]) for one in shown],
    }
