"""From a file's triangles to its rooms, facades and openings."""

from collections import Counter
from collections.abc import Callable
from statistics import median

import shapely

from worksheets.exchange.ifc import names
from worksheets.exchange.ifc.building import Front, Model, Remark, Space, angle_between
from worksheets.exchange.ifc.survey import cuts, faces, meshes, spaces
from worksheets.exchange.ifc.survey.contents import Contents
from worksheets.exchange.ifc.survey.cuts import Cut, Solid
from worksheets.exchange.ifc.survey.faces import Face
from worksheets.exchange.ifc.survey.meshes import Lids
from worksheets.exchange.ifc.survey.openings import Fitter

# Faces within this many degrees of each other are one facade, so a bay or a curve makes a few.
_ONE_DIRECTION = 22.5
_SLIVER = 0.5
_UNWALLED = 0.2
_PLAN_HEIGHT = 1.2
_FEW_STEPS = 1.0
TALLEST = 1000


class TooTall(Exception):
    """The model's lengths cannot be in the unit that it declares."""


def survey(contents: Contents, progress: Callable[[float], None]) -> Model:
    every = [body.space for body in contents.bodies]
    _tell_apart(every)
    measured = [spaces.measure(body) for body in contents.bodies]
    remarks = [remark for _, own in measured for remark in own]
    groups = spaces.find_groups(every, [footprint for footprint, _ in measured])
    names.name_dwellings(every, contents.zones + groups)
    levels = spaces.settle_storeys(every, contents.levels)

    solids = {
        i: Solid(body.mesh) for i, body in enumerate(contents.bodies) if body.mesh is not None
    }
    shell = _shell(contents)
    if any(solid.top - solid.bottom > TALLEST for solid in (*solids.values(), *shell)):
        raise TooTall
    own_faces, through = _probe(every, solids, shell, contents, progress)
    fitted = _fit(own_faces, contents)
    # With hardly a wall in the file, every room would seem to be a balcony.
    unwalled = [i for i, own in own_faces.items() if faces.unwalled_share(own) > _UNWALLED]
    if len(unwalled) < 0.6 * len(own_faces):
        balconies = [index for index in unwalled if _may_be_balcony(every[index], own_faces[index])]
        for index in balconies:
            every[index].kind = "outdoor"
        if balconies:
            own_faces, through = _probe(every, solids, shell, contents, progress)
            fitted = _fit(own_faces, contents)
        remarks += [_about("unwalled", every[i]) for i in unwalled if i not in balconies]
    elif unwalled:
        remarks.append(Remark("few-walls", "", ""))

    for index, own in own_faces.items():
        every[index].fronts = _fronts(own)
    for level in levels:
        floors = [every[i].bottom for i in own_faces if every[i].storey == level.guid]
        if floors and (cut := through.get(cuts.nearest_index(median(floors) + _PLAN_HEIGHT))):
            level.outline = meshes.rings_of(cut.built)

    remarks += [_about(f"{space.kind}-space", space) for space in every if space.kind != "room"]
    if contents.lost_walls:
        remarks.append(Remark("lost-walls", "", "", [contents.lost_walls]))
    counts = Counter(filling.kind for filling in contents.fillings)
    counts.update({"space": len(every), "curtain-wall": len(contents.glazings)})
    order = {level.guid: index for index, level in enumerate(levels)}
    every.sort(key=lambda space: (order[space.storey], space.dwelling, space.name.zfill(12)))
    remarks += fitted
    return Model(
        contents.schema, levels, every, dict(counts), contents.north, contents.placement, remarks
    )


def _fit(own_faces: dict[int, list[Face]], contents: Contents) -> list[Remark]:
    fitter = Fitter([face for own in own_faces.values() for face in own])
    for filling in contents.fillings:
        fitter.fit(filling)
    for glazing in contents.glazings:
        fitter.glaze(glazing)
    return fitter.remarks


def _may_be_balcony(space: Space, own: list[Face]) -> bool:
    """A balcony's windows lead to rooms, and not to the open air."""
    return not space.use and not any(o.kind != "door" for face in own for o in face.openings)


