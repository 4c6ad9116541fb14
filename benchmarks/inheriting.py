"""A type and a level changed in a block of 300 rooms: from the request to every new verdict."""

from collections.abc import Iterator

from django.urls import reverse

from benchmarks._tools import Figure, keystrokes, stored
from tests.support.blocks import block

_TARGET = "≤ 300 ms"


def run() -> Iterator[Figure]:
    project = block(storeys=10, flats=30)
    client, row = stored(project), project.buildings[0].storeys[0].levels[0]
    for what, route, field, start in (
        ("A type that 300 rooms have", "types", f"{project.element_types[0].pk}-rating", 30),
        ("A level that 30 of 300 rooms have", "level-table", f"{row.pk}-level", 60),
    ):
        url = reverse(route, args=[project.pk])
        yield Figure(what, keystrokes(client, url, field, start, count=20), _TARGET)
    url = reverse("room", args=[project.rooms[0].pk])
    yield Figure(
        "Keystroke in a room of that block", keystrokes(client, url, "volume", 26), "≤ 25 ms"
    )
