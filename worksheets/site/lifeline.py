"""Ends the processes that `serve` starts when it ends, even if it is killed and cannot say so.

They hold the reading end of a pipe that only `serve` can write to, and that closes with it.
"""

import os
import signal
import subprocess
import threading
from collections.abc import Sequence
from functools import cache

_VARIABLE = "_LYDSKJEMA_LIFELINE"


@cache
def _pipe() -> tuple[int, int]:
    return os.pipe()


def start(command: Sequence[str], *descriptors: int) -> subprocess.Popen[bytes]:
    """A child that will `follow` this process, and that inherits `descriptors`."""
    reading, _ = _pipe()
    environment = {**os.environ, _VARIABLE: str(reading)}
    return subprocess.Popen(command, env=environment, pass_fds=[reading, *descriptors])


def follow() -> None:
    """It does nothing in a process that was started in another way."""

    def wait(reading: int) -> None:
        os.read(reading, 1)
        os.kill(os.getpid(), signal.SIGTERM)

    if given := os.environ.pop(_VARIABLE, ""):
        threading.Thread(target=wait, args=[int(given)], daemon=True).start()
