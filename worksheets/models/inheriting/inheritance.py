"""A fact is typed once, at the widest place where it is true, and a part may overrule it.

Every part holds the value in force, so nothing that reads a tree needs to know of this. A part
also remembers what each such value was when `resolve` last saw it, under `inherited` or
`overruled`. A value that has been written since then overrules, unless it is blank or the very
one that is offered. So nothing that writes to a tree needs to know of this either.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

from acoustics.core.text import Text
from worksheets.models.building.element_types import INSULATION
from worksheets.models.building.facades import Exposure, Facade, FacadeElement
from worksheets.models.building.places import name_key
from worksheets.models.building.rooms import PLACE, Room
from worksheets.models.inheriting import assembly
from worksheets.models.inheriting.handed_down import Given, given_to
from worksheets.models.parts import Heir, Part, with_id
from worksheets.models.projects import Project
from worksheets.models.tree.unsaved import Unsaved

Values = tuple[Any, ...]


@dataclass(frozen=True)
class Origin:
    """`value` is what `giver` offers, whether the part takes it or has its own."""

    is_inherited: bool
    value: Any
    giver: Part
    wording: Text


def resolve(top: Project | Room, keep: bool = False) -> None:
    """Hand every value down. With `keep`, one that is no longer offered stays as the part's own."""
    project = top if isinstance(top, Project) else top.project
    resolver = _Resolver(project.unsaved, keep)
    # A type's own area comes first, and may not be worked out yet in a tree that is being built.
    if top is project or not project.is_stored:
        for element_type in project.element_types:
            resolver.follow(element_type)
    for source in project.sources if top is project else ():
        if source.periods != project.periods.key and not source.has_timed_traffic:
            project.unsaved.set(source, periods=project.periods.key)
    for room in [top] if isinstance(top, Room) else project.rooms:
        resolver.resolve_room(room)


def resolve_types(project: Project, ids: Collection[str], keep: bool = False) -> None:
    """Like `resolve`, where nothing but these types has changed."""
    resolver = _Resolver(project.unsaved, keep)
    for element_type in project.element_types:
        resolver.follow(element_type)
    for facade in (facade for room in project.rooms for facade in room.facades):
        for element in facade.elements:
            if element.element_type_id in ids:
                resolver.follow(element)


def origin(part: Part, path: str) -> Origin | None:
    """None where nothing is offered."""
    given = _given_at(part, path)
    if given is None or all(value is None for value in given.values):
        return None
    wording = given.origin
    if "{name}" in wording.key:
        wording = Text(wording.key, name=given.giver.title)
    value = given.values[given.paths.index(path)]
    return Origin(is_inherited(part, path), value, given.giver, wording)


def is_inherited(part: Part, path: str) -> bool:
    first = INSULATION[0] if isinstance(part, FacadeElement) and path in INSULATION else path
    return isinstance(part, Heir) and _key(first) in part.inherited


def overruled_paths(part: Heir) -> list[str]:
    """The values that the part has of its own, though another is offered."""
    return [
        path
        for given in given_to(part)
        if _key(given.paths[0]) in part.overruled and given.values != _read(part, given.paths)
        if any(value is not None for value in given.values)
        for path in given.paths
    ]


def overrule(part: Part, path: str, value: Any) -> None:
    """Make `value` the part's own, even if it is blank or equal to what is offered."""
    unsaved = _unsaved_of(part)
    given = _given_at(part, path)
    _write(unsaved, part, (path,), (value,))
    if given and isinstance(part, Heir):
        _record(unsaved, part, given.paths, _read(part, given.paths), "overruled")


def inherit(part: Heir, *paths: str) -> None:
    """Go back to what is offered at these paths, or at all. Call `resolve` afterwards."""
    unsaved = _unsaved_of(part)
    for given in given_to(part):
        is_offered = any(value is not None for value in given.values)
        if not set(paths).isdisjoint(given.paths) or (is_offered and not paths):
            _write(unsaved, part, given.paths, given.values)
            _record(unsaved, part, given.paths, given.values, "inherited" if is_offered else "")


