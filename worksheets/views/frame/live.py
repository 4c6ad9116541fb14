"""A page of inputs that saves and recalculates as they are typed, or on a plain submit."""

import hashlib
import json
import secrets
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from acoustics.core.text import Text, Wording
from worksheets.models import Project, Room
from worksheets.models.inheriting import inheritance
from worksheets.models.parts import Heir
from worksheets.models.tree.inputs import Action, Binding, Group, bindings_in, flatten
from worksheets.services.access import Scope
from worksheets.services.changes import Refused
from worksheets.services.progress.standing import Standing
from worksheets.services.projects import editing, inheriting, structure
from worksheets.sheets.base import Outcome
from worksheets.views.frame import live_inputs, reach
from worksheets.views.frame.lookup import user_of

_MOST_REQUESTS = 2**31 - 1


@dataclass(frozen=True)
class LivePage:
    """`results` is the template beside the inputs; it gets the outcome's context and `context`.

    `apply` gets the value of a pressed button named "apply" in the results. `layout` is the
    template that lays out the inputs, and `reply` the one that answers a keystroke.
    """

    scope: Scope
    template: str
    inputs: Callable[[], list[Group]]
    results: str = ""
    evaluate: Callable[[], Outcome] | None = None
    context: Mapping[str, Any] = field(default_factory=dict)
    apply: Callable[[str], object] | None = None
    layout: str = "live/panels.html"
    reply: str = "live/reply.html"

    @property
    def room(self) -> Room | None:
        """The room whose page it is, if any."""
        return self.context.get("room")


def respond(request: HttpRequest, page: LivePage) -> HttpResponse:
    """The caller has checked that the user may read the page, and on a POST change it."""
    state = _state(request)
    submission = _submission(request, state)
    saved, refusals, watch = editing.Saved(), [], {}
    if request.method == "POST":
        groups = page.inputs()
        bindings = bindings_in(groups)
        if isinstance(page.scope, Project):
            used = _used(request, groups, bindings, submission)
            watch = reach.watch(page.scope, page.room, used, state)
        saved = editing.save(user_of(request), page.scope, bindings, submission)
        if given_up := bindings.get(request.POST.get("inherit", "")):
            _go_back(request, page, given_up, saved)
        try:
            _act(request, page, groups, state.get("layout"))
        except Refused as refusal:
            refusals.append(refusal.message)
    groups = page.inputs()
    inputs, seen = live_inputs.inputs_for(bindings_in(groups), submission, saved)
    outcome = page.evaluate() if page.evaluate else None
    for name, message in outcome.errors.items() if outcome else ():
        if name not in inputs:
            refusals.append(message)
        elif not inputs[name].message:
            inputs[name].message = message

    flagged = [name for name, one in inputs.items() if one.message]
    unsaved = [inputs[name] for name in (*saved.invalid, *saved.conflicts) if name in inputs]
    new_state = {
        "seen": seen,
        "flagged": flagged,
        "layout": _layout(groups),
        "page": submission.page or secrets.token_hex(8),
        "sequence": submission.sequence + 1,
        **watch,
    }
    redraw = new_state["layout"] != state.get("layout")
    context = {
        **page.context,
        **(outcome.context if outcome else {}),
        "live": page,
        "outcome": outcome,
        "unsaved": unsaved,
        "lost": [submission.typed[name] for name in saved.gone],
        "flagged": [inputs[name] for name in flagged],
        "other_errors": refusals,
        "missing": live_inputs.missing(inputs) if outcome and outcome.is_incomplete else [],
        "state": json.dumps(new_state),
    }
    if request.htmx and not redraw:  # type: ignore[attr-defined]
        renew = {*flagged, *state.get("flagged", ())}
        context["renewed"] = [one for name, one in inputs.items() if name in renew]
        context["relabelled"] = [
            one for one in inputs.values() if _has_values(one.binding.field.label)
        ]
    else:
        notes = reach.Notes(page.room)
        for shown in inputs.values():
            shown.reach = notes.on(shown.binding)
        context["panels"] = [live_inputs.panel_of(group, inputs) for group in groups]
    if request.htmx:  # type: ignore[attr-defined]
        context["texts"] = json.dumps({name: one.text for name, one in inputs.items()})
        context["origins"] = json.dumps(_origins(inputs))
        return render(request, page.reply, context)
    # With JavaScript, the side bar's own request asks for this.
    if watch.get("before") and (project := Project.live(page.scope.pk)):
        context["moved"] = reach.moved_since(watch["before"], Standing(project))
    return render(request, page.template, context)


