"""A fact is typed once, and reaches every room that does not overrule it."""

import json
import math

import pytest
from django.utils import timezone

from tests.support.builders import bedroom
from tests.support.files.reading import read_project
from tests.support.projects.blocks import block
from worksheets.assessment.result import assess
from worksheets.exchange.project_file.first_format import added_since
from worksheets.models import Change, NoiseSource, Project, SizeAllowance
from worksheets.models.inheriting import assembly, blanks, inheritance
from worksheets.models.parts import load_below
from worksheets.models.tree import documents
from worksheets.presentation.wording import plain
from worksheets.services.files import project_files, rewriting
from worksheets.services.history import putting_back, restoring
from worksheets.services.projects import bulk, inheriting, structure


def window_of(room):
    return room.facades[0].elements[0]


def exposure_of(room):
    return room.facades[0].exposures[0]


def doubts(room):
    return [doubt.code for doubt in assess(room).open_doubts]


def test_a_room_is_worked_from_what_it_inherits():
    room = block().rooms[0]
    assert (room.volume, room.facades[0].area, window_of(room).area) == (30, 10, 2.4)
    # EN 12354-3: L_2m is 63 dB, and A = 0.16 V / T.
    through = 2.4 * 10**-3.3 + 7.6 * 10**-4.8 + 10 * 10**-4.4
    assert assess(room).level == pytest.approx(63 + 10 * math.log10(through / 9.6), abs=0.1)
    assert room.label == "H0101 · Bed 1"
    assert doubts(room) == []


def test_a_tree_with_nothing_to_inherit_is_left_alone():
    project = bedroom().project
    before = json.dumps(documents.dump(project))
    inheritance.resolve(project)
    assert json.dumps(documents.dump(project)) == before


def test_an_own_value_outlasts_a_type_that_passes_through_it():
    project = block()
    own, following = map(window_of, project.rooms)
    own.rating = 38
    for rating in (33, 38, 30):
        project.element_types[0].rating = rating
        inheritance.resolve(project)
        assert (own.rating, following.rating) == (38, rating)
    origin = inheritance.origin(own, "rating")
    assert (origin.is_inherited, origin.value, origin.giver.name) == (False, 30, "V1")
    own.rating = None
    inheritance.resolve(project)
    assert own.rating == 30


def test_an_own_rating_keeps_the_basis_that_it_was_given_in():
    project = block()
    window_of(project.rooms[0]).rating = 38
    inheritance.resolve(project)
    project.element_types[0].basis = "ia"
    inheritance.resolve(project)
    assert [window_of(room).basis for room in project.rooms] == ["ctr", "ia"]


def test_a_size_allowance_goes_by_one_unit():
    room = block().rooms[0]
    before = assess(room).level
    rule = room.project.add(SizeAllowance(over_area=2, allowance=3))
    assert assess(room).level == before
    rule.over_area = 1
    assert assess(room).level > before + 1


def test_an_exposure_comes_and_goes_with_its_row():
    project = block()
    room, rail = project.rooms[0], project.add(NoiseSource(kind="rail"))
    assembly.set_level(room.storey, "south", rail, 55)
    inheritance.resolve(project)
    assert [each.level for each in room.facades[0].exposures] == [60, 55]
    room.facades[0].name = "North"
    inheritance.resolve(room)
    assert room.facades[0].exposures == []


def test_the_tables_maxima_are_moved_to_where_an_own_level_applies():
    room = block().rooms[0]
    exposure_of(room).level, exposure_of(room).free_field = 63, False
    inheritance.resolve(room)
    assert exposure_of(room).maxima == {"light": 69, "heavy": 75}
    exposure_of(room).level = None
    inheritance.resolve(room)
    assert (exposure_of(room).free_field, exposure_of(room).maxima["heavy"]) == (True, 72)


def test_a_new_room_takes_the_defaults_and_its_use_from_its_name():
    room = blanks.new_room(block(), "Stue/kjøkken", dwelling="H0201", floor_area=20)
    assert (room.use, room.floor, room.volume) == ("living-room", "2", 50)
    assert [element.name for element in room.facades[0].elements] == ["", "YV1", "F1"]


def test_a_label_has_building_and_storey_only_where_they_are_needed():
    project = block()
    for room in project.rooms:
        room.flat.name = "A"
    inheritance.resolve(project)
    assert project.rooms[1].label == f"{plain(project.rooms[1].storey.title)} · A · Bed 1"
    project.rooms[1].building = "East"
    inheritance.resolve(project)
    assert project.rooms[1].label == "East · A · Bed 1"


