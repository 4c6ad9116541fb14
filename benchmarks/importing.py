"""A building from a workbook: the upload with its preview, and the import, through the pages."""

import re
from collections.abc import Iterator

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

from benchmarks._tools import Figure, milliseconds, stored
from tests.support.files.spreadsheet_files import HEADER, as_xlsx
from worksheets.models import Exposure, Project


def run() -> Iterator[Figure]:
    for rooms, target in ((300, "≤ 2 s"), (3000, "about ten times that")):
        yield from measure(rooms, target)


def measure(rooms: int, target: str) -> Iterator[Figure]:
    project = Project(name="Example block")
    client, rows = stored(project), list(rows_of(rooms))
    newer = [[row[0], row[4], row[6] + 1] for row in rows]
    for title, table in (
        (f"Import {rooms} rooms", [HEADER, *rows]),
        (f"Update {rooms} rooms from a noise map", [[HEADER[0], HEADER[4], HEADER[6]], *newer]),
    ):
        preview, store = _seconds(client, project, as_xlsx(table))
        yield Figure(title, f"{store:.2f} s, after a preview of {preview:.2f} s", target)
    levels = Exposure.objects.filter(source__project=project).values_list("level", flat=True)
    assert sorted(levels) == sorted(row[2] for row in newer)


def rows_of(rooms: int) -> Iterator[list[object]]:
    """Every fourth room is a corner room."""
    for number in range(rooms):
        room = [f"{number:04}", "bedroom", 22 + number % 17, 0.5]
        for facade in ("north", "east")[: 1 + (number % 4 == 0)]:
            yield [*room, facade, "road", 55 + number % 120 / 10, 9.5, 1.8, 46, 33, 1, 42]


def _seconds(client: Client, project: Project, workbook: bytes) -> tuple[float, float]:
    address, pages = reverse("import-rooms", args=[project.pk]), []
    upload = {"file": SimpleUploadedFile("rooms.xlsx", workbook)}
    preview = milliseconds(lambda: pages.append(client.post(address, upload, follow=True)))
    [fingerprint] = re.findall(r'name="import" value="(\w+)"', pages[0].text)
    address = pages[0].wsgi_request.get_full_path()
    store = milliseconds(lambda: client.post(address, {"import": fingerprint}))
    return preview / 1000, store / 1000
