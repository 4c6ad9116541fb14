"""The schedule and an alternative, for a block whose rooms all differ and have night events.

LYDSKJEMA_BENCHMARK_ROOMS=300 runs that size alone; the default is "300,3000". Times are the
processor's, from reading the stored project to the finished page.
"""

import os
import time
from collections.abc import Iterator

from django.test import Client
from django.urls import reverse
from django.utils import timezone

from benchmarks._tools import Figure, stored
from tests.support.issued import issue
from tests.support.projects import buildings
from worksheets.design import classes
from worksheets.models import Membership, Offer, Project, Schedule
from worksheets.services.design import alternatives, orders
from worksheets.services.projects import bulk

_SETTINGS = {
    "three window and two vent classes": {},
    "six and six": {"window_classes": 6, "vent_classes": 6},
    "one class along a side of a storey": {"uniform": "storey"},
    "by cost, windows and vents together": {"objective": "cost"},
}
_USUAL = {"window_classes": 3, "vent_classes": 2, "uniform": "none", "objective": "surplus"}


def run() -> Iterator[Figure]:
    for size in map(int, os.environ.get("LYDSKJEMA_BENCHMARK_ROOMS", "300,3000").split(",")):
        yield from _building(size)


def _building(size: int) -> Iterator[Figure]:
    project, target = buildings.block(size, maxima=True), f"≤ {max(size / 300, 1):.0f} s"
    settings = project.add(Schedule())
    # Made-up prices, which rise ever faster.
    for step in range(8):
        settings.add(Offer(kind="window", rating=27 + 3 * step, price=3000 + 90 * step**2 + step))
        settings.add(Offer(kind="vent", rating=36 + 2 * step, price=500 + 60 * step**2 + step))
    client = stored(project)
    user = Membership.objects.get(team=project.team).user

    def page(what: str, route: str = "schedule", target: str = target) -> Figure:
        return Figure(f"{what}, {size} rooms", _seconds(client, route, project), target)

    for what, chosen in _SETTINGS.items():
        Schedule.objects.filter(project=project).update(**_USUAL | chosen)
        yield page(f"Schedule, {what}")
    Schedule.objects.filter(project=project).update(**_USUAL)
    alternatives.start(user, project, "no-vents")
    yield page("With and without vents, side by side", "alternatives", "–")

    project = Project.objects.get(pk=project.pk)
    bulk.set_many(user, project, orders.proposal_for(project, None).edits(), timezone.now())
    issue(project, user)
    windows = (part for part in classes.classed_elements(project) if part.is_opening)
    larger = [(window, {"area": 1.3 * (window.area or 0)}) for window in windows]
    bulk.set_many(user, project, larger, timezone.now())
    yield page("Schedule, keeping an issued order as the windows grow")
    yield page("The order as XLSX", "order-xlsx", "–")


def _seconds(client: Client, route: str, project: Project) -> str:
    times = []
    for _ in range(2):
        start = time.process_time()
        response = client.get(reverse(route, args=[project.pk]))
        times.append(time.process_time() - start)
        assert response.status_code == 200
    was_stopped = b"stopped at its time limit" in response.content
    return f"{min(times):.2f} s{', stopped at its time limit' * was_stopped}"
