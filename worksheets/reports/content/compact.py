"""A worksheet in few lines, for a report with many rooms.

Every step stays, with its numbers put in. What is the same from room to room, which is formulas,
remarks, sources and the constructions' spectra, stands once in a numbered key.
"""

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from acoustics.core.steps import Step
from acoustics.core.text import Symbols, Text, Wording
from worksheets.library.constructions import constructions_for
from worksheets.models import Room
from worksheets.presentation import steps
from worksheets.presentation.wording import html, joined, number
from worksheets.reports.content.worked_rooms import WorkedSheet

_ESTIMATE = Text("estimate")
_HEADING = '<tr class="part"><th colspan="3">{}</th></tr>'


class Key:
    """Numbers each explanation at its first use."""

    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}

    def entries(self) -> list[tuple[int, SafeString]]:
        return [(index, SafeString(text)) for text, index in self._numbers.items()]

    def rows(self, worked: WorkedSheet) -> SafeString | None:
        """The worksheet's lines and notes, or None for one that needs its own template."""
        room, outcome = worked.worksheet.room, worked.outcome
        if not outcome.sections or not outcome.steps:
            return None
        rows = joined(
            self._row(step, None if index else title)
            for title, listed in outcome.sections
            for index, step in enumerate(listed)
        )
        notes = outcome.distinct_notes
        warned = [html(note.message) for note in notes if note.level == "warning"]
        warnings = format_html_join("", '<p class="note warning">{}</p>', zip(warned))
        general = [html(note.message) for note in notes if note.level != "warning"]
        general += _constructions(room)
        cited = " ".join(map(self._cite, general))
        see_also = html(Text("See also {notes}.", notes=cited))
        also = cited and format_html('<p class="given">{}</p>', see_also)
        return format_html('<table class="lines">{}</table>{}{}', rows, warnings, also)

    def _cite(self, explanation: str) -> str:
        return f"[{self._numbers.setdefault(explanation, len(self._numbers) + 1)}]"

    def _row(self, step: Step, heading: Wording | None) -> SafeString:
        label = Symbols("{x} ({y})", x=step.label, y=_ESTIMATE) if step.estimate else step.label
        put_in = steps.substituted(step)
        return format_html(
            '{}<tr><th>{} {}</th><td>{}</td><td class="figure">{} {}</td></tr>',
            format_html(_HEADING, html(heading)) if heading else "",
            html(label),
            self._cite(_explanation(step)),
            steps.used_rows(step.lookup) or (html(put_in) if put_in else ""),
            number(step.result, step.decimals),
            step.unit,
        )


def _explanation(step: Step) -> str:
    is_check = step.lookup is not None and step.decimals == 0
    formula = " = ".join(filter(None, [step.symbol, "" if is_check else step.formula]))
    parts = [formula and Symbols(formula), step.remark, steps.reference(step)]
    return " · ".join(html(part) for part in parts if part)


def _constructions(room: Room) -> list[SafeString]:
    shelf, described = constructions_for(room.project), []
    ids = (one.construction for one in room.elements)
    for one in filter(None, map(shelf.get, dict.fromkeys(filter(None, ids)))):
        spectrum = one.spectrum or {"bands": [], "values": []}
        bands = zip(spectrum["bands"], spectrum["values"], strict=True)
        values = "; ".join(f"{band} Hz: {number(value)} dB" for band, value in bands)
        described.append(joined(map(html, (one.title, values, one.source)), " · "))
    return described
