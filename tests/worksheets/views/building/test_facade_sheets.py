import re

import pytest
from django.urls import reverse
from django.utils import timezone

from tests.support import builders
from tests.support.live_client import OpenPage
from worksheets.examples.worked.iso_717 import FLOOR, WALL
from worksheets.models import (
    Change,
    Exposure,
    Facade,
    FacadeElement,
    LibraryItem,
    NoiseSource,
    Room,
)
from worksheets.services.projects import structure


@pytest.fixture
def room(owner, team):
    """A = 10.4 m², so the window lets in 21.6 dB, the wall 19.6 and the vent 19.8."""
    project = builders.bedroom(basis="ctr", use="living-room").project
    project.rooms[0].facades[0].exposures[0].screened = False
    return structure.create_project(owner, team, project).rooms[0]


@pytest.fixture
def open_sheet(client_of, owner, room):
    return lambda kind: OpenPage(client_of(owner), reverse("worksheet", args=[room.pk, kind]))


@pytest.fixture
def windows(team):
    def window(name, rw, price):
        values = {"kind": "window", "rw": rw, "c": -1, "ctr": -4, "price": price}
        return LibraryItem.objects.create(team=team, kind="construction", name=name, values=values)

    return window("Thin", 25, 1000), window("<b>Fair</b>", 33, 2000), window("Dear", 45, 9000)


def stored_window(room):
    return FacadeElement.objects.get(facade__room=room, kind="window")


def test_the_level_follows_the_margin(open_sheet):
    page = open_sheet("facade")
    reply = page.send()
    assert "Indoor level 25.2 dB" in reply
    assert 'Window <span class="badge">weak link' in reply
    reply = page.send({"safety_margin": "3"})
    assert "Indoor level 28.2 dB" in reply
    assert "pass together" in reply


def test_a_room_beyond_the_paper_forms_is_judged_all_the_same(open_sheet):
    reply = open_sheet("facade").send({"volume": "2600"})
    assert "Indoor level 5.2 dB" in reply


def test_a_construction_is_chosen_from_the_catalogue(open_sheet, windows):
    page = open_sheet("facade")
    page.send({"basis": "construction"})
    assert "Indoor level 23.9 dB" in page.send({"construction": windows[1].pk})


def test_a_spectrum_that_lacks_a_band_of_the_range_gives_no_level(open_sheet):
    page = open_sheet("facade")
    page.send({"basis": "spectrum"})
    window = page.name("basis").removesuffix("basis")
    assert "Indoor level 25.2 dB" in page.send({f"{window}spectrum": "25 25 25 25 25"})
    reply = page.send({"range": "50-5000"})
    assert "There is no value for 63, 4000 Hz" in reply
    assert "against a limit" not in reply and "verdict incomplete" in reply


def test_maximum_levels_go_through_the_same_facade(open_sheet):
    # The facade takes 55 − 25.2 = 29.8 dB off, which leaves the guide's 43 and 51 dB indoors.
    typed = {"use": "bedroom", "light": "72.8", "heavy": "80.8"}
    assert "13 night events over 45 dB" in open_sheet("night-events").send(typed)
    page = open_sheet("facade")
    assert "13 night events over 45 dB; 9 are allowed" in page.send()
    assert "13 night events over 45 dB; 9 are allowed" not in page.send({"rating": "40"})


def test_applying_a_requirement_stores_it_with_its_history(open_sheet, room):
    page, token = open_sheet("facade-solver"), f"{stored_window(room).pk}:ctr:27"
    assert f'value="{token}"' in page.send({"-limit": "24", "alone": stored_window(room).pk})
    assert "Indoor level 24.4 dB" in page.send(apply=token)
    assert Change.objects.filter(field="rating").values_list("old", "new").get() == (25, 27)


def test_the_cheapest_combination_that_passes_is_applied(open_sheet, room, windows):
    page = open_sheet("facade-solver")
    reply = page.send({"among": "own"})
    assert "Combinations that pass: 2 of 3" in reply
    assert "nothing of the kind “Vent”" in reply
    token = f"{stored_window(room).pk}:construction:{windows[1].pk}"
    assert f'id="apply-offer-1" name="apply" value="{token}"' in reply
    assert "in use" in page.send(apply=token)
    assert stored_window(room).construction == windows[1].pk
    assert b"<b>Fair" not in page.client.get(page.url).content


@pytest.mark.parametrize(
    "wish",
    ["{}:construction:gone", "{}:construction:en12354-3-wall", "{}:ctr:999", "x:ctr:30", "x"],
)
def test_a_stale_proposal_changes_nothing(open_sheet, room, wish):
    window = stored_window(room).pk
    reply = open_sheet("facade-solver").send(apply=f"{window}:ctr:40 {wish.format(window)}")
    assert "out of date, so nothing was changed" in reply
    assert (stored_window(room).basis, stored_window(room).rating) == ("ctr", 25)


def test_a_viewer_gets_the_answers_but_cannot_apply_them(client_of, viewer, room):
    client, url = client_of(viewer), reverse("worksheet", args=[room.pk, "facade-solver"])
    page = client.get(url).content.decode()
    assert "pass together" in page
    assert 'name="apply"' not in page
    assert client.post(url, {"apply": f"{stored_window(room).pk}:ctr:40"}).status_code == 403


def test_a_pasted_column_is_rated_and_judged(open_sheet):
    page = open_sheet("rating")
    column = "\r\n".join(str(value).replace(".", ",") for value in WALL)
    reply = page.send({"spectrum": column, "quantity": "dne", "requirement": "31"})
    assert "D<sub>n,e,w</sub> (C; C<sub>tr</sub>) = 30 (−2; −3) dB" in reply
    assert "Not met" in reply
    reply = page.send(
        {"spectrum": "\t".join(map(str, FLOOR)), "quantity": "ln", "requirement": "79"}
    )
    assert "79 (−11) dB. At most 79 dB" in reply
    assert "verdict pass" in reply
    assert "none for 3150 Hz" in page.send({"spectrum": " ".join(map(str, FLOOR[:-1]))})


@pytest.mark.parametrize("kind", ["facade", "facade-solver"])
@pytest.mark.parametrize(
    ("model", "facts"),
    [
        (Room, {"volume": None}),
        (Room, {"reverberation_from": "surfaces"}),
        (Facade, {"area": None}),
        (Facade, {"deleted_at": timezone.now()}),
        (Exposure, {"level": None}),
        (Exposure, {"maxima": {"light": 70}}),
        (FacadeElement, {"area": None, "count": None}),
        (FacadeElement, {"rating": None}),
        (FacadeElement, {"basis": "construction", "construction": "gone"}),
        (NoiseSource, {"spectrum": "gone"}),
    ],
)
def test_a_missing_input_is_never_a_pass(open_sheet, kind, model, facts):
    Room.objects.update(use="bedroom")
    model.objects.update(**facts)
    shown = re.search(r'class="verdict ([\w-]+)', open_sheet(kind).send())[1]
    assert shown == ("unproven" if model is Exposure else "incomplete")
