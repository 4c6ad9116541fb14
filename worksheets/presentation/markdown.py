"""A report's text: Markdown with HTML off, subscripts, and two additions.

`{{name}}` quotes something that the caller looks up, and `![](name)` places a figure or a table.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from html import unescape
from typing import Any

from django.utils.safestring import SafeString, mark_safe
from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from mdit_py_plugins.subscript import sub_plugin
from mdit_py_plugins.superscript import superscript_plugin

from worksheets.presentation import wording

# From a quote's name, and whether it opens a sentence, to its HTML.
Resolver = Callable[[str, bool], str]

_QUOTE = re.compile(r"\{\{ *([\w:-]{1,70}) *\}\}")
_SIGNS = re.compile(r"[\\*_~^\[\]|<`{&#]")
_MARKS = {"<sub>": "~", "</sub>": "~", "<sup>": "^", "</sup>": "^", "\x02": "{{", "\x03": "}}"}
_MARK = re.compile(f"({'|'.join(_MARKS)})")
# Norwegian writes an ordinal as Markdown starts a numbered list.
_ORDINAL = re.compile(
    r"^(\d+)\.(?= (?:etasje|etg|utgave|kvartal|og \d|til \d|jan|feb|mars|apr|mai\b|jun|jul|aug"
    r"|sept|okt|nov|des(?:ember|\b)))",
    re.MULTILINE,
)


def quote(name: str) -> str:
    """A value for a `Text`, which `source_of` writes as a quote."""
    return f"\x02{name}\x03"


def source_of(words: Any) -> str:
    """Wording as Markdown. A user's text in it stays text."""
    pieces = _MARK.split(wording.html(words))
    return "".join(
        _MARKS.get(piece) or _SIGNS.sub(r"\\\g<0>", unescape(piece).replace("\n", " "))
        for piece in pieces
    )


@dataclass(frozen=True)
class Passage:
    """A paragraph, heading, list or table. `level` is 2 or 3 for a heading, and else 0."""

    tokens: Sequence[Token]
    level: int = 0

    @property
    def placed(self) -> list[str]:
        """The names of the figures and tables that follow it."""
        return [str(token.attrs["src"]) for token in self._inline() if token.type == "image"]

    @property
    def is_empty(self) -> bool:
        """Whether it only places something."""
        blank = (
            token.type in ("image", "softbreak")
            or (token.type == "text" and not token.content.strip())
            for token in self._inline()
        )
        return self.tokens[0].type == "paragraph_open" and all(blank)

    def html(self, resolve: Resolver) -> SafeString:
        """A heading comes without its own tags."""
        return _rendered(self.tokens[1:-1] if self.level else self.tokens, resolve)

    def cells(self, resolve: Resolver) -> list[list[SafeString]]:
        """A table's rows, the header first; nothing for any other passage."""
        rows: list[list[SafeString]] = []
        for token in self.tokens if self.tokens[0].type == "table_open" else ():
            if token.type == "tr_open":
                rows.append([])
            elif token.type == "inline":
                rows[-1].append(_rendered([token], resolve))
        return rows

    def _inline(self) -> Iterator[Token]:
        return (child for token in self.tokens for child in token.children or ())


def passages(text: str) -> list[Passage]:
    """The text's highest headings get level 2, however many # they have."""
    tokens = _parser().parse(_ORDINAL.sub(r"\1\\.", text))
    highest = min((token.tag for token in tokens if token.type == "heading_open"), default="")
    found, start = [], 0
    for end, token in enumerate(tokens, 1):
        _restyle(token)
        if token.level == 0 and token.nesting <= 0:
            level = 0 if token.type != "heading_close" else 2 if token.tag == highest else 3
            found.append(Passage(tokens[start:end], level))
            start = end
    return found


def _restyle(token: Token) -> None:
    """Pages may have no inline style, and a heading inside a list is no chapter."""
    if style := token.attrs.pop("style", None):
        token.attrs["class"] = str(style).replace("text-align:", "align-")
    if token.type == "table_open":
        token.attrs["class"] = "grid long own"
    if token.type.startswith("heading") and token.level:
        token.tag = "h3"


def _rendered(tokens: Sequence[Token], resolve: Resolver) -> SafeString:
    parser = _parser()
    return mark_safe(parser.renderer.render(tokens, parser.options, {"resolve": resolve}))


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False, "breaks": True, "xhtmlOut": False})
    # Text pasted from a word processor is often indented, and is not code for that.
    parser.enable("table").disable(["code", "reference", "lheading"])
    parser.use(sub_plugin).use(superscript_plugin)
    parser.inline.ruler.before("escape", "quote", _read_quote)
    parser.add_render_rule("quote", _write_quote)
    parser.add_render_rule("image", lambda *arguments: "")
    parser.add_render_rule("link_open", _write_link)
    return parser


def _read_quote(state: StateInline, silent: bool) -> bool:
    found = _QUOTE.match(state.src, state.pos, state.posMax)
    if found and not silent:
        before = state.src[max(0, state.pos - 8) : state.pos].rstrip(" *")
        token = state.push("quote", "", 0)
        token.content, token.meta = found[1], {"opens": before[-1:] in ("", ".", "!", "?", "\n")}
    if found:
        state.pos = found.end()
    return bool(found)


def _write_quote(renderer: Any, tokens: Sequence[Token], at: int, options: Any, env: Any) -> str:
    return env["resolve"](tokens[at].content, tokens[at].meta["opens"])


def _write_link(renderer: Any, tokens: Sequence[Token], at: int, options: Any, env: Any) -> str:
    """Only web and mail addresses are links."""
    if not str(tokens[at].attrs.get("href")).lower().startswith(("https://", "http://", "mailto:")):
        tokens[at].attrs.clear()
    return renderer.renderToken(tokens, at, options, env)