def _state(request: HttpRequest) -> dict[str, Any]:
    if request.method != "POST":
        return {}
    try:
        state = json.loads(request.POST["state"])
        names = [*state["seen"].values(), *state.get("flagged", ()), *state.get("touched", ())]
        if all(isinstance(text, str) for text in names) and state["page"].isalnum():
            return {
                **state,
                "page": state["page"][:32],
                "sequence": range(_MOST_REQUESTS)[state["sequence"]],
            }
    except (LookupError, ValueError, TypeError, AttributeError, RecursionError):
        pass
    raise BadRequest("The page's state is missing or damaged.")


def _submission(request: HttpRequest, state: dict[str, Any]) -> editing.Submission:
    typed = {name: str(request.POST[name]) for name in request.POST}
    seen, touched = dict(state.get("seen", {})), set(state.get("touched", ()))
    # A conflict is settled by taking the other value as seen, and for "theirs" as typed too.
    side, _, rest = typed.get("settle", "").partition(":")
    name, _, theirs = rest.partition(":")
    if name in seen:
        seen[name] = theirs
        if side == "theirs":
            typed[name] = theirs
            touched.discard(name)
    return editing.Submission(typed, seen, state.get("page", ""), state.get("sequence", 0), touched)


def _used(
    request: HttpRequest,
    groups: list[Group],
    bindings: Mapping[str, Binding],
    submission: editing.Submission,
) -> list[Binding | Action]:
    """The fields that this request edits, and the button that it presses."""
    names = [*submission.edited, request.POST.get("inherit", "")]
    action = _pressed(request, groups)
    return [*filter(None, [action]), *(bindings[name] for name in names if name in bindings)]


def _pressed(request: HttpRequest, groups: list[Group]) -> Action | None:
    if not (pressed := request.POST.get("action")):
        return None
    actions = (action for group in flatten(groups) for action in group.actions)
    return next((action for action in actions if action.name == pressed), None)


def _go_back(request: HttpRequest, page: LivePage, binding: Binding, saved: editing.Saved) -> None:
    """Give a field its inherited value, in place of whatever is typed in it."""
    part, project = binding.part, page.scope
    if not (isinstance(part, Heir) and isinstance(project, Project)):
        return
    if inheritance.origin(part, binding.path):
        inheriting.go_back(user_of(request), project, [(part, binding.path)])
        saved.invalid.pop(binding.name, None)
        saved.conflicts.pop(binding.name, None)


def _origins(inputs: Mapping[str, live_inputs.Input]) -> dict[str, tuple[str, str, str]]:
    return {
        name: (shown.origin_kind, shown.origin_words, shown.placeholder)
        for name, shown in inputs.items()
        if shown.may_inherit
    }


def _act(request: HttpRequest, page: LivePage, groups: list[Group], layout: object) -> None:
    if page.apply and (token := request.POST.get("apply")):
        page.apply(token)
    action, user, scope = _pressed(request, groups), user_of(request), page.scope
    if not action:
        return
    # With no JavaScript, a reload sends the same button again.
    if not request.htmx and layout != _layout(groups):  # type: ignore[attr-defined]
        raise Refused(
            Text("The page was out of date, so the button did nothing. Press it again if need be.")
        )
    if action.make:
        structure.add_parts(user, scope, action.part, action.make)
    elif action.verb == "copy":
        structure.copy_part(user, scope, action.part)
    else:
        structure.delete_part(user, scope, action.part)


def _has_values(label: Wording) -> bool:
    return not isinstance(label, Text) or bool(label.values)


def _layout(groups: list[Group]) -> str:
    """Changes when the fields or buttons do, and not when one is typed in."""
    names: list[Any] = []
    for group in flatten(groups):
        names += [action.name for action in group.actions]
        for binding in group.bindings:
            names += [binding.name, binding.field.unit, *getattr(binding.field, "options", ())]
    return hashlib.sha256(repr(names).encode()).hexdigest()[:16]
