"""Figures of a whole project, kept for all processes until anything that they rest on changes.

Every change to a project, or to a library item that it uses, raises the project's version. The
version is read before the tree, so what is kept under it is never older than it.
"""

import hashlib
from collections.abc import Callable, Hashable
from functools import cache
from pathlib import Path
from typing import Generic, TypeVar

from django.core.cache import cache as store
from django.utils.translation import get_language

import acoustics
import worksheets
from worksheets.models import Project

_SECONDS_TO_KEEP = 7 * 24 * 3600
T = TypeVar("T")


class Memory(Generic[T]):
    """For a stored project as it was read, with no edits. `also` is what else it rests on."""

    def __init__(self, project: Project, name: str, also: Hashable = None) -> None:
        # One place for each name, so that a newer value replaces the older.
        self._key = f"project-{project.pk}-{name}-{get_language()}"
        self._stamp = project.version, project.changed_at, also

    def recall(self) -> T | None:
        stamp, value = store.get(self._key, (None, None), version=_code())
        return value if stamp == self._stamp else None

    def keep(self, value: T) -> T:
        store.set(self._key, (self._stamp, value), _SECONDS_TO_KEEP, version=_code())
        return value

    def or_else(self, work_out: Callable[[], T]) -> T:
        value = self.recall()
        return self.keep(work_out()) if value is None else value


@cache
def _code() -> int:
    """A fingerprint of the program, so that an upgrade reads nothing that the old one kept."""
    digest = hashlib.sha256()
    for package in (acoustics, worksheets):
        for path in sorted(Path(package.__path__[0]).rglob("*.py")):
            digest.update(path.read_bytes())
    return int.from_bytes(digest.digest()[:6])
