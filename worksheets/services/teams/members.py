"""Who is in a team, or a guest in a project, and in what role."""

from django.db import transaction
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from acoustics.core.text import Text
from worksheets.models import Membership, Project, Role, Team, User
from worksheets.models.people.sharing import Guest, Invitation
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


def set_role(user: User, scope: Scope, person_id: int, role: str) -> int:
    """Returns how many invitations had to be withdrawn, as `remove` does."""
    with changing(user, scope, right_to_invite(scope)) as log:
        check_role(scope, role)
        seat = _seat(scope, person_id)
        if seat.role == role:
            return 0
        _keep_an_owner(seat)
        seen = _seen_by(seat.user, scope)
        log.record("role", seat.user, content=False, old=seat.role, new=role)
        seat.role = role
        seat.save(update_fields=["role"])
        return _withdraw(log, seat.user, seen)


def remove(user: User, scope: Scope, person_id: int) -> int:
    """Anyone may remove themselves. Returns how many invitations had to be withdrawn."""
    leaving = person_id == user.pk
    with changing(user, scope, Right.VIEW if leaving else right_to_invite(scope)) as log:
        seat = _seat(scope, person_id)
        _keep_an_owner(seat)
        seen = _seen_by(seat.user, scope)
        log.record("leave" if leaving else "remove", seat.user, content=False)
        seat.delete()
        if isinstance(scope, Team):
            Guest.objects.filter(user=seat.user, project__team=scope).delete()
            # Or an invitation that was never used would let them back in.
            Invitation.objects.filter(team=scope, email=seat.user.email).delete()
        else:
            Invitation.objects.filter(project=scope, email=seat.user.email).delete()
        return _withdraw(log, seat.user, seen)


def may_invite(user: User, scope: Scope) -> bool:
    return (access.right_of(user, scope) or 0) >= right_to_invite(scope)


def _seat(scope: Scope, person_id: int) -> Seat:
    return get_object_or_404(seats_in(scope), user_id=person_id)  # type: ignore[return-value]


def _keep_an_owner(seat: Seat) -> None:
    if isinstance(seat, Membership) and seat.role == Role.OWNER:
        owners = Membership.objects.filter(team_id=seat.team_id, role=Role.OWNER)
        if owners.count() == 1:
            raise Refused(Text("A team needs an owner. Make someone else an owner first."))


def _seen_by(person: User, scope: Scope) -> list[Invitation]:
    """The team's invitations whose links `person` can copy, and could use."""
    invitations = Invitation.valid().filter(team=access.team_id_of(scope))
    return [
        invitation
        for invitation in invitations.select_related("team", "project")
        if may_invite(person, invitation.scope)
        # Anybody can make an account under an address that has none.
        and (invitation.made_by_id == person.pk or not _is_for_an_account(invitation))
    ]


def _is_for_an_account(invitation: Invitation) -> bool:
    return User.objects.filter(email=invitation.email).exists()


def _withdraw(log: Log, person: User, seen: list[Invitation]) -> int:
    """Nobody keeps a way in that they could no longer have made."""
    lost = [invitation for invitation in seen if not may_invite(person, invitation.scope)]
    for invitation in lost:
        Log(log.user, invitation.scope).record(
            "uninvite", invitation, content=False, old=invitation.email
        )
        invitation.delete()
    return len(lost)
