"""A room's rows in the overview. Built here: a template takes several times as long for a page."""

import json
from typing import Any

from django import template
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from acoustics.core.text import Text, Wording
from worksheets.design.overview import RoomLine
from worksheets.models.building.uses import use_of
from worksheets.presentation.wording import html, joined, number, option, plain

register = template.Library()
# Of each of a room's figures. A phone leaves out the "more".
_STYLES = ("", "figure", "figure", *["figure more"] * 2, *["figure more required"] * 2)
_INDOORS, _WITH_REMARKS, _UNCHECKED = Text("No facade"), Text("with remarks"), Text("not checked")
_NO_FACADE = SafeString('<td colspan="5"></td>')
_INVALID = SafeString(' aria-invalid="true"')


@register.filter
def page_id(state: str) -> str:
    """What a live page's own edits are marked with in the history."""
    return json.loads(state)["page"]


@register.simple_tag(takes_context=True)
def room_rows(context: template.Context, panels: list[Any]) -> SafeString:
    def drawn() -> str:
        return joined(_room(context, panel) for panel in panels)

    memory = context["shown"].rows
    return SafeString(memory.or_else(drawn) if memory else drawn())


def _room(context: template.Context, panel: Any) -> SafeString:
    """`panel` is a live page's panel for a `grid.RoomGroup`. Each facade gets a row."""
    line, room = panel.group.line, panel.group.line.room
    span = max(len(panel.panels), 1)
    tick = ""
    if context["can_edit"] and context["shown"].count > 1:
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
        "" if use_of(room.name) == room.use else html(room.use_label),
    )
    figures = format_html_join(
        "",
        '<td rowspan="{}" class="{}"><span id="figure-{}-{}">{}</span></td>',
        (
            (span, _STYLES[column], room.pk, column, figure)
            for column, figure in enumerate(_figures(line))
        ),
    )
    name = room.label
    first, *more = [_facade(name, facade) for facade in panel.panels] or [_NO_FACADE]
    rest = format_html_join("", "<tr>{}</tr>", zip(more))
    return format_html("<tbody><tr>{}{}{}</tr>{}</tbody>", heading, figures, first, rest)


@register.simple_tag
def renewed_figures(line: RoomLine) -> SafeString:
    """For htmx to put in place of the room's figures."""
    return format_html_join(
        "",
        '<span id="figure-{}-{}" hx-swap-oob="innerHTML">{}</span>',
        ((line.room.pk, column, figure) for column, figure in enumerate(_figures(line))),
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
        return [_verdict(line), *[""] * (len(_STYLES) - 1)]
    result = line.result
    unchecked = format_html("<small>{}</small>", html(_UNCHECKED))
    return [
        _verdict(line),
        number(result.level, 1),
        number(result.noise.limit),
        number(result.headroom, 1, signed=True),
        unchecked if result.is_night_unchecked else number(result.events),
        html(line.window_wording),
        html(line.vent_wording),
    ]


def _facade(room: str, facade: Any) -> SafeString:
    cells, side = [html(facade.group.title)], plain(facade.group.title)
    for cell in facade.panels:
        label = f"{room}, {side}: {plain(cell.group.title)}"
        cells.append(format_html_join("", "{}", ((_item(label, item),) for item in cell.panels)))
    return format_html_join("", "<td>{}</td>", zip(cells))


def _item(label: str, item: Any) -> SafeString:
    mark = format_html("<small>{}</small>", html(item.group.title)) if item.group.title else ""
    if not item.inputs:
        return format_html("<div>{}</div>", mark)
    [shown] = item.inputs
    return format_html(
        '<div><input type="text" inputmode="decimal" id="{name}" name="{name}" value="{text}" '
        'placeholder="{offered}" aria-label="{label}" aria-describedby="message-{name}"{invalid}> '
        '{mark}<div class="message" id="message-{name}">{message}</div></div>',
        name=shown.binding.name,
        text=shown.text,
        offered=shown.placeholder,
        label=f"{label} {plain(item.group.title)}".strip(),
        invalid=_INVALID if shown.message else "",
        mark=mark,
        message=render_to_string("live/message.html", {"input": shown}) if shown.message else "",
    )
