"""Triangles in space: an array of shape (n, 3, 3), by triangle, corner and axis."""

from collections import Counter

import numpy as np
import shapely
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mesh = Array
_TINY = 1e-9
_MOST_TO_MEND = 2000
# Along no axis or diagonal, so that a ray seldom meets an edge.
_SKEW = np.array([0.0137, 0.0291, 0.0073])


def normals(mesh: Mesh) -> tuple[Array, Array]:
    """Each triangle's unit normal and area."""
    cross = np.cross(mesh[:, 1] - mesh[:, 0], mesh[:, 2] - mesh[:, 0])
    lengths = np.linalg.norm(cross, axis=1)
    return cross / np.maximum(lengths, _TINY)[:, None], lengths / 2


def volume(mesh: Mesh) -> float:
    near = mesh - mesh[0, 0]
    return float(np.einsum("ij,ij", near[:, 0], np.cross(near[:, 1], near[:, 2])) / 6)


def is_closed(mesh: Mesh) -> bool:
    """Whether the faces balance, as those of a solid do when all of them face outwards."""
    directions, areas = normals(mesh)
    return bool(np.linalg.norm(areas @ directions) < 0.005 * areas.sum())


def facing_out(mesh: Mesh) -> Mesh:
    """With every triangle turned outwards. Exporters leave some, or all, turned in."""
    mesh = mesh[normals(mesh)[1] > _TINY]
    if not len(mesh):
        return mesh
    if len(mesh) <= _MOST_TO_MEND and not _is_consistent(mesh):
        rays = normals(mesh)[0] + _SKEW
        starts = mesh.mean(axis=1) + 1e-5 * rays
        inward = np.array([_crossings(mesh, *ray) % 2 for ray in zip(starts, rays, strict=True)])
        mesh = np.where(inward[:, None, None], mesh[:, ::-1], mesh)
    return mesh if volume(mesh) >= 0 else mesh[:, ::-1]


def _is_consistent(mesh: Mesh) -> bool:
    corners = [list(map(tuple, triangle)) for triangle in mesh.round(5).tolist()]
    edges = Counter((triangle[i - 1], triangle[i]) for triangle in corners for i in range(3))
    return all(edges[end, start] == count for (start, end), count in edges.items())


def _crossings(mesh: Mesh, start: Array, ray: Array) -> int:
    """How many triangles a ray passes through, after Möller and Trumbore."""
    first, second, offset = mesh[:, 1] - mesh[:, 0], mesh[:, 2] - mesh[:, 0], start - mesh[:, 0]
    across, along = np.cross(ray, second), np.cross(offset, first)
    with np.errstate(divide="ignore", invalid="ignore"):
        scale = 1 / (first * across).sum(axis=1)
        u, v = (offset * across).sum(axis=1) * scale, along @ ray * scale
        ahead = (second * along).sum(axis=1) * scale > 0
        return int(((u >= 0) & (v >= 0) & (u + v <= 1) & ahead).sum())


def main_normal(mesh: Mesh) -> Array:
    """The direction, up to its sign, that most of the surface faces."""
    directions, areas = normals(mesh)
    largest = directions[np.argsort(-areas)[:50]]
    return largest[np.argmax((np.abs(largest @ directions.T) > 0.999) @ areas)]


def pane_normal(mesh: Mesh, hint: Array | None) -> Array:
    """The way a window looks: where it shows the most of itself, or the `hint` if that is likely.

    A narrow window with deep linings shows more from the side.
    """
    directions, areas = normals(mesh)
    corners = np.unique(mesh.reshape(-1, 3), axis=0)
    candidates: list[Array] = []
    for direction in directions[np.argsort(-areas)[:60]]:
        if len(candidates) < 8 and all(abs(direction @ other) < 0.999 for other in candidates):
            candidates.append(direction)
    shown = [outline(corners, axes(candidate)).area for candidate in candidates]
    best = int(np.argmax(shown))
    if hint is not None:
        nearest = int(np.argmax(np.abs(np.array(candidates) @ hint)))
        if abs(candidates[nearest] @ hint) > 0.94 and shown[nearest] > 0.2 * shown[best]:
            best = nearest
    return candidates[best]


def outline(corners: Array, plane: Array) -> shapely.Geometry:
    """The convex outline of points, seen square on to a plane with these `axes`."""
    return shapely.multipoints(corners @ plane.T).convex_hull


