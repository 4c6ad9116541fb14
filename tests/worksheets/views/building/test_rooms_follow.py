"""Whatever is done on the pages and in the history, every room holds the values in force."""

import html
import random
import re

import pytest
from django.urls import reverse

from tests.support.files.reading import read_project
from tests.support.history_page import History
from tests.support.live_client import OpenPage
from worksheets.assessment.result import assess
from worksheets.examples.block import example_block
from worksheets.models import Change, Project
from worksheets.models.inheriting import inheritance
from worksheets.models.tree import documents
from worksheets.models.tree.inputs import Binding
from worksheets.services.files import importing, project_files
from worksheets.services.projects import editing, structure

ROUTES = ("types", "level-table", "places", "defaults", "sources", "room")
TEXTS = ("", "1", "2", "3,5", "44", "61", "1500", "South", "H0101", "V1")
BUTTON = re.compile(r'<button[^>]* name="(action|apply|inherit)" value="([^"]+)"')


def act(client, project, chance):
    route = chance.choice(ROUTES if project.rooms else ROUTES[:-1])
    url = reverse(route, args=[chance.choice(project.rooms).pk if route == "room" else project.pk])
    page, markup = OpenPage(client, url), client.get(url).text
    if page.texts and chance.random() < 0.6:
        for name in chance.choices(list(page.texts), k=4):
            options = re.search(rf'<select id="{name}".*?</select>', markup, re.S)
            texts = re.findall('value="([^"]*)"', options[0]) if options else TEXTS
            page.texts[name] = html.unescape(chance.choice(texts))
        page.send()
    elif buttons := BUTTON.findall(markup):
        name, value = chance.choice(buttons)
        page.send(**{name: re.sub("^remove", "confirmed", value)})


def go_back(history, chance):
    if changes := list(Change.objects.filter(action__in=["edit", "delete"]).order_by("id")):
        change = chance.choice(changes)
        reply = history.press("put-back" if change.action == "edit" else "restore", change)
        assert reply.status_code in (200, 409)


@pytest.mark.parametrize(
    "seed", [0, *(pytest.param(n, marks=pytest.mark.release) for n in range(1, 8))]
)
def test_nothing_is_left_to_hand_down(seed, owner, team, client_of):
    example, chance, client = example_block(storeys=2), random.Random(seed), client_of(owner)
    example.rooms[:] = example.rooms[::6]
    history = History(client, structure.create_project(owner, team, example))
    for _ in range(25):
        if chance.random() < 0.25:
            go_back(history, chance)
        else:
            act(client, Project.objects.get(), chance)
        project = Project.objects.get()
        stored = documents.to_document(project)
        inheritance.resolve(project)
        assert documents.to_document(project) == stored
    reopened = read_project(project_files.write_project(project))
    assert [assess(room).verdict for room in reopened.rooms] == [
        assess(room).verdict for room in project.rooms
    ]
    assert "History" in history.page()


@pytest.mark.parametrize(
    ("meanwhile", "area"),
    [
        (lambda tree: (tree.rooms[2], "floor_area", "9"), 3 * 2.4),
        (lambda tree: (tree.rooms[1], "height", "3"), 3 * 3),
        (lambda tree: (tree, "default_height", "2.7"), 3 * 2.7),
    ],
    ids=["another room", "the same room", "the defaults"],
)
def test_a_colleagues_change_in_the_same_instant_is_handed_down_too(meanwhile, area, owner, team):
    project = structure.create_project(owner, team, example_block(1))

    def type_in(tree, part, name, text):
        binding = Binding(part, name, part.facts[name])
        seen = {binding.name: binding.field.text(binding.value)}
        submission = editing.Submission({binding.name: text}, seen, "page", 0, set())
        assert editing.save(owner, tree, {binding.name: binding}, submission).accepted

    mine, theirs = importing.current_tree(project), importing.current_tree(project)
    type_in(theirs, *meanwhile(theirs))
    type_in(mine, mine.rooms[1].facades[0], "length", "3")
    stored = importing.current_tree(project)
    assert stored.rooms[1].facades[0].area == pytest.approx(area)
    assert stored.local_changes.endswith(f"{stored.version}:{stored.rooms[1].pk}")
