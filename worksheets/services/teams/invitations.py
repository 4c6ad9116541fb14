"""Inviting someone to a team or to one project. An invitation expires, and works once."""

from datetime import timedelta

from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.utils import timezone

from acoustics.core.text import Text
from worksheets.models import Project, User
from worksheets.models.people.sharing import Invitation
from worksheets.services import access
from worksheets.services.access import Scope
from worksheets.services.changes import Log, Refused, changing, lock
from worksheets.services.teams import members

DAYS_VALID = 7
NO_LONGER_VALID = Text("This invitation is used, expired or withdrawn. Ask for a new one.")


def pending(scope: Scope) -> QuerySet[Invitation]:
    project = scope if isinstance(scope, Project) else None
    return Invitation.valid().filter(team=access.team_id_of(scope), project=project)


def invite(user: User, scope: Scope, role: str, email: str = "") -> Invitation:
    """It replaces an earlier invitation to the same address."""
    email = email.lower()
    with changing(user, scope, members.right_to_invite(scope)) as log:
        members.check_role(scope, role)
        if email:
            person = User.objects.filter(email=email).first()
            if person and has_already(person, scope, role):
                raise Refused(Text("{name} has this access already.", name=str(person)))
            pending(scope).filter(email=email).delete()
        invitation = Invitation.objects.create(
            team_id=access.team_id_of(scope),
            project=scope if isinstance(scope, Project) else None,
            role=role,
            email=email,
            made_by_id=user.pk,
            expires_at=timezone.now() + timedelta(days=DAYS_VALID),
        )
        log.record("invite", invitation, content=False, old=email, new=role)
    return invitation


def withdraw(user: User, scope: Scope, invitation_id: str) -> None:
    with changing(user, scope, members.right_to_invite(scope)) as log:
        for invitation in pending(scope).filter(pk=invitation_id):
            log.record("uninvite", invitation, content=False, old=invitation.email)
            invitation.delete()


def find(token: str) -> Invitation | None:
    invitation = Invitation.with_token(token)
    if invitation is None or (invitation.project and invitation.project.deleted_at):
        return None
    return invitation if members.may_invite(invitation.made_by, invitation.scope) else None


def has_already(user: User, scope: Scope, role: str) -> bool:
    return (access.right_of(user, scope) or 0) >= members.rights_in(scope)[role]


def obstacle(user: User, invitation: Invitation) -> Text | None:
    """Why this person cannot accept. The invitation then stays, for the one it was meant for."""
    if invitation.email and invitation.email != user.email:
        return Text(
            "This invitation is for {invited}, and you are logged in as {email}. Log out first.",
            invited=invitation.email,
            email=user.email,
        )
    if has_already(user, invitation.scope, invitation.role):
        return Text("You have this access already. The link still works for someone else.")
    return None


@transaction.atomic
def accept(user: User, invitation: Invitation) -> None:
    scope = invitation.scope
    lock(scope)
    if find(invitation.token) is None:
        raise Refused(NO_LONGER_VALID)
    if reason := obstacle(user, invitation):
        raise Refused(reason)
    Invitation.objects.filter(pk=invitation.pk).delete()
    seats = scope.guests if isinstance(scope, Project) else scope.memberships
    seats.update_or_create(user_id=user.pk, defaults={"role": invitation.role})
    Log(user, scope).record("join", user, content=False, new=invitation.role)


def accept_with_new_account(invitation: Invitation, name: str, email: str, password: str) -> User:
    user = User(email=email.lower(), name=name)
    user.set_password(password)  # Slow by design, so it is done before anybody has to wait.
    with transaction.atomic():
        try:
            user.save()
        except IntegrityError as error:
            raise Refused(Text("This address has an account already. Log in to accept.")) from error
        accept(user, invitation)
    return user