def wall_around(wall: Mesh, hole: Mesh) -> tuple[Array, float] | None:
    """A wall's normal at an opening, and where its middle lies on that normal."""
    middle = (hole.min(axis=(0, 1)) + hole.max(axis=(0, 1))) / 2
    sides = wall[np.abs(normals(wall)[0][:, 2]) < 0.5]
    sides = sides[shapely.dwithin(shapely.linestrings(sides[:, :, :2]), shapely.Point(middle), 0.8)]
    if not len(sides):
        return None
    normal = main_normal(sides)
    offsets = sides[np.abs(normals(sides)[0] @ normal) > 0.99].reshape(-1, 3) @ normal
    return (normal, float(offsets.min() + offsets.max()) / 2) if len(offsets) else None


def axes(normal: Array) -> Array:
    """Two rows that span the plane: level, with the normal to its right, and uphill."""
    level = np.array([-normal[1], normal[0], 0.0])
    length = np.linalg.norm(level)
    level = level / length if length > 1e-3 else np.array([1.0, 0.0, 0.0])
    return np.array([level, np.cross(normal, level)])


def flat_union(triangles: Array) -> shapely.Geometry:
    """The area that triangles in a plane cover, from an array of shape (n, 3, 2)."""
    polygons = shapely.polygons(triangles.round(5))
    return shapely.union_all(polygons[shapely.area(polygons) > _TINY], grid_size=1e-5)


def footprint(mesh: Mesh) -> shapely.Geometry:
    return flat_union(mesh[normals(mesh)[0][:, 2] > 0.01][:, :, :2])


def section(mesh: Mesh, height: float) -> shapely.Geometry:
    """What a level cut through a solid shows."""
    over = mesh[:, :, 2] > height
    cut = over.any(axis=1) & ~over.all(axis=1)
    if not cut.any():
        return shapely.Polygon()
    starts, ends = mesh[cut], np.roll(mesh[cut], -1, axis=1)
    crossing = over[cut] != np.roll(over[cut], -1, axis=1)
    starts, ends = starts[crossing], ends[crossing]
    shares = (height - starts[:, 2]) / (ends[:, 2] - starts[:, 2])
    points = starts[:, :2] + shares[:, None] * (ends - starts)[:, :2]
    lines = shapely.union_all(shapely.linestrings(points.reshape(-1, 2, 2)), grid_size=1e-4)
    area = shapely.make_valid(shapely.build_area(lines))
    # A surface with no thickness, or a solid with a gap, still stops the air.
    if area.length < 0.5 * lines.length:
        area = area.union(lines.buffer(0.01, cap_style="square", join_style="mitre"))
    return area.simplify(1e-3)


class Lids:
    """Surfaces that are not upright, for finding what lies straight over or under a point."""

    def __init__(self, meshes: list[Mesh]) -> None:
        mesh = np.concatenate([np.empty((0, 3, 3)), *meshes])
        owners = np.repeat(np.arange(len(meshes)), [len(part) for part in meshes])
        directions = normals(mesh)[0]
        lying = np.abs(directions[:, 2]) > 0.05
        self._corners, self._normals, self._owners = (
            mesh[lying, 0],
            directions[lying],
            owners[lying],
        )
        self._tree = shapely.STRtree(shapely.polygons(mesh[lying][:, :, :2]))

    def met(self, points: Array) -> tuple[NDArray[np.intp], Array, NDArray[np.intp]]:
        """For each meeting: the index of the point, the height, and the index of the mesh."""
        which, lids = self._tree.query(shapely.points(points[:, :2]), "intersects")
        corners, directions = self._corners[lids], self._normals[lids]
        run = ((points[which, :2] - corners[:, :2]) * directions[:, :2]).sum(axis=1)
        return which, corners[:, 2] - run / directions[:, 2], self._owners[lids]


def scattered(area: shapely.Geometry, step: float, most: int = 400) -> Array:
    """Points spread evenly over an area: at least one, and about `most` at the most."""
    left, bottom, right, top = area.bounds
    step = max(step, ((right - left) * (top - bottom) / most) ** 0.5)
    x, y = np.meshgrid(middles(left, right, step), middles(bottom, top, step))
    inside = shapely.contains_xy(area, x, y)
    if not inside.any():
        return shapely.get_coordinates(area.representative_point())
    return np.column_stack([x[inside], y[inside]])


def middles(start: float, end: float, step: float) -> Array:
    """The middles of equal pieces, each about `step` long."""
    count = max(1, round((end - start) / step))
    return start + (np.arange(count) + 0.5) * (end - start) / count


def polygons_of(area: shapely.Geometry) -> list[shapely.Polygon]:
    parts = shapely.get_parts(shapely.get_parts(area))
    return [part for part in parts if part.geom_type == "Polygon" and not part.is_empty]


def rings_of(area: shapely.Geometry) -> list[list[tuple[float, float]]]:
    return [
        [(round(x, 3), round(y, 3)) for x, y in ring.coords[:-1]]
        for polygon in polygons_of(area.simplify(0.01))
        for ring in (polygon.exterior, *polygon.interiors)
    ]
