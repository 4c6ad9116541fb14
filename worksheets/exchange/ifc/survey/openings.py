"""Finding the room, or the rooms, of each window, door and curtain wall."""

from collections import defaultdict
from typing import cast

import numpy as np
import shapely

from worksheets.exchange.ifc.building import Opening, OpeningKind, Remark
from worksheets.exchange.ifc.survey import meshes
from worksheets.exchange.ifc.survey.contents import Filling, Glazing
from worksheets.exchange.ifc.survey.cuts import AIR, THICKEST_WALL
from worksheets.exchange.ifc.survey.faces import Face, is_inner
from worksheets.exchange.ifc.survey.meshes import Array, Mesh

_PARALLEL = 0.85
_MOST_INSIDE = 0.4
_LONGEST_LIGHT_SHAFT = 3.0
_LEAST_SHARE = 0.1
_HALF_MULLION = 0.15
_SIZE_TOLERANCE = 0.1
Part = tuple[Face, shapely.Geometry]


class Fitter:
    """Puts each opening on the faces that it lies in, and remarks on those that fit none."""

    def __init__(self, faces: list[Face]) -> None:
        self.remarks: list[Remark] = []
        self._faces = faces
        corners = [face.in_space(shapely.get_coordinates(face.shape)) for face in faces]
        self._plans = [shapely.multipoints(points[:, :2]).convex_hull for points in corners]
        self._heights = np.array([(points[:, 2].min(), points[:, 2].max()) for points in corners])
        self._tree = shapely.STRtree(self._plans)
        self._taken: dict[int, list[shapely.Geometry]] = defaultdict(list)

    def fit(self, filling: Filling) -> None:
        def remark(code: str, *figures: float) -> None:
            name = filling.name or filling.type_name or filling.guid
            self.remarks.append(Remark(code, filling.guid, name, list(figures)))

        body = filling.body if filling.body is not None else filling.hole
        if body is None:
            return remark(f"{filling.kind}-without-shape")
        normal = meshes.pane_normal(body, filling.hint)
        corners = _measured(body, filling.hole, normal)
        outline = meshes.outline(corners, meshes.axes(normal))
        if outline.area < 1e-3:
            return remark(f"{filling.kind}-without-shape")
        in_roof = abs(normal[2]) > 0.25
        middle = (body.min(axis=(0, 1)) + body.max(axis=(0, 1))) / 2
        parts = self._under(body) if in_roof else self._behind(corners, middle, normal)
        outer = [part for part in parts if in_roof or not is_inner(*part)]
        closed_in = [part for part in outer if not in_roof and part[0].share_of(AIR, part[1]) < 0.3]
        if filling.kind == "door" or len({bool(f.normal @ normal > 0) for f, _ in outer}) > 1:
            # A door to a shaft, or a window in a thick wall between two rooms.
            outer = [part for part in outer if not any(part is other for other in closed_in)]
        elif closed_in and len(closed_in) == len(outer):
            remark("window-to-void")
            for face, _ in closed_in:
                face.take_unknown_as_air()
        if not outer:
            if filling.kind == "window":
                remark("inner-window" if parts else "window-in-no-room")
            elif not parts:
                remark("door-in-no-room")
            return None
        left, low, right, high = outline.bounds
        size = round(right - left, 3), round(high - low, 3)
        if filling.declared and not in_roof and _differ(size, filling.declared):
            remark("other-size", *size, *filling.declared)
        kind = "roof-window" if in_roof and filling.kind == "window" else filling.kind
        shares = _shares(outer, normal)
        if len(shares) > 1:
            remark("shared-opening", len(shares))
        for (face, part), share in shares:
            self._taken[id(face)].append(part)
            face.openings.append(
                Opening(
                    filling.guid,
                    cast(OpeningKind, kind),
                    filling.type_name,
                    *size,
                    outline.area * share,
                    outline.area,
                    float(corners[:, 2].max()),
                    _line(face, part),
                )
            )
        return None

    def glaze(self, glazing: Glazing) -> None:
        """After the windows and doors, whose area it leaves to them."""
        panes: dict[int, list[shapely.Geometry]] = defaultdict(list)
        faces = {}
        for pane in glazing.panes:
            directions, areas = meshes.normals(pane)
            for face in self._near(pane.reshape(-1, 3), THICKEST_WALL):
                depths = pane.mean(axis=1) @ face.normal - face.offset
                facing = (np.abs(directions @ face.normal) > _PARALLEL) & (areas > 1e-3)
                facing &= (depths > -_MOST_INSIDE) & (depths < THICKEST_WALL)
                if facing.any():
                    faces[id(face)] = face
                    panes[id(face)].append(meshes.flat_union(pane[facing] @ face.axes.T))
        is_used = is_near = False
        for key, face in faces.items():
            glass = shapely.union_all(panes[key]).buffer(_HALF_MULLION, join_style="mitre")
            glass = glass.buffer(0.05 - _HALF_MULLION, join_style="mitre")
            part = glass.intersection(face.shape).difference(shapely.union_all(self._taken[key]))
            if part.area < 0.2 or part.buffer(-0.06).is_empty:
                continue
            is_near = True
            if not face.open_share if face.is_roof else face.share_of(AIR, part) < 0.3:
                continue
            is_used = True
            self._taken[key].append(part)
            left, low, right, high = part.bounds
            size = round(right - left, 3), round(high - low, 3)
            top = float(face.in_space(np.array([left, high]))[2])
            face.openings.append(
                Opening(
                    *(glazing.guid, "curtain-wall", glazing.type_name, *size),
                    *(part.area, part.area, top, _line(face, part)),
                )
            )
        if not is_used:
            code = "inner-glazing" if is_near else "glazing-in-no-room"
            self.remarks.append(Remark(code, glazing.guid, glazing.name or glazing.guid))

    def _near(self, corners: Array, reach: float) -> list[Face]:
        low, high = corners.min(axis=0), corners.max(axis=0)
        box = shapely.box(*(low[:2] - THICKEST_WALL), *(high[:2] + THICKEST_WALL))
        return [
            self._faces[index]
            for index in sorted(self._tree.query(box))
            if self._heights[index, 0] < high[2] and self._heights[index, 1] > low[2] - reach
        ]

    def _behind(self, corners: Array, middle: Array, normal: Array) -> list[Part]:
        parts = []
        for face in self._near(corners, 0):
            depth = middle @ face.normal - face.offset
            is_parallel = abs(face.normal @ normal) > _PARALLEL and not face.is_roof
            if is_parallel and -_MOST_INSIDE < depth < THICKEST_WALL:
                part = meshes.outline(corners, face.axes).intersection(face.shape)
                if part.area > 0.01:
                    parts.append((face, part))
        return parts

    def _under(self, body: Mesh) -> list[Part]:
        """The highest ceilings under a roof window."""
        corners = body.reshape(-1, 3)
        uncovered = shapely.multipoints(corners[:, :2]).convex_hull
        x, y = shapely.get_coordinates(uncovered.centroid)[0]

        def height(face: Face, x: float, y: float) -> float:
            return float((face.offset - face.normal[0] * x - face.normal[1] * y) / face.normal[2])

        lifted = np.vstack([corners, corners[0] + [0, 0, np.ptp(corners[:, 2]) + _MOST_INSIDE]])
        ceilings = [face for face in self._near(lifted, _LONGEST_LIGHT_SHAFT) if face.is_roof]
        parts = []
        for face in sorted(ceilings, key=lambda face: -height(face, x, y)):
            plan = shapely.transform(face.shape, lambda flat, f=face: f.in_space(flat)[:, :2])
            lit = uncovered.intersection(shapely.make_valid(plan))
            if lit.area > 0.01:
                uncovered = uncovered.difference(lit.buffer(0.3))
                points = [(*at, height(face, *at)) for at in shapely.get_coordinates(lit)]
                parts.append((face, meshes.outline(np.array(points), face.axes)))
        return parts


