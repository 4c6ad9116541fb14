"""The options with which a command chooses a rule set and a class."""

from argparse import ArgumentParser
from collections.abc import Callable
from typing import Any

from acoustics.rules.limit_sets import DEFAULT_RULES, LIMIT_SETS, stored_key
from worksheets.library.limit_sets import rules_for
from worksheets.models import Project

_KEYS = [rules.key for rules in LIMIT_SETS.values()]


def add_to(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--rules",
        metavar="KEY",
        help=f"the rule set: {', '.join(_KEYS)}. The first, unless a project file says otherwise. "
        "Traffic shares and train counts are then taken as for its periods",
    )
    parser.add_argument(
        "--sound-class", metavar="CLASS", help="C, unless a project file says otherwise"
    )


def apply(project: Project, options: dict[str, Any], refuse: Callable[[str], Any]) -> None:
    """Call it before a spreadsheet is read, since the rules decide what that must give."""
    key, sound_class = options["rules"], options["sound_class"]
    if key is not None:
        if stored_key(key) not in LIMIT_SETS:
            refuse(f"--rules: there is no rule set {key!r}. Choose from {', '.join(_KEYS)}.")
        project.limit_set = stored_key(key)
        for source in project.sources:
            source.periods = project.periods.key
    project.sound_class = sound_class or project.sound_class
    rules = rules_for(project) or DEFAULT_RULES
    classes = rules.classes or DEFAULT_RULES.classes
    if (sound_class or (key and rules.classes)) and project.sound_class not in classes:
        refuse(
            f"--sound-class: the rule set has no class {project.sound_class!r}. "
            f"Choose from {', '.join(classes)}."
        )
