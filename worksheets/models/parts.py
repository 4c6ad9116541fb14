"""The tree that a project is made of.

A tree works the same whether it was read from the database, from a JSON document, or built in
memory. That is what lets a frozen revision and the command line use the worksheets' own code.
"""

import secrets
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, ClassVar, Generic, TypeVar

from django.apps import apps
from django.db import models

from acoustics.core.text import Text, Wording
from worksheets.fields import Field, Keys
from worksheets.fields.keys import NO_KEYS
from worksheets.models.tree import direct
from worksheets.models.tree.quick import QuickModel

_IDS_A_QUERY = 10_000
P = TypeVar("P", bound="Part")


def new_id() -> str:
    return secrets.token_hex(8)


def last_position() -> int:
    """Later than all positions given before, without asking the database."""
    return time.time_ns()


class Children(Generic[P]):
    """A part's children that are not deleted, in order: read once, and then a plain list."""

    def __init__(self, model_name: str) -> None:
        self.model_name = model_name

    def __set_name__(self, owner: type["Part"], name: str) -> None:
        self.name = name
        owner.branches = {**owner.branches, name: self}

    def __get__(self, parent: "Part | None", owner: type) -> list[P]:
        if parent is None:
            return self  # type: ignore[return-value]
        self.load([parent])
        return parent.__dict__[self.name]

    @property
    def model(self) -> type[P]:
        return apps.get_model("worksheets", self.model_name)

    def load(self, parents: Sequence["Part"]) -> None:
        """Read the children of all `parents` that lack them, in one query."""
        stored = {}
        for parent in parents:
            if self.name not in parent.__dict__:
                parent.__dict__[self.name] = []
                if parent.is_stored:
                    stored[parent.pk] = parent
        ids, column = list(stored), f"{self.model.parent_field}_id"
        for start in range(0, len(ids), _IDS_A_QUERY):
            for child in self.model.live_under(ids[start : start + _IDS_A_QUERY]):
                parent = stored[child.__dict__[column]]
                child = parent.opened.get(child.id, child)
                # What `add` does, without the checks of assigning a foreign key.
                parent.__dict__[self.name].append(child)
                child._state.fields_cache[child.parent_field] = parent
                child.link()


class Part(QuickModel):
    """Something that a person fills in. `facts` says what each editable attribute may be.

    `references` are the attributes that hold the id of another part or of a library item, and
    `keyed` says what each JSON attribute may hold. The product itself keeps the `derived` ones.

    A report's attachment leaves out what is `private`: facts, lists of children, and keys such as
    "values.price". It has what is `private_unless_printed` only as far as the report's pages do.
    """

    id = models.CharField(primary_key=True, max_length=16, default=new_id, editable=False)
    position = models.BigIntegerField(default=last_position)
    deleted_at = models.DateTimeField(null=True, blank=True)

    noun: ClassVar[Text]
    parent_field: ClassVar[str]
    facts: ClassVar[Mapping[str, Field]] = {}
    references: ClassVar[tuple[str, ...]] = ()
    keyed: ClassVar[Mapping[str, Keys]] = {}
    derived: ClassVar[tuple[str, ...]] = ()
    private: ClassVar[tuple[str, ...]] = ()
    private_unless_printed: ClassVar[tuple[str, ...]] = ()
    # Kept beside the design: changing it outdates no revision, and a program's write leaves it.
    is_aside: ClassVar[bool] = False
    branches: ClassVar[Mapping[str, Children[Any]]] = {}
    # Children that were read before their siblings, so that none exists twice in a tree.
    opened: Mapping[str, Any] = {}

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return str(self.title)

    @classmethod
    def live(cls: type[P], part_id: str) -> P | None:
        """The part with this id, unless it is deleted."""
        return next(iter(direct.select(cls, "id = %s AND deleted_at IS NULL", part_id)), None)

    @classmethod
    def live_under(cls: type[P], parent_ids: Sequence[str]) -> list[P]:
        slots = ", ".join(["%s"] * len(parent_ids))
        where = f"{cls.parent_field}_id IN ({slots}) AND deleted_at IS NULL ORDER BY position, id"
        return direct.select(cls, where, *parent_ids)

    @property
    def is_stored(self) -> bool:
        return not self._state.adding

    @property
    def parent(self) -> Any:
        return getattr(self, self.parent_field)

    @property
    def title(self) -> Wording:
        return getattr(self, "name", "") or self.noun

    def add(self, child: P) -> P:
        """Put `child` last among its kind, in memory."""
        self.siblings_of(child).append(child)
        setattr(child, child.parent_field, self)
        child.link()
        return child

    def siblings_of(self, child: P) -> list[P]:
        name = next(
            name
            for name, branch in self.branches.items()
            if branch.model_name == type(child).__name__
        )
        return getattr(self, name)

    def keys_of(self, attribute: str) -> Keys:
        """What one of the `keyed` attributes may hold in this very part."""
        return self.keyed.get(attribute, NO_KEYS)

    def referred_ids(self) -> set[str]:
        """The parts and library items that this part, or one below it, refers to."""
        return {one for part in self.walk() for one in part.own_references()}

    def own_references(self) -> Iterator[str]:
        yield from filter(None, (getattr(self, name) for name in self.references))
        for name in self.keyed:
            yield from self.keys_of(name).ids_in(getattr(self, name))

    def link(self) -> None:
        """Point references to other parts at the instances in this tree."""

    def walk(self) -> Iterator["Part"]:
        """This part and all below it, each after its parent."""
        yield self
        for name in self.branches:
            for child in getattr(self, name):
                yield from child.walk()

    def lineage(self) -> list["Part"]:
        """From the top of the tree down to this part."""
        parent = self.parent if self.parent_field != "team" else None
        return [*(parent.lineage() if parent else []), self]


class Heir(Part):
    """A part that takes values from a wider place. `inheritance` keeps these two records."""

    inherited = models.JSONField(default=dict, blank=True)
    overruled = models.JSONField(default=dict, blank=True)

    derived: ClassVar[tuple[str, ...]] = ("inherited", "overruled")

    class Meta:
        abstract = True


def records_of(facts: Mapping[str, Field], *names: str, **more: Field) -> dict[str, Keys]:
    """The `keyed` attributes of an heir that may inherit these of its facts."""
    return dict.fromkeys(Heir.derived, Keys({name: facts[name] for name in names} | more))


def with_id(parts: Iterable[P], part_id: str) -> P | None:
    for part in parts if part_id else ():
        if part.id == part_id:
            return part
    return None


def load_along(parts: Sequence[Part], name: str, *below: str) -> None:
    """Read one line of descent, such as "rooms", "facades", "elements", in one query a model."""
    if parts:
        parts[0].branches[name].load(parts)
    if below:
        load_along([child for part in parts for child in getattr(part, name)], *below)


def load_below(parts: Sequence[Part]) -> None:
    """Read everything below `parts`, which are of one kind, in one query a model."""
    for name, branch in (parts[0].branches if parts else {}).items():
        branch.load(parts)
        load_below([child for part in parts for child in getattr(part, name)])