class Stored:
    def __init__(self, user, team):
        self.user, self.pk = user, structure.create_project(user, team, block()).pk

    def read(self):
        project = Project.objects.get(pk=self.pk)
        load_below([project])
        return project

    def set(self, find, **values):
        project = self.read()
        bulk.set_many(self.user, project, [(find(project), values)], timezone.now())

    def rewrite(self, change, first_format=False):
        project = self.read()
        document = json.loads(project_files.write_project(project))
        if first_format:
            for part, data in pairs(project, document["project"]):
                for name in added_since(type(part)):
                    del data[name]
        change(document["project"])
        checked = project_files.check(json.dumps(document).encode())
        rewriting.rewrite(self.user, project, checked, project.version)


def pairs(part, data):
    below = [zip(getattr(part, name), data[name], strict=True) for name in part.branches]
    return [(part, data), *(pair for each in below for child in each for pair in pairs(*child))]


@pytest.fixture
def stored(owner, team):
    return Stored(owner, team)


def v1(project):
    return project.element_types[0]


def first_row(project):
    return project.buildings[0].storeys[0].levels[0]


def test_a_changed_type_is_one_entry_that_can_be_put_back(stored):
    stored.set(v1, width=1.5)
    assert [window_of(room).area for room in stored.read().rooms] == [3, 3]
    [change] = Change.objects.filter(action="edit")
    putting_back.put_back(stored.user, stored.read(), change)
    assert [window_of(room).area for room in stored.read().rooms] == [2.4, 2.4]


def test_a_restored_room_has_what_changed_while_it_was_gone(stored):
    project = stored.read()
    room = project.rooms[0]
    structure.delete_part(stored.user, project, room)
    stored.set(v1, rating=25)
    restoring.restore(stored.user, stored.read(), "room", room.pk)
    assert window_of(stored.read().rooms[0]).rating == 25


def test_a_writer_who_is_behind_hands_down_to_rooms_that_it_has_not_seen(stored):
    behind, project = stored.read(), stored.read()
    structure.copy_part(stored.user, project, project.rooms[0])
    bulk.set_many(stored.user, behind, [(v1(behind), {"rating": 25})], timezone.now())
    assert [window_of(room).rating for room in stored.read().rooms] == [25] * 3


def test_a_level_raised_in_the_table_makes_its_maxima_stale(stored):
    stored.set(first_row, level=62)
    assert [doubts(room) for room in stored.read().rooms] == [["stale"], []]


def test_going_back_to_the_type_is_in_the_history(stored):
    stored.set(lambda project: window_of(project.rooms[0]), rating=40)
    project = stored.read()
    inheriting.go_back(stored.user, project, [(window_of(project.rooms[0]), "rating")])
    assert (Change.objects.last().old, Change.objects.last().new) == (40, 33)
    stored.set(v1, rating=31)
    assert window_of(stored.read().rooms[0]).rating == 31


def test_a_copied_project_follows_its_own_types(stored):
    stored.pk, original = structure.copy_project(stored.user, stored.read()).pk, stored.pk
    stored.set(v1, rating=25)
    stored.set(first_row, level=50)
    room = stored.read().rooms[0]
    assert (window_of(room).rating, exposure_of(room).level) == (25, 50)
    assert window_of(Project.objects.get(pk=original).rooms[0]).rating == 33


def test_typing_a_dwellings_name_leaves_no_dwelling_for_each_letter(stored):
    for name in ("H", "H1", "H19"):
        stored.set(lambda project: project.rooms[0], dwelling=name)
    assert [flat.name for flat in stored.read().rooms[0].storey.dwellings] == ["H19"]


@pytest.mark.parametrize("first_format", [False, True])
def test_a_value_written_back_keeps_its_link_unless_it_was_changed(stored, first_format):
    before = documents.dump(stored.read())
    stored.rewrite(lambda data: None, first_format)
    assert documents.dump(stored.read()) == before

    def change(data):
        facade = data["rooms"][0]["facades"][0]
        facade["elements"][0]["rating"] = 40
        facade["exposures"][0]["maxima"].pop("light")

    stored.rewrite(change, first_format)
    stored.set(v1, rating=30, width=1)
    rooms = stored.read().rooms
    assert [(window_of(room).rating, window_of(room).area) for room in rooms] == [(40, 2), (30, 2)]
    assert exposure_of(rooms[0]).maxima == {"heavy": 72}


@pytest.mark.parametrize("first_format", [False, True])
def test_a_writer_loses_no_level_by_moving_a_room_and_gets_none_back(stored, first_format):
    def change(data):
        data["rooms"][0]["floor"] = "9"
        data["rooms"][1]["facades"][0]["exposures"] = []

    stored.rewrite(change, first_format)
    moved, sheltered = stored.read().rooms
    assert (moved.storey.name, exposure_of(moved).level) == ("9", 60)
    assert sheltered.facades[0].exposures == []


def test_a_file_keeps_the_links():
    project = read_project(project_files.write_project(block()))
    v1(project).rating, first_row(project).maxima = 25, {"heavy": 80}
    inheritance.resolve(project)
    room = project.rooms[0]
    assert (window_of(room).rating, exposure_of(room).maxima) == (25, {"heavy": 80})
