from tests.support.builders import bedroom
from tests.support.projects.blocks import block
from worksheets.assessment.result import assess
from worksheets.design.schedule import propose
from worksheets.models.schedules import Schedule
from worksheets.presentation.wording import plain
from worksheets.services.signing.obstacles import obstacles_of


def codes(project):
    return [obstacle.code for obstacle in obstacles_of(project)]


def office(**facts):
    """Example 332, which gives 26.2 dB indoors. An office has no limit at night."""
    return bedroom(use="office", **facts)


def test_each_kind_of_trouble_is_an_obstacle():
    assert codes(office(limit=30).project) == []
    assert codes(office(limit=25).project) == ["fail"]
    assert codes(office(limit=30, volume=None).project) == ["incomplete"]
    assert codes(bedroom(limit=30).project) == ["doubts"]


def test_a_safety_margin_counts_towards_the_headroom():
    assert codes(office(limit=26).project) == ["thin"]
    room = office(limit=27)
    room.project.safety_margin = 1
    assert assess(room).headroom < 1
    assert codes(room.project) == []


def test_an_obstacle_names_its_rooms():
    project = block()
    project.rooms[1].limit = 10
    failing = obstacles_of(project)[0]
    assert failing.rooms == [project.rooms[1]]


def test_a_schedule_is_an_obstacle_until_its_classes_cover_every_room():
    project = block()
    project.add(Schedule(least_headroom=1))
    assert codes(project) == ["schedule"]
    for element, values in propose(project.schedules[0]).edits():
        vars(element).update(values)
    assert codes(project) == []
    project.rooms[0].facades[0].elements[0].ordered = None
    [obstacle] = obstacles_of(project)
    assert (obstacle.code, obstacle.rooms) == ("schedule", project.rooms[:1])


def test_a_demand_outdoors_is_an_obstacle_though_every_room_passes():
    project = block()
    project.sources[0].evening_percent = 15
    assert codes(project) == []
    project.zoning_plan = {"quiet_side": True}
    [obstacle] = obstacles_of(project)
    assert (obstacle.code, obstacle.tone, obstacle.places) == (
        "outdoors",
        "fail",
        ["H0101", "H0201"],
    )
    assert plain(obstacle.message).endswith("Not met by 2 of 2.")
