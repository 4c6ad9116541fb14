"""An alternative laid over a copy of its project.

Each value is written at the widest place where it is true, as a consultant would type it. So what
is compared is exactly what adopting it stores.
"""

import hashlib
from collections.abc import Iterator, Mapping
from typing import Any

from django.utils import translation

from acoustics.core.decibels import denoise
from acoustics.core.text import Text
from worksheets.assessment import baselines
from worksheets.design import required
from worksheets.design.alternatives import targets
from worksheets.fields import Invalid, Words
from worksheets.models import Exposure, FacadeElement, Part, Project, SideLevel
from worksheets.models.alternatives import LEVEL, NO_VENTS, Adjustment, Alternative
from worksheets.models.building.element_types import ElementType
from worksheets.models.building.places import PERIOD_LEVELS
from worksheets.models.inheriting import inheritance
from worksheets.models.tree import documents
from worksheets.models.tree.inputs import Binding
from worksheets.presentation.wording import plain

_REACHES_NOTHING = Text("It reaches nothing in the project.")


def binding_at(part: Part, path: str) -> Binding:
    attribute, _, key = path.partition(".")
    return Binding(part, attribute, Words("", default=None), key)


class Overlay:
    """`project` is the copy, and `written` the paths that were set in each of its parts.

    `problems` are by the change's id. A change that has one is left out.
    """

    def __init__(self, alternative: Alternative) -> None:
        self.project = _copy_of(alternative.project)
        self.written: dict[Part, dict[str, None]] = {}
        self.problems: dict[str, Text] = {}
        # The written values that the design did not inherit, as it has them.
        self._own: list[tuple[Part, str, Any]] = []
        for change in alternative.adjustments:
            try:
                edits = list(self._edits(change))
                if not edits:
                    raise Invalid(_REACHES_NOTHING)
            except Invalid as error:
                self.problems[change.pk] = error.message
                continue
            for part, values in edits:
                self._write(part, values)
            if change.kind == LEVEL:
                self._assume(change)
            inheritance.resolve(self.project)
        for part, path, value in self._own:
            # It would go back with the wider value on undoing, having no entry of its own.
            if binding_at(part, path).value == value and inheritance.is_inherited(part, path):
                inheritance.overrule(part, path, value)

    @property
    def digest(self) -> str:
        """Changes if what adopting it would store does."""
        state = [
            (part.pk, path, binding_at(part, path).value)
            for part, paths in self.written.items()
            for path in paths
        ]
        return hashlib.sha256(repr(state).encode()).hexdigest()[:16]

    def _write(self, part: Part, values: Mapping[str, Any]) -> None:
        for path, value in values.items():
            if (binding := binding_at(part, path)).value != value:
                paths = self.written.setdefault(part, {})
                if path not in paths and not inheritance.is_inherited(part, path):
                    self._own.append((part, path, binding.value))
                binding.set(value)
                paths[path] = None

    def _assume(self, change: Adjustment) -> None:
        """The levels then differ from the map's, and a screen must be built: the report says so."""
        project = self.project
        words = Text(
            "The outdoor levels are changed from those that were given. {change}. The result "
            "holds only if the screen or other measure behind this is built.",
            change=targets.Targets(project).describe(change),
        )
        with translation.override(project.language):
            lines = filter(None, [project.assumptions, plain(words)])
            self._write(project, {"assumptions": "\n\n".join(lines)})

    def _edits(self, change: Adjustment) -> Iterator[tuple[Part, dict[str, Any]]]:
        if change.kind == LEVEL:
            return _other_levels(self.project, change)
        if change.kind == NO_VENTS:
            return _no_vents(self.project, change)
        return _other_product(self.project, change)


def _copy_of(project: Project) -> Project:
    copy = documents.build(Project, documents.dump(project))
    copy.library, copy.is_frozen = project.library, project.is_frozen
    # As before any stored change: a typed indoor level then follows its facade.
    for worksheet in (worksheet for room in copy.rooms for worksheet in room.worksheets):
        worksheet.baselines = baselines.completed(worksheet) or worksheet.baselines
    return copy


def _is_everywhere(change: Adjustment) -> bool:
    return not (change.place_id or change.side)


