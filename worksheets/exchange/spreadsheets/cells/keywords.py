"""A choice that a cell may spell in many ways."""

from dataclasses import dataclass
from typing import Any

from django.conf import settings
from django.utils import translation
from django.utils.functional import cached_property

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.words import folded
from worksheets.fields import Choice, Invalid
from worksheets.fields.base import quoted
from worksheets.presentation.wording import option


@dataclass(frozen=True, kw_only=True)
class Keyword(Choice):
    """A choice, by its key, its label, or one of its space-separated `spellings`."""

    spellings: dict[Any, str]

    @cached_property
    def _keys(self) -> dict[str, Any]:
        own = {folded(str(key)): key for key in self.options if isinstance(key, str)}
        for language, _ in settings.LANGUAGES:
            with translation.override(language):
                own |= {folded(option(label)): key for key, label in self.options.items()}
        return own | {word: key for key, words in self.spellings.items() for word in words.split()}

    def find(self, text: str) -> Any:
        return self._keys.get(folded(text))

    def parse(self, raw: Any) -> Any:
        key = self.find(raw)
        if key is None:
            choices = ", ".join(words.split()[0] for words in self.spellings.values())
            raise Invalid(
                Text(
                    "“{typed}” is not one of the choices: {choices}.",
                    typed=quoted(raw),
                    choices=choices,
                )
            )
        return key
