"""The one place that asks IfcOpenShell: a file's spaces, shell and openings, as triangles."""

import contextlib
import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any

import ifcopenshell
import ifcopenshell.geom
import numpy as np
from ifcopenshell.util import element as elements
from ifcopenshell.util import geolocation, placement, unit

from worksheets.exchange.ifc.building import Level, Placement, Space
from worksheets.exchange.ifc.survey.meshes import Array, Mesh, axes, outline, wall_around

Entity = Any
_VOLUMES = ("NetVolume", "GrossVolume", "Volume")
_LONGEST_NAME = 200
_METRE = ("LENGTHUNIT", None, "METRE")
_NEAREST_ORIGIN = 20_000
# What IfcOpenShell raises on an attribute or a shape that is malformed.
_MALFORMED = (RuntimeError, AttributeError, TypeError, ValueError, IndexError, KeyError)


@dataclass
class Body:
    """A space as the file has it. `volumes` are those it declares, in any unit."""

    space: Space
    mesh: Mesh | None
    volumes: list[float]


@dataclass
class Filling:
    """A window or a door. `hole` is the opening that it alone fills; `hint` its likely normal."""

    guid: str
    name: str
    kind: str
    type_name: str
    body: Mesh | None
    hole: Mesh | None
    declared: tuple[float, float] | None
    hint: Array | None = None


@dataclass
class Glazing:
    """A curtain wall, or the glass of a roof."""

    guid: str
    name: str
    type_name: str
    panes: list[Mesh]


@dataclass
class Contents:
    schema: str
    levels: list[Level]
    north: float | None
    placement: Placement | None
    zones: list[tuple[str, list[str]]]
    bodies: list[Body] = field(default_factory=list)
    walls: list[Mesh] = field(default_factory=list)
    slabs: list[Mesh] = field(default_factory=list)
    fillings: list[Filling] = field(default_factory=list)
    glazings: list[Glazing] = field(default_factory=list)
    lost_walls: int = 0


def contents_of(file: ifcopenshell.file, progress: Callable[[float], None]) -> Contents:
    scale = unit.calculate_unit_scale(file)
    spaces = file.by_type("IfcSpace")
    fillings = [*file.by_type("IfcWindow"), *file.by_type("IfcDoor")]
    holes = {filling.id(): hole for filling in fillings if (hole := _own_hole(filling))}
    panes = {
        whole: parts
        for whole in (*file.by_type("IfcCurtainWall"), *file.by_type("IfcRoof"))
        if not _is_part_of(whole, "IfcCurtainWall")
        and ((parts := _panes(whole)) or whole.is_a("IfcCurtainWall"))
    }
    walls = _shaped([*file.by_type("IfcWall"), *file.by_type("IfcColumn")])
    slabs = _shaped([*file.by_type("IfcSlab"), *file.by_type("IfcRoof")])
    # Cutting out windows is slow and only lets the air in. An empty opening should let it in.
    pierced = [wall for wall in walls if _has_empty_opening(wall)]
    whole = {*spaces, *holes.values(), *walls, *slabs}.difference(pierced)
    whole.update(part for parts in panes.values() for part in parts)
    meshes = _meshes(file, whole, False, lambda share: progress(0.7 * share))
    meshes |= _meshes(file, pierced, True, lambda share: progress(0.7 + share / 10))

    def shapes(entities: Iterable[Entity]) -> list[Mesh]:
        return [meshes[entity.id()] for entity in entities if entity.id() in meshes]

    found = Contents(
        file.schema,
        [_level(storey, scale) for storey in file.by_type("IfcBuildingStorey")],
        _north(file),
        _placement(file, scale),
        [_zone(zone) for zone in file.by_type("IfcZone")],
        [Body(_space(space), meshes.get(space.id()), _volumes(space)) for space in spaces],
        shapes(walls),
        shapes(slabs),
    )
    found.lost_walls = len(walls) - len(found.walls)
    found.fillings = [
        _filling(entity, holes.get(entity.id()), meshes, scale) for entity in fillings
    ]
    # A window's own shape is the dearest of all, and is needed only where its opening is in doubt.
    doubtful = [
        (e, own) for e, own in zip(fillings, found.fillings, strict=True) if own.body is None
    ]
    meshes |= _meshes(
        file, [e for e, _ in doubtful], False, lambda share: progress(0.8 + share / 5)
    )
    for entity, filling in doubtful:
        filling.body = meshes.get(entity.id())
    found.glazings = [
        Glazing(_guid(whole), _text(whole, "Name"), _type_name(whole), shapes(parts))
        for whole, parts in panes.items()
    ]
    return found


