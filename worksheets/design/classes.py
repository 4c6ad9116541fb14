"""The sound class that an element is ordered in. Every picture and table asks here."""

from collections.abc import Iterable, Iterator

from acoustics.core.text import Wording
from worksheets.assessment import elements
from worksheets.models import Facade, FacadeElement, Project
from worksheets.presentation.wording import number

WINDOW, VENT = "window", "vent"
# Doors share the windows' classes. Walls and roofs have none.
CLASS_KINDS = {"window": WINDOW, "door": WINDOW, "vent": VENT}


def named(kind: str, rating: float) -> str:
    """R33 for a window or a door, and D41 for a vent: the same in every revision."""
    return f"{'D' if kind == VENT else 'R'}{number(rating)}"


def class_name(element: FacadeElement) -> str:
    """Empty for an element that is not ordered in a class."""
    rating = class_of(element)
    return "" if rating is None else named(element.kind, rating)


def class_of(element: FacadeElement) -> float | None:
    """The laboratory value that is ordered, in dB."""
    return element.ordered if element.kind in CLASS_KINDS else None


def ordered_in(facades: Iterable[Facade], kind: str) -> list[float]:
    """The classes of the facades' windows and doors, or of their vents, from the weakest."""
    of_kind = (part for part in _classed(facades) if CLASS_KINDS[part.kind] == kind)
    return sorted({part.ordered for part in of_kind if part.ordered is not None})


def classed_elements(project: Project) -> Iterator[FacadeElement]:
    """The windows, doors and vents, whether or not they have a class yet."""
    return _classed(facade for room in project.rooms for facade in room.facades)


def has_classes(project: Project) -> bool:
    return any(element.ordered is not None for element in classed_elements(project))


def has_product(element: FacadeElement) -> bool:
    """Whether a product is chosen for it, by its spectrum or from the library."""
    if element.basis == "spectrum":
        return bool(element.spectrum)
    return elements.construction_of(element) is not None


def product_of(element: FacadeElement) -> Wording:
    """The name of the library's product that it is calculated with; empty for none."""
    construction = elements.construction_of(element)
    return construction.name if construction else ""


def is_calculated_with(element: FacadeElement, rating: float) -> bool:
    """Whether its verdict rests on exactly this single number."""
    return (element.basis, element.rating, element.rating_c) == ("ctr", rating, None)


def type_key(element: FacadeElement) -> tuple[object, ...]:
    """What elements of one type have in common. Those with no type go by name and size."""
    if element.element_type_id:
        return (element.element_type_id,)
    return element.kind, element.name, element.unit_area


def _classed(facades: Iterable[Facade]) -> Iterator[FacadeElement]:
    return (part for facade in facades for part in facade.elements if part.kind in CLASS_KINDS)
