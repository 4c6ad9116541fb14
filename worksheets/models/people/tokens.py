"""Personal tokens for the API."""

from django.db import models
from django.utils import timezone

from worksheets.models.parts import new_id
from worksheets.models.people.teams import User


class ApiToken(models.Model):
    """It acts as its user. Only its SHA-256 is kept, so the database alone opens nothing."""

    id = models.CharField(primary_key=True, max_length=16, default=new_id, editable=False)
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    name = models.CharField(max_length=64)
    digest = models.CharField(max_length=64, unique=True)
    made_at = models.DateTimeField(default=timezone.now)
    used_on = models.DateField(null=True)

    def __str__(self) -> str:
        return self.name
