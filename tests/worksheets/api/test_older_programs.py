"""A program written for the first release, at work on a project with types and a levels table."""

import copy
import json
import random

import pytest

from tests.releases.test_releases import lost
from tests.support.files.reading import read_project
from worksheets.assessment.result import assess
from worksheets.examples.block import example_block
from worksheets.exchange.project_file.first_format import added_since
from worksheets.models import Project
from worksheets.models.tree import documents
from worksheets.services.projects import structure


@pytest.fixture
def project(owner, team):
    example = example_block()
    del example.rooms[5:]
    return structure.create_project(owner, team, example)


def first_format(data, model=Project):
    kept = {name: value for name, value in data.items() if name not in added_since(model)}
    for name in model.branches.keys() & kept.keys():
        kept[name] = [first_format(child, model.branches[name].model) for child in kept[name]]
    return kept


def without_ids(data):
    return documents.without(copy.deepcopy(data), "id")


def edit(data, chance):
    room = chance.choice(data["rooms"])
    facade = chance.choice(room["facades"])
    element, exposure = chance.choice(facade["elements"]), chance.choice(facade["exposures"])
    figure = chance.randint(25, 50)
    chance.choice(
        [
            lambda: room.update(volume=figure),
            lambda: room.update(reverberation_time=chance.choice([None, 0.8])),
            lambda: room.update(name="Other", dwelling=chance.choice(["", "H0102", "B"])),
            lambda: facade.update(area=figure),
            lambda: facade.update(name="Street"),
            lambda: element.update(rating=chance.choice([None, figure])),
            lambda: element.update(basis="da"),
            lambda: element.update(name="Own"),
            lambda: element.update({"count": 2} if element["kind"] == "vent" else {"area": 1.5}),
            lambda: exposure.update(level=chance.choice([None, figure + 20])),
            lambda: exposure.update(is_lden=False),
            lambda: exposure.update(free_field=False),
            lambda: exposure.update(level=figure + 20, free_field=False),
            lambda: exposure.update(maxima=dict.fromkeys(exposure["maxima"], figure + 35)),
            lambda: exposure.update(maxima={}),
            lambda: facade["elements"].append(without_ids(element) | {"rating": figure}),
            lambda: facade.update(elements=facade["elements"][-1:]),
            lambda: facade.update(exposures=[exposure]),
            lambda: data["sources"][0].update(aadt=figure * 1000),
        ]
    )()


def figures(project):
    return [(result.level, result.events) for result in map(assess, project.rooms)]


@pytest.mark.parametrize("drops_unknown", [False, True])
@pytest.mark.parametrize(
    "seed", [0, *(pytest.param(n, marks=pytest.mark.release) for n in range(1, 6))]
)
def test_it_reads_back_what_it_wrote_and_gets_the_results_of_that(
    seed, drops_unknown, api, project
):
    chance, address, first_room = random.Random(seed), f"projects/{project.pk}", None
    for _ in range(3):
        read = api("get", address)
        document = read.json()
        if drops_unknown:
            document["project"] = first_format(document["project"])
        first_room = first_room or copy.deepcopy(document["project"]["rooms"][0])
        for _ in range(8):
            edit(document["project"], chance)
        document["project"]["rooms"].append(without_ids(first_room) | {"name": "Copy"})
        assert api("put", address, document, if_match=read["ETag"]).status_code == 200

        written, stored = first_format(document["project"]), api("get", address).json()["project"]
        assert not lost(written, stored), lost(written, stored)
        alone = read_project(json.dumps(document | {"project": written}).encode())
        assert figures(Project.objects.get()) == figures(alone)
        assert stored["element_types"] == documents.dump(project)["element_types"]
