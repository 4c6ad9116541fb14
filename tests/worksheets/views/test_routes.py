"""Walks every route as everybody, with GET and POST."""

import re

import pytest
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from tests.support import routes
from tests.support.routes import ANYONE, EDIT, LOGIN, READ, ROUTES, TEAM_READ, Needs
from worksheets.models import Role
from worksheets.models.people.sharing import Guest

MAY = {
    "anonymous": {ANYONE},
    "outsider": {ANYONE, LOGIN},
    "reading guest": {ANYONE, LOGIN, READ},
    "editing guest": {ANYONE, LOGIN, READ, EDIT},
    "viewer": {ANYONE, LOGIN, READ, TEAM_READ},
    "consultant": set(Needs) - {Needs.OWNER},
    "owner": set(Needs),
}
GUESTS = {"reading guest": Role.VIEWER, "editing guest": Role.CONSULTANT}
READERS = {"viewer", "reading guest"}
# What anyone may write to: their own login, the throttle's counts, and their own draft reports.
OWN_TABLES = {"django_session", "cache", "worksheets_reportjob"}
# These answer 404 until two-factor is turned on.
NEED_TWO_FACTOR = {"mfa_deactivate_totp", "mfa_view_recovery_codes", "mfa_download_recovery_codes"}


def test_the_table_knows_every_route_and_no_other():
    assert {route.name for route in routes.page_routes()} == set(ROUTES)


def expected(who, route, needs):
    if needs in MAY[who]:
        return "let in"
    if who == "anonymous":
        return "to login"
    unseen = who == "outsider" or (who in GUESTS and "team_id" in route.parameters)
    return 404 if unseen else 403


def outcome(response, route):
    status = response.status_code
    if status == 302 and response.url.startswith(reverse("account_login") + "?next="):
        return "to login"
    # An empty POST to a live page is a bad request, which comes after the check of rights.
    if status in (200, 302, 400) or (status == 404 and route.name in NEED_TWO_FACTOR):
        return "let in"
    return status


@pytest.mark.parametrize("who", MAY)
def test_every_route_lets_in_whom_it_should(who, request, owner, project, settings):
    settings.TASKS = {"default": {"BACKEND": "django_tasks.backends.dummy.DummyBackend"}}
    site, client, wrong = routes.Site(owner, project), Client(), []
    if who != "anonymous":
        user = request.getfixturevalue("outsider" if who in GUESTS else who)
        client.force_login(user)
    if who in GUESTS:
        Guest.objects.create(project=project, user=user, role=GUESTS[who])
    cookies = client.cookies.output(header="", attrs=[], sep=";")

    for route in routes.page_routes():
        for method, needs in zip(("get", "post"), ROUTES[route.name], strict=True):
            # Each request is undone, so that one that deletes or logs out does not affect the next.
            with transaction.atomic(), CaptureQueriesContext(connection) as queries:
                response = getattr(client, method)(site.url(route), HTTP_COOKIE=cookies)
                transaction.set_rollback(True)
            got = outcome(response, route)
            allowed = [405, "to login"] if needs is None else [expected(who, route, needs)]
            if got not in allowed:
                wrong.append((route.name, method, got, allowed))
            if got != "let in" and (project.name.encode() in response.content or wrote(queries)):
                wrong.append((route.name, method, "refused, but it showed or changed something"))
            if who in READERS and needs is not ANYONE and wrote(queries, but=OWN_TABLES):
                wrong.append((route.name, method, "a reader changed something"))
    assert not wrong, "\n".join(map(str, wrong))


def wrote(queries, but=()):
    writes = (re.match(r'(?:INSERT|UPDATE|DELETE)[A-Z ]+"?(\w+)', one["sql"]) for one in queries)
    return any(write[1] not in but for write in writes if write)
