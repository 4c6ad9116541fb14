"""The pages of types, levels, storeys and defaults."""

import pytest
from django.urls import reverse

from tests.support.builders import bedroom
from tests.support.history_page import History
from tests.support.live_client import OpenPage
from tests.support.projects.blocks import block
from worksheets.assessment.result import assess
from worksheets.examples.block import example_block
from worksheets.models import Change, Project, Revision, SideLevel
from worksheets.models.inheriting import blanks, copies, inheritance
from worksheets.models.tree import documents
from worksheets.presentation.wording import plain
from worksheets.services.history import entries, restoring
from worksheets.services.history.comparison import Comparison
from worksheets.services.projects import structure


@pytest.fixture
def project(owner, team):
    return structure.create_project(owner, team, block())


@pytest.fixture
def opened(project, owner, client_of):
    return lambda route: OpenPage(client_of(owner), reverse(route, args=[project.pk]))


def rooms():
    return Project.objects.get().rooms


def windows():
    return [room.facades[0].elements[0] for room in rooms()]


def levels():
    return [[each.level for each in room.facades[0].exposures] for room in rooms()]


def test_a_size_is_typed_in_millimetres_and_reaches_every_room(project, opened):
    page, v1 = opened("types"), project.element_types[0].pk
    assert page.texts[f"elementtype-{v1}-width"] == "1200"
    page.send({f"{v1}-width": "1600"})
    assert [window.area for window in windows()] == [3.2, 3.2]
    assert "The least is 10 mm" in page.send({f"{v1}-width": "1,6"})


def test_only_a_type_that_no_room_has_can_be_removed(project, opened):
    page, v1 = opened("types"), project.element_types[0].pk
    page.send(action=f"elementtype-{v1}-remove")
    page.send(action=f"elementtype-{v1}-copy")
    *_, twin = Project.objects.get().element_types
    assert (twin.name, twin.rating, twin.area) == ("V2", 33, 1.2)
    assert "Several are called “V1”" in page.send({f"{twin.pk}-name": "v1"})
    page.send(action=f"elementtype-{twin.pk}-remove")
    assert [each.name for each in Project.objects.get().element_types] == ["V1", "YV1", "F1"]


def test_rooms_with_their_own_rating_are_listed_and_can_follow_again(project, opened):
    page = opened("rooms")
    page.send({f"{windows()[0].pk}-rating": "40"}, shown=rooms()[0].pk)
    page, v1 = opened("types"), project.element_types[0].pk
    assert "H0101 · Bed 1" in page.send({f"{v1}-rating": "30"})
    assert [window.rating for window in windows()] == [40, 30]
    assert "do not follow" not in page.send(apply=v1)
    assert [window.rating for window in windows()] == [30, 30]


@pytest.mark.parametrize(("find", "count"), [("v1", 2), ("V2", 0), ("h0201 F1", 1)])
def test_search_finds_the_rooms_that_have_a_type(project, opened, find, count):
    page = opened("types")
    page.send(action=f"project-{project.pk}-add-window")
    found = page.client.get(reverse("rooms", args=[project.pk]), {"find": find})
    assert len(found.context["shown"].lines) == count


def test_a_new_source_gets_columns_and_its_levels_reach_the_facades(project, opened):
    opened("sources").send(action=f"project-{project.pk}-add-rail")
    page, other = opened("level-table"), opened("level-table")
    empty = [name for name, text in page.texts.items() if name.endswith("-level") and not text]
    assert "Say what the levels of Railway are" in page.send({empty[0]: "55"})
    assert "changed this to “55 dB”" in other.send({empty[0]: "56"})
    assert (levels(), SideLevel.objects.count()) == ([[60, 55], [59]], 3)
    page.send({empty[0]: ""})
    assert levels() == [[60], [59]]


