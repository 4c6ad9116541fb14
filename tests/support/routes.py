"""Every route, who may use it, and an address for it."""

from dataclasses import dataclass
from enum import IntEnum

from django.urls import URLResolver, get_resolver, reverse
from django.utils import translation
from django.utils.regex_helper import normalize

from tests.support.issued import issue
from tests.support.report_text import add_figure
from worksheets.models import Change, LibraryItem, Membership, Reason, ReportJob, Role, User
from worksheets.models.people.sharing import Guest
from worksheets.services.design import alternatives
from worksheets.services.projects import structure
from worksheets.services.signing import comments
from worksheets.services.teams import client_links, invitations


class Needs(IntEnum):
    """The least that it takes. READ and EDIT let a guest in; TEAM_READ and up do not."""

    ANYONE = 0
    LOGIN = 1
    READ = 2
    EDIT = 3
    TEAM_READ = 4
    CONSULTANT = 5
    OWNER = 6


ANYONE, LOGIN, READ, EDIT, TEAM_READ, CONSULTANT, OWNER = Needs
# Called with a bearer token and not a session. tests/worksheets/api walks it by role.
API = "api"

# What a GET needs and what a POST needs. None is a method that the route does not take.
ROUTES = {
    "home": (LOGIN, LOGIN),
    "first-start": (ANYONE, ANYONE),
    "set_language": (ANYONE, ANYONE),
    "health": (ANYONE, ANYONE),
    "conformance": (ANYONE, ANYONE),
    "guide": (ANYONE, ANYONE),
    "guide-sample": (ANYONE, ANYONE),
    "certificate": (ANYONE, ANYONE),
    "verify": (ANYONE, ANYONE),
    "invitation": (ANYONE, ANYONE),
    "client-page": (ANYONE, None),
    "client-pdf": (ANYONE, None),
    "account_login": (ANYONE, ANYONE),
    "account_logout": (ANYONE, ANYONE),
    "account_inactive": (ANYONE, None),
    "account_reset_password": (ANYONE, ANYONE),
    "account_reset_password_done": (ANYONE, None),
    "account_reset_password_from_key": (ANYONE, ANYONE),
    "account_reset_password_from_key_done": (ANYONE, None),
    "account": (LOGIN, LOGIN),
    "account_reauthenticate": (LOGIN, LOGIN),
    "account_change_password": (LOGIN, LOGIN),
    "account_set_password": (LOGIN, LOGIN),
    "mfa_index": (LOGIN, None),
    "mfa_authenticate": (ANYONE, ANYONE),
    "mfa_reauthenticate": (LOGIN, LOGIN),
    "mfa_activate_totp": (LOGIN, LOGIN),
    "mfa_deactivate_totp": (LOGIN, LOGIN),
    "mfa_view_recovery_codes": (LOGIN, None),
    "mfa_generate_recovery_codes": (LOGIN, LOGIN),
    "mfa_download_recovery_codes": (LOGIN, LOGIN),
    "teams": (LOGIN, LOGIN),
    "team-people": (TEAM_READ, OWNER),
    "team-person": (None, OWNER),
    "team-uninvite": (None, OWNER),
    "team-history": (CONSULTANT, CONSULTANT),
    "team-put-back": (None, CONSULTANT),
    "team-restore": (None, CONSULTANT),
    "levels": (LOGIN, None),
    "libraries": (LOGIN, None),
    "library": (TEAM_READ, CONSULTANT),
    "library-item": (TEAM_READ, CONSULTANT),
    "library-copy": (None, CONSULTANT),
    "library-delete": (CONSULTANT, CONSULTANT),
    "letterhead": (OWNER, OWNER),
    "signing-options": (OWNER, OWNER),
    "project-create": (None, CONSULTANT),
    "project": (READ, EDIT),
    "project-states": (READ, READ),
    "rooms": (READ, EDIT),
    "project-details": (READ, EDIT),
    **dict.fromkeys(("sources", "defaults", "types", "level-table", "places"), (READ, EDIT)),
    "project-copy": (None, CONSULTANT),
    "project-delete": (CONSULTANT, CONSULTANT),
    "project-people": (CONSULTANT, CONSULTANT),
    "project-person": (None, CONSULTANT),
    "project-uninvite": (None, CONSULTANT),
    "project-history": (READ, READ),
    "project-put-back": (None, EDIT),
    "project-restore": (None, EDIT),
    "client-links": (CONSULTANT, CONSULTANT),
    "client-link-revoke": (None, CONSULTANT),
    "report-text": (READ, EDIT),
    "report-section": (READ, EDIT),
    "report-preview": (None, EDIT),
    "report-figure": (READ, READ),
    "report-files": (READ, READ),
    "report-file": (READ, READ),
    "team-report": (TEAM_READ, CONSULTANT),
    "standard-text": (TEAM_READ, CONSULTANT),
    "reports": (READ, EDIT),
    "report-draft": (None, READ),
    "report-job": (READ, READ),
    "report-job-cancel": (None, EDIT),
    "draft-pdf": (READ, READ),
    "revision": (READ, READ),
    "revision-pdf": (READ, READ),
    "check": (READ, READ),
    "revision-inputs": (READ, READ),
    "revision-room": (READ, READ),
    "revision-comment": (None, EDIT),
    "comment-answer": (None, EDIT),
    "revision-sign": (None, EDIT),
    "revision-send-back": (None, EDIT),
    "rules": (READ, EDIT),
    "rule-limit": (CONSULTANT, CONSULTANT),
    "rule-check": (CONSULTANT, CONSULTANT),
    "outdoors": (READ, EDIT),
    "doubts": (READ, EDIT),
    "reason-withdraw": (None, EDIT),
    "plans": (READ, READ),
    "model-upload": (EDIT, EDIT),
    "model-review": (EDIT, EDIT),
    "points": (EDIT, EDIT),
    "drawing": (EDIT, EDIT),
    "facade-pictures": (READ, READ),
    "rooms-change": (None, EDIT),
    "floor-copy": (None, EDIT),
    "schedule": (READ, EDIT),
    "schedule-apply": (None, EDIT),
    "schedule-remove": (None, EDIT),
    "alternatives": (READ, EDIT),
    "room-alternatives": (READ, EDIT),
    "alternative": (READ, EDIT),
    "alternative-adopt": (None, EDIT),
    "alternative-undo": (None, EDIT),
    "alternative-delete": (None, EDIT),
    "order": (READ, READ),
    "order-product": (READ, EDIT),
    "order-xlsx": (READ, READ),
    "order-csv": (READ, READ),
    "results-xlsx": (READ, READ),
    "results-csv": (READ, READ),
    "project-export": (READ, READ),
    "project-upload": (LOGIN, LOGIN),
    "api-tokens": (LOGIN, LOGIN),
    "api-token-revoke": (None, LOGIN),
    "import-rooms": (EDIT, EDIT),
    "import-constructions": (CONSULTANT, CONSULTANT),
    "room-create": (EDIT, EDIT),
    "room": (READ, EDIT),
    "room-copy": (None, EDIT),
    "room-delete": (EDIT, EDIT),
    "worksheet": (READ, EDIT),
    "worksheet-add": (None, EDIT),
    "worksheet-delete": (None, EDIT),
}


