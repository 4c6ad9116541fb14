"""The solver's search, in a corner room with a road, a railway and night events."""

from collections.abc import Iterator
from statistics import median

from benchmarks._tools import Figure, milliseconds
from tests.support.projects.random_rooms import elements_of, random_room, stock
from worksheets.assessment import night
from worksheets.assessment.noise import noise_of
from worksheets.models import Room, Worksheet
from worksheets.sheets.facade import solver


def _is_hard(room: Room) -> bool:
    return (
        len(room.facades) == 2
        and len(night.night_sources(room)) == 2
        and noise_of(room).night.counted
    )


def run() -> Iterator[Figure]:
    for priced, title in ((True, "priced"), (False, "with no prices")):
        room = next(filter(_is_hard, map(random_room, range(100))))
        stock(room, 1, priced, window=50, wall=20, vent=20)
        ways = {f"search-{part.pk}": "shared" for part in elements_of(room)}
        sheet = room.add(Worksheet(kind="facade-solver", choices={"among": "own", **ways}))
        found = solver.evaluate(sheet).context["search"]
        if found.searched != 20_000 or not found.passing:
            raise RuntimeError(f"This is not the search that was meant: {found}")
        times = [milliseconds(lambda sheet=sheet: solver.evaluate(sheet)) for _ in range(21)]
        yield Figure(
            f"Solver, both questions: 50 windows × 20 walls × 20 vents, {title}",
            f"median {median(times):.1f} ms, {found.passing} pass",
            "≤ 50 ms",
        )
