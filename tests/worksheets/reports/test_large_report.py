import io
import multiprocessing
import re

import pikepdf

from tests.support.files import pdf_tools
from tests.support.projects.buildings import add_room, block, empty_project
from tests.support.report_text import chapters_of
from worksheets.assessment.result import assess
from worksheets.examples import example_project
from worksheets.models import Team
from worksheets.models.tree import documents
from worksheets.reports.content import compact, worked_rooms
from worksheets.reports.report import Edition, make_report


def markup_of(project, every_room):
    return "".join(chapters_of(project, "full" if every_room else "summary").values())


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


def test_rooms_of_one_number_are_told_apart_by_their_buildings():
    project = empty_project()
    for building in "AB":
        add_room(project, "0101", (60, 2, 30, 50, None), building=building)
    markup = markup_of(project, every_room=True)
    assert "A · 0101</h2>" in markup
    assert "hold for B · 0101." in markup


def test_a_large_report_is_bound_in_order_and_leaves_no_process():
    project = block(31)
    edition = Edition(Team(name="Firm"), "Author", options={"scope": "full"})
    report = make_report(documents.to_document(project), edition)
    assert not multiprocessing.active_children()
    assert len(report.results) == 31
    with pikepdf.open(io.BytesIO(report.pdf)) as opened:
        titles = [item.title for item in opened.open_outline().root]
    assert titles[:3] == ["Summary", "Contents", "1 Background"]
    assert titles[-1].endswith("Methods, sources and accuracy")
    pages = pdf_tools.text_of(report.pdf).split("\f")[:-1]
    numbers = [re.findall(r"Page (\d+) of (\d+)", page) for page in pages[1:]]
    assert numbers == [[(str(at), str(len(pages)))] for at in range(2, len(pages) + 1)]
    listed = re.search(r"Methods, sources and accuracy[ .\n]*(\d+)", pages[1])[1]
    assert re.search(r"Appendix . Methods, sources", pages[int(listed) - 1])
