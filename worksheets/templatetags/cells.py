"""A live page's inputs, for templates that lay them out themselves."""

from typing import Any

from django import template

from acoustics.core.text import Wording
from worksheets.presentation.wording import option

register = template.Library()


@register.filter
def at(mapping: Any, key: str) -> Any:
    return mapping[key]


@register.inclusion_tag("live/cell.html")
def cell(shown: Any, *place: Wording, with_message: bool = True) -> dict[str, Any]:
    """An input in a table, named for a screen reader by its `place` and its field's label.

    Without its message, the template must put `#message-<name>` somewhere else.
    """
    if not shown:
        return {}
    label = f"{', '.join(map(option, place))}: {option(shown.binding.field.label)}"
    return _of(shown) | {"label": label, "with_message": with_message}


@register.inclusion_tag("live/field.html")
def field(shown: Any, label: Wording = "", choices: str = "") -> dict[str, Any]:
    """An input under its own label, or under a shorter one. `choices` is a datalist's id."""
    return _of(shown) | {"short_label": label, "choices": choices}


def _of(shown: Any) -> dict[str, Any]:
    return {"input": shown, "name": shown.binding.name, "field": shown.binding.field}
