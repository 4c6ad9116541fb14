"""The example block as the files that a consultant would get, in the active language."""

from collections.abc import Iterator

from acoustics.core.text import Symbols, Text, Wording
from worksheets.examples.block import example_block
from worksheets.exchange.spreadsheets.files.writing import Cell, Tab
from worksheets.models import Project
from worksheets.models.building.element_types import ELEMENT_KINDS
from worksheets.models.projects import SOURCE_KINDS, Train

# The architect's second thoughts: width and height in mm.
_LARGER = {"V2": (1900, 1500), "V3": (2800, 1700)}


def sample_files() -> dict[str, Tab]:
    """Each tab's title is its file's name."""
    project = example_block()
    return {
        "rooms": _rooms(project),
        "types": _types(project, Text("example-types"), {}),
        "levels": _levels(project),
        "sources": _sources(project),
        "types-b": _types(project, Text("example-types-B"), _LARGER),
    }


def _rooms(project: Project) -> Tab:
    header: list[Wording] = [
        *(Text("Storey"), Text("Dwelling"), Text("Room"), Text("Floor area (m²)")),
        *(Text("Ceiling height (m)"), Text("Facade"), Text("Facade length (m)")),
        *(Text("Wall type"), Text("Window type"), Text("Number of windows")),
        *(Text("Door type"), Text("Vent type"), Text("Number of vents")),
    ]

    def rows() -> Iterator[list[Cell]]:
        for room in project.rooms:
            for facade in room.facades:
                of = {element.kind: element for element in facade.elements}
                names = {
                    kind: str(part.element_type.title)
                    for kind, part in of.items()
                    if part.element_type
                }
                yield [
                    *(room.floor, room.dwelling, room.name, room.floor_area, room.height),
                    *(facade.name, facade.length, names["wall"], names["window"]),
                    *(of["window"].count, names.get("door"), names["vent"], of["vent"].count),
                ]

    return Tab(Text("example-rooms"), header, list(rows()))


def _types(project: Project, title: Text, sizes: dict[str, tuple[int, int]]) -> Tab:
    header: list[Wording] = [
        *(Text("Type"), Text("Element"), Text("Width (mm)"), Text("Height (mm)")),
        *(Symbols("R_w + C_tr"), Symbols("D_n,e,w + C_tr")),
    ]
    rows: list[list[Cell]] = []
    for each in project.element_types:
        own = [side and round(1000 * side) for side in (each.width, each.height)]
        ratings = (None, each.rating) if each.kind == "vent" else (each.rating, None)
        rows.append([each.name, ELEMENT_KINDS[each.kind], *sizes.get(each.name, own), *ratings])
    return Tab(title, header, rows)


def _levels(project: Project) -> Tab:
    (road, rail), [building] = project.sources, project.buildings
    header: list[Wording] = [
        *(Text("Facade"), Text("Storey")),
        *(Text("L_den road, free field"), Text("L_den railway, free field")),
        *(Text("L_5AF light"), Text("L_5AF heavy")),
        *(Symbols("L_max {train}", train=train.name) for train in rail.trains),
    ]
    rows: list[list[Cell]] = []
    for side in building.sides:
        for storey in building.storeys:
            both = [row for each in (road, rail) if (row := storey.level_at(side, each.pk))]
            maxima = (level for row in both for level in row.maxima.values())
            rows.append([side.name, storey.name, *(row.level for row in both), *maxima])
    return Tab(Text("example-levels"), header, rows)


def _sources(project: Project) -> Tab:
    header: list[Wording] = [
        *(Text("Noise source"), Text("Source type"), "ÅDT", Text("Speed (km/h)")),
        *(Text("Heavy share (%)"), Text("Evening share (%)"), Text("Night share (%)")),
        *(Text("Train type"), Text("Trains at night")),
    ]
    rows: list[list[Cell]] = [
        [
            *(source.name, SOURCE_KINDS[source.kind], source.aadt, source.speed),
            *(source.heavy_percent, source.evening_percent, source.night_percent),
            *(train.name or None, train.count),
        ]
        for source in project.sources
        for train in source.trains or [Train()]
    ]
    return Tab(Text("example-sources"), header, rows)
