"""CSV, XLSX, GeoJSON and zipped shapefiles, each as a header and rows."""

import io
import json
import struct
import warnings
import zipfile
import zlib
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import Any

from acoustics.core.text import Text
from worksheets.exchange.ifc.reading import NOT_INSTALLED
from worksheets.exchange.spreadsheets.files import tables
from worksheets.exchange.spreadsheets.files.delimited import read_delimited
from worksheets.exchange.spreadsheets.files.tables import Table, Unreadable, tidy
from worksheets.exchange.spreadsheets.files.workbooks import read_workbook

# The columns that a shape's own coordinates are put in.
SHAPE_COLUMNS = ["(x)", "(y)", "(z)"]
_DAMAGED = Text("The file is damaged. Export the points again.")
_NO_POINTS = Text("The file holds other shapes than points. Export the facade points alone.")
_FAULTS = (
    *(zipfile.BadZipFile, zlib.error, struct.error, EOFError, OSError, RuntimeError),
    *(ValueError, LookupError, TypeError, AttributeError, OverflowError, AssertionError),
)


@dataclass
class Records:
    """`rows` are by the number that a user would look for. A cell is a text, a number or None."""

    header: list[str]
    rows: dict[int, list[Any]]


def read_records(content: bytes) -> Records:
    if len(content) > tables.MOST_MEGABYTES * 10**6:
        raise Unreadable(tables.TOO_LARGE)
    try:
        if content.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"{"):
            return _geojson(content)
        if content.startswith(b"PK") and (records := _shapefile(content)):
            return records
    except _FAULTS as error:
        raise Unreadable(_DAMAGED) from error
    if content.startswith(b"\x00\x00\x27\x0a"):
        raise Unreadable(Text("Zip the shapefile together with its .dbf file, and give the zip."))
    return _table(content)


def _table(content: bytes) -> Records:
    read = (
        read_workbook(content) if content.startswith(b"PK") else [read_delimited(content, _width)]
    )
    found = [table for table in read if table.rows and not table.hidden]
    if not found:
        raise Unreadable(Text("The file is empty."))
    table = max(found, key=lambda table: len(table.rows))
    # A title may stand over the header.
    width = _width(table)
    first = next(number for number, cells in table.rows.items() if len(cells) * 2 > width)
    columns = sorted(table.rows[first])
    rows = {
        number: [_value(cells.get(column, tables.EMPTY)) for column in columns]
        for number, cells in table.rows.items()
        if number > first
    }
    return Records([table.rows[first][column].text for column in columns], rows)


def _width(table: Table) -> int:
    """The commonest number of cells in the first rows. A wrong separator makes it small."""
    widths = [len(cells) for cells, _ in zip(table.rows.values(), range(20), strict=False)]
    return min(max(widths[:3]), max(widths, key=widths.count)) if widths else 0


def _value(cell: tables.Cell) -> Any:
    return cell.text if cell.number is None else cell.number


def _geojson(content: bytes) -> Records:
    features = json.loads(content)["features"]
    tables.check_size(rows=len(features))
    names = list(dict.fromkeys(name for f in features for name in f.get("properties") or {}))
    tables.check_size(columns=len(names), cells=len(names) * len(features))
    rows = {}
    for number, feature in enumerate(features, 1):
        shape: dict[str, Any] = feature["geometry"] or {"type": "Point", "coordinates": []}
        position = shape.get("coordinates") or []
        if shape["type"] == "MultiPoint" and len(position) == 1:
            position = position[0]
        elif shape["type"] != "Point":
            raise Unreadable(_NO_POINTS)
        values = feature.get("properties") or {}
        rows[number] = [*[*position, None, None, None][:3], *map(values.get, names)]
    header = [tidy(name.encode(errors="replace").decode()) for name in names]
    return Records([*SHAPE_COLUMNS, *header], rows)


def _shapefile(content: bytes) -> Records | None:
    archive = zipfile.ZipFile(io.BytesIO(content))
    members = {
        member.filename.lower(): member
        for member in archive.infolist()
        if not member.filename.startswith("__MACOSX")
    }
    shapes = [name for name in members if name.endswith(".shp")]
    if not shapes:
        return None
    values = str(PurePosixPath(shapes[0]).with_suffix(".dbf"))
    if len(shapes) > 1 or values not in members:
        raise Unreadable(Text("The zip file must hold one shapefile, with its .dbf file."))
    parts = [members[shapes[0]], members[values]]
    if sum(part.file_size for part in parts) > tables.MOST_UNPACKED_MEGABYTES * 10**6:
        raise Unreadable(tables.TOO_LARGE)
    try:
        import shapefile
    except ImportError as error:
        raise Unreadable(NOT_INSTALLED) from error
    shp, dbf = (io.BytesIO(archive.read(part)) for part in parts)
    try:
        with warnings.catch_warnings(action="ignore"):
            return _shapes(shapefile.Reader(shp=shp, dbf=dbf, encodingErrors="replace"))
    except shapefile.ShapefileException as error:
        raise Unreadable(_DAMAGED) from error


def _shapes(reader: Any) -> Records:
    names = [tidy(field[0]) for field in reader.fields[1:]]
    tables.check_size(len(reader), len(names), len(reader) * len(names))
    if not reader.shapeTypeName.startswith("POINT"):
        raise Unreadable(_NO_POINTS)
    rows = {}
    for index, shape in zip(range(len(reader)), reader.iterShapes(), strict=True):
        # A deleted record is None.
        if (record := reader.record(index)) is not None:
            x, y = shape.points[0][:2] if shape.points else (None, None)
            rows[index + 1] = [x, y, next(iter(getattr(shape, "z", ())), None), *record]
    return Records([*SHAPE_COLUMNS, *names], rows)
