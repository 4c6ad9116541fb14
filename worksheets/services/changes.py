"""The frame around every change: one transaction, one permission check, one writer at a time."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any

from django.db import connection, models, transaction
from django.utils import timezone

from acoustics.core.text import Text
from worksheets.models import Change, LibraryItem, Part, Project, SideLevel, User
from worksheets.models.parts import new_id
from worksheets.models.tree import direct
from worksheets.services.access import Right, Scope, require, team_id_of
from worksheets.services.projects import baselines, following, neighbours
from worksheets.services.teams import library_use


class Refused(Exception):
    """A change that cannot be made, with the cause in words for the user."""

    def __init__(self, message: Text) -> None:
        super().__init__(message)
        self.message = message


@dataclass
class Log:
    """Writes the history of one transaction."""

    user: User
    scope: Scope
    content_changed: bool = False
    # Whether someone else changed the project between the request's reading it and the lock.
    is_behind: bool = False
    items_changed: set[LibraryItem] = field(default_factory=set)
    # The parts whose maximum levels or choices were edited.
    given: set[Part] = field(default_factory=set)
    batch: str = field(default_factory=new_id)
    reach: following.Reach = field(default_factory=following.Reach)

    def touch(self, subject: models.Model, path: str = "") -> None:
        """Count `subject`, or its fact at `path`, as changed, with no new entry."""
        if isinstance(subject, Part) and subject.is_aside:
            return
        self.content_changed = True
        self._note_given(subject, path)
        if isinstance(subject, LibraryItem):
            self.items_changed.add(subject)
        elif isinstance(subject, Part):
            self.reach.note(subject, path)

    def record(
        self, action: str, subject: models.Model, content: bool = True, **details: Any
    ) -> None:
        """`content` is false for events that leave the project's inputs as they were."""
        if content:
            self.touch(subject, details.get("field", ""))
        self.entry(action, subject, **details).save(force_insert=True)

    def entry(self, action: str, subject: models.Model, **details: Any) -> Change:
        """Not yet stored, so that many can go in one query. The caller calls `touch`."""
        self._note_given(subject, details.get("field", ""))
        return Change(
            team_id=team_id_of(self.scope),
            project=self.scope if isinstance(self.scope, Project) else None,
            user_id=self.user.pk,
            user_name=str(self.user),
            action=action,
            model=subject._meta.model_name or "",
            object_id=str(subject.pk),
            batch=self.batch,
            **details,
        )

    def _note_given(self, subject: models.Model, path: str) -> None:
        if isinstance(subject, Part) and path.startswith(("maxima.", "choices.")):
            self.given.add(subject)


_open_log: ContextVar[Log | None] = ContextVar("open_log", default=None)


def lock(scope: Scope) -> Scope:
    """Wait for other writers to `scope`, and read it as it is then. Call it in a transaction."""
    clause = " FOR NO KEY UPDATE" if connection.features.has_select_for_update else ""
    [current] = direct.select(type(scope), "id = %s" + clause, scope.pk)
    return current


@contextmanager
def changing(user: User, scope: Scope, needed: Right = Right.EDIT, page: str = "") -> Iterator[Log]:
    """Keep it short: other writers to the same project, and on SQLite all writers, wait.

    `page` is the open page that is being typed in, if the change comes from one.
    """
    with transaction.atomic():
        current = lock(scope)
        require(user, scope, needed)
        log = Log(user, scope)
        if isinstance(current, Project) and isinstance(scope, Project):
            log.is_behind = current.version != scope.version
            baselines.before_change(scope, log.is_behind, page)
        # What follows is worked out once, from the whole of the outermost change.
        outer = _open_log.get()
        if outer and outer.scope == scope:
            log.reach = outer.reach
        token = _open_log.set(log)
        try:
            yield log
        finally:
            _open_log.reset(token)
        baselines.complete(part for part in log.given if isinstance(part, SideLevel))
        is_outermost = not (outer and outer.reach is log.reach)
        if isinstance(current, Project) and isinstance(scope, Project) and is_outermost:
            is_current = neighbours.kept_away(current, scope.version, log.reach.only_room)
            following.follow(scope, log.reach, log.is_behind and not is_current)
        baselines.complete(log.given)
        if log.content_changed and isinstance(current, Project):
            room_id = log.reach.only_room if is_outermost else ""
            direct.update(
                scope,
                version=current.version + 1,
                local_changes=neighbours.with_change(current, room_id),
                changed_at=timezone.now(),
            )
        for item in log.items_changed:
            Project.objects.filter(pk__in=library_use.projects_using(item)).update(
                version=models.F("version") + 1, changed_at=timezone.now()
            )
