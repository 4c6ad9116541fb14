"""Making, recognising and revoking API tokens."""

import hashlib
import secrets

from django.db.models import QuerySet
from django.utils import timezone

from acoustics.core.text import Text
from worksheets.models import User
from worksheets.models.people.tokens import ApiToken
from worksheets.services.changes import Refused

MOST_TOKENS = 50
# Lets people and secret scanners tell what a stray token is.
_PREFIX = "lydskjema_"


def tokens_of(user: User) -> QuerySet[ApiToken]:
    return ApiToken.objects.filter(user_id=user.pk).order_by("made_at")


def create(user: User, name: str) -> str:
    """The token itself, which cannot be had again."""
    if tokens_of(user).count() >= MOST_TOKENS:
        raise Refused(Text("You have {most} tokens already. Revoke one first.", most=MOST_TOKENS))
    secret = _PREFIX + secrets.token_urlsafe(32)
    ApiToken.objects.create(user_id=user.pk, name=name, digest=_digest(secret))
    return secret


def revoke(user: User, token_id: str) -> None:
    if token_id.isalnum():
        tokens_of(user).filter(pk=token_id).delete()


def user_with(secret: str) -> User | None:
    found = ApiToken.objects.filter(digest=_digest(secret), user__is_active=True)
    token = found.select_related("user").first()
    if token is None:
        return None
    # By the day, so that reading through the API does not write on every request.
    if token.used_on != timezone.localdate():
        ApiToken.objects.filter(pk=token.pk).update(used_on=timezone.localdate())
    return token.user


def _digest(secret: str) -> str:
    # A slow hash is for passwords, which can be guessed; 256 random bits cannot.
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