def _filling(entity: Entity, hole: Entity | None, meshes: dict[int, Mesh], scale: float) -> Filling:
    """With a `body` only if the opening has the declared size: then a pane in the wall's middle."""
    size = _attribute(entity, "OverallWidth"), _attribute(entity, "OverallHeight")
    is_sized = all(isinstance(length, float) and length > 0 for length in size)
    filling = Filling(
        _guid(entity),
        _text(entity, "Name"),
        "window" if entity.is_a("IfcWindow") else "door",
        _type_name(entity),
        None,
        meshes.get(hole.id()) if hole else None,
        (size[0] * scale, size[1] * scale) if is_sized else None,
    )
    with contextlib.suppress(*_MALFORMED):
        filling.hint = placement.get_local_placement(entity.ObjectPlacement)[:3, 1]
    for voiding in _attribute(hole, "VoidsElements") or ():
        host = voiding.RelatingBuildingElement
        if filling.hole is None or not host or not host.is_a("IfcWall") or host.id() not in meshes:
            continue
        if around := wall_around(meshes[host.id()], filling.hole):
            normal, middle = around
            filling.hint = normal
            seen = outline(filling.hole.reshape(-1, 3), axes(normal))
            left, low, right, high = seen.bounds
            if filling.declared and np.allclose((right - left, high - low), filling.declared, 0.03):
                depths = filling.hole @ normal
                squeezed = middle + 0.1 * ((depths - depths.min()) / max(np.ptp(depths), 0.1) - 0.5)
                filling.body = filling.hole + (squeezed - depths)[:, :, None] * normal
    return filling


def _meshes(
    file: ifcopenshell.file,
    entities: Iterable[Entity],
    with_openings: bool,
    progress: Callable[[float], None],
) -> dict[int, Mesh]:
    wanted = sorted((e for e in entities if _attribute(e, "Representation")), key=lambda e: e.id())
    settings = ifcopenshell.geom.settings()
    settings.set("reorient-shells", True)
    settings.set("no-normals", True)
    settings.set("disable-opening-subtractions", not with_openings)
    found: dict[int, Mesh] = {}

    def keep(shape: Any) -> None:
        matrix = np.array(shape.transformation.matrix).reshape(4, 4)
        corners = np.array(shape.geometry.verts).reshape(-1, 3) @ matrix[:3, :3] + matrix[3, :3]
        if len(shape.geometry.faces) and np.isfinite(corners).all():
            found[shape.id] = corners[np.array(shape.geometry.faces).reshape(-1, 3)]
        progress(len(found) / len(wanted))

    for entity in wanted:
        # A shape whose name is malformed would be dropped without a word.
        if not _text(entity, "Name"):
            with contextlib.suppress(*_MALFORMED):
                entity.Name = ""
    if wanted:
        with contextlib.suppress(*_MALFORMED):
            for shape in ifcopenshell.geom.iterate(settings, file, 1, include=wanted):
                keep(shape)
    # The iterator shares work between like shapes, but skips some that can be made one by one.
    for entity in wanted:
        if entity.id() not in found:
            with contextlib.suppress(*_MALFORMED):
                keep(ifcopenshell.geom.create_shape(settings, entity))
    return found


def _attribute(entity: Entity, name: str) -> Any:
    try:
        return getattr(entity, name)
    except _MALFORMED:
        return None


def _text(entity: Entity, name: str) -> str:
    value = _attribute(entity, name)
    if not isinstance(value, str):
        return ""
    return " ".join("".join(c if c.isprintable() else " " for c in value[:_LONGEST_NAME]).split())


def _guid(entity: Entity) -> str:
    return _text(entity, "GlobalId")[:22] or f"#{entity.id()}"


def _type_name(entity: Entity) -> str:
    with contextlib.suppress(*_MALFORMED):
        return _text(elements.get_type(entity), "Name") or _text(entity, "ObjectType")
    return ""


def _parts(entity: Entity) -> list[Entity]:
    """Everything that it is made of, at any depth."""
    found: dict[int, Entity] = {}
    waiting = [entity]
    while waiting:
        for relation in _attribute(waiting.pop(), "IsDecomposedBy") or ():
            new = [part for part in relation.RelatedObjects or () if part.id() not in found]
            found |= {part.id(): part for part in new}
            waiting += new
    return list(found.values())


