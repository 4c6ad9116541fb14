import os
import subprocess
import sys
import time
from contextlib import contextmanager
from urllib.parse import quote

import pytest
from django.db import connection
from django.db.models import F
from django.utils import timezone

from tests.support import pdf_tools
from worksheets.models import ReportJob, Revision, Signature
from worksheets.reports.jobs import run_job
from worksheets.services.signing import job_queue, revisions


@pytest.fixture
def job(owner, project):
    return revisions.request_report(owner, project, lambda job_id: None, issue=True)


def fall_silent():
    ReportJob.objects.update(alive_at=F("alive_at") - 2 * job_queue.DEAD_AFTER)


@contextmanager
def worker():
    """`lydskjema worker` on the test's own database."""
    address = f"sqlite:///{connection.settings_dict['NAME']}"
    if connection.vendor == "postgresql":
        parts = {name: quote(str(part), safe="") for name, part in connection.settings_dict.items()}
        address = "postgresql://{USER}:{PASSWORD}@{HOST}:{PORT}/{NAME}".format(**parts)
    else:
        address += "?transaction_mode=IMMEDIATE&timeout=30"
    command = [sys.executable, "-m", "worksheets", "worker"]
    process = subprocess.Popen(command, env={**os.environ, "DATABASE_URL": address})
    try:
        yield process
    finally:
        process.kill()
        process.wait()


def wait_for(job, state):
    deadline = time.monotonic() + 240
    while not ReportJob.objects.filter(pk=job.pk, state=state).exists():
        assert time.monotonic() < deadline, ReportJob.objects.values("state", "failure").get()
        time.sleep(0.02)


def test_a_killed_workers_job_is_issued_once_by_the_others(transactional_db, job):
    fall_silent()
    with worker() as process:
        wait_for(job, "running")
        process.kill()
        assert process.wait() == -9
    assert (Revision.objects.count(), Signature.objects.count()) == (0, 0)
    fall_silent()
    with worker(), worker():
        wait_for(job, "done")
    assert ReportJob.objects.get().tries == 2
    assert pdf_tools.signatures_in(Revision.objects.get().pdf()).count("Signature is Valid") == 1


def test_a_worker_with_a_pulse_keeps_its_job(job):
    assert job_queue.claim(job.pk) and not job_queue.claim(job.pk)
    fall_silent()
    job_queue.pulse()
    job_queue.recover(pytest.fail)
    assert ReportJob.objects.get().state == "running"


def test_a_worker_that_was_taken_for_dead_cannot_issue(job):
    first = job_queue.claim(job.pk)
    fall_silent()
    job_queue.recover(job_queue.claim)
    with pytest.raises(job_queue.TakenOver):
        revisions.store_revision(first, "0" * 16, [], b"a", b"ab", timezone.now())
    assert not Revision.objects.exists()


def test_a_job_that_keeps_killing_workers_is_given_up(job, owner, project):
    for _ in range(5):
        fall_silent()
        job_queue.recover(job_queue.claim)
    job.refresh_from_db()
    assert (job.state, job.tries) == ("failed", 3)
    assert "stopped 3 times" in job.failure
    run_job.call(job.pk)
    assert revisions.request_report(owner, project, lambda job_id: None, issue=True).letter == "A"
