"""Facade points: the upload, the questions, the model's place among them, and what they give."""

import hashlib
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from acoustics.core.text import Text
from worksheets.assessment.outdoor import lacking_shares
from worksheets.design.plans import Plans
from worksheets.exchange.points.reading import AXES, FacadePoints, UnknownColumns, read_points
from worksheets.exchange.points.updating import Levelled, lay_points, modelled
from worksheets.exchange.spreadsheets.files import tables
from worksheets.models import Project, Upload
from worksheets.models.parts import load_below
from worksheets.presentation.drawings.plans.pairing import side_by_side
from worksheets.presentation.drawings.plans.storey import drawn
from worksheets.presentation.wording import plain
from worksheets.services.access import Right
from worksheets.services.files import importing
from worksheets.services.plans import proposals
from worksheets.views.frame.lookup import open_project, user_of
from worksheets.views.frame.replies import refusal_on
from worksheets.views.plans.point_form import PointForm
from worksheets.views.plans.previews import consequences

_NONE_IN_FRONT = Text(
    "No point stands in front of a facade. Check where the model stands, and its origin's height."
)


class UploadForm(forms.Form):
    file = forms.FileField(label=_("Facade points, as CSV, XLSX, GeoJSON or a zipped shapefile"))


def points_page(request: HttpRequest, project_id: str) -> HttpResponse:
    project, user = open_project(request, project_id, Right.EDIT), user_of(request)
    load_below([project])
    context = {"project": project, "limits": tables, "has_model": bool(modelled(project))}
    form = UploadForm()
    if "upload" in request.GET and context["has_model"]:
        if upload := importing.kept_upload(user, project, request.GET["upload"]):
            return _questions(request, project, upload, context)
        messages.warning(request, _("That file is imported already, or is no longer kept."))
        return redirect(request.path)
    if request.method == "POST" and (form := UploadForm(request.POST, request.FILES)).is_valid():
        file = form.cleaned_data["file"]
        if file.size <= tables.MOST_MEGABYTES * 10**6:
            upload = importing.keep_upload(user, project, file.name, file.read())
            return redirect(f"{request.path}?upload={upload.pk}")
        form.add_error("file", plain(tables.TOO_LARGE))
    return render(request, "plans/points_upload.html", context | {"form": form})


def _questions(
    request: HttpRequest, project: Project, upload: Upload, context: dict[str, Any]
) -> HttpResponse:
    # The columns are in the address, so that the answers below never outlive them.
    axes, levels = {axis: request.GET.get(axis, "") for axis in AXES}, request.GET.getlist("level")
    context["upload"] = upload
    try:
        points = read_points(bytes(upload.data), axes, levels)
    except UnknownColumns as error:
        context |= {"refusal": error.message} | _columns(error.header, axes, levels)
        return render(request, "plans/points.html", context)
    except tables.Unreadable as error:
        context |= {"refusal": error.message, "form": UploadForm()}
        return render(request, "plans/points_upload.html", context)
    form = PointForm(request.POST.dict(), project, points)
    if form.is_valid():
        with refusal_on(form):
            if _is_stored(request, project, form, upload.name):
                upload.delete()
                return redirect("plans", project.pk)
        context |= _previewed(request, project, form)
    context |= {"form": form} | _columns(points.header, points.chosen, levels or points.columns)
    return render(request, "plans/points.html", context | _surroundings(form, points))


def _columns(header: list[str], axes: dict[str, str], levels: list[str]) -> dict[str, Any]:
    named = [(axis, label, axes[axis]) for axis, label in AXES.items()]
    return {"header": header, "axes": named, "level_columns": levels}


def _lay(form: PointForm, tree: Project) -> Levelled:
    plans = modelled(tree).get(form.plans[0].storey.building, [])
    return lay_points(tree, plans, form.points, form.placement, form.meaning, tree.language)


def _answers(form: PointForm) -> str:
    """Changes with any answer that a level rests on."""
    meaning = form.meaning
    said = (form.plans[0].pk, meaning.targets, meaning.is_lden, meaning.free_field, form.placement)
    return hashlib.sha256(repr(said).encode()).hexdigest()[:16]


def _is_stored(request: HttpRequest, project: Project, form: PointForm, name: str) -> bool:
    if "confirm" not in request.POST:
        return False
    answers, _, fingerprint = request.POST["confirm"].partition(" ")
    if answers != _answers(form):
        raise importing.Outdated
    done = proposals.store(
        user_of(request), project, lambda tree: _lay(form, tree), fingerprint, name
    )
    messages.success(request, plain(Text("Imported. {counts}", counts=_tally(done, form.points))))
    return True


def _tally(changes: Levelled, points: FacadePoints) -> Text:
    return Text(
        "Facades with a point in front: {given}. With the nearest along the wall: {borrowed}. "
        "With none: {without}. Points used: {used} of {all}.",
        given=len(changes.given),
        borrowed=len(changes.borrowed),
        without=len(changes.without),
        used=len(changes.used_points),
        all=len(points.points),
    )


def _previewed(request: HttpRequest, project: Project, form: PointForm) -> dict[str, Any]:
    preview = proposals.preview(user_of(request), project, lambda tree: _lay(form, tree))
    changes = preview.changes
    levelled = changes.given + changes.borrowed
    if not changes.used_points:
        form.add_error(None, plain(_NONE_IN_FRONT))
        return {}
    plans, pictures = Plans(preview.tree, by_level=True), []
    spots = [form.points.points[index] for index in sorted(changes.used_points)]
    for plan in (plan for plan in plans.all if plan in form.plans):
        contents = plans.contents(plan, judged=False)
        spans = [
            span[2:] for room in plans.rooms_on(plan) for span in plan.shapes_of("inside", room)
        ]
        contents.dots = [
            form.placement.in_model((spot.x, spot.y))
            for spot in spots
            if any(low <= spot.z - form.placement.height <= high for low, high in spans)
        ]
        pictures += [(contents.title, drawn(contents))] if contents.facades else []
    lacks = (lacking_shares(exposure) for facade in levelled for exposure in facade.exposures)
    return consequences(preview) | {
        "tally": _tally(changes, form.points),
        "token": f"{_answers(form)} {preview.fingerprint}",
        "pictures": pictures,
        "doubts": [*dict.fromkeys(filter(None, lacks)), *changes.notes],
    }


def _surroundings(form: PointForm, points: FacadePoints) -> dict[str, Any]:
    """What helps to place the model."""
    # A roof or a cellar would hide the walls that the points follow.
    typical = max(form.plans, key=lambda plan: len(plan.shapes))
    rings = list(typical.rings())
    floors = [
        span[2]
        for plan in form.plans
        for key, own in plan.shapes.items()
        if key.startswith("inside")
        for span in own or ()
    ]
    heights = [point.z for point in points.points]
    spots = [(point.x, point.y) for point in points.points]
    return {
        "pairing": side_by_side(rings, spots) if rings else "",
        "heights": Text(
            "The points are at heights from {low} to {high} m, and the rooms' floors from {first} "
            "to {last} m in the model. The origin's height is that of the model's zero among the "
            "points.",
            low=min(heights),
            high=max(heights),
            first=min(floors, default=0),
            last=max(floors, default=0),
        ),
    }
