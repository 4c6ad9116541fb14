"""The order: every window, door, vent and wall, where it stands and what it must reach."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import NamedTuple

from django.utils.functional import cached_property

from acoustics.core.decibels import denoise
from acoustics.core.text import Symbols, Text, Wording
from worksheets.assessment import elements
from worksheets.assessment.result import RoomResult, assess
from worksheets.design import classes, order_remarks, ordering
from worksheets.design.classes import CLASS_KINDS
from worksheets.design.order_remarks import Remark
from worksheets.models import Facade, FacadeElement, Project, Room
from worksheets.models.building import places, storeys
from worksheets.models.building.facades import ELEMENT_KINDS
from worksheets.presentation.wording import Rounded, number

_KIND_ORDER = ("window", "door", "vent", "wall", "roof")
_SAME_AREA = 0.005
_NOT_SETTLED = Text("Not settled")


class Article(NamedTuple):
    """What is delivered. `rating` is the laboratory value in dB; None while it is not settled.

    `class_name` is empty where the rating is as it was entered, and not one of the classes.
    """

    kind: str
    type_name: str
    size: str
    rating: float | None
    class_name: str
    requirement: Wording
    product: Wording


_ARTICLE = attrgetter(*Article._fields)
_NOT_COVERED = ("no-class", "fails", "differs", "product")


def pieces(count: int) -> Text:
    return Text("1 pc") if count == 1 else Text("{count} pcs", count=count)


class Place(NamedTuple):
    """How a row is named in a file."""

    building: str
    floor: str
    dwelling: str
    room: str
    facade: str
    kind: str
    type: str


@dataclass(frozen=True)
class _Quantity:
    """`count` pieces with `area` m² in all. Vents have no area."""

    kind: str
    type_name: str
    size: str
    rating: float | None
    class_name: str
    requirement: Wording
    product: Wording
    count: int
    area: float | None
    elements: Sequence[FacadeElement]

    @property
    def article(self) -> Article:
        return Article(*_ARTICLE(self))

    @property
    def kind_label(self) -> Wording:
        return ELEMENT_KINDS[self.kind]

    @property
    def is_open(self) -> bool:
        """Whether nothing is settled that it could be ordered by."""
        return self.requirement == _NOT_SETTLED

    @property
    def is_counted(self) -> bool:
        """Whether it is bought by the piece."""
        return self.kind in CLASS_KINDS

    @property
    def amount(self) -> Wording:
        if self.is_counted:
            return pieces(self.count)
        return Symbols("{area}\u00a0m²", area=Rounded(self.area, 1))


class OrderRow(_Quantity):
    """One type in one facade."""

    @property
    def facade(self) -> Facade:
        return self.elements[0].facade

    @property
    def room(self) -> Room:
        return self.facade.room

    @property
    def place(self) -> Place:
        room = self.room
        where = room.building, room.floor, room.dwelling, room.name, self.facade.name
        return Place(*where, self.kind, self.type_name)

    @property
    def ids(self) -> list[str]:
        return [element.pk for element in self.elements]


class OrderSum(_Quantity):
    """One type in one class, over the whole project."""

    @property
    def room_count(self) -> int:
        return len({element.facade.room.pk for element in self.elements})


@dataclass(frozen=True)
class Order:
    rows: Sequence[OrderRow]
    remarks: Sequence[Remark]

    @cached_property
    def sums(self) -> list[OrderSum]:
        alike: dict[Article, list[OrderRow]] = {}
        for row in self.rows:
            alike.setdefault(row.article, []).append(row)
        return [
            OrderSum(
                *article,
                sum(row.count for row in alike[article]),
                _total(row.area for row in alike[article]),
                [element for row in alike[article] for element in row.elements],
            )
            for article in sorted(alike, key=_by_type)
        ]

    @property
    def has_classes(self) -> bool:
        return any(row.class_name for row in self.rows)

    @property
    def has_products(self) -> bool:
        return any(row.product for row in self.sums)


def order_of(project: Project, results: Iterable[RoomResult] | None = None) -> Order:
    """The order as the project records it. `results` are those of its rooms, if they are known."""
    rows = rows_of(project)
    unsettled = {row.room.pk for row in rows if row.is_counted and row.is_open}
    results = map(assess, project.rooms) if results is None else results
    return Order(rows, order_remarks.on_recorded(results, unsettled))


def rows_of(project: Project) -> list[OrderRow]:
    """As the project records them. Until a kind has classes, it is listed as it is entered."""
    ordered = [part for part in classes.classed_elements(project) if part.ordered is not None]
    ratings = {part.pk: part.ordered for part in ordered}
    return rows_with(project, ratings, {CLASS_KINDS[part.kind] for part in ordered})


def rows_with(
    project: Project, ratings: Mapping[str, float | None], kinds: Collection[str]
) -> list[OrderRow]:
    """The rows with these classes, by element id. An element of `kinds` with none is unsettled."""
    return [
        row
        for room in sorted(project.rooms, key=places.order_of)
        for facade in room.facades
        for row in rows_in(facade, ratings, kinds)
    ]


def rows_in(
    facade: Facade, ratings: Mapping[str, float | None], kinds: Collection[str]
) -> Iterator[OrderRow]:
    alike: dict[Article, list[tuple[FacadeElement, float | None]]] = {}
    for element, area in elements.layout_of(facade).areas:
        article = _article(element, ratings.get(element.pk), CLASS_KINDS.get(element.kind) in kinds)
        alike.setdefault(article, []).append((element, None if element.is_vent else area))
    for article in sorted(alike, key=lambda article: _KIND_ORDER.index(article.kind)):
        members = [element for element, _ in alike[article]]
        count = sum(element.units for element in members)
        yield OrderRow(*article, count, _total(area for _, area in alike[article]), members)


def _article(element: FacadeElement, rating: float | None, needs_class: bool) -> Article:
    requirement: Wording = _NOT_SETTLED
    name = ""
    if rating is not None:
        name, requirement = classes.named(element.kind, rating), ordering.of_class(element, rating)
    elif not needs_class and any(value is not None for value in elements.insulation_of(element)):
        rating, requirement = ordering.rating_as_entered(element), ordering.as_entered(element)
    what = element.kind, element.name, _size(element)
    return Article(*what, rating, name, requirement, classes.product_of(element))


def _size(element: FacadeElement) -> str:
    """Of one window or door: its width and height, unless its area is not theirs."""
    area, width, height = element.unit_area, element.width or 0, element.height or 0
    if not area:
        return ""
    if abs(width * height - area) > _SAME_AREA:
        return f"{number(area, 2)}\u00a0m²"
    return f"{number(denoise(1000 * width), 0)} × {number(denoise(1000 * height), 0)}\u00a0mm"


def _total(areas: Iterable[float | None]) -> float | None:
    """None unless every area is known."""
    listed = list(areas)
    return None if None in listed else denoise(sum(filter(None, listed)))


def _by_type(article: Article) -> tuple[object, ...]:
    kind, name = _KIND_ORDER.index(article.kind), storeys.natural(article.type_name)
    return kind, name, article.rating is None, article.rating, storeys.natural(article.size)


def not_covered(project: Project, results: Sequence[RoomResult]) -> list[Room]:
    """The rooms that the ordered classes are not shown to be enough for."""
    if not classes.has_classes(project):
        return []
    remarks = order_of(project, results).remarks
    named = (room for remark in remarks if remark.code in _NOT_COVERED for room in remark.rooms)
    return list(dict.fromkeys(named))
