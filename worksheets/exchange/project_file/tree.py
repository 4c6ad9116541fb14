"""Builds a tree from untrusted data. What may stand where follows from the models themselves."""

import difflib
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.db import models

from acoustics.core.text import Text
from worksheets.exchange.project_file.remarks import Remarks
from worksheets.fields import Choice, Field, Flag, Invalid, Number, Words
from worksheets.fields.base import quoted
from worksheets.library.registry import KINDS
from worksheets.models import Exposure, LibraryItem, Part, Project, Room, Worksheet, documents
from worksheets.models.parts import P
from worksheets.sheets import registry

MOST_PARTS = 200_000
MOST_IN_A_ROOM = 2000
MOST_ROOMS = 10_000
MOST_IN_A_LIST = 500
MOST_ITEMS = 5000
MOST_KEYS = 2000
ID = re.compile(r"[0-9a-f]{16}")


@dataclass(frozen=True)
class Loose:
    """A key of a JSON attribute. It stays out of the tree until a page's field has passed it."""

    path: str
    part: Part
    attribute: str
    key: str
    raw: Any


class TreeReader:
    def __init__(self, remarks: Remarks) -> None:
        self.remarks = remarks
        self.paths: dict[str, str] = {}
        self.loose: list[Loose] = []
        self._count = 0

    def project(self, data: Any, items: Any) -> Project:
        project = self._part(Project, data, "project", None)
        library = [
            self._part(LibraryItem, item, path, None)
            for path, item in self._items(items, "library", MOST_ITEMS)
        ]
        self.remarks.stop_if_refused()
        assert project is not None
        project.library = {item.pk: item for item in library if item}
        for room in project.rooms:
            self._check_room(room)
        self.remarks.stop_if_refused()
        return project

    def names_are_known(self, data: Any, path: str, known: Collection[str]) -> bool:
        """False if `data` is not even an object."""
        if not self._is_object(data, path):
            return False
        for name in (quoted(name) for name in data if name not in known):
            if near := difflib.get_close_matches(name, known, 1):
                cause = Text("There is no such field. Did you mean {near}?", near=near[0])
            else:
                cause = Text(
                    "There is no such field. The fields are {known}.", known=", ".join(known)
                )
            self.remarks.refuse(f"{path}.{name}".lstrip("."), cause)
        return True

    def _part(self, model: type[P], data: Any, path: str, parent: Part | None) -> P | None:
        self._count += 1
        if self._count > MOST_PARTS:
            raise Invalid(Text("The project has over {most} parts. Split it.", most=MOST_PARTS))
        if not self.names_are_known(data, path, (*documents.stored_names(model), *model.branches)):
            return None
        part = model(**self._values(model, data, path))
        self._identify(part, data.get("id"), path)
        if parent is not None:
            parent.add(part)
        for name in _keyed_attributes(model):
            self._keep_loose(part, name, data.get(name), f"{path}.{name}")
        for name, branch in model.branches.items():
            most = MOST_ROOMS if branch.model is Room else MOST_IN_A_LIST
            for child_path, child in self._items(data.get(name), f"{path}.{name}", most):
                self._part(branch.model, child, child_path, part)
        return part

    def _values(self, model: type[Part], data: Mapping[str, Any], path: str) -> dict[str, Any]:
        values = {}
        for name, (column, field) in _fields(model).items():
            if name not in data and (column.has_default() or column.null):
                continue
            try:
                values[name] = _fitting(column, field.clean(data.get(name)))
            except Invalid as error:
                self.remarks.refuse(f"{path}.{name}", error)
        return values

    def _identify(self, part: Part, given: Any, path: str) -> None:
        if given is None:
            pass
        elif not isinstance(given, str) or not ID.fullmatch(given):
            cause = Text("An id is 16 characters of 0–9 and a–f. Leave it out to get a new one.")
            self.remarks.refuse(f"{path}.id", cause)
        elif given in self.paths:
            cause = Text("{other} has the same id.", other=self.paths[given])
            self.remarks.refuse(f"{path}.id", cause)
        else:
            part.pk = given
        self.paths[part.pk] = path

    def _keep_loose(self, part: Part, attribute: str, held: Any, path: str) -> None:
        if held is not None and not (self._is_object(held, path) and self._fits(held, path)):
            return
        if isinstance(part, LibraryItem):
            self._fill_item(part, held or {}, path)
        elif held:
            self.loose += [
                Loose(f"{path}.{quoted(key)}", part, attribute, key, raw)
                for key, raw in held.items()
            ]

    def _fill_item(self, item: LibraryItem, held: Mapping[str, Any], path: str) -> None:
        if item.kind not in KINDS:
            return
        fields = KINDS[item.kind].fields
        self.names_are_known(held, path, fields)
        for key in (key for key in held if key in fields):
            try:
                item.values[key] = fields[key].clean(held[key])
            except Invalid as error:
                self.remarks.refuse(f"{path}.{key}", error)
        if "kind" in fields and not str(held.get("kind") or "").strip():
            self.remarks.refuse(f"{path}.kind", Text("This cannot be empty."))

    def _check_room(self, room: Room) -> None:
        parts = list(room.walk())
        if len(parts) > MOST_IN_A_ROOM:
            cause = Text("This room has over {most} parts. Split it.", most=MOST_IN_A_ROOM)
            self.remarks.refuse(self.paths[room.pk], cause)
        sources, kinds = {source.pk for source in room.project.sources}, set()
        for part in parts:
            if isinstance(part, Exposure) and part.source_id not in sources:
                cause = Text("None of the project's sources has this id.")
                self.remarks.refuse(f"{self.paths[part.pk]}.source_id", cause)
            if isinstance(part, Worksheet) and not registry.sheets()[part.kind].many:
                if part.kind in kinds:
                    cause = Text("A room can have only one worksheet of this kind.")
                    self.remarks.refuse(f"{self.paths[part.pk]}.kind", cause)
                kinds.add(part.kind)

    def _items(self, raw: Any, path: str, most: int) -> Iterator[tuple[str, Any]]:
        if raw is not None and not isinstance(raw, list):
            cause = Text("This must be a JSON array, and it is {typed}.", typed=quoted(raw))
            self.remarks.refuse(path, cause)
        elif raw and self._fits(raw, path, most):
            yield from ((f"{path}[{place}]", item) for place, item in enumerate(raw))

    def _is_object(self, raw: Any, path: str) -> bool:
        if not isinstance(raw, dict):
            cause = Text("This must be a JSON object, and it is {typed}.", typed=quoted(raw))
            self.remarks.refuse(path, cause)
        return isinstance(raw, dict)

    def _fits(self, raw: Collection[Any], path: str, most: int = MOST_KEYS) -> bool:
        if len(raw) > most:
            cause = Text("This has {count} items. The most is {most}.", count=len(raw), most=most)
            self.remarks.refuse(path, cause)
        return len(raw) <= most


