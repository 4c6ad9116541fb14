"""Making and revoking a client's link to a revision, and the page that the client gets."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from acoustics.core.text import Text
from worksheets.fields import Number, Words
from worksheets.models import Project, Revision
from worksheets.models.people.sharing import ClientLink
from worksheets.presentation.wording import plain
from worksheets.services.access import Right
from worksheets.services.progress.status import SENT_BACK, Issued, statuses
from worksheets.services.teams import client_links
from worksheets.views.frame.forms import FactField
from worksheets.views.frame.lookup import open_project, user_of
from worksheets.views.frame.menus import MenuItem
from worksheets.views.frame.replies import full_address, refusal_on
from worksheets.views.reports.issuing import revision_download

_LATEST = "latest"
_DAYS = Number("", integer=True, minimum=1, maximum=client_links.LONGEST_DAYS, default=30)


class LinkForm(forms.Form):
    letter = forms.ChoiceField(label=_("Revision"))
    recipient = FactField(Words(""), label=_("Who it is for"), required=False)
    days = FactField(_DAYS, label=_("Days until it expires"), initial=_DAYS.default)

    def __init__(self, data: Any, revisions: Sequence[Issued]) -> None:
        super().__init__(data)
        choices = [(one.letter, f"{one.letter}: {plain(one.words)}") for one in revisions]
        choices.insert(0, (_LATEST, gettext("Always the latest approved")))
        self.fields["letter"].choices = choices  # type: ignore[attr-defined]


def links(request: HttpRequest, project_id: str) -> HttpResponse:
    project = open_project(request, project_id, Right.SHARE)
    [status] = statuses([project])
    usable = [one for one in status.revisions if not one.is_sent_back]
    form = LinkForm(request.POST if request.method == "POST" else None, usable)
    if form.is_valid() and status.current:
        values = form.cleaned_data
        if values["letter"] == _LATEST:
            values |= {"letter": status.current.letter, "follows": True}
        with refusal_on(form):
            client_links.create(user_of(request), project, **values)
            messages.success(request, _("Nothing was sent. Copy the link below and pass it on."))
            return redirect("client-links", project.pk)
    letters = {one.id: one.letter for one in status.revisions}
    context = {
        "project": project,
        "form": form if usable else None,
        "links": [
            (link, letters.get(link.revision_id), full_address(request, "client-page", link.token))
            for link in client_links.active(project).select_related("made_by")
        ],
    }
    return render(request, "revisions/client_links.html", context)


@require_POST
def revoke(request: HttpRequest, project_id: str, link_id: str) -> HttpResponse:
    client_links.revoke(user_of(request), open_project(request, project_id), link_id)
    messages.success(request, _("The link no longer works."))
    return redirect("client-links", project_id)


@login_not_required
@require_safe
@never_cache
def client_page(request: HttpRequest, token: str, as_pdf: bool = False) -> HttpResponse:
    link = ClientLink.with_token(token)
    project = link and Project.objects.filter(revisions=link.revision_id, deleted_at=None).first()
    if not link or not project:
        cause = Text("This link has expired or is revoked. Ask the sender for a new one.")
        return render(request, "accounts/dead_link.html", {"cause": cause}, status=404)
    [status] = statuses([project])
    issued = next(one for one in status.revisions if one.id == link.revision_id)
    if link.follows and status.approved:
        issued = status.approved
    if as_pdf:
        revision = Revision.objects.defer("inputs", "results").get(pk=issued.id)
        response = revision_download(project, revision)
    else:
        replaced = status.standing is not None and status.standing.issued_at > issued.issued_at
        context = {"link": link, "shared": project, "revision": issued, "replaced": replaced}
        response = render(request, "revisions/client_page.html", context | {"sent_back": SENT_BACK})
    response["X-Robots-Tag"] = "noindex"
    return response


MENU = [MenuItem("project", Text("Client links"), "client-links", 70, Right.SHARE)]
