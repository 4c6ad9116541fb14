"""A storey's own drawing: the upload, its scale, and two clicks for each facade."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from acoustics.core.text import Symbols, Text
from worksheets.design.plans import Plans
from worksheets.exchange.ifc.changes import Changes
from worksheets.fields import Choice, Number
from worksheets.fields import quantities as q
from worksheets.models import FloorPlan, Storey, User
from worksheets.presentation.drawings.plans.storey import drawn
from worksheets.presentation.wording import plain
from worksheets.services.access import Right
from worksheets.services.changes import Refused
from worksheets.services.plans import drawings
from worksheets.services.report_text import pictures
from worksheets.views.frame.lookup import open_project, user_of
from worksheets.views.frame.replies import refusal_as_message, refusal_on
from worksheets.views.plans.previews import Question
from worksheets.views.plans.storeys import storey_context

_SCALE = "scale"
_ENDS = {
    f"drawing-{number}-{axis}": Number(
        Text("Point {number}, {axis}", number=number, axis=axis), unit="px"
    )
    for number in (1, 2)
    for axis in "xy"
}


class UploadForm(forms.Form):
    file = forms.FileField(label=_("The storey's drawing"))
    page = forms.IntegerField(label=_("Page, in a PDF"), min_value=1, max_value=9999, initial=1)


class MarkForm(forms.Form):
    """It starts on the first facade that has no mark."""

    def __init__(self, data: dict[str, str] | None, storey: Storey, plan: FloorPlan) -> None:
        super().__init__(data)
        self.storey, facades = storey, drawings.facades_on(storey)
        unmarked = [facade for facade in facades if not plan.shapes_of("facade", facade)]
        self.counts = {"marked": len(facades) - len(unmarked), "all": len(facades)}
        names = {
            facade.pk: Symbols(
                "{room} · {facade}{tick}",
                room=facade.room.label,
                facade=facade.title,
                tick="" if facade in unmarked else " ✓",
            )
            for facade in facades
        }
        what = Choice(Text("What to mark"), {_SCALE: Text("The scale: a known distance"), **names})
        self.fields |= {
            "what": Question(what, "–", unmarked[0].pk if unmarked else None),
            "metres": Question(q.length(Text("The known distance"), 1000).but(positive=True)),
            **{name: Question(fact) for name, fact in _ENDS.items()},
        }
        self.general = [self["what"], self["metres"]]
        self.ends = [self[name] for name in _ENDS]

    def store(self, user: User, unmark: bool) -> Changes:
        what, metres = self.cleaned_data["what"], self.cleaned_data["metres"]
        x, y, to_x, to_y = figures = [self.cleaned_data[name] for name in _ENDS]
        if what is None or (unmark and what == _SCALE):
            raise Refused(Text("Choose a facade first."))
        if unmark:
            return drawings.mark(user, self.storey, what, None)
        if None in figures:
            raise Refused(Text("Click both ends on the drawing first."))
        if what != _SCALE:
            return drawings.mark(user, self.storey, what, ((x, y), (to_x, to_y)))
        if metres is None:
            raise Refused(Text("Type the known distance first."))
        return drawings.set_scale(user, self.storey, (x, y), (to_x, to_y), metres)


def drawing_page(request: HttpRequest, project_id: str) -> HttpResponse:
    project, user = open_project(request, project_id, Right.EDIT), user_of(request)
    context = storey_context(request, project)
    storey = context["storey"]
    plan = storey.plans[0] if storey and storey.plans else None
    if storey is None or (plan and plan.is_from_model):
        return redirect("plans", project.pk)
    here, action = redirect(f"{request.path}?storey={storey.pk}"), request.POST.get("action")
    if action == "remove":
        with refusal_as_message(request):
            drawings.remove_picture(user, storey)
        return here
    upload = UploadForm(request.POST, request.FILES) if action == "upload" else UploadForm()
    if upload.is_valid():
        with refusal_on(upload, "file"):
            content = upload.cleaned_data["file"].read(pictures.MEGABYTES * 10**6 + 1)
            picture = pictures.stored_form(content, upload.cleaned_data["page"])
            drawings.set_picture(user, storey, picture)
            return here
    if plan:
        marks = MarkForm(
            request.POST.dict() if action in ("mark", "unmark") else None, storey, plan
        )
        if marks.is_valid():
            with refusal_on(marks):
                _report(request, marks.store(user, action == "unmark"))
                return here
        contents = Plans(project).contents(plan)
        context |= {"plan": plan, "marks": marks, "picture": drawn(contents, takes_clicks=True)}
    return render(
        request, "plans/drawing.html", context | {"form": upload, "limits": pictures.LIMITS}
    )


def _report(request: HttpRequest, changes: Changes) -> None:
    for note in changes.notes:
        messages.warning(request, plain(note))
    for kept in changes.kept:
        text = Text(
            "{room} measures {measured} m on the drawing. Its typed length, {typed} m, is kept.",
            room=kept.binding.part.parent.label,
            measured=kept.old,
            typed=kept.binding.value,
        )
        messages.info(request, plain(text))
