"""Giving up own values for those of the type, the levels table or the defaults."""

from collections.abc import Collection, Iterable

from worksheets.fields import Words
from worksheets.models import Change, FacadeElement, Project, User
from worksheets.models.building.element_types import INSULATION
from worksheets.models.inheriting import inheritance
from worksheets.models.inheriting.handed_down import given_to
from worksheets.models.parts import Heir
from worksheets.models.tree import direct
from worksheets.models.tree.inputs import Binding
from worksheets.services.changes import Log, changing


def go_back(user: User, project: Project, values: Iterable[tuple[Heir, str]]) -> None:
    """Each is a part and a path. They can be put back from the history in one step."""
    with changing(user, project) as log:
        for part, path in values:
            if log.is_behind:
                if not (current := part.live(part.pk)):
                    continue
                for name in (*part.facts, *part.keyed):
                    setattr(part, name, getattr(current, name))
            _give_up(log, part, [path])


def take_type(log: Log, element: FacadeElement, but: Collection[str]) -> None:
    """Give up all that the element's type has a word on, except the paths in `but`."""
    offers = [given.paths for given in given_to(element) if set(but).isdisjoint(given.paths)]
    # A wall of a type with no size keeps its own area.
    if not element.is_opening:
        offers = [paths for paths in offers if inheritance.origin(element, paths[0])]
    # The class that is ordered stays, and so must the value or product that stands for it.
    if element.ordered is not None:
        offers = [paths for paths in offers if paths != INSULATION]
    _give_up(log, element, [paths[0] for paths in offers])


def _give_up(log: Log, part: Heir, paths: list[str]) -> None:
    if not paths:
        return
    offers = [given.paths for given in given_to(part) if not set(paths).isdisjoint(given.paths)]
    bindings = [_binding(part, path) for together in offers for path in together]
    own = [each for each in bindings if not inheritance.is_inherited(part, each.path)]
    before = [binding.value for binding in own]
    inheritance.inherit(part, *paths)
    direct.update_many([part], {*(binding.attribute for binding in bindings), *Heir.derived})
    Change.objects.bulk_create(
        log.entry("edit", part, field=binding.path, old=old, new=binding.value)
        for binding, old in zip(own, before, strict=True)
        if old not in (None, "", binding.value)
    )
    log.touch(part)


def _binding(part: Heir, path: str) -> Binding:
    attribute, _, key = path.partition(".")
    return Binding(part, attribute, Words("", default=None), key)
