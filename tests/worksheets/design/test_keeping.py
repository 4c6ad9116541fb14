import random

import pytest

from tests.support.projects.buildings import add_room, block
from tests.support.projects.orders import apply, proposal_for, ratings_in, typed_flats
from worksheets.assessment.result import assess
from worksheets.design import classes, order, schedule
from worksheets.design.order_changes import RowInFile, changes_between
from worksheets.models.inheriting import inheritance
from worksheets.models.schedules import Schedule
from worksheets.models.tree import documents


def issued(project, **settings):
    """Applies the schedule, and returns a frozen copy."""
    apply(
        schedule.propose(
            project.schedules[0] if project.schedules else project.add(Schedule(**settings))
        )
    )
    return documents.from_document(documents.to_document(project))


def kept(project, earlier):
    proposal = schedule.propose(project.schedules[0], order.rows_of(earlier))
    apply(proposal)
    return proposal


def ordered(project):
    return {part.pk: part.ordered for part in classes.classed_elements(project)}


@pytest.mark.parametrize("seed", range(4))
def test_only_failing_rooms_change_and_nothing_is_weakened(seed):
    project, dice = block(30, seed, maxima=True), random.Random(seed)
    earlier = issued(project)
    for part in classes.classed_elements(project):
        if part.kind == "window":
            part.area = round(part.area * dice.choice((0.5, 1, 1.8)), 2)
    failing = {room.pk for room in project.rooms if assess(room).verdict == "fail"}
    proposal = kept(project, earlier)
    hopeless = {room.pk for room in proposal.rooms("hopeless")}
    changes = [one for one in changes_between(earlier, project) if one.is_reclassed]
    assert {change.row.room.pk for change in changes} == failing - hopeless != set()
    assert all("raised" in change.what for change in changes)
    assert {room.pk for room in project.rooms if assess(room).verdict != "pass"} == hopeless
    added = set(ordered(project).values()) - set(ordered(earlier).values())
    assert len(added) == sum(note.code == "class-added" for note in proposal.notes) <= 2


def test_a_room_moves_to_an_earlier_class_and_the_fewest_pieces_do():
    project = typed_flats()
    earlier = issued(project)
    assert [ratings_in(room, "window") for room in project.rooms] == [[40], [36], [32]]
    # At 62.9 dB, 3 m² of 32 with 2 m² of 36 give 30.1 dB, and all of 32 gives 30.9.
    project.rooms[2].facades[0].exposures[0].level = 62.9
    proposal = kept(project, earlier)
    [change] = changes_between(earlier, project)
    assert (change.row.type_name, str(change.summary)) == ("BD1", "R32 → R36")
    assert not proposal.notes


@pytest.mark.parametrize("grown", ["V1", "V2"])
@pytest.mark.parametrize("by_file", [False, True])
def test_of_equal_ways_the_window_that_changes_anyway_is_raised(grown, by_file):
    project = typed_flats()
    first, second, _ = project.element_types
    vars(second).update(name="V2", kind="window", width=2, height=1.25)
    first.width = 2
    for room in project.rooms:
        room.facades[0].elements[0].count = 1
    inheritance.resolve(project)
    rows = order.rows_of(issued(project))
    if by_file:
        rows = [RowInFile(row.place, row.rating, row.area) for row in rows]
    # At 62 dB, 6 m² of 32 give 30.8 dB. Either window in 36 gives under 30.
    next(one for one in project.element_types if one.name == grown).width = 2.8
    inheritance.resolve(project)
    apply(schedule.propose(project.schedules[0], rows))
    windows = project.rooms[2].facades[0].elements[:2]
    assert [one.name for one in windows if one.ordered > 32] == [grown]


def test_a_class_is_added_only_for_the_rooms_that_no_earlier_one_saves():
    project = typed_flats()
    earlier = issued(project)
    project.element_types[0].width = 2.4
    inheritance.resolve(project)
    proposal = kept(project, earlier)
    assert all(assess(room).verdict == "pass" for room in project.rooms)
    # 8 m² of openings at 70 dB need 41.7 dB.
    assert [ratings_in(room, "window") for room in project.rooms] == [[42], [40], [36]]
    assert [str(note.message)[:18] for note in proposal.notes] == ["Class R42 is added"]
    assert changes_between(earlier, project)[0].what == ["raised", "size"]


def test_a_quieter_building_keeps_its_order_and_a_new_room_gets_an_earlier_class():
    project = proposal_for([[(66, 2, 30, 50, 44)], [(60, 2, 30, 50, 44)]]).settings.project
    earlier = issued(project)
    project.rooms[0].facades[0].exposures[0].level = 50
    new = add_room(project, "new", (63, 2, None, 50, 30))
    kept(project, earlier)
    assert ordered(earlier).items() <= ordered(project).items()
    assert set(ordered(project).values()) == set(ordered(earlier).values())
    assert assess(new).verdict == "pass"


def test_a_room_that_nothing_saves_keeps_its_classes_and_is_named():
    project = typed_flats()
    earlier = issued(project)
    project.rooms[0].facades[0].exposures[0].level = 90
    assert kept(project, earlier).rooms("hopeless") == project.rooms[:1]
    assert ordered(project) == ordered(earlier)
    assert [remark.code for remark in order.order_of(project).remarks] == ["fails"]
