"""What a part declares is what its pages store, and what the published schema says."""

import json
from pathlib import Path

import jsonschema_rs
import pytest

from tests.support.projects.random_projects import random_project
from worksheets.examples import example_project
from worksheets.exchange.project_file.schema import project_schema
from worksheets.fields import Choice
from worksheets.models import Project, Reason, Row, Worksheet
from worksheets.models.tree import documents
from worksheets.models.tree.inputs import flatten
from worksheets.services.files import project_files, rewriting
from worksheets.services.projects import structure
from worksheets.sheets import registry


def keyed_bindings(worksheet):
    groups = flatten(registry.inputs_of(worksheet))
    return [binding for group in groups for binding in group.bindings if binding.key]


@pytest.mark.parametrize("kind", registry.sheets())
def test_whatever_a_page_can_store_is_declared(kind):
    project = example_project()
    room = next(room for room in project.rooms if room.facades and room.facades[0].balcony)
    stored = [one for room in project.rooms for one in room.worksheets if one.kind == kind]
    untouched = Worksheet(room=room, kind=kind)
    for group in untouched.declared.rows:
        untouched.add(Row(group=group))
    for worksheet in (untouched, *stored[:1]):
        for binding in keyed_bindings(worksheet):
            declared = binding.part.keys_of(binding.attribute).field_of(binding.key)
            assert declared, binding.key
            for option in binding.field.options if isinstance(binding.field, Choice) else ():
                assert declared.clean(option) == option
                binding.set(option)
                for shown in keyed_bindings(worksheet):
                    assert shown.part.keys_of(shown.attribute).field_of(shown.key), shown.key


def test_exports_fit_the_schema_and_a_wrong_value_does_not():
    assert jsonschema_rs.meta.is_valid(project_schema())
    validator = jsonschema_rs.Draft202012Validator(project_schema())
    released = json.loads((Path(__file__).parents[2] / "releases/0.1.0/project.json").read_text())
    for document in (released, *map(documents.to_document, (example_project(), random_project(0)))):
        validator.validate(document)
    document["project"]["rooms"][1]["worksheets"][-1]["choices"]["area"] = -1
    assert not validator.is_valid(document)


def test_an_id_in_what_people_write_is_only_text():
    project = example_project()
    project.assumptions = project.rooms[0].name = project.sources[0].pk
    copy = documents.build(Project, documents.duplicate(project))
    assert copy.assumptions == copy.rooms[0].name == project.sources[0].pk != copy.sources[0].pk


def test_an_older_program_leaves_alone_what_it_could_not_know(owner, team):
    project = random_project(0, 2)
    project.safety_margin = 2
    project.add(Reason(code="credit", text="Measured"))
    structure.create_project(owner, team, project)
    before = documents.to_document(Project.objects.get())
    written = json.loads(json.dumps(before))
    for name in ("safety_margin", "reasons", "size_allowances"):
        del written["project"][name]
    del written["project"]["rooms"][0]["facades"][0]["exposures"][0]["baselines"]
    written["project"]["client"] = before["project"]["client"] = "Another"
    checked = project_files.check(json.dumps(written).encode())
    rewriting.rewrite(owner, project, checked, Project.objects.get().version)
    assert documents.to_document(Project.objects.get()) == before
