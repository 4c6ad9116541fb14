"""Who changed what, and when."""

from django.db import models
from django.utils import timezone

from worksheets.models.people.teams import Team, User
from worksheets.models.projects import Project


class Change(models.Model):
    """It stores keys and values, and is put into words when it is shown."""

    team = models.ForeignKey(Team, models.CASCADE, related_name="+", db_index=False)
    project = models.ForeignKey(Project, models.CASCADE, null=True, related_name="changes")
    user = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+", db_index=False)
    user_name = models.CharField(max_length=254)
    at = models.DateTimeField(default=timezone.now)
    action = models.CharField(max_length=32)
    model = models.CharField(max_length=32, blank=True)
    object_id = models.CharField(max_length=32, blank=True)
    # An attribute, or "attribute.key" for one value inside a JSON attribute.
    field = models.CharField(max_length=128, blank=True)
    old = models.JSONField(null=True)
    new = models.JSONField(null=True)
    # The open page that made the change, and the number of that page's request.
    page = models.CharField(max_length=32, blank=True)
    sequence = models.PositiveIntegerField(default=0)
    # Shared by the entries of one transaction, such as an import.
    batch = models.CharField(max_length=16, blank=True)

    class Meta:
        indexes = [models.Index(fields=["object_id", "field"])]

    def __str__(self) -> str:
        return f"{self.action} {self.model} {self.field}".strip()
