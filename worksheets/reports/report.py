"""The report as a PDF: its cover, its main part and its appendices."""

import base64
import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, NamedTuple

from django.utils import timezone, translation
from django.utils.safestring import SafeString
from django.utils.translation import gettext

from worksheets.models import Revision, Signature, Team
from worksheets.models.tree import documents
from worksheets.presentation.colours import dark_enough
from worksheets.reports.attachment import for_client
from worksheets.reports.content import appendices, selection
from worksheets.reports.content.composing import Chapter
from worksheets.reports.content.facts import Facts
from worksheets.reports.content.manuscript import Drafts, Manuscript
from worksheets.reports.content.working import Working
from worksheets.reports.pdf import binding
from worksheets.reports.pdf.press import Press
from worksheets.reports.pdf.typesetting import Pages, json_attachment, typeset
from worksheets.services.files.project_files import ATTACHMENT
from worksheets.sheets.registry import METHOD_VERSION

_FOLIOS_A_PART = 250
# Up to this many rooms, and this many worked ones, a report is set in one piece and tagged.
_ROOMS_IN_ONE_PIECE, _WORKED_IN_ONE_PIECE = 150, 20
# The time and memory that a part takes follow its number of HTML tags. This is some 15 pages.
_TAGS_A_PART = 9000
_REVISIONS_ON_THE_COVER = 5


class Earlier(NamedTuple):
    """A line of the table of revisions. `signers` are in the order of the stages."""

    letter: str
    issued_at: datetime
    description: str
    signers: Sequence[str] = ()
    is_sent_back: bool = False

    @classmethod
    def of(cls, revision: Revision) -> "Earlier":
        names = [signature.signer_name for signature in revision.signatures.all()]
        names += [""] * (len(Signature.Stage) - len(names))
        details = revision.letter, revision.issued_at, revision.description
        return cls(*details, names, revision.is_sent_back)


@dataclass(frozen=True)
class Edition:
    """Which report this is. With no `letter` it is a draft.

    `earlier` lists the revisions so far, oldest first, and `previous` is the last of them.
    `options["scope"]` is "full" for every room's working, "summary" for the governing rooms' only,
    or "appendices" for no main part. Without it, a small project is full and a large one is not.
    """

    team: Team
    author: str
    letter: str = ""
    revision_id: str = ""
    description: str = ""
    made_at: datetime = field(default_factory=timezone.now)
    earlier: Sequence[Earlier] = ()
    options: dict[str, Any] = field(default_factory=dict)
    previous: Revision | None = None


@dataclass(frozen=True)
class Report:
    pdf: bytes
    results: list[dict[str, Any]]


class Layout:
    """A frozen project's report as HTML, in the active language."""

    def __init__(self, facts: Facts, edition: Edition) -> None:
        self.facts, self.edition, project = facts, edition, facts.project
        scope = edition.options.get("scope")
        self.manuscript = Manuscript(project, Drafts.of(facts), scope != "appendices")
        self.working = Working(project, facts.lines, _works_every_room(len(facts.lines), scope))
        earlier = list(edition.earlier)
        self.context = {
            "project": project,
            "edition": edition,
            "logo": base64.b64encode(edition.team.logo).decode(),
            "ink": dark_enough(edition.team.colour),
            "method_version": METHOD_VERSION,
            "attachment": ATTACHMENT,
            "in_report": True,
            "stages": Signature.Stage.choices,
            "on_cover": earlier[-_REVISIONS_ON_THE_COVER:],
            "older": earlier[:-_REVISIONS_ON_THE_COVER],
            "appendices_only": not self.manuscript.with_main_part,
        }

    def opening(self) -> SafeString:
        """What stands before the contents: the summary, or else its conclusion alone."""
        composition, chapters = self.manuscript.composition, self._chapters(numbered=False)
        pieces = [piece for one in chapters for piece in composition.pieces(one, self.context)]
        conclusion = self.manuscript.drafts.sections["summary"].lead
        return SafeString("".join(pieces) or (conclusion.markup if conclusion else ""))

    def body(self) -> Iterator[tuple[Chapter, str]]:
        """All after the contents, in pieces between which a part may end."""
        more = {appendices.WORKSHEETS: self.working.rooms, appendices.METHODS: self.working.methods}
        for chapter in self._chapters(numbered=True):
            for piece in self.manuscript.composition.pieces(chapter, self.context):
                yield chapter, piece
            if chapter.is_appendix and chapter.key in more:
                yield from ((chapter, piece) for piece in more[chapter.key](self.context))

    def front(self, body: str = "", pages: dict[str, int] | None = None) -> dict[str, Any]:
        """The context of the first part, with the `body` in it or the `pages` of its headings."""
        entries = (one for one in self.manuscript.composition.contents() if one.number)
        contents = [(one, (pages or {}).get(one.anchor)) for one in entries if one.level <= 2]
        own = {"opening": self.opening(), "contents": contents, "body": SafeString(body)}
        return self.context | own

    def inputs(self) -> str:
        """To be asked for after the body, since only what is printed goes with it."""
        printed = self.working.printed | self.manuscript.printed
        document = for_client(self.facts.project, printed, self.facts.results)
        return json.dumps(document, ensure_ascii=False, separators=(",", ":"))

    def _chapters(self, numbered: bool) -> list[Chapter]:
        chapters = self.manuscript.composition.chapters
        return [chapter for chapter in chapters if bool(chapter.number) == numbered]


