"""A project and its noise sources."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from django.db import models
from django.utils import timezone
from django.utils.functional import cached_property

from acoustics.core.text import Text, Wording
from acoustics.facade.skjema.byggforsk_tables import SOURCE_TYPES
from acoustics.rules.limit_sets import DEFAULT_RULES, DEFAULT_SET, LIMIT_SETS, PERIODS, stored_key
from acoustics.rules.periods import Periods
from worksheets.fields import Choice, Field, Flag, Keys, Words
from worksheets.fields import quantities as q
from worksheets.models.library import RULE_ADDITION, LibraryItem
from worksheets.models.parts import Children, Part
from worksheets.models.people.teams import Team
from worksheets.models.tree import direct
from worksheets.models.tree.unsaved import Unsaved

if TYPE_CHECKING:
    from worksheets.models.alternatives import Alternative
    from worksheets.models.building.element_types import ElementType
    from worksheets.models.building.outdoor_areas import OutdoorArea
    from worksheets.models.building.places import Building
    from worksheets.models.building.rooms import Room
    from worksheets.models.reasons import Reason
    from worksheets.models.report_text import Section
    from worksheets.models.schedules import Schedule

LONGEST_CLASS = 16
MOST_ROOMS = 20_000
SOURCE_KINDS = {
    "road": Text("Road"),
    "rail": Text("Railway"),
    **{kind: SOURCE_TYPES[kind][0] for kind in ("jet-takeoff", "jet-landing")},
}
# What a project adds to be on the safe side, in dB.
OWN_RULES = {
    "safety_margin": q.SAFETY_MARGIN,
    "window_allowance": q.allowance(Text("Off a window's laboratory value")).but(
        hint=Text("A product does worse on site. VDI 2719 takes 2 dB off a window.")
    ),
    "door_allowance": q.allowance(Text("Off a door's laboratory value")),
    "vent_allowance": q.allowance(Text("Off a vent's laboratory value")),
    "wall_allowance": q.allowance(Text("Off a wall's laboratory value")),
    "roof_allowance": q.allowance(Text("Off a roof's laboratory value")),
}
DEFAULTS = {
    "default_reverberation_time": q.REVERBERATION_TIME.but(required=False),
    "default_height": q.ROOM_HEIGHT,
    "default_wall_id": Words(Text("Wall in a new facade"), longest=16),
    "default_vent_id": Words(Text("Vent in a new facade"), longest=16),
}
ZONING_PLAN: dict[str, Field] = {
    "name": Words(Text("Plan and clause")),
    "quiet_side": Flag(Text("Every dwelling must have a quiet side"), default=False),
    "quiet_bedrooms": Choice(
        Text("Bedrooms that must face a quiet side"),
        {"one": Text("At least one"), "half": Text("At least half"), "all": Text("All of them")},
        required=False,
        placeholder=Text("no demand"),
    ),
    "balconies": Flag(Text("Every balcony must meet the limits"), default=False),
}
_TRAFFIC_HOURS = Choice(
    Text("The shares and counts are for"),
    {
        key: Text("Evening {evening}, night {night}", evening=str(of.evening), night=str(of.night))
        for key, of in PERIODS.items()
    },
    default=DEFAULT_RULES.periods.key,
)


class Project(Part):
    team = models.ForeignKey(Team, models.CASCADE, related_name="projects")
    number = models.CharField(max_length=200, blank=True)
    name = models.CharField(max_length=200)
    document_number = models.CharField(max_length=60, blank=True)
    client = models.CharField(max_length=200, blank=True)
    address = models.CharField(max_length=200, blank=True)
    limit_set = models.CharField(max_length=64, default=DEFAULT_SET)
    sound_class = models.CharField(max_length=LONGEST_CLASS, default="C")
    compare_decimal = models.BooleanField(default=False)
    safety_margin = models.FloatField(default=0.0)
    window_allowance = models.FloatField(default=0.0)
    door_allowance = models.FloatField(default=0.0)
    vent_allowance = models.FloatField(default=0.0)
    wall_allowance = models.FloatField(default=0.0)
    roof_allowance = models.FloatField(default=0.0)
    default_reverberation_time = models.FloatField(null=True, blank=True)
    default_height = models.FloatField(null=True, blank=True)
    # The types that a new facade starts with.
    default_wall_id = models.CharField(max_length=16, blank=True)
    default_vent_id = models.CharField(max_length=16, blank=True)
    language = models.CharField(max_length=8, default="nb")
    assumptions = models.TextField(blank=True)
    zoning_plan = models.JSONField(default=dict, blank=True)
    is_example = models.BooleanField(default=False)
    # Counts every change in the project, so that a revision can tell that it is behind.
    version = models.PositiveIntegerField(default=0)
    # The last few versions that changed only one room, each as "version:room id".
    local_changes = models.TextField(blank=True)
    changed_at = models.DateTimeField(default=timezone.now)

    sources = Children["NoiseSource"]("NoiseSource")
    element_types: "Children[ElementType]" = Children("ElementType")
    buildings: "Children[Building]" = Children("Building")
    rooms: "Children[Room]" = Children("Room")
    schedules: "Children[Schedule]" = Children("Schedule")
    alternatives: "Children[Alternative]" = Children("Alternative")
    size_allowances = Children["SizeAllowance"]("SizeAllowance")
    outdoor_areas: "Children[OutdoorArea]" = Children("OutdoorArea")
    reasons: "Children[Reason]" = Children("Reason")
    sections: "Children[Section]" = Children("Section")

    noun = Text("Project")
    parent_field = "team"
    references = ("limit_set", "default_wall_id", "default_vent_id")
    keyed = {"zoning_plan": Keys(ZONING_PLAN)}
    private = ("alternatives",)
    private_unless_printed = ("reasons", "sections")
    # Read from a document, whose library has only the items in use.
    is_frozen = False
    facts = {
        "name": q.REQUIRED_NAME,
        "number": Words(Text("Project number")),
        "document_number": Words(Text("Document number"), longest=60),
        "client": Words(Text("Client")),
        "address": Words(Text("Address")),
        # Their choices depend on the library: see `assessment.limits.project_bindings`.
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
        **OWN_RULES,
        **DEFAULTS,
    }

    @cached_property
    def unsaved(self) -> Unsaved:
        return Unsaved()

    @cached_property
    def library(self) -> dict[str, LibraryItem]:
        """The team's items by id; in a tree read from a document, those that came with it."""
        if not self.is_stored:
            return {}
        return {item.pk: item for item in LibraryItem.live_under([self.team_id])}

    @property
    def periods(self) -> Periods:
        """The hours that its rule set needs traffic shares and train counts for."""
        key = stored_key(self.limit_set)
        if key not in LIMIT_SETS and (own := self.library.get(key)):
            key = own.values.get("builds_on") or ""
        return LIMIT_SETS.get(key, DEFAULT_RULES).periods

    @property
    def rule_additions(self) -> list[LibraryItem]:
        """The team's additions that bear on the project's rule set."""
        library = self.__dict__.get("library")
        held = self.__dict__.get("_rule_additions")
        if held is None or held[0] is not library:
            items = list(library.values()) if library is not None else []
            if library is None and self.is_stored:
                where = "team_id = %s AND kind = %s AND deleted_at IS NULL ORDER BY position, id"
                items = direct.select(LibraryItem, where, self.team_id, RULE_ADDITION)
            held = library, [item for item in items if item.kind == RULE_ADDITION]
            self.__dict__["_rule_additions"] = held
        sets = (None, stored_key(self.limit_set))
        return [item for item in held[1] if item.values.get("rules") in sets]

    def own_references(self) -> Iterator[str]:
        yield from super().own_references()
        yield from (item.pk for item in self.rule_additions)