def _is_part_of(entity: Entity, kind: str) -> bool:
    whole = elements.get_aggregate(entity)
    return bool(whole and whole.is_a(kind))


def _shaped(entities: list[Entity]) -> list[Entity]:
    """Those that have a shape, and the layers or pieces of those that have none."""
    found = (
        part
        for entity in entities
        for part in ([entity] if _attribute(entity, "Representation") else _parts(entity))
    )
    return list({part.id(): part for part in found if _attribute(part, "Representation")}.values())


def _panes(whole: Entity) -> list[Entity]:
    parts = _parts(whole)
    plates = [part for part in parts if part.is_a("IfcPlate")]
    if plates or whole.is_a("IfcRoof"):
        return plates
    return [part for part in (whole, *parts) if not part.is_a("IfcDoor")]


def _own_hole(filling: Entity) -> Entity | None:
    for relation in _attribute(filling, "FillsVoids") or ():
        hole = relation.RelatingOpeningElement
        if len(_attribute(hole, "HasFillings") or ()) == 1:
            return hole
    return None


def _has_empty_opening(wall: Entity) -> bool:
    relations = _attribute(wall, "HasOpenings") or ()
    return any(not _attribute(r.RelatedOpeningElement, "HasFillings") for r in relations)


def _space(entity: Entity) -> Space:
    storey = entity
    # A space may be part of another space, and some programs contain it rather than aggregate it.
    for _ in range(5):
        if storey is not None and not storey.is_a("IfcBuildingStorey"):
            storey = elements.get_aggregate(storey) or _container(storey)
    description = _text(entity, "LongName") or _text(entity, "Description")
    return Space(_guid(entity), _text(entity, "Name"), description, _guid(storey) if storey else "")


def _container(entity: Entity) -> Entity | None:
    for relation in entity.file.get_inverse(entity):
        if (
            relation.is_a("IfcRelContainedInSpatialStructure")
            and entity in relation.RelatedElements
        ):
            return relation.RelatingStructure
    return None


def _volumes(space: Entity) -> list[float]:
    with contextlib.suppress(*_MALFORMED):
        sets = elements.get_psets(space).values()
        values = [values.get(name) for name in _VOLUMES for values in sets]
        return [float(value) for value in values if isinstance(value, float) and value > 0]
    return []


def _level(storey: Entity, scale: float) -> Level:
    height = 0.0
    with contextlib.suppress(*_MALFORMED):
        height = float(placement.get_local_placement(storey.ObjectPlacement)[2, 3]) * scale
    building = elements.get_aggregate(storey)
    name = _text(storey, "Name") or _text(storey, "LongName")
    return Level(_guid(storey), name, _text(building, "Name") if building else "", height)


def _zone(zone: Entity) -> tuple[str, list[str]]:
    members = [member for group in zone.IsGroupedBy or () for member in group.RelatedObjects or ()]
    return _text(zone, "Name") or _text(zone, "LongName"), list(map(_guid, members))


def _north(file: ifcopenshell.file) -> float | None:
    contexts = file.by_type("IfcGeometricRepresentationContext", include_subtypes=False)
    for context in sorted(contexts, key=lambda context: _text(context, "ContextType") != "Model"):
        with contextlib.suppress(*_MALFORMED):
            x, y = context.TrueNorth.DirectionRatios[:2]
            return math.degrees(math.atan2(x, y))
    return None


def _placement(file: ifcopenshell.file, scale: float) -> Placement | None:
    """The file's map conversion, unless it is the empty one that some programs always write."""
    with contextlib.suppress(*_MALFORMED):
        given = geolocation.get_helmert_transformation_parameters(file)
        if given and (given.e or given.n):
            systems = file.by_type("IfcProjectedCRS") if file.schema != "IFC2X3" else []
            map_unit = systems[0].MapUnit if systems else None
            if map_unit is not None:
                scale = unit.convert_unit(1.0, map_unit, file.createIfcSIUnit(None, *_METRE))
            elif max(abs(given.e), abs(given.n)) * scale < _NEAREST_ORIGIN:
                # With no unit of its own it should be in the model's, but is often in metres.
                scale = 1
            rotation = math.degrees(math.atan2(given.xao, given.xaa))
            return Placement(given.e * scale, given.n * scale, given.h * scale, rotation)
    return None
