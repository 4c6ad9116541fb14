"""A page's inputs: which fact each field edits, and which parts can be added or removed.

A page can change only what it lists here, whatever a request holds.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from django.utils.functional import cached_property

from acoustics.core.text import Text, Wording
from worksheets.fields import Field
from worksheets.models import Part, Row, Worksheet


def field_name(part: Part, attribute: str, key: str = "") -> str:
    # A worksheet has no lasting id until it is stored.
    owner = part.kind if isinstance(part, Worksheet) else part.pk
    return f"{part._meta.model_name}-{owner}-{attribute}{'-' if key else ''}{key}"


@dataclass(frozen=True)
class Binding:
    """A field tied to an attribute of a part, or to `key` inside a JSON attribute."""

    part: Part
    attribute: str
    field: Field
    key: str = ""

    @cached_property
    def name(self) -> str:
        return field_name(self.part, self.attribute, self.key)

    @property
    def path(self) -> str:
        return f"{self.attribute}.{self.key}" if self.key else self.attribute

    @property
    def value(self) -> Any:
        held = getattr(self.part, self.attribute)
        return held.get(self.key, self.field.default) if self.key else held

    def set(self, value: Any) -> None:
        if self.key:
            value = {**getattr(self.part, self.attribute), self.key: value}
        setattr(self.part, self.attribute, value)


@dataclass(frozen=True)
class Action:
    """A button. For "add", `make` puts the new parts in the tree and returns the topmost."""

    verb: Literal["add", "copy", "remove"]
    part: Part
    label: Wording
    make: Callable[[], Sequence[Part]] | None = None
    what: str = ""

    @property
    def name(self) -> str:
        return field_name(self.part, self.verb, self.what)


@dataclass(frozen=True)
class Group:
    """A page with a layout of its own may fold the inputs named in `further`, unless `is_open`."""

    title: Wording
    bindings: Sequence[Binding] = ()
    groups: Sequence["Group"] = ()
    actions: Sequence[Action] = ()
    further: Sequence[str] = field(default=(), kw_only=True)
    is_open: bool = field(default=False, kw_only=True)

    @property
    def additions(self) -> list[Action]:
        return [action for action in self.actions if action.verb == "add"]

    @property
    def tools(self) -> list[Action]:
        return [action for action in self.actions if action.verb != "add"]


def flatten(groups: Iterable[Group]) -> Iterator[Group]:
    for group in groups:
        yield group
        yield from flatten(group.groups)


def bindings_in(groups: Iterable[Group]) -> dict[str, Binding]:
    return {binding.name: binding for group in flatten(groups) for binding in group.bindings}


def facts(part: Part, *attributes: str) -> list[Binding]:
    return [Binding(part, attribute, part.facts[attribute]) for attribute in attributes]


def keyed(part: Part, attribute: str, fields: Mapping[str, Field]) -> list[Binding]:
    """Bindings for keys inside a JSON attribute, such as a worksheet's `choices`."""
    return [Binding(part, attribute, field, key) for key, field in fields.items()]


def keyed_values(held: Mapping[str, Any], fields: Mapping[str, Field]) -> dict[str, Any]:
    """What `keyed` has stored, with the fields' defaults for the rest."""
    return {key: held.get(key, field.default) for key, field in fields.items()}


def add(parent: Part, label: Wording, model: type[Part], what: str = "", **values: Any) -> Action:
    what = what or model.__name__.lower()
    return Action("add", parent, label, lambda: [parent.add(model(**values))], what)


def add_row(worksheet: Worksheet, label: Wording, group: str) -> Action:
    return add(worksheet, label, Row, group, group=group)


def remove(part: Part) -> Action:
    return Action("remove", part, Text("Remove"))


def copy(part: Part) -> Action:
    return Action("copy", part, Text("Copy"))
