"""Buildings, their storeys, dwellings and sides, and the outdoor levels of each side and storey."""

import hashlib
from typing import TYPE_CHECKING

from django.db import models

from acoustics.core.text import Text, Wording
from worksheets.fields import Keys, Number
from worksheets.fields import balcony as balcony_fields
from worksheets.fields import quantities as q
from worksheets.fields.keys import ANY_ID
from worksheets.models.parts import Children, Part, with_id
from worksheets.models.projects import NoiseSource, Project

if TYPE_CHECKING:
    from worksheets.models.building.floor_plans import FloorPlan
    from worksheets.models.building.rooms import Room

MAXIMA = Keys(dict.fromkeys(("light", "heavy", ANY_ID), q.level(Text("Maximum level at night"))))
DISTANCE = balcony_fields.SOURCE["distance"].but(required=False)
VIEW_ANGLE = Number(Text("Angle of view"), unit="°", positive=True, maximum=180, required=False)
# A noise map's own levels, for rules that judge day and night apart.
PERIOD_LEVELS = {
    "day_level": q.level(Text("Outdoor level by day")).but(required=False),
    "night_level": q.level(Text("Outdoor level at night")).but(required=False),
}


def name_key(name: str) -> str:
    """Equal for names of sides or types that differ only in case and spaces."""
    return "".join(name.casefold().split())


class Building(Part):
    project = models.ForeignKey(Project, models.CASCADE)
    name = models.CharField(max_length=200, blank=True)

    sides = Children["Side"]("Side")
    storeys = Children["Storey"]("Storey")

    noun = Text("Building")
    parent_field = "project"
    facts = {"name": q.NAME}

    def side_named(self, name: str) -> "Side | None":
        key = name_key(name)
        return next((side for side in self.sides if name_key(side.name) == key), None)


class Side(Part):
    """The facades of a building that have the same name."""

    building = models.ForeignKey(Building, models.CASCADE)
    name = models.CharField(max_length=200, blank=True)
    # Both by the source's id.
    distances = models.JSONField(default=dict, blank=True)
    view_angles = models.JSONField(default=dict, blank=True)

    noun = Text("Side")
    parent_field = "building"
    keyed = {"distances": Keys({ANY_ID: DISTANCE}), "view_angles": Keys({ANY_ID: VIEW_ANGLE})}
    facts = {"name": q.NAME}


class Storey(Part):
    building = models.ForeignKey(Building, models.CASCADE)
    name = models.CharField(max_length=200, blank=True)
    elevation = models.FloatField(null=True, blank=True)
    guid = models.CharField(max_length=64, blank=True)

    dwellings = Children["Dwelling"]("Dwelling")
    levels = Children["SideLevel"]("SideLevel")
    plans: "Children[FloorPlan]" = Children("FloorPlan")

    noun = Text("Storey")
    parent_field = "building"
    facts = {
        "name": q.NAME,
        "elevation": Number(
            Text("Floor above the road"), unit="m", minimum=-100, maximum=1000, required=False
        ),
        "guid": q.GUID,
    }

    @property
    def title(self) -> Wording:
        if self.name.lstrip("-−").isdecimal():
            return Text("Storey {name}", name=self.name)
        return self.name or self.noun

    def level_at(self, side: Side, source_id: str) -> "SideLevel | None":
        rows = (row for row in self.levels if row.side_id == side.pk)
        return next((row for row in rows if row.source_id == source_id), None)


class Dwelling(Part):
    storey = models.ForeignKey(Storey, models.CASCADE)
    name = models.CharField(max_length=200)

    noun = Text("Dwelling")
    parent_field = "storey"
    facts = {"name": q.REQUIRED_NAME}


class SideLevel(Part):
    """One source's levels on one side of a storey. It rests while either of them is deleted."""

    storey = models.ForeignKey(Storey, models.CASCADE)
    side_id = models.CharField(max_length=16)
    source_id = models.CharField(max_length=16)
    level = models.FloatField(null=True, blank=True)
    day_level = models.FloatField(null=True, blank=True)
    night_level = models.FloatField(null=True, blank=True)
    # As on an `Exposure`.
    maxima = models.JSONField(default=dict, blank=True)
    baselines = models.JSONField(default=dict, blank=True)

    noun = Text("Outdoor level")
    parent_field = "storey"
    references = ("side_id", "source_id")
    keyed = {"maxima": MAXIMA, "baselines": MAXIMA.each(q.BASELINE)}
    derived = ("baselines",)
    facts = {"level": q.OUTDOOR_LEVEL, **PERIOD_LEVELS}

    @property
    def side(self) -> Side | None:
        return with_id(self.storey.building.sides, self.side_id)

    @property
    def source(self) -> NoiseSource | None:
        return with_id(self.storey.building.project.sources, self.source_id)

    @property
    def title(self) -> Wording:
        side, source = self.side, self.source
        if side is None or source is None:
            return self.noun
        return Text("{source} on {side}", source=source.title, side=side.title)

    @property
    def is_filled(self) -> bool:
        levels = (self.level, self.day_level, self.night_level, *self.maxima.values())
        return any(level is not None for level in levels)


def untouched_level(storey: Storey, side: Side, source: NoiseSource) -> SideLevel:
    """A row that is stored at its first change. Its id is the same each time that it is made."""
    key = hashlib.sha256(f"{storey.pk}{side.pk}{source.pk}".encode()).hexdigest()[:16]
    return SideLevel(id=key, storey=storey, side_id=side.pk, source_id=source.pk)


def order_of(room: "Room") -> tuple[int, int, int]:
    """A sort key by building, storey and dwelling, in the order that the project has them."""
    storey, flat = room.storey, room.flat
    if storey is None:
        return -1, -1, -1
    building = storey.building
    return (
        building.project.buildings.index(building),
        building.storeys.index(storey),
        storey.dwellings.index(flat) if flat else -1,
    )
