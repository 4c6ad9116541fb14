"""The kinds of window, door, vent and wall that a project is built of."""

import re

from django.db import models

from acoustics.core.text import Symbols, Text, Wording
from worksheets.fields import Choice, Field, Words
from worksheets.fields import quantities as q
from worksheets.fields.spectra import Spectrum
from worksheets.models.parts import Heir, records_of
from worksheets.models.projects import Project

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
# In the `guid` of a type from a model, in centimetres.
_MODELLED_SIZE = re.compile(r":(\d+)x(\d+):")
# They say one thing together, so they are inherited or overruled together.
INSULATION = ("basis", "rating", "rating_c", "spectrum", "construction")
PRODUCT_FACTS: dict[str, Field] = {
    "kind": Choice(Text("Kind"), ELEMENT_KINDS),
    "name": q.NAME,
    "width": q.length(Text("Width"), 30),
    "height": q.length(Text("Height"), 30),
    "area": q.area(Text("Area")),
    "basis": Choice(Text("Insulation given as"), RATING_BASES, default="ctr"),
    "rating": q.level(Text("Insulation")),
    "rating_c": q.level(Symbols("R_w + C")).but(required=False),
    "spectrum": Spectrum(Text("R by band, dB"), minimum=0),
    "construction": Words(Text("Construction"), longest=64),
}


class Product(Heir):
    """What a type and an element in a facade both have: a kind, a size and an insulation."""

    kind = models.CharField(max_length=16)
    name = models.CharField(max_length=200, blank=True)
    width = models.FloatField(null=True, blank=True)
    height = models.FloatField(null=True, blank=True)
    area = models.FloatField(null=True, blank=True)
    basis = models.CharField(max_length=16, default="ctr")
    rating = models.FloatField(null=True, blank=True)
    # R_w + C has a column of its own, so that it can never stand in for D_A or R_w + C_tr.
    rating_c = models.FloatField(null=True, blank=True)
    spectrum = models.JSONField(null=True, blank=True)
    construction = models.CharField(max_length=64, blank=True)

    class Meta:
        abstract = True

    @property
    def title(self) -> Wording:
        return self.name or ELEMENT_KINDS[self.kind]

    @property
    def is_vent(self) -> bool:
        return self.kind == "vent"

    @property
    def is_opening(self) -> bool:
        """Whether it belongs to the paper form's window part."""
        return self.kind in ("window", "door")


class ElementType(Product):
    """`name` is its id on the drawings, such as V1, and `area` that of one unit."""

    project = models.ForeignKey(Project, models.CASCADE)
    description = models.CharField(max_length=200, blank=True)
    guid = models.CharField(max_length=64, blank=True)

    noun = Text("Type")
    private = ("description",)
    parent_field = "project"
    references = ("construction",)
    facts = {
        **PRODUCT_FACTS,
        "area": q.area(Text("Area")).but(maximum=1000, required=False),
        "description": Words(Text("Description")),
        "guid": q.GUID,
    }
    keyed = records_of(facts, "area")

    @property
    def is_as_modelled(self) -> bool | None:
        """Whether it still has the size that a model gave it. None if no model did."""
        size = _MODELLED_SIZE.search(self.guid)
        held = [round(100 * (length or 0)) for length in (self.width, self.height)]
        return held == [int(size[1]), int(size[2])] if size else None
