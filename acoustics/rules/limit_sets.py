"""The shipped rule sets. Each module of `sets` is found by its `RULES`."""

import importlib
import pkgutil

from acoustics.rules import sets
from acoustics.rules.rule_sets import RuleSet
from acoustics.rules.sets.no_ns8175_2012 import RULES as DEFAULT_RULES


def _found() -> list[RuleSet]:
    """The default first, and the historical ones last."""
    names = (f"{sets.__name__}.{module.name}" for module in pkgutil.iter_modules(sets.__path__))
    found: list[RuleSet] = [importlib.import_module(name).RULES for name in names]
    return sorted(
        found, key=lambda rules: (rules is not DEFAULT_RULES, rules.document.historical, rules.key)
    )


# By the key that a project stores.
LIMIT_SETS = {rules.stored_as or rules.key: rules for rules in _found()}
DEFAULT_SET = DEFAULT_RULES.stored_as
_STORED_KEYS = {rules.key: stored for stored, rules in LIMIT_SETS.items()}
# Every set's periods, by their key. Traffic that names none is for the default set's.
PERIODS = {rules.periods.key: rules.periods for rules in LIMIT_SETS.values()}


def stored_key(key: str) -> str:
    """A set answers to its own key and to the one that projects store."""
    return _STORED_KEYS.get(key, key)
