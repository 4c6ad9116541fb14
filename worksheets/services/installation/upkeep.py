"""What a worker does between reports: it tidies, and shows that it is well."""

import socket
import time
from pathlib import Path

from django.core.management import call_command
from django.db.models.functions import Now
from django_tasks_db.models import DBTaskResult

from worksheets.services.signing import job_queue
from worksheets.site import data_folder

_SECONDS_TO_KEEP_A_SIGN = 24 * 3600


def tidy() -> None:
    call_command("clearsessions")
    call_command("prune_db_task_results", verbosity=0)
    for sign in _sign_of_life().parent.glob("*"):
        if _age(sign) > _SECONDS_TO_KEEP_A_SIGN:
            sign.unlink(missing_ok=True)


def show_life() -> None:
    """Unless this worker is idle while jobs go untaken, which means that it hangs."""
    untaken = DBTaskResult.objects.ready().filter(enqueued_at__lt=Now() - job_queue.DEAD_AFTER)
    if job_queue.is_at_work() or not untaken.exists():
        _sign_of_life().parent.mkdir(exist_ok=True)
        _sign_of_life().touch()


def worker_is_well() -> bool:
    return _age(_sign_of_life()) < job_queue.DEAD_AFTER.total_seconds()


def _sign_of_life() -> Path:
    # Containers share the data folder, and each has a host name of its own.
    return data_folder.location() / "workers" / socket.gethostname()


def _age(sign: Path) -> float:
    try:
        return time.time() - sign.stat().st_mtime
    except OSError:
        return float("inf")
