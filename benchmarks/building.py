"""A block whose rooms all differ, with night events: the overview, the schedule and both reports.

LYDSKJEMA_BENCHMARK_ROOMS=300 runs that size alone; the default is "300,3000".
"""

import os
import subprocess
import sys
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from django.test import Client
from django.urls import reverse

from benchmarks._tools import Figure, keystrokes, milliseconds, percentile, stored
from tests.support.projects import buildings
from worksheets.models import Membership, Project, ReportJob
from worksheets.models.schedules import Schedule
from worksheets.reports import jobs
from worksheets.services.signing import revisions

_SECONDS_TO_START = 5


def run() -> Iterator[Figure]:
    alone = buildings.block(1, maxima=True)
    yield Figure("Keystroke in a project of 1 room", _keystrokes(stored(alone), alone))
    for size in map(int, os.environ.get("LYDSKJEMA_BENCHMARK_ROOMS", "300,3000").split(",")):
        yield from _building(size)


def _building(size: int) -> Iterator[Figure]:
    project, scale = buildings.block(size, maxima=True), max(size / 300, 1)
    project.add(Schedule())
    client = stored(project)
    overview = reverse("rooms", args=[project.pk])
    once_opened = "≤ 100 ms" if scale == 1 else "≤ 300 ms"
    for what, url, target in (
        ("Front page", reverse("project", args=[project.pk]), once_opened),
        ("Rooms", overview, once_opened),
        ("Rooms that fail, by headroom", f"{overview}?show=failing&sort=margin", once_opened),
        ("Facade pictures", reverse("facade-pictures", args=[project.pk]), "–"),
        ("Results as XLSX", reverse("results-xlsx", args=[project.pk]), "≤ 3 s"),
    ):
        first, *again = [milliseconds(partial(_get, client, url)) for _ in range(4)]
        measured = f"first {first:.0f} ms, then {percentile(again, 0.5):.0f} ms"
        yield Figure(f"{what}, {size} rooms", measured, target)
    pages = [milliseconds(partial(_get, client, f"{overview}?page={at}")) for at in range(2, 7)]
    yield Figure(f"Another page of rooms, {size} rooms", f"{percentile(pages, 0.5):.0f} ms")
    preview = reverse("report-preview", args=[project.pk, "indoors"])
    first, *again = [milliseconds(partial(_preview, client, preview, step)) for step in range(4)]
    measured = f"first {first:.0f} ms, then {percentile(again, 0.5):.0f} ms"
    yield Figure(f"Preview of a section, {size} rooms", measured, "≤ 1 s")
    yield Figure(f"Keystroke in {size} rooms", _keystrokes(client, project), "as in 1 room")
    for scope, seconds in (("summary", 8), ("full", 30)):
        took, megabytes = _issue(project, scope)
        yield Figure(
            f"Signed report, {scope}, {size} rooms",
            f"{took:.1f} s, {megabytes:.0f} MB",
            f"≤ {seconds * scale:.0f} s, < 1000 MB",
        )


def _get(client: Client, url: str) -> None:
    assert client.get(url).status_code == 200


def _preview(client: Client, url: str, step: int) -> None:
    assert f"Text {step}" in client.post(url, {"text": f"Text {step}"}).text


def _keystrokes(client: Client, project: Project) -> str:
    url = reverse("worksheet", args=[project.rooms[0].pk, "facade"])
    return keystrokes(client, url, "volume", 26, count=200)


def _issue(project: Project, scope: str) -> tuple[float, float]:
    """Seconds from the request to the signed revision, and the worker's peak memory in MB."""
    user, peak = Membership.objects.get(team=project.team).user, 0.0
    with subprocess.Popen([sys.executable, "-m", "worksheets", "worker"]) as worker:
        try:
            time.sleep(_SECONDS_TO_START)
            start = time.perf_counter()
            job = revisions.request_report(
                user, project, jobs.run_job.enqueue, issue=True, options={"scope": scope}
            )
            while job.state != ReportJob.State.DONE:
                assert job.state != ReportJob.State.FAILED and worker.poll() is None
                time.sleep(0.1)
                peak = max(peak, _megabytes(worker.pid))
                job.refresh_from_db(fields=["state"])
            return time.perf_counter() - start, peak
        finally:
            worker.terminate()


def _megabytes(process: int) -> float:
    """With its children. Linux only; 0 elsewhere, and for a process that has just ended."""
    folder = Path(f"/proc/{process}")
    try:
        own = int((folder / "statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6
        children = " ".join(path.read_text() for path in folder.glob("task/*/children"))
    except OSError:
        return 0
    return own + sum(map(_megabytes, map(int, children.split())))
