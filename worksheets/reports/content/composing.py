"""Puts sections together: the consultant's text or the draft, with all numbered and referred to."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from html import unescape
from typing import Any, NamedTuple

from django.template.loader import render_to_string
from django.utils.html import format_html, strip_tags
from django.utils.safestring import SafeString
from django.utils.text import capfirst

from acoustics.core.text import Text, Wording
from worksheets.exchange.spreadsheets.files.writing import Tab
from worksheets.presentation import markdown
from worksheets.presentation.wording import html, plain
from worksheets.reports.content.blocks import Block, Draft, Drawing, Statement, Table, Upload

_MOST_COLUMNS = 15
# A longer table comes in several pieces, so that a long report can be typeset in parts.
_ROWS_A_PIECE = 250


class Entry(NamedTuple):
    """A line of the contents."""

    level: int
    number: str
    title: SafeString
    anchor: str


@dataclass
class Chapter:
    """`number` is "3", "B" for an appendix, or nothing for the summary."""

    key: str
    number: str
    title: Wording
    draft: Draft
    own_text: str = ""
    uploads: Sequence[Block] = ()
    caveat: Statement | None = None
    items: list[markdown.Passage | Block] = field(init=False, default_factory=list)
    problems: list[Text] = field(init=False, default_factory=list)

    def __post_init__(self) -> None:
        """A block that the text does not place comes last, so that none can be written away."""
        unplaced = {**self.draft.blocks, **{upload.name: upload for upload in self.uploads}}
        known = set(unplaced)
        self.items += filter(None, [self.draft.lead, self.caveat])
        for passage in markdown.passages(self.own_text or self.draft.text):
            if not passage.is_empty:
                self.items.append(passage)
            for name in passage.placed:
                if name in unplaced:
                    self.items.append(unplaced.pop(name))
                elif name not in known:
                    self.note(Text("This section has no figure or table “{name}”.", name=name))
        self.items += unplaced.values()

    @property
    def anchor(self) -> str:
        return f"chapter-{self.number}"

    @property
    def is_appendix(self) -> bool:
        return self.number.isalpha()

    @property
    def blocks(self) -> list[Table | Drawing | Upload]:
        """Those with a caption."""
        return [item for item in self.items if not isinstance(item, markdown.Passage | Statement)]

    def note(self, problem: Text) -> None:
        if problem not in self.problems:
            self.problems.append(problem)


class Composition:
    """`quoted` has the project's figures as HTML, by the names that a text quotes them by."""

    def __init__(self, chapters: Sequence[Chapter], quoted: Mapping[str, str]) -> None:
        self.chapters, self.quoted = chapters, quoted
        self.labels: dict[str, Text] = {}
        self._numbered: dict[int, Text] = {}
        counts: Counter[tuple[str, bool]] = Counter()
        for chapter in chapters:
            self.labels.setdefault(chapter.key, _label_of(chapter))
            letter = chapter.number if chapter.is_appendix else ""
            for block in chapter.blocks:
                counts[kind := (letter, isinstance(block, Table))] += 1
                number = f"{letter}{counts[kind]}"
                label = Text("table {number}", number=number)
                if not isinstance(block, Table):
                    label = Text("figure {number}", number=number)
                self._numbered[id(block)] = label
                self.labels.setdefault(block.name, label)

    def label(self, block: Block) -> str:
        return capfirst(plain(self._numbered[id(block)]))

    def contents(self) -> list[Entry]:
        return [entry for chapter in self.chapters for entry in self._headings(chapter).values()]

    def pieces(self, chapter: Chapter, context: Mapping[str, Any]) -> Iterator[str]:
        """The chapter's HTML, with its heading first."""
        headings, resolve = self._headings(chapter), partial(self._resolve, chapter)
        own = {**context, "chapter": chapter}
        yield render_to_string("report/blocks/heading.html", own | {"entry": headings[-1]})
        for place, item in enumerate(chapter.items):
            if place in headings:
                entry = headings[place]
                yield render_to_string("report/blocks/heading.html", own | {"entry": entry})
            elif isinstance(item, markdown.Passage):
                yield self._passage(chapter, item, resolve)
            else:
                yield from self._block(item, own)

    def check(self, chapter: Chapter) -> list[Text]:
        """What is wrong in the chapter's text."""
        for item in chapter.items:
            if isinstance(item, markdown.Passage):
                self._passage(chapter, item, partial(self._resolve, chapter))
        return chapter.problems

    def tabs(self, chapter: Chapter) -> list[Tab]:
        """Its tables for a spreadsheet, those that the consultant typed too."""
        tabs = [block.tab() for block in chapter.blocks if isinstance(block, Table)]
        passages = (item for item in chapter.items if isinstance(item, markdown.Passage))
        typed = filter(None, (item.cells(partial(self._resolve, chapter)) for item in passages))
        for count, cells in enumerate(typed, 1):
            header, *rows = [[unescape(strip_tags(cell)) for cell in row] for row in cells]
            tabs.append(Tab(f"{chapter.key}-text-{count}", header, rows))
        return tabs

    def _headings(self, chapter: Chapter) -> dict[int, Entry]:
        """By their place among the items, where the chapter's own is −1."""
        found = {-1: Entry(1, chapter.number, html(chapter.title), chapter.anchor)}
        count = 0
        for place, item in enumerate(chapter.items):
            if isinstance(item, markdown.Passage) and item.level:
                count += item.level == 2
                number = f"{chapter.number}.{count}" if chapter.number and item.level == 2 else ""
                title = item.html(partial(self._resolve, chapter))
                found[place] = Entry(item.level, number, title, f"{chapter.anchor}-{place}")
        return found

    def _passage(
        self, chapter: Chapter, passage: markdown.Passage, resolve: markdown.Resolver
    ) -> str:
        rows = passage.cells(resolve)
        if rows and len(rows[0]) > _MOST_COLUMNS:
            problem = Text("A table can have {most} columns. Split it.", most=_MOST_COLUMNS)
            chapter.note(problem)
            return format_html('<p class="note warning">{}</p>', html(problem))
        return passage.html(resolve)

    def _block(self, block: Block, context: dict[str, Any]) -> Iterator[str]:
        own = context | {"block": block}
        if not isinstance(block, Statement):
            own["label"] = self.label(block)
        if not isinstance(block, Table):
            yield render_to_string(block.template, own)
            return
        for start in range(0, len(block.rows), _ROWS_A_PIECE):
            end = start + _ROWS_A_PIECE
            run = {"groups": _grouped(block.shown[start:end]), "first": not start}
            yield render_to_string(block.template, own | run | {"last": end >= len(block.rows)})

    def _resolve(self, chapter: Chapter, name: str, opens_sentence: bool) -> str:
        if name in self.quoted:
            return self.quoted[name]
        if name.startswith("ref:") and (label := self.labels.get(name.removeprefix("ref:"))):
            words = plain(label).replace(" ", "\u00a0")
            return html(capfirst(words) if opens_sentence else words)
        chapter.note(Text("The text refers to “{name}”, which is not in the report.", name=name))
        return format_html('<span class="unknown">[{}?]</span>', name)


def _grouped(rows: Sequence[tuple[bool, Any]]) -> list[list[Any]]:
    """The rows' cells, cut wherever a row starts a group."""
    groups: list[list[Any]] = []
    for starts, cells in rows:
        if starts or not groups:
            groups.append([])
        groups[-1].append(cells)
    return groups


def _label_of(chapter: Chapter) -> Text:
    if chapter.is_appendix:
        return Text("appendix {letter}", letter=chapter.number)
    if chapter.number:
        return Text("chapter {number}", number=chapter.number)
    return Text("the summary")
