"""The inputs for what a project adds to be on the safe side."""

from acoustics.core.text import Text
from worksheets.models import Project, SizeAllowance
from worksheets.models.projects import OWN_RULES
from worksheets.models.tree.inputs import Group, add, facts, remove


def panel(project: Project) -> Group:
    sizes = [
        Group(SizeAllowance.noun, facts(one, *one.facts), actions=[remove(one)])
        for one in project.size_allowances
    ]
    another = add(project, SizeAllowance.noun, SizeAllowance)
    return Group(
        Text("Margin and allowances, for every room"), facts(project, *OWN_RULES), sizes, [another]
    )
