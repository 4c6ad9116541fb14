"""Collecting garbage after a reply is sent, and not while someone waits for it.

A project's tree is a great many small objects that all live until the request ends. Collecting
meanwhile frees nothing, and walks them again and again.
"""

import gc
from typing import Any

from django.core.signals import request_finished

# In new objects. The first only bounds the memory of a very long request.
_IN_A_REQUEST, _AFTER_A_REQUEST = 3_000_000, 5000
_TO_THE_NEXT_GENERATION = 10


def collect_between_requests() -> None:
    """Call it once all code is loaded, which is then never walked again."""
    gc.freeze()
    gc.set_threshold(_IN_A_REQUEST)
    request_finished.connect(collect_if_due)


def collect_if_due(**signal: Any) -> None:
    new, middle, old = gc.get_count()
    if new >= _AFTER_A_REQUEST:
        gc.collect(2 if old >= _TO_THE_NEXT_GENERATION else int(middle >= _TO_THE_NEXT_GENERATION))
