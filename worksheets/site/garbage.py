"""Collecting garbage once a request or a job is done, and not while someone waits for it.

A project's tree is a great many small objects that all live until the work ends. Collecting
meanwhile frees nothing, and walks them again and again.
"""

import atexit
import gc
from typing import Any

from django.dispatch import Signal

# In new objects. The first only bounds the memory of very long work.
_DURING_WORK, _AFTER_WORK = 3_000_000, 5000
_TO_THE_NEXT_GENERATION = 10


def collect_after(done: Signal, thoroughly: bool = False) -> None:
    """Call it once all code is loaded, which is then never walked again."""
    gc.freeze()
    collect_seldom()
    done.connect(_collect_all if thoroughly else collect_if_due)


def collect_seldom() -> None:
    gc.set_threshold(_DURING_WORK)
    atexit.register(gc.freeze)  # Or Python takes it all apart, object by object, before it exits.


def collect_if_due(**signal: Any) -> None:
    new, middle, old = gc.get_count()
    if new >= _AFTER_WORK:
        gc.collect(2 if old >= _TO_THE_NEXT_GENERATION else int(middle >= _TO_THE_NEXT_GENERATION))


def _collect_all(**signal: Any) -> None:
    gc.collect()
