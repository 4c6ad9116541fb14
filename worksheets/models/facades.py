"""A facade, what it is made of, and what it is exposed to."""

from django.db import models

from acoustics.core.text import Symbols, Text, Wording
from worksheets.fields import Choice, Flag, Keys, Number, Words
from worksheets.fields import balcony as balcony_fields
from worksheets.fields import quantities as q
from worksheets.fields.keys import ANY_ID
from worksheets.fields.spectra import Spectrum
from worksheets.models.parts import Children, Part
from worksheets.models.projects import NoiseSource
from worksheets.models.rooms import Room

ELEMENT_KINDS = {
    "wall": Text("Wall"),
    "window": Text("Window"),
    "door": Text("Door"),
    "vent": Text("Vent"),
    "roof": Text("Roof"),
}
RATING_BASES = {
    "ctr": Symbols("R_w + C_tr"),
    "da": Symbols("D_A"),
    "ia": Symbols("I_a"),
    "spectrum": Text("Spectrum"),
    "construction": Text("From the catalogue"),
}
VENT_BASES = {**RATING_BASES, "ctr": Symbols("D_n,e,w + C_tr")}
_MAXIMA = Keys(dict.fromkeys(("light", "heavy", ANY_ID), q.level(Text("Maximum level at night"))))


class Facade(Part):
    room = models.ForeignKey(Room, models.CASCADE)
    name = models.CharField(max_length=200, blank=True)
    area = models.FloatField(null=True, blank=True)
    wall_column = models.PositiveSmallIntegerField(default=3)
    shape_correction = models.FloatField(null=True, blank=True)
    balcony = models.JSONField(default=dict, blank=True)

    exposures = Children["Exposure"]("Exposure")
    elements = Children["FacadeElement"]("FacadeElement")

    noun = Text("Facade")
    parent_field = "room"
    keyed = {"balcony": balcony_fields.STORED}
    facts = {
        "name": q.NAME,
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


class Exposure(Part):
    """The outdoor levels of one source at one facade."""

    facade = models.ForeignKey(Facade, models.CASCADE)
    source = models.ForeignKey(NoiseSource, models.CASCADE)
    level = models.FloatField(null=True, blank=True)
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
    keyed = {"maxima": _MAXIMA, "baselines": _MAXIMA.each(q.BASELINE)}
    derived = ("baselines",)
    facts = {
        "level": q.OUTDOOR_LEVEL,
        "is_lden": Choice(
            Text("The level is"), {False: Symbols("L_p,A,24h"), True: Symbols("L_den")}
        ),
        "free_field": q.FREE_FIELD,
        "screened": Flag(Text("Screened from the road"), default=False),
        "angle": q.ANGLE,
        "counts_balcony": Flag(Text("The level already counts the balcony")),
    }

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
        for source in self.facade.room.project.sources:
            if source.pk == self.source_id:
                self.source = source


class FacadeElement(Part):
    facade = models.ForeignKey(Facade, models.CASCADE)
    kind = models.CharField(max_length=16)
    name = models.CharField(max_length=200, blank=True)
    area = models.FloatField(null=True, blank=True)
    count = models.PositiveIntegerField(null=True, blank=True, default=1)
    basis = models.CharField(max_length=16, default="ctr")
    rating = models.FloatField(null=True, blank=True)
    # R_w + C has a column of its own, so that it can never stand in for D_A or R_w + C_tr.
    rating_c = models.FloatField(null=True, blank=True)
    spectrum = models.JSONField(null=True, blank=True)
    construction = models.CharField(max_length=64, blank=True)
    behind_balcony = models.BooleanField(default=False)

    noun = Text("Element")
    parent_field = "facade"
    references = ("construction",)
    facts = {
        "kind": Choice(Text("Kind"), ELEMENT_KINDS),
        "name": q.NAME,
        "area": q.area(Text("Area")),
        "count": Number(Text("Number of vents"), integer=True, maximum=1000),
        "basis": Choice(Text("Insulation given as"), RATING_BASES, default="ctr"),
        "rating": q.level(Text("Insulation")),
        "rating_c": q.level(Symbols("R_w + C")).but(required=False),
        "spectrum": Spectrum(Text("R by band, dB"), minimum=0),
        "construction": Words(Text("Construction"), longest=64),
        "behind_balcony": Flag(Text("Behind the balcony"), default=False),
    }

    @property
    def title(self) -> Wording:
        return self.name or ELEMENT_KINDS[self.kind]

    @property
    def unit_area(self) -> float | None:
        """Of one window or door, in m²."""
        return self.area if self.is_opening else None

    @property
    def is_vent(self) -> bool:
        return self.kind == "vent"

    @property
    def is_opening(self) -> bool:
        """Whether it belongs to the paper form's window part."""
        return self.kind in ("window", "door")


def exposures_to(source: NoiseSource, room: Room) -> list[Exposure]:
    return [
        one for facade in room.facades for one in facade.exposures if one.source_id == source.pk
    ]
