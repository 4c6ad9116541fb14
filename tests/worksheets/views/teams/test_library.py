import pytest
from django.urls import reverse

from tests.support.issued import issue
from tests.support.live_client import OpenPage
from worksheets.assessment.result import assess
from worksheets.library.registry import KINDS
from worksheets.models import FacadeElement, LibraryItem, Project, Revision, Surface, Team
from worksheets.models.tree import documents
from worksheets.services.projects import structure

HTMX = {"HX-Request": "true"}


@pytest.fixture
def client(client_of, consultant):
    return client_of(consultant)


def construction(team, name, kind="window", **values):
    return LibraryItem.objects.create(
        team=team, kind="construction", name=name, values={"kind": kind, **values}
    )


def url(item, route="library-item"):
    return reverse(route, args=[item.team_id, item.kind, item.pk])


@pytest.fixture
def window(team, room):
    """In a room where all of the sound comes through it."""
    item = construction(team, "Triple", rw=34, c=-1, ctr=-4)
    FacadeElement.objects.exclude(kind="window").delete()
    FacadeElement.objects.update(basis="construction", construction=item.pk, area=7.5)
    return item


def test_a_new_item_is_filled_in_on_its_own_page(client, team):
    made = client.post(reverse("library", args=[team.pk]), {"new-name": "V1", "new-kind": "vent"})
    page = OpenPage(client, made.url)
    assert "54 (" in page.send({"spectrum": "36 45 52 55 56", "price": "1 200"})
    assert "2000 Hz" in page.send({"spectrum": "36 45 52 55"})
    item = LibraryItem.objects.get()
    assert (item.name, item.values["kind"], item.values["price"]) == ("V1", "vent", 1200)
    assert item.values["spectrum"]["values"] == [36, 45, 52, 55, 56]


def test_an_item_needs_a_name(client, team):
    response = client.post(reverse("library", args=[team.pk]), {"new-name": " "})
    assert "This cannot be empty." in response.text and not LibraryItem.objects.exists()


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ({"words": "own"}, ["Own <b>bare</b>", "Own best", "Own fair", "Own wall"]),
        ({"kind": "window", "rw_ctr": "34,0"}, ["Own fair", "Own best"]),
        ({"kind": "window", "rw": "41"}, ["Own best", "Own <b>bare</b>"]),
        ({"words": "OWN", "kind": "wall"}, ["Own wall"]),
        ({"rw": "loud"}, []),
    ],
)
def test_search_by_words_kind_and_rating(client, team, query, found):
    construction(team, "Own best", rw=45, ctr=-5)
    construction(team, "Own fair", rw=38, ctr=-4)
    construction(team, "Own <b>bare</b>", rw=50)
    construction(team, "Own wall", "wall", rw=55, ctr=-5)
    construction(Team.objects.create(name="Other"), "Own secret", rw=60, ctr=0)
    response = client.get(reverse("library", args=[team.pk]), query)
    assert [entry.name for entry, *_ in response.context["rows"]] == found
    assert "<b>bare" not in response.text
    assert ("is not a number" in response.text) == (not found)


def test_a_long_shelf_comes_in_pages_that_keep_the_search(client, team):
    LibraryItem.objects.bulk_create(
        LibraryItem(team=team, kind="material", name=f"Own {n:03}") for n in range(101)
    )
    shelf = reverse("library", args=[team.pk, "material"])
    assert "?words=own&amp;page=2" in client.get(shelf, {"words": "own"}).text
    last = client.get(shelf, {"words": "own", "page": 2})
    assert [entry.name for entry, *_ in last.context["rows"]] == ["Own 100"]


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_a_copy_of_a_shipped_item_has_the_same_figures(client, team, kind):
    for key in {*list(kind.shipped)[:1], *list(kind.shipped)[-1:]}:
        address = [team.pk, kind.key, key]
        shipped = client.get(reverse("library-item", args=address))
        assert client.post(reverse("library-item", args=address)).status_code == 404
        copy = client.post(reverse("library-copy", args=address), follow=True)
        assert "unfinished" not in copy.text and "(copy)" in copy.text
        ours, theirs = (page.context["shown"] for page in (copy, shipped))
        assert ours["review"].ratings == theirs["review"].ratings
        assert ours.get("spectrum") == theirs.get("spectrum")
        assert [one.rows for one in ours.get("tables", ())] == [
            one.rows for one in theirs.get("tables", ())
        ]


