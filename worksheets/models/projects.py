"""A project and its noise sources."""

from functools import cached_property
from typing import TYPE_CHECKING

from django.db import models
from django.utils import timezone

from acoustics.core.text import Text, Wording
from acoustics.facade.skjema.byggforsk_tables import SOURCE_TYPES
from acoustics.rules.limit_sets import DEFAULT_SET
from worksheets.fields import Choice, Words
from worksheets.fields import quantities as q
from worksheets.models.library import LibraryItem
from worksheets.models.parts import Children, Part
from worksheets.models.teams import Team

if TYPE_CHECKING:
    from worksheets.models.rooms import Room
    from worksheets.models.schedules import Schedule

LONGEST_CLASS = 16
SOURCE_KINDS = {
    "road": Text("Road"),
    "rail": Text("Railway"),
    **{kind: SOURCE_TYPES[kind][0] for kind in ("jet-takeoff", "jet-landing")},
}


class Project(Part):
    team = models.ForeignKey(Team, models.CASCADE, related_name="projects")
    number = models.CharField(max_length=200, blank=True)
    name = models.CharField(max_length=200)
    client = models.CharField(max_length=200, blank=True)
    address = models.CharField(max_length=200, blank=True)
    limit_set = models.CharField(max_length=64, default=DEFAULT_SET)
    sound_class = models.CharField(max_length=LONGEST_CLASS, default="C")
    compare_decimal = models.BooleanField(default=False)
    language = models.CharField(max_length=8, default="nb")
    assumptions = models.TextField(blank=True)
    is_example = models.BooleanField(default=False)
    # Counts every change in the project, so that a revision can tell that it is behind.
    version = models.PositiveIntegerField(default=0)
    changed_at = models.DateTimeField(default=timezone.now)

    sources = Children["NoiseSource"]("NoiseSource")
    rooms: "Children[Room]" = Children("Room")
    schedules: "Children[Schedule]" = Children("Schedule")

    noun = Text("Project")
    parent_field = "team"
    facts = {
        "name": q.REQUIRED_NAME,
        "number": Words(Text("Project number")),
        "client": Words(Text("Client")),
        "address": Words(Text("Address")),
        # Their choices depend on the library: see `sheets.limits.project_bindings`.
        "limit_set": Words(Text("Set of limits"), longest=64, default=DEFAULT_SET),
        "sound_class": Words(Text("Sound class"), longest=LONGEST_CLASS, default="C"),
        "compare_decimal": Choice(
            Text("Set against the limit"),
            {False: Text("The level in whole decibels"), True: Text("The level to one decimal")},
            default=False,
        ),
        "language": Choice(
            Text("The report's language"), {"nb": "Norsk", "en": "English"}, default="nb"
        ),
        "assumptions": Words(Text("Assumptions, for the report"), multiline=True, longest=20_000),
    }

    @cached_property
    def library(self) -> dict[str, LibraryItem]:
        """The team's items by id; in a tree read from a document, those that came with it."""
        if not self.is_stored:
            return {}
        return {item.pk: item for item in LibraryItem.live_under([self.team_id])}


class NoiseSource(Part):
    project = models.ForeignKey(Project, models.CASCADE)
    name = models.CharField(max_length=200, blank=True)
    kind = models.CharField(max_length=32, default="road")
    aadt = models.FloatField(null=True, blank=True)
    heavy_percent = models.FloatField(null=True, blank=True)
    evening_percent = models.FloatField(null=True, blank=True)
    night_percent = models.FloatField(null=True, blank=True)
    night_heavy_percent = models.FloatField(null=True, blank=True)
    speed = models.FloatField(null=True, blank=True)
    spectrum = models.CharField(max_length=64, blank=True)

    trains = Children["Train"]("Train")

    noun = Text("Noise source")
    parent_field = "project"
    facts = {
        "name": q.NAME,
        "kind": Choice(Text("Type of noise"), SOURCE_KINDS, default="road"),
        "aadt": q.AADT,
        "heavy_percent": q.HEAVY_PERCENT,
        "evening_percent": q.percent(Text("Traffic in the evening, 19–23")),
        "night_percent": q.NIGHT_PERCENT,
        "night_heavy_percent": q.NIGHT_HEAVY_PERCENT,
        "speed": q.SPEED,
        "spectrum": Words(Text("Source spectrum"), longest=64),
    }

    @property
    def title(self) -> Wording:
        return self.name or SOURCE_KINDS[self.kind]


class Train(Part):
    source = models.ForeignKey(NoiseSource, models.CASCADE)
    name = models.CharField(max_length=200, blank=True)
    count = models.FloatField(null=True, blank=True)

    noun = Text("Train type")
    parent_field = "source"
    facts = {"name": q.NAME, "count": q.TRAIN_COUNT}
