import pytest

from tests.support.files import pdf_tools
from tests.support.projects.project_tools import window
from worksheets.models import Change, FacadeElement, Project, ReportJob, Room
from worksheets.models.tree import documents

RAIL = {"limit": 45, "trains": [{"count": 4, "level": 44}, {"count": 6, "level": 48}]}
TABLE = (
    "room;use;volume;reverberation time;facade;source;{level};facade area;window area;"
    "wall Rw+Ctr;window Rw+Ctr\n0102;bedroom;25;0,5;north;road;{value};10;2;48;36"
)


def table(level="free-field LpA24h", value="58"):
    return TABLE.format(level=level, value=value).encode()


def fields_in(response):
    return [error["field"] for error in response.json()["errors"]]


@pytest.fixture
def edit(api, project):
    """Reads the project, lets `change` alter its body, and writes it back."""

    def write(change):
        read = api("get", f"projects/{project.pk}")
        document = read.json()
        change(document["project"])
        return api("put", f"projects/{project.pk}", document, if_match=read["ETag"])

    return write


def test_a_calculation_answers_or_names_the_field(api):
    answer = api("post", "calculations/night-events-rail", RAIL).json()
    assert (answer["events"], answer["exceeded"]) == (6, False) and answer["steps"]
    refused = api("post", "calculations/night-events-rail", RAIL | {"limit": "x"})
    assert (refused.status_code, fields_in(refused)) == (422, ["limit"])
    assert "not a number" in refused.text
    norwegian = api("post", "calculations/night-events-rail", {"limit": "x"}, accept_language="nb")
    assert "ikke et tall" in norwegian.text
    assert api("post", "calculations/night-events-rail", b"{").status_code == 422
    assert api("post", "calculations/night-events-rail", bytes(10**6 + 1)).status_code == 413
    assert api("post", "calculations/unheard-of", {}).status_code == 404


def test_the_kinds_describe_nested_fields(api):
    kinds = {one["kind"]: one["fields"] for one in api("get", "calculations").json()}
    limit, trains = kinds["night-events-rail"]
    assert (limit["name"], limit["unit"], limit["required"]) == ("limit", "dB", True)
    assert [one["name"] for one in trains["fields"]] == ["count", "level", "name"]


def test_results_come_by_room_and_by_step(api, project, room):
    [result] = api("get", f"projects/{project.pk}/results").json()
    assert (result["name"], result["limit"], result["verdict"]) == ("101", 25, "fail")
    # Example 332 with its vent is at 26.2 dB, and 25.4 is the most that passes.
    assert (result["room_verdict"], result["headroom"]) == ("fail", -0.8)
    assert result["doubts"] == ["night-unchecked"]
    assert "this room" in result["limit_origin"]
    sheets = {one["kind"]: one for one in api("get", f"rooms/{room.pk}/worksheets").json()}
    steps = sheets["facade"]["steps"]
    assert result["indoor_level"] in [step["result"] for step in steps]
    assert all(step["source"] for step in steps)


def test_a_project_is_made_from_the_least_document(api, team):
    body = {"name": "New", "rooms": [{"name": "1", "volume": "26,5"}]}
    document = {"format": documents.FORMAT, "version": 1, "project": body}
    made = api("post", f"teams/{team.pk}/projects", document)
    assert made.status_code == 201
    assert Room.objects.get(project=made.json()["project"]["id"]).volume == 26.5


def test_writing_stores_each_difference_with_its_history(edit, project, consultant):
    def change(body):
        room = body["rooms"][0]
        room["volume"] = 30
        room["facades"][0]["elements"].pop()
        room["facades"][0]["exposures"][0]["maxima"]["heavy"] = 78
        body["rooms"].append({"name": "102"})

    response = edit(change)
    assert response["ETag"] == f'"{project.version + 1}"'
    assert [(one.name, one.volume) for one in Project.live(project.pk).rooms] == [
        ("101", 30),
        ("102", None),
    ]
    assert FacadeElement.objects.get(kind="vent").deleted_at
    entries = Change.objects.filter(user=consultant).order_by("id")
    assert [(one.action, one.field, one.old, one.new) for one in entries] == [
        ("edit", "volume", 26, 30),
        ("edit", "maxima.heavy", None, 78),
        ("delete", "", None, None),
        ("add", "", None, None),
    ]
    assert edit(lambda body: None)["ETag"] == response["ETag"]


def test_writing_overwrites_nobody(api, edit, project):
    address = f"projects/{project.pk}"
    read = api("get", address)
    edit(lambda body: body.update(client="Got there first"))
    assert api("put", address, read.json(), if_match=read["ETag"]).status_code == 412
    assert api("put", address, read.json()).status_code == 428
    assert Project.live(project.pk).client == "Got there first"


