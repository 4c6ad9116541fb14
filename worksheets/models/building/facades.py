"""A facade, what it is made of, and what it is exposed to."""

from django.db import models

from acoustics.core.decibels import denoise
from acoustics.core.text import Text, Wording
from worksheets.fields import Flag, Number, Words
from worksheets.fields import balcony as balcony_fields
from worksheets.fields import quantities as q
from worksheets.fields.keys import ANY_ID
from worksheets.models.building.element_types import ELEMENT_KINDS as ELEMENT_KINDS
from worksheets.models.building.element_types import PRODUCT_FACTS, ElementType, Product
from worksheets.models.building.element_types import RATING_BASES as RATING_BASES
from worksheets.models.building.element_types import VENT_BASES as VENT_BASES
from worksheets.models.building.places import (
    DISTANCE,
    MAXIMA,
    PERIOD_LEVELS,
    VIEW_ANGLE,
    Side,
    SideLevel,
)
from worksheets.models.building.rooms import Room
from worksheets.models.parts import Children, Heir, records_of, with_id
from worksheets.models.projects import NoiseSource


class Facade(Heir):
    """Its `name` says which side of the building it is on."""

    room = models.ForeignKey(Room, models.CASCADE)
    name = models.CharField(max_length=200, blank=True)
    side_id = models.CharField(max_length=16, blank=True)
    guid = models.CharField(max_length=64, blank=True)
    length = models.FloatField(null=True, blank=True)
    area = models.FloatField(null=True, blank=True)
    wall_column = models.PositiveSmallIntegerField(default=3)
    shape_correction = models.FloatField(null=True, blank=True)
    balcony = models.JSONField(default=dict, blank=True)

    exposures = Children["Exposure"]("Exposure")
    elements = Children["FacadeElement"]("FacadeElement")

    noun = Text("Facade")
    parent_field = "room"
    references = ("side_id",)
    derived = (*Heir.derived, *references)
    facts = {
        "name": q.NAME,
        "guid": q.GUID,
        "length": q.length(Text("Length"), 1000),
        "area": q.FACADE_AREA,
        "wall_column": q.WALL_COLUMN,
        "shape_correction": Number(
            Text("Shape correction ΔL_fs"),
            unit="dB",
            minimum=-30,
            maximum=30,
            required=False,
            placeholder="0",
        ),
    }
    keyed = {
        "balcony": balcony_fields.STORED,
        **records_of(
            facts,
            "name",
            "area",
            **{
                "balcony-floor_height": balcony_fields.SHAPE["floor_height"],
                f"balcony-distance-{ANY_ID}": DISTANCE,
                f"source-{ANY_ID}": Flag(""),
            },
        ),
    }

    @property
    def title(self) -> Wording:
        """One with no name goes by its place among the room's, unless it is deleted."""
        if self.name or self not in self.room.facades:
            return self.name or self.noun
        return Text("Facade {number}", number=self.room.facades.index(self) + 1)

    @property
    def side(self) -> Side | None:
        storey = self.room.storey if self.side_id else None
        return with_id(storey.building.sides, self.side_id) if storey else None


class Exposure(Heir):
    """The outdoor levels of one source at one facade."""

    facade = models.ForeignKey(Facade, models.CASCADE)
    source = models.ForeignKey(NoiseSource, models.CASCADE)
    level = models.FloatField(null=True, blank=True)
    day_level = models.FloatField(null=True, blank=True)
    night_level = models.FloatField(null=True, blank=True)
    distance = models.FloatField(null=True, blank=True)
    view_angle = models.FloatField(null=True, blank=True)
    free_field = models.BooleanField(null=True, blank=True)
    is_lden = models.BooleanField(null=True, blank=True)
    screened = models.BooleanField(default=False)
    angle = models.FloatField(null=True, blank=True)
    counts_balcony = models.BooleanField(null=True, blank=True)
    # Night-time maximum levels, under "light", "heavy" or a train's id.
    maxima = models.JSONField(default=dict, blank=True)
    # Each maximum level, with the equivalent level that held when it was given.
    baselines = models.JSONField(default=dict, blank=True)

    noun = Text("Outdoor level")
    parent_field = "facade"
    references = ("source_id",)
    derived = (*Heir.derived, "baselines")
    facts = {
        "level": q.OUTDOOR_LEVEL,
        **PERIOD_LEVELS,
        "distance": DISTANCE,
        "view_angle": VIEW_ANGLE,
        "is_lden": q.IS_LDEN,
        "free_field": q.FREE_FIELD,
        "screened": Flag(Text("Screened from the road"), default=False),
        "angle": q.ANGLE,
        "counts_balcony": Flag(Text("The level already counts the balcony")),
    }
    keyed = {
        "maxima": MAXIMA,
        "baselines": MAXIMA.each(q.BASELINE),
        **records_of(
            facts,
            "level",
            *PERIOD_LEVELS,
            "distance",
            "view_angle",
            "is_lden",
            "free_field",
            **{f"maxima-{key}": field for key, field in MAXIMA.fields.items()},
        ),
    }

    @property
    def table_row(self) -> SideLevel | None:
        facade = self.facade
        storey, side = facade.room.storey, facade.side
        return storey.level_at(side, self.source_id) if storey and side else None

    @property
    def title(self) -> Wording:
        return self.source.title

    @property
    def shape_correction(self) -> float:
        """The facade's typed ΔL_fs in dB, unless the level counts the balcony already."""
        return 0.0 if self.counts_balcony else self.facade.shape_correction or 0.0

    @property
    def source_type(self) -> str:
        """Its row in table 41."""
        kind = self.source.kind
        return "road-screened" if kind == "road" and self.screened else kind

    def link(self) -> None:
        if source := with_id(self.facade.room.project.sources, self.source_id):
            self._state.fields_cache["source"] = source


class FacadeElement(Product):
    """`count` units of a type, or of a size of its own. `area` is that of them all."""

    facade = models.ForeignKey(Facade, models.CASCADE)
    element_type_id = models.CharField(max_length=16, blank=True)
    count = models.PositiveIntegerField(null=True, blank=True, default=1)
    behind_balcony = models.BooleanField(default=False)
    # The laboratory value of the class that it is ordered in, whatever it is calculated with.
    ordered = models.FloatField(null=True, blank=True)

    noun = Text("Element")
    parent_field = "facade"
    references = ("construction", "element_type_id")
    facts = {
        **PRODUCT_FACTS,
        "element_type_id": Words(Text("Type"), longest=16),
        "count": Number(Text("Number of units"), integer=True, maximum=1000),
        "behind_balcony": Flag(Text("Behind the balcony"), default=False),
        "ordered": q.level(Text("Ordered class")).but(required=False),
    }
    keyed = records_of(facts, *PRODUCT_FACTS)

    @property
    def element_type(self) -> ElementType | None:
        if not self.element_type_id:
            return None
        return with_id(self.facade.room.project.element_types, self.element_type_id)

    @property
    def units(self) -> int:
        """How many pieces it is. One that is known by its area alone is one piece."""
        is_counted = self.is_vent or self.element_type_id or (self.width and self.height)
        return (self.count or 0) if is_counted else 1

    @property
    def unit_area(self) -> float | None:
        """Of one window or door, in m²."""
        if not self.is_opening or self.area is None:
            return None
        return denoise(self.area / (self.units or 1))


def exposures_to(source: NoiseSource, room: Room) -> list[Exposure]:
    return [
        one for facade in room.facades for one in facade.exposures if one.source_id == source.pk
    ]
