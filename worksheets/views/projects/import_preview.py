"""What the preview of an import shows."""

from collections import Counter
from itertools import chain, islice
from typing import Any

from acoustics.core.text import Text, Wording
from worksheets.assessment.result import assess
from worksheets.exchange.spreadsheets.columns import IGNORE
from worksheets.exchange.spreadsheets.findings import Question
from worksheets.exchange.spreadsheets.layout import Layout
from worksheets.exchange.spreadsheets.plans import Plan
from worksheets.exchange.spreadsheets.sorting import TABLE_KINDS
from worksheets.fields import Choice, Words
from worksheets.library import constructions
from worksheets.library.base import Entry
from worksheets.models import (
    Building,
    Dwelling,
    ElementType,
    NoiseSource,
    Part,
    Project,
    Room,
    SideLevel,
    Team,
)
from worksheets.models.parts import with_id
from worksheets.models.tree.inputs import Binding
from worksheets.presentation.wording import option
from worksheets.services.files import importing

_MOST_SUBJECTS_SHOWN = 300
_MOST_EDITS_SHOWN = 1000
_COUNTED: dict[type[Part], Text] = {
    ElementType: TABLE_KINDS["types"],
    SideLevel: TABLE_KINDS["levels"],
    NoiseSource: TABLE_KINDS["sources"],
}


def describe(plan: Plan, answers: dict[str, str]) -> dict[str, Any]:
    """What every preview shows."""
    findings = plan.findings
    samples = {one.question: one.samples[:4] for layout in plan.layouts for one in layout.columns}
    questions = [_control(one, answers, samples) for one in findings.questions.values()]
    for first in islice((one for one in questions if one["is_open"]), 1):
        first["is_first"] = True
    sheets = [
        (name, one.answer or "")
        for name, one in findings.questions.items()
        if name.startswith("sheet")
    ]
    layouts = {layout.question: layout for layout in plan.layouts}
    kinds = findings.tables or {"": ("", "")}
    return {
        "plan": plan,
        "findings": findings,
        "counts": counts(plan),
        "questions": questions,
        "shown": [*sheets, *((name, kind) for name, (_, kind) in findings.tables.items())],
        "tables": [
            {
                "question": name,
                "label": label,
                "kind": kind,
                "kind_label": TABLE_KINDS.get(kind),
                "has_problems": any(problem.table == label for problem in findings.problems),
                **(_columns(layouts[name], plan, answers) if name in layouts else {}),
            }
            for name, (label, kind) in kinds.items()
        ],
        "table_kinds": TABLE_KINDS.items(),
        "edits": _edits(plan),
        "edit_count": len(plan.edits),
    }


def _control(
    question: Question, answers: dict[str, str], samples: dict[str, list[str]]
) -> dict[str, Any]:
    field = question.field
    return {
        "question": question,
        "text": answers.get(question.name) or field.text(question.answer),
        "options": field.options.items() if isinstance(field, Choice) else None,
        "is_open": question.answer is None and not question.optional,
        "samples": samples.get(question.name),
    }


def _columns(layout: Layout, plan: Plan, answers: dict[str, str]) -> dict[str, Any]:
    """A column that is left as it was guessed sends no answer."""
    labels = {
        IGNORE: TABLE_KINDS[IGNORE],
        **{key: one.label for key, one in layout.form.fields.items()},
    }
    columns = []
    for column in layout.columns:
        key = answers.get(column.question) or column.key or IGNORE
        is_guessed = column.question not in answers
        # A column with no header may be a split number, so only the user may leave it out.
        is_open = is_guessed and not column.header and not column.key and not plan.findings.is_clean
        guessed = key if is_guessed and not is_open else None
        columns.append(
            {"column": column, "key": not is_open and key, "guessed": guessed, "is_open": is_open}
        )
    return {"columns": columns, "keys": [(key, option(label)) for key, label in labels.items()]}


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
            "place": _place(edit.binding.part),
            "label": _label(edit.binding),
            "old": edit.binding.field.wording(edit.old),
            "new": edit.binding.field.wording(edit.binding.value),
            "is_text": isinstance(edit.binding.field, Words),
        }
        for edit in plan.edits[:_MOST_EDITS_SHOWN]
    ]


def _place(part: Part) -> list[Wording]:
    lineage = part.lineage()[1:] or [part]
    named = (one for one in lineage if not isinstance(one, Building) or one.name or one is part)
    return [one.label if isinstance(one, Room) else one.title for one in named]


def _label(binding: Binding) -> Wording:
    """A train type's maximum level is stored under the train's id."""
    source = getattr(binding.part, "source", None) if binding.attribute == "maxima" else None
    train = with_id(source.trains, binding.key) if source else None
    label = binding.field.label
    return Text("{name}: {cause}", name=train.title, cause=label) if train else label


def _contents(plan: Plan) -> list[Text]:
    new = Counter(type(part) for top in plan.added for part in top.walk())
    changed = Counter(map(type, {edit.binding.part for edit in plan.edits}))
    others = [
        Text(
            "{what}: {new} new, {changed} changed.",
            what=what,
            new=new[model],
            changed=changed[model],
        )
        for model, what in _COUNTED.items()
        if new[model] or changed[model]
    ]
    return [Text("{name}: {cause}", name=TABLE_KINDS["rooms"], cause=counts(plan)), *others]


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
        "contents": _contents(plan),
        "room_count": len(changed) + len(new),
        "turned_count": sum(was.verdict is not now.verdict for was, now in changed),
        "rooms": list(islice(rooms, _MOST_SUBJECTS_SHOWN)),
        "additions": [
            _place(part)
            for part in plan.added
            if part.parent_field != "project" and not isinstance(part, Dwelling)
        ][:_MOST_EDITS_SHOWN],
    }


def describe_constructions(team: Team, plan: Plan) -> dict[str, Any]:
    items = [*plan.changed_subjects, *filter(plan.is_new, plan.subjects)]
    shown = (constructions.read(Entry.of(item)) for item in items[:_MOST_SUBJECTS_SHOWN])
    return {
        "item_count": len(items),
        "items": [(one, constructions.CONSTRUCTION_KINDS[one.kind]) for one in shown],
    }
