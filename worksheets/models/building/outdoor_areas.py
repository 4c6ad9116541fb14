"""A named place outdoors that must be quiet enough to sit or play in."""

from django.db import models

from acoustics.core.text import Text
from worksheets.fields import Keys
from worksheets.fields import quantities as q
from worksheets.fields.keys import ANY_ID, Reference
from worksheets.models.parts import Part
from worksheets.models.projects import Project


class OutdoorArea(Part):
    project = models.ForeignKey(Project, models.CASCADE)
    name = models.CharField(max_length=200, blank=True)
    # Both by the source's id: free-field L_den, and the worksheet of a screen that it lies behind.
    levels = models.JSONField(default=dict, blank=True)
    screens = models.JSONField(default=dict, blank=True)

    noun = Text("Outdoor area")
    parent_field = "project"
    facts = {"name": q.NAME}
    keyed = {
        "levels": Keys({ANY_ID: q.level(Text("Free-field L_den"))}),
        "screens": Keys({ANY_ID: Reference(Text("Noise screen"), required=False)}),
    }
