"""JSON from outside, as editors on any system save it."""

import gc
import json
from collections import Counter
from typing import Any

from acoustics.core.text import Text
from worksheets.fields import Invalid
from worksheets.fields.base import quoted

# Far deeper than any project. Python would fail further on with much more than this.
_DEEPEST = 40
_CONTAINERS = {dict, list}


def parse_json(content: bytes) -> Any:
    """UTF-8, UTF-16 or UTF-32, with or without a mark. Raises `Invalid`."""
    # JSON has no cycles, and looking for them takes half the time of a large file.
    gc.disable()
    try:
        return _parsed(content)
    finally:
        gc.enable()


def _parsed(content: bytes) -> Any:
    try:
        data = json.loads(content, object_pairs_hook=_without_repeats)
    except Invalid:
        raise
    except (ValueError, RecursionError) as error:
        raise Invalid(
            Text("The input is not JSON in UTF-8 or UTF-16: {cause}", cause=str(error))
        ) from error
    level = [data] if type(data) in _CONTAINERS else []
    for _ in range(_DEEPEST):
        inner = (held.values() if type(held) is dict else held for held in level)
        level = [value for values in inner for value in values if type(value) in _CONTAINERS]
    if level:
        raise Invalid(Text("The JSON is nested over {most} levels deep.", most=_DEEPEST))
    return data


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    values = dict(pairs)
    if len(values) < len(pairs):
        [(name, _)] = Counter(name for name, _ in pairs).most_common(1)
        raise Invalid(Text("{name} is given twice", name=quoted(name)))
    return values
