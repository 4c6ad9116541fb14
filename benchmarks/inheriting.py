"""A type and a level changed in a block of 300 rooms: from the request to every new verdict."""

import time
from collections.abc import Iterator

from django.test import Client
from django.urls import reverse

from benchmarks._tools import Figure, keystrokes, percentile, stored
from tests.support.live_client import OpenPage
from worksheets.examples.block import example_block
from worksheets.models import Project

_ROOMS = 300


def run() -> Iterator[Figure]:
    project = example_block(storeys=10, repeats=4)
    del project.rooms[_ROOMS:]
    client, row = stored(project), project.buildings[0].storeys[0].levels[0]
    for what, route, field, start in (
        ("A vent type that 300 rooms have", "types", f"{project.default_vent_id}-rating", 40),
        ("A level of one side and storey, 300 rooms", "level-table", f"{row.pk}-level", 60),
    ):
        page = OpenPage(client, reverse(route, args=[project.pk]))
        times = [_change(client, project, page, field, start + step / 10) for step in range(21)][1:]
        median, p95 = percentile(times, 0.5), percentile(times, 0.95)
        yield Figure(what, f"p95 {p95:.0f} ms, median {median:.0f} ms of CPU", "≤ 300 ms")
    url = reverse("room", args=[project.rooms[1].pk])
    yield Figure(
        "Keystroke in a room of that block", keystrokes(client, url, "volume", 26), "≤ 25 ms"
    )


def _change(client: Client, project: Project, page: OpenPage, field: str, value: float) -> float:
    """Both of the page's requests, in ms: the save, and the one for the verdicts that moved."""
    start = time.process_time()
    page.send({field: f"{value:.1f}"})
    client.post(reverse("project-states", args=[project.pk]), {"before": page.state["before"]})
    return 1000 * (time.process_time() - start)
