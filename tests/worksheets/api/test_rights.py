"""Walks every operation as everybody, and holds it to the page that does the same."""

import re

import pytest
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from tests.support import routes
from tests.support.files.spreadsheet_files import HEADER, ROWS, as_csv
from tests.support.projects.project_tools import window
from tests.support.routes import LOGIN, ROUTES
from tests.worksheets.views.test_routes import GUESTS, MAY, wrote
from worksheets.api.root import api as root
from worksheets.models import Membership, Role
from worksheets.models.people.sharing import Guest
from worksheets.models.people.tokens import ApiToken
from worksheets.models.tree import documents
from worksheets.services.teams import tokens

GET, POST = 0, 1
_PROJECT = "projects/{project_id}"
NEEDS = {
    ("get", "calculations"): LOGIN,
    ("post", "calculations/{kind}"): LOGIN,
    ("get", "project-schema.json"): LOGIN,
    ("get", "teams"): ROUTES["teams"][GET],
    ("get", "projects"): ROUTES["home"][GET],
    ("post", "teams/{team_id}/projects"): ROUTES["project-create"][POST],
    ("post", "teams/{team_id}/spreadsheet"): ROUTES["import-constructions"][POST],
    ("get", _PROJECT): ROUTES["project-export"][GET],
    ("put", _PROJECT): ROUTES["project-details"][POST],
    ("get", _PROJECT + "/results"): ROUTES["project"][GET],
    ("get", "rooms/{room_id}/worksheets"): ROUTES["worksheet"][GET],
    ("post", _PROJECT + "/spreadsheet"): ROUTES["import-rooms"][POST],
    ("post", _PROJECT + "/reports"): ROUTES["reports"][POST],
    ("get", _PROJECT + "/jobs/{job_id}"): ROUTES["report-job"][GET],
    ("get", _PROJECT + "/jobs/{job_id}/draft.pdf"): ROUTES["draft-pdf"][GET],
    ("get", _PROJECT + "/revisions"): ROUTES["reports"][GET],
    ("get", _PROJECT + "/revisions/{letter}.pdf"): ROUTES["revision-pdf"][GET],
}


def test_the_table_knows_every_operation_and_no_other():
    paths = root.get_openapi_schema()["paths"]
    described = {(how, path.removeprefix("/api/v1/")) for path in paths for how in paths[path]}
    assert described == set(NEEDS)
    named = {one["operationId"] for path in paths.values() for one in path.values()}
    routed = {route.name for route in routes.all_routes() if route.namespace == routes.API}
    undescribed = {name for name in routed if not any(one.endswith(name) for one in named)}
    assert undescribed == {"api-root", "openapi-json", "openapi-view"}


@pytest.mark.parametrize("who", MAY)
def test_each_operation_needs_what_its_page_needs(who, request, owner, project, api_of, no_worker):
    values = routes.Site(owner, project).values | {"kind": "night-events-rail"}
    user = who != "anonymous" and request.getfixturevalue("outsider" if who in GUESTS else who)
    if who in GUESTS:
        Guest.objects.create(project=project, user=user, role=GUESTS[who])
    call, document = api_of(user), documents.to_document(project)
    bodies = {
        "calculations/{kind}": {"limit": 45, "trains": [{"count": 4, "level": 44}]},
        "teams/{team_id}/projects": document,
        "teams/{team_id}/spreadsheet": b"name;kind;Rw;C;Ctr\nGlass;window;38;-1;-4",
        _PROJECT: document,
        _PROJECT + "/spreadsheet": as_csv([HEADER, ["101", *ROWS[0][1:]]]),
        _PROJECT + "/reports": {"issue": True},
    }
    project.refresh_from_db()
    call("get", "teams")

    for (method, path), needs in NEEDS.items():
        with transaction.atomic(), CaptureQueriesContext(connection) as queries:
            address = path.format(**values)
            response = call(method, address, bodies.get(path), if_match=str(project.version))
            transaction.set_rollback(True)
        if needs in MAY[who]:
            assert response.status_code in (200, 201, 202), (path, response.content)
            continue
        unseen = who == "outsider" or (who in GUESTS and "team_id" in path)
        assert response.status_code == (401 if not user else 404 if unseen else 403), path
        assert list(response.json()) == ["errors"] and not wrote(queries)


def test_the_lists_hold_only_what_the_user_can_see(api_of, viewer, outsider, project, team):
    assert [one["id"] for one in api_of(viewer)("get", "projects").json()] == [project.pk]
    assert api_of(viewer)("get", "teams").json() == [
        {"id": team.pk, "name": team.name, "role": "viewer"}
    ]
    assert api_of(outsider)("get", "projects").json() == []


def test_a_guest_cannot_draw_on_the_rest_of_the_library(api_of, outsider, project, team):
    item = window()
    team.library.add(item, bulk=False)
    Guest.objects.create(project=project, user=outsider, role=Role.CONSULTANT)
    call = api_of(outsider)
    read = call("get", f"projects/{project.pk}")
    document = read.json()
    document["project"]["rooms"][0]["facades"][0]["elements"][0]["construction"] = item.pk
    response = call("put", f"projects/{project.pk}", document, if_match=read["ETag"])
    assert response.status_code == 422
    assert item.name not in call("get", f"projects/{project.pk}").text


def test_a_token_is_shown_once_and_works_until_revoked(client_of, consultant, owner, client):
    page = client_of(consultant)
    made = page.post(reverse("api-tokens"), {"name": "Noise <map>"})
    secret = re.search(r"lydskjema_[\w-]{43}", made.text)[0]
    listed = page.get(reverse("api-tokens")).text
    assert "Noise &lt;map&gt;" in listed and secret not in listed
    assert secret not in str(ApiToken.objects.values().get())

    def status():
        headers = {"Authorization": f"Bearer {secret}"}
        return client.get("/api/v1/teams", headers=headers).status_code

    revoking = reverse("api-token-revoke"), {"token": ApiToken.objects.get().pk}
    client_of(owner).post(*revoking)
    assert status() == 200
    page.post(*revoking)
    assert status() == 401


def test_a_login_is_no_token(client_of, owner):
    assert client_of(owner).get("/api/v1/teams").status_code == 401


def test_a_token_loses_its_rights_with_its_user(api, consultant, project):
    Membership.objects.filter(user=consultant).delete()
    assert api("get", f"projects/{project.pk}").status_code == 404
    consultant.is_active = False
    consultant.save()
    assert api("get", "teams").status_code == 401


def test_the_number_of_tokens_is_bounded(client_of, owner, monkeypatch):
    monkeypatch.setattr(tokens, "MOST_TOKENS", 1)
    tokens.create(owner, "First")
    assert "Revoke one first" in client_of(owner).post(reverse("api-tokens"), {"name": "B"}).text
