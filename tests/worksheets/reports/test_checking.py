import re
import socket
from urllib.parse import urlsplit

import pytest
from django.urls import reverse

from tests.support import issued
from tests.support.projects.blocks import block
from worksheets.assessment.input_table import table_of
from worksheets.assessment.result import assess
from worksheets.design.schedule import propose
from worksheets.models import (
    FacadeElement,
    Membership,
    Revision,
    Role,
    Room,
    Schedule,
    Section,
    Signature,
    User,
)
from worksheets.models.inheriting import inheritance
from worksheets.models.revisions import Comment
from worksheets.reports.jobs import run_job
from worksheets.services.projects import structure
from worksheets.services.signing import comments, sign_off, turns
from worksheets.services.teams import team_settings


@pytest.fixture
def url(project):
    return lambda route, *args: reverse(route, args=[project.pk, *args])


@pytest.fixture
def checker(team):
    user = User.objects.create_user("checker@example.com", "Checker")
    Membership.objects.create(team=team, user=user, role=Role.CONSULTANT)
    return user


def test_the_check_names_rooms_and_changes_with_links(owner, project, room, client_of, url):
    issued.issue(project, owner)
    Room.objects.update(limit=20)
    page = client_of(owner).get(url("check")).text
    assert "Rooms that do not meet their limits: 1." in page and "Issue and sign anyway" in page
    assert reverse("room", args=[room.pk]) in page and url("doubts") in page
    assert "Changes since revision A" in page and "<td>25 dB</td><td>20 dB</td>" in page
    assert "on its first page" in client_of(owner).get(url("reports")).text

    Room.objects.update(limit=35, use="office")
    page = client_of(owner).get(url("check")).text
    assert "Nothing stands in the way" in page and "anyway" not in page


def test_a_changed_count_shows_in_the_order(owner, team, client_of):
    project = structure.create_project(owner, team, block())
    issued.issue(project, owner)
    FacadeElement.objects.filter(kind="vent").update(count=3)
    issued.issue(project, owner)
    page = client_of(owner).get(reverse("revision", args=[project.pk, "B"]))
    assert [change.what for change in page.context["changes"]] == [["count"], ["count"]]
    assert 'id="order-changes"' in page.text


def test_a_room_is_shown_as_it_was_frozen(owner, project, room, client_of, url):
    issued.issue(project, owner)
    client, address = client_of(owner), url("revision-room", "A", room.pk)
    Room.objects.update(volume=987)
    page = client.get(address).text
    assert "26 m³" in page and "987 m³" not in page and "<details" in page
    assert "methods have been corrected" not in page and "/sheets/" not in page
    structure.delete_part(owner, project, room)
    Revision.objects.update(method_version="1", results=[{"room": room.pk, "verdict": "pass"}])
    page = client.get(address).text
    assert "methods have been corrected" in page and "As it was issued" in page
    assert "as it is now" not in page
    assert client.get(url("revision-room", "A", "unknown")).status_code == 404


def marked(project):
    _, rows = table_of(project, map(assess, project.rooms))
    cells = ((row, key, cell) for row in rows for key, cell in row.cells.items())
    return [
        (row.result.room, key, cell.usual) for row, key, cell in cells if cell.usual is not None
    ]


def test_a_slip_stands_out_and_a_gradual_change_does_not():
    project = block(storeys=5, flats=2)
    assert marked(project) == []
    first, second, third, *_ = project.rooms
    first.volume, third.volume = 300, 36
    second.facades[0].exposures[0].level = 40
    second.facades[0].elements[0].rating = 43
    assert marked(project) == [
        (first, "volume", 30),
        (second, "level0", 57.5),
        (second, "window", 33),
    ]
    first.use = "living-room"
    assert (first, "volume", 30) not in marked(project)


def test_the_inputs_sort_by_any_column(owner, team, client_of):
    project = block(storeys=5)
    project.rooms[2].volume = 300
    issued.issue(structure.create_project(owner, team, project), owner)

    def flats(**query):
        page = client_of(owner).get(reverse("revision-inputs", args=[project.pk, "A"]), query)
        return "".join(re.findall(r">H0(\d)01", page.text))

    assert flats() == flats(sort="unknown") == flats(sort="-level0") == "12345"
    assert flats(sort="level0") == flats(sort="-room") == "54321"
    assert flats(sort="-headroom")[0] == flats(outliers=1) == "3"


def test_a_comment_follows_until_its_answer_is_seen(owner, checker, project, room, client_of, url):
    issued.issue(project, owner)
    address = f"{url('revision-comment', 'A')}?room={room.pk}"
    assert "cannot be empty" in client_of(checker).post(address, {"text": " "}).text
    page = client_of(checker).post(address, {"text": "Why <b>0.4</b> s?"}, follow=True).text
    assert "Why &lt;b&gt;0.4" in page
    client_of(checker).post(url("revision-send-back", "A"))
    assert Revision.objects.get().is_sent_back

    def shown(letter):
        return client_of(checker).get(url("revision", letter)).text

    issued.issue(project, owner)
    assert "Not resolved" in shown("B") and "Why &lt;b" in client_of(owner).get(url("check")).text
    answer = {"text": "It is furnished", "action": "resolve", "back": "//example.com/"}
    reply = client_of(owner).post(url("comment-answer", Comment.objects.get().pk), answer)
    assert reply.url == url("revision", "A") + "#comments"
    assert "Why &lt;b" not in client_of(owner).get(url("check")).text
    issued.issue(project, owner)
    issued.issue(project, owner)
    assert "It is furnished" in shown("C") and "Resolved by Owner" in shown("C")
    assert "It is furnished" not in shown("D")
    client_of(checker).post(url("comment-answer", Comment.objects.first().pk), {"action": "reopen"})
    assert "Comments that are still open: 1." in shown("D")


