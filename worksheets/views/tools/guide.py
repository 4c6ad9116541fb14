"""The guide, from the same Markdown as the manual's, and its sample files."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.templatetags.static import static
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import get_language
from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.anchors import anchors_plugin

from acoustics.core.text import Text
from worksheets.examples.sample_files import sample_files
from worksheets.exchange.spreadsheets.files import writing
from worksheets.presentation.wording import plain
from worksheets.views.frame.downloads import download
from worksheets.views.frame.menus import MenuItem


@cache
def _rendered(language: str) -> SafeString:
    parser = MarkdownIt().enable("table").use(anchors_plugin)
    parser.add_render_rule("image", _picture)
    return mark_safe(parser.render((settings.GUIDE / f"{language}.md").read_text(encoding="utf-8")))


def _picture(renderer: Any, tokens: Sequence[Token], index: int, *rest: Any) -> str:
    """A click opens it at its full size."""
    address = static(f"guide/{tokens[index].attrs['src']}")
    return format_html(
        '<a href="{0}"><img src="{0}" alt="{1}"></a>', address, tokens[index].content
    )


@login_not_required
def guide(request: HttpRequest) -> HttpResponse:
    text = _rendered("nb" if get_language() == "nb" else "en")
    return render(request, "tools/guide.html", {"text": text, "samples": sample_files()})


@login_not_required
def sample(request: HttpRequest, sample: str) -> HttpResponse:
    if (tab := sample_files().get(sample)) is None:
        raise Http404
    content = writing.csv_bytes(tab.header, tab.rows, nordic=get_language() == "nb")
    return download(content, writing.CSV_TYPE, plain(tab.title), suffix="csv")


MENU = [
    MenuItem("site", Text("Guide"), "guide", 90),
    MenuItem("footer", Text("Guide"), "guide", 10),
]
