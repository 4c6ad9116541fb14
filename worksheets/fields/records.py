"""JSON objects and arrays of other fields."""

import difflib
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from acoustics.core.steps import Problem
from acoustics.core.text import Text
from worksheets.fields.base import Field, Invalid, quoted


class InvalidParts(Invalid):
    """Every problem inside an object or an array, each by its path: `trains[0].count`."""

    def __init__(self, parts: list[Problem]) -> None:
        super().__init__(parts[0].message)
        self.parts = parts

    def problems(self, path: str = "") -> list[Problem]:
        return [Problem(_joined(path, part.field), part.message) for part in self.parts]


def _joined(path: str, name: str) -> str:
    return f"{path}.{name}" if path and not name.startswith("[") else path + name


def _cleaned(field: Field, raw: Any, path: str, problems: list[Problem]) -> Any:
    try:
        value = field.clean(raw)
    except Invalid as error:
        problems += error.problems(path)
        return None
    if value is None and field.required:
        problems.append(Problem(path, Text("{label}: a value is needed.", label=field.label)))
    return value


@dataclass(frozen=True)
class Record(Field):
    """An object with these fields and no others."""

    fields: Mapping[str, Field]

    def parse(self, raw: Any) -> dict[str, Any]:
        if not isinstance(raw, dict):
            raise Invalid(Text("This must be a JSON object, and it is {typed}.", typed=quoted(raw)))
        problems = [self._unknown(quoted(name)) for name in raw if name not in self.fields]
        values = {
            name: _cleaned(field, raw.get(name), name, problems)
            for name, field in self.fields.items()
        }
        if problems:
            raise InvalidParts(problems)
        return values

    def _unknown(self, name: str) -> Problem:
        if near := difflib.get_close_matches(name, self.fields, 1):
            return Problem(name, Text("There is no such field. Did you mean {near}?", near=near[0]))
        known = ", ".join(self.fields)
        return Problem(name, Text("There is no such field. The fields are {known}.", known=known))


@dataclass(frozen=True)
class Many(Field):
    """An array of `fewest` to `most` items."""

    item: Field
    fewest: int = 1
    most: int = 200

    def parse(self, raw: Any) -> list[Any]:
        if not isinstance(raw, list):
            raise Invalid(Text("This must be a JSON array, and it is {typed}.", typed=quoted(raw)))
        if not self.fewest <= len(raw) <= self.most:
            raise Invalid(
                Text(
                    "This takes {fewest} to {most} items, and it has {count}.",
                    fewest=self.fewest,
                    most=self.most,
                    count=len(raw),
                )
            )
        problems: list[Problem] = []
        values = [_cleaned(self.item, item, f"[{at}]", problems) for at, item in enumerate(raw)]
        if problems:
            raise InvalidParts(problems)
        return values
