"""One keystroke on a room's pages, in both example projects, saving included."""

from collections.abc import Iterator

from django.urls import reverse

from benchmarks._tools import Figure, keystrokes, stored
from worksheets.examples import example_project
from worksheets.examples.block import example_block

_TARGET = "p95 ≤ 25 ms"


def run(count: int = 300) -> Iterator[Figure]:
    block = example_block()
    client = stored(block)
    corner, bedroom = block.rooms[:2]
    for title, room, kind, field, start in (
        ("the room's page, bedroom by road and rail", bedroom, "", "floor_area", 12),
        ("the room's page, corner room by road and rail", corner, "", "floor_area", 27),
        ("Skjema 1, bedroom by road and rail", bedroom, "required-insulation", "volume", 29),
        ("Skjema 1, corner room by road and rail", corner, "required-insulation", "volume", 64),
        ("a night share that 32 rooms have", bedroom, "night-events", "night_percent", 8),
    ):
        url = (
            reverse("worksheet", args=[room.pk, kind]) if kind else reverse("room", args=[room.pk])
        )
        yield Figure(f"Keystroke: {title}", keystrokes(client, url, field, start, count), _TARGET)

    project = example_project()
    client = stored(project)
    rooms = {room.name[:3]: room for room in project.rooms}
    for title, number, kind, field, start in (
        ("Skjema 1", "101", "required-insulation", "volume", 26),
        ("Skjema 2", "101", "indoor-level", "volume", 26),
        ("Skjema 2, corner room", "301", "indoor-level", "volume", 36),
        ("Night events, road and rail", "301", "night-events", "speed", 60),
        ("Band by band, corner room with spectra", "302", "facade", "volume", 34),
    ):
        url = reverse("worksheet", args=[rooms[number].pk, kind])
        yield Figure(f"Keystroke: {title}", keystrokes(client, url, field, start, count), _TARGET)
