"""Reference data that a team keeps for all its projects."""

from django.db import models

from acoustics.core.text import Text
from worksheets.fields import Words
from worksheets.fields import quantities as q
from worksheets.fields.keys import NO_KEYS
from worksheets.models.parts import Part
from worksheets.models.people.teams import Team

# The kind of item that bears on a project without being chosen in it.
RULE_ADDITION = "rule-addition"


class LibraryItem(Part):
    """A construction, a material and the like. A project refers to one by its id."""

    team = models.ForeignKey(Team, models.CASCADE, related_name="library")
    kind = models.CharField(max_length=32)
    name = models.CharField(max_length=200)
    source = models.CharField(max_length=500, blank=True)
    values = models.JSONField(default=dict, blank=True)

    noun = Text("Library item")
    parent_field = "team"
    # Its kind in `worksheets.library` has the fields. An item refers to nothing.
    keyed = {"values": NO_KEYS}
    private = ("values.price",)
    facts = {"name": q.REQUIRED_NAME, "source": Words(Text("Source"), longest=500)}
