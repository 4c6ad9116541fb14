"""A step as a row of a worksheet's table.

Built here and not in a template: a worksheet has dozens of rows, drawn again at each keystroke.
Most are unchanged since the last one, so they are cached, by language too.
"""

from functools import lru_cache

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext

from acoustics.core.steps import Step
from worksheets.presentation import steps
from worksheets.presentation.wording import html, joined, number

_NO_FIGURE = SafeString("<td></td>")
_PRINTED = (
    '<tr class="{kind}"><td class="clause">{clause}</td><td>{label}{working}</td>{cells}</tr>'
)
_OPENING = (
    '<tr class="{kind}" data-step="{key}"><td class="clause">{clause}</td>'
    '<td><details id="line-{scope}-{key}"><summary>{label}</summary></details></td>{cells}</tr>'
    '<tr class="working"><td colspan="{span}">'
    '<div><div>{working}<p class="source">{source}</p></div>{table}</div></td></tr>'
)


@lru_cache(maxsize=4096)
def line_html(
    step: Step,
    scope: str,
    in_report: bool,
    language: str,
    *,
    columns: int = 0,
    column: int = 1,
    sign: str = "",
    second: str = "",
    third: str = "",
) -> SafeString:
    """On a page the row opens to show its working; in the report the working is always there.

    With `columns` it is a line of a paper form, whose result stands in `column` after `sign`.
    `second` and `third` carry the result over to those columns too, after the sign that they give.
    """
    if columns:
        signs = {2: second, 3: third, column: sign or " "}
        cells = joined(_figure(step, signs.get(place, "")) for place in range(1, columns + 1))
    else:
        cells = format_html('{}<td class="unit">{}</td>', _figure(step, " "), step.unit)
    label = html(step.label)
    if step.estimate:
        label = format_html('{} <span class="estimate">{}</span>', label, gettext("estimate"))
    row = {"kind": "line total" if sign == "=" else "line", "clause": step.clause, "cells": cells}
    explained = [steps.equation(step), html(step.remark) if step.remark else None]
    if in_report:
        # A paper form names its source once, in its heading.
        source = None if columns else html(step.source.name)
        parts = joined([steps.used_rows(step.lookup), *explained, source], " · ")
        working = parts and format_html('<div class="working">{}</div>', parts)
        return format_html(_PRINTED, **row, label=label, working=working)
    return format_html(
        _OPENING,
        **row,
        label=label,
        key=step.key,
        scope=scope,
        span=2 + (columns or 2),
        working=format_html_join("", "<p>{}</p>", zip(filter(None, explained))),
        source=html(steps.reference(step)),
        table=steps.table_html(step.lookup) if step.lookup else "",
    )


def _figure(step: Step, sign: str) -> SafeString:
    if not sign:
        return _NO_FIGURE
    figure = number(step.result, step.decimals)
    if sign == "−" and (step.result or 0) < 0:
        figure = f"({figure})"
    lead = format_html('<span class="sign">{}</span>', sign) if sign.strip() else ""
    return format_html('<td class="figure d{}">{}{}</td>', step.decimals, lead, figure)
