"""The inputs for a project's noise sources."""

from functools import partial

from acoustics.core.text import Text
from worksheets.models import NoiseSource, Project
from worksheets.models.inheriting import blanks
from worksheets.models.projects import SOURCE_KINDS
from worksheets.models.tree.inputs import Action, Group, copy
from worksheets.sheets import panels

_FIRST = ("name", "kind", "is_lden", "free_field", "evening_percent", "night_percent")


def groups(project: Project) -> list[Group]:
    def new_source(kind: str) -> list[NoiseSource]:
        return [blanks.new_source(project, kind)]

    more = [
        Action("add", project, label, partial(new_source, kind), kind)
        for kind, label in SOURCE_KINDS.items()
    ]
    return [*map(_panel, project.sources), Group("", actions=more)]


def _panel(source: NoiseSource) -> Group:
    traffic = panels.traffic_panel(source, *_FIRST)
    remove = Action("remove", source, Text("Remove, with its levels in every room"))
    bindings = [*traffic.bindings, panels.spectrum_binding(source)]
    return Group(
        NoiseSource.noun, bindings, traffic.groups, [*traffic.actions, copy(source), remove]
    )