def test_a_renamed_side_keeps_its_facades(project, opened):
    page, side = opened("level-table"), project.buildings[0].sides[0].pk
    for name in ("S", "", "Street"):
        page.send({f"{side}-name": name})
    assert ([room.facades[0].name for room in rooms()], levels()) == (["Street"] * 2, [[60], [59]])


def test_a_project_without_storeys_gets_a_table_from_its_facades(owner, team, client_of):
    project = structure.create_project(owner, team, bedroom(level=None).project)
    page = OpenPage(client_of(owner), reverse("level-table", args=[project.pk]))
    page.send(action=f"project-{project.pk}-add-sides")
    page.send({"-level": "58"})
    assert levels() == [[58]]


def test_places_are_renamed_and_ordered(project, opened):
    page, [building] = opened("places"), project.buildings
    first = building.storeys[0]
    page.send({f"{first.pk}-name": "U", f"{first.dwellings[0].pk}-name": "U0101"})
    page.send({f"{building.pk}-name": "A"}, apply=f"down-{first.pk}")
    assert (rooms()[0].building, rooms()[0].floor, rooms()[0].dwelling) == ("A", "U", "U0101")
    assert [storey.name for storey in Project.objects.get().buildings[0].storeys] == ["2", "U"]
    assert len(entries.entries(project, Change.objects.all())) == 5


def test_a_removed_storey_comes_back_with_its_rooms(project, opened, owner):
    storey = project.buildings[0].storeys[0]
    page = opened("places")
    assert "H0101 · Bed 1" in page.send(apply=f"remove-{storey.pk}")
    assert levels() == [[60], [59]]
    page.send(apply=f"confirmed-{storey.pk}")
    assert levels() == [[59]]
    restoring.restore(owner, Project.objects.get(), "storey", storey.pk)
    assert levels() == [[60], [59]]


def test_a_copied_storey_takes_its_own_levels(project, opened):
    first = project.rooms[0]
    opened("rooms").send({f"{first.facades[0].exposures[0].pk}-level": "50"}, shown=first.pk)
    opened("places").send(action=f"storey-{project.buildings[0].storeys[0].pk}-copy")
    copy = rooms()[2]
    assert (copy.label, copy.floor, levels()[2]) == ("H0301 · Bed 1", "3", [None])
    assert not assess(copy).verdict.is_settled
    page = opened("level-table")
    page.send({[name for name in page.texts if name.endswith("-level")][2]: "57"})
    assert levels() == [[50], [59], [57]]


@pytest.mark.parametrize(("own", "expected"), [(None, 4), (1.5, 4.5)])
def test_a_copied_balcony_takes_the_height_of_its_storey(own, expected):
    project = block()
    first = project.rooms[0]
    first.facades[0].balcony = {"present": True, "floor_height": own}
    inheritance.resolve(project)
    [copy] = copies.copy_to_storey([first], "2")
    assert copy.facades[0].balcony["floor_height"] == expected
    assert copy.facades[0].exposures[0].level == 59


def test_copies_of_a_dwelling_and_a_building(project, opened):
    page, [building] = opened("places"), project.buildings
    page.send({f"{building.pk}-name": "House 1"})
    page.send(action=f"dwelling-{building.storeys[0].dwellings[0].pk}-copy")
    page.send(action=f"building-{building.pk}-copy")
    assert [room.label for room in rooms()][2:4] == [
        "House 1 · H0102 · Bed 1",
        "House 2 · H0101 · Bed 1",
    ]
    assert levels() == [[60], [59], [60], [], [], []]


def test_a_default_reaches_the_rooms_that_have_none_of_their_own(opened):
    opened("defaults").send({"default_height": "3"})
    assert [(room.volume, room.facades[0].area) for room in rooms()] == [(36, 12)] * 2


def test_a_changed_type_is_one_change_between_revisions():
    project = block()
    before = Revision(inputs=documents.to_document(project), results=[])
    project.element_types[0].rating = 35
    project.rooms[0].flat.name = "H0109"
    inheritance.resolve(project)
    after = Revision(inputs=documents.to_document(project), results=[])
    changes = [(plain(each.old), plain(each.new)) for each in Comparison(before, after).inputs()]
    assert changes == [("33 dB", "35 dB"), ("H0101", "H0109")]