def test_a_viewer_sees_no_comment(owner, viewer, project, room, client_of, url):
    revision = issued.issue(project, owner)
    comments.add(owner, revision, "Between us", room)
    sign_off.send_back(owner, revision, "Between us")
    issued.issue(project, owner)
    pages = [url("check"), url("revision-room", "B", room.pk)]
    pages += [url("revision", letter) for letter in "AB"]
    assert all("Between us" in client_of(owner).get(page).text for page in pages)
    pages += [url("project-history"), url("project-export")]
    assert not any("Between us" in client_of(viewer).get(page).text for page in pages)


def test_a_comment_is_answered_only_in_its_own_project(owner, project, client_of):
    comment = comments.add(owner, issued.issue(project, owner), "Why?")
    other = structure.copy_project(owner, project)
    address = reverse("comment-answer", args=[other.pk, comment.pk])
    assert client_of(owner).post(address, {"text": "No"}).status_code == 404


def test_the_checklist_is_ticked_and_kept(issue, owner, checker, team, client_of, url):
    settings = reverse("signing-options", args=[team.pk])
    client_of(owner).post(settings, {"checklist": "Traffic\r\n\r\n Volumes \r\nTraffic"})
    issue(owner)
    sign = url("revision-sign", "A")
    page = client_of(checker).post(sign, {"stage": "checked", "ticked": ["Traffic"]}).text
    assert "not ticked: Volumes" in page and 'value="Traffic" required checked' in page
    client_of(checker).post(sign, {"stage": "checked", "ticked": ["Traffic", "Volumes"]})
    team_settings.set_signing(owner, team, False, None, "Something else")
    client_of(owner).post(sign, {"stage": "approved"})
    assert [one.checklist for one in Signature.objects.all()] == [[], ["Traffic", "Volumes"], []]
    assert "Volumes" in client_of(owner).get(url("revision", "A")).text


def test_each_hears_of_their_own_turn(
    issue, owner, consultant, checker, viewer, client_of, url, settings, mailoutbox
):
    settings.EMAIL_HOST, settings.PUBLIC_URL = "localhost", urlsplit("https://firm.example")

    def whose(words):
        people = (owner, consultant, checker, viewer)
        shown = {user.email for user in people if words in client_of(user).get("/").text}
        assert {mail.to[0] for mail in mailoutbox if words in mail.subject} == shown
        return {email.partition("@")[0] for email in shown}

    issue(consultant)
    assert whose("Check revision A") == {"owner", "checker"}
    assert "https://firm.example" + url("revision", "A") in mailoutbox[0].body
    client_of(checker).post(url("revision-send-back", "A"), {"comment": "No"})
    assert whose("Correct revision A") == {"consultant"}
    form = client_of(consultant).get(url("check")).context["form"]
    assert form["asked"].value() == checker.pk
    client_of(consultant).post(url("reports"), {"asked": checker.pk})
    assert whose("Check revision B") == {"checker"}
    client_of(checker).post(url("revision-sign", "B"), {"stage": "checked", "asked": owner.pk})
    assert whose("Approve revision B") == {"owner"}
    Membership.objects.filter(user=owner).update(role=Role.VIEWER)
    assert [turn.people for turn in turns.turns_of(consultant)] == [[consultant]]
    client_of(consultant).post(url("revision-sign", "B"), {"stage": "approved"})
    assert "Your turn" not in client_of(consultant).get("/").text


def test_a_mail_server_that_is_down_stops_no_signature(issue, owner, checker, settings, caplog):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = deaf.getsockname()
        revision = issue(owner).revision
        sign_off.request_signature(checker, revision, "checked", run_job.enqueue)
    assert revision.stage == "checked" and "was not sent" in caplog.text


def test_the_check_reminds_of_text_and_schedule(owner, team, client_of):
    project = block()
    project.add(Section(key="basis", text="The traffic is old.", basis="0" * 16))
    schedule = project.add(Schedule())
    for element, values in propose(schedule).edits():
        vars(element).update(values)
    schedule.least_headroom = 5
    structure.create_project(owner, team, project)
    page = client_of(owner).get(reverse("check", args=[project.pk])).text
    assert reverse("report-section", args=[project.pk, "basis"]) in page
    assert "now proposes other classes" in page


def test_the_check_reminds_of_likely_slips_and_a_bare_cover(owner, team, client_of):
    def reminders(project):
        structure.create_project(owner, team, project)
        page = client_of(owner).get(reverse("check", args=[project.pk]))
        return {one.code: list(one.rooms) for one, *_ in page.context["reminders"]}

    project = block(storeys=3)
    project.client, project.number = "Example client", "1"
    assert reminders(project) == {"second-hand": []}
    project = block(storeys=3)
    first, second, third = project.rooms
    third.dwelling = second.dwelling
    first.facades[0].exposures[0].level -= 4
    inheritance.resolve(project)
    expected = {"second-hand": [], "cover": [], "levels": [first], "storeys": [second, third]}
    assert reminders(project) == expected


@pytest.mark.parametrize(("volume", "marks"), [(15, 0), (3, 4)])
def test_a_size_that_several_rooms_share_stands_out_only_by_a_decimal_place(volume, marks):
    project = block(storeys=5, flats=2)
    for place, room in enumerate(project.rooms):
        room.volume = volume if place < 4 else 30
    assert len(marked(project)) == marks
