"""Saving what was typed, field by field, without overwriting anybody silently."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from datetime import timedelta
from typing import Any

from django.utils import timezone

from worksheets.fields import Invalid
from worksheets.models import Change, FacadeElement, Part, User
from worksheets.models.inheriting import inheritance
from worksheets.models.tree import direct
from worksheets.models.tree.inputs import Binding
from worksheets.services.access import Scope
from worksheets.services.changes import Log, changing
from worksheets.services.projects import inheriting
from worksheets.services.projects.structure import ensure_stored

# Keystrokes in one field this close together are one entry in the history.
_ONE_EDIT = timedelta(minutes=2)
_LONGEST_UNSAVED = 20_000
_LAST_CHANGE = "object_id = %s AND field = %s ORDER BY id DESC LIMIT 1"


@dataclass(frozen=True)
class Submission:
    """What a page holds now (`typed`) and what it last knew to be stored (`seen`), by field name.

    `page` identifies the open page, and `sequence` counts its requests. `touched` fields were
    sent in a request that got no reply, so they count as edited even if typed back as they were.
    """

    typed: Mapping[str, str]
    seen: Mapping[str, str]
    page: str = ""
    sequence: int = 0
    touched: Collection[str] = ()

    @property
    def edited(self) -> list[str]:
        return [
            name
            for name, seen in self.seen.items()
            if name in self.typed
            and (name in self.touched or self.typed[name].splitlines() != seen.splitlines())
        ]


@dataclass(frozen=True)
class Conflict:
    """Someone else stored `theirs` after this page last saw the field."""

    theirs: Any
    by: str


@dataclass
class Saved:
    """What became of each edited field. `gone` ones are no longer on the page."""

    accepted: set[str] = field(default_factory=set)
    invalid: dict[str, Invalid] = field(default_factory=dict)
    conflicts: dict[str, Conflict] = field(default_factory=dict)
    gone: list[str] = field(default_factory=list)


def save(
    user: User, scope: Scope, bindings: Mapping[str, Binding], submission: Submission
) -> Saved:
    """Store every valid edit. The parts in `bindings` end up with what is stored."""
    saved, values = Saved(), {}
    for name in submission.edited:
        if name not in bindings:
            saved.gone.append(name)
            continue
        try:
            values[name] = bindings[name].field.clean_typed(submission.typed[name])
        except Invalid as error:
            saved.invalid[name] = error
    if values or saved.gone:
        with changing(user, scope, page=submission.page) as log:
            retyped = [
                bindings[name].part
                for name, value in values.items()
                if bindings[name].attribute == "element_type_id"
                and value not in ("", bindings[name].value)
            ]
            for name, value in values.items():
                if not _reread(log, bindings[name]):
                    saved.gone.append(name)
                elif conflict := _save_one(log, bindings[name], value, submission):
                    saved.conflicts[name] = conflict
                else:
                    saved.accepted.add(name)
            for part in retyped:
                _take_type(log, part, [bindings[name] for name in saved.accepted])
            for name in saved.gone:
                _record_unsaved(log, name, submission.typed[name])
    return saved


def last_change(part: Part, path: str) -> Change | None:
    return next(iter(direct.select(Change, _LAST_CHANGE, part.pk, path)), None)


def _take_type(log: Log, element: Part, edited: list[Binding]) -> None:
    """An element that gets another type gives up its own size and rating, but for those typed."""
    assert isinstance(element, FacadeElement)
    typed = {binding.path for binding in edited if binding.part is element}
    if "element_type_id" in typed:
        inheriting.take_type(log, element, but=typed)


def _reread(log: Log, binding: Binding) -> bool:
    """Give the part the value that is stored now. False if it was deleted since it was read."""
    part = binding.part
    above = part.lineage()[:-1] if log.is_behind else []
    if any(one.is_stored and not one.live(one.pk) for one in above):
        return False
    ensure_stored(part)
    if current := part.live(part.pk):
        for name in (binding.attribute, *part.derived):
            setattr(part, name, getattr(current, name))
    return current is not None


def _record_unsaved(log: Log, name: str, typed: str) -> None:
    """The page shows the text until its next reply; the history keeps it."""
    text = typed.replace("\0", "").strip()[:_LONGEST_UNSAVED]
    if text:
        log.record("unsaved", log.scope, content=False, old=ascii(name)[1:-1][:200], new=text)


def _save_one(log: Log, binding: Binding, value: Any, submission: Submission) -> Conflict | None:
    part, attribute = binding.part, binding.attribute
    stored = binding.value
    if stored == value or (value in (None, "") and _stays_inherited(binding)):
        return None
    last = last_change(part, binding.path)
    # A reply that got lost must not set a page against its own earlier save.
    own = (
        last if last and _is_from(last, log.user, submission.page) and last.new == stored else None
    )
    if own and own.sequence > submission.sequence:
        return None
    seen = submission.seen[binding.name]
    # A page may show an inherited value as an empty field.
    is_seen = binding.field.shows(seen, stored) or (not seen and _stays_inherited(binding))
    if not own and not is_seen:
        return Conflict(stored, last.user_name if last else "")
    binding.set(value)
    direct.update(part, **{attribute: getattr(part, attribute)})
    now = timezone.now()
    if own and now - own.at < _ONE_EDIT:
        direct.update(own, new=value, at=now, sequence=submission.sequence)
        log.touch(part, binding.path)
    else:
        log.record(
            "edit",
            part,
            field=binding.path,
            old=stored,
            new=value,
            page=submission.page,
            sequence=submission.sequence,
        )
    return None


def _stays_inherited(binding: Binding) -> bool:
    origin = inheritance.origin(binding.part, binding.path)
    return bool(origin and origin.is_inherited and binding.attribute != "rating_c")


def _is_from(change: Change, user: User, page: str) -> bool:
    return bool(page) and change.page == page and change.user_id == user.pk