def _measured(body: Mesh, hole: Mesh | None, normal: Array) -> Array:
    """The opening in the wall, which has no trim or sill, unless it is plainly not this one's."""
    corners = np.unique(body.reshape(-1, 3), axis=0)
    if hole is None or abs(normal[2]) > 0.25:
        return corners
    axes = meshes.axes(normal)
    own, cut = meshes.outline(corners, axes), meshes.outline(hole.reshape(-1, 3), axes)
    fits = own.intersection(cut).area > 0.5 * cut.area > 0
    return hole.reshape(-1, 3) if fits else corners


def _shares(parts: list[Part], normal: Array) -> list[tuple[Part, float]]:
    """For each room: its largest part, and its share. What a partition hides is shared out."""
    by_room = defaultdict(list)
    axes = meshes.axes(normal)
    for face, part in parts:
        seen = meshes.outline(face.in_space(shapely.get_coordinates(part)), axes)
        by_room[face.owner].append(((face, part), seen))
    areas = {room: shapely.union_all([seen for _, seen in own]) for room, own in by_room.items()}
    largest = max(area.area for area in areas.values())
    kept = {room: area for room, area in areas.items() if area.area >= _LEAST_SHARE * largest}
    # Rooms that overlap each get all that they see.
    whole = shapely.union_all(list(kept.values())).area
    return [
        (max(by_room[room], key=lambda own: own[1].area)[0], min(1, area.area / whole))
        for room, area in kept.items()
    ]


def _line(face: Face, part: shapely.Geometry) -> tuple[tuple[float, float], tuple[float, float]]:
    left, low, right, high = part.bounds
    return face.in_plan(left, (low + high) / 2), face.in_plan(right, (low + high) / 2)


def _differ(size: tuple[float, float], declared: tuple[float, float]) -> bool:
    return any(abs(a - b) > _SIZE_TOLERANCE * b for a, b in zip(size, declared, strict=True))
