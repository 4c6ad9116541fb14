"""A model: the upload, the worker's progress, and the review that is confirmed."""

from collections import Counter
from dataclasses import replace
from functools import partial
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from acoustics.core.text import Text
from worksheets.design.plans import Plans
from worksheets.exchange.ifc import files, reading, remarks, suggestions
from worksheets.exchange.ifc.building import Model
from worksheets.exchange.ifc.changes import Changes
from worksheets.exchange.ifc.updating import Choices, lay_model, use_group
from worksheets.fields import Choice, Words
from worksheets.fields import quantities as q
from worksheets.models import FloorPlan, ModelJob, Project
from worksheets.models.building.element_types import ELEMENT_KINDS
from worksheets.models.building.rooms import ROOM_USES
from worksheets.models.parts import load_below
from worksheets.presentation.drawings.plans.storey import drawn
from worksheets.presentation.wording import plain
from worksheets.services.access import Right
from worksheets.services.files.importing import Outdated
from worksheets.services.history import undoing
from worksheets.services.plans import model_jobs, proposals
from worksheets.views.frame.lookup import open_project, user_of
from worksheets.views.frame.replies import refusal_on
from worksheets.views.plans.previews import Question, consequences

# Only a first value in its field, for a furnished room.
_USUAL_REVERBERATION = 0.5
_BUILDING = Words(Text("Building"))
_GROUND = FloorPlan.facts["ground"].but(hint=Text("What is below it is left out."))
_ROTATION = FloorPlan.facts["rotation"].but(hint=Text("Facades are named for where they face."))
_VENTS = Choice(
    Text("Vents, which a model does not show"),
    {0: Text("None: balanced ventilation"), 1: Text("One in each facade with a window")},
)


class UploadForm(forms.Form):
    file = forms.FileField(label=_("The architect's model, as IFC or IFCZIP"))


class ReviewForm(forms.Form):
    def __init__(
        self, data: QueryDict | None, project: Project, model: Model, suggested: Choices
    ) -> None:
        super().__init__(data)
        self.suggested = replace(suggested, language=project.language)
        self.fields |= {
            "building": Question(_BUILDING, initial=suggested.building),
            "ground": Question(_GROUND, initial=suggested.ground),
            "rotation": Question(_ROTATION, initial=suggested.rotation),
            "vents": Question(_VENTS, Text("Not answered"), suggested.vents),
        }
        if project.default_reverberation_time is None:
            self.fields["reverberation_time"] = Question(
                q.REVERBERATION_TIME, "", _USUAL_REVERBERATION
            )
        self.general = [self[name] for name in self.fields]
        rooms = [space for space in model.spaces if space.kind == "room"]
        likely = {use_group(space): space.use for space in reversed(rooms)}
        self.groups = {f"use-{at}": group for at, group in enumerate(sorted(likely))}
        counts = Counter(map(use_group, rooms))
        for name, group in self.groups.items():
            use = Choice(f"{group or '–'} ({counts[group]})", ROOM_USES)
            blank = ROOM_USES.get(likely[group]) or Text("Not known: judged as a bedroom")
            self.fields[name] = Question(use, blank, suggested.uses.get(group))
        self.unknown_uses = [self[name] for name, one in self.groups.items() if not likely[one]]
        self.uses = [self[name] for name, one in self.groups.items() if likely[one]]

    def choices(self) -> Choices:
        """The suggestions, until the form is sent and valid."""
        if not self.is_valid():
            return replace(self.suggested, reverberation_time=_USUAL_REVERBERATION)
        data = self.cleaned_data
        uses = {group: data[name] for name, group in self.groups.items() if data[name]}
        general = {field.name: data[field.name] for field in self.general}
        return replace(self.suggested, uses=uses, **general)


