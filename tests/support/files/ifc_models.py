"""IFC models made of boxes, for tests and benchmarks. Lengths are given in metres."""

import hashlib
import math

import ifcopenshell
import ifcopenshell.guid

HEIGHT, STOREY, WALL = 2.5, 2.8, 0.3


def guid(key):
    """The same in every issue of a model."""
    return ifcopenshell.guid.compress(hashlib.sha256(key.encode()).hexdigest()[:32])


class Builder:
    """`north` turns the model anticlockwise on the map. `on_map` is east, north, height, turn."""

    def __init__(self, schema="IFC4", north=None, on_map=None, millimetres=False):
        self.file = file = ifcopenshell.file(schema=schema)
        self.unit = 1000.0 if millimetres else 1.0
        self.context = file.createIfcGeometricRepresentationContext(
            None, "Model", 3, 1e-5, self._axes(0, 0, 0)
        )
        if north is not None:
            angle = math.radians(north)
            self.context.TrueNorth = file.createIfcDirection((math.sin(angle), math.cos(angle)))
        length = file.createIfcSIUnit(None, "LENGTHUNIT", "MILLI" if millimetres else None, "METRE")
        project = self._rooted(
            "IfcProject",
            "project",
            RepresentationContexts=[self.context],
            UnitsInContext=file.createIfcUnitAssignment([length]),
        )
        if on_map:
            *origin, turn = map(float, on_map)
            grid = file.create_entity("IfcProjectedCRS", Name="EPSG:25832")
            turned = math.cos(math.radians(turn)), math.sin(math.radians(turn))
            file.createIfcMapConversion(self.context, grid, *origin, *turned)
        self.building = self._rooted("IfcBuilding", "building", Name="Example")
        self._part_of(project, self.building)

    def storey(self, name, elevation):
        self.name, self.elevation = name, elevation
        place = self._placed(0, 0, elevation)
        self.floor = self._rooted("IfcBuildingStorey", name, Name=name, ObjectPlacement=place)
        self._part_of(self.building, self.floor)

    def space(self, number, name, x, y, width, depth, volume=None):
        space = self._box("IfcSpace", number, (x, y, 0), (width, depth, HEIGHT), LongName=name)
        space.Name = number
        self._part_of(self.floor, space)
        if volume:
            held = self.file.createIfcQuantityVolume("NetVolume", None, None, float(volume))
            own = self._rooted("IfcElementQuantity", f"q{number}", Name="Qto", Quantities=[held])
            related = {"RelatedObjects": [space], "RelatingPropertyDefinition": own}
            self._rooted("IfcRelDefinesByProperties", f"d{number}", **related)
        return space

    def zone(self, name, spaces):
        zone = self._rooted("IfcZone", name, Name=name)
        self._rooted(
            "IfcRelAssignsToGroup", f"in {name}", RelatedObjects=spaces, RelatingGroup=zone
        )

    def wall(self, x, y, width, depth):
        return self._box("IfcWall", f"{x} {y} {width}", (x, y, 0), (width, depth, STOREY))

    def slab(self, x, y, width, depth):
        size = width, depth, STOREY - HEIGHT
        return self._box("IfcSlab", f"slab {x} {y}", (x, y, HEIGHT), size)

    def opening(self, key, wall, x, y, width, height, type_name, kind="IfcWindow", along="x"):
        """Through an outer wall, from its corner at x, y."""
        at = x, y, 0.9 if kind == "IfcWindow" else 0
        size = (width, WALL, height) if along == "x" else (WALL, width, height)
        sizes = {"OverallWidth": width * self.unit, "OverallHeight": height * self.unit}
        pane = (width, 0.1, height) if along == "x" else (0.1, width, height)
        filling = self._box(kind, key, at, pane, ObjectType=type_name, **sizes)
        filling.Name = key
        if wall:
            hole = self._box("IfcOpeningElement", f"hole {key}", at, size)
            void = {"RelatingBuildingElement": wall, "RelatedOpeningElement": hole}
            self._rooted("IfcRelVoidsElement", f"void {self.name} {key}", **void)
            fill = {"RelatingOpeningElement": hole, "RelatedBuildingElement": filling}
            self._rooted("IfcRelFillsElement", f"fill {self.name} {key}", **fill)

    def curtain_wall(self, x, y, width, depth):
        whole = self._rooted("IfcCurtainWall", f"glass {self.name}", Name="Glass front")
        self._part_of(whole, self._box("IfcPlate", "pane", (x, y, 0), (width, depth, STOREY)))

    def content(self):
        return self.file.to_string().encode()

    def _rooted(self, kind, key, **values):
        return self.file.create_entity(kind, GlobalId=guid(key), **values)

    def _part_of(self, whole, part):
        related = {"RelatingObject": whole, "RelatedObjects": [part]}
        self._rooted("IfcRelAggregates", f"part {part.GlobalId}", **related)

    def _axes(self, *at):
        point = self.file.createIfcCartesianPoint([length * self.unit for length in at])
        return self.file.createIfcAxis2Placement3D(point)

    def _placed(self, *at):
        return self.file.createIfcLocalPlacement(None, self._axes(*at))

    def _box(self, kind, key, at, size, **values):
        file, (width, depth, height) = self.file, (length * self.unit for length in size)
        middle = file.createIfcCartesianPoint((width / 2, depth / 2))
        profile = file.createIfcRectangleProfileDef(
            "AREA", None, file.createIfcAxis2Placement2D(middle), width, depth
        )
        up = file.createIfcDirection((0.0, 0.0, 1.0))
        solid = file.createIfcExtrudedAreaSolid(profile, self._axes(0, 0, 0), up, height)
        body = file.createIfcShapeRepresentation(self.context, "Body", "SweptSolid", [solid])
        return self._rooted(
            kind,
            f"{self.name} {key}",
            ObjectPlacement=self._placed(at[0], at[1], at[2] + self.elevation),
            Representation=file.createIfcProductDefinitionShape(None, None, [body]),
            **values,
        )


