from itertools import combinations
from xml.etree import ElementTree

from hypothesis import given
from hypothesis import strategies as st

from tests.support.projects.plans import completed, element, facade_of, lay
from worksheets.assessment.result import assess
from worksheets.design.plans import Plans, report_plans
from worksheets.examples.block import example_block
from worksheets.models import NoiseSource, Project
from worksheets.presentation.drawings.plans import contents
from worksheets.presentation.drawings.plans.labels import Sheet
from worksheets.presentation.wording import plain


def texts(svg):
    return [one.text for one in ElementTree.fromstring(svg).iterfind(".//{*}text")]


def first_plan(project, **options):
    plans = Plans(project, **options)
    return plans.contents(plans.all[0])


def modelled(house):
    project = Project(name="House")
    lay(project, house(), vents=1)
    return completed(project)


def test_the_example_has_every_room_on_a_plan_with_its_one_verdict():
    project = example_block()
    plans = Plans(project)
    drawn = [room.verdict for plan in plans.all for room in plans.contents(plan).rooms]
    assert drawn == [assess(room).verdict for room in project.rooms]
    assert [plans.left_off(plan) for plan in plans.all] == [[]] * 4
    figures = report_plans(project)
    assert [plain(figure.caption)[:9] for figure in figures] == [f"Storey {n}." for n in "1234"]


def test_a_facade_is_labelled_with_its_classes_or_else_with_what_is_entered(house):
    project = modelled(house)
    assert first_plan(project).facades[0].requirements == ["V1: 35", "F1: 48"]
    element(project, "101", "S", "V1").ordered = 33
    element(project, "101", "S", "F1").ordered = 41
    assert first_plan(project).facades[0].requirements == ["R33", "D41"]
    assert {"R33", "D41"} <= set(texts(report_plans(project)[0].svg))


def test_a_facade_is_drawn_by_zone_or_level_and_never_quiet_for_want_of_one(house):
    project = modelled(house)
    exposure = facade_of(project, "101", "S").exposures[0]
    exposure.is_lden = exposure.free_field = True
    # T-1442: a road's yellow zone is over 55 dB, and its red over 65.
    for level, zone, step in ((55.4, "none", 55), (65.4, "yellow", 65), (65.5, "red", 65)):
        exposure.level = level
        assert first_plan(project).facades[0].stroke == contents.ZONE_STROKES[zone]
        assert first_plan(project, by_level=True).facades[0].stroke == contents.LEVEL_STROKES[step]
    project.add(NoiseSource(kind="rail"))
    exposure.level = 50
    south = first_plan(project).facades[0]
    assert (south.stroke, south.level) == (contents.NO_LEVEL, "≥ 50\u00a0dB")


def test_a_users_text_stays_text(house):
    project = modelled(house)
    project.rooms[1].name = "<b>&"
    assert "<b>&" in texts(report_plans(project)[0].svg)


@given(st.lists(st.tuples(st.floats(0, 60), st.floats(10, 60), st.floats(10, 40)), max_size=12))
def test_labels_never_collide_or_cover_a_room(wanted):
    sheet = Sheet([[[(0, 0), (60, 0), (60, 40), (0, 40)]]])
    boxes = [sheet.beside((x, 41), (0, 1), width, height) for x, width, height in wanted]
    assert all(box.top >= 40 for box in boxes)
    for one, other in combinations(boxes, 2):
        across = min(one.right, other.right) - max(one.left, other.left)
        assert min(across, min(one.bottom, other.bottom) - max(one.top, other.top)) < 0
