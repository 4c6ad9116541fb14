"""The options with which a command reads a model and its facade points."""

import math
from argparse import ArgumentParser, ArgumentTypeError
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from acoustics.core.text import Text
from worksheets.exchange.ifc import files, remarks
from worksheets.exchange.ifc.building import Model, Placement
from worksheets.exchange.ifc.reading import read_model
from worksheets.exchange.ifc.table import FrontLevels, side_names
from worksheets.exchange.points import matching
from worksheets.exchange.points.reading import AXES, FacadePoints, UnknownColumns, read_points
from worksheets.exchange.spreadsheets.files.tables import Unreadable
from worksheets.presentation.wording import option

NONE_IN_FRONT = (
    "No point stands in front of a facade. Place the model with --origin E,N,H and "
    "--rotation DEGREES. H is the points' height at the model's zero."
)


class Refusal(Exception):
    """With the cause, in English."""


@dataclass
class ModelInput:
    model: Model
    rotation: float
    notes: list[str]
    points: FacadePoints | None = None
    levels: FrontLevels = field(default_factory=dict)


def add_model_arguments(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("a model and its facade points")
    group.add_argument(
        "--points", type=Path, metavar="FILE", help="CSV, XLSX, GeoJSON or a zipped shapefile"
    )
    group.add_argument(
        "--point-column",
        action="append",
        metavar="x|y|z|level=COLUMN",
        help="what a column of the points holds, where its name does not say",
    )
    group.add_argument(
        "--origin", type=_origin, metavar="E,N,H", help="where the model's origin is on the map"
    )
    group.add_argument(
        "--rotation",
        type=lambda text: math.remainder(_number(text), 360),
        metavar="DEGREES",
        help="how far the model is turned anticlockwise on the map; replaces its own north",
    )
    group.add_argument(
        "--ground",
        type=_number,
        metavar="H",
        help="leave out what is below this height, in the model's own heights",
    )


def read_bytes(file: Path) -> bytes:
    try:
        with file.open("rb") as source:
            return source.read(files.MOST_MEGABYTES * 10**6 + 1)
    except OSError as error:
        raise Refusal(f"Cannot read {file}: {error.strerror}.") from error


def model_of(content: bytes, options: dict[str, Any]) -> Model:
    try:
        model = read_model(content)
    except Unreadable as error:
        raise Refusal(option(error.message)) from error
    top = max(space.top for space in model.spaces if space.volume)
    if options["ground"] is not None and options["ground"] >= top:
        raise Refusal(f"--ground is in the model's own heights, which end at {top:.1f} m.")
    return model


def placed(own: Placement, options: dict[str, Any]) -> Placement:
    """The options replace the model's own origin and north."""
    rotation = own.rotation if options["rotation"] is None else options["rotation"]
    east, north, height = options["origin"] or (own.east, own.north, own.height)
    return Placement(east, north, height, rotation)


def model_input(content: bytes, options: dict[str, Any]) -> ModelInput:
    points = points_of(options)
    model = model_of(content, options).above(options["ground"])
    placement = placed(model.placement or Placement(rotation=model.rotation), options)
    notes: list[Text] = [remarks.tally(model), *(text for _, text in remarks.worded(model))]
    if model.north is None and model.placement is None and options["rotation"] is None:
        notes.insert(1, remarks.NO_NORTH)
    found = ModelInput(model, placement.rotation, list(map(option, notes)), points)
    if points:
        if not (options["origin"] or model.placement or options["rotation"] is not None):
            # With nothing to place it by, the model may already be in the map's coordinates.
            placement = Placement()
        found.levels = matching.match(matching.walls_of(model), points, placement).levels
        if not found.levels:
            raise Refusal(NONE_IN_FRONT)
        found.notes[1:1] = [
            f"{space.title}, facade {side}: no point stands in front of it, so it has no level."
            for space in model.spaces
            for index, side in enumerate(side_names(space, found.rotation))
            if (space.guid, index) not in found.levels
        ]
    return found


def points_of(options: dict[str, Any]) -> FacadePoints | None:
    if not options["points"]:
        return None
    pairs = [given.partition("=")[::2] for given in options["point_column"] or ()]
    if any(role not in (*AXES, "level") or not name for role, name in pairs):
        raise Refusal("--point-column takes x, y, z or level, then = and the column's name.")
    levels = [name for role, name in pairs if role == "level"]
    try:
        return read_points(read_bytes(options["points"]), dict(pairs), levels)
    except UnknownColumns as error:
        raise Refusal(
            f"{option(error.message)} Use --point-column x|y|z|level=COLUMN, with one of: "
            + ", ".join(error.header)
        ) from error
    except Unreadable as error:
        raise Refusal(option(error.message)) from error


def _number(text: str) -> float:
    try:
        value = float(text.replace(",", "."))
    except ValueError:
        value = math.nan
    if not abs(value) < 1e8:
        raise ArgumentTypeError(f"“{text}” is no number of metres or degrees")
    return value


def _origin(text: str) -> tuple[float, ...]:
    if text.count(",") != 2:
        raise ArgumentTypeError(
            "give east, north and height with commas between: 597000,6643000,40"
        )
    return tuple(map(_number, text.split(",")))
