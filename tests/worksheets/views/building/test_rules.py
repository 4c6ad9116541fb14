"""The pages of the rules and of the noise outdoors."""

from django.urls import reverse

from tests.support.issued import issue
from tests.support.live_client import OpenPage
from tests.support.projects.blocks import block
from worksheets.assessment.result import assess
from worksheets.models import LibraryItem, NoiseSource, Project
from worksheets.models.tree import documents
from worksheets.presentation.wording import plain
from worksheets.services.projects import structure


def stored(owner, team, use="bedroom"):
    """Free-field L_p,A,24h is 60 and 59 dB, and L_den 3.5 dB more."""
    project = block()
    project.sources[0].evening_percent = 15
    for room in project.rooms:
        room.use = use
    return structure.create_project(owner, team, project)


def first_result(project):
    return assess(Project.objects.get(pk=project.pk).rooms[0])


def test_other_periods_ask_for_the_traffic_again(client_of, owner, team):
    project = stored(owner, team)
    page = OpenPage(client_of(owner), reverse("rules", args=[project.pk]))
    reply = page.send({"limit_set": "fi-993-1992"})
    assert "is for the night 23–07, but the rules' night is 22–07" in reply
    assert first_result(project).level is None
    assert "is for the night" not in page.send({"night_percent": "12", "periods": "19-22-07"})
    assert first_result(project).noise.limit in (30, 35) and first_result(project).level


def test_a_source_with_no_traffic_follows_the_rules(client_of, owner, team):
    project = Project(name="New")
    project.add(NoiseSource())
    structure.create_project(owner, team, project)
    OpenPage(client_of(owner), reverse("rules", args=[project.pk])).send({"limit_set": "dk-br18"})
    assert NoiseSource.objects.get().periods == "19-22-07"


def test_a_classrooms_limit_is_asked_for_once_and_frozen(client_of, owner, team):
    project, client = stored(owner, team, "classroom"), client_of(owner)
    rules, url = (reverse(name, args=[project.pk]) for name in ("rules", "rule-limit"))
    assert f"{url}?use=classroom" in client.get(rules).text
    answer = {"limit": "27", "from_hour": "8", "to_hour": "16", "document": "Own", "year": "2012"}
    assert "where in it the limit was read" in client.post(f"{url}?use=classroom", answer).text
    assert client.post(f"{url}?use=classroom", {**answer, "source": "Table 9"}).url == rules
    assert url not in client.get(rules).text
    assert first_result(stored(owner, team, "classroom")).noise.limit == 27
    revision = issue(project, owner)
    LibraryItem.objects.all().delete()
    assert first_result(project).noise.limit is None
    assert assess(documents.from_document(revision.inputs).rooms[0]).noise.limit == 27


def test_checked_figures_are_no_longer_second_hand(client_of, owner, team):
    project, client = stored(owner, team), client_of(owner)
    outdoors, url = (reverse(name, args=[project.pk]) for name in ("outdoors", "rule-check"))
    assert "T-1442 (Norway, 2021, second-hand)" in client.get(outdoors).text
    client.post(f"{url}?figures=t-1442", {"source": "The office's copy, table 2"})
    assert "T-1442 (Norway, 2021)" in client.get(outdoors).text


def test_the_outdoors_page_has_the_maps_level_the_zone_and_the_demands(client_of, owner, team):
    project = stored(owner, team)
    page = OpenPage(client_of(owner), reverse("outdoors", args=[project.pk]))
    reply = page.send({"quiet_side": "true"})
    assert "60.0 L<sub>p,A,24h</sub>, free field" in reply and ">63.5<" in reply
    assert "Yellow zone" in reply and "Not met by 2 of 2." in reply
    page.send(action=f"project-{project.pk}-add-outdoorarea")
    reply = page.send({f"levels-{project.sources[0].pk}": "55,4"})
    assert "Met by 1 of 1." in reply


def test_a_new_partition_has_todays_limit_and_other_projects_ask(client_of, owner, team):
    project, client = stored(owner, team), client_of(owner)
    first, second = project.rooms
    page = OpenPage(client, reverse("worksheet", args=[first.pk, "partition"]))
    page.send({"choices-other": second.pk, "choices-area": "9", "construction": "A"})
    [finding] = first_result(project).other_findings
    assert finding.verdict == "fail" and not finding.historical
    assert "at least 55 dB" in plain(finding.statement)
    assert "second-hand" in plain(finding.statement)
    Project.objects.update(sound_class="B")
    assert first_result(project).other_findings[0].verdict == "incomplete"
    page = OpenPage(client, page.url)
    assert "at least 58 dB" in page.send({"least_airborne": "58"})
