"""Tags and filters that every template has without loading them."""

from collections.abc import Iterable
from itertools import takewhile
from typing import Any

from django import template
from django.template.loader import get_template
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from acoustics.core.steps import Lookup, Step, Table
from worksheets.presentation import lines as line_markup
from worksheets.presentation import steps, wording

register = template.Library()
register.filter("say", wording.html)
register.filter("plain", wording.plain)
register.filter("symbols", wording.symbols)
register.filter("number", wording.number)
register.filter("option", wording.option)


@register.filter
def whole_table(table: Table) -> SafeString:
    return steps.table_html(Lookup(table, ()))


@register.simple_tag(takes_context=True)
def sheet_body(context: template.Context, name: str, values: dict[str, Any]) -> SafeString:
    """A worksheet's own template, with its outcome's context."""
    with context.push(values):
        return get_template(name).template.render(context)  # type: ignore[attr-defined]


@register.simple_tag(takes_context=True)
def page_label(context: template.Context) -> str:
    """What the side bar calls this page."""
    here = context["request"].resolver_match.url_name
    items = (item for _, items in context["side_bar"] for item in items)
    labels = (item.label for item in items if here in (item.route, *item.also))
    return wording.html(next(labels, context["project"].name))


@register.filter
def before(shown: Iterable[Step], key: str) -> list[Step]:
    return list(takewhile(lambda step: step.key != key, shown))


@register.filter
def signed(value: float | None, decimals: int = 0) -> str:
    return wording.number(value, decimals, signed=True)


@register.simple_tag(takes_context=True)
def lines(context: template.Context, shown: Iterable[Step], *scope: str) -> SafeString:
    """Steps as rows of a `table.steps`. `scope` tells rows with the same key on a page apart."""
    return SafeString("".join(line(context, step, *scope) for step in shown))


@register.simple_tag(takes_context=True)
def line(context: template.Context, step: Step, *scope: str, **layout: Any) -> SafeString:
    """One step as a row. `layout` is for `line_markup.line_html`."""
    is_printed = bool(context.get("in_report")) and not context.get("on_screen")
    return line_markup.line_html(
        step, "-".join(map(str, scope)), is_printed, get_language(), **layout
    )
