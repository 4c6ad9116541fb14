"""HTML to PDF pages with WeasyPrint, which may read nothing but the product's own files."""

import gc
import hashlib
import io
import re
from dataclasses import dataclass
from datetime import datetime
from functools import cache, partial
from typing import Any

from django.conf import settings
from django.template.loader import render_to_string
from PIL import ImageFile
from weasyprint import CSS, HTML, Attachment
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from worksheets.reports.pdf.glyphs import printable

# WeasyPrint turns this on for the whole process, and a cut-off upload would then be accepted.
ImageFile.LOAD_TRUNCATED_IMAGES = False

_POINTS_A_PIXEL = 0.75
_OBJECTS_A_TAG, _MOST_OBJECTS = 40, 700_000
# Never opened: it only gives the stylesheets' relative addresses something to resolve against.
_STATIC = "file:///static/"
_BEFORE_A_UNIT = re.compile(r"(?<=\d) (?=(?:dB|Hz|s|mm|m[²³]?|%)(?!\w))")
Box = tuple[float, float, float, float]


class OwnFiles(URLFetcher):
    """Serves the shipped fonts and inline PNG and JPEG images, and refuses all else."""

    def fetch(self, url: str, headers: Any = None) -> URLFetcherResponse:
        if url.startswith(("data:image/png;base64,", "data:image/jpeg;base64,")):
            return super().fetch(url, headers)
        for font in settings.FONTS.glob("*.ttf"):
            if url == f"{_STATIC}fonts/{font.name}":
                return URLFetcherResponse(url, font.read_bytes())
        raise ValueError(f"A report may not fetch {url[:80]}")


@dataclass(frozen=True)
class Heading:
    level: int
    title: str
    page: int
    top: float


@dataclass(frozen=True)
class Pages:
    """A finished run of pages. Positions are in points from a page's bottom left."""

    pdf: bytes
    count: int
    headings: list[Heading]
    first_page_boxes: dict[str, Box]
    # The page of each id, counted from 0.
    anchors: dict[str, int]


@cache
def _styles() -> tuple[FontConfiguration, list[CSS]]:
    fonts = FontConfiguration()
    sheets = [
        CSS(
            string=(settings.ASSETS / "static/css" / name).read_text(encoding="utf-8"),
            base_url=f"{_STATIC}css/",
            url_fetcher=OwnFiles(),
            font_config=fonts,
        )
        for name in ("fonts.css", "print.css")
    ]
    return fonts, sheets


def typeset(
    template: str,
    context: dict[str, Any],
    attachment: Attachment | None = None,
    tagged: bool = False,
) -> Pages:
    """One part of a report, as PDF/A-3b. Tags for screen readers do not survive a joining."""
    return typeset_markup(render_to_string(template, context), attachment, tagged)


def typeset_markup(
    markup: str, attachment: Attachment | None = None, tagged: bool = False
) -> Pages:
    """Needs neither models nor templates, so that a process of the `Press` can run it."""
    # A layout's objects all live until it ends, so collecting meanwhile only walks them. What
    # earlier ones left is freed when room is needed: nobody should wait for it after the last.
    if gc.get_count()[0] + _OBJECTS_A_TAG * markup.count("<") > _MOST_OBJECTS:
        gc.collect(0)
    gc.disable()
    try:
        return _laid_out(markup, attachment, tagged)
    finally:
        gc.enable()


def _laid_out(markup: str, attachment: Attachment | None, tagged: bool) -> Pages:
    fonts, sheets = _styles()
    attachments = [attachment] if attachment else None
    options = {"pdf_variant": "pdf/a-3b", "pdf_tags": tagged, "attachments": attachments}
    source = HTML(string=_with_units_kept(printable(markup)), url_fetcher=OwnFiles())
    document = source.render(font_config=fonts, stylesheets=sheets, **options)
    headings = [
        Heading(level, title, index, (page.height - y) * _POINTS_A_PIXEL)
        for index, page in enumerate(document.pages)
        for level, title, (_, y), _ in page.bookmarks
    ]
    first = document.pages[0]
    boxes = {
        name: _in_points(left, first.height - bottom, right, first.height - top)
        for name, (left, top, right, bottom) in first.anchors.items()
    }
    anchors = {
        name: index
        for index, page in reversed(list(enumerate(document.pages)))
        for name in page.anchors
    }
    pdf = document.write_pdf(finisher=partial(_retag_fonts, markup), **options)
    return Pages(pdf, len(document.pages), headings, boxes, anchors)


# Python keeps its frames in small chunks, and maps and frees one each time that a call crosses an
# edge. A deep layout can do so 50,000 times. A frame this large opens a chunk with room for it all.
_laid_out.__code__ = _laid_out.__code__.replace(co_stacksize=33_000)


def json_attachment(name: str, text: str, description: str, at: datetime) -> Attachment:
    return Attachment(
        file_obj=io.BytesIO(text.encode()),
        name=name,
        description=description,
        created=at,
        modified=at,
        relationship="Source",
    )


def _with_units_kept(markup: str) -> str:
    """No line may end between a figure and its unit. Tags and attributes are left alone."""
    return re.sub(r">[^<]+", lambda text: _BEFORE_A_UNIT.sub("\u00a0", text[0]), markup)


def _retag_fonts(markup: str, document: Any, pdf: Any) -> None:
    """Different subsets of a font need different names in one file, or readers mix them up."""
    tag = "".join(
        chr(ord("A") + byte % 26) for byte in hashlib.sha256(markup.encode()).digest()[:6]
    )
    for item in pdf.objects:
        for key in ("BaseFont", "FontName"):
            if isinstance(item, dict) and key in item:
                name = item[key].decode() if isinstance(item[key], bytes) else item[key]
                item[key] = re.sub(r"^/[A-Z]{6}\+", f"/{tag}+", name)


def _in_points(left: float, bottom: float, right: float, top: float) -> Box:
    scale = _POINTS_A_PIXEL
    return left * scale, bottom * scale, right * scale, top * scale