def test_an_edit_shows_each_room_before_and_after(client, owner, window, project, room):
    other = structure.copy_part(owner, project, room)
    FacadeElement.objects.filter(facade__room=other).update(basis="ctr", construction="")
    # 55 + 1 − 30 + 10 lg(7.5 / 10.4) is 24.6 dB.
    page = OpenPage(client, url(window))
    page.send({"values-rw": "33"})
    reply = page.send({"values-rw": "30"})
    assert "24.6 →</small> 28.6" in reply and "be met →" in reply and "Not met" in reply
    assert reverse("room", args=[room.pk]) in reply
    assert reverse("room", args=[other.pk]) not in reply


def test_an_edit_leaves_an_issued_revision_as_it_was(client, owner, window, project):
    issued = issue(project, owner)
    OpenPage(client, url(window)).send({"values-rw": "30"})
    frozen = documents.from_document(Revision.objects.get().inputs)
    current = Project.objects.get()
    assert assess(frozen.rooms[0]).level == pytest.approx(24.58, abs=0.01)
    assert assess(current.rooms[0]).level == pytest.approx(28.58, abs=0.01)
    assert current.version > issued.project_version


def test_a_material_lists_the_room_and_the_worksheet_that_use_it(client, owner, team, room):
    item = LibraryItem.objects.create(team=team, kind="material", name="Foam")
    worksheet = structure.add_worksheet(owner, room, "absorber")
    assert "No room uses this yet." in client.get(url(item)).text
    worksheet.choices = {"material": item.pk}
    worksheet.save()
    assert (
        reverse("worksheet", args=[room.pk, "absorber", worksheet.pk]) in client.get(url(item)).text
    )


def test_a_material_on_a_surface_shows_the_rooms_new_time(client, team, room):
    item = LibraryItem.objects.create(team=team, kind="material", name="Foam")
    Surface.objects.create(room=room, material=item.pk, area=13)
    room.reverberation_from = "surfaces"
    room.save()
    reply = OpenPage(client, url(item)).send({"alpha": "0,4 0,4 0,4 0,4 0,4 0,4"})
    assert "Mean reverberation time 0.80 s" in reply
    assert reverse("worksheet", args=[room.pk, "reverberation"]) + '"' in reply


def test_a_project_takes_the_teams_own_limits(client, team, project, room):
    made = client.post(reverse("library", args=[team.pk, "limit-set"]), {"new-name": "Ours"})
    page = OpenPage(client, made.url)
    origin = {"country": "Example", "document": "House rules", "year": "2020", "classes": "1 2"}
    assert "It takes 2" in page.send({**origin, "equivalent-bedroom": "22"})
    assert "unfinished" not in page.send({"equivalent-bedroom": "22 27"})
    details = OpenPage(client, reverse("rules", args=[project.pk]))
    details.send({"limit_set": LibraryItem.objects.get().pk})
    details.send({"sound_class": "2"})
    room.limit = None
    room.save()
    assert "27 →</small> 20" in OpenPage(client, made.url).send({"equivalent-bedroom": "18 20"})


def test_an_item_in_use_cannot_be_deleted(client, team, room):
    item = LibraryItem.objects.create(team=team, kind="material", name="Foam")
    surface = Surface.objects.create(room=room, material=item.pk)
    refused = client.post(url(item, "library-delete"))
    assert "is in use" in refused.text and "Test project" in refused.text
    surface.delete()
    client.post(url(item, "library-delete"))
    assert client.get(url(item)).status_code == 404


def test_another_teams_item_is_not_found_under_ones_own_team(client, team):
    theirs = construction(Team.objects.create(name="Other"), "Theirs")
    for route in ("library-item", "library-copy", "library-delete"):
        address = reverse(route, args=[team.pk, "construction", theirs.pk])
        assert client.post(address).status_code == 404


@pytest.mark.parametrize(
    ("query", "shown"),
    [
        ({"add": "60 dB + 60,0 dB"}, "63.0 dB"),
        ({"add": "60", "subtract": "50"}, "59.5 dB"),
        ({"add": "60", "subtract": "60"}, "must be less than the sum"),
        ({"add": "60 <b>"}, "Value 2: “&lt;b&gt;” is not a number"),
        ({"subtract": "50"}, "a value is needed"),
    ],
)
def test_the_level_tool_answers_as_a_page_and_in_its_panel(client, query, shown):
    for headers in ({}, HTMX):
        assert shown in client.get(reverse("levels"), query, headers=headers).text
