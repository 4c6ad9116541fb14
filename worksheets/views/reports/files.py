"""The report's tables and drawings as files, for a firm that writes in its own template."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import translation
from django.utils.translation import gettext

from worksheets.exchange.spreadsheets.files import writing
from worksheets.fields import pictures
from worksheets.models import Figure
from worksheets.reports.content.blocks import Drawing, Table
from worksheets.reports.content.manuscript import Manuscript
from worksheets.views.frame.downloads import download
from worksheets.views.frame.lookup import open_project

EVERY_TABLE = "all"


def file_list(request: HttpRequest, project_id: str) -> HttpResponse:
    project = open_project(request, project_id)
    composition = Manuscript.stored(project).composition
    rows = [
        (composition.label(block), block, isinstance(block, Table))
        for chapter in composition.chapters
        for block in chapter.blocks
        if isinstance(block, Table | Drawing)
    ]
    context = {"project": project, "rows": rows, "every_table": EVERY_TABLE}
    return render(request, "report_text/files.html", context)


def report_file(request: HttpRequest, project_id: str, block: str, suffix: str) -> HttpResponse:
    project = open_project(request, project_id)
    composition, name = Manuscript.stored(project).composition, (project.number, project.name)
    blocks = {one.name: one for chapter in composition.chapters for one in chapter.blocks}
    with translation.override(project.language):
        match blocks.get(block), suffix:
            case None, "xlsx" if block == EVERY_TABLE:
                tabs = [
                    tab for chapter in composition.chapters for tab in composition.tabs(chapter)
                ]
                content, kind, block = (
                    writing.xlsx_bytes(tabs),
                    writing.XLSX_TYPE,
                    gettext("tables"),
                )
            case Table() as table, "xlsx":
                content, kind = writing.xlsx_bytes([table.tab()]), writing.XLSX_TYPE
            case Table() as table, "csv":
                tab, kind = table.tab(), writing.CSV_TYPE
                content = writing.csv_bytes(tab.header, tab.rows, project.language == "nb")
            case Drawing() as drawing, "svg":
                content, kind = drawing.svg.encode(), "image/svg+xml"
            case Drawing() as drawing, "png":
                # Imported here, so that a web process loads the typesetter only if it must.
                from worksheets.reports.pdf.raster import png_of

                content, kind = png_of(drawing.svg), "image/png"
            case _:
                raise Http404
    return download(content, kind, *name, block, suffix=suffix)


def figure_image(request: HttpRequest, project_id: str, figure_id: str) -> HttpResponse:
    project = open_project(request, project_id)
    figure = get_object_or_404(Figure, pk=figure_id, section__project=project, deleted_at=None)
    content, kind = pictures.content_of(figure.image)
    # The preview is drawn again at each pause in the typing.
    return HttpResponse(content, kind, headers={"Cache-Control": "private, max-age=600"})