def upload(request: HttpRequest, project_id: str) -> HttpResponse:
    project, user = open_project(request, project_id, Right.EDIT), user_of(request)
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if form.is_valid():
        file = form.cleaned_data["file"]
        with refusal_on(form, "file"):
            content = file.read(files.MOST_MEGABYTES * 10**6 + 1)
            job = model_jobs.start(user, project, file.name, content)
            return redirect("model-review", project.pk, job.pk)
    context = {
        "project": project,
        "form": form,
        "limits": files,
        "lack": "" if reading.is_installed() else reading.NOT_INSTALLED,
        "imports": undoing.imports_in(project)[:5],
        "jobs": model_jobs.unconfirmed(user, project),
    }
    return render(request, "plans/model_upload.html", context)


def review(request: HttpRequest, project_id: str, job_id: str) -> HttpResponse:
    project = open_project(request, project_id, Right.EDIT)
    job = model_jobs.kept(user_of(request), project, job_id)
    if "HX-Request" in request.headers and not (job and job.is_pending):
        return HttpResponse(headers={"HX-Refresh": "true"})
    if job is None:
        messages.warning(request, _("That file is imported already, or is no longer kept."))
    elif "cancel" in request.POST:
        model_jobs.drop(job)
    elif job.state == ModelJob.State.DONE:
        return _review(request, project, job)
    else:
        return render(request, "plans/model_progress.html", {"project": project, "job": job})
    return redirect("model-upload", project.pk)


def _review(request: HttpRequest, project: Project, job: ModelJob) -> HttpResponse:
    load_below([project])
    user, model = user_of(request), reading.model_from(job.result)
    suggest = partial(suggestions.suggested, project, model, file_name=job.name)
    first = suggest(suggestions.likely_ground(project, model))
    form = ReviewForm(request.POST or None, project, model, first)
    choices = form.choices()
    # Another ground gives other rooms a facade, so the ticks start anew.
    is_as_shown = request.POST.get("shown_ground") == str(choices.ground)
    ticked = set(request.POST.getlist("rooms"))
    choices.rooms = ticked if is_as_shown else suggest(choices.ground).rooms
    lay = partial(lay_model, model=model, choices=choices)
    if (fingerprint := request.POST.get("confirm")) and form.is_valid():
        with refusal_on(form):
            if choices.vents is None:
                form.add_error("vents", _("Answer this first."))
            elif not is_as_shown:
                raise Outdated
            else:
                proposals.store(user, project, lay, fingerprint, job.name)
                model_jobs.drop(job)
                tally = remarks.tally(model.above(choices.ground), choices.rooms)
                messages.success(request, plain(Text("Imported. {counts}", counts=tally)))
                return redirect("plans", project.pk)
    preview = proposals.preview(user, project, lay)
    context = {"project": project, "job": job, "form": form, "shown_ground": str(choices.ground)}
    context |= consequences(preview) | _described(model.above(choices.ground), choices, preview)
    return render(request, "plans/model_review.html", context)


def _described(
    model: Model, choices: Choices, preview: proposals.Preview[Changes]
) -> dict[str, Any]:
    plans, levels = Plans(preview.tree), {level.guid: level for level in model.levels}
    doubts = [text for _, text in remarks.worded(model)] + preview.changes.notes
    doubts[:0] = [remarks.NO_NORTH] if choices.rotation is None else []
    doubts += [
        Text("{name} has a facade, but is not ticked and is left out.", name=space.title)
        for space in model.spaces
        if space.fronts and space.kind == "room" and space.guid not in choices.rooms
    ]
    own = (plan for plan in plans.all if plan.storey.guid in levels)
    contents = [plans.contents(plan, judged=False, levels=False) for plan in own]
    new = filter(preview.changes.is_new, preview.tree.element_types)
    return {
        "tally": remarks.tally(model, choices.rooms),
        "doubts": doubts,
        "pictures": [(plan.title, drawn(plan)) for plan in contents],
        "new_types": [(one, ELEMENT_KINDS[one.kind]) for one in new],
        "spaces": [
            {
                "space": space,
                "storey": levels[space.storey].name,
                "is_used": space.guid in choices.rooms,
                "openings": sum(len(front.openings) for front in space.fronts),
            }
            for space in model.spaces
        ],
    }
