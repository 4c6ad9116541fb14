"""Each source's worked examples beside the product's results."""

from functools import cache
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from acoustics.core.steps import Source
from acoustics.core.text import Text
from worksheets.examples.worked import worked_examples
from worksheets.sheets.registry import METHOD_VERSION
from worksheets.views.frame.menus import MenuItem


@cache
def _by_source() -> list[tuple[Source, list[Any]]]:
    sources: dict[Source, list[Any]] = {}
    for example in worked_examples():
        sources.setdefault(example.source, []).append((example, example.compare()))
    return list(sources.items())


@login_not_required
def conformance(request: HttpRequest) -> HttpResponse:
    sources = _by_source()
    figures = [pair for _, examples in sources for _, compared in examples for pair in compared]
    context = {
        "sources": sources,
        "total": len(figures),
        "same": sum(figure.printed == ours for figure, ours in figures),
        "method_version": METHOD_VERSION,
    }
    return render(request, "tools/conformance.html", context)


MENU = [MenuItem("footer", Text("Conformance with the sources"), "conformance", 20)]
