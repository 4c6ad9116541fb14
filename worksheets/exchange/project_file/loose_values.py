"""Checks the keys of JSON attributes with the very fields that the pages tie to them.

Which fields a page has depends on what is filled in. So the attributes start empty, and each
value goes in once a page has a field that takes it, which may bring more fields to light. Pages
therefore never see an unchecked value, not even here.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from acoustics.core.text import Text
from worksheets.assessment import reverberation
from worksheets.exchange.project_file.remarks import Omission, Remarks
from worksheets.exchange.project_file.tree import ID, Loose, TreeReader
from worksheets.fields import Choice, Field, Invalid
from worksheets.library.registry import KINDS
from worksheets.models import Part, Project, Room, Row, Worksheet
from worksheets.models.inputs import Binding, Group, flatten
from worksheets.sheets import panels, registry

# Each costs a search through a room's pages.
MOST_UNKNOWN_NAMES = 100
# How many times in all a page's choice is tried another way, and how many ways for one choice.
_MOST_TRIALS = 3000
_MOST_OPTIONS = 12
Name = tuple[str, ...]
# A worksheet's page, or the room's own.
Page = Worksheet | Room


def fill_in(project: Project, reader: TreeReader) -> None:
    by_room: dict[str, list[Loose]] = defaultdict(list)
    for loose in reader.loose:
        rooms = [part.pk for part in loose.part.lineage() if isinstance(part, Room)]
        # A key that holds the id of something deleted is one that no page can ask for.
        if rooms and all(named in reader.paths for named in ID.findall(loose.key)):
            by_room[rooms[0]].append(loose)
        else:
            _omit(reader.remarks, loose)
    filler = _Filler(reader)
    for room in project.rooms:
        filler.fill(room, by_room[room.pk])
    reader.remarks.stop_if_refused()


class _Filler:
    """Remembers what each name turned out to be, since a building's rooms are much alike."""

    def __init__(self, reader: TreeReader) -> None:
        self.remarks, self.paths = reader.remarks, reader.paths
        self.fields: dict[Name, Field] = {}
        self.known_rows: set[Name] = set()
        self.unknown: set[Name] = set()
        self.trials = 0
        self.waiting: dict[tuple[str, str], Loose] = {}
        self.objections: dict[str, tuple[Field, Invalid]] = {}
        self.rows: list[Row] = []

    def fill(self, room: Room, values: Iterable[Loose]) -> None:
        self.rows = [row for worksheet in room.worksheets for row in worksheet.rows]
        self.waiting = {
            (loose.part.pk, f"{loose.attribute}.{loose.key}"): loose
            for loose in values
            if not self._is_as_seen_before(loose)
        }
        # A name that one room hides may be in use in the next, so every value is offered.
        if self.waiting or self._has_news():
            self._search(_pages_of(room))
        for loose in self.waiting.values():
            self._give_up(loose)
        for row in self.rows:
            if _name(row) not in self.known_rows:
                self._note_unknown(_name(row))
                row.worksheet.rows.remove(row)
                self.remarks.omissions.append(Omission(self.paths[row.pk], row.pk))

    def _is_as_seen_before(self, loose: Loose) -> bool:
        field = self.fields.get(_name_of(loose))
        try:
            if field is None or (value := field.clean(loose.raw)) != loose.raw:
                return False
        except Invalid:
            return False
        Binding(loose.part, loose.attribute, field, loose.key).set(value)
        return True

    def _has_news(self) -> bool:
        """Whether a name is left that no earlier room was searched for in vain."""
        names = {*map(_name_of, self.waiting.values()), *map(_name, self.rows)}
        return bool(names - self.known_rows - self.unknown)

    def _search(self, pages: Sequence[Page]) -> None:
        waiting = None
        while waiting != len(self.waiting):
            waiting = len(self.waiting)
            for page in pages:
                if self.waiting or self._has_news():
                    self._settle(page)
        # A value that the present choices hide is kept for when they are changed back.
        for page in pages:
            for binding, option in _other_options(page) if self._has_news() else ():
                self.trials += 1
                if self.trials > _MOST_TRIALS or not self._has_news():
                    return
                with _tried(binding, option):
                    self._settle(page)

    def _settle(self, page: Page) -> None:
        waiting = None
        while waiting != len(self.waiting):
            waiting = len(self.waiting)
            for group in flatten(_inputs_of(page)):
                shown = (one.part for one in (*group.bindings, *group.actions))  # type: ignore[attr-defined]
                self.known_rows.update(_name(part) for part in shown if isinstance(part, Row))
                for binding in group.bindings:
                    self._offer(binding)

    def _offer(self, binding: Binding) -> None:
        loose = self.waiting.get((binding.part.pk, binding.path))
        if loose is None:
            return
        self.unknown.discard(_name_of(loose))
        try:
            binding.set(binding.field.clean(loose.raw))
        except Invalid as error:
            self.objections.setdefault(loose.path, (binding.field, error))
            return
        self.fields[_name_of(loose)] = binding.field
        del self.waiting[binding.part.pk, binding.path]

    def _give_up(self, loose: Loose) -> None:
        field, error = self.objections.get(loose.path, (None, None))
        if error is None:
            self._note_unknown(_name_of(loose))
            _omit(self.remarks, loose)
        elif not (isinstance(field, Choice) and ID.fullmatch(str(loose.raw))):
            self.remarks.refuse(loose.path, error)
        elif _is_reference(field):
            # It points at something that has been deleted, as it did where it came from.
            Binding(loose.part, loose.attribute, field, loose.key).set(str(loose.raw))
        else:
            _omit(self.remarks, loose)

    def _note_unknown(self, name: Name) -> None:
        self.unknown.add(name)
        if len(self.unknown) > MOST_UNKNOWN_NAMES:
            raise Invalid(
                Text(
                    "The worksheets hold over {most} names that this version does not know.",
                    most=MOST_UNKNOWN_NAMES,
                )
            )


