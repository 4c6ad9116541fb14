"""Named sets of changes that are laid over a project, and never touch its design."""

from django.db import models

from acoustics.core.text import Text
from worksheets.fields import Choice, Number, Words
from worksheets.fields import quantities as q
from worksheets.models.building.element_types import PRODUCT_FACTS
from worksheets.models.parts import Children, Part
from worksheets.models.projects import Project

PRODUCT, NO_VENTS, LEVEL = "product", "no-vents", "level"
ADJUSTMENT_KINDS = {
    NO_VENTS: Text("Without vents"),
    PRODUCT: Text("Another window, door, vent or wall"),
    LEVEL: Text("A screen, or other outdoor levels"),
}


class Alternative(Part):
    project = models.ForeignKey(Project, models.CASCADE)
    name = models.CharField(max_length=200, blank=True)

    adjustments = Children["Adjustment"]("Adjustment")

    noun = Text("Alternative")
    parent_field = "project"
    is_aside = True
    facts = {"name": q.NAME}


class Adjustment(Part):
    """One change in an alternative. A blank `place_id`, `side` or `source_id` stands for all."""

    alternative = models.ForeignKey(Alternative, models.CASCADE)
    kind = models.CharField(max_length=16)
    # A building, a storey or a room.
    place_id = models.CharField(max_length=16, blank=True)
    # A side's id, or the name of facades that are on none.
    side = models.CharField(max_length=200, blank=True)
    # A type's id, or a kind of element.
    target = models.CharField(max_length=16, blank=True)
    rating = models.FloatField(null=True, blank=True)
    construction = models.CharField(max_length=64, blank=True)
    width = models.FloatField(null=True, blank=True)
    height = models.FloatField(null=True, blank=True)
    source_id = models.CharField(max_length=16, blank=True)
    level_change = models.FloatField(null=True, blank=True)
    moves_maxima = models.BooleanField(default=True)

    noun = Text("Change in an alternative")
    parent_field = "alternative"
    is_aside = True
    references = ("place_id", "side", "target", "construction", "source_id")
    facts = {
        "kind": Choice(Text("Kind"), ADJUSTMENT_KINDS),
        "place_id": Words(Text("Where"), longest=16),
        "side": Words(Text("Side")),
        "target": Words(Text("Applies to"), longest=16),
        **{name: PRODUCT_FACTS[name].but(required=False) for name in ("rating", "width", "height")},
        "construction": PRODUCT_FACTS["construction"],
        "source_id": Words(Text("Noise source"), longest=16),
        "level_change": Number(
            Text("Change in the outdoor level"),
            unit="dB",
            minimum=-40,
            maximum=40,
            required=False,
            hint=Text("A screen that takes off 3 dB is −3."),
        ),
        "moves_maxima": Choice(
            Text("Maximum levels"),
            {True: Text("Change as much"), False: Text("Stay as they are")},
            default=True,
        ),
    }

    @classmethod
    def first_of(cls, kind: str, place_id: str = "") -> "Adjustment":
        """As a new one of this kind starts."""
        target = {NO_VENTS: "vent", PRODUCT: "window"}.get(kind, "")
        return cls(kind=kind, place_id=place_id, target=target)

    @property
    def title(self) -> Text:
        return ADJUSTMENT_KINDS[self.kind]
