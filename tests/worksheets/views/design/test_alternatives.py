"""Alternatives in a stored project: kept beside the design, adopted, and undone."""

import json
import random
import re

import pytest
from django.urls import reverse
from django.utils import timezone

from tests.support.issued import issue
from tests.support.live_client import OpenPage
from tests.support.projects.blocks import block
from tests.support.report_text import chapters_of, words_in
from worksheets.assessment.result import assess
from worksheets.design.alternatives.overlay import Overlay
from worksheets.models import Adjustment, Alternative, Project
from worksheets.models.tree import documents
from worksheets.reports import attachment
from worksheets.services.changes import Refused
from worksheets.services.design import alternatives
from worksheets.services.files import project_files, rewriting
from worksheets.services.history.comparison import Comparison
from worksheets.services.projects import bulk, structure


@pytest.fixture
def flats(owner, team):
    return structure.create_project(owner, team, block(storeys=3))


def fresh(project):
    return Project.objects.get(pk=project.pk)


def figures(project):
    return [assess(room).figures() for room in project.rooms]


def stored(owner, project, *changes):
    def make():
        alternative = project.add(Alternative(name="Kept to ourselves"))
        for change in changes:
            alternative.add(Adjustment(**change))
        return [alternative]

    structure.add_parts(owner, project, project, make)
    return fresh(project).alternatives[-1]


def adopt(owner, alternative):
    alternatives.adopt(owner, alternative, Overlay(alternative).digest)


def test_one_click_compares_without_vents_and_one_each_adopts_and_undoes(flats, owner, client_of):
    client, url = client_of(owner), reverse("alternatives", args=[flats.pk])
    before = figures(fresh(flats))
    page = client.post(url, {"start": "no-vents"}, follow=True).content.decode()
    # 63 + 10 lg((2.4 / 10^3.3 + 7.6 / 10^4.8 + 10 / 10^4.4) / 9.6), and without the last term.
    assert re.search(r"H0101 · Bed 1.*?25\.5.*?24\.4", page, re.DOTALL)
    assert figures(fresh(flats)) == before

    address, digest = re.search(r'"([^"]*/adopt/)".*?"digest" value="(\w+)"', page, re.S).groups()
    page = client.post(address, {"digest": digest}, follow=True).content.decode()
    project = fresh(flats)
    assert assess(project.rooms[0]).level == pytest.approx(24.4, abs=0.05)
    assert (project.alternatives, project.default_vent_id) == ([], "")
    history = client.get(reverse("project-history", args=[flats.pk])).content.decode()
    assert "Adopted as the design" in history

    undo = re.search(r'"([^"]*/undo/)"', page)[1]
    client.post(undo)
    project = fresh(flats)
    assert figures(project) == before and project.default_vent_id == flats.default_vent_id
    assert [each.name for each in project.alternatives] == ["Without vents"]
    assert "undone already" in client.post(undo, follow=True).content.decode()


def test_typing_in_an_alternative_shows_its_outcome_and_outdates_no_revision(
    flats, owner, client_of
):
    revision, client = issue(flats, owner), client_of(owner)
    url = reverse("room-alternatives", args=[flats.rooms[0].pk])
    page = OpenPage(client, client.post(url, {"start": "level"}).url)
    reply = page.send({"level_change": "−3"})
    assert "All sources: −3 dB, maximum levels too (H0101 · Bed 1)" in reply and "22.5" in reply
    assert "22.5" in client.get(url).content.decode()
    page.send({"side": flats.rooms[0].facades[0].side_id})
    assert "South" in client.get(reverse("project-history", args=[flats.pk])).content.decode()
    project = fresh(flats)
    assert project.version == revision.project_version
    assert not list(Comparison(revision, project).inputs())


@pytest.mark.parametrize("seed", range(12))
def test_adopting_stores_what_was_compared_and_undoing_brings_back_the_design(seed, flats, owner):
    dice = random.Random(seed)
    facade = dice.choice(flats.rooms).facades[0]
    own = [(facade.elements[0], {"rating": 36.0}), (facade.exposures[0], {"level": 63.0})]
    bulk.set_many(owner, flats, dice.sample(own, dice.randrange(3)), timezone.now())
    places = ["", "", flats.buildings[0].storeys[1].pk, facade.room.pk]
    kinds = [
        {"kind": "no-vents", "target": "vent"},
        {"kind": "product", "target": "window", "rating": 33},
        {"kind": "product", "target": flats.element_types[0].pk, "rating": 36, "width": 1.5},
        {"kind": "level", "level_change": -3},
        {"kind": "level", "level_change": 3, "moves_maxima": dice.random() < 0.5},
    ]
    changes = [change | {"place_id": dice.choice(places)} for change in dice.sample(kinds, 3)]
    alternative = stored(owner, flats, *changes)
    before, compared = figures(fresh(flats)), figures(Overlay(alternative).project)
    assert compared != before
    adopt(owner, alternative)
    assert figures(fresh(flats)) == compared
    assert alternatives.undo(owner, fresh(flats), alternative.pk).left == 0
    assert figures(fresh(flats)) == before


