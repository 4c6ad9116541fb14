"""A project's or a team's history, and the ways back that it offers."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from acoustics.core.text import Text
from worksheets.presentation.wording import plain
from worksheets.services.access import Right, Scope
from worksheets.services.history import entries, putting_back, restoring
from worksheets.services.history.naming import Names
from worksheets.views.frame.lookup import open_scope, right_of, user_of
from worksheets.views.frame.menus import MenuItem
from worksheets.views.frame.replies import context_of, refusal_as_message

_PAGE_SIZE = 50


def history_page(request: HttpRequest, **ids: str) -> HttpResponse:
    scope = open_scope(request, ids, Right.EDIT if "team_id" in ids else Right.VIEW)
    only_deleted = "deleted" in request.GET
    changes = (
        entries.deletions_in(scope)
        if only_deleted
        else entries.changes_in(scope, right_of(request))
    )
    page = Paginator(changes, _PAGE_SIZE).get_page(request.GET.get("page"))
    context = {
        **context_of(scope),
        "page": page,
        "entries": entries.entries(scope, page),
        "only_deleted": only_deleted,
    }
    return render(request, "projects/history.html", context)


@require_POST
def put_back(request: HttpRequest, change_id: int, **ids: str) -> HttpResponse:
    scope = open_scope(request, ids, Right.EDIT)
    change = get_object_or_404(entries.own_changes(scope), pk=change_id)
    if "batch" in request.POST:
        _tell(request, putting_back.put_back_batch(user_of(request), scope, change.batch))
        return _back(scope)
    try:
        with refusal_as_message(request):
            putting_back.put_back(user_of(request), scope, change, request.POST.get("over", ""))
            messages.success(request, _("The value is put back."))
    except putting_back.Overtaken as newer:
        context = {
            **context_of(scope),
            "newer": newer,
            "now": newer.fact.wording(newer.value),
            "before": newer.fact.wording(change.old),
        }
        return render(request, "projects/put_back.html", context)
    return _back(scope)


def _tell(request: HttpRequest, tally: putting_back.Tally) -> None:
    messages.success(request, _("Values put back: %(count)s.") % {"count": tally.put_back})
    if tally.left:
        left = _("Left as they are, because of later changes: %(count)s.")
        messages.warning(request, left % {"count": tally.left})


@require_POST
def restore(request: HttpRequest, change_id: int, **ids: str) -> HttpResponse:
    scope = open_scope(request, ids, Right.EDIT)
    change = get_object_or_404(entries.own_changes(scope), pk=change_id, action="delete")
    with refusal_as_message(request):
        part = restoring.restore(user_of(request), scope, change.model, change.object_id)
        messages.success(request, _("%(name)s is restored.") % {"name": plain(Names().title(part))})
    return _back(scope)


def _back(scope: Scope) -> HttpResponse:
    return redirect(f"{scope._meta.model_name}-history", scope.pk)


MENU = [
    MenuItem("project", Text("History"), "project-history", 60),
    MenuItem("team", Text("History"), "team-history", 80, Right.EDIT),
]
