"""A room's rows in the overview. Built here: a template takes several times as long for a page."""

import json
from html import escape
from typing import Any

from django import template
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString

from acoustics.core.text import Text, Wording
from worksheets.design.overview import RoomLine
from worksheets.presentation.wording import html, number, option, plain

register = template.Library()
_VERDICT_COLUMN = 4
_INDOORS, _WITH_REMARKS, _UNCHECKED = Text("No facade"), Text("with remarks"), Text("not checked")
_NO_FACADE = '<td colspan="5"></td>'


@register.filter
def page_id(state: str) -> str:
    """What a live page's own edits are marked with in the history."""
    return json.loads(state)["page"]


@register.simple_tag(takes_context=True)
def room_rows(context: template.Context, panel: Any) -> SafeString:
    """`panel` is a live page's panel for a `grid.RoomGroup`. Each facade gets a row."""
    line, room = panel.group.line, panel.group.line.room
    span = max(len(panel.panels), 1)
    tick = ""
    if context["can_edit"] and len(room.project.rooms) > 1:
        tick = format_html(
            '<input type="checkbox" form="change" name="ticked" value="{}" aria-label="{}">',
            room.pk,
            plain(Text("Tick room {name}", name=room.label)),
        )
    heading = format_html(
        '<th scope="rowgroup" rowspan="{}">{}<a href="{}">{}</a> <small>{}</small></th>',
        span,
        tick,
        reverse("room", args=[room.pk]),
        room.label,
        html(room.use_label),
    )
    figures = "".join(
        f'<td rowspan="{span}" class="{"" if column == _VERDICT_COLUMN else "figure"}">'
        f'<span id="figure-{room.pk}-{column}">{figure}</span></td>'
        for column, figure in enumerate(_figures(line))
    )
    first, *more = [_facade(room.label, facade) for facade in panel.panels] or [_NO_FACADE]
    rest = "".join(f"<tr>{cells}</tr>" for cells in more)
    return SafeString(f"<tbody><tr>{heading}{first}{figures}</tr>{rest}</tbody>")


@register.simple_tag
def renewed_figures(line: RoomLine) -> SafeString:
    """For htmx to put in place of the room's figures."""
    return SafeString(
        "".join(
            f'<span id="figure-{line.room.pk}-{column}" hx-swap-oob="innerHTML">{figure}</span>'
            for column, figure in enumerate(_figures(line))
        )
    )


def _verdict(line: RoomLine) -> str:
    """With what decides it, where the row's own figures do not show that."""
    result = line.result
    titles: list[Wording] = [doubt.title for doubt in result.open_doubts]
    titles += [one.title for one in result.other_findings if not one.verdict.is_settled]
    if not line.faces_outdoors and not result.other_findings:
        titles.append(_INDOORS)
    elif result.warnings and not titles:
        titles.append(_WITH_REMARKS)
    messages = [result.cause, *(note.message for note in result.warnings)]
    return format_html(
        '<span class="verdict {}">{}</span> <small title="{}">{}</small>',
        line.verdict,
        html(line.verdict.label),
        " ".join(map(option, messages)),
        ", ".join(map(option, dict.fromkeys(titles))),
    )


def _figures(line: RoomLine) -> list[str]:
    if not line.faces_outdoors:
        return ["", "", "", "", _verdict(line), "", ""]
    one = line.result
    unchecked = f"<small>{html(_UNCHECKED)}</small>"
    return [
        number(one.level, 1),
        number(one.noise.limit),
        number(one.headroom, 1, signed=True),
        unchecked if one.is_night_unchecked else number(one.events),
        _verdict(line),
        html(line.window_wording),
        html(line.vent_wording),
    ]


def _facade(room: str, facade: Any) -> str:
    cells = [f"<td>{html(facade.group.title)}</td>"]
    for cell in facade.panels:
        label = f"{room}, {plain(facade.group.title)}: {plain(cell.group.title)}"
        cells.append(f"<td>{''.join(_item(label, item) for item in cell.panels)}</td>")
    return "".join(cells)


def _item(label: str, item: Any) -> str:
    mark = f"<small>{html(item.group.title)}</small>" if item.group.title else ""
    if not item.inputs:
        return f"<div>{mark}</div>"
    [one] = item.inputs
    name, label = one.binding.name, escape(f"{label} {plain(item.group.title)}".strip())
    invalid = ' aria-invalid="true"' if one.message else ""
    message = render_to_string("live/message.html", {"input": one}) if one.message else ""
    return (
        f'<div><input type="text" inputmode="decimal" id="{name}" name="{name}" '
        f'value="{escape(one.text)}" aria-label="{label}" aria-describedby="message-{name}"'
        f'{invalid}> {mark}<div class="message" id="message-{name}">{message}</div></div>'
    )
