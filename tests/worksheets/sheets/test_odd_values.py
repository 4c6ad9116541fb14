"""No worksheet fails on a value that its field accepts, or on a field left blank."""

import random
import re

import pytest
from django.template.loader import render_to_string

from worksheets.assessment.result import assess
from worksheets.examples import example_project
from worksheets.fields import Choice, Number
from worksheets.models.tree.inputs import bindings_in
from worksheets.models.worksheets import worksheet_of
from worksheets.presentation.wording import plain
from worksheets.sheets import registry

ROUNDS = 40
NOT_A_FIGURE = re.compile(r"\b(nan|inf|None)\b(?! of)")


def odd_value(field, chance):
    if isinstance(field, Choice):
        return chance.choice([field.default, *field.options])
    if isinstance(field, Number):
        least = field.minimum or (0 if not field.positive else 1 if field.integer else 1e-6)
        return field.clean(chance.choice([None, least, field.maximum]))
    return field.default


def example_worksheets(kind):
    rooms = example_project().rooms
    stored = [one for room in rooms for one in room.worksheets if one.kind == kind]
    return [*stored, worksheet_of(rooms[0], kind)]


@pytest.mark.parametrize("kind", registry.sheets())
def test_odd_values_give_a_page(kind):
    sheet, chance = registry.sheets()[kind], random.Random(kind)
    for _ in range(ROUNDS):
        worksheet, typed = chance.choice(example_worksheets(kind)), []
        room = worksheet.room
        for _ in range(chance.randint(1, 3)):
            binding = chance.choice(list(bindings_in(registry.inputs_of(worksheet)).values()))
            binding.set(odd_value(binding.field, chance))
            typed.append((binding.path, binding.value))
        print(room.name, typed)
        outcome = sheet.evaluate(worksheet)
        context = {"project": room.project, "room": room, "worksheet": worksheet, "sheet": sheet}
        page = render_to_string(sheet.template, {**context, **outcome.context, "outcome": outcome})
        words = [outcome.headline, *(note.message for note in outcome.notes)]
        assert not NOT_A_FIGURE.findall(" ".join([page, *map(plain, words)]))
        assert assess(room).verdict
