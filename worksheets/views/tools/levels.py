"""The tool for adding and subtracting levels, as a page and for the panel in the masthead."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers

from worksheets.fields import Invalid, Record
from worksheets.sheets.outdoor.level_sum import FIELDS, combine


@require_safe
@vary_on_headers("HX-Request")
def level_tool(request: HttpRequest) -> HttpResponse:
    typed = {name: request.GET.get(name, "") for name in FIELDS}
    context = {"typed": typed, **(_worked(typed) if any(map(str.strip, typed.values())) else {})}
    if not request.htmx:  # type: ignore[attr-defined]
        return render(request, "levels/page.html", {**context, "place": "page"})
    # The panel asks for its form, with no query, when it is first opened.
    template = "levels/result.html" if request.GET else "levels/form.html"
    return render(request, template, {**context, "place": "panel"})


def _worked(typed: dict[str, str]) -> dict[str, Any]:
    try:
        given = Record("", FIELDS).parse(typed)
    except Invalid as error:
        return {"problems": error.problems()}
    result = combine(given)
    return {"given": given, "result": result, "problems": result.problems}