class _Resolver:
    def __init__(self, unsaved: Unsaved, keep: bool) -> None:
        self.unsaved, self.keep = unsaved, keep

    def resolve_room(self, room: Room) -> None:
        self._place(room)
        self.follow(room)
        for facade in room.facades:
            self._find_side(facade)
            self.follow(facade)
            self._expose(facade)
            for element in facade.elements:
                if not element.element_type_id and "kind" in element.inherited:
                    self._leave_type(element)
                self.follow(element)

    def follow(self, part: Heir) -> None:
        for given in given_to(part):
            paths, offered = given.paths, given.values
            held, first = _read(part, paths), _key(paths[0])
            follows = first in part.inherited
            is_offered = any(value is not None for value in offered)
            if follows or first in part.overruled:
                record = part.inherited if follows else part.overruled
                seen = tuple([_value(record.get(_key(path))) for path in paths])
                if held != seen:
                    follows = held == offered or _is_emptied(held, seen)
                elif not follows or held == offered:
                    continue
            elif is_offered:
                follows = paths == ("kind",) or _is_blank(held)
            else:
                continue
            if follows and (is_offered or not self.keep or _is_blank(held)):
                _write(self.unsaved, part, paths, offered)
                _record(self.unsaved, part, paths, offered, "inherited" if is_offered else "")
            else:
                _record(self.unsaved, part, paths, held, "overruled")

    def _place(self, room: Room) -> None:
        """The room's texts follow its place, and a text that was written moves the room."""
        held = room.building, room.floor, room.dwelling
        storey, flat = room.storey, room.flat
        seen = tuple(room.inherited.get(name) for name in PLACE)
        names = storey and (storey.building.name, storey.name, flat.name if flat else "")
        if names == held == seen:
            return
        if not (storey and (flat or not room.dwelling_id) and held in (seen, names)):
            self.unsaved.vacated += filter(None, (flat, storey, storey and storey.building))
            add, names = self.unsaved.add, held
            if any(held):
                storey = assembly.storey_named(room.project, room.building, room.floor, add)
            else:
                building = assembly.named(room.project.buildings, "")
                storey = assembly.named(building.storeys, "") if building else None
            flat = assembly.dwelling_named(storey, held[2], add) if storey and held[2] else None
        texts = dict(zip(PLACE, names or held, strict=True))
        others = {key: value for key, value in room.inherited.items() if key not in PLACE}
        self.unsaved.set(
            room,
            storey_id=storey.pk if storey else "",
            dwelling_id=flat.pk if flat else "",
            inherited=others | texts if storey else others,
            **texts,
        )

    def _find_side(self, facade: Facade) -> None:
        """By the facade's name, which then follows if the side is renamed."""
        storey, side = facade.room.storey, None
        if storey and facade.inherited.get("name") == facade.name:
            side = with_id(storey.building.sides, facade.side_id)
        side = side or (storey.building.side_named(facade.name) if storey else None)
        if side is None and not facade.side_id:
            return
        name = side.name if side and name_key(side.name) != name_key(facade.name) else facade.name
        self.unsaved.set(facade, side_id=side.pk if side else "", name=name)
        _record(self.unsaved, facade, ("name",), (name,), "inherited" if side else "")

    def _expose(self, facade: Facade) -> None:
        """An exposure comes and goes with its row in the table, unless someone removed it."""
        storey, side = facade.room.storey, facade.side
        for source in facade.room.project.sources:
            key, row = f"source-{source.pk}", storey and side and storey.level_at(side, source.pk)
            exposures = [each for each in facade.exposures if each.source_id == source.pk]
            is_made, is_listed = key in facade.inherited, bool(row and row.is_filled)
            if is_listed and not (is_made or key in facade.overruled):
                whose = "overruled" if exposures else "inherited"
                _record(self.unsaved, facade, (key,), (True,), whose)
                exposures = exposures or [self.unsaved.add(facade, Exposure(source=source))]
            for exposure in exposures:
                self._follow_table(exposure)
                if is_made and not is_listed and _is_untouched(exposure):
                    self.unsaved.remove(exposure)
            if not is_listed and (is_made or key in facade.overruled):
                _record(self.unsaved, facade, (key,), (None,), "")

    def _follow_table(self, exposure: Exposure) -> None:
        row, source = exposure.table_row, exposure.source
        is_blanked = exposure.overruled.get("level", 0) is None
        if row and row.level is not None and exposure.level is None and not is_blanked:
            # What an own level was said to be does not hold for the table's.
            said = [name for name in ("is_lden", "free_field") if getattr(source, name) is not None]
            self.unsaved.set(exposure, **dict.fromkeys(said))
        self.follow(exposure)
        if row is None or not row.baselines:
            return
        baselines = dict(exposure.baselines)
        for key, (maximum, level) in row.baselines.items():
            if f"maxima-{key}" in exposure.inherited and maximum == row.maxima.get(key):
                added = exposure.maxima[key] - maximum
                baselines[key] = [exposure.maxima[key], level + added]
        self.unsaved.set(exposure, baselines=baselines)

    def _leave_type(self, element: FacadeElement) -> None:
        """What it had from its type becomes its own."""
        is_sized = element.width and element.height and "area" in element.inherited
        inherited = {"area": element.inherited["area"]} if is_sized else {}
        self.unsaved.set(element, inherited=inherited, overruled={})