class SizeAllowance(Part):
    """Decibels off a window or a door over some area. The largest that fits counts."""

    project = models.ForeignKey(Project, models.CASCADE)
    over_area = models.FloatField(null=True, blank=True)
    allowance = models.FloatField(default=0.0)

    noun = Text("Allowance for size")
    parent_field = "project"
    facts = {
        "over_area": q.area(Text("Windows and doors over")).but(
            required=False, placeholder=Text("any size")
        ),
        "allowance": q.allowance(Text("Off their laboratory value")),
    }


class NoiseSource(Part):
    project = models.ForeignKey(Project, models.CASCADE)
    name = models.CharField(max_length=200, blank=True)
    kind = models.CharField(max_length=32, default="road")
    aadt = models.FloatField(null=True, blank=True)
    heavy_percent = models.FloatField(null=True, blank=True)
    evening_percent = models.FloatField(null=True, blank=True)
    night_percent = models.FloatField(null=True, blank=True)
    night_heavy_percent = models.FloatField(null=True, blank=True)
    # The key of the periods that the shares above and the trains' counts were given for.
    periods = models.CharField(max_length=16, blank=True)
    speed = models.FloatField(null=True, blank=True)
    spectrum = models.CharField(max_length=64, blank=True)
    # What its levels are, in the table and on every facade that does not say otherwise.
    is_lden = models.BooleanField(null=True, blank=True)
    free_field = models.BooleanField(null=True, blank=True)

    trains = Children["Train"]("Train")

    noun = Text("Noise source")
    parent_field = "project"
    references = ("spectrum",)
    facts = {
        "name": q.NAME,
        "kind": Choice(Text("Type of noise"), SOURCE_KINDS, default="road"),
        "aadt": q.AADT,
        "heavy_percent": q.HEAVY_PERCENT,
        "evening_percent": q.percent(Text("Traffic in the evening")),
        "night_percent": q.NIGHT_PERCENT,
        "night_heavy_percent": q.NIGHT_HEAVY_PERCENT,
        "periods": _TRAFFIC_HOURS,
        "speed": q.SPEED,
        "spectrum": Words(Text("Source spectrum"), longest=64),
        "is_lden": q.IS_LDEN.but(required=False),
        "free_field": q.FREE_FIELD.but(required=False),
    }

    @property
    def title(self) -> Wording:
        return self.name or SOURCE_KINDS[self.kind]

    @property
    def is_on_the_ground(self) -> bool:
        return self.kind in ("road", "rail")

    @property
    def has_timed_traffic(self) -> bool:
        """Whether it has a share or a count, which holds for some hours only."""
        shares = self.evening_percent, self.night_percent, self.night_heavy_percent
        counts = (train.count for train in self.trains)
        return any(figure is not None for figure in (*shares, *counts))

    @property
    def is_for_other_hours(self) -> bool:
        """Whether its traffic was given for other periods than the project's rules have."""
        return self.periods not in ("", self.project.periods.key) and self.has_timed_traffic

    def link(self) -> None:
        self.periods = self.periods or self.project.periods.key


class Train(Part):
    source = models.ForeignKey(NoiseSource, models.CASCADE)
    name = models.CharField(max_length=200, blank=True)
    count = models.FloatField(null=True, blank=True)

    noun = Text("Train type")
    parent_field = "source"
    facts = {"name": q.NAME, "count": q.TRAIN_COUNT}
