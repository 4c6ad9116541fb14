"""A file that waits while its import is previewed."""

from django.db import models
from django.utils import timezone

from worksheets.models.parts import new_id
from worksheets.models.people.teams import User


class Upload(models.Model):
    id = models.CharField(primary_key=True, max_length=16, default=new_id, editable=False)
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    # The project or the team that it is meant for.
    scope_id = models.CharField(max_length=32)
    name = models.CharField(max_length=255, blank=True)
    data = models.BinaryField()
    made_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.name
