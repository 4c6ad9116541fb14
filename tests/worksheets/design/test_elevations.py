import re

from defusedxml import ElementTree

from tests.support.projects.buildings import add_room, empty_project
from worksheets.design.elevations import elevations_of
from worksheets.design.overview import RoomLine


def texts_in(*rooms):
    """For each picture, where each text stands."""
    project = empty_project()
    for floor, dwelling, name in rooms:
        add_room(project, name, (60, 2, 30, 50, None), floor=floor, dwelling=dwelling)
    (facade,) = elevations_of([RoomLine(room) for room in project.rooms]).facades
    return [
        {
            one.text: (float(one.get("x")), float(one.get("y")))
            for one in svg
            if one.tag.endswith("text")
        }
        for svg in map(ElementTree.fromstring, facade.pictures)
    ]


def test_flats_stand_in_line_where_one_is_missing():
    flats = ("H0101", "H0102", "H0103", "H0203", "H1001", "H1003")
    (at,) = texts_in(*((str(int(flat[1:3])), flat, "Living") for flat in flats))
    assert at["H0103"][0] == at["H0203"][0] == at["H1003"][0] > at["H0102"][0] > at["H1001"][0]
    assert at["H1003"][1] < at["H0203"][1] < at["H0103"][1]


def test_flats_that_are_numbered_through_the_house_stand_in_line_too():
    (at,) = texts_in(*((str(1 + count // 2), f"L{count}", "Living") for count in range(8)))
    assert at["L0"][0] == at["L6"][0] < at["L7"][0]


def test_names_are_whole_and_a_long_facade_is_cut_with_a_legend_for_each_piece():
    pictures = texts_in(*(("1", f"H01{count:02}", "Stue/kjøkken") for count in range(1, 16)))
    assert len(pictures) > 1
    assert sum(bool(re.fullmatch(r"H01\d\d", text)) for at in pictures for text in at) == 15
    for at in pictures:
        assert at["Stue/kjøkken"][0] < at["Window"][0] < 600