def _no_vents(project: Project, change: Adjustment) -> Iterator[tuple[Part, dict[str, Any]]]:
    """Their rows stay with a count of none, from which they can be put back."""
    reached = targets.elements_reached(project, change)
    vents = [element for element in reached if element.is_vent and element.count != 0]
    yield from ((vent, {"count": 0, "ordered": None}) for vent in vents)
    if vents and _is_everywhere(change) and change.target in ("vent", project.default_vent_id):
        yield project, {"default_vent_id": ""}


def _other_product(project: Project, change: Adjustment) -> Iterator[tuple[Part, dict[str, Any]]]:
    if not change.target:
        raise Invalid(Text("Choose what it applies to."))
    if not (elements := targets.elements_reached(project, change)):
        return
    kind = elements[0].kind
    insulation, sizes = _insulation(project, change, kind), targets.sizes_in(change, kind)
    if not (insulation or sizes):
        raise Invalid(Text("Give it another insulation or size."))
    types = {each.element_type for each in elements if _is_everywhere(change)}
    for its_type in (each for each in project.element_types if each in types):
        yield its_type, insulation | _resized(its_type, sizes)
    for element in elements:
        follows = element.element_type is not None and element.element_type in types
        values = insulation | _resized(element, sizes)
        own = (path for path in values if not (follows and inheritance.is_inherited(element, path)))
        yield element, {path: values[path] for path in own}


def _insulation(project: Project, change: Adjustment, kind: str) -> dict[str, Any]:
    blank = {"rating": None, "rating_c": None, "spectrum": None, "construction": ""}
    if not change.construction:
        return {} if change.rating is None else blank | required.typed_as(change.rating)
    if change.construction not in targets.Targets(project).constructions(kind):
        raise Invalid(Text("This construction is no longer in the catalogue. Choose another."))
    return blank | {"basis": "construction", "construction": change.construction}


def _resized(part: ElementType | FacadeElement, sizes: Mapping[str, float]) -> dict[str, Any]:
    """With the area, where that would not follow by itself."""
    if not sizes or inheritance.is_inherited(part, "area"):
        return dict(sizes)
    width, height = sizes.get("width", part.width), sizes.get("height", part.height)
    if width is None or height is None:
        cause = Text("{name} has only an area, so give both width and height.", name=part.title)
        raise Invalid(cause)
    count = part.count if isinstance(part, FacadeElement) else 1
    return {**sizes, "area": None if count is None else denoise(denoise(width * height) * count)}


def _other_levels(project: Project, change: Adjustment) -> Iterator[tuple[Part, dict[str, Any]]]:
    if change.level_change is None:
        raise Invalid(Text("Say by how much the level changes."))
    exposures = [
        exposure
        for facade in targets.facades_reached(project, change)
        for exposure in facade.exposures
        if change.source_id in ("", exposure.source_id)
    ]
    rows = targets.table_rows_reached(project, change) if exposures else []
    yield from ((row, _shifted(row, change, False)) for row in rows)
    shifted = set(rows)
    yield from ((each, _shifted(each, change, each.table_row in shifted)) for each in exposures)


def _shifted(part: Exposure | SideLevel, change: Adjustment, follows: bool) -> dict[str, Any]:
    """With `follows`, what the part has from the table changes there."""
    shift, keys = change.level_change or 0.0, list(part.maxima) if change.moves_maxima else []
    values: dict[str, Any] = {}
    for path in ("level", *PERIOD_LEVELS, *(f"maxima.{key}" for key in keys)):
        level = binding_at(part, path).value
        if level is not None and not (follows and inheritance.is_inherited(part, path)):
            values[path] = _possible(denoise(level + shift))
    # Maxima that had gone stale must not come out as newly given.
    moved = {
        key: [denoise(value + shift) for value in baseline]
        for key, baseline in part.baselines.items()
        if f"maxima.{key}" in values
    }
    return values | {"baselines": part.baselines | moved}


def _possible(level: float) -> float:
    try:
        return Exposure.facts["level"].parse(level)
    except Invalid as error:
        cause = Text("A level would be {level} dB. {why}", level=level, why=error.message)
        raise Invalid(cause) from None
