"""What is remembered of a project never outlives a change to anything that it rests on."""

import random
import re
from unittest import mock

import pytest
from django.core.cache import cache
from django.urls import reverse

from tests.support import inside_installation
from tests.support.installation import Installation
from tests.support.projects.random_projects import random_project
from worksheets.fields import Number
from worksheets.models import LibraryItem, Project
from worksheets.models.inheriting import assembly
from worksheets.models.tree.inputs import Binding
from worksheets.services.history import restoring
from worksheets.services.progress.room_index import RoomIndex
from worksheets.services.projects import editing, structure


def type_in(user, scope, binding, value):
    texts = ({binding.name: binding.field.text(one)} for one in (value, binding.value))
    editing.save(user, scope, {binding.name: binding}, editing.Submission(*texts))


def change_a_number(dice, user, project):
    numbers = [
        Binding(part, name, field)
        for part in project.walk()
        for name, field in part.facts.items()
        if isinstance(field, Number) and getattr(part, name, None) is not None
    ]
    kind = dice.choice(sorted({type(one.part).__name__ for one in numbers}))
    binding = dice.choice([one for one in numbers if type(one.part).__name__ == kind])
    type_in(user, project, binding, binding.value + dice.randint(1, 5))


def delete_a_part(dice, user, project):
    structure.delete_part(user, project, dice.choice(list(project.walk())[1:]))


def restore_a_part(dice, user, project):
    if deleted := project.changes.filter(action="delete").order_by("id").last():
        restoring.restore(user, project, deleted.model, deleted.object_id)


def copy_a_room(dice, user, project):
    structure.copy_part(user, project, dice.choice(project.rooms))


def change_the_library(dice, user, project):
    item = LibraryItem.objects.get()
    type_in(user, item.team, Binding(item, "values", Number(""), "rw"), dice.randint(25, 45))


CHANGES = [*[change_a_number] * 3, delete_a_part, restore_a_part, copy_a_room, change_the_library]


def remembered_of(client, project):
    index = RoomIndex(Project.objects.get(pk=project.pk))
    pages = [
        client.get(reverse(route, args=[project.pk])).text
        for route in ("project", "project-states")
    ]
    rooms = client.get(reverse("rooms", args=[project.pk])).text
    return (
        re.search(r'<table class="list" id="rooms".*?</table>', rooms, re.DOTALL)[0],
        index.listing,
        index.figures("window"),
        *(re.sub(r"\b\w{64}\b", "token", page) for page in pages),
    )


@pytest.fixture
def block(owner, team):
    values = {"kind": "window", "rw": 36, "ctr": -5}
    item = LibraryItem(team=team, kind="construction", name="W", source="Made up", values=values)
    structure.add_parts(owner, team, None, lambda: [item])
    project = random_project(1, rooms=4, spoilt=False)
    for room in project.rooms[:2]:
        window = next(one for one in room.facades[0].elements if one.kind == "window")
        window.basis, window.construction = "construction", item.pk
    wall = assembly.add_type(project, "YV1", "wall", rating=38)
    assembly.add_element(project.rooms[2].facades[0], wall).area = 2
    return structure.create_project(owner, team, project)


@pytest.mark.parametrize("seed", range(3))
def test_what_is_remembered_is_what_would_be_worked_out(seed, block, owner, client_of):
    dice, client = random.Random(seed), client_of(owner)
    seen, moved = remembered_of(client, block), set()
    for change in dice.sample(CHANGES, len(CHANGES)):
        change(dice, owner, Project.objects.get(pk=block.pk))
        before, seen = seen, remembered_of(client, block)
        cache.clear()
        assert seen == remembered_of(client, block), change.__name__
        if seen != before:
            moved.add(change)
    assert {copy_a_room, change_the_library} <= moved


def test_an_unchanged_project_is_not_judged_again(block, owner, client_of):
    client = client_of(owner)
    seen = remembered_of(client, block)
    with (
        mock.patch("worksheets.design.overview.assess", side_effect=AssertionError),
        mock.patch("worksheets.services.progress.standing.assess", side_effect=AssertionError),
    ):
        assert remembered_of(client, block) == seen


@pytest.mark.installation
def test_a_change_in_one_process_reaches_what_another_remembered(tmp_path):
    installation = Installation(tmp_path)
    installation.run("migrate")
    before = installation.call(inside_installation.remember_a_bedroom)
    installation.call(inside_installation.halve_its_volume)
    after = installation.call(inside_installation.remembered_level)
    assert after - before == pytest.approx(3.01, abs=0.01)
