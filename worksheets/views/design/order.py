"""The order as a page and as files, and the rooms' results as files."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import get_language

from acoustics.core.text import Text
from worksheets.design.order import Order, order_of
from worksheets.design.order_changes import changes_in
from worksheets.design.overview import RoomLine
from worksheets.exchange.spreadsheets.exports import orders as order_files
from worksheets.exchange.spreadsheets.exports import results
from worksheets.exchange.spreadsheets.files import writing
from worksheets.models import Project
from worksheets.models.building import storeys
from worksheets.models.parts import load_below
from worksheets.presentation.wording import plain
from worksheets.services.design import orders
from worksheets.views.frame.downloads import download
from worksheets.views.frame.lookup import open_project
from worksheets.views.frame.menus import MenuItem

_ROWS_A_PAGE = 400
_TITLE = Text("The order")


def order_page(request: HttpRequest, project_id: str) -> HttpResponse:
    """With `?proposed`, as it would be if the schedule were applied."""
    project = _whole(request, project_id)
    order, is_proposed = order_of(project), False
    context = {"project": project, "buildings": storeys.in_several_buildings(project.rooms)}
    if "proposed" in request.GET and project.schedules:
        proposal = orders.proposal_for(project, orders.last_issued(project))
        is_proposed = not proposal.errors
    if is_proposed:
        progress = orders.Progress(changes=changes_in(order.rows, proposal.order.rows))
        order = proposal.order
    else:
        progress = orders.progress_of(project, order.rows)
    shown = {
        "order": order,
        "progress": progress,
        "changes": sorted(progress.changes, key=lambda change: not change.is_reclassed),
        "reclassed": sum(change.is_reclassed for change in progress.changes),
        "is_proposed": is_proposed,
        "page": Paginator(order.rows, _ROWS_A_PAGE).get_page(request.GET.get("page")),
    }
    return render(request, "schedule/order.html", context | shown)


def order_xlsx(request: HttpRequest, project_id: str) -> HttpResponse:
    project = _whole(request, project_id)
    content = writing.xlsx_bytes(_order_tabs(project, order_of(project)))
    names = project.number, project.name, plain(_TITLE)
    return download(content, writing.XLSX_TYPE, *names, suffix="xlsx")


def order_csv(request: HttpRequest, project_id: str) -> HttpResponse:
    project = _whole(request, project_id)
    rows = order_files.csv_rows(order_of(project))
    content = writing.csv_bytes(order_files.HEADER, rows, nordic=get_language() == "nb")
    names = project.number, project.name, plain(_TITLE)
    return download(content, writing.CSV_TYPE, *names, suffix="csv")


def results_xlsx(request: HttpRequest, project_id: str) -> HttpResponse:
    project = _whole(request, project_id)
    lines = [RoomLine(room) for room in project.rooms]
    tabs = [results.results_tab(lines)]
    if project.schedules:
        tabs += _order_tabs(project, order_of(project, (line.result for line in lines)))
    if (others := results.other_checks_tab(lines)).rows:
        tabs.append(others)
    content = writing.xlsx_bytes(tabs)
    return download(content, writing.XLSX_TYPE, project.number, project.name, suffix="xlsx")


def results_csv(request: HttpRequest, project_id: str) -> HttpResponse:
    project = _whole(request, project_id)
    rows = (results.result_row(RoomLine(room)) for room in project.rooms)
    content = writing.csv_bytes(results.HEADER, rows, nordic=get_language() == "nb")
    return download(content, writing.CSV_TYPE, project.number, project.name, suffix="csv")


def _whole(request: HttpRequest, project_id: str) -> Project:
    project = open_project(request, project_id)
    load_below([project])
    return project


def _order_tabs(project: Project, order: Order) -> list[writing.Tab]:
    tabs, progress = order_files.tabs(order), orders.progress_of(project, order.rows)
    if progress.changes:
        tabs.append(order_files.changes_tab(progress.changes, progress.since))
    return [*tabs, order_files.about_tab(project, order, progress.issued_in)]


MENU = [MenuItem("project", _TITLE, "order", 20, group="design", also=("order-product",))]
