"""A facade's area and elements, from its rows."""

from functools import cache

from django.conf import settings
from django.utils import translation

from acoustics.core.decibels import denoise
from acoustics.core.text import Text
from worksheets.assessment.elements import AREA_TOLERANCE, layout_of
from worksheets.exchange.spreadsheets.cells.insulation import set_insulation
from worksheets.exchange.spreadsheets.entries import Entry
from worksheets.exchange.spreadsheets.plans import Plan
from worksheets.exchange.spreadsheets.room_list.pieces import pieces_of
from worksheets.exchange.spreadsheets.room_list.room_columns import (
    ELEMENT_FIELDS,
    ELEMENT_NAMES,
    ELEMENTS,
    FIELDS,
    OPENINGS,
)
from worksheets.exchange.spreadsheets.room_list.room_entries import FacadeEntry
from worksheets.exchange.spreadsheets.room_list.sizes import Given, elements_in
from worksheets.exchange.spreadsheets.rows import Reader
from worksheets.fields import Choice
from worksheets.fields.base import quoted
from worksheets.models import ElementType, Facade, FacadeElement, Project
from worksheets.models.building.places import name_key
from worksheets.models.parts import with_id
from worksheets.presentation.wording import option

_WALL_AREA = Choice(
    "", {"gross": Text("The whole facade"), "net": Text("The wall alone, without its windows")}
)
_SIZED = ("facade_area", "facade_length", "wall_area")


