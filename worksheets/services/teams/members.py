"""Who is in a team, or a guest in a project, and in what role."""

from django.db import transaction
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from acoustics.core.text import Text
from worksheets.models import Membership, Project, Role, Team, User
from worksheets.models.sharing import Guest, Invitation
from worksheets.services import access
from worksheets.services.access import Right, Scope
from worksheets.services.changes import Log, Refused, changing

Seat = Membership | Guest


def right_to_invite(scope: Scope) -> Right:
    return Right.SHARE if isinstance(scope, Project) else Right.MANAGE


def rights_in(scope: Scope) -> dict[str, Right]:
    """The roles that can be given."""
    return access.GUEST_RIGHTS if isinstance(scope, Project) else access.MEMBER_RIGHTS


def seats_in(scope: Scope) -> QuerySet[Membership] | QuerySet[Guest]:
    seats = scope.guests if isinstance(scope, Project) else scope.memberships
    return seats.select_related("user").order_by("user__name")


def check_role(scope: Scope, role: str) -> None:
    if role not in rights_in(scope):
        raise Refused(Text("Choose one of the roles in the list."))


@transaction.atomic
def create_team(user: User, name: str) -> Team:
    team = Team.objects.create(name=name)
    Membership.objects.create(team=team, user=user, role=Role.OWNER)
    Log(user, team).record("join", user, content=False, new=Role.OWNER)
    return team


def set_role(user: User, scope: Scope, person_id: int, role: str) -> None:
    with changing(user, scope, right_to_invite(scope)) as log:
        check_role(scope, role)
        seat = _seat(scope, person_id)
        if seat.role == role:
            return
        _keep_an_owner(seat)
        log.record("role", seat.user, content=False, old=seat.role, new=role)
        seat.role = role
        seat.save(update_fields=["role"])
        _withdraw_invitations(seat.user, scope)


def remove(user: User, scope: Scope, person_id: int) -> None:
    """Anyone may remove themselves."""
    leaving = person_id == user.pk
    with changing(user, scope, Right.VIEW if leaving else right_to_invite(scope)) as log:
        seat = _seat(scope, person_id)
        _keep_an_owner(seat)
        log.record("leave" if leaving else "remove", seat.user, content=False)
        seat.delete()
        if isinstance(scope, Team):
            Guest.objects.filter(user=seat.user, project__team=scope).delete()
            # Or an invitation that was never used would let them back in.
            Invitation.objects.filter(team=scope, email=seat.user.email).delete()
        else:
            Invitation.objects.filter(project=scope, email=seat.user.email).delete()
        _withdraw_invitations(seat.user, scope)


def may_invite(user: User, scope: Scope) -> bool:
    return (access.right_of(user, scope) or 0) >= right_to_invite(scope)


def _seat(scope: Scope, person_id: int) -> Seat:
    return get_object_or_404(seats_in(scope), user_id=person_id)  # type: ignore[return-value]


def _keep_an_owner(seat: Seat) -> None:
    if isinstance(seat, Membership) and seat.role == Role.OWNER:
        owners = Membership.objects.filter(team_id=seat.team_id, role=Role.OWNER)
        if owners.count() == 1:
            raise Refused(Text("A team needs an owner. Make someone else an owner first."))


def _withdraw_invitations(person: User, scope: Scope) -> None:
    """Nobody keeps a way in that they could no longer have made."""
    for invitation in Invitation.objects.filter(made_by=person, team=access.team_id_of(scope)):
        if not may_invite(person, invitation.scope):
            invitation.delete()
