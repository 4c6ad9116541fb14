"""A room's plane faces, and how much of each has open air beyond it."""

import math
from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np
import shapely

from worksheets.exchange.ifc.building import Band, Opening, Point, Stretch
from worksheets.exchange.ifc.survey import cuts, meshes
from worksheets.exchange.ifc.survey.cuts import AIR, ROOM, UNKNOWN, Cut
from worksheets.exchange.ifc.survey.meshes import Array, Lids, Mesh

_SPACING = 0.05
_STEEPEST_ROOF = math.cos(math.radians(80))
_FLATTEST_ROOF = math.cos(math.radians(5))
_MOST_OVERHANG = -0.7
# At an inward corner, the inner face goes on behind the other wall for this much at most.
_LONGEST_CORNER = 0.65


@dataclass
class Row:
    """Evenly spaced probes along a wall's face, which stand for the band around them."""

    band: Band
    along: Array
    spacing: float
    met: Array
    depths: Array


@dataclass
class Face:
    """`shape` is in the plane's own `axes`, and `offset` is where the plane lies on its normal."""

    owner: int
    normal: Array
    offset: float
    axes: Array
    shape: shapely.Polygon
    rows: list[Row] = field(default_factory=list)
    open_share: float = 0
    openings: list[Opening] = field(default_factory=list)

    @property
    def is_roof(self) -> bool:
        return bool(self.normal[2] > _STEEPEST_ROOF)

    @property
    def bearing(self) -> float | None:
        if self.normal[2] > _FLATTEST_ROOF:
            return None
        return math.degrees(math.atan2(self.normal[0], self.normal[1])) % 360

    def in_space(self, flat: Array) -> Array:
        return flat @ self.axes + self.offset * self.normal

    def in_plan(self, along: float, up: float) -> Point:
        x, y, _ = self.in_space(np.array([along, up]))
        return round(float(x), 3), round(float(y), 3)

    def share_of(self, kind: int, part: shapely.Geometry) -> float:
        """The share of a part of a wall's face that has `kind` beyond it."""
        left, low, right, high = part.bounds
        bottom, top = self.in_space(np.array([[left, low], [left, high]]))[:, 2]
        met = [
            row.met[(row.along > left - row.spacing / 2) & (row.along < right + row.spacing / 2)]
            for row in self.rows
            if row.band.top > bottom and row.band.bottom < top
        ]
        probes = np.concatenate([np.empty(0), *met])
        return float((probes == kind).mean()) if len(probes) else 0

    def take_unknown_as_air(self) -> None:
        for row in self.rows:
            row.met[row.met == UNKNOWN] = AIR

    def open_bands(self) -> list[Band]:
        return [
            Band(row.band.bottom, row.band.top, row.band.area * float((row.met == AIR).mean()))
            for row in self.rows
            if (row.met == AIR).any()
        ]

    def stretches(self) -> list[Stretch]:
        """Where it is open, in plan. For a roof, that is its eaves."""
        left, low, right, _ = self.shape.bounds
        if self.is_roof:
            return [Stretch(self.in_plan(left, low), self.in_plan(right, low))]
        row = max(self.rows, key=lambda row: (row.met == AIR).sum() * row.spacing)
        return [
            Stretch(
                self.in_plan(row.along[first] - row.spacing / 2, low),
                self.in_plan(row.along[last - 1] + row.spacing / 2, low),
                round(float(np.median(row.depths[first:last])), 2),
            )
            for first, last in _runs(row.met == AIR)
        ]