def _about(code: str, space: Space) -> Remark:
    return Remark(code, space.guid, space.title)


def _tell_apart(every: list[Space]) -> None:
    """Copied spaces sometimes keep the id of their original."""
    seen: Counter[str] = Counter()
    for space in every:
        seen[space.guid] += 1
        if seen[space.guid] > 1:
            space.guid = f"{space.guid}-{seen[space.guid]}"


def _shell(contents: Contents) -> list[Solid]:
    """What stops the air from the side."""
    shell = [Solid(mesh) for mesh in contents.walls]
    shell += [solid for solid in map(Solid, contents.slabs) if solid.slopes]
    shell += [Solid(pane) for glazing in contents.glazings for pane in glazing.panes]
    shell += [
        Solid(filling.body, is_convex=True)
        for filling in contents.fillings
        if filling.body is not None
    ]
    return shell


def _probe(
    every: list[Space],
    solids: dict[int, Solid],
    shell: list[Solid],
    contents: Contents,
    progress: Callable[[float], None],
) -> tuple[dict[int, list[Face]], dict[int, Cut]]:
    indoors = {i: solid for i, solid in solids.items() if every[i].kind in ("room", "service")}
    rooms = [solid.mesh for solid in indoors.values()]
    panes = [pane for glazing in contents.glazings for pane in glazing.panes]
    lids = Lids([*rooms, *contents.slabs, *contents.walls, *panes])
    floors = _raised_floors(list(indoors.values()))
    through = cuts.cuts_through(list(indoors.values()), shell + floors, lids)
    ceilings = Lids(rooms)
    own_faces = {}
    for done, (index, solid) in enumerate(indoors.items()):
        own_faces[index] = faces.faces_of(index, solid.mesh)
        for face in own_faces[index]:
            if face.is_roof:
                faces.probe_roof(face, ceilings)
            else:
                faces.probe_wall(face, through)
        progress(done / len(indoors))
    return own_faces, through


def _raised_floors(rooms: list[Solid]) -> list[Solid]:
    """What is under a room a few steps up from another is its floor, and no open air."""
    bottoms = {round(room.bottom, 1) for room in rooms}
    return [
        Solid(room.mesh - [0, 0, max(drops)])
        for room in rooms
        if (drops := [room.bottom - b for b in bottoms if 0.1 < room.bottom - b < _FEW_STEPS])
    ]


def _open_area(face: Face) -> float:
    if not face.is_roof:
        return sum(band.area for band in face.open_bands())
    if face.openings:
        return (face.open_share or 1) * shapely.area(face.shape)
    # A flat roof is shielded by the building's own edge, and counts only where it has windows.
    return 0 if face.bearing is None else face.open_share * shapely.area(face.shape)


def _fronts(own: list[Face]) -> list[Front]:
    fronts: list[Front] = []
    areas = [(_open_area(face), face) for face in own]
    # Walls first, so that they give the directions, and a roof joins the wall below it.
    for area, face in sorted(
        areas, key=lambda pair: (pair[0] < _SLIVER, pair[1].is_roof, -pair[0])
    ):
        if not area and not face.openings:
            continue
        nearest = min(fronts, key=lambda front: _apart(front, face), default=None)
        is_sliver = area < _SLIVER and not face.openings
        if nearest is None or (_apart(nearest, face) > _ONE_DIRECTION and not is_sliver):
            nearest = Front(face.bearing)
            fronts.append(nearest)
        if face.is_roof:
            nearest.roof_area += area
        else:
            nearest.walls += face.open_bands()
        is_parallel = _apart(nearest, face) <= _ONE_DIRECTION and face.bearing is not None
        if is_parallel and area and not (face.is_roof and nearest.stretches):
            nearest.stretches += face.stretches()
        nearest.openings += face.openings
    fronts = [f for f in fronts if f.openings or f.wall_area + f.roof_area >= _SLIVER / 2]
    return sorted(fronts, key=lambda front: 360 if front.bearing is None else front.bearing)


def _apart(front: Front, face: Face) -> float:
    if front.bearing is None or face.bearing is None:
        return 0 if front.bearing == face.bearing else 360
    return angle_between(front.bearing, face.bearing)
