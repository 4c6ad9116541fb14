"""What differs between two orders."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol, TypeVar

from acoustics.core.text import Symbols, Text, Wording
from worksheets.design.order import OrderRow, Place, rows_of
from worksheets.design.solving import listed
from worksheets.models import Project
from worksheets.models.building import storeys
from worksheets.presentation.wording import MISSING


class EarlierRow(Protocol):
    @property
    def place(self) -> Place: ...
    @property
    def rating(self) -> float | None: ...
    @property
    def area(self) -> float | None: ...
    @property
    def ids(self) -> Sequence[str]: ...


class RowInFile(NamedTuple):
    """A row of an order that was read back. A file has no ids, so it is known by its place."""

    place: Place
    rating: float | None
    area: float | None = None
    ids: Sequence[str] = ()


E = TypeVar("E", bound=EarlierRow)


@dataclass(frozen=True)
class OrderChange:
    """`before` is None for a row that is new, and `after` for one that is gone."""

    before: OrderRow | None
    after: OrderRow | None

    @property
    def row(self) -> OrderRow:
        row = self.after or self.before
        assert row
        return row

    @property
    def what(self) -> list[str]:
        """Among added, removed, raised, lowered, type, size, count and product."""
        return [code for code, _ in self._differences()]

    @property
    def is_reclassed(self) -> bool:
        return bool(self.before and self.after and self.before.rating != self.after.rating)

    @property
    def summary(self) -> Wording:
        return listed([wording for _, wording in self._differences()])

    def _differences(self) -> Iterator[tuple[str, Wording]]:
        old, new = self.before, self.after
        if not (old and new):
            figures = {"amount": self.row.amount, "value": _value(self.row)}
            if new:
                yield "added", Text("New: {amount}, {value}", **figures)
            else:
                yield "removed", Text("Taken out: {amount}, {value}", **figures)
            return
        if old.rating != new.rating:
            is_raised = (new.rating or 0) > (old.rating or 0)
            yield "raised" if is_raised else "lowered", _from_to(_value(old), _value(new))
        if (old.kind, old.type_name) != (new.kind, new.type_name):
            titles = (row.type_name or row.kind_label for row in (old, new))
            yield "type", _from_to(*titles)
        if old.size != new.size:
            yield "size", _from_to(old.size, new.size)
        # A wall's area follows from its windows, and is no change to what is bought.
        if old.count != new.count and new.is_counted:
            yield "count", _from_to(old.amount, new.amount)
        if old.product != new.product:
            yield "product", _from_to(old.product, new.product)


def changes_between(old: Project, new: Project) -> list[OrderChange]:
    return changes_in(rows_of(old), rows_of(new))


def changes_in(old: Sequence[OrderRow], new: Sequence[OrderRow]) -> list[OrderChange]:
    changes = (OrderChange(before, after) for before, after in paired(old, new))
    return [change for change in changes if change.what]


def paired(old: Sequence[E], new: Sequence[OrderRow]) -> list[tuple[E | None, OrderRow | None]]:
    """Each new row with the old one of the same element, or else of the same place and type.

    Old rows that are gone come last.
    """
    by_id = {key: at for at, row in enumerate(old) for key in row.ids}
    found = [next((by_id[key] for key in row.ids if key in by_id), None) for row in new]
    taken = set(found)
    by_place: dict[object, deque[int]] = {}
    for at, earlier in enumerate(old):
        if at not in taken:
            by_place.setdefault(matchable(earlier.place), deque()).append(at)
    pairs: list[tuple[E | None, OrderRow | None]] = []
    for match, row in zip(found, new, strict=True):
        if match is None and (waiting := by_place.get(matchable(row.place))):
            match = waiting.popleft()
        pairs.append((None if match is None else old[match], row))
    return pairs + [(old[at], None) for at in sorted(at for q in by_place.values() for at in q)]


def matchable(names: Sequence[str]) -> tuple[object, ...]:
    """The same after a trip through Excel, which makes 101 of 0101."""
    return tuple(tuple(storeys.natural(" ".join(name.split()))) for name in names)


def _from_to(old: Wording, new: Wording) -> Symbols:
    return Symbols("{old} → {new}", old=old or MISSING, new=new or MISSING)


def _value(row: OrderRow) -> Wording:
    if row.rating is None:
        return row.requirement
    return row.class_name or Symbols("{rating}\u00a0dB", rating=row.rating)
