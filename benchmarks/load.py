"""Fifty people each save once a second over loopback while a report renders, on both databases.

It ends with `kill -9` of the whole server in mid-load, and then looks for every acknowledged save.
"""

import http.client
import json
import os
import signal
import tempfile
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlencode, urlsplit

from django.test import Client
from django.urls import reverse

from benchmarks._tools import Figure, percentile
from tests.support import builders, postgres
from tests.support.installation import Installation
from tests.support.live_client import OpenPage
from worksheets.models import Membership, ReportJob, Role, Room, Team, User
from worksheets.models.tree import documents
from worksheets.reports.jobs import run_job
from worksheets.services.projects import structure
from worksheets.services.signing import revisions

PEOPLE = 50
WARM_UP_SECONDS = 5
SECONDS = 30
_TOKEN = "a" * 32


@dataclass
class Person:
    room: str
    url: str
    session: str
    state: dict[str, Any]
    acknowledged: float = 0
    times: list[float] = field(default_factory=list)
    errors: int = 0


def set_up() -> list[dict[str, Any]]:
    """Runs inside the installation: one project, a room each, and reports enough for the run."""
    team = Team.objects.create(name="Example firm")
    first = builders.bedroom()
    for number in range(1, PEOPLE):
        data = documents.duplicate(first) | {"name": str(number), "volume": 26 + number / 100}
        documents.build(Room, data, first.project)
    people = []
    for room in first.project.rooms:
        user = User.objects.create_user(f"{room.pk}@example.com", "Consultant")
        Membership.objects.create(team=team, user=user, role=Role.CONSULTANT)
        if not room.is_stored:
            structure.create_project(user, team, room.project)
        client = Client(SERVER_NAME="localhost")
        client.force_login(user)
        url = reverse("worksheet", args=[room.pk, "indoor-level"])
        session, state = client.cookies["sessionid"].value, OpenPage(client, url).state
        people.append({"room": room.pk, "url": url, "session": session, "state": state})
    for _ in range(10):
        revisions.request_report(
            user, first.project, run_job.enqueue, issue=False, options={"scope": "full"}
        )
    return people


def aftermath() -> tuple[dict[str, float | None], bool]:
    """Runs inside the installation: the stored volumes, and whether a report was rendering."""
    rendering = ReportJob.objects.filter(state=ReportJob.State.RUNNING).exists()
    return dict(Room.objects.values_list("pk", "volume")), rendering


def _work(person: Person, host: str, start: float, killed: threading.Event) -> None:
    name = f"room-{person.room}-volume"
    headers = {
        "Cookie": f"sessionid={person.session}; csrftoken={_TOKEN}",
        "X-CSRFToken": _TOKEN,
        "HX-Request": "true",
        "Content-Type": "application/x-www-form-urlencoded",
    }
    connection = http.client.HTTPConnection(host, timeout=20)
    for second in range(WARM_UP_SECONDS + SECONDS + 2):
        time.sleep(max(0, start + second - time.monotonic()))
        person.state["sequence"] += 1
        typed = {**person.state["seen"], name: str(30 + second)}
        try:
            body = urlencode({**typed, "state": json.dumps(person.state)})
            connection.request("POST", person.url, body, headers)
            saved = b'data-status="saved"' in connection.getresponse().read()
        except (OSError, http.client.HTTPException):
            connection.close()
            saved = False
        if saved:
            person.acknowledged, person.state["seen"] = 30 + second, typed
            if second >= WARM_UP_SECONDS:
                # From when it was due, so that a slow reply cannot hide the wait behind it.
                person.times.append(1000 * (time.monotonic() - start - second))
        elif killed.is_set():
            return
        else:
            person.errors += 1


def _load(server: str) -> str:
    with tempfile.TemporaryDirectory() as data:
        installation, killed = Installation(data, server), threading.Event()
        with installation.serving() as address, ThreadPoolExecutor(PEOPLE) as pool:
            people = [Person(**one) for one in installation.call(set_up)]
            start, host = time.monotonic(), urlsplit(address).netloc
            work = [
                pool.submit(_work, person, host, start + index / PEOPLE, killed)
                for index, person in enumerate(people)
            ]
            time.sleep(WARM_UP_SECONDS + SECONDS + 0.5)
            killed.set()
            os.killpg(installation.server.pid, signal.SIGKILL)
            for one in work:
                one.result()
        stored, rendering = installation.call(aftermath)
    times = [elapsed for person in people for elapsed in person.times]
    lost = sum(stored[person.room] < person.acknowledged for person in people)
    return (
        f"p95 {percentile(times, 0.95):.0f} ms over {len(times)} saves, "
        f"{sum(person.errors for person in people)} errors, {lost} lost after kill -9"
        + ("" if rendering else "; no report was rendering at the end")
    )


def run() -> Iterator[Figure]:
    target = "p95 as 0.1.0, none lost"
    yield Figure("50 people saving, SQLite", _load(""), target)
    with postgres.cluster() as server:
        yield Figure("50 people saving, PostgreSQL", _load(server), target)
