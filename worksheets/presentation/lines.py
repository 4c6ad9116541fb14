"""A step as a row of a worksheet's table.

Built here and not in a template: a worksheet has dozens of rows, drawn again at each keystroke.
Most are unchanged since the last one, so they are cached, by language too.
"""

from functools import lru_cache
from html import escape

from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext

from acoustics.core.steps import Step
from worksheets.presentation import steps
from worksheets.presentation.wording import html, number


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
        cells = "".join(_figure(step, signs.get(place, "")) for place in range(1, columns + 1))
    else:
        cells = f'{_figure(step, " ")}<td class="unit">{escape(step.unit)}</td>'
    label: str = html(step.label)
    if step.estimate:
        mark = gettext("estimate")
        label += f' <span class="estimate">{mark}</span>'
    kind = "line total" if sign == "=" else "line"
    clause = f'<td class="clause">{escape(step.clause)}</td>'
    explained = [steps.equation(step), html(step.remark) if step.remark else None]
    if in_report:
        # A paper form names its source once, in its heading.
        source = None if columns else html(step.source.name)
        parts = " · ".join(filter(None, [steps.used_rows(step.lookup), *explained, source]))
        working = parts and f'<div class="working">{parts}</div>'
        return mark_safe(f'<tr class="{kind}">{clause}<td>{label}{working}</td>{cells}</tr>')
    working = "".join(f"<p>{part}</p>" for part in explained if part)
    working += f'<p class="source">{html(steps.reference(step))}</p>'
    table = steps.table_html(step.lookup) if step.lookup else ""
    return mark_safe(
        f'<tr class="{kind}" data-step="{escape(step.key)}">{clause}<td>'
        f'<details id="line-{escape(scope)}-{escape(step.key)}"><summary>{label}</summary>'
        f'</details></td>{cells}</tr><tr class="working"><td colspan="{2 + (columns or 2)}">'
        f"<div><div>{working}</div>{table}</div></td></tr>"
    )


def _figure(step: Step, sign: str) -> str:
    if not sign:
        return "<td></td>"
    figure = number(step.result, step.decimals)
    if sign == "−" and (step.result or 0) < 0:
        figure = f"({figure})"
    lead = f'<span class="sign">{escape(sign)}</span>' if sign.strip() else ""
    return f'<td class="figure d{step.decimals}">{lead}{figure}</td>'
