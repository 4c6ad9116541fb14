"""A drawing as PNG, exactly as the report draws it."""

import threading

from django.template.loader import render_to_string

from worksheets.reports.pdf.typesetting import typeset_markup
from worksheets.services.report_text.pictures import page_as_png

# A web process has several threads, and they would share one set of fonts.
_TYPESETTER = threading.Lock()


def png_of(svg: str) -> bytes:
    _, _, width, height = svg.partition('viewBox="')[2].partition('"')[0].split()
    context = {"svg": svg, "width": width, "height": height}
    with _TYPESETTER:
        page = typeset_markup(render_to_string("report/drawing_alone.html", context))
    return page_as_png(page.pdf)
