"""How a project's windows and vents are to be grouped into sound classes."""

from django.db import models

from acoustics.core.text import Text
from worksheets.fields import Choice, Number
from worksheets.fields import quantities as q
from worksheets.models.parts import Children, Part
from worksheets.models.projects import Project

MOST_CLASSES = 6
_COUNTS = {count: str(count) for count in range(1, MOST_CLASSES + 1)}


def _rating(label: Text, default: int) -> Number:
    return Number(
        label,
        unit="dB",
        integer=True,
        minimum=15,
        maximum=70,
        default=default,
        placeholder=str(default),
    )


class Schedule(Part):
    """Only the settings are stored: the classes follow from the rooms. A project has one."""

    project = models.ForeignKey(Project, models.CASCADE)
    objective = models.CharField(max_length=16, default="surplus")
    window_classes = models.PositiveSmallIntegerField(default=3)
    weakest_window = models.PositiveSmallIntegerField(default=25)
    best_window = models.PositiveSmallIntegerField(default=48)
    vent_classes = models.PositiveSmallIntegerField(default=2)
    weakest_vent = models.PositiveSmallIntegerField(default=32)
    best_vent = models.PositiveSmallIntegerField(default=50)

    offers = Children["Offer"]("Offer")

    noun = Text("Window schedule")
    parent_field = "project"
    private = ("offers",)
    facts = {
        "objective": Choice(
            Text("Aim for"),
            {"surplus": Text("Least surplus"), "cost": Text("Least cost")},
            default="surplus",
        ),
        "window_classes": Choice(Text("Window classes, at most"), _COUNTS, default=3),
        "weakest_window": _rating(Text("Weakest window on offer"), 25),
        "best_window": _rating(Text("Best window on offer"), 48),
        "vent_classes": Choice(
            Text("Vent classes, at most"), {0: Text("Keep the vents"), **_COUNTS}, default=2
        ),
        "weakest_vent": _rating(Text("Weakest vent on offer"), 32),
        "best_vent": _rating(Text("Best vent on offer"), 50),
    }


class Offer(Part):
    """A window or a vent with its price in this project, for each m² or each vent."""

    schedule = models.ForeignKey(Schedule, models.CASCADE)
    kind = models.CharField(max_length=16, default="window")
    name = models.CharField(max_length=200, blank=True)
    rating = models.FloatField(null=True, blank=True)
    price = models.FloatField(null=True, blank=True)

    noun = Text("Priced product")
    parent_field = "schedule"
    facts = {
        "kind": Choice(Text("Kind"), {"window": Text("Window"), "vent": Text("Vent")}),
        "name": q.NAME,
        "rating": q.level(Text("Insulation")),
        "price": Number(Text("Price"), positive=True, maximum=1e9),
    }
