"""A consultant's answer to a doubt."""

from django.db import models

from acoustics.core.text import Text, Wording
from worksheets.fields import Choice, Keys, Words
from worksheets.fields.keys import ANY_ID
from worksheets.models.parts import Part
from worksheets.models.projects import MOST_ROOMS, Project

DOUBTS = {
    "night-unchecked": Text("Night events are not checked"),
    "source-missing": Text("A source has no level"),
    "no-window": Text("No window"),
    "credit": Text("A large credit"),
    "lax-limit": Text("A limit laxer than the law's"),
    "historical-limit": Text("A historical limit"),
    "implausible": Text("An unlikely value"),
    "stale": Text("Old maximum levels"),
    "assumed": Text("Assumed when a file was read"),
}


class Reason(Part):
    """It closes the doubts that it was given for, as long as their inputs stay as they were."""

    project = models.ForeignKey(Project, models.CASCADE)
    code = models.CharField(max_length=32)
    text = models.TextField()
    # By room, the fingerprints of those doubts, with spaces between.
    covers = models.JSONField(default=dict, blank=True)

    noun = Text("Reason")
    parent_field = "project"
    keyed = {"covers": Keys({ANY_ID: Words(Text("Doubts"), longest=20_000)}, most=MOST_ROOMS)}
    facts = {
        "code": Choice(Text("Doubt"), DOUBTS),
        "text": Words(Text("Reason"), multiline=True, longest=2000, blank=False),
    }

    @property
    def title(self) -> Wording:
        return Text("{doubt}: “{reason}”", doubt=DOUBTS[self.code], reason=self.text)

    def closes(self, room_id: str, fingerprint: str) -> bool:
        return fingerprint in (self.covers.get(room_id) or "").split()
