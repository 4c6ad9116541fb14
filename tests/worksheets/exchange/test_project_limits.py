import json

import pytest

from tests.support.builders import bedroom
from worksheets.exchange.project_file import tree
from worksheets.exchange.spreadsheets.files.tables import MOST_ROWS
from worksheets.fields import Invalid
from worksheets.models import Project, Room
from worksheets.models.tree import documents
from worksheets.services.files import project_files


def test_a_project_of_as_many_rooms_as_a_file_has_rows_can_be_read_back():
    assert tree.most_of(Room) >= MOST_ROWS
    project = Project(name="Large")
    for number in range(10_002):
        project.add(Room(name=str(number)))
    assert len(project_files.check(project_files.write_project(project)).project.rooms) == 10_002


def test_too_many_parts_are_refused_before_any_is_built(monkeypatch):
    document = documents.to_document(bedroom().project)
    document["project"]["rooms"] = [{"facades": [{}] * 400}] * 500
    monkeypatch.setattr(tree.TreeReader, "_part", lambda *_: pytest.fail("It was built."))
    with pytest.raises(Invalid, match="over 200000 parts"):
        project_files.check(json.dumps(document).encode())