def faces_of(owner: int, mesh: Mesh) -> list[Face]:
    """Its walls and ceilings."""
    directions, areas = meshes.normals(mesh)
    planes = defaultdict(list)
    offsets = ((mesh[:, 0] - mesh[0, 0]) * directions).sum(axis=1)
    for index in np.flatnonzero(directions[:, 2] > _MOST_OVERHANG):
        planes[*directions[index].round(2), round(offsets[index], 2)].append(index)
    faces = []
    for indexes in planes.values():
        largest = max(indexes, key=lambda index: areas[index])
        normal, axes = directions[largest], meshes.axes(directions[largest])
        shape = meshes.flat_union(mesh[indexes] @ axes.T)
        offset = float(mesh[largest, 0] @ normal)
        faces += [Face(owner, normal, offset, axes, part) for part in meshes.polygons_of(shape)]
    return [face for face in faces if face.shape.area > 1e-3]


def probe_wall(face: Face, through: dict[int, Cut]) -> None:
    left, low, right, high = face.shape.bounds
    bottom, top = face.in_space(np.array([[left, low], [left, high]]))[:, 2]
    outward = face.normal[:2] / np.linalg.norm(face.normal[:2])
    indexes = list(cuts.indexes_between(bottom, top)) or [cuts.nearest_index((bottom + top) / 2)]
    edges = [bottom, *(cuts.height_of(index) + cuts.STEP / 2 for index in indexes[:-1]), top]
    for index, under, over in zip(indexes, edges, edges[1:], strict=False):
        start, end = (low + (height - bottom) / face.axes[1, 2] for height in (under, over))
        strip = face.shape.intersection(shapely.box(left, start, right, end))
        if strip.area < 1e-6:
            continue
        first, _, last, _ = strip.bounds
        along = meshes.middles(first, last, _SPACING)
        up = low + (cuts.height_of(index) - bottom) / face.axes[1, 2]
        points = face.in_space(np.column_stack([along, np.full(len(along), up)]))
        met, depths = through[index].beyond(points[:, :2], outward)
        band = Band(round(float(under), 4), round(float(over), 4), strip.area)
        if band.top > band.bottom:
            face.rows.append(Row(band, along, (last - first) / len(along), met, depths))
            _turn_corners(face.rows[-1])


def _turn_corners(row: Row) -> None:
    """A probe that runs along the inside of another wall is still on the outer wall."""
    for first, last in _runs(row.met == UNKNOWN):
        beside = [index for index in (first - 1, last) if 0 <= index < len(row.met)]
        is_outer = beside and all(row.met[index] == AIR for index in beside)
        if is_outer and (last - first) * row.spacing <= _LONGEST_CORNER:
            row.met[first:last], row.depths[first:last] = AIR, row.depths[beside[0]]


def probe_roof(face: Face, rooms: Lids) -> None:
    """A ceiling is a roof where no room lies over it."""
    points = face.in_space(meshes.scattered(face.shape, 0.25))
    which, heights, _ = rooms.met(points)
    covered = np.unique(which[heights > points[which, 2] + 0.05])
    share = 1 - len(covered) / len(points)
    # What lies under the partitions of the storey above is no roof.
    face.open_share = share if share > 0.15 else 0


def _runs(flags: Array) -> list[tuple[int, int]]:
    edges = np.flatnonzero(np.diff(np.concatenate([[0], flags.astype(int), [0]])))
    return list(zip(edges[::2].tolist(), edges[1::2].tolist(), strict=True))


def unwalled_share(faces: list[Face]) -> float:
    """How much of a space's sides, over a parapet, has air beyond it with no wall."""
    bare: dict[int, float] = defaultdict(float)
    whole: dict[int, float] = defaultdict(float)
    for row in (row for face in faces for row in face.rows):
        index = cuts.nearest_index((row.band.bottom + row.band.top) / 2)
        bare[index] += ((row.met == AIR) & (row.depths < 0.05)).sum() * row.spacing
        whole[index] += len(row.met) * row.spacing
    # The top of a space may stand up through the walls that hold it.
    lower = sorted(whole)[:4][-2:]
    return min((bare[index] / whole[index] for index in lower), default=0)


def is_inner(face: Face, part: shapely.Geometry) -> bool:
    return face.share_of(ROOM, part) > 0.5