def test_a_raised_class_is_one_change_between_revisions():
    project, revisions = block(), []
    window = project.rooms[0].facades[0].elements[0]
    for rating in (30, 36):
        window.rating = window.ordered = rating
        inheritance.resolve(project)
        revisions.append(Revision(inputs=documents.to_document(project), results=[]))
    [change] = Comparison(*revisions).inputs()
    assert (plain(change.label), plain(change.new)) == ("Ordered class", "36 dB")


def test_the_example_is_a_whole_job_with_a_few_rooms_left_to_solve():
    results = [assess(room) for room in example_block().rooms]
    verdicts = [str(result.verdict) for result in results]
    assert set(verdicts) == {"pass", "fail"} and verdicts.count("fail") < len(verdicts) / 3
    assert not any(result.doubts for result in results)


def test_the_history_names_types_sides_and_passers_and_puts_them_back(
    project, opened, owner, client_of
):
    vent, side = project.element_types[2], project.buildings[0].sides[0]
    opened("defaults").send({"default_vent_id": ""})
    opened("level-table").send(
        {"-heavy": "80", f"{side.pk}-distances-{project.sources[0].pk}": "9"}
    )
    history = History(client_of(owner), project)
    text = " ".join(cell for row in history.rows() for cell in row)
    assert all(words in text for words in ("F1", "Road on South", "Heavy vehicles", "9 m"))
    assert vent.pk not in text
    history.press("put-back", Change.objects.get(field="maxima.heavy"))
    assert rooms()[0].facades[0].exposures[0].maxima["heavy"] == 72


@pytest.mark.parametrize(
    ("name", "dwelling", "floor"),
    [("Bed 2", "H0201", "2"), ("Bed", "H0209", "2"), ("0105", "", "1")],
)
def test_a_new_room_is_like_its_neighbours_where_there_are_no_defaults(name, dwelling, floor):
    project = block()
    project.default_height, project.default_wall_id, project.default_vent_id = None, "", ""
    inheritance.resolve(project, keep=True)
    room = blanks.new_room(project, name, dwelling=dwelling)
    assert (room.floor, room.height) == (floor, 2.5)
    assert [element.name for element in room.facades[0].elements] == ["", "YV1", "F1"]


def test_a_new_facade_gets_no_vent_where_most_have_none():
    project = block(storeys=3)
    project.default_vent_id = ""
    for room in project.rooms[:2]:
        room.facades[0].elements.pop()
    facade = blanks.new_facade(project.rooms[2])
    assert [element.kind for element in facade.elements] == ["window", "wall"]


def test_a_corner_room_does_not_pass_by_losing_its_loud_side(owner, team, client_of):
    project = structure.create_project(owner, team, example_block(storeys=1))
    south = project.buildings[0].sides[0]
    page = OpenPage(client_of(owner), reverse("level-table", args=[project.pk]))
    page.send(action=f"side-{south.pk}-remove")
    assert not assess(rooms()[0]).verdict.is_settled
    restoring.restore(owner, Project.objects.get(), "side", south.pk)
    assert levels()[0] == [67.5, 48]


@pytest.mark.parametrize(
    ("floor", "expected"),
    [
        ("Plan 01", ("Plan 02", "H0201")),
        ("1. etg", ("2. etg", "H0201")),
        ("U1", ("U2", "H0101 (U2)")),
    ],
)
def test_a_copied_storey_is_numbered_as_its_name_is(floor, expected):
    project = block(storeys=1)
    storey = project.buildings[0].storeys[0]
    storey.name = floor
    inheritance.resolve(project)
    _, room = copies.copy_place(storey)
    assert (room.floor, room.dwelling) == expected
