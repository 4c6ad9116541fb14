"""What several pages have in common: their context, addresses, and how a refusal is shown."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.forms import BaseForm
from django.http import HttpRequest
from django.urls import reverse

from worksheets.presentation.wording import plain
from worksheets.services.access import Scope
from worksheets.services.changes import Refused


def context_of(scope: Scope) -> dict[str, Any]:
    """For a template that serves both a team and a project."""
    kind = str(scope._meta.model_name)
    return {kind: scope, "scope": scope, "kind": kind, "base": f"frame/{kind}_base.html"}


def full_address(request: HttpRequest, route: str, *args: str) -> str:
    """One that works for others, even if this request came over loopback."""
    public = settings.PUBLIC_URL.geturl().rstrip("/")
    return request.build_absolute_uri(public + reverse(route, args=args))


@contextmanager
def refusal_as_message(request: HttpRequest) -> Iterator[None]:
    try:
        yield
    except Refused as refusal:
        messages.error(request, plain(refusal.message))


@contextmanager
def refusal_on(form: BaseForm, field: str | None = None) -> Iterator[None]:
    try:
        yield
    except Refused as refusal:
        form.add_error(field, plain(refusal.message))
