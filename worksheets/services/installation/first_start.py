"""The first account and team of an installation."""

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils.crypto import constant_time_compare, salted_hmac

from worksheets.models import Membership, Role, Team, User

# A fixed key, so that of two first visits at once only one can succeed.
_FIRST_TEAM = "0" * 16


def is_needed() -> bool:
    return not User.objects.exists()


def code() -> str:
    """Known only to someone who can read the server's output or its data folder."""
    return salted_hmac("first-start", "", algorithm="sha256").hexdigest()[:24]


def accepts(given: str) -> bool:
    return constant_time_compare(given.strip(), code())


@transaction.atomic
def create_first_owner(
    given_code: str, *, name: str, email: str, password: str, team_name: str
) -> tuple[User, Team]:
    if not accepts(given_code) or not is_needed():
        raise PermissionDenied
    team, created = Team.objects.get_or_create(pk=_FIRST_TEAM, defaults={"name": team_name})
    if not created:
        raise PermissionDenied
    user = User.objects.create_user(email, name, password)
    Membership.objects.create(team=team, user=user, role=Role.OWNER)
    return user, team
