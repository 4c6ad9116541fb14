"""A model's rooms as a table that the import of room lists reads."""

from collections.abc import Iterator

from worksheets.exchange.ifc import sides
from worksheets.exchange.ifc.building import Front, Model, Space
from worksheets.exchange.spreadsheets.files.writing import Cell

COLUMNS = (
    *("guid", "floor", "room", "description", "use", "volume", "facade", "azimuth", "facade_area"),
    *("roof_area", "windows", "window_area", "door_area", "curtain_wall_area"),
)
# By a space's id and the index of its front, then by the column's name.
FrontLevels = dict[tuple[str, int], dict[str, float]]


def side_names(space: Space, rotation: float, language: str = "en") -> list[str]:
    return sides.names_for([front.azimuth(rotation) for front in space.fronts], language)


def room_rows(
    model: Model, rotation: float, levels: FrontLevels, level_columns: list[str]
) -> Iterator[list[Cell]]:
    floors = {
        level.guid: " ".join(filter(None, (level.building, level.name))) for level in model.levels
    }
    for space in model.spaces:
        use = space.use if space.kind == "room" else "other"
        room: list[Cell] = [space.guid, floors[space.storey], space.name, space.description, use]
        room.append(None if space.volume is None else round(space.volume, 2))
        if not space.fronts:
            yield room + [None] * (len(COLUMNS) - len(room) + len(level_columns))
        for index, side in enumerate(side_names(space, rotation)):
            found = levels.get((space.guid, index), {})
            sizes = _sizes(space.fronts[index], rotation)
            yield [*room, side, *sizes, *map(found.get, level_columns)]


def _sizes(front: Front, rotation: float) -> list[float | None]:
    azimuth = front.azimuth(rotation)
    return [
        None if azimuth is None else round(azimuth, 1),
        round(front.wall_area, 2),
        round(front.roof_area, 2),
        sum(opening.kind in ("window", "roof-window") for opening in front.openings),
        round(front.area_of("window", "roof-window"), 2),
        round(front.area_of("door"), 2),
        round(front.area_of("curtain-wall"), 2),
    ]