def test_a_screen_does_not_make_old_maximum_levels_look_new(flats, owner):
    row = flats.buildings[0].storeys[0].levels[0]
    bulk.set_many(owner, flats, [(row, {"level": 63.0})], timezone.now())
    alternative = stored(owner, flats, {"kind": "level", "level_change": -3})
    assert assess(Overlay(alternative).project.rooms[0]).doubt_codes == ["stale"]
    adopt(owner, alternative)
    assert assess(fresh(flats).rooms[0]).doubt_codes == ["stale"]
    alternatives.undo(owner, fresh(flats), alternative.pk)
    assert assess(fresh(flats).rooms[0]).doubt_codes == ["stale"]


def test_only_what_was_seen_is_adopted_and_undoing_leaves_a_later_value(flats, owner):
    alternative = stored(owner, flats, {"kind": "level", "level_change": -3})
    seen, row = Overlay(alternative).digest, flats.buildings[0].storeys[0].levels[0]
    bulk.set_many(owner, flats, [(row, {"level": 59.5})], timezone.now())
    for stale in (alternative, fresh(flats).alternatives[0]):
        with pytest.raises(Refused):
            alternatives.adopt(owner, stale, seen)
    adopt(owner, fresh(flats).alternatives[0])
    project = fresh(flats)
    row = project.buildings[0].storeys[0].levels[0]
    bulk.set_many(owner, project, [(row, {"level": 50.0})], timezone.now())
    assert alternatives.undo(owner, fresh(flats), alternative.pk).left
    assert [room.facades[0].exposures[0].level for room in fresh(flats).rooms] == [50, 59, 58]


def test_an_unfinished_alternative_is_not_adopted(flats, owner):
    changes = {"kind": "no-vents", "target": "vent"}, {"kind": "level"}
    with pytest.raises(Refused):
        adopt(owner, stored(owner, flats, *changes))


def test_alternatives_go_with_an_export_and_a_copy_but_never_to_the_client(flats, owner, team):
    aim = {"target": flats.element_types[0].pk, "side": flats.rooms[0].facades[0].side_id}
    change = {"kind": "product", "rating": 40, "place_id": flats.rooms[1].pk, **aim}
    alternative = stored(owner, flats, change)
    expected = [assess(room).level for room in Overlay(alternative).project.rooms]
    assert expected != [assess(room).level for room in fresh(flats).rooms]
    checked = project_files.check(project_files.write_project(fresh(flats)))
    imported = project_files.import_project(owner, team, checked)
    for other in (imported, structure.copy_project(owner, fresh(flats))):
        tried = Overlay(fresh(other).alternatives[0]).project
        assert [assess(room).level for room in tried.rooms] == expected
    sent = json.dumps(attachment.for_client(fresh(flats)))
    assert alternative.name not in sent and alternative.pk not in sent


@pytest.mark.parametrize("left_out", [(), ("alternatives",)])
def test_a_programs_write_leaves_them_also_one_made_since_it_read(left_out, flats, owner):
    stored(owner, flats, {"kind": "no-vents", "target": "vent"})
    project = fresh(flats)
    document = documents.to_document(project)
    document["project"] = documents.without(document["project"], *left_out) | {"name": "Renamed"}
    stored(owner, flats, {"kind": "level"})
    checked = project_files.check(json.dumps(document).encode())
    rewriting.rewrite(owner, fresh(flats), checked, project.version)
    project = fresh(flats)
    assert project.name == "Renamed"
    assert [each.adjustments[0].kind for each in project.alternatives] == ["no-vents", "level"]


def test_an_adopted_screen_is_named_in_the_conclusion_until_it_is_undone(flats, owner):
    alternative = stored(owner, flats, {"kind": "level", "level_change": -3})
    adopt(owner, alternative)
    assert "All sources: −3 dB" in words_in(chapters_of(fresh(flats))["summary"])
    alternatives.undo(owner, fresh(flats), alternative.pk)
    assert fresh(flats).assumptions == ""