class Elements:
    """Sets the elements of one table's facades. `check` them when all values are handed down."""

    def __init__(self, plan: Plan, reader: Reader, project: Project) -> None:
        self.plan, self.reader, self.project = plan, reader, project
        self.findings, self.columns = plan.findings, reader.columns
        self.types = {name_key(known.name): known for known in project.element_types}
        self.in_file = {kind for kind in ELEMENTS if self.columns.keys() & ELEMENT_FIELDS[kind]}
        self.has_types = any(layout.form.name == "types" for layout in plan.layouts)
        self.done: set[str] = set()
        self.sized: list[tuple[Facade, FacadeEntry]] = []

    def apply(self, facade: Facade, entry: FacadeEntry) -> None:
        space = entry.get("facade_area")
        given = {
            kind: [
                each
                for piece in pieces
                for each in elements_in(self.reader, piece, kind, self.types, space)
            ]
            for kind, pieces in pieces_of(self.reader, entry).items()
        }
        self._set_area(facade, entry, given)
        self.plan.put(facade, "shape_correction", entry.get("shape_correction"))
        for kind in ELEMENTS:
            if kind in given:
                self._set_kind(facade, kind, given[kind])
            elif self.plan.is_new(facade):
                self._fill_in(facade, entry, kind, given)
        if given or entry.given:
            self.sized.append((facade, entry))

    def check(self) -> None:
        for facade, entry in self.sized:
            key = next((key for key in _SIZED[:2] if entry.has(key)), "window_area")
            for message in layout_of(facade).errors.values():
                self.reader.refuse(entry.row_of(key), key, message)

    def _set_area(self, facade: Facade, entry: FacadeEntry, given: dict[str, list[Given]]) -> None:
        plan, area, length = self.plan, entry.get("facade_area"), entry.get("facade_length")
        sizes = {kind: sum(each.area or 0 for each in own) for kind, own in given.items()}
        roof, others = sizes.get("roof", 0), sum(sizes.values()) - sizes.get("roof", 0)
        if roof and "guid" in self.columns:
            # A model's facade area is that of the upright faces, and its roof has the skylights.
            if not area:
                given["roof"] = [Given(given["roof"][0].cells, area=denoise(max(0, roof - others)))]
            area = denoise((area or 0) + roof)
        elif roof and not area and not length and plan.is_new(facade) and "wall" not in given:
            area = denoise(roof + others)
        elif not self.columns.keys() & _SIZED[:2] and sizes.get("wall"):
            question = Text(
                "What is the area in column {column}?", column=self.reader.title("wall_area")
            )
            if plan.findings.ask("wall_area", question, _WALL_AREA) == "gross":
                area, given["wall"] = sizes["wall"], [Given(given["wall"][0].cells)]
            elif plan.is_new(facade):
                area = denoise(roof + others)
        if area is None and length and entry.has("facade_height"):
            area = denoise(length * (entry.get("facade_height") or 0))
        elif area is None and length and facade.room.height and not plan.is_new(facade):
            area = denoise(length * facade.room.height)
        if area == 0:
            message = Text("This must be more than 0, and it is {typed}.", typed="0")
            self.reader.refuse(entry.row_of("facade_area"), "facade_area", message)
        plan.put(facade, "length", length)
        plan.put(facade, "area", float(area) if area else None)
        if plan.is_new(facade) and not area and not length:
            self.reader.require(
                entry.rows, next((key for key in _SIZED if key in self.columns), "")
            )

    def _fill_in(
        self, facade: Facade, entry: FacadeEntry, kind: str, given: dict[str, list[Given]]
    ) -> None:
        """A new facade's element of a kind that its rows do not mention."""
        usual = {"wall": self.project.default_wall_id, "vent": self.project.default_vent_id}
        default = with_id(self.project.element_types, usual[kind]) if usual.get(kind) else None
        if kind == "wall":
            covered = sum(each.area or 0 for own in given.values() for each in own)
            if facade.area is None or facade.area - covered > AREA_TOLERANCE:
                wall = self._add(facade, kind, default)
                if not default:
                    self.reader.require(entry.rows, "wall_rating")
                self._note_default(wall)
        elif kind == "vent" and default and kind not in self.in_file:
            if any(element.is_opening for element in facade.elements):
                self._note_default(self._add(facade, kind, default))
        elif kind in ("window", "vent"):
            keys = (
                key
                for key in ELEMENT_FIELDS[kind]
                if key.endswith(("type", "area", "width", "vents"))
            )
            if key := next((key for key in keys if key in self.columns), None):
                note = Text(
                    "A blank in column {column} is read as none.", column=self.reader.title(key)
                )
                self.findings.note(note)
            elif kind == "window" and not any(slot.startswith("element_") for slot in self.columns):
                # A file that says nothing of windows must not give rooms that pass for having none.
                self._add(facade, kind, None)
                self.reader.require(entry.rows, "window_rating")

    def _note_default(self, element: FacadeElement) -> None:
        if element.element_type:
            note = Text(
                "New facades get the project's usual {name}.", name=element.element_type.title
            )
            self.findings.note(note)

    def _add(self, facade: Facade, kind: str, its_type: ElementType | None) -> FacadeElement:
        element = FacadeElement(kind="window" if kind == "curtain_wall" else kind)
        if its_type:
            element.kind, element.element_type_id = its_type.kind, its_type.pk
        elif kind == "curtain_wall":
            element.name = _curtain_walls().get(self.project.language, "")
        return self.plan.add(facade, element)

    def _set_kind(self, facade: Facade, kind: str, given: list[Given]) -> None:
        types = [self._type_of(each, kind) for each in given]
        present = [own for own in _present(facade, kind, types) if own.pk not in self.done]
        if len(present) > len(given) and not all(types):
            cells = given[0].cells
            key = f"{kind}_rating" if cells.has(f"{kind}_rating") else next(iter(cells.given), "")
            message = Text(
                "The facade has several of this element in the project, and one row cannot update "
                "them. Leave the element's cells blank."
            )
            self.reader.refuse(cells.row_of(key), key, message)
            return
        matched = [_taken(present, its_type) for its_type in types]
        for place, (each, its_type, element) in enumerate(zip(given, types, matched, strict=True)):
            element = element or (present.pop(0) if present else None)
            if element is None and not each.is_none:
                element = self._add(facade, kind, its_type)
                self._require(element, each, kind, is_first=not place)
            if element:
                self.done.add(element.pk)
                self._update(element, each, kind, its_type)
        for element in present:
            self.plan.put(element, "count" if element.element_type_id else "area", 0)

    def _update(
        self, element: FacadeElement, given: Given, kind: str, its_type: ElementType | None
    ) -> None:
        plan = self.plan
        if its_type:
            plan.put(element, "element_type_id", its_type.pk)
        elif given.name and not element.element_type_id:
            plan.put(element, "name", given.name)
        for side, size in zip(("width", "height"), given.sides, strict=False):
            plan.put(element, side, size)
        if element.is_vent or element.element_type_id or given.sides:
            plan.put(element, "count", given.count)
        # A new element's area follows from its sides, and goes on doing so.
        if not element.is_vent and not (given.sides and plan.is_new(element)):
            plan.put(element, "area", 0 if given.is_none and not its_type else given.area)
        if not given.is_none:
            set_insulation(plan, self.reader, element, given.cells, f"{kind}_")

    def _type_of(self, given: Given, kind: str) -> ElementType | None:
        """A name that is no type is only a name, where the row gives the insulation itself."""
        if not given.name:
            return None
        row, key = given.cells.row_of(f"{kind}_type"), f"{kind}_type"
        wanted = "window" if kind == "curtain_wall" else kind
        if found := self.types.get(name_key(given.name)):
            if found.kind == wanted or (found.is_opening and wanted in OPENINGS):
                return found
            message = Text(
                "{name} is of another kind: {kind}.",
                name=found.name,
                kind=ELEMENT_NAMES[found.kind],
            )
            self.reader.refuse(row, key, message)
        elif given.is_none or f"{kind}_rating" in self.columns:
            return None
        elif self.has_types:
            message = Text("The table of types has no {name}.", name=quoted(given.name))
            self.reader.refuse(row, key, message)
        else:
            new = self.plan.add(self.project, ElementType(name=given.name, kind=wanted))
            self.findings.note(Text("New types have no size or insulation until you give them."))
            return self.types.setdefault(name_key(given.name), new)
        return None

    def _require(self, element: FacadeElement, given: Given, kind: str, is_first: bool) -> None:
        """Check that a new element has its cells. A further one that lacks them is incomplete."""
        if element.element_type_id:
            return
        cells: Entry = given.cells
        if element.is_vent and "vents" not in self.columns:
            question = Text("How many vents are there in a facade that has a vent's insulation?")
            element.count = self.findings.ask("vents", question, FIELDS["vents"])
        elif element.is_vent:
            element.count = given.count
        if not is_first or not any(key != f"{kind}_type" for key in cells.given):
            return
        if kind != "wall" and given.area is None:
            self.reader.require(cells.rows, "vents" if element.is_vent else f"{kind}_area")
        self.reader.require(cells.rows, f"{kind}_rating")


@cache
def _curtain_walls() -> dict[str, str]:
    names = {}
    for language, _ in settings.LANGUAGES:
        with translation.override(language):
            names[language] = option(ELEMENT_NAMES["curtain_wall"])
    return names


def _present(facade: Facade, kind: str, types: list[ElementType | None]) -> list[FacadeElement]:
    ids, curtains = {found.pk for found in types if found}, _curtain_walls().values()
    return [
        element
        for element in facade.elements
        if element.element_type_id in ids
        or kind == ("curtain_wall" if element.name in curtains else element.kind)
    ]


def _taken(present: list[FacadeElement], its_type: ElementType | None) -> FacadeElement | None:
    for element in present if its_type else ():
        if its_type and element.element_type_id == its_type.pk:
            present.remove(element)
            return element
    return None
