"""The project file's JSON Schema, made from the same declarations that check a file."""

from typing import Any

from worksheets.exchange.project_file.tree import MOST_ITEMS, fields_of, most_of
from worksheets.fields import Choice, Field, Keys, Many, Number, Reference, Words
from worksheets.fields.keys import ANY_ID, ID_PATTERN
from worksheets.fields.series import OneOrSeries, Series
from worksheets.fields.spectra import Spectrum
from worksheets.library.registry import KINDS
from worksheets.models import LibraryItem, Part, Project, Worksheet
from worksheets.models.tree import documents
from worksheets.models.worksheets import worksheet_kinds
from worksheets.presentation.wording import option

Schema = dict[str, Any]
_ID = {"type": "string", "pattern": f"^{ID_PATTERN}$"}


def project_schema() -> Schema:
    """What an export holds. The reader is more lenient: it takes "7,5" for 7.5, for one."""
    parts: Schema = {}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "Lydskjema project",
        "type": "object",
        "required": ["format", "version", "project"],
        "additionalProperties": False,
        "properties": {
            "format": {"const": documents.FORMAT},
            "version": {"const": documents.VERSION},
            "project": _part(Project, parts),
            "library": _list(_part(LibraryItem, parts), MOST_ITEMS),
        },
        "$defs": parts,
    }


def _part(model: type[Part], parts: Schema) -> Schema:
    """A reference to the model's definition, which is put in `parts`."""
    properties = {"id": _ID}
    required = []
    for name, (column, field) in fields_of(model).items():
        properties[name] = _field(field, nullable=column.null)
        required += [] if column.has_default() or column.null or column.blank else [name]
    for name, keys in model.keyed.items():
        properties[name] = _keys(keys) if keys.fields else {"type": "object"}
    for name, branch in model.branches.items():
        properties[name] = _list(_part(branch.model, parts), most_of(branch.model))
    definition = {"type": "object", "required": required, "additionalProperties": False}
    parts[model.__name__] = definition | {"properties": properties} | _by_kind(model)
    return {"$ref": f"#/$defs/{model.__name__}"}


def _by_kind(model: type[Part]) -> Schema:
    if model is LibraryItem:
        return _cases(
            "kind", {key: {"values": _keys(Keys(one.fields))} for key, one in KINDS.items()}
        )
    if model is not Worksheet:
        return {}
    cases = {}
    for key, kind in worksheet_kinds().items():
        rows = _cases("group", {group: {"values": _keys(its)} for group, its in kind.rows.items()})
        cases[key] = {"choices": _keys(kind.choices), "rows": {"items": rows}}
    return _cases("kind", cases)


def _cases(name: str, properties: dict[str, Schema]) -> Schema:
    cases = [
        {"if": {"properties": {name: {"const": value}}}, "then": {"properties": its}}
        for value, its in properties.items()
    ]
    return {"allOf": cases} if cases else {}


def _keys(keys: Keys) -> Schema:
    fields = {key: _field(field) for key, field in keys.fields.items()}
    return {
        "type": "object",
        "maxProperties": keys.most,
        "additionalProperties": False,
        "properties": {key: one for key, one in fields.items() if ANY_ID not in key},
        "patternProperties": {
            f"^{key.replace(ANY_ID, ID_PATTERN)}$": one
            for key, one in fields.items()
            if ANY_ID in key
        },
    }


def _list(item: Schema, most: int) -> Schema:
    return {"type": "array", "items": item, "maxItems": most}


def _field(field: Field, nullable: bool = True) -> Schema:
    value = {"anyOf": [_value(field), {"type": "null"}]} if nullable else _value(field)
    title = ", ".join(filter(None, (option(field.label), field.unit)))
    return value | ({"title": title} if title else {})


def _value(field: Field) -> Schema:
    match field:
        case Number():
            least = {"exclusiveMinimum": 0} if field.positive else {"minimum": field.minimum}
            kind = "integer" if field.integer else "number"
            return {"type": kind, **least, "maximum": field.maximum}
        case Words():
            return {"type": "string", "maxLength": field.longest}
        case Choice():
            return {"enum": list(field.options)}
        case Reference():
            return {"anyOf": [_ID, {"enum": list(field.fixed)}]}
        case Series():
            return _list(_field(field.item, field.gaps), len(field.bands) or field.most)
        case OneOrSeries():
            return {"anyOf": [_value(field.series.item), _value(field.series)]}
        case Many():
            return _list(_value(field.item), field.most) | {"minItems": field.fewest}
        case Spectrum():
            numbers = {"type": "array", "items": {"type": "number"}}
            return {"type": "object", "properties": {"bands": numbers, "values": numbers}}
    raise TypeError(f"{type(field).__name__} has no schema.")
