"""A step as a line of a worksheet, and as JSON."""

import dataclasses
import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import get_language

from acoustics.core.steps import Lookup, Note, Result, Step, Table
from acoustics.core.text import Symbols, Text, Wording
from worksheets.presentation.wording import html, joined, number, plain


def substituted(step: Step) -> Symbols | None:
    """The formula with the known numbers put in, if there are any."""
    known = {name: value for name, value in step.values.items() if value is not None}
    template, names = _with_slots(step.formula, tuple(known))
    numbers = {f"v{slot}": _term(known[name]) for slot, name in enumerate(names)}
    return Symbols(template, **numbers) if numbers else None


def equation(step: Step) -> SafeString | None:
    """symbol = formula = numbers = result. A table's formula ends in its unrounded check."""
    if not step.formula:
        return None
    is_check = step.lookup is not None and step.decimals == 0
    value = step.check if is_check else step.result
    parts = [Symbols(step.formula), substituted(step)]
    if step.symbol and not is_check:
        parts.insert(0, Symbols(step.symbol))
    if value is not None:
        parts.append(
            Symbols("{x} {unit}", x=number(value, 2 if is_check else step.decimals), unit=step.unit)
        )
    sides = joined((html(part) for part in parts if part), " = ")
    return html(Text("Unrounded, as a check: ")) + sides if is_check else sides


def reference(step: Step) -> Wording:
    if not step.clause:
        return step.source.name
    return Symbols("{source}, {clause}", source=step.source.name, clause=step.clause)


def used_rows(lookup: Lookup | None) -> SafeString | None:
    """The table's title and the rows that were used, on one line."""
    if lookup is None or not lookup.rows:
        return None
    rows = joined((html(lookup.table.rows[row][0]) for row in lookup.rows), ", ")
    return joined([html(lookup.table.title), rows], " → ")


def table_html(lookup: Lookup) -> SafeString:
    """A source's table with the used rows marked."""
    return _table_html(lookup, get_language())


def as_json(value: Any) -> Any:
    """A result, or any part of one, as plain JSON data in the active language."""
    if isinstance(value, Text):
        return plain(value)
    if isinstance(value, Step):
        return _step_json(value)
    if isinstance(value, Note):
        return {"code": value.code, "message": plain(value.message)}
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if dataclasses.is_dataclass(value):
        names = [field.name for field in dataclasses.fields(value)]
        if isinstance(value, Result):
            names = [*names[len(dataclasses.fields(Result)) :], "steps", "notes"]
        return {name: as_json(getattr(value, name)) for name in names}
    if isinstance(value, Mapping):
        return {str(key): as_json(item) for key, item in value.items()}
    if isinstance(value, Sequence) and not isinstance(value, str):
        return [as_json(item) for item in value]
    return value


def _step_json(step: Step) -> dict[str, Any]:
    lookup = step.lookup
    return {
        "key": step.key,
        "symbol": step.symbol,
        "label": plain(step.label),
        "formula": step.formula,
        "values": as_json(step.values),
        "result": as_json(step.result),
        "unit": step.unit,
        "source": plain(step.source.name),
        "clause": step.clause,
        "table": lookup
        and {
            "title": plain(lookup.table.title),
            "rows": [as_json(lookup.table.rows[row]) for row in lookup.rows],
        },
        "check": as_json(step.check),
        "remark": as_json(step.remark),
        "estimate": step.estimate,
    }


def _term(value: float) -> str:
    return f"({number(value)})" if value < 0 else number(value)


@lru_cache(maxsize=1024)
def _with_slots(formula: str, names: tuple[str, ...]) -> tuple[str, tuple[str, ...]]:
    found: list[str] = []

    def slot(match: re.Match[str]) -> str:
        found.append(match[0])
        return f"{{v{len(found) - 1}}}"

    if not names:
        return formula, ()
    options = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
    return re.sub(rf"(?<!\w)(?<!\w,)(?:{options})(?!\w|,\w)", slot, formula), tuple(found)


@lru_cache(maxsize=1024)
def _table_html(lookup: Lookup, language: str) -> SafeString:
    table: Table = lookup.table
    return render_to_string("steps/table.html", {"table": table, "lookup": lookup})
