"""Functions that `Installation.call` runs inside another installation."""

import hashlib
import json
import time
from pathlib import Path
from unittest import TestCase, mock

from django.apps import apps
from django.db import OperationalError
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from tests.support import builders
from tests.support.routes import Site
from worksheets.assessment.result import assess
from worksheets.examples.block import example_block
from worksheets.models import Membership, Project, Revision, Role, Team, User
from worksheets.models.revisions import RecordGap
from worksheets.models.tree import documents
from worksheets.reports.jobs import run_job
from worksheets.services.changes import Refused
from worksheets.services.installation import backups, upgrading
from worksheets.services.progress.room_index import RoomIndex
from worksheets.services.projects import bulk, structure
from worksheets.services.signing import revisions
from worksheets.services.teams import team_settings
from worksheets.sheets import registry
from worksheets.site import data_folder


def _store_a_bedroom(email):
    team = Team.objects.create(name="Example firm")
    user = User.objects.create_user(email, "Consultant", builders.PASSWORD)
    Membership.objects.create(team=team, user=user, role=Role.OWNER)
    return user, structure.create_project(user, team, builders.bedroom().project)


def issue_a_bedroom(email):
    """Store a new team with one project, and queue its report."""
    revisions.request_report(*_store_a_bedroom(email), run_job.enqueue, issue=True)


def store_the_example():
    structure.create_project(User.objects.get(), Team.objects.get(), example_block(storeys=1))


def exported():
    return [documents.to_document(project) for project in Project.objects.order_by("position")]


def remember_a_bedroom():
    _store_a_bedroom("owner@example.com")
    return remembered_level()


def remembered_level():
    [level] = RoomIndex(Project.objects.get()).figures("indoor").values()
    return level


def halve_its_volume():
    [room] = Project.objects.get().rooms
    edits = [(room, {"volume": room.volume / 2})]
    bulk.set_many(User.objects.get(), room.project, edits, timezone.now())


def wait_for_revisions(count):
    deadline = time.monotonic() + 240
    while Revision.objects.count() < count and time.monotonic() < deadline:
        time.sleep(0.2)
    return Revision.objects.count()


def open_everything(folder):
    """Open each project's pages and save its reports in `folder`. Returns the rooms' results."""
    results = {}
    for project in Project.objects.filter(deleted_at=None):
        client = Client(SERVER_NAME="localhost")
        client.force_login(project.team.memberships.filter(role=Role.OWNER)[0].user)
        urls = [reverse(name, args=[project.pk]) for name in ("project", "reports")]
        for room in project.rooms:
            results[room.name] = assess(room).figures()
            urls.append(reverse("room", args=[room.pk]))
            for sheet, worksheet in registry.in_use(room):
                stored = [worksheet.pk] if worksheet.is_stored else []
                urls.append(reverse("worksheet", args=[room.pk, sheet.kind, *stored]))
        assert [url for url in urls if client.get(url).status_code != 200] == []
        for revision in project.revisions.all():
            pdf = client.get(reverse("revision-pdf", args=[project.pk, revision.letter]))
            Path(folder, f"{revision.pk}.pdf").write_bytes(pdf.content)
    return results


def restore_with_a_full_disk(backup):
    """It fails when all is copied and the secrets are in place. Returns the secrets before."""
    take_secrets = backups._take_secrets

    def take_and_fail(*arguments):
        take_secrets(*arguments)
        raise OperationalError("The disk is full")

    before = {name: data_folder.secret(name) for name in data_folder.SECRETS}
    with (
        mock.patch.object(backups, "_take_secrets", take_and_fail),
        TestCase().assertRaisesRegex(Refused, "disk is full"),
    ):
        backups.restore(Path(backup))
    assert not upgrading.is_installed()
    return before


def store_one_of_everything():
    """The example block, and whatever a route can point at."""
    user, project = _store_a_bedroom("everything@example.com")
    Site(user, project)
    structure.create_project(user, project.team, example_block())
    team_settings.set_signing(user, project.team, False, None, "A point to tick")


def stored_rows():
    """A digest of each of the product's tables that has rows. A restore adds the gaps."""
    digests = {}
    for model in apps.get_app_config("worksheets").get_models():
        rows = list(model._base_manager.order_by("pk").values_list())
        if rows and model is not RecordGap:
            held = json.dumps(rows, sort_keys=True, default=_as_text)
            digests[model.__name__] = hashlib.sha256(held.encode()).hexdigest()
    return digests


def _as_text(value):
    return bytes(value).hex() if isinstance(value, bytes | memoryview) else str(value)
