"""The worksheets' calculations on JSON alone, as `lydskjema calculate` runs them."""

from collections.abc import Mapping
from typing import Annotated, Any

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from ninja import Path, Router, Schema

from worksheets.api.common import body_of, replies, takes
from worksheets.exchange.project_file.json_input import parse_json
from worksheets.fields import Choice, Field, Many, Record
from worksheets.presentation.wording import plain
from worksheets.sheets.registry import calculators

_MEGABYTES = 1
_KIND = Path(..., example="night-events-rail", enum=sorted(calculators()))
_EXAMPLE = {"limit": 45, "trains": [{"count": 6, "level": 48}]}
router = Router(tags=["Calculations"])


class Input(Schema):
    name: str
    label: str
    unit: str
    required: bool
    default: Any
    choices: list[Any] | None
    fields: list["Input"] | None


class Kind(Schema):
    kind: str
    fields: list[Input]


@router.get("calculations", response=replies(list[Kind]))
def list_calculations(request: HttpRequest) -> Any:
    """Each kind of calculation, with the fields that it takes."""
    return [
        {"kind": kind, "fields": _inputs(calculator.fields)}
        for kind, calculator in sorted(calculators().items())
    ]


@router.post(
    "calculations/{slug:kind}",
    response=replies(dict[str, Any]),
    openapi_extra=takes(json={"type": "object", "example": _EXAMPLE}),
)
def calculate(request: HttpRequest, kind: Annotated[str, _KIND]) -> HttpResponse:
    """One object in; the result's fields, `steps` and `notes` out. Nothing is stored."""
    if kind not in calculators():
        raise Http404
    answer = calculators()[kind].calculate(parse_json(body_of(request, _MEGABYTES)))
    return JsonResponse(answer, status=422 if "errors" in answer else 200)


def _inputs(fields: Mapping[str, Field]) -> list[dict[str, Any]]:
    return [_described(name, field) for name, field in fields.items()]


def _described(name: str, field: Field) -> dict[str, Any]:
    item = field.item if isinstance(field, Many) else field
    return {
        "name": name,
        "label": plain(field.label),
        "unit": field.unit,
        "required": field.required and field.default is None,
        "default": field.default,
        "choices": list(item.options) if isinstance(item, Choice) else None,
        "fields": _inputs(item.fields) if isinstance(item, Record) else None,
    }