def _fitting(column: models.Field, value: Any) -> Any:
    if value is None and not column.null:
        raise Invalid(Text("This cannot be empty."))
    if isinstance(value, str) and column.max_length:
        return Words("", longest=column.max_length).clean(value)
    return value


@cache
def _columns(model: type[Part]) -> dict[str, models.Field]:
    names = set(documents.stored_names(model)) - {"id"}
    return {one.attname: one for one in model._meta.concrete_fields if one.attname in names}


@cache
def _keyed_attributes(model: type[Part]) -> list[str]:
    return [
        name
        for name, column in _columns(model).items()
        if isinstance(column, models.JSONField) and name not in model.facts
    ]


@cache
def _fields(model: type[Part]) -> dict[str, tuple[models.Field, Field]]:
    return {
        name: (column, model.facts.get(name) or _field_for(model, column))
        for name, column in _columns(model).items()
        if name not in _keyed_attributes(model)
    }


def _field_for(model: type[Part], column: models.Field) -> Field:
    """For an attribute that no page edits."""
    if column.name == "kind" and model in (Worksheet, LibraryItem):
        return Choice("", dict.fromkeys(registry.sheets() if model is Worksheet else KINDS, ""))
    if isinstance(column, models.BooleanField):
        return Flag("", default=column.get_default())
    if isinstance(column, models.IntegerField):
        return Number("", integer=True, maximum=32_767)
    if isinstance(column, models.FloatField):
        return Number("", minimum=-1e6)
    return Words("", blank=column.blank)
