"""What a kind of library item is, and how a project finds the items of one kind."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from acoustics.core.steps import Note
from acoustics.core.text import Text, Wording
from worksheets.fields import Choice, Field
from worksheets.models import LibraryItem, Project

T = TypeVar("T")


@dataclass(frozen=True)
class Entry:
    """A shipped item or a team's own. A shipped one's values may hold wording to translate."""

    id: str
    name: Wording
    source: Wording
    values: Mapping[str, Any]
    shipped: bool = True

    @classmethod
    def of(cls, item: LibraryItem) -> "Entry":
        return cls(item.pk, item.name, item.source, item.values, shipped=False)

    @property
    def variant(self) -> str:
        return self.values.get("kind") or ""


@dataclass(frozen=True)
class Review:
    """What an item comes to. `lacks` says why it cannot be used yet; `errors` are by key."""

    figures: Sequence[Wording]
    lacks: Text | None = None
    notes: Sequence[Note] = ()
    errors: Mapping[str, Text] = field(default_factory=dict)
    # The numbers that a search by rating goes by, under the keys of `Kind.ratings`.
    ratings: Mapping[str, float | None] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Kind:
    """`fields` say what an item's `values` may hold; an unfinished item lacks some of them.

    The field "kind", if there is one, is chosen when an item is made and then stays, since what
    refers to a window cannot take a vent. `columns` head the `figures` of a review.
    """

    key: str
    title: Text
    noun: Text
    about: Text
    fields: Mapping[str, Field]
    shipped: Mapping[str, Entry]
    panels: Callable[[Entry], Sequence[tuple[Wording, Mapping[str, Field]]]]
    review: Callable[[Entry], Review]
    columns: Sequence[Wording]
    details: Callable[[Entry], Mapping[str, Any]]
    ratings: Mapping[str, Field] = field(default_factory=dict)

    @property
    def variants(self) -> Mapping[str, Wording]:
        choice = self.fields.get("kind")
        return choice.options if isinstance(choice, Choice) else {}


def by_id(*entries: Entry) -> dict[str, Entry]:
    return {entry.id: entry for entry in entries}


class Shelf(Mapping[str, T], Generic[T]):
    """A project's items of one kind by id, the shipped ones first, each read when it is asked for.

    The team's library is not loaded for a shipped item. `read` gives None for one to leave out.
    """

    def __init__(self, project: Project, kind: Kind, read: Callable[[Entry], T | None]) -> None:
        self._project, self._kind, self._read = project, kind, read
        self._known: dict[str, T | None] = {}

    def __getitem__(self, key: str) -> T:
        if key not in self._known:
            entry = self._entry(key)
            self._known[key] = None if entry is None else self._read(entry)
        if (found := self._known[key]) is None:
            raise KeyError(key)
        return found

    def __iter__(self) -> Iterator[str]:
        own = [item for item in self._project.library.values() if item.kind == self._kind.key]
        own.sort(key=lambda item: item.name.casefold())
        keys = (*self._kind.shipped, *(item.pk for item in own))
        return (key for key in keys if key in self)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def _entry(self, key: str) -> Entry | None:
        if not key or key in self._kind.shipped:
            return self._kind.shipped.get(key)
        item = self._project.library.get(key)
        return Entry.of(item) if item and item.kind == self._kind.key else None
