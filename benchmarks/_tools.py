"""What the benchmarks share."""

import gc
import json
import secrets
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from urllib.parse import urlencode

from django.db import connection
from django.test import Client

from tests.support.live_client import OpenPage
from worksheets.models import Membership, Project, Role, Team, User
from worksheets.services.projects import structure

_FORM = "application/x-www-form-urlencoded"


@dataclass(frozen=True)
class Figure:
    what: str
    measured: str
    target: str = "–"


def percentile(values: Sequence[float], share: float) -> float:
    return sorted(values)[min(len(values) - 1, int(len(values) * share))]


def milliseconds(function: Callable[[], object]) -> float:
    start = time.perf_counter()
    function()
    return 1000 * (time.perf_counter() - start)


def stored(project: Project) -> Client:
    """Store `project` in a new team, and return a client logged in as its owner."""
    team = Team.objects.create(name="Example firm")
    user = User.objects.create_user(f"{secrets.token_hex(4)}@example.com", "Consultant")
    Membership.objects.create(team=team, user=user, role=Role.OWNER)
    structure.create_project(user, team, project)
    client = Client(SERVER_NAME="localhost")
    client.force_login(user)
    gc.collect()  # What the setting up left is no part of the first request.
    return client


def keystrokes(client: Client, url: str, field: str, start: float, count: int = 300) -> str:
    """The server's time for one save and recalculation, through all middleware.

    The field gets a new value each time, counting up from `start`.
    """
    page = OpenPage(client, url)
    name, times, queries, replies = page.name(field), [], [], []

    def post(data: str) -> None:
        replies.append(client.post(url, data, _FORM, headers={"HX-Request": "true"}))

    def counted(execute: Callable[..., object], *arguments: object) -> object:
        queries[-1] += 1
        return execute(*arguments)

    for index in range(count + 10):
        page.state["sequence"] += 1
        page.texts[name] = f"{start + index / 100:.2f}"
        data = urlencode({**page.texts, "state": json.dumps(page.state)})
        queries.append(0)
        with connection.execute_wrapper(counted):
            times.append(milliseconds(partial(post, data)))
        page.receive(replies.pop())
    times, counts = times[10:], "/".join(map(str, sorted(set(queries[10:]))))
    p95, median = percentile(times, 0.95), percentile(times, 0.5)
    return f"p95 {p95:.1f} ms, median {median:.1f} ms, {counts} queries"
