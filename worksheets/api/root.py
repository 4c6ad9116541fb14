"""The API's routers, its tokens and its errors."""

from typing import Any

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.utils import translation
from ninja import NinjaAPI, Swagger
from ninja.errors import AuthenticationError, HttpError, ValidationError
from ninja.security import HttpBearer

from acoustics.core.text import Text, Wording
from worksheets.api import calculations, projects, reports, spreadsheets
from worksheets.fields import Invalid
from worksheets.fields.base import quoted
from worksheets.models import User
from worksheets.presentation.wording import plain
from worksheets.services.changes import Refused
from worksheets.services.files.rewriting import Stale
from worksheets.services.teams import tokens


class Token(HttpBearer):
    """A session never counts here, so another site cannot make a browser call the API."""

    def __call__(self, request: HttpRequest) -> Any:
        if "Accept-Language" not in request.headers:
            translation.activate("en")
        return super().__call__(request)

    def authenticate(self, request: HttpRequest, token: str) -> User | None:
        if user := tokens.user_with(token):
            # From here on the pages' own lookups decide what the request may reach.
            request.user = user
        return user


class Docs(Swagger):
    """Ninja reads `template_cdn` where it is no installed app. This page loads only own files."""

    template_cdn = str(settings.ASSETS / "templates/accounts/api_docs.html")


api = NinjaAPI(
    title="Lydskjema API",
    version="1",
    description=(
        "Make a token under “API and tokens”, and send it as `Authorization: Bearer TOKEN`. "
        'A refusal is `{"errors": [{"field": "…", "message": "…"}]}`.'
    ),
    urls_namespace="api",
    auth=Token(),
    # The validator is on another host, and the other two break the accessibility rules.
    docs=Docs({"validatorUrl": None, "deepLinking": False, "syntaxHighlight": False}),
)
for module in (calculations, projects, spreadsheets, reports):
    api.add_router("", module.router)


def urls() -> tuple[list[Any], str, str]:
    """The token takes the place of the login that every other view needs."""
    patterns, application, namespace = api.urls
    for pattern in patterns:
        login_not_required(pattern.callback)  # type: ignore[type-var]
    return patterns, application, namespace


def _refusal(status: int, *problems: tuple[str, Wording]) -> HttpResponse:
    errors = [{"field": field, "message": plain(message)} for field, message in problems]
    return JsonResponse({"errors": errors}, status=status)


@api.exception_handler(AuthenticationError)
def _no_token(request: HttpRequest, error: Exception) -> HttpResponse:
    response = _refusal(401, ("", Text("Send a valid token as “Authorization: Bearer TOKEN”.")))
    response["WWW-Authenticate"] = "Bearer"
    return response


@api.exception_handler(PermissionDenied)
def _no_right(request: HttpRequest, error: Exception) -> HttpResponse:
    return _refusal(403, ("", Text("The token's user lacks the right to do this.")))


@api.exception_handler(Http404)
def _not_found(request: HttpRequest, error: Exception) -> HttpResponse:
    return _refusal(404, ("", Text("There is nothing here that the token's user can see.")))


@api.exception_handler(Refused)
def _refused(request: HttpRequest, error: Refused) -> HttpResponse:
    return _refusal(412 if isinstance(error, Stale) else 409, ("", error.message))


@api.exception_handler(Invalid)
def _invalid(request: HttpRequest, error: Invalid) -> HttpResponse:
    return _refusal(422, *((problem.field, problem.message) for problem in error.problems()))


@api.exception_handler(ValidationError)
def _malformed(request: HttpRequest, error: ValidationError) -> HttpResponse:
    return _refusal(422, *((quoted(one["loc"][-1]), one["msg"]) for one in error.errors))


@api.exception_handler(HttpError)
def _other(request: HttpRequest, error: HttpError) -> HttpResponse:
    return _refusal(error.status_code, ("", str(error)))
