"""A generated block of bedrooms, from its IFC file to stored rooms and drawn plans.

Set BENCHMARK_MODEL to a file to measure that too. Times are the processor's, with the child's.
"""

import os
import resource
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

from benchmarks._tools import Figure, stored
from tests.support.files import ifc_models
from worksheets.design.plans import report_plans
from worksheets.exchange.ifc import suggestions
from worksheets.exchange.ifc.reading import read_model
from worksheets.exchange.ifc.updating import lay_model
from worksheets.models import Membership, Project
from worksheets.services.plans import proposals


def run() -> Iterator[Figure]:
    # The smallest first, since the peak of memory is that of all children so far.
    for storeys, target in ((5, "–"), (10, "≤ 60 s"), (20, "about twice that")):
        content = ifc_models.block(storeys, 15)
        yield measure(f"A model of {30 * storeys} rooms", content, target)
    if name := os.environ.get("BENCHMARK_MODEL"):
        yield measure(f"The model {Path(name).name}", Path(name).read_bytes(), "≤ 20 s, 500 MB")


def measure(title: str, content: bytes, target: str) -> Figure:
    project = Project(name="Example block")
    stored(project)
    user = Membership.objects.get(team=project.team).user
    model, reading = _timed(lambda: read_model(content))
    choices = suggestions.suggested(project, model, suggestions.likely_ground(project, model), "")
    lay = partial(lay_model, model=model, choices=choices)
    preview, reviewing = _timed(lambda: proposals.preview(user, project, lay))
    _, storing = _timed(lambda: proposals.store(user, project, lay))
    _, drawing = _timed(lambda: report_plans(preview.tree, preview.results))
    megabytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
    measured = (
        f"read in {reading:.1f} s and {megabytes:.0f} MB, reviewed in {reviewing:.1f} s, "
        f"{len(preview.results)} rooms stored in {storing:.1f} s and drawn in {drawing:.1f} s"
    )
    return Figure(title, measured, target)


def _timed(work: Callable[[], Any]) -> tuple[Any, float]:
    start, result = sum(os.times()[:4]), work()
    return result, sum(os.times()[:4]) - start
