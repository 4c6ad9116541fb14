"""A facade's area and elements, from its rows."""

import re

from acoustics.core.decibels import denoise
from acoustics.core.text import Text
from worksheets.assessment.elements import layout_of
from worksheets.exchange.spreadsheets.plans import Plan
from worksheets.exchange.spreadsheets.room_list.room_columns import ELEMENTS, FIELDS, SPECTRUM_TERM
from worksheets.exchange.spreadsheets.room_list.room_entries import FacadeEntry
from worksheets.exchange.spreadsheets.rows import Reader
from worksheets.exchange.spreadsheets.words import words_of
from worksheets.fields import Choice
from worksheets.models import Facade, FacadeElement
from worksheets.models.facades import ELEMENT_KINDS, RATING_BASES, VENT_BASES

# "R_w (C_tr)" and "R_w / C_tr" name two numbers, and not their sum.
_TERM_BESIDE = re.compile(r"w\s*[(/]\s*c", re.IGNORECASE)
_WALL_AREA = Choice(
    "", {"gross": Text("The whole facade"), "net": Text("The wall alone, without its windows")}
)


def set_elements(plan: Plan, reader: Reader, facade: Facade, entry: FacadeEntry) -> None:
    sizes = {kind: entry.get(_size_key(kind)) for kind in ELEMENTS}
    area = entry.get("facade_area")
    if "facade_area" not in reader.columns and sizes["wall"] is not None:
        question = Text("What is the area in column {column}?", column=reader.title("wall_area"))
        meaning = plan.findings.ask("wall_area", question, _WALL_AREA)
        others = sum(sizes[kind] or 0 for kind in ("window", "door", "roof"))
        if meaning == "gross":
            area, sizes["wall"] = sizes["wall"] or None, None
        elif plan.is_new(facade):
            area = denoise(sizes["wall"] + others) or None
    plan.put(facade, "area", area)
    plan.put(facade, "shape_correction", entry.get("shape_correction"))
    if plan.is_new(facade):
        reader.require(
            entry.rows, "facade_area" if "facade_area" in reader.columns else "wall_area"
        )
    for kind in ELEMENTS:
        _set_element(plan, reader, facade, entry, kind, sizes[kind])
    if area is not None or any(size is not None for size in sizes.values()):
        key = "facade_area" if entry.has("facade_area") else "window_area"
        for message in layout_of(facade).errors.values():
            reader.refuse(entry.row_of(key), key, message)


def _size_key(kind: str) -> str:
    return "vents" if kind == "vent" else f"{kind}_area"


def _set_element(
    plan: Plan, reader: Reader, facade: Facade, entry: FacadeEntry, kind: str, size: float | None
) -> None:
    size_key, rating_key = _size_key(kind), f"{kind}_rating"
    given = any(map(entry.has, (size_key, rating_key, f"{kind}_rating_c")))
    present = [element for element in facade.elements if element.kind == kind]
    if present and not given:
        return
    if len(present) > 1:
        key = rating_key if entry.has(rating_key) else size_key
        message = Text(
            "The facade has several of this element in the project, and one row cannot update "
            "them. Leave the element's cells blank."
        )
        reader.refuse(entry.row_of(key), key, message)
        return
    if not present:
        if not _is_there(plan, reader, facade, entry, kind, size):
            return
        present = [plan.add(facade, FacadeElement(kind=kind))]
        size = _require(plan, reader, entry, present[0], size)
    element = present[0]
    plan.put(element, "count" if element.is_vent else "area", size)
    if size != 0 and (rated := _rating(reader, entry, kind)):
        with_c = entry.get(f"{kind}_rating_c")
        # Another rating is another element, which the old R_w + C does not describe.
        if with_c is not None or rated != (element.basis, element.rating):
            plan.bind(element, "rating_c", element.facts["rating_c"], with_c)
        plan.put(element, "basis", rated[0])
        plan.put(element, "rating", rated[1])
    elif entry.has(f"{kind}_rating_c") and not entry.has(rating_key) and size != 0:
        message = Text("A rating with C is read only beside one with C_tr. Add that column.")
        reader.refuse(entry.row_of(f"{kind}_rating_c"), f"{kind}_rating_c", message)


def _is_there(
    plan: Plan, reader: Reader, facade: Facade, entry: FacadeEntry, kind: str, size: float | None
) -> bool:
    if size == 0:
        return False
    if entry.has(_size_key(kind)) or entry.has(f"{kind}_rating"):
        return True
    if not plan.is_new(facade):
        return False
    if kind == "wall":
        return not layout_of(facade).complete
    if kind in ("window", "vent") and _size_key(kind) in reader.columns:
        plan.findings.note(
            Text(
                "A blank in column {column} is read as none.", column=reader.title(_size_key(kind))
            )
        )
        return False
    # A file that says nothing of windows must not give rooms that pass for having none.
    return kind == "window"


def _require(
    plan: Plan, reader: Reader, entry: FacadeEntry, element: FacadeElement, size: float | None
) -> float | None:
    """Check that a new element has its cells, and return its size."""
    kind = element.kind
    if kind != "wall":
        reader.require(entry.rows, _size_key(kind))
    reader.require(entry.rows, f"{kind}_rating")
    if element.is_vent and "vents" not in reader.columns:
        question = Text("How many vents are there in a facade that has a vent's insulation?")
        return plan.findings.ask("vents", question, FIELDS["vents"])
    return size


def _rating(reader: Reader, entry: FacadeEntry, kind: str) -> tuple[str, float] | None:
    """The basis and the value. R_w is never taken for R_w + C_tr."""
    key, term_key = f"{kind}_rating", f"{kind}_ctr"
    value = entry.get(key)
    if value is None:
        return None
    header = reader.columns[key].header
    ideas, unknown = words_of(header)
    bases = ideas & {"ctr", "c", "da", "ia"}
    if len(bases) == 1 and bases != {"c"} and not unknown and not _TERM_BESIDE.search(header):
        return min(bases), value
    if term_key in reader.columns and "c" not in bases:
        reader.require(entry.rows, term_key)
        term = entry.get(term_key)
    else:
        wanted = (VENT_BASES if kind == "vent" else RATING_BASES)["ctr"]
        question = Text(
            "{element}: column {column} does not say that it holds {wanted}. How many decibels "
            "must be added? Give C_tr, which is negative, or 0 if it is included already.",
            element=ELEMENT_KINDS[kind],
            column=reader.title(key),
            wanted=wanted,
        )
        term = reader.findings.ask_about("ctr", kind, question, SPECTRUM_TERM)
        if term:
            reader.findings.assumptions[kind] = Text(
                "{element}: {wanted} is estimated from the imported column “{header}”, with "
                "C_tr = {term} dB.",
                element=ELEMENT_KINDS[kind],
                wanted=wanted,
                header=header,
                term=term,
            )
    if term is not None and value + term < 0:
        reader.refuse(entry.row_of(key), key, Text("With C_tr added, this is below 0 dB."))
    return None if term is None else ("ctr", denoise(value + term))
