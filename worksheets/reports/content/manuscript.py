"""A project's report as text: its drafts, with the consultant's outline and words laid over."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import wraps
from string import ascii_uppercase
from typing import Any, Concatenate, ParamSpec, TypeVar

from django.utils import translation
from django.utils.functional import cached_property

from acoustics.core.steps import Note
from acoustics.core.text import Symbols, Text, Wording
from worksheets.models import Project, Section
from worksheets.models.parts import load_below
from worksheets.models.report_text import STANDARD_SECTIONS, outline_of
from worksheets.presentation.wording import html, plain
from worksheets.reports.content import appendices, quotes
from worksheets.reports.content.blocks import Draft, Statement, Upload
from worksheets.reports.content.composing import Chapter, Composition
from worksheets.reports.content.facts import Facts
from worksheets.reports.content.sections import DRAFTERS

P = ParamSpec("P")
T = TypeVar("T")
OUTDATED = Text("The facts behind this section have changed since it was rewritten.")
_PROJECTS_REMEMBERED = 4


@dataclass(frozen=True)
class Drafts:
    """All that follows from the project itself."""

    sections: dict[str, Draft]
    appendices: dict[str, Draft]
    quotes: dict[str, quotes.Quote]

    @classmethod
    def of(cls, facts: Facts) -> "Drafts":
        with translation.override(facts.project.language):
            sections = {key: DRAFTERS[key](facts) for key in STANDARD_SECTIONS}
            return cls(sections, appendices.drafts(facts), quotes.of(facts))


# A preview follows each pause in the typing, and must not assess the building again for it.
_remembered: dict[tuple[Any, ...], Drafts] = {}


def _in_its_language(
    method: Callable[Concatenate["Manuscript", P], T],
) -> Callable[Concatenate["Manuscript", P], T]:
    @wraps(method)
    def translated(self: "Manuscript", /, *args: P.args, **kwargs: P.kwargs) -> T:
        with translation.override(self.project.language):
            return method(self, *args, **kwargs)

    return translated


@dataclass
class Manuscript:
    """`tried` has a heading and a text to show in place of a section's own, by its key."""

    project: Project
    drafts: Drafts
    with_main_part: bool = True
    tried: dict[str, tuple[str, str]] = field(default_factory=dict)

    @classmethod
    def stored(cls, project: Project) -> "Manuscript":
        """Of a stored project, as its next revision would be."""
        last = project.revisions.values_list("pk", flat=True).first()
        key = (project.pk, project.version, project.changed_at, last)
        if (drafts := _remembered.get(key)) is None:
            load_below([project])
            previous = project.revisions.defer("unsigned_pdf").filter(pk=last or "").first()
            drafts = _remembered[key] = Drafts.of(Facts(project, previous))
            for old in list(_remembered)[:-_PROJECTS_REMEMBERED]:
                _remembered.pop(old, None)
        return cls(project, drafts)

    def trying(self, section: Section, name: str | None, text: str | None) -> "Manuscript":
        """With `section` shown even if it is hidden. None leaves what is stored."""
        typed = section.name if name is None else name, section.text if text is None else text
        return replace(self, tried={section.key: typed})

    @cached_property
    def sections(self) -> list[Section]:
        return outline_of(self.project)

    @cached_property
    def composition(self) -> Composition:
        return Composition([*self._chapters.values(), *self._appendices()], self._quoted)

    def chapter(self, section: Section) -> Chapter | None:
        """None for a section that is hidden, or has nothing to say."""
        return self._chapters.get(_identity(section))

    @property
    def printed(self) -> set[str]:
        """The ids of the sections and figures that the report shows."""
        shown = filter(self.chapter, self.sections)
        return {part.pk for section in shown for part in section.walk()}

    def draft_text(self, section: Section) -> str:
        return self._draft(section).text

    @_in_its_language
    def heading_of(self, section: Section) -> str:
        return plain(section.title)

    @_in_its_language
    def fingerprint(self, section: Section) -> str:
        return self._draft(section).fingerprint(self._quoted) if section.is_standard else ""

    @_in_its_language
    def as_stored(self, section: Section, name: str, text: str) -> tuple[str, str]:
        """A heading or a text that is left as the draft has it goes on following the project."""
        if not section.is_standard:
            return name or section.name, text
        usual = plain(STANDARD_SECTIONS[section.key])
        return "" if name == usual else name, "" if text == self.draft_text(section) else text

    def is_outdated(self, section: Section) -> bool:
        is_rewritten = bool(section.text) and section.is_standard
        return is_rewritten and section.basis != self.fingerprint(section)

    @_in_its_language
    def problems(self, section: Section) -> list[Text]:
        chapter = self.chapter(section)
        return self.composition.check(chapter) if chapter else []

    def flags(self, section: Section) -> list[Text]:
        """What must be seen to before the report is sent."""
        is_outdated = self.chapter(section) is not None and self.is_outdated(section)
        return [OUTDATED] * is_outdated + self.problems(section)

    @_in_its_language
    def preview(self, section: Section) -> str:
        chapter, context = self.chapter(section), {"project": self.project, "on_screen": True}
        return "".join(self.composition.pieces(chapter, context)) if chapter else ""

    def insertable(self, section: Section) -> list[tuple[Text, bool, list[tuple[str, Wording]]]]:
        """Each heading, whether its items stand apart, and their Markdown and labels."""
        own = [*self._draft(section).blocks.values(), *_uploads(section)]
        placed = [
            (f"![]({block.name})", block.caption)
            for block in own
            if not isinstance(block, Statement)
        ]
        targets = [
            (f"{{{{ref:{name}}}}}", _with_value(self.composition.labels[name], title))
            for chapter in self.composition.chapters
            for name, title in (
                (chapter.key, chapter.title),
                *((block.name, block.caption) for block in chapter.blocks),
            )
        ]
        figures = [
            (f"{{{{{name}}}}}", _with_value(*quote)) for name, quote in self.drafts.quotes.items()
        ]
        return [
            (Text("Place a figure or table here"), True, placed),
            (Text("Refer to"), False, targets),
            (Text("Quote from the project"), False, figures),
        ]

    def _draft(self, section: Section) -> Draft:
        return self.drafts.sections[section.key] if section.is_standard else Draft()

    @cached_property
    def _quoted(self) -> dict[str, str]:
        with translation.override(self.project.language):
            return {name: html(quote.value) for name, quote in self.drafts.quotes.items()}

    @cached_property
    def _chapters(self) -> dict[str, Chapter]:
        chapters: dict[str, Chapter] = {}
        for section in self.sections if self.with_main_part else ():
            name, text = self.tried.get(section.key, (section.name, section.text))
            draft, uploads = self._draft(section), _uploads(section)
            has_content = text or uploads or draft.paragraphs or draft.lead
            if section.key in self.tried or (section.is_shown and has_content):
                number = "" if section.is_summary else str(len(chapters))
                title = name or STANDARD_SECTIONS.get(section.key, section.noun)
                caveat = None if section.key in self.tried else self._caveat(section)
                chapter = Chapter(section.key, number, title, draft, text, uploads, caveat)
                chapters[_identity(section)] = chapter
        return chapters

    @_in_its_language
    def _caveat(self, section: Section) -> Statement | None:
        """The reader is told too, since the text may now say other things than the tables."""
        if not self.is_outdated(section):
            return None
        message = Text(
            "This section's text was written before the latest changes. Where it differs from "
            "the conclusion or the tables, they hold."
        )
        notes = [Note("outdated", message, "warning")]
        return Statement.of("outdated", "report/statements/notes.html", {"notes": notes})

    def _appendices(self) -> list[Chapter]:
        absent = (section for section in self.sections if not self.chapter(section))
        kept = [block for section in absent for block in self._draft(section).kept]
        drafts = (
            {appendices.KEPT: Draft(blocks={block.name: block for block in kept})} if kept else {}
        )
        return [
            Chapter(key, letter, appendices.TITLES[key], draft)
            for letter, (key, draft) in zip(
                ascii_uppercase, (drafts | self.drafts.appendices).items(), strict=False
            )
        ]


def flagged(project: Project) -> list[tuple[Section, Text]]:
    """Of a stored project. One with no text of the consultant's costs nothing to ask about."""
    if not any(section.text for section in project.sections):
        return []
    manuscript = Manuscript.stored(project)
    return [
        (section, flag) for section in manuscript.sections for flag in manuscript.flags(section)
    ]


def _identity(section: Section) -> str:
    """An untouched standard section gets a new id each time that it is listed."""
    return section.key if section.is_standard else section.pk


def _uploads(section: Section) -> list[Upload]:
    return [
        Upload(figure.key, figure.caption, figure.image, figure.width, figure.pk)
        for figure in section.figures
    ]


def _with_value(label: Wording, value: Any) -> Wording:
    return Symbols("{label}: {value}", label=label, value=value)
