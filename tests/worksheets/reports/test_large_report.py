import io
import multiprocessing
import re

import pikepdf
import pytest
from django.template.loader import render_to_string

from tests.support import pdf_tools
from tests.support.buildings import add_room, add_weak_partition, block, empty_project
from worksheets.assessment.result import assess
from worksheets.design.overview import RoomLine
from worksheets.examples import example_project
from worksheets.models import Room, Team, documents, storeys
from worksheets.models.schedules import Schedule
from worksheets.presentation.wording import plain
from worksheets.reports.content import chapters, compact, purchases, selection, worked_rooms
from worksheets.reports.report import Edition, make_report


def markup_of(project, every_room):
    """The report's body as HTML, which is much quicker to make than its pages."""
    small = len(project.rooms) <= selection.SMALL_PROJECT
    shared = {"project": project, "in_report": True, "small": small}
    shared["buildings"] = storeys.in_several_buildings(project.rooms)
    parts = chapters.of(project, [RoomLine(room) for room in project.rooms], small, every_room)
    return "".join(render_to_string(template, shared | own) for _, template, own in parts)


def rooms_worked(markup):
    return re.findall(r"<h[12][^>]*>Room (\d{4})</h", markup)


def test_rooms_with_identical_inputs_are_shown_once():
    project = empty_project()
    for name, level in (("0101", 60), ("0201", 60), ("0301", 60.1), ("0401", 60)):
        add_room(project, name, (level, 2, 30, 50, None), floor=name[1])
    markup = markup_of(project, every_room=True)
    assert rooms_worked(markup) == ["0101", "0301"]
    assert "hold for 0201, 0401." in markup


def test_the_summary_works_the_governing_rooms_only():
    project = block(35)
    worked = rooms_worked(markup_of(project, every_room=False))
    for use in ("bedroom", "living-room"):
        of_use = (room for room in project.rooms if room.use == use)
        assert max(of_use, key=lambda room: assess(room).level).name in worked
    assert len(worked) <= 3


def test_the_full_report_works_every_room_and_explains_every_number():
    project = block(35, maxima=True)
    markup = markup_of(project, every_room=True)
    assert sorted(rooms_worked(markup)) == [room.name for room in project.rooms]
    body, key = markup.split("Key to the formulas")
    assert set(re.findall(r"\[\d+\]", body)) == set(re.findall(r"\[\d+\]", key)) != set()


def test_the_compact_form_has_every_step_and_tells_the_facades_apart():
    corner = add_room(empty_project(), "1", (60, 2, 30, 50, None), (55, 2, 30, 50, None))
    kinds = set()
    for room in (*example_project().rooms, corner):
        for worked in worked_rooms.worked_sheets(room):
            if rows := compact.Key().rows(worked):
                kinds.add(worked.sheet.kind)
                assert rows.count('<td class="figure">') == len(worked.outcome.steps)
    assert kinds == {"required-insulation", "indoor-level", "facade", "balcony", "night-events"}
    headings = re.findall(r'colspan="3">([^<]*)', rows)
    assert headings == ["north · Road", "east · Road", "The room as a whole"]


@pytest.mark.parametrize(
    ("level", "conclusion"),
    [(60, "Every requirement that"), (67, "are not met in every room"), (None, "No check fails")],
)
def test_the_summary_opens_with_the_worst_verdict(level, conclusion):
    project = empty_project()
    add_room(project, "0101", (55, 2, 30, 50, None))
    add_room(project, "0102", (level, 2, 30, 50, None))
    assert conclusion in markup_of(project, every_room=False)


def test_a_failing_partition_is_in_the_conclusion_with_its_caveat():
    project = empty_project()
    add_weak_partition(add_room(project, "0101", (55, 2, 30, 50, None)))
    opening = markup_of(project, every_room=False).split("</html>")[0]
    assert "are not met in every room" in opening
    assert "are historical" in opening


def test_what_to_buy_names_a_facade_only_where_the_facades_differ():
    room = add_room(empty_project(), "1", (55, 2, 30, 50, None), (55, 2, 33, 50, None))
    assert [" ".join(plain(one).split()) for one in purchases.what_to_buy(RoomLine(room))] == [
        "Window (north): R_w + C_tr ≥ 30 dB",
        "Window (east): R_w + C_tr ≥ 33 dB",
        "Wall: R_w + C_tr ≥ 50 dB",
    ]


def test_what_to_buy_gives_the_number_that_the_room_rests_on():
    room = add_room(empty_project(), "1", (55, 2, 30, 50, None))
    room.project.sources[0].spectrum = "iso717-pink"
    next(one for one in room.facades[0].elements if one.kind == "window").rating_c = 34
    bought = [" ".join(plain(one).split()) for one in purchases.what_to_buy(RoomLine(room))]
    assert "Window: R_w + C ≥ 34 dB" in bought


def test_what_is_lacking_says_when_windows_cannot_make_up_for_a_wall():
    room = add_room(empty_project(), "1", (75, 2, 30, 10, None))
    assert "windows alone are not enough" in plain(purchases.what_to_buy(RoomLine(room))[1])


def test_rooms_of_one_number_are_told_apart_by_their_buildings():
    project = empty_project()
    for building in "AB":
        add_room(project, "0101", (60, 2, 30, 50, None), building=building)
    markup = markup_of(project, every_room=True)
    assert "Room 0101 (A)</h1>" in markup
    assert "hold for 0101 (B)." in markup


def test_a_room_with_no_facade_is_not_called_incomplete():
    project = empty_project()
    add_room(project, "0101", (60, 2, 30, 50, None))
    project.add(Room(name="Corridor", use="corridor"))
    markup = markup_of(project, every_room=True)
    assert "not judged on noise from outdoors: Corridor." in markup
    assert "Incomplete" not in markup


def test_a_schedule_that_is_not_applied_is_said_not_to_be():
    project = block(3)
    assert "order-sums" not in markup_of(project, every_room=False)
    project.add(Schedule())
    assert "No schedule is applied" in markup_of(project, every_room=False)


def test_a_large_report_is_bound_in_order_and_leaves_no_process():
    project = block(32)
    report = make_report(documents.to_document(project), Edition(Team(name="Firm"), "Author"))
    assert not multiprocessing.active_children()
    assert len(report.results) == 32
    with pikepdf.open(io.BytesIO(report.pdf)) as opened:
        titles = [item.title for item in opened.open_outline().root]
    assert titles[:5] == ["Contents", "Summary", "Assumptions", "All rooms", "Facades"]
    pages = pdf_tools.text_of(report.pdf).split("\f")[:-1]
    numbers = [re.findall(r"Page (\d+) of (\d+)", page) for page in pages[1:]]
    assert numbers == [[(str(at), str(len(pages)))] for at in range(2, len(pages) + 1)]