def make_report(
    document: documents.Document,
    edition: Edition,
    progress: Callable[[float], object] = lambda fraction: None,
) -> Report:
    """The unsigned report of a frozen project, in the project's language."""
    rooms = len(document["project"]["rooms"])
    worked = rooms if _works_every_room(rooms, edition.options.get("scope")) else 0
    is_long = rooms > _ROOMS_IN_ONE_PIECE or worked > _WORKED_IN_ONE_PIECE
    with Press(is_long, many_parts=worked > _ROOMS_IN_ONE_PIECE) as press:
        facts = Facts(documents.from_document(document), edition.previous)
        with translation.override(facts.project.language):
            layout = Layout(facts, edition)

            def body() -> Iterator[tuple[Chapter, str]]:
                done = None
                for piece in layout.body():
                    if done != (done := round(layout.working.done * (1 if is_long else 0.4), 2)):
                        progress(done)
                    yield piece

            parts = _in_parts(layout, body(), press) if is_long else [_in_one_piece(layout, body())]
            progress(1)
            total = sum(part.count for part in parts)
            folios = [
                press.start("report/folios.html", layout.context | {"pages": run, "total": total})
                for start in range(2, total + 1, _FOLIOS_A_PART)
                for run in [range(start, min(start + _FOLIOS_A_PART, total + 1))]
            ]
            margins = typeset("report/margins.html", layout.context)
            numbered = [part.result() for part in folios]
    by_room = {result.room.pk: result.figures() for result in facts.results}
    results = [by_room[room.pk] for room in facts.project.rooms]
    return Report(binding.bind(parts, margins, numbered), results)


def _works_every_room(rooms: int, scope: str | None) -> bool:
    return scope == "full" or (scope != "summary" and rooms <= selection.SMALL_PROJECT)


def _first_part(layout: Layout, inputs: str, context: dict[str, Any], tagged: bool) -> Pages:
    attachment = json_attachment(ATTACHMENT, inputs, gettext("Inputs"), layout.edition.made_at)
    return typeset("report/front.html", context, attachment, tagged)


def _in_one_piece(layout: Layout, body: Iterable[tuple[Chapter, str]]) -> Pages:
    markup = "".join(piece for _, piece in body)
    return _first_part(layout, layout.inputs(), layout.front(markup), tagged=True)


def _in_parts(layout: Layout, body: Iterable[tuple[Chapter, str]], press: Press) -> list[Pages]:
    """The front is set last, and again if it is longer than was assumed."""
    started = [
        press.start("report/part.html", layout.context | {"chapter": chapter, "body": markup})
        for chapter, markup in _runs(body)
    ]
    inputs, length = layout.inputs(), 2
    parts = [part.result() for part in started]
    while True:
        context = layout.front(pages=binding.pages_of_anchors(parts, length + 1))
        front = _first_part(layout, inputs, context, tagged=False)
        if front.count == length:
            return [front, *parts]
        length = front.count


def _runs(body: Iterable[tuple[Chapter, str]]) -> Iterator[tuple[Chapter, SafeString]]:
    """Each part's HTML, and the chapter that it starts in. It ends after no heading or lead-in."""
    run: list[tuple[Chapter, str]] = []
    tags = 0
    for chapter, piece in body:
        if tags >= _TAGS_A_PART and not run[-1][1].lstrip().startswith(("<h", "<p")):
            yield run[0][0], SafeString("".join(markup for _, markup in run))
            run, tags = [], 0
        run.append((chapter, piece))
        tags += piece.count("<")
    if run:
        yield run[0][0], SafeString("".join(markup for _, markup in run))
