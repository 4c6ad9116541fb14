"""With no text typed, each sentence follows from the project."""

import copy
import re

import pytest
from django.utils import translation

from tests.support.projects import orders
from tests.support.projects.buildings import add_room, add_weak_partition, block, empty_project
from tests.support.projects.random_projects import random_project
from tests.support.report_text import chapters_of, words_in
from worksheets.assessment.result import assess
from worksheets.design import schedule
from worksheets.examples import example_project
from worksheets.examples.block import example_block
from worksheets.models import LibraryItem, Offer, Revision, Room, Schedule
from worksheets.models.inheriting import inheritance
from worksheets.models.tree import documents
from worksheets.sheets.registry import METHOD_VERSION


def read(project, **options):
    return {key: words_in(markup) for key, markup in chapters_of(project, **options).items()}


def issued(project):
    results = [assess(room).figures() for room in project.rooms]
    inputs = copy.deepcopy(documents.to_document(project))
    return Revision(letter="A", inputs=inputs, results=results, method_version=METHOD_VERSION)


def ordered_flats():
    project = orders.typed_flats()
    orders.apply(schedule.propose(project.add(Schedule(window_classes=3))))
    return project


@pytest.fixture(scope="module")
def example():
    with translation.override("en"):
        return read(example_block())


@pytest.mark.parametrize(
    ("level", "conclusion"),
    [(60, "Every requirement that"), (67, "are not met in every room"), (None, "No check fails")],
)
def test_the_summary_opens_with_the_worst_verdict(level, conclusion):
    project = empty_project()
    add_room(project, "0101", (55, 2, 30, 50, None))
    add_room(project, "0102", (level, 2, 30, 50, None))
    assert conclusion in read(project)["summary"][:70]


def test_a_failing_partition_is_in_the_conclusion_and_has_its_caveat():
    project = empty_project()
    add_weak_partition(add_room(project, "0101", (55, 2, 30, 50, None)))
    report = read(project)
    assert "are not met in every room" in report["summary"]
    assert "are historical" in report["indoors"]


def test_the_client_is_told_what_must_be_built():
    summary = read(ordered_flats())["summary"]
    assert "Windows: Rw + Ctr ≥ 32 dB (2 pcs), 36 dB (2 pcs) and 40 dB (2 pcs)" in summary
    assert "Outer walls: Rw + Ctr ≥ 52 dB (15 m²)" in summary


def test_the_supplier_is_told_what_goes_where_and_what_to_document():
    report = read(ordered_flats())
    assert "H0101 Living South 2 × V1 (R40); 1 × BD1 (R40) YV1 (52 dB)" in report["order-by-room"]
    assert "V1 1200 × 1250 mm R32" in report["indoors"]
    assert "whole unit" in report["indoors"]
    assert "vent when it is open" not in report["indoors"]


def test_the_municipality_is_told_the_rules_the_traffic_the_zone_and_the_quiet_sides(example):
    assert all(name in example["rules"] for name in ("TEK17", "NS 8175, class C", "T-1442"))
    assert "Example road 9000 50 6 14 8" in example["basis"]
    assert "dB (South, storey 1), which is in the red zone" in example["outdoors"]
    # The middle flat of each storey faces only the road.
    assert "Without a quiet side: H0102, H0202, H0302 and H0402." in example["summary"]
    assert "12 dwellings on 4 storeys" in example["background"]


def test_a_failed_demand_of_the_zoning_plan_is_the_conclusion():
    with translation.override("en"):
        project = example_block()
    project.zoning_plan = {"quiet_side": True}
    assert "The demands outdoors are not met." in read(project)["summary"]


def test_a_failing_room_is_named_with_what_it_lacks():
    project = empty_project()
    add_room(project, "0101", (75, 2, 30, 10, None))
    report = read(project)
    assert "It is not enough everywhere" in report["summary"]
    assert re.search(r"0101 Not met .* windows alone are not enough", report["indoors"])


def test_a_room_with_no_facade_is_not_called_incomplete():
    project = empty_project()
    add_room(project, "0101", (60, 2, 30, 50, None))
    project.add(Room(name="Corridor", use="corridor"))
    report = read(project)
    assert "not judged on noise from outdoors: Corridor." in report["every-room"]
    assert "Incomplete" not in "".join(report.values())


def test_a_schedule_that_is_not_applied_is_said_not_to_be():
    project = block(3)
    assert "not applied" not in read(project)["summary"]
    project.add(Schedule())
    assert "The window schedule is not applied" in read(project)["summary"]


def test_a_later_revision_says_what_changed_in_inputs_verdicts_and_order():
    project = ordered_flats()
    assert "changes" not in read(project)
    previous = issued(project)
    assert "order is the same as in revision A" in read(project, previous=previous)["summary"]
    project.element_types[0].width = 2
    inheritance.resolve(project)
    report = read(project, previous=previous)
    assert "V1 Width 1200 mm 2000 mm" in report["changes"]
    assert "H0101 · Living Met Not met" in report["changes"]
    assert "1200 × 1250 mm → 2000 × 1250 mm 6 Living in H0101, H0201 and H0301" in report["changes"]
    assert report["order-by-room"].count("South ◆") == 3
    markup = chapters_of(project, previous=previous)["order-by-room"]
    assert re.findall(r'class="changed">.{4}(\w+)', markup) == ["V1"] * 3


def test_a_type_that_comes_in_two_sizes_is_listed_with_them():
    project = ordered_flats()
    assert "mm" not in read(project)["order-by-room"]
    inheritance.overrule(project.rooms[0].facades[0].elements[0], "width", 1)
    inheritance.resolve(project)
    listed = read(project)["order-by-room"]
    assert (listed.count("V1 1000 × 1250 mm"), listed.count("V1 1200 × 1250 mm")) == (1, 2)


def test_the_changes_name_no_price():
    project = ordered_flats()
    values = {"kind": "window", "rw": 48, "c": -2, "ctr": -5, "price": 987654}
    item = LibraryItem(kind="construction", name="Own window", values=values)
    project.library = {item.pk: item}
    window = project.rooms[0].facades[0].elements[0]
    window.basis, window.construction = "construction", item.pk
    previous = issued(project)
    item.values["price"] = 876543
    project.schedules[0].add(Offer(name="Secret supplier", rating=40, price=123456))
    assert "No input has changed" in read(project, previous=previous)["changes"]


def test_the_appendices_alone_keep_the_conclusion_the_limits_and_the_order():
    report = read(ordered_flats(), scope="appendices")
    assert not {"background", "rules", "indoors"} & set(report)
    assert "Every requirement" in report["summary"]
    assert "NS 8175" in report["tables"]
    assert "Table A" in report["tables"] and "R40" in report["tables"]


def test_names_stay_text():
    project = empty_project()
    project.name = project.sources[0].name = "*a* <b>[x](http://example.com) {{rooms}} ![](y) ~c~"
    add_room(project, "<i>#1_2", (75, 2, 30, 50, None))
    chapters = chapters_of(project)
    assert not re.search("<b>\\[|<i>|<em>|<a href|<sub>c", "".join(chapters.values()))
    assert words_in(chapters["background"]).count(project.name) == 2


@pytest.mark.parametrize("language", ["nb", "en"])
@pytest.mark.parametrize("make", [empty_project, example_project, lambda: random_project(0)])
def test_every_reference_leads_somewhere(make, language):
    project = make()
    project.language = language
    markup = "".join(chapters_of(project).values())
    assert not re.search(r'class="unknown"|\{\{|>None<|\{\w+\}', markup)
