"""Requests that really overlap, each on a database connection of its own."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from threading import Barrier, Event

import pytest
from django.db import connection
from django.test import Client, RequestFactory
from django.urls import reverse

from tests.support.builders import PASSWORD
from tests.support.live_client import OpenPage
from worksheets.models import Change, Role, Room, User
from worksheets.services.teams import invitations, members
from worksheets.site import middleware

pytestmark = pytest.mark.django_db(transaction=True)


def at_once(*requests):
    start = Barrier(len(requests))

    def run(request):
        start.wait()
        try:
            return request()
        finally:
            connection.close()

    with ThreadPoolExecutor(len(requests)) as pool:
        return list(pool.map(run, requests))


def test_one_of_several_writers_wins_a_field_and_the_rest_are_asked(owner, room, client_of):
    own = {"building": "A", "floor": "2", "dwelling": "H", "reverberation_time": "0.6"}
    pages = [OpenPage(client_of(owner), reverse("room", args=[room.pk])) for _ in own]
    replies = at_once(
        *(
            partial(page.send, {"volume": str(30 + place), name: text})
            for place, (page, (name, text)) in enumerate(zip(pages, own.items(), strict=True))
        )
    )
    [winner] = [place for place, reply in enumerate(replies) if "Keep mine" not in reply]
    assert Room.objects.values_list("volume", *own).get() == (30 + winner, "A", "2", "H", 0.6)
    assert Change.objects.filter(action="edit").count() == 5


def test_two_owners_cannot_both_leave(owner, consultant, team, client_of):
    members.set_role(owner, team, consultant.pk, Role.OWNER)
    at_once(
        *(
            partial(
                client_of(one).post, reverse("team-person", args=[team.pk, one.pk]), {"remove": ""}
            )
            for one in (owner, consultant)
        )
    )
    assert team.memberships.get().role == Role.OWNER


def test_an_invitation_lets_in_one_of_several(owner, team):
    url = reverse("invitation", args=[invitations.invite(owner, team, Role.VIEWER).token])
    account = {"name": "Newcomer", "password": PASSWORD}
    at_once(
        *(partial(Client().post, url, {**account, "email": f"{one}@example.com"}) for one in "abc")
    )
    assert (User.objects.count(), team.memberships.count()) == (2, 2)


def test_saves_take_turns_but_do_not_wait_for_a_slow_one(monkeypatch):
    begun, go_on, order = Event(), Event(), []

    def view(request):
        order.append(request.path)
        if request.path == "/slow":
            begun.set()
            assert go_on.wait(60)
            order.append("slow is done")

    def run(path):
        return pool.submit(respond, RequestFactory().post(path, headers={"HX-Request": "true"}))

    respond = middleware.saves_in_turn(view)
    with ThreadPoolExecutor(3) as pool:
        run("/slow")
        assert begun.wait(60)
        run("/impatient").result()
        monkeypatch.setattr(middleware, "_SECONDS_TO_WAIT", 60)
        run("/patient")
        respond(RequestFactory().get("/reader"))
        go_on.set()
    assert order == ["/slow", "/impatient", "/reader", "slow is done", "/patient"]
