"""Wording that the application translates when it is shown."""

from typing import Any


class Text:
    """An English message, which is also its translation key, and the values that go into it.

    `D_A` marks a subscript and `10^(x)` a superscript. A plain `str` is never translated or
    marked up, so what a user typed is safe as a value.
    """

    __slots__ = ("key", "values")

    def __init__(self, key: str, /, **values: Any) -> None:
        self.key = key
        self.values = values

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Text) and (self.key, self.values) == (other.key, other.values)

    def __hash__(self) -> int:
        return hash((self.key, *self.values.items()))

    def __repr__(self) -> str:
        return f"Text({self.key!r}, {self.values})"

    def __str__(self) -> str:
        return self.key.format(**self.values)


class Symbols(Text):
    """Notation that reads the same in every language: marked up, but not translated."""

    __slots__ = ()


Wording = Text | str
