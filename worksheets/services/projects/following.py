"""Storing what follows from a change, in every part that inherits. It has no history of its own."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from django.utils import timezone

from worksheets.models import (
    Building,
    Dwelling,
    ElementType,
    NoiseSource,
    Part,
    Project,
    Room,
    Side,
    SideLevel,
    Storey,
)
from worksheets.models.inheriting import inheritance
from worksheets.models.parts import Heir, last_position, load_along, load_below
from worksheets.models.tree import direct, documents

_ALWAYS_WIDE = (Building, Side, Storey, Dwelling)
# No path stands for the whole part.
_WIDE_PATHS: dict[type[Part], tuple[str, ...]] = {
    Project: ("", "limit_set", "default_reverberation_time", "default_height"),
    NoiseSource: ("", "is_lden", "free_field"),
}
# More rooms than this are quicker read all at once.
_FEW_ROOMS = 8


@dataclass
class Reach:
    """The rooms that a change may reach, and the trees that it was made in.

    With `keep`, a value that is no longer offered stays as its part's own.
    """

    rooms: dict[str, Room] = field(default_factory=dict)
    types: set[str] = field(default_factory=set)
    storeys: set[str] = field(default_factory=set)
    is_wide: bool = False
    trees: dict[int, Part] = field(default_factory=dict)
    keep: bool = False
    # The ids of the rooms that were changed, and "" if anything outside them was.
    places: set[str] = field(default_factory=set)

    @property
    def only_room(self) -> str:
        """The id of the one room that the change stayed within, or ""."""
        return next(iter(self.places)) if len(self.places) == 1 and not self.is_wide else ""

    def note(self, part: Part, path: str) -> None:
        self.places.add(_room_id_of(part))
        if isinstance(part, _ALWAYS_WIDE) or path in _WIDE_PATHS.get(type(part), ()):
            self.is_wide = True
        elif isinstance(part, ElementType):
            self.types.add(part.pk)
        elif isinstance(part, SideLevel):
            self.storeys.add(part.storey_id)
        elif not isinstance(part, Heir):
            return
        top, *below = part.lineage()
        self.trees[id(top)] = top
        if below and isinstance(below[0], Room):
            self.rooms[below[0].pk] = below[0]


def _room_id_of(part: Part) -> str:
    return next((above.pk for above in part.lineage() if isinstance(above, Room)), "")


def follow(project: Project, reach: Reach, is_behind: bool) -> None:
    """In `project`'s own tree if that is as stored, and else in one that is read anew."""
    if not reach.trees:
        return
    is_own = list(reach.trees) == [id(project)]
    if is_own:
        _resolve(project, reach, [room for room in reach.rooms.values() if not room.deleted_at])
        if not is_behind:
            _store(project, reach)
            return
        del project.unsaved
    [tree] = direct.select(Project, "id = %s", project.pk)
    reach.is_wide = reach.is_wide or len(reach.rooms) > _FEW_ROOMS
    rooms = [] if reach.is_wide else list(filter(None, map(Room.live, reach.rooms)))
    for room in rooms:
        room.project = tree
    tree.opened = {room.pk: room for room in rooms}
    load_below(rooms)
    _resolve(tree, reach, rooms)
    _store(tree, reach)


def insert(parts: list[Part]) -> None:
    """New parts, each after its parent, in one query a model."""
    by_model: dict[type[Part], list[Part]] = defaultdict(list)
    # The clock may be too coarse to tell parts made together apart.
    for position, part in enumerate(parts, last_position()):
        part.position = position
        by_model[type(part)].append(part)
    for model, of_model in by_model.items():
        model._default_manager.bulk_create(of_model)


def _resolve(project: Project, reach: Reach, rooms: Iterable[Room]) -> None:
    if reach.is_wide:
        load_below([project])
        inheritance.resolve(project, reach.keep)
        return
    if reach.types:
        load_along([project], "rooms", "facades", "elements")
        inheritance.resolve_types(project, reach.types, reach.keep)
    if reach.storeys:
        rooms = {*rooms, *(room for room in project.rooms if room.storey_id in reach.storeys)}
        load_below(list(rooms))
    for room in rooms:
        inheritance.resolve(room, reach.keep)


def _store(project: Project, reach: Reach) -> None:
    unsaved = project.unsaved
    del project.unsaved
    if reach.only_room:
        reach.places |= set(map(_room_id_of, (*unsaved.added, *unsaved.changed, *unsaved.vacated)))
    insert([part for part in unsaved.added if not part.is_stored])
    alike = defaultdict(list)
    for part, names in unsaved.changed.items():
        alike[type(part), frozenset(names)].append(part)
    for (_, attributes), parts in alike.items():
        direct.update_many(parts, attributes)
    for part in unsaved.removed:
        direct.update(part, deleted_at=timezone.now())
    # Typing a dwelling's name letter by letter must not leave a dwelling for each letter.
    for place in sorted(set(unsaved.vacated), key=lambda place: -len(place.lineage())):
        if _is_bare(place):
            place.parent.siblings_of(place).remove(place)
            direct.update(place, deleted_at=timezone.now())


def _is_bare(place: Part) -> bool:
    """Whether it has nothing but a name."""
    facts = (name for name in documents.stored_names(type(place)) if name not in ("id", "name"))
    if any(getattr(place, name) not in (None, "", {}) for name in facts):
        return False
    if any(getattr(place, name) for name in place.branches):
        return False
    if isinstance(place, Building):
        return True
    where = f"project_id = %s AND {place._meta.model_name}_id = %s AND deleted_at IS NULL LIMIT 1"
    return not direct.select(Room, where, place.lineage()[0].pk, place.pk)
