"""Typesets a long report's parts side by side, in this process and a few more."""

import multiprocessing
import os
import signal
import threading
from concurrent.futures import Future, ProcessPoolExecutor
from typing import Any, Self

from django.template.loader import render_to_string

from worksheets.reports.pdf.typesetting import Pages, typeset_markup
from worksheets.site import garbage

# Each takes some 200 MB, and all of them together must stay under 1 GB.
_MOST_EXTRA_PROCESSES = 2
_FEW_PARTS = 5


class Press:
    """A part goes to another process if one is free, and is otherwise set here and now."""

    def __init__(self, long: bool, many_parts: bool = False) -> None:
        self._many_parts = many_parts
        self._extra = min(_cores() - 1, _MOST_EXTRA_PROCESSES) if long else 0
        self._sent: list[Future[Pages]] = []
        self._started, self._pool = 0, None
        if self._extra:
            # Not forked: Pango keeps threads, and a worker has a database connection.
            spawn = multiprocessing.get_context("spawn")
            self._pool = ProcessPoolExecutor(self._extra, spawn, _start_process)
            for _ in range(self._extra):
                self._pool.submit(typeset_markup, "<p>.</p>")  # Loads the fonts meanwhile.

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

    def start(self, template: str, context: dict[str, Any]) -> Future[Pages]:
        markup = render_to_string(template, context)
        self._sent = [part for part in self._sent if not part.done()]
        self._started += 1
        # One at work and one waiting, so that none idles while this process is busy. With only a
        # few parts, it is this process that would idle.
        each = 2 if self._many_parts or self._started > _FEW_PARTS else 1
        if self._pool and len(self._sent) < each * self._extra:
            self._sent.append(self._pool.submit(typeset_markup, markup))
            return self._sent[-1]
        done: Future[Pages] = Future()
        done.set_result(typeset_markup(markup))
        return done


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _start_process() -> None:
    """It ends with its parent, even if that is killed and cannot say so."""

    def wait() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    garbage.collect_seldom()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=wait, daemon=True).start()
