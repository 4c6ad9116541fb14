"""Putting back a value from the history, or all those of one import or change to many rooms."""

import json
from collections import defaultdict
from collections.abc import Container
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.db.models import QuerySet
from django.http import Http404

from acoustics.core.text import Text
from worksheets.fields import Invalid, Words
from worksheets.models import Change, LibraryItem, Part, Project, User
from worksheets.models.inheriting import inheritance
from worksheets.models.parts import load_below
from worksheets.models.tree import direct, documents
from worksheets.models.tree.inputs import Binding
from worksheets.services.access import Scope
from worksheets.services.changes import Log, Refused, changing
from worksheets.services.history.naming import Fact, Names
from worksheets.services.history.restoring import WholeTree, require_live
from worksheets.services.projects.editing import last_change

EDITS = ("edit", "put-back")


@dataclass
class Overtaken(Exception):
    """The field has a newer value. `token` names that value, to overwrite it knowingly."""

    fact: Fact
    value: object
    by: Change | None
    token: str


class Tally(NamedTuple):
    put_back: int
    left: int


class _Reversal:
    """One edit, ready to be undone in `part`."""

    def __init__(self, change: Change, part: Part, names: Names) -> None:
        self.change, self.fact = change, names.fact(part, change.field)
        attribute, _, key = change.field.partition(".")
        self.binding = Binding(part, attribute, self.fact.field or Words("", default=None), key)

    def holds(self, value: Any) -> bool:
        # Emptying a field gave it the inherited value.
        if value in (None, "") and inheritance.is_inherited(self.binding.part, self.binding.path):
            return True
        is_absent = value is None and self.binding.key
        return self.binding.value == (self.binding.field.default if is_absent else value)

    def obstacle(self) -> Text | None:
        field, old = self.fact.field, self.change.old
        if field and old is not None and old != field.default:
            try:
                field.clean(field.text(old))
            except Invalid as error:
                return Text("The old value can no longer be used. {why}", why=error.message)
        return None

    def apply(self, log: Log) -> Change:
        """Store the old value, and return the entry that says so."""
        binding, old, stored = self.binding, self.change.old, self.binding.value
        binding.set(old)
        held = getattr(binding.part, binding.attribute)
        if binding.key and old is None:
            del held[binding.key]  # So that the field's default applies again.
        direct.update(binding.part, **{binding.attribute: held})
        log.touch(binding.part)
        return log.entry("put-back", binding.part, field=binding.path, old=stored, new=old)


def can_put_back(change: Change, part: Part) -> bool:
    attribute = change.field.partition(".")[0]
    return change.action in EDITS and attribute in documents.stored_names(type(part))


def batched(scope: Scope) -> QuerySet[Change]:
    """The edits that can be put back by their batch. What is typed goes back field by field."""
    own = {"project": scope} if isinstance(scope, Project) else {"team": scope, "project": None}
    return Change.objects.filter(action__in=EDITS, page="", **own).exclude(batch="")


def put_back(user: User, scope: Scope, change: Change, over: str = "") -> None:
    """Store the value from before `change`, which must be one of `scope`'s own."""
    with changing(user, scope) as log:
        part = WholeTree(scope).part(change.model, change.object_id)
        if part is None or not can_put_back(change, part):
            raise Http404
        require_live(part)
        reversal = _Reversal(change, part, Names())
        if reversal.holds(change.old):
            raise Refused(Text("The field has this value already."))
        if obstacle := reversal.obstacle():
            raise Refused(obstacle)
        stored = reversal.binding.value
        token = json.dumps(stored, sort_keys=True)
        if not reversal.holds(change.new) and over != token:
            raise Overtaken(reversal.fact, stored, last_change(part, change.field), token)
        reversal.apply(log).save()


def put_back_batch(user: User, scope: Scope, batch: str, but: Container[str] = ()) -> Tally:
    """A part goes back whole or not at all: a rating must not part from the basis it is given in.

    One that was deleted since, or has a newer value in one of these fields, is left as it is, and
    so is one whose id is in `but`.
    """
    with changing(user, scope) as log:
        changes = list(batched(scope).filter(batch=batch).order_by("id"))
        live, names = _live_parts(scope), Names()
        by_part: dict[Part, list[_Reversal]] = defaultdict(list)
        for change in changes:
            part = None if change.object_id in but else live.get(change.object_id)
            if part and can_put_back(change, part):
                by_part[part].append(_Reversal(change, part, names))
        entries, done = [], 0
        for reversals in by_part.values():
            due = [one for one in reversals if not one.holds(one.change.old)]
            if all(one.holds(one.change.new) and not one.obstacle() for one in due):
                entries += [one.apply(log) for one in due]
                done += len(reversals)
        Change.objects.bulk_create(entries)
    return Tally(len(entries), len(changes) - done)


def _live_parts(scope: Scope) -> dict[str, Part]:
    """As they are stored now."""
    if not isinstance(scope, Project):
        return {item.pk: item for item in LibraryItem.live_under([scope.pk])}
    project = Project.objects.get(pk=scope.pk)
    load_below([project])
    return {part.pk: part for part in project.walk()}
