"""What handing values down has done to a tree in memory, and the database does not have yet."""

from dataclasses import dataclass, field
from typing import Any

from worksheets.models.parts import P, Part


@dataclass
class Unsaved:
    """`vacated` are the places that a room has left, which may now be empty."""

    changed: dict[Part, set[str]] = field(default_factory=dict)
    added: list[Part] = field(default_factory=list)
    removed: list[Part] = field(default_factory=list)
    vacated: list[Part] = field(default_factory=list)

    def set(self, part: Part, **values: Any) -> None:
        for name, value in values.items():
            if getattr(part, name) != value:
                setattr(part, name, value)
                if part.is_stored:
                    self.changed.setdefault(part, set()).add(name)

    def add(self, parent: Part, child: P) -> P:
        self.added.append(child)
        return parent.add(child)

    def remove(self, part: Part) -> None:
        part.parent.siblings_of(part).remove(part)
        if part.is_stored:
            self.removed.append(part)
        elif part in self.added:
            self.added.remove(part)
