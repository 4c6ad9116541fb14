"""The guide, from the same Markdown as the manual's, and its sample files."""

from functools import cache

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.templatetags.static import static
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import get_language
from markdown_it import MarkdownIt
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
    tokens = parser.parse((settings.GUIDE / f"{language}.md").read_text(encoding="utf-8"))
    for token in (child for parent in tokens for child in parent.children or ()):
        if token.type == "image":
            token.attrs["src"] = static(f"guide/{token.attrs['src']}")
    return mark_safe(parser.renderer.render(tokens, parser.options, {}))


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
