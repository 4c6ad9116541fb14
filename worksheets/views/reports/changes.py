"""What `checking/changes.html` shows of a comparison."""

from itertools import islice
from typing import Any

from django.http import HttpRequest

from worksheets.design.order_changes import changes_between
from worksheets.services.history.comparison import Comparison

_CHANGES_A_PAGE = 300


def changes_context(request: HttpRequest, comparison: Comparison) -> dict[str, Any]:
    asked = request.GET.get("from", "")[:9]
    start = int(asked) if asked.isdecimal() else 0
    inputs = list(islice(comparison.inputs(), start, start + _CHANGES_A_PAGE + 1))
    old = comparison.old_project
    return {
        "earlier": comparison.earlier,
        "results": list(comparison.results()),
        "changes": changes_between(old, comparison.project) if old else [],
        "inputs": inputs[:_CHANGES_A_PAGE],
        "more_from": len(inputs) > _CHANGES_A_PAGE and start + _CHANGES_A_PAGE,
    }
