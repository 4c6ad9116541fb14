"""What a section is made of: a draft that may be rewritten, and blocks that may only be moved."""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.template.loader import render_to_string
from django.utils.functional import cached_property
from django.utils.html import format_html
from django.utils.safestring import SafeString

from acoustics.core.decibels import round_half_up
from acoustics.core.text import Symbols, Wording
from acoustics.rules.verdicts import Verdict
from worksheets.exchange.spreadsheets.files import writing
from worksheets.presentation import markdown, wording
from worksheets.presentation.wording import Rounded

_MM_A_LETTER = 1.6


class Marked(NamedTuple):
    """A cell's value with a class of the stylesheet, and a word that says what that shows."""

    value: Wording | Rounded | float | None
    style: str
    word: Wording = ""


class Items(NamedTuple):
    """Several things in one cell, each with a class of its own."""

    items: Sequence[Marked]


Cell = Wording | Rounded | float | Verdict | Marked | Items | None


@dataclass(frozen=True)
class Column:
    """`width` is in mm. A column that `groups` leaves out a value that the row above has too."""

    title: Wording
    width: float = 0
    is_figure: bool = False
    groups: bool = False


def width_for(names: Iterable[str], least: float, most: float) -> float:
    """In mm: enough for the longest word, within these bounds."""
    longest = max((len(word) for name in names for word in name.split()), default=0)
    return min(max(least, longest * _MM_A_LETTER + 3), most)


def figures(title: Wording, width: float = 0) -> Column:
    return Column(title, width, is_figure=True)


@dataclass(frozen=True)
class Table:
    name: str
    caption: Wording
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    note: Wording = ""

    template = "report/blocks/table.html"

    @cached_property
    def shown(self) -> list[tuple[bool, list[tuple[SafeString, str]]]]:
        """Each row with whether it starts a group, and its cells' HTML and classes."""
        shown, above = [], None
        for row in self.rows:
            same = 0
            while above and self.columns[same].groups and row[same] == above[same]:
                same += 1
            cells = list(map(_shown, row[same:], self.columns[same:]))
            starts = self.columns[0].groups and not same
            shown.append((starts, [(SafeString(), "")] * same + cells))
            above = row
        return shown

    @property
    def may_break(self) -> bool:
        """Over pages. A last column of words makes tall rows."""
        return len(self.rows) > (12 if self.columns[-1].is_figure else 4)

    def tab(self) -> writing.Tab:
        header = [column.title for column in self.columns]
        return writing.Tab(self.name, header, [list(map(_exported, row)) for row in self.rows])


@dataclass(frozen=True)
class Drawing:
    name: str
    caption: Wording
    svg: SafeString

    template = "report/blocks/drawing.html"


@dataclass(frozen=True)
class Upload:
    """The consultant's own figure. `width` is in per cent of the text's."""

    name: str
    caption: str
    image: str
    width: int
    figure_id: str

    template = "report/blocks/upload.html"


@dataclass(frozen=True)
class Statement:
    """Verdicts and caveats, which are not the consultant's to reword."""

    name: str
    markup: SafeString

    template = "report/blocks/statement.html"

    @classmethod
    def of(cls, name: str, template: str, context: Mapping[str, Any]) -> "Statement":
        return cls(name, SafeString(render_to_string(template, {**context, "in_report": True})))


Block = Table | Drawing | Upload | Statement


@dataclass
class Draft:
    """A section as the project writes it, in the active language. `lead` always comes first.

    The `kept` blocks go into an appendix when the section itself is left out.
    """

    lead: Statement | None = None
    kept: list[Block] = field(default_factory=list)
    paragraphs: list[str] = field(default_factory=list)
    blocks: dict[str, Block] = field(default_factory=dict)

    @property
    def text(self) -> str:
        return "\n\n".join(self.paragraphs)

    def heading(self, title: Wording) -> None:
        self.paragraphs.append(f"## {markdown.source_of(title)}")

    def say(self, *sentences: Wording | None) -> None:
        """One paragraph."""
        if said := " ".join(map(markdown.source_of, filter(None, sentences))):
            self.paragraphs.append(said)

    def bullets(self, items: Iterable[Wording]) -> None:
        if lines := [f"- {markdown.source_of(item)}" for item in items]:
            self.paragraphs.append("\n".join(lines))

    def place(self, block: Block, kept: bool = False) -> None:
        if kept:
            self.kept.append(block)
        self.blocks[block.name] = block
        self.paragraphs.append(f"![]({block.name})")

    def fingerprint(self, quoted: Mapping[str, str]) -> str:
        """Of all that it says and shows. `quoted` has the values of the project's figures."""
        used = [value for name, value in quoted.items() if f"{{{{{name}}}}}" in self.text]
        shown = [
            block.shown if isinstance(block, Table) else block for block in self.blocks.values()
        ]
        return hashlib.sha256(repr((self.lead, self.text, used, shown)).encode()).hexdigest()[:16]


def see(name: str) -> str:
    """A value for a `Text`: "table 3", "figure 2" or "appendix A"."""
    return markdown.quote(f"ref:{name}")


def _shown(cell: Cell, column: Column) -> tuple[SafeString, str]:
    style = "figure" if column.is_figure else ""
    if isinstance(cell, Verdict):
        return wording.html(cell.label), f"verdict {cell}"
    if isinstance(cell, Marked):
        words = Symbols("{word} {value}", word=cell.word, value=cell.value)
        return wording.html(words if cell.word else cell.value), f"{style} {cell.style}".strip()
    if isinstance(cell, Items):
        return wording.joined(map(_shown_item, cell.items), "; "), style
    return wording.html(cell), style


def _shown_item(item: Marked) -> SafeString:
    words = wording.html(item.value)
    return format_html('<span class="{}">{}</span>', item.style, words) if item.style else words


def _exported(cell: Cell) -> writing.Cell:
    if isinstance(cell, Items):
        return "; ".join(wording.plain(item.value) for item in cell.items)
    if isinstance(cell, Verdict):
        return cell.label
    if isinstance(cell, Marked):
        return _exported(cell.value)
    if isinstance(cell, Rounded):
        return None if cell.value is None else round_half_up(cell.value, cell.decimals)
    return cell