@dataclass(frozen=True)
class Route:
    name: str
    namespace: str
    parameters: tuple[str, ...]


def all_routes(patterns=None, namespace="", above=()):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        parameters = (*above, *normalize(pattern.pattern.regex.pattern)[0][1])
        if isinstance(pattern, URLResolver):
            yield from all_routes(pattern.url_patterns, pattern.namespace or namespace, parameters)
        else:
            yield Route(pattern.name or str(pattern.pattern), namespace, parameters)


def page_routes():
    return [route for route in all_routes() if route.namespace != API]


class Site:
    """Gives `project` one of everything that a route can point at. `owner` owns its team."""

    def __init__(self, owner, project):
        team, room = project.team, project.rooms[0]
        colleague = User.objects.create_user("colleague@example.com", "Colleague")
        partner = User.objects.create_user("partner@example.com", "Partner")
        Membership.objects.create(team=team, user=colleague, role=Role.VIEWER)
        Guest.objects.create(project=project, user=partner, role=Role.VIEWER)
        worksheet = structure.add_worksheet(owner, room, "night-events")
        structure.delete_part(owner, project, structure.copy_part(owner, project, room))
        room_deleted = Change.objects.last()
        copy = structure.copy_project(owner, project)
        structure.delete_part(owner, copy, copy)
        project_deleted = Change.objects.last()
        item = LibraryItem.objects.create(team=team, kind="material", name="Curtain")
        edit = {"team": team, "action": "edit", "field": "name", "old": "Earlier name"}
        room_edited = Change.objects.create(
            **edit, project=project, model="room", object_id=room.pk, new=room.name
        )
        item_edited = Change.objects.create(
            **edit, model="libraryitem", object_id=item.pk, new=item.name
        )
        reason = Reason.objects.create(project=project, code="credit", text="Measured")
        comment = comments.add(owner, issue(project, colleague), "Sjekk", room)
        job = ReportJob.objects.create(
            project=project, user=colleague, project_version=0, inputs={}, state="done"
        )
        with translation.override(project.language):
            alternative = alternatives.start(owner, project, "product")
        to_team = invitations.invite(owner, team, Role.VIEWER)
        to_project = invitations.invite(owner, project, Role.VIEWER)
        link = client_links.create(owner, project, "A", 1, "Client")
        self.values = {
            "team_id": team.pk,
            "project_id": project.pk,
            "room_id": room.pk,
            "kind": worksheet.kind,
            "worksheet_id": worksheet.pk,
            "shelf": item.kind,
            "item_id": item.pk,
            "alternative_id": alternative.pk,
            "reason_id": reason.pk,
            "job_id": job.pk,
            "letter": "A",
            "comment_id": comment.pk,
            "section_key": "background",
            "figure_id": add_figure(owner, project, "Tomta").pk,
            "block": "room-results",
            "suffix": "csv",
            "sample": "rooms",
            "text_id": team.standard_texts.create(name="Terms", text="Our terms").pk,
            "link_id": link.pk,
            "token": link.token,
            "uidb36": "1",
            "key": "spent",
        }
        self.values_by_route = {
            "invitation": {"token": to_team.token},
            "team-person": {"person_id": colleague.pk},
            "team-uninvite": {"invitation_id": to_team.pk},
            "team-put-back": {"change_id": item_edited.pk},
            "team-restore": {"change_id": project_deleted.pk},
            "project-person": {"person_id": partner.pk},
            "project-uninvite": {"invitation_id": to_project.pk},
            "project-put-back": {"change_id": room_edited.pk},
            "project-restore": {"change_id": room_deleted.pk},
        }

    def url(self, route):
        values = self.values | self.values_by_route.get(route.name, {})
        return reverse(route.name, kwargs={name: values[name] for name in route.parameters})

    def pages(self):
        """Each address that takes a GET. Some give a file or a redirect."""
        return [self.url(route) for route in page_routes() if ROUTES[route.name][0] is not None]
