"""Text, and choices among named options."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from acoustics.core.text import Text, Wording
from worksheets.fields.base import Field, Invalid, quoted

_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True, kw_only=True)
class Words(Field):
    """`blank=False` refuses an empty text, on a page too."""

    longest: int = 200
    multiline: bool = False
    blank: bool = True
    required: bool = False
    default: Any = ""

    @property
    def widget(self) -> str:  # type: ignore[override]
        return "textarea" if self.multiline else "text"

    def clean(self, raw: Any) -> Any:
        value = super().clean(raw)
        if not value and not self.blank:
            raise Invalid(Text("This cannot be empty."))
        return value

    def parse(self, raw: Any) -> str:
        if not isinstance(raw, str):
            raise Invalid(Text("This must be text, and it is {typed}.", typed=quoted(raw)))
        if len(raw) > self.longest:
            raise Invalid(
                Text(
                    "This has {length} characters. Shorten it to {longest}.",
                    length=len(raw),
                    longest=self.longest,
                )
            )
        if _UNPRINTABLE.search(raw):
            raise Invalid(Text("This holds a control character that cannot be shown. Retype it."))
        return re.sub(r"\r\n?|\n", "\n" if self.multiline else " ", raw).strip()


@dataclass(frozen=True)
class Choice(Field):
    """One of `options`, by its key. With no `default`, it starts unanswered."""

    options: Mapping[Any, Wording]

    widget = "select"

    def parse(self, raw: Any) -> Any:
        typed = self.text(raw).strip()
        for key in self.options:
            if self.text(key) == typed:
                return key
        raise Invalid(
            Text(
                "“{typed}” is not one of the choices: {choices}.",
                typed=quoted(raw),
                choices=", ".join(map(self.text, self.options)),
            )
        )

    def text(self, value: Any) -> str:
        if isinstance(value, bool):
            return str(value).lower()
        if isinstance(value, float) and value.is_integer():
            return str(int(value))
        return super().text(value)

    def wording(self, value: Any) -> Wording:
        return self.options.get(value, self.text(value))


def Flag(label: Wording, **details: Any) -> Choice:
    """Yes or no; true or false in JSON."""
    return Choice(label, {False: Text("No"), True: Text("Yes")}, **details)
