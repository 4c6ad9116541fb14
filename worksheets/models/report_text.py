"""The consultant's own part of the report: its outline, text and figures."""

import re
from dataclasses import dataclass
from typing import Any

from django.db import models
from django.utils.text import slugify

from acoustics.core.text import Text, Wording
from worksheets.fields import Choice, Flag, Invalid, Number, Words
from worksheets.fields.pictures import Picture
from worksheets.models.parts import Children, Part, new_id
from worksheets.models.people.teams import Team
from worksheets.models.projects import Project

SUMMARY = "summary"
# The sections that write their own first draft, in their usual order.
STANDARD_SECTIONS = {
    SUMMARY: Text("Summary"),
    "background": Text("Background"),
    "rules": Text("Rules and limits"),
    "basis": Text("Basis and method"),
    "outdoors": Text("Noise outdoors"),
    "indoors": Text("Noise indoors and what must be built"),
    "changes": Text("Changes since the last revision"),
}
ORDER_STEP = 10
_NORDIC = str.maketrans({"æ": "ae", "ø": "o", "ð": "d", "þ": "th", "_": "-"})
HEADING = Words(Text("Heading"), longest=120)
BODY = Words(Text("Text"), multiline=True, longest=50_000)


@dataclass(frozen=True, kw_only=True)
class Key(Words):
    """What the text calls a section or a figure."""

    longest: int = 50
    blank: bool = False

    def parse(self, raw: Any) -> str:
        key = super().parse(raw)
        if not re.fullmatch("[a-z0-9-]+", key):
            raise Invalid(Text("Use only a–z, 0–9 and hyphens."))
        return key


def key_from(words: str) -> str:
    """A `Key` from the first few of these words; empty if they have no letter or digit."""
    return "-".join(slugify(words.lower().translate(_NORDIC)).split("-")[:3])[:40]


class Section(Part):
    """A standard section is stored at its first change, and has its draft while `text` is empty.

    `basis` is the fingerprint that the draft had when the text was last held against it.
    """

    project = models.ForeignKey(Project, models.CASCADE)
    key = models.CharField(max_length=50)
    name = models.CharField(max_length=120, blank=True)
    text = models.TextField(blank=True)
    hidden = models.BooleanField(default=False)
    order = models.PositiveSmallIntegerField(default=1000)
    basis = models.CharField(max_length=16, blank=True)

    figures = Children["Figure"]("Figure")

    noun = Text("Section of the report")
    parent_field = "project"
    facts = {
        "key": Key(Text("Name in references")),
        "name": HEADING,
        "text": BODY,
        "hidden": Flag(Text("Hidden"), default=False),
        "order": Number(Text("Place in the report"), integer=True, maximum=30_000),
        "basis": Words(Text("Facts that the text was written for"), longest=16),
    }

    @property
    def title(self) -> Wording:
        return self.name or STANDARD_SECTIONS.get(self.key) or self.noun

    @property
    def is_standard(self) -> bool:
        """A file may hold two with one key, and the later is then the consultant's own."""
        first = next((other for other in self.project.sections if other.key == self.key), self)
        return self.key in STANDARD_SECTIONS and first.pk == self.pk

    @property
    def is_summary(self) -> bool:
        return self.key == SUMMARY and self.is_standard

    @property
    def is_shown(self) -> bool:
        """The summary holds the conclusion, so it is always shown."""
        return self.is_summary or not self.hidden


class Figure(Part):
    section = models.ForeignKey(Section, models.CASCADE)
    key = models.CharField(max_length=50)
    caption = models.CharField(max_length=300, blank=True)
    width = models.PositiveSmallIntegerField(default=100)
    image = models.TextField()

    noun = Text("Figure")
    parent_field = "section"
    facts = {
        "key": Key(Text("Name in references")),
        "caption": Words(Text("Caption"), longest=300),
        "width": Choice(
            Text("Width on the page"), {share: f"{share} %" for share in (100, 75, 50)}, default=100
        ),
        "image": Picture(Text("Picture")),
    }

    @property
    def title(self) -> Wording:
        return self.caption or self.key


class StandardText(models.Model):
    """A text that a team uses in many reports. A report takes a copy."""

    id = models.CharField(primary_key=True, max_length=16, default=new_id, editable=False)
    team = models.ForeignKey(Team, models.CASCADE, related_name="standard_texts")
    name = models.CharField(max_length=120)
    text = models.TextField()

    class Meta:
        ordering = ["name", "id"]

    def __str__(self) -> str:
        return self.name


def outline_of(project: Project) -> list[Section]:
    """Every section in order, with the summary first. An untouched one is not in the tree."""
    stored = {section.key for section in project.sections}
    untouched = [
        Section(project=project, key=key, order=place * ORDER_STEP)
        for place, key in enumerate(STANDARD_SECTIONS)
        if key not in stored
    ]
    sections = [*project.sections, *untouched]
    return sorted(sections, key=lambda section: (not section.is_summary, section.order))
