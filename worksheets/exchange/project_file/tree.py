"""Builds a tree from untrusted data. What may stand where follows from the models themselves."""

import difflib
from collections.abc import Collection, Iterator, Mapping
from functools import cache
from typing import Any

from django.db import models

from acoustics.core.text import Text
from worksheets.exchange.project_file.first_format import added_since
from worksheets.exchange.project_file.remarks import Omission, Remarks
from worksheets.fields import Choice, Field, Flag, Invalid, Number, Words
from worksheets.fields.base import quoted
from worksheets.fields.keys import ids_in_key, is_id
from worksheets.library.registry import KINDS
from worksheets.models import (
    Building,
    Dwelling,
    ElementType,
    Exposure,
    LibraryItem,
    Part,
    Project,
    Reason,
    Room,
    Row,
    Side,
    SideLevel,
    Storey,
    Worksheet,
)
from worksheets.models.parts import P
from worksheets.models.projects import MOST_ROOMS
from worksheets.models.tree import documents
from worksheets.models.worksheets import worksheet_kinds

MOST_PARTS = 200_000
MOST_IN_A_ROOM = 2000
MOST_IN_A_LIST = 500
MOST_ITEMS = 5000
MOST_UNKNOWN_NAMES = 100


class TreeReader:
    def __init__(self, remarks: Remarks) -> None:
        self.remarks = remarks
        self.paths: dict[str, str] = {}
        self._unknown: set[tuple[str, str]] = set()

    def project(self, data: Any, items: Any) -> Project:
        # Counted first, since building that many parts takes many seconds.
        if _count(Project, [data]) > MOST_PARTS:
            raise Invalid(Text("The project has over {most} parts. Split it.", most=MOST_PARTS))
        project = self._part(Project, data, "project", None)
        library = [
            self._part(LibraryItem, item, path, None)
            for path, item in self._items(items, "library", MOST_ITEMS)
        ]
        self.remarks.stop_if_refused()
        assert project is not None
        project.library = {item.pk: item for item in library if item}
        for part in project.walk():
            self._drop_strays(part)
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
        if not self.names_are_known(data, path, (*documents.stored_names(model), *model.branches)):
            return None
        part = model(**self._values(model, data, path))
        if isinstance(part, Worksheet) and not part.kind:
            return None
        self._identify(part, data.get("id"), path)
        if parent is not None:
            parent.add(part)
        if isinstance(part, Row) and part.group not in part.worksheet.declared.rows:
            self._omit_unknown(part.worksheet.kind, part.group, Omission(path, part.pk))
            part.worksheet.rows.remove(part)
            return None
        self.remarks.unsaid.update(
            (part.pk, name) for name in added_since(model) if name not in data
        )
        for name in model.keyed:
            self._fill(part, name, data.get(name), f"{path}.{name}")
        for name, branch in model.branches.items():
            most = most_of(branch.model)
            for child_path, child in self._items(data.get(name), f"{path}.{name}", most):
                self._part(branch.model, child, child_path, part)
        return part

    def _values(self, model: type[Part], data: Mapping[str, Any], path: str) -> dict[str, Any]:
        values = {}
        for name, (column, field) in fields_of(model).items():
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
        elif not is_id(given):
            cause = Text("An id is 16 characters of 0–9 and a–f. Leave it out to get a new one.")
            self.remarks.refuse(f"{path}.id", cause)
        elif given in self.paths:
            cause = Text("{other} has the same id.", other=self.paths[given])
            self.remarks.refuse(f"{path}.id", cause)
        else:
            part.pk = given
        self.paths[part.pk] = path

    def _fill(self, part: Part, attribute: str, held: Any, path: str) -> None:
        keys = part.keys_of(attribute)
        if held is not None and not (
            self._is_object(held, path) and self._fits(held, path, keys.most)
        ):
            return
        if isinstance(part, LibraryItem):
            self._fill_item(part, held or {}, path)
            return
        for key, raw in (held or {}).items():
            where = f"{path}.{quoted(key)}"
            if field := keys.field_of(key):
                try:
                    getattr(part, attribute)[key] = field.clean(raw)
                except Invalid as error:
                    self.remarks.refuse(where, error)
            elif raw not in (None, ""):
                self._omit_unknown(attribute, key, Omission(where, part.pk, attribute, key))

    def _omit_unknown(self, owner: str, name: str, omission: Omission) -> None:
        self.remarks.omissions.append(omission)
        self._unknown.add((owner, name))
        if len(self._unknown) > MOST_UNKNOWN_NAMES:
            raise Invalid(
                Text(
                    "The worksheets hold over {most} names that this version does not know.",
                    most=MOST_UNKNOWN_NAMES,
                )
            )

    def _drop_strays(self, part: Part) -> None:
        """A key that holds the id of something deleted is one that no page can ask for."""
        for attribute in part.keyed:
            held = getattr(part, attribute)
            for key in [key for key in held if not self.paths.keys() >= {*ids_in_key(key)}]:
                if held.pop(key) not in (None, "") and attribute not in part.derived:
                    path = f"{self.paths[part.pk]}.{attribute}.{quoted(key)}"
                    self.remarks.omissions.append(Omission(path, part.pk, attribute, key))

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
            if isinstance(part, Worksheet) and not part.declared.many:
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

    def _fits(self, raw: Collection[Any], path: str, most: int) -> bool:
        if len(raw) > most:
            cause = Text("This has {count} items. The most is {most}.", count=len(raw), most=most)
            self.remarks.refuse(path, cause)
        return len(raw) <= most


def _count(model: type[Part], listed: list[Any]) -> int:
    """How many parts there are in `listed` and below, whatever they hold."""
    count = len(listed)
    for name, branch in model.branches.items():
        lists = (data.get(name) for data in listed if isinstance(data, dict))
        if below := [child for held in lists if isinstance(held, list) for child in held]:
            count += _count(branch.model, below)
    return count


def most_of(model: type[Part]) -> int:
    """How many may stand in one list."""
    as_many_as_rooms = (Room, Reason, Building, Storey, Dwelling, Side, SideLevel, ElementType)
    return MOST_ROOMS if model in as_many_as_rooms else MOST_IN_A_LIST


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
def fields_of(model: type[Part]) -> dict[str, tuple[models.Field, Field]]:
    return {
        name: (column, model.facts.get(name) or _field_for(model, column))
        for name, column in _columns(model).items()
        if name not in model.keyed
    }


def _field_for(model: type[Part], column: models.Field) -> Field:
    """For an attribute that no page edits."""
    if column.name == "kind" and model in (Worksheet, LibraryItem):
        return Choice("", dict.fromkeys(worksheet_kinds() if model is Worksheet else KINDS, ""))
    if isinstance(column, models.BooleanField):
        return Flag("", default=column.get_default())
    if isinstance(column, models.IntegerField):
        return Number("", integer=True, maximum=32_767)
    if isinstance(column, models.FloatField):
        return Number("", minimum=-1e6)
    return Words("", blank=column.blank)
