"""What a JSON attribute may hold, key by key, and which parts or library items it refers to."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from worksheets.fields.base import Field
from worksheets.fields.words import Choice

ID_PATTERN = "[0-9a-f]{16}"
# Stands for an id between the hyphens of a key, as in "level-{id}-light".
ANY_ID = "{id}"
_ID = re.compile(ID_PATTERN)


def is_id(value: Any) -> bool:
    return isinstance(value, str) and _ID.fullmatch(value) is not None


def ids_in_key(key: str) -> list[str]:
    return list(filter(is_id, key.split("-")))


@dataclass(frozen=True)
class Reference(Field):
    """The id of a part or of a library item, which may since be deleted, or one of `fixed`."""

    fixed: Collection[str] = ()

    def parse(self, raw: Any) -> str:
        return raw if is_id(raw) else Choice("", dict.fromkeys(self.fixed, "")).parse(raw)


@dataclass(frozen=True)
class Keys:
    """The fields of a JSON attribute by their keys, of which it holds at most `most`."""

    fields: Mapping[str, Field]
    most: int = 2000

    def field_of(self, key: str) -> Field | None:
        if ANY_ID in key:
            return None
        return self.fields.get("-".join(ANY_ID if is_id(one) else one for one in key.split("-")))

    def ids_in(self, held: Mapping[str, Any]) -> Iterator[str]:
        for key, value in held.items():
            yield from ids_in_key(key)
            if self._refers(key, value):
                yield value

    def with_ids(self, held: Mapping[str, Any], new_ids: Mapping[str, str]) -> dict[str, Any]:
        """`held` with the ids in its keys and references replaced."""
        return {
            "-".join(new_ids.get(one, one) for one in key.split("-")): (
                new_ids.get(value, value) if self._refers(key, value) else value
            )
            for key, value in held.items()
        }

    def each(self, field: Field) -> "Keys":
        """The same keys, each with this field."""
        return Keys(dict.fromkeys(self.fields, field), self.most)

    def _refers(self, key: str, value: Any) -> bool:
        return is_id(value) and isinstance(self.field_of(key), Reference)


NO_KEYS = Keys({})