def _is_untouched(exposure: Exposure) -> bool:
    names = (name for name in exposure.facts if name not in exposure.inherited)
    own = (*(getattr(exposure, name) for name in names), *exposure.maxima.values())
    return all(value is None or value is False for value in own)


def _is_blank(held: Values) -> bool:
    """An insulation always has a basis, which comes first."""
    return all(value is None for value in held[len(held) > 1 :])


def _is_emptied(held: Values, seen: Values) -> bool:
    if len(held) == 1:
        return held[0] is None
    in_use = INSULATION.index(held[0] if held[0] in INSULATION else "rating")
    return held[0] == seen[0] and held[in_use] is None and seen[in_use] is not None


def _given_at(part: Part, path: str) -> Given | None:
    offers = given_to(part) if isinstance(part, Heir) else ()
    return next((given for given in offers if path in given.paths), None)


def _unsaved_of(part: Part) -> Unsaved:
    project = part.lineage()[0]
    assert isinstance(project, Project)
    return project.unsaved


def _key(path: str) -> str:
    """With hyphens, between which a copy replaces ids."""
    return path.replace(".", "-")


def _value(held: Any) -> Any:
    return None if held == "" else held


def _read(part: Part, paths: Sequence[str]) -> Values:
    attribute, _, key = paths[0].partition(".")
    if key:
        return (getattr(part, attribute).get(key),)
    return tuple([_value(getattr(part, path)) for path in paths])


def _write(unsaved: Unsaved, part: Part, paths: Sequence[str], values: Values) -> None:
    for path, value in zip(paths, values, strict=True):
        attribute, _, key = path.partition(".")
        if key:
            held = {**getattr(part, attribute), key: value}
            value = {name: each for name, each in held.items() if name != key or each is not None}
        elif value is None and isinstance(getattr(part, attribute), str):
            value = ""
        unsaved.set(part, **{attribute: value})


def _record(unsaved: Unsaved, part: Heir, paths: Sequence[str], values: Values, whose: str) -> None:
    """Remember `values` as "inherited" or as "overruled", or with "" forget them."""
    keys = [_key(path) for path in paths]
    pairs = zip(keys, values, strict=True)
    new = {key: value for key, value in pairs if value is not None or key == keys[0]}
    for name in ("inherited", "overruled"):
        others = {key: value for key, value in getattr(part, name).items() if key not in keys}
        unsaved.set(part, **{name: others | new if name == whose else others})
