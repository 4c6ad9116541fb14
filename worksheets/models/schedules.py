"""How a project's windows and vents are to be grouped into sound classes."""

from django.db import models

from acoustics.core.text import Text
from worksheets.fields import Choice, Number, Words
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
    """The settings from which the classes follow. Each element records its own when applied."""

    project = models.ForeignKey(Project, models.CASCADE)
    objective = models.CharField(max_length=16, default="surplus")
    window_classes = models.PositiveSmallIntegerField(default=3)
    weakest_window = models.PositiveSmallIntegerField(default=25)
    best_window = models.PositiveSmallIntegerField(default=48)
    vent_classes = models.PositiveSmallIntegerField(default=2)
    weakest_vent = models.PositiveSmallIntegerField(default=32)
    best_vent = models.PositiveSmallIntegerField(default=50)
    least_headroom = models.FloatField(default=0.0)
    uniform = models.CharField(max_length=16, default="none")
    time_limit = models.PositiveSmallIntegerField(default=5)
    # The issued revision whose classes are not to be kept. The next one's are kept again.
    released = models.CharField(max_length=64, blank=True)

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
        "least_headroom": Number(
            Text("Least headroom"),
            unit="dB",
            maximum=10,
            default=0.0,
            placeholder="0",
            hint=Text("On top of the project's margin and allowances."),
        ),
        "uniform": Choice(
            Text("A type has one class"),
            {
                "none": Text("In a room's facade"),
                "storey": Text("On a side of a storey"),
                "building": Text("On a side of the building"),
            },
            default="none",
        ),
        "time_limit": Number(
            Text("Search for at most"), unit="s", integer=True, minimum=1, maximum=20, default=5
        ),
        "released": Words(Text("Started afresh after revision"), longest=64),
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
