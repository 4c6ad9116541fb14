from functools import partial

import pytest

from tests.support.projects.plans import completed, element, facade_of, lay, room_of
from worksheets.assessment.result import assess
from worksheets.exchange.ifc import suggestions
from worksheets.exchange.ifc.updating import lay_model
from worksheets.models import Facade, Project, Room
from worksheets.models.inheriting import assembly
from worksheets.models.tree import documents
from worksheets.services.files import project_files
from worksheets.services.files.importing import Outdated, current_tree
from worksheets.services.history import undoing
from worksheets.services.plans import proposals
from worksheets.services.projects import structure


@pytest.fixture
def first(house):
    project = Project(name="House")
    lay(project, house(), vents=1)
    return completed(project)


def test_a_model_becomes_rooms_with_types(first):
    assert [room.label for room in first.rooms] == [
        f"H0101 · {name}" for name in ("101 Sov", "102 Stue", "103 Bad", "104 Kontor")
    ]
    south = facade_of(first, "101", "S")
    assert (south.area, south.room.volume) == (7.5, 30)
    assert [(one.name, one.area) for one in south.elements] == [
        ("V1", 1.44),
        ("YV1", None),
        ("F1", None),
    ]
    assert [one.name for one in facade_of(first, "101", "W").elements] == ["YV1"]
    assert element(first, "102", "E", "GF1").area == 10
    assert element(first, "104", "N", "V2").area == pytest.approx(1.575, abs=0.01)
    assert [str(assess(room).verdict) for room in first.rooms[:2]] == ["pass", "pass"]


def test_facades_are_named_in_the_language_that_is_asked_for(house):
    project = Project(name="House")
    lay(project, house(north=30), language="nb")
    assert [facade.name for facade in room_of(project, "101").facades] == ["SØ", "SV"]


def test_the_same_model_again_changes_nothing(first, house):
    changes = lay(first, house())
    assert (changes.added, changes.edits, changes.removed, changes.redrawn) == ([], [], [], {})


def test_a_newer_model_keeps_ratings_and_corrections(first, house):
    bedroom, window = room_of(first, "101"), element(first, "101", "S", "V1")
    bedroom.volume, bedroom.name, window.ordered = 28, "101 Hovedsoverom", 35
    changes = lay(first, house(bedroom_window=2.0, with_office=False))
    assert element(first, "101", "S", "V1") is window
    assert (window.area, window.rating, window.ordered) == (2.4, 35, 35)
    assert (bedroom.volume, bedroom.name) == (28, "101 Hovedsoverom")
    assert [(one.binding.path, one.old) for one in changes.kept] == [
        ("name", "101 Sov"),
        ("volume", 30),
    ]
    assert [room.name for room in changes.removed] == ["104 Kontor"]
    # A room whose name says nothing gets the strictest limits, and has no level yet.
    new = room_of(first, "106")
    assert (new.use, assess(new).verdict.is_settled) == ("bedroom", False)


def test_what_was_deleted_or_chosen_stays_so(house):
    project = Project(name="House")
    lay(project, house(), uses={"Kontor": "meeting-room"})
    project.rooms.remove(room_of(project, "103"))
    room_of(project, "101").facades.remove(facade_of(project, "101", "W"))
    changes = lay(project, house())
    assert (changes.added, room_of(project, "104").use) == ([], "meeting-room")
    assert [note.values["name"] for note in changes.notes] == ["W"]


@pytest.mark.parametrize(("typed", "names"), [("Sør", ["Sør", "W"]), ("Mot vegen", ["Mot vegen"])])
def test_a_facade_from_a_room_list_is_never_counted_twice(house, typed, names):
    project = Project(name="House")
    room = project.add(Room(name="101", volume=29))
    assembly.place(room, "", "1", "H0101")
    room.add(Facade(name=typed, area=7))
    changes = lay(project, house())
    assert [facade.name for facade in room.facades] == names
    assert (len(project.rooms), room.facades[0].area) == (4, 7)
    assert len(changes.notes) == (0 if typed == "Sør" else 2)


def test_a_copy_and_a_project_file_can_be_updated_too(first, house):
    copy = documents.build(Project, documents.duplicate(first))
    checked = project_files.check(project_files.write_project(first))
    assert checked.omissions == []
    for project in (copy, checked.project):
        changes = lay(project, house(bedroom_window=2.0))
        assert (changes.added, element(project, "101", "S", "V1").area) == ([], 2.4)


def test_a_preview_shows_the_verdicts_that_move_and_an_update_can_be_undone(
    first, house, owner, team
):
    # 59 − 22 + 10 lg(S / 9.6 m²) is 28.8 dB for 1.44 m² of window, and 31.8 dB for twice that.
    assembly.type_named(first, "V1").rating = 22
    project = structure.create_project(owner, team, first)
    before = documents.dump(current_tree(project))
    newer = house(bedroom_window=2.4, with_office=False)
    choices = suggestions.suggested(project, newer, None, "house.ifc")
    update = partial(lay_model, model=newer, choices=choices)
    preview = proposals.preview(owner, project, update)
    moves = {move.room.name: (move.before, move.after) for move in preview.moves}
    assert moves == {"101 Sov": ("pass", "fail"), "104 Kontor": ("no-limit", None)}
    assert element(current_tree(project), "101", "S", "V1").area == 1.44

    with pytest.raises(Outdated):
        proposals.store(owner, project, update, "another preview's")
    proposals.store(owner, project, update, preview.fingerprint, "house.ifc")
    stored = current_tree(project)
    assert element(stored, "101", "S", "V1").area == 2.88
    assert [assess(room).verdict for room in stored.rooms] == [
        result.verdict for result in preview.results
    ]

    undoing.undo_import(owner, project, undoing.imports_in(project).get().batch)
    assert documents.dump(current_tree(project)) == before
