"""The project's own fields in an ordinary Django form."""

from typing import Any

from django import forms

from worksheets.fields import Choice, Field, Invalid
from worksheets.presentation.wording import plain


class FactField(forms.CharField):
    def __init__(self, fact: Field, **options: Any) -> None:
        self.fact = fact
        super().__init__(**options)
        if isinstance(fact, Choice):
            self.widget = forms.Select(choices=self._options)  # type: ignore[arg-type]

    def _options(self) -> list[tuple[str, str]]:
        assert isinstance(self.fact, Choice)
        return [(self.fact.text(key), plain(label)) for key, label in self.fact.options.items()]

    def clean(self, value: Any) -> Any:
        try:
            return self.fact.clean_typed(value)
        except Invalid as error:
            raise forms.ValidationError(plain(error.message)) from error