def test_writing_is_all_or_nothing(edit, project):
    def out_of_range(body):
        body["client"] = "Changed"
        body["rooms"][0]["volume"] = -1

    def moved(body):
        body["client"] = "Changed"
        body["rooms"].append({"name": "102", "facades": [body["rooms"][0]["facades"].pop()]})

    assert fields_in(edit(out_of_range)) == ["project.rooms[0].volume"]
    assert fields_in(edit(moved)) == ["project.rooms[1].facades[0].id"]
    assert fields_in(edit(lambda body: body.update(id="0" * 16))) == ["project.id"]
    assert Project.live(project.pk).client == ""


def test_writing_may_use_the_library_but_not_change_it(api, edit, project, team):
    item, address = window(), f"projects/{project.pk}"
    team.library.add(item, bulk=False)
    chosen = {"basis": "construction", "construction": item.pk}
    edit(lambda body: body["rooms"][0]["facades"][0]["elements"][0].update(chosen))
    read = api("get", address)
    document = read.json()
    document["library"][0]["values"]["rw"] = 50
    assert fields_in(api("put", address, document, if_match=read["ETag"])) == ["library[0]"]


def test_a_spreadsheet_is_previewed_and_then_stored(api, project):
    address = f"projects/{project.pk}/spreadsheet"
    preview = api("post", address + "?preview=true", table()).json()
    assert (preview["stored"], preview["added"], Room.objects.count()) == (False, 1, 1)
    assert api("post", address + "?fingerprint=other", table()).status_code == 409
    stored = api("post", f"{address}?fingerprint={preview['fingerprint']}", table()).json()
    assert stored["stored"] and Room.objects.filter(name="0102").exists()


def test_a_spreadsheet_with_a_problem_or_a_question_stores_nothing(api, project):
    address = f"projects/{project.pk}/spreadsheet"
    wrong = api("post", address, table(value="loud"))
    [problem] = wrong.json()["problems"]
    assert (wrong.status_code, problem["row"], problem["column"][0]) == (400, 2, "G")
    assert api("post", address, b"PK\x03\x04").status_code == 422
    assert "not in a form" in api.client.post(f"/api/v1/{address}", {"file": "x"}).text
    [question] = api("post", address, table("LpA24h")).json()["questions"]
    misspelt = api("post", address + "?answer=no-such=1", table("LpA24h"))
    assert "no-such is not used" in misspelt.json()["notes"][-1]
    assert Room.objects.count() == 1
    answer = f"?answer={question['name']}={question['choices'][0]}"
    assert api("post", address + answer, table("LpA24h")).json()["stored"]


def test_a_viewer_orders_a_draft_of_a_chosen_scope(api_of, viewer, project, no_worker):
    call, address = api_of(viewer), f"projects/{project.pk}/reports"
    job = call("post", address, {"scope": "summary"}).json()
    assert (job["state"], job["pdf"]) == ("waiting", None)
    assert ReportJob.objects.get().options == {"scope": "summary"}
    assert fields_in(call("post", address, {"scope": "half"})) == ["scope"]
    assert call("get", f"projects/{project.pk}/jobs/{job['id']}/draft.pdf").status_code == 404
    ReportJob.objects.update(state="done", draft_pdf=b"%PDF draft")
    done = call("get", f"projects/{project.pk}/jobs/{job['id']}").json()
    assert call("get", done["pdf"]).content == b"%PDF draft"


@pytest.mark.one_database
def test_a_report_is_issued_downloaded_and_opened_by_another_firm(api, api_of, outsider, project):
    job = api("post", f"projects/{project.pk}/reports", {"issue": True}).json()
    [revision] = api("get", f"projects/{project.pk}/revisions").json()
    assert (revision["letter"], revision["pdf"]) == ("A", job["pdf"])
    assert [one["signer_name"] for one in revision["signatures"]] == ["Consultant"]
    pdf = api("get", revision["pdf"]).content
    assert "Signature is Valid" in pdf_tools.signatures_in(pdf)

    theirs = api_of(outsider)
    [firm] = theirs("get", "teams").json()
    copy = theirs("post", f"teams/{firm['id']}/projects", pdf).json()["project"]
    [result] = theirs("get", f"projects/{copy['id']}/results").json()
    [original] = api("get", f"projects/{project.pk}/results").json()
    assert result["room"] != original["room"]
    assert result | {"room": ""} == original | {"room": ""}
