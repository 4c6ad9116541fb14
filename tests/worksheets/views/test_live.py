import json

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from tests.support.live_client import OpenPage
from worksheets.models import Change, FacadeElement, Room, Worksheet
from worksheets.sheets.registry import sheets


@pytest.fixture
def open_as(room, client_of):
    def open_page(user, kind="indoor-level"):
        return OpenPage(client_of(user), reverse("worksheet", args=[room.pk, kind]))

    return open_page


def volume(room):
    return Room.objects.get(pk=room.pk).volume


def test_typing_saves_and_recalculates_without_sending_the_field(open_as, owner, room):
    page = open_as(owner)
    reply = page.send({"volume": "31,5"})
    assert volume(room) == 31.5
    assert "an indoor level of 24.0 dB" in reply
    assert "<input" not in reply
    assert open_as(owner, "required-insulation").texts[page.name("volume")] == "31.5"


def test_bad_text_stays_is_not_saved_and_shows_no_result(open_as, owner, room):
    page = open_as(owner)
    reply = page.send({"volume": "large", "reverberation_time": "0,5"})
    assert "“large” is not a number in m³" in reply
    assert "No result" in reply and "25.0 dB against" not in reply
    assert page.texts[page.name("volume")] == "large"
    assert (volume(room), Room.objects.get().reverberation_time) == (26, 0.5)


def test_a_value_outside_a_table_is_saved_and_explained(open_as, owner, room):
    assert "Table 43 covers 11 to 350 m³" in open_as(owner).send({"volume": "420"})
    assert volume(room) == 420


def test_two_people_keep_their_changes_to_different_fields(open_as, owner, consultant, room):
    first, second = open_as(owner), open_as(consultant)
    first.send({"volume": "30"})
    second.send({"reverberation_time": "0.6"})
    assert (volume(room), Room.objects.get().reverberation_time) == (30, 0.6)
    assert second.texts[second.name("volume")] == "30"


@pytest.mark.parametrize(("side", "kept"), [("mine", 40), ("theirs", 30)])
def test_the_second_to_change_a_field_chooses(open_as, owner, room, side, kept):
    first, second = open_as(owner), open_as(owner)
    first.send({"volume": "30"})
    assert "Owner changed this to “30 m³”" in second.send({"volume": "40"})
    assert volume(room) == 30
    second.send(settle=f"{side}:{second.name('volume')}:30")
    assert (volume(room), second.texts[second.name("volume")]) == (kept, str(kept))


def test_a_lost_reply_is_no_conflict_and_typing_is_one_entry(open_as, owner, room):
    page = open_as(owner)
    page.send({"volume": "3"}, lose_reply=True)
    page.send({"volume": "30"})
    [change] = Change.objects.filter(action="edit")
    assert (volume(room), change.old, change.new, change.user) == (30, 26, 30, owner)


def test_a_request_that_arrives_late_changes_nothing(open_as, owner, room):
    page = open_as(owner)
    page.state["sequence"] = 5
    page.send({"volume": "30"}, lose_reply=True)
    page.state["sequence"] = 4
    page.send({"volume": "3"})
    assert volume(room) == 30


def test_two_first_changes_make_one_worksheet(open_as, owner, consultant):
    first, second = open_as(owner, "night-events"), open_as(consultant, "night-events")
    first.send({"remarks": "Checked"})
    second.send({second.name(Room.objects.get().project.sources[0].pk): "typed"})
    assert (Worksheet.objects.get().remarks, len(Worksheet.objects.get().choices)) == ("Checked", 1)


def test_add_copy_and_remove(open_as, owner, consultant, room):
    page, other = open_as(owner), open_as(consultant)
    facade = room.facades[0]
    window = facade.elements[0]
    assert "<input" in page.send(action=f"facade-{facade.pk}-add-door")
    page.send(action=f"facadeelement-{window.pk}-copy")
    page.send(action=f"facadeelement-{window.pk}-remove")
    kinds = [one.kind for one in FacadeElement.live_under([facade.pk])]
    assert kinds == ["wall", "vent", "door", "window"]
    assert "“2” was not saved" in other.send({f"{window.pk}-area": "2"})


def test_a_plain_submit_works(open_as, owner, room):
    page = open_as(owner)
    data = {**page.texts, page.name("volume"): "31,5", page.name("-area"): "wide"}
    response = page.client.post(page.url, {**data, "state": json.dumps(page.state)})
    assert volume(room) == 31.5
    assert 'value="wide"' in response.text and "<h1>" in response.text


def test_reloading_after_a_plain_submit_adds_nothing_twice(open_as, owner, room):
    page, facade = open_as(owner), room.facades[0]
    data = {**page.texts, "state": json.dumps(page.state), "action": f"facade-{facade.pk}-add-door"}
    page.client.post(page.url, data)
    assert "the button did nothing" in page.client.post(page.url, data).text
    assert FacadeElement.objects.filter(kind="door").count() == 1


@pytest.mark.parametrize(
    "state", ["", "[]", '{"seen": {"a": 1}}', '{"seen": {}, "page": "a", "sequence": 1e99}']
)
def test_a_damaged_state_is_refused(open_as, owner, state):
    page = open_as(owner)
    assert page.client.post(page.url, {"state": state}).status_code == 400


def test_an_expired_login_is_told_apart(client, room):
    assert (
        client.post(reverse("room", args=[room.pk]), headers={"HX-Request": "true"}).status_code
        == 401
    )


def test_the_number_of_queries_does_not_grow_with_the_room(open_as, owner, room):
    page = open_as(owner)

    def queries(text):
        with CaptureQueriesContext(connection) as captured:
            page.send({"volume": text})
        return len(captured)

    few = queries("30")
    for _ in range(4):
        page.send(action=f"facade-{room.facades[0].pk}-copy")
    assert queries("31") == few


@pytest.mark.parametrize("kind", sheets())
def test_every_worksheet_opens_on_an_empty_room(kind, project, owner, client_of):
    client = client_of(owner)
    client.post(reverse("room-create", args=[project.pk]), {"name": "Empty", "use": "bedroom"})
    response = client.get(reverse("worksheet", args=[Room.objects.get(name="Empty").pk, kind]))
    assert response.context["outcome"].verdict != "pass"
