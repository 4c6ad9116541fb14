"""What the API's operations share: raw bodies, and refusals."""

from typing import Any

from django.http import HttpRequest
from ninja import Schema
from ninja.errors import HttpError

from acoustics.core.text import Text
from worksheets.fields import Invalid
from worksheets.presentation.wording import plain

BINARY = {"type": "string", "format": "binary"}


class Problem(Schema):
    field: str
    message: str


class Refusal(Schema):
    errors: list[Problem]


def replies(schema: Any, status: int = 200) -> dict[Any, Any]:
    return {status: schema, frozenset({401, 403, 404, 413, 422}): Refusal}


def body_of(request: HttpRequest, megabytes: int) -> bytes:
    """The request's bytes. One that is too long is refused before it is read."""
    if request.content_type == "multipart/form-data":
        raise Invalid(Text("Send the file itself as the request's body, not in a form."))
    check_length(request, megabytes)
    return request.read(megabytes * 10**6)


def check_length(request: HttpRequest, megabytes: int) -> None:
    length = request.headers.get("Content-Length", "")
    if length.isdecimal() and int(length) > megabytes * 10**6:
        raise HttpError(413, plain(Text("The input is over {most} MB. Split it.", most=megabytes)))


def takes(**schemas: dict[str, Any]) -> dict[str, Any]:
    """Describes a body that the operation reads itself, by subtype of `application`."""
    content = {
        f"application/{subtype.replace('_', '-')}": {"schema": schema}
        for subtype, schema in schemas.items()
    }
    return {"requestBody": {"required": True, "content": content}}