def _is_reference(field: Choice) -> bool:
    """Whether it chooses among a project's parts or a library's items."""
    return any(
        ID.fullmatch(str(option)) or any(option in kind.shipped for kind in KINDS.values())
        for option in field.options
    )


def _omit(remarks: Remarks, loose: Loose) -> None:
    if loose.raw not in (None, ""):
        remarks.omissions.append(Omission(loose.path, loose.part.pk, loose.attribute, loose.key))


def _name(part: Part) -> Name:
    """What parts that take the same keys have in common."""
    if isinstance(part, Row):
        return (part.worksheet.kind, part.group)
    return (part.kind,) if isinstance(part, Worksheet) else (type(part).__name__,)


def _name_of(loose: Loose) -> Name:
    return (*_name(loose.part), loose.attribute, ID.sub("\0", loose.key.replace("\0", "?")))


def _pages_of(room: Room) -> list[Page]:
    stored = {worksheet.kind for worksheet in room.worksheets}
    untouched = [
        Worksheet(room=room, kind=kind) for kind in registry.sheets() if kind not in stored
    ]
    return [*room.worksheets, *untouched, room]


def _inputs_of(page: Page) -> list[Group]:
    if isinstance(page, Worksheet):
        return registry.inputs_of(page)
    return [reverberation.room_panel(page), *panels.facade_panels(page)]


def _other_options(page: Page) -> Iterator[tuple[Binding, Any]]:
    for group in flatten(_inputs_of(page)):
        for binding in group.bindings:
            if isinstance(binding.field, Choice):
                options = list(binding.field.options)[:_MOST_OPTIONS]
                yield from ((binding, option) for option in options if option != binding.value)


@contextmanager
def _tried(binding: Binding, option: Any) -> Iterator[None]:
    value = binding.value
    was_unset = binding.key and binding.key not in getattr(binding.part, binding.attribute)
    binding.set(option)
    yield
    binding.set(value)
    if was_unset:
        del getattr(binding.part, binding.attribute)[binding.key]
