"""Joins separately typeset parts into one PDF. Parts keep a long report's memory bounded."""

import io
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import replace

import pikepdf
from pikepdf import Array, Dictionary, Name

from worksheets.reports.pdf.typesetting import Heading, Pages

# A link to "page:7" in a part leads to page 7 of the whole.
_PAGE_LINK = "page:"


def pages_of_anchors(parts: Sequence[Pages], first_page: int) -> dict[str, int]:
    """The page of each id in the parts, counted on from `first_page`."""
    pages: dict[str, int] = {}
    for part in parts:
        pages |= {name: first_page + page for name, page in part.anchors.items()}
        first_page += part.count
    return pages


def _headings_of(parts: Sequence[Pages]) -> list[Heading]:
    headings, first_page = [], 0
    for part in parts:
        headings += [replace(one, page=one.page + first_page) for one in part.headings]
        first_page += part.count
    return headings


def bind(parts: Sequence[Pages], margins: Pages, folios: Sequence[Pages]) -> bytes:
    """The first part gives the metadata and the attachment.

    `margins` has one page that goes on top of the cover, and one that all other pages share.
    `folios` has the number of each page after the cover.
    """
    with ExitStack() as files:

        def opened(part: Pages) -> pikepdf.Pdf:
            return files.enter_context(pikepdf.open(io.BytesIO(part.pdf)))

        whole, *others = map(opened, parts)
        for other in others:
            whole.pages.extend(other.pages)
        on_cover, on_others = (_form(whole, page) for page in opened(margins).pages)
        numbers = [_form(whole, page) for part in folios for page in opened(part).pages]
        cover, *pages = whole.pages
        _lay_over(whole, cover, on_cover)
        for page, number in zip(pages, numbers, strict=True):
            _lay_over(whole, page, on_others, number)
        for page in whole.pages[: parts[0].count]:
            _resolve_links(whole, page)
        for stream in whole.objects:
            # WeasyPrint asks for it on some pictures even in PDF/A, which forbids it.
            if isinstance(stream, pikepdf.Stream) and Name.Interpolate in stream:
                del stream[Name.Interpolate]
        _add_bookmarks(whole, _headings_of(parts))
        # Later signers find their place on the cover in the file itself.
        whole.Root.Dests = Dictionary(
            {
                f"/{name}": Array(
                    [whole.pages[0].obj, Name.FitR, *(round(edge, 2) for edge in box)]
                )
                for name, box in parts[0].first_page_boxes.items()
            }
        )
        output = io.BytesIO()
        whole.save(output, min_version="1.7", object_stream_mode=pikepdf.ObjectStreamMode.generate)
    return output.getvalue()


def _form(whole: pikepdf.Pdf, page: pikepdf.Page) -> pikepdf.Object:
    return whole.copy_foreign(page.as_form_xobject())


def _lay_over(whole: pikepdf.Pdf, page: pikepdf.Page, *forms: pikepdf.Object) -> None:
    """Each page gets resources of its own: a part's pages share theirs, fonts and all."""
    resources = Dictionary(dict(page.resources.items()))
    names = [f"/Margin{index}" for index in range(len(forms))]
    drawn = dict(resources.get(Name.XObject, Dictionary()).items())
    resources.XObject = Dictionary(drawn | dict(zip(names, forms, strict=True)))
    page.obj.Resources = resources
    page.contents_add(whole.make_stream(b"q\n"), prepend=True)
    page.contents_add(whole.make_stream(f"\nQ /Artifact BMC {' Do '.join(names)} Do EMC".encode()))


def _resolve_links(whole: pikepdf.Pdf, page: pikepdf.Page) -> None:
    for annotation in page.obj.get(Name.Annots, Array()).as_list():
        address = str(annotation.get(Name.A, Dictionary()).get(Name.URI, ""))
        if address.startswith(_PAGE_LINK):
            del annotation[Name.A]
            target = whole.pages[int(address.removeprefix(_PAGE_LINK)) - 1]
            annotation.Dest = Array([target.obj, Name.Fit])


def _add_bookmarks(whole: pikepdf.Pdf, headings: Sequence[Heading]) -> None:
    with whole.open_outline() as outline:
        outline.root.clear()
        levels = [outline.root]
        for heading in headings:
            item = pikepdf.OutlineItem(heading.title, heading.page, "FitH", top=heading.top)
            del levels[heading.level :]
            levels[-1].append(item)
            levels.append(item.children)
