"""Level cuts through the whole model, and where each one has open air."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import shapely

from worksheets.exchange.ifc.survey import meshes
from worksheets.exchange.ifc.survey.meshes import Array, Lids, Mesh

STEP = 0.5
THICKEST_WALL = 1.3
# Off the round heights at which floors, sills and parapets end.
_OFFSET = 0.2637
# Half of the widest gap that does not let the air in.
_GAP = 0.1
_NARROWEST_YARD = 0.6
_DEPTHS = np.arange(0.04, THICKEST_WALL, 0.06)
AIR, ROOM, UNKNOWN = 1, 2, 0


def height_of(index: int) -> float:
    return index * STEP + _OFFSET


def nearest_index(height: float) -> int:
    return round((height - _OFFSET) / STEP)


def indexes_between(bottom: float, top: float) -> range:
    return range(math.ceil((bottom - _OFFSET) / STEP), math.floor((top - _OFFSET) / STEP) + 1)


class Solid:
    """A mesh that remembers its sections. Between two corners, upright sides give the same one."""

    def __init__(self, mesh: Mesh, is_convex: bool = False) -> None:
        self.mesh, self._is_convex = mesh, is_convex
        self.bottom, self.top = float(mesh[:, :, 2].min()), float(mesh[:, :, 2].max())
        tilt = np.abs(meshes.normals(mesh)[0][:, 2])
        self.slopes = bool(((tilt > 0.01) & (tilt < 0.9999)).any())
        self._corners = np.unique(mesh[:, :, 2].round(4))
        self._sections: dict[float, shapely.Geometry] = {}

    def section(self, height: float) -> shapely.Geometry:
        key = height if self.slopes else float(np.searchsorted(self._corners, height))
        if self._is_convex:
            key = 0
        if key not in self._sections:
            self._sections[key] = (
                shapely.multipoints(self.mesh[:, :, :2].reshape(-1, 2)).convex_hull
                if self._is_convex
                else meshes.section(self.mesh, height)
            )
        return self._sections[key]


@dataclass
class Cut:
    """`built` is all that is not open air: rooms, walls, and the voids that they close in."""

    rooms: shapely.Geometry
    built: shapely.Geometry

    def beyond(self, points: Array, direction: Array) -> tuple[Array, Array]:
        """What comes first straight out from each point, AIR or ROOM, and how far out."""
        met, depths = np.full(len(points), UNKNOWN), np.zeros(len(points))
        waiting = np.arange(len(points))
        for depth in _DEPTHS:
            x, y = (points[waiting] + depth * direction).T
            is_room = shapely.contains_xy(self.rooms, x, y)
            is_met = is_room.copy()
            is_met[~is_room] = ~shapely.contains_xy(self.built, x[~is_room], y[~is_room])
            met[waiting[is_met]] = np.where(is_room[is_met], ROOM, AIR)
            depths[waiting[is_met]] = depth
            waiting = waiting[~is_met]
            if not len(waiting):
                break
        return met, depths


def cuts_through(rooms: list[Solid], shell: list[Solid], lids: Lids) -> dict[int, Cut]:
    """From the top down, since a yard or a balcony gets its air from above."""
    room_layers, shell_layers = _layers(rooms), _layers(shell)
    # One more over and under each, for a face that lies between two cuts.
    wanted = {
        index for solid in rooms for index in indexes_between(solid.bottom - STEP, solid.top + STEP)
    }
    lowest = min(wanted, default=0)
    cuts: dict[int, Cut] = {}
    last: list[int] | None = None
    for index in sorted({*wanted, *shell_layers}, reverse=True):
        if index < lowest:
            break
        height = height_of(index)
        inside = [solid.section(height) for solid in room_layers[index]]
        around = [solid.section(height) for solid in shell_layers[index]]
        if (sections := list(map(id, inside + around))) != last:
            last, indoors = sections, shapely.union_all(inside)
            solid = _closed(shapely.union_all([indoors, *around]))
        above = cuts[index + 1].built if index + 1 in cuts else shapely.Polygon()
        cuts[index] = Cut(indoors, _with_voids(solid, above, height, lids))
        shapely.prepare([indoors, cuts[index].built])
    return cuts


def _layers(solids: Iterable[Solid]) -> dict[int, list[Solid]]:
    layers = defaultdict(list)
    for solid in solids:
        for index in indexes_between(solid.bottom, solid.top):
            layers[index].append(solid)
    return layers


def _closed(area: shapely.Geometry) -> shapely.Geometry:
    return area.buffer(_GAP, join_style="mitre").buffer(-_GAP, join_style="mitre")


def _with_voids(
    solid: shapely.Geometry, above: shapely.Geometry, height: float, lids: Lids
) -> shapely.Geometry:
    voids = [
        void
        for polygon in meshes.polygons_of(solid)
        for void in shapely.polygons(shapely.get_rings(polygon)[1:])
        if not _is_open(void, above, height, lids)
    ]
    return shapely.union_all([solid, *voids]) if voids else solid


def _is_open(void: shapely.Polygon, above: shapely.Geometry, height: float, lids: Lids) -> bool:
    core = void.buffer(-_NARROWEST_YARD / 2)
    if core.is_empty:
        return False
    points = meshes.scattered(core, 0.3, most=100)
    is_open = ~shapely.contains_xy(above, *points.T)
    if is_open.any():
        which, heights, _ = lids.met(points)
        is_open[which[(heights >= height) & (heights <= height + STEP)]] = False
    return bool(is_open.mean() > 0.2)
