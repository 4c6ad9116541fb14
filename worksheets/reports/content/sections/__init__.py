"""The first draft of each standard section. Every sentence follows from the project."""

from collections.abc import Callable

from worksheets.reports.content.blocks import Draft
from worksheets.reports.content.facts import Facts
from worksheets.reports.content.sections import (
    background,
    basis,
    changes,
    indoors,
    outdoors,
    rules,
    summary,
)

DRAFTERS: dict[str, Callable[[Facts], Draft]] = {
    "summary": summary.draft,
    "background": background.draft,
    "rules": rules.draft,
    "basis": basis.draft,
    "outdoors": outdoors.draft,
    "indoors": indoors.draft,
    "changes": changes.draft,
}
