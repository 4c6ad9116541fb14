"""A worksheet in few lines, for a report with many rooms.

Every step stays, with its numbers put in. What is the same from room to room, which is formulas,
remarks, sources and the constructions' spectra, stands once in a numbered key.
"""

from collections.abc import Callable, Iterator, Sequence
from html import escape

from django.utils.safestring import SafeString

from acoustics.core.steps import Step
from acoustics.core.text import Symbols, Text, Wording
from worksheets.assessment import night
from worksheets.library.constructions import constructions_for
from worksheets.models import Room
from worksheets.presentation import steps
from worksheets.presentation.wording import html, number
from worksheets.reports.content.worked_rooms import WorkedSheet
from worksheets.sheets.base import Outcome
from worksheets.sheets.skjema.room_forms import RoomForms

# Steps under a heading, where the worksheet needs one to tell them from the others.
Sections = Iterator[tuple[Wording | None, Sequence[Step]]]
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
        sections = _SECTIONS.get(worked.sheet.kind)
        if not sections or not outcome.steps:
            return None
        rows = "".join(
            self._row(step, None if index else title)
            for title, listed in sections(outcome)
            for index, step in enumerate(listed)
        )
        notes = outcome.distinct_notes
        warnings = "".join(
            f'<p class="note warning">{html(note.message)}</p>'
            for note in notes
            if note.level == "warning"
        )
        general = [html(note.message) for note in notes if note.level != "warning"]
        if worked.sheet.kind not in (night.KIND, "balcony"):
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


def _by_band(outcome: Outcome) -> Sections:
    facades = outcome.context["facades"]
    paths = [(one["facade"], path) for one in facades for path in one["paths"]]
    several = len(paths) > 1
    yield None, outcome.context["opening"]
    for facade, path in paths:
        yield _pair(facade.name, path.exposure.name) if several else None, path.steps
    yield Text("The room as a whole") if several else None, outcome.context["closing"]


def _night(outcome: Outcome) -> Sections:
    sources = [(road["source"].title, road["steps"]) for road in outcome.context["roads"]]
    if rail := outcome.context["rail_steps"]:
        sources.append((Text("Railway"), rail))
    several = len(sources) > 1
    yield from ((title if several else None, listed) for title, listed in sources)
    yield Text("The night as a whole") if several else None, outcome.context["closing"]


def _balconies(outcome: Outcome) -> Sections:
    for one in outcome.context["sections"]:
        exposure = one.shield.exposure
        listed = [*one.modelled, *one.measured, *one.corrections]
        yield _pair(exposure.facade.title, exposure.title), listed


def _paper_forms(outcome: Outcome) -> Sections:
    [filled] = (value for value in outcome.context.values() if isinstance(value, RoomForms))
    on_forms = {id(step) for _, _, form in filled.all_forms for step in form.steps}
    several = len(filled.all_forms) > 1
    for one, exposure, form in filled.all_forms:
        yield _pair(one.facade.title, exposure.title) if several else None, form.steps
    rest = [step for step in outcome.steps if id(step) not in on_forms]
    yield Text("The room as a whole") if several else None, rest


_SECTIONS: dict[str, Callable[[Outcome], Sections]] = {
    "required-insulation": _paper_forms,
    "indoor-level": _paper_forms,
    "facade": _by_band,
    "balcony": _balconies,
    night.KIND: _night,
}


def _pair(facade: Wording, source: Wording) -> Symbols:
    return Symbols("{facade} · {source}", facade=facade, source=source)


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