def house(bedroom_window=1.2, with_office=True, cellar=False, **options):
    """One flat, 8.1 × 6.1 m inside, with 0.1 m between its rooms.

    y   103 Bad 3 × 2    104 Kontor 5 × 2     a window of 2.1 × 1 m across these two
    ↑   101 Sov 3 × 4    102 Stue 5 × 4       a curtain wall for the east wall of 102
    └→ x                 105 Balkong 5 × 2    a door of 1 × 2.1 m from 102
    """
    model = Builder(**options)
    if cellar:
        model.storey("U", -STOREY)
        model.space("U01", "Bod", 0, 0, 8.1, 6.1)
        _enclose(model, 8.1, 6.1)
    model.storey("1", 0)
    rooms = [
        model.space("101", "Sov", 0, 0, 3, 4, volume=30),
        model.space("102", "Stue", 3.1, 0, 5, 4, volume=75),
        model.space("103", "Bad", 0, 4.1, 3, 2),
        model.space(
            "104" if with_office else "106", "Kontor" if with_office else "Rom", 3.1, 4.1, 5, 2
        ),
    ]
    model.zone("H0101", rooms)
    model.space("105", "Balkong", 3.1, -2.3, 5, 2)
    south, north = model.wall(-WALL, -WALL, 8.7, WALL), model.wall(-WALL, 6.1, 8.7, WALL)
    for wall in ((-WALL, 0, WALL, 6.1), (8.1, 4, WALL, 2.1), (3, 0, 0.1, 6.1), (0, 4, 8.1, 0.1)):
        model.wall(*wall)
    model.curtain_wall(8.1, 0, 0.05, 4)
    model.slab(0, 0, 8.1, 6.1)
    model.opening("bedroom", south, 0.5, -WALL, bedroom_window, 1.2, "V1")
    model.opening("balcony", south, 4, -WALL, 1, 2.1, "BD1", "IfcDoor")
    model.opening("shared", north, 2.5, 6.1, 2.1, 1, "V2")
    model.opening("stray", None, 30, 30, 1, 1, "V1")
    return model.content()


def block(storeys, in_a_row):
    """Two rows of 3 × 4 m bedrooms, each with one window, along a corridor."""
    model, length = Builder(north=0), 3.1 * in_a_row - 0.1
    for storey in range(1, storeys + 1):
        model.storey(str(storey), (storey - 1) * STOREY)
        walls = _enclose(model, length, 10.2)
        model.space(f"{storey}00", "Korridor", 0, 4.1, length, 2)
        for row, (y, outer, inner) in enumerate(((0, -WALL, 4), (6.2, 10.2, 6.1))):
            model.wall(0, inner, length, 0.1)
            for place in range(in_a_row):
                number, x = f"{storey}{row * in_a_row + place + 1:02}", 3.1 * place
                model.space(number, "Soverom", x, y, 3, 4)
                model.opening(f"window {number}", walls[row], x + 0.9, outer, 1.2, 1.2, "V1")
                if place:
                    model.wall(x - 0.1, y, 0.1, 4)
    return model.content()


def _enclose(model, width, depth):
    model.slab(0, 0, width, depth)
    model.wall(-WALL, 0, WALL, depth)
    model.wall(width, 0, WALL, depth)
    return [model.wall(-WALL, y, width + 2 * WALL, WALL) for y in (-WALL, depth)]


# In the house's own coordinates, 0.5 m outside its walls: x, y and the level.
HOUSE_POINTS = (
    *((1, -0.8, 66), (2, -0.8, 68), (5, -0.8, 64), (7, -0.8, 63)),
    *((8.65, 1, 60), (8.65, 3, 59), (-0.8, 1, 58), (-0.8, 3, 57), (-0.8, 5, 56)),
    *((1, 6.9, 48), (2, 6.9, 47), (5, 6.9, 49), (7, 6.9, 46)),
)


def on_map(x, y, origin=(597000, 6643000), turn=30):
    cosine, sine = math.cos(math.radians(turn)), math.sin(math.radians(turn))
    return round(origin[0] + x * cosine - y * sine, 3), round(origin[1] + x * sine + y * cosine, 3)


def points_csv(points=HOUSE_POINTS, column="Lden"):
    """For a house at 597000, 6643000, 40 that is turned 30°."""
    rows = ("{},{},41.5,{}".format(*on_map(x, y), level) for x, y, level in points)
    return "\n".join([f"x,y,z,{column}", *rows]).encode()
