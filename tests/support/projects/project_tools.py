"""Projects as people leave them, and all that is calculated from one."""

from worksheets.fields import Choice, Invalid, Number
from worksheets.models import LibraryItem, Worksheet
from worksheets.models.tree import documents
from worksheets.models.tree.inputs import flatten
from worksheets.models.worksheets import worksheet_of
from worksheets.presentation.steps import as_json
from worksheets.sheets import registry

_TYPED = ["", "Name", "0,5 0,5 0,4 0,4 0,4 0,3", "31 35 40 44 47", "0,5 0,6 0,5 0,4 0,4"]


def results_of(project):
    """Each worksheet's verdict, and every line of it with its unrounded result."""
    results = []
    for room in project.rooms:
        for sheet, worksheet in registry.in_use(room):
            outcome = sheet.evaluate(worksheet)
            lines = [(step.symbol, as_json(step.result)) for step in outcome.steps]
            results.append((room.name, sheet.kind, outcome.verdict, lines))
    return results


def window(name="Own window", rw=38):
    values = {"kind": "window", "rw": rw, "c": -1, "ctr": -4}
    return LibraryItem(kind="construction", name=name, source="Test figures", values=values)


def work_at_random(project, random, visits):
    """Open worksheets, type, choose and press buttons, as far as the pages allow."""
    for _ in range(visits):
        room = random.choice(project.rooms)
        kind = random.choice(list(registry.sheets()))
        worksheet = worksheet_of(room, kind)
        if room.worksheets and random.random() < 0.5:
            worksheet = random.choice(room.worksheets)
        elif worksheet not in room.worksheets:
            worksheet = room.add(Worksheet(kind=kind))
        for _ in range(12):
            groups = list(flatten(registry.inputs_of(worksheet)))
            actions = [action for group in groups for action in group.actions]
            if actions and random.random() < 0.12:
                _press(random.choice(actions))
            else:
                _type(random.choice([one for group in groups for one in group.bindings]), random)


def _press(action):
    part = action.part
    if action.make:
        action.make()
    elif action.verb == "copy":
        documents.build(type(part), documents.duplicate(part), part.parent)
    else:
        part.parent.siblings_of(part).remove(part)


def _type(binding, random):
    field = binding.field
    if isinstance(field, Choice):
        typed = field.text(random.choice([*field.options, None]))
    elif isinstance(field, Number):
        typed = random.choice(["", "0", "0,4", "2", "3", "12", "35", "60"])
    else:
        typed = random.choice(_TYPED)
    try:
        binding.set(field.clean(typed))
    except Invalid:
        return
