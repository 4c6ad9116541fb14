"""One keystroke on the balcony page, with its floor chart and its table of what would help."""

from collections.abc import Iterator

from django.urls import reverse

from benchmarks._tools import Figure, keystrokes, stored
from worksheets.examples import example_project


def run(count: int = 100) -> Iterator[Figure]:
    """Each keystroke gives a geometry that is new, so nothing comes from the model's cache."""
    for title, changes in (
        ("side walls, 6 floors", {}),
        ("open sides, 6 floors", {"side_walls": False}),
        ("side walls, 12 floors", {"storeys_above": 8, "width": 3.5}),
    ):
        project = example_project()
        room = next(room for room in project.rooms if room.name.startswith("401"))
        room.facades[0].balcony |= changes
        url = reverse("worksheet", args=[room.pk, "balcony"])
        measured = keystrokes(stored(project), url, "balcony-depth", 1, count)
        yield Figure(f"Keystroke: balcony, {title}", measured, "p95 ≤ 40 ms")
