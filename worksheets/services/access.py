"""Who may do what. To an outsider an object does not exist; a member may lack the right."""

from enum import IntEnum
from typing import NamedTuple

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import Http404

from worksheets.models import Membership, Project, Role, Team, User
from worksheets.models.people.sharing import Guest
from worksheets.models.tree import direct
from worksheets.services.teams import library_use

Scope = Project | Team


class Right(IntEnum):
    VIEW = 1
    EDIT = 2
    # To share, copy or delete a project. A guest never has it.
    SHARE = 3
    MANAGE = 4


MEMBER_RIGHTS: dict[str, Right] = {
    Role.VIEWER: Right.VIEW,
    Role.CONSULTANT: Right.SHARE,
    Role.OWNER: Right.MANAGE,
}
GUEST_RIGHTS: dict[str, Right] = {Role.VIEWER: Right.VIEW, Role.CONSULTANT: Right.EDIT}


class Standing(NamedTuple):
    right: Right | None
    is_guest: bool


def team_id_of(scope: Scope) -> str:
    return scope.team_id if isinstance(scope, Project) else scope.pk


def standing_of(user: User, scope: Scope) -> Standing:
    """Read afresh each time, so that a removal holds at once. A consultant costs one query."""
    held = direct.select(Membership, "user_id = %s AND team_id = %s", user.pk, team_id_of(scope))
    right = MEMBER_RIGHTS[held[0].role] if held else None
    if isinstance(scope, Project) and right in (None, Right.VIEW):
        for guest in direct.select(Guest, "user_id = %s AND project_id = %s", user.pk, scope.pk):
            return Standing(GUEST_RIGHTS[guest.role], is_guest=not held)
    return Standing(right, is_guest=False)


def right_of(user: User, scope: Scope) -> Right | None:
    return standing_of(user, scope).right


def _enough(right: Right | None, needed: Right) -> Right:
    if right is None:
        raise Http404
    if right < needed:
        raise PermissionDenied
    return right


def require(user: User, scope: Scope, needed: Right) -> Right:
    """The user's right, if it is enough."""
    return _enough(right_of(user, scope), needed)


def admit(user: User, scope: Scope, needed: Right) -> Right:
    """Like `require`, for a `scope` that is about to be shown to the user.

    A guest is left with the library items that the project uses; the rest is the team's business.
    """
    standing = standing_of(user, scope)
    right = _enough(standing.right, needed)
    if standing.is_guest and isinstance(scope, Project):
        scope.library = library_use.items_used(scope)
    return right


def visible_projects(user: User) -> QuerySet[Project]:
    teams = Membership.objects.filter(user=user).values("team")
    shared = Guest.objects.filter(user=user).values("project")
    return Project.objects.filter(Q(team__in=teams) | Q(pk__in=shared), deleted_at=None)


def teams_with(user: User, needed: Right) -> QuerySet[Team]:
    roles = [role for role, right in MEMBER_RIGHTS.items() if right >= needed]
    return Team.objects.filter(memberships__user=user, memberships__role__in=roles).order_by("name")
