"""Runs inside an installation: fills it as a firm would, and says what it holds."""

import hashlib
import io
from pathlib import Path

from django.test import Client
from django.utils import translation
from PIL import Image

from tests.support.builders import PASSWORD, bedroom
from tests.support.files.signing_tools import self_signed
from tests.support.report_text import picture
from worksheets.examples import example_project
from worksheets.examples.block import example_block
from worksheets.fields.pictures import address_of
from worksheets.models import (
    Adjustment,
    Alternative,
    Change,
    Figure,
    LibraryItem,
    Membership,
    Offer,
    OutdoorArea,
    Project,
    Reason,
    Revision,
    Role,
    Schedule,
    Section,
    Team,
    User,
)
from worksheets.reports.jobs import run_job
from worksheets.services.files.project_files import write_project
from worksheets.services.projects import structure
from worksheets.services.signing import comments, keys, revisions, sign_off
from worksheets.services.teams import team_settings, tokens

_OCTAVES = {"bands": [125, 250, 500, 1000, 2000], "values": [24, 26, 33, 40, 42]}
_LIBRARY = {
    "construction": {"kind": "window", "spectrum": _OCTAVES, "price": 4000},
    "source-spectrum": {"spectrum": _OCTAVES, "a_weighted": True, "term": "ctr"},
    "material": {"kind": "surface", "alpha": [0.2, 0.4, 0.6, 0.8, 0.8, 0.7]},
    "limit-set": {
        "country": "Example",
        "document": "Example rules",
        "year": 2026,
        "classes": "B, C",
        "equivalent-bedroom": [25, 30],
    },
}


def fill(folder):
    """Also saves the examples' exports and the signed report in `folder`. Returns an API token."""
    team, people = Team.objects.create(name="Example firm"), []
    for name in ("Author", "Checker", "Approver"):
        people.append(User.objects.create_user(f"{name.lower()}@example.com", name, PASSWORD))
        Membership.objects.create(team=team, user=people[-1], role=Role.OWNER)
    author = people[0]
    Image.new("RGB", (120, 40), "teal").save(logo := io.BytesIO(), "PNG")
    team_settings.set_letterhead(author, team, team.name, "Example street 1", logo.getvalue())
    example = structure.create_project(author, team, _example_with_library(author, team))
    Path(folder, "project.json").write_bytes(write_project(Project.objects.get(pk=example.pk)))

    block = _block_in_use(author, team)
    Path(folder, "block.json").write_bytes(write_project(Project.objects.get(pk=block.pk)))

    project = structure.create_project(author, team, bedroom().project)
    revisions.request_report(author, project, run_job.call, issue=True)
    comments.add(people[1], Revision.objects.get(), "Is the volume right?", project.rooms[0])
    for stage, signer in zip(("checked", "approved"), people[1:], strict=True):
        sign_off.request_signature(signer, Revision.objects.get(), stage, run_job.call)
    Path(folder, "report.pdf").write_bytes(Revision.objects.get().pdf())
    bundle = self_signed("Example firm", last_day=50 * 365).to_pkcs12(None)
    team_settings.set_signing(author, team, False, keys.sealed_bundle(bundle, ""))
    return tokens.create(author, "Example")


def _example_with_library(user, team):
    items = {
        kind: LibraryItem(team=team, kind=kind, name=kind, source="Made up", values=values)
        for kind, values in _LIBRARY.items()
    }
    structure.add_parts(user, team, None, lambda: list(items.values()))
    with translation.override("nb"):
        project = example_project()
    project.limit_set = items["limit-set"].pk
    project.sources[-1].spectrum = items["source-spectrum"].pk
    elements = (one for room in project.rooms for facade in room.facades for one in facade.elements)
    next(one for one in elements if one.construction).construction = items["construction"].pk
    surfaces = (surface for room in project.rooms for surface in room.surfaces)
    next(one for one in surfaces if one.area).material = items["material"].pk
    project.add(Schedule(objective="cost")).add(Offer(name="Window", rating=35, price=5000))
    return project


def _block_in_use(user, team):
    """With types, levels and plans, and one of each thing that a job adds."""
    with translation.override("nb"):
        project = example_block(storeys=2)
    project.zoning_plan = {"quiet_side": True}
    project.add(OutdoorArea(name="Yard", levels={source.pk: 50 for source in project.sources}))
    project.add(Schedule())
    classes = project.rooms[0].facades[0].elements[0]
    classes.rating = classes.ordered = 36
    project.add(Reason(code="credit", text="Measured", covers={project.rooms[0].pk: "0" * 12}))
    project.add(Alternative(name="No vents")).add(Adjustment.first_of("no-vents"))
    section = project.add(Section(key="background", text="The site, at {{margin}}.", order=10))
    section.add(Figure(key="site", image=address_of(picture(), "PNG")))
    team.standard_texts.create(name="Terms", text="Our terms")
    return structure.create_project(user, team, project)


def contents():
    """Fingerprints of what is no part of a project's export."""
    team = Team.objects.get()
    return {
        "people": sorted(team.memberships.values_list("user__email", "role")),
        "logo": _digest(team.logo),
        "history": Change.objects.count(),
        "authority": keys.authority().certificate.serial_number.to_bytes(20).hex(),
        "own_certificate": keys.team_identity(team).certificate.subject.rfc4514_string(),
        "reports": [_digest(revision.pdf()) for revision in Revision.objects.all()],
    }


def through_the_api(token, path):
    client = Client(SERVER_NAME="localhost", headers={"Authorization": f"Bearer {token}"})
    return client.get(f"/api/v1/{path}").json()


def can_log_in():
    return Client().login(email="author@example.com", password=PASSWORD)


def _digest(content):
    return hashlib.sha256(content).hexdigest()
