"""A worksheet in few lines, for a report with many rooms.

Every step stays, with its numbers put in. What is the same from room to room, which is formulas,
remarks, sources and the constructions' spectra, stands once in a numbered key.
"""

from html import escape

from django.utils.safestring import SafeString

from acoustics.core.steps import Step
from acoustics.core.text import Symbols, Text, Wording
from worksheets.library.constructions import constructions_for
from worksheets.models import Room
from worksheets.presentation import steps
from worksheets.presentation.wording import html, number
from worksheets.reports.content.worked_rooms import WorkedSheet

_ESTIMATE = Text("estimate")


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
        rows = "".join(
            self._row(step, None if index else title)
            for title, listed in outcome.sections
            for index, step in enumerate(listed)
        )
        notes = outcome.distinct_notes
        warnings = "".join(
            f'<p class="note warning">{html(note.message)}</p>'
            for note in notes
            if note.level == "warning"
        )
        general = [html(note.message) for note in notes if note.level != "warning"]
        general += _constructions(room)
        cited = " ".join(map(self._cite, general))
        see_also = html(Text("See also {notes}.", notes=cited))
        also = cited and f'<p class="given">{see_also}</p>'
        return SafeString(f'<table class="lines">{rows}</table>{warnings}{also}')

    def _cite(self, explanation: str) -> str:
        return f"[{self._numbers.setdefault(explanation, len(self._numbers) + 1)}]"

    def _row(self, step: Step, heading: Wording | None) -> str:
        label: str = html(step.label)
        if step.estimate:
            label += f" ({html(_ESTIMATE)})"
        put_in = steps.substituted(step)
        working = steps.used_rows(step.lookup) or (html(put_in) if put_in else "")
        above = f'<tr class="part"><th colspan="3">{html(heading)}</th></tr>' if heading else ""
        return (
            f"{above}<tr><th>{label} {self._cite(_explanation(step))}</th><td>{working}</td>"
            f'<td class="figure">{number(step.result, step.decimals)} {escape(step.unit)}</td></tr>'
        )


def _explanation(step: Step) -> str:
    is_check = step.lookup is not None and step.decimals == 0
    formula = " = ".join(filter(None, [step.symbol, "" if is_check else step.formula]))
    parts = [formula and Symbols(formula), step.remark, steps.reference(step)]
    return " · ".join(html(part) for part in parts if part)


def _constructions(room: Room) -> list[SafeString]:
    shelf, described = constructions_for(room.project), []
    ids = (one.construction for facade in room.facades for one in facade.elements)
    for one in filter(None, map(shelf.get, dict.fromkeys(filter(None, ids)))):
        spectrum = one.spectrum or {"bands": [], "values": []}
        bands = zip(spectrum["bands"], spectrum["values"], strict=True)
        values = "; ".join(f"{band} Hz: {number(value)} dB" for band, value in bands)
        described.append(
            SafeString(" · ".join(html(part) for part in (one.title, values, one.source) if part))
        )
    return described
