"""Whether the data folder's secret opens the database's keys, and the way on if it does not."""

from allauth.mfa.adapter import get_adapter
from allauth.mfa.models import Authenticator
from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import DEFAULT_DB_ALIAS, transaction
from django.db.models import Value
from django.db.models.functions import Concat

from acoustics.core.text import Text
from worksheets.models import SigningKey, SigningOptions, User
from worksheets.models.parts import new_id
from worksheets.services.changes import Refused
from worksheets.services.signing import keys
from worksheets.site import data_folder

_RETIRED = "lost:"


def opens(secret: str, database: str = DEFAULT_DB_ALIAS) -> bool:
    """Also true while there are no keys."""
    try:
        keys.stored_authority(secret, database)
    except Refused:
        return False
    return True


def cause() -> Text:
    return Text(
        "{file} is missing, or does not open this database's keys. Set LYDSKJEMA_DATA to the "
        "installation's folder, or put the file back from a backup. If it is lost for good, run "
        "“lydskjema new-authority”.",
        file=str(data_folder.location() / data_folder.KEY_SECRET),
    )


def start() -> bool:
    """Make the authority at the first start. False if there is one that cannot be opened."""
    if not opens(settings.KEY_SECRET):
        return False
    _have_a_secret()
    keys.authority()
    return True


def new_authority() -> tuple[list[str], list[str]]:
    """Returns the teams that must upload their certificate again, and who lost a second factor.

    The old keys are only set aside, in case their secret turns up.
    """
    if opens(settings.KEY_SECRET):
        raise Refused(Text("No key is lost, so nothing was changed."))
    _have_a_secret()
    with transaction.atomic():
        in_use = SigningKey.objects.exclude(holder__startswith=_RETIRED)
        in_use.update(holder=Concat(Value(f"{_RETIRED}{new_id()}:"), "holder"))
        keys.authority()
        locked_out = {factor.user_id for factor in Authenticator.objects.all() if _is_lost(factor)}
        Authenticator.objects.filter(user__in=locked_out).delete()
    teams = SigningOptions.objects.select_related("team")
    people = User.objects.filter(pk__in=locked_out)
    return [own.team.name for own in teams if own.bundle], [person.email for person in people]


def _have_a_secret() -> None:
    settings.KEY_SECRET = settings.KEY_SECRET or data_folder.make_secret(data_folder.KEY_SECRET)


def _is_lost(factor: Authenticator) -> bool:
    try:
        for name in factor.data.keys() & {"secret", "seed"}:
            get_adapter().decrypt(factor.data[name])
    except ValidationError:
        return True
    return False
