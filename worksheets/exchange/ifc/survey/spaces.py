"""Each space's own measures, its storey, and whether it is a room."""

import numpy as np
import shapely

from worksheets.exchange.ifc import names
from worksheets.exchange.ifc.building import Level, Remark, Space
from worksheets.exchange.ifc.survey import meshes
from worksheets.exchange.ifc.survey.contents import Body

_VOLUME_TOLERANCE = 0.05
# A volume may be declared in m³, litres, cm³, mm³ or cubic feet, whatever the file says.
_UNITS = (1, 1e-3, 1e-6, 1e-9, 0.3048**3)


def measure(body: Body) -> tuple[shapely.Geometry, list[Remark]]:
    """Fill in the space, and give its footprint. `body.mesh` is left None if it is of no use."""
    space = body.space
    space.use = names.likely_use(space.description) or names.likely_use(space.name)
    if names.sounds_outdoor(space.title):
        space.kind = "outdoor"
    elif names.sounds_like_service(space.title):
        space.kind = "service"
    mesh = None if body.mesh is None else meshes.facing_out(body.mesh)
    if mesh is None or not len(mesh) or meshes.volume(mesh) < 1e-3:
        body.mesh = None
        return shapely.Polygon(), [Remark("space-without-shape", space.guid, space.title)]
    body.mesh = mesh
    footprint = meshes.footprint(mesh)
    space.volume = volume = meshes.volume(mesh)
    space.bottom, space.top = float(mesh[:, :, 2].min()), float(mesh[:, :, 2].max())
    space.floor_area, space.outline = footprint.area, meshes.rings_of(footprint)
    if not footprint.is_empty:
        space.label_at = _roomiest(footprint)
    remarks = []
    if not meshes.is_closed(mesh):
        remarks.append(Remark("open-shape", space.guid, space.title, [volume]))
    if body.volumes:
        readings = (declared * unit for declared in body.volumes for unit in _UNITS)
        declared = min(readings, key=lambda reading: abs(np.log(reading / volume)))
        if abs(declared - volume) > _VOLUME_TOLERANCE * volume:
            remarks.append(Remark("other-volume", space.guid, space.title, [volume, declared]))
    return footprint, remarks


def _roomiest(footprint: shapely.Geometry) -> tuple[float, float]:
    """The middle, or in a room with corners the point farthest from the walls."""
    point = footprint.centroid
    if footprint.area < 0.9 * footprint.convex_hull.area:
        largest = max(meshes.polygons_of(footprint), key=lambda polygon: polygon.area)
        point = shapely.get_point(shapely.maximum_inscribed_circle(largest, 0.05), 0)
    return round(point.x, 3), round(point.y, 3)


def find_groups(
    spaces: list[Space], footprints: list[shapely.Geometry]
) -> list[tuple[str, list[str]]]:
    """Spaces that only draw a line round others, such as a flat's or a storey's gross area."""
    tree = shapely.STRtree(footprints)
    groups = []
    for space, footprint in zip(spaces, footprints, strict=True):
        members = [
            spaces[index]
            for index in tree.query(footprint)
            if _is_within(spaces[index], space)
            and footprints[index].intersection(footprint).area > 0.8 * footprints[index].area
        ]
        if len(members) > 1 and sum(member.floor_area for member in members) > footprint.area / 2:
            space.kind = "group"
            groups.append((space.title, [member.guid for member in members]))
    return groups


def _is_within(inner: Space, outer: Space) -> bool:
    shared = min(inner.top, outer.top) - max(inner.bottom, outer.bottom)
    lower = min(inner.top - inner.bottom, outer.top - outer.bottom)
    return inner.floor_area < 0.95 * outer.floor_area and shared > 0.5 * lower


def settle_storeys(spaces: list[Space], levels: list[Level]) -> list[Level]:
    """The storeys that have spaces, from the lowest. A space in none goes by its height."""
    known = {level.guid for level in levels}
    levels = sorted(levels, key=lambda level: level.elevation) or [Level("#", "", "", 0)]
    for space in spaces:
        if space.storey not in known:
            below = [level for level in levels if level.elevation <= space.bottom + 0.5]
            space.storey = (below or levels[:1])[-1].guid
    used = {space.storey for space in spaces}
    levels = [level for level in levels if level.guid in used]
    if len({level.building for level in levels}) == 1:
        for level in levels:
            level.building = ""
    seen: set[tuple[str, str]] = set()
    for number, level in enumerate(levels, 1):
        if not level.name or (level.building, level.name) in seen:
            level.name = f"{level.name} {number}".strip()
        seen.add((level.building, level.name))
    return levels
