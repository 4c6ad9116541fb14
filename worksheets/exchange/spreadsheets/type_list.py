"""A table of window, door, vent and wall types: one row each, known by its id."""

from acoustics.core.text import Text
from worksheets.exchange.spreadsheets.cells import measures
from worksheets.exchange.spreadsheets.cells.insulation import set_insulation
from worksheets.exchange.spreadsheets.cells.keywords import Keyword
from worksheets.exchange.spreadsheets.columns import UNKNOWN, Column, Form, Guess, Names
from worksheets.exchange.spreadsheets.entries import Entry
from worksheets.exchange.spreadsheets.findings import listed
from worksheets.exchange.spreadsheets.plans import Plan
from worksheets.exchange.spreadsheets.room_list.room_columns import LONGEST_OPENING, rating_fields
from worksheets.exchange.spreadsheets.rows import Reader
from worksheets.exchange.spreadsheets.words import Rules, ideas_within, words_of
from worksheets.fields import Choice, Field, Number
from worksheets.fields.base import quoted
from worksheets.fields.folding import folded
from worksheets.models import ElementType, Project
from worksheets.models.building.element_types import ELEMENT_KINDS
from worksheets.models.building.places import name_key
from worksheets.models.inheriting import assembly


def kind_in(text: str) -> str:
    """The one kind of element that a text names, as in "Fixed window" or "Balkongdør"."""
    ideas, unknown = words_of(text)
    endings = (words_of(word[at:]) for word in unknown for at in range(1, len(word) - 2))
    ideas = ideas.union(*(ending.ideas for ending in endings if not ending.unknown))
    kinds = {"window" if idea == "curtain-wall" else idea for idea in ideas} & set(ELEMENT_KINDS)
    kinds = {"window"} if kinds == {"roof", "window"} else kinds
    return kinds.pop() if len(kinds) == 1 else ""


class _Kind(Keyword):
    def find(self, text: str) -> str | None:
        return super().find(text) or kind_in(text) or None


_KINDS = Choice(Text("Kind"), ELEMENT_KINDS)
_KIND = _Kind(Text("Kind"), ELEMENT_KINDS, spellings={kind: kind for kind in ELEMENT_KINDS})
_FIELDS: dict[str, Field] = {
    "type": ElementType.facts["name"].but(label=Text("Type")),
    "kind": _KIND,
    **{key: ElementType.facts[key] for key in ("description", "guid")},
    "width": measures.length(Text("Width"), LONGEST_OPENING).but(maximum=30),
    "height": measures.length(Text("Height"), LONGEST_OPENING).but(maximum=30),
    "area": measures.area(Text("Area, or width × height"), LONGEST_OPENING).but(maximum=1000),
    **rating_fields("", Text("Type")),
    **rating_fields("vent_", ELEMENT_KINDS["vent"]),
}
_ANY = "window door wall roof vent plural"
_RATING = "db noise rating requirement"
_RULES = Rules(
    ("type", "type|name|number", f"construction {_ANY}"),
    ("type", "window|door|wall|vent", ""),
    ("kind", "part|construction", "type"),
    ("guid", "guid", "type"),
    ("width", "width", f"m cm mm {_ANY}"),
    ("height", "height", f"m cm mm {_ANY}"),
    ("area", "area|m2|size", f"m cm mm each {_ANY}"),
    ("vent_rating_c", "dnew c", f"vent {_RATING}"),
    ("vent_rating", "dnew", f"vent ctr c {_RATING}"),
    ("rating_c", "rw c", f"dnew {_RATING} {_ANY}"),
    ("ctr", "ctr", "db"),
    ("c", "c", "db"),
    ("rating", "rw|da|ia|rating|db", f"dnew ctr c {_RATING} {_ANY}"),
    # The rooms say how many there are.
    ("", "count|aside|price", f"number total each m2 {_ANY}"),
)
_WEIGHTY = {"width", "height", "area", "size", "rw", "dnew", "ctr", "da", "ia", "rating", "db"}


def _guess(header: str, numeric: bool) -> Guess:
    ideas, unknown = words_of(header)
    if "remark" in ideas:
        return Guess()
    key = _RULES.first(ideas)
    if key is not None and not (unknown and key):
        return Guess(key)
    if not numeric:
        return Guess()
    if key and isinstance(_FIELDS[key], Number):
        return Guess(key, sure=False)
    return Guess(sure=False) if ideas.union(*map(ideas_within, unknown)) & _WEIGHTY else UNKNOWN


def _refine(
    columns: list[Column], guesses: dict[int, Guess], chosen: set[str], names: Names
) -> None:
    """ "Type" and "Name" may each head the id, the kind or a description."""
    texts = [one for one in columns if guesses.get(one.index) in (Guess("type"), Guess("kind"))]
    kinds = [one for one in texts if all(map(_is_kind, one.samples))]
    kinds.sort(key=lambda one: (guesses[one.index].key != "kind", len(set(one.samples))))
    kind = kinds[0] if kinds and (len(texts) > 1 or "type" in chosen) else None
    others = [one for one in texts if one is not kind]
    others.sort(key=lambda one: (one.holds_numbers, max(map(len, one.samples)) > 8))
    keys = [key for key in ("type", "description") if key not in chosen]
    guesses |= {one.index: Guess() for one in texts}
    guesses |= {one.index: Guess(key) for one, key in zip(others, keys, strict=False)}
    guesses |= {kind.index: Guess("kind")} if kind else {}
    for key in ("rating", "vent_rating"):
        # R_w alone has no bearing beside its sum with C_tr.
        rated = [one for one in columns if guesses.get(one.index) == Guess(key)]
        if any("ctr" in one.ideas for one in rated):
            guesses |= {one.index: Guess() for one in rated if not one.ideas & {"ctr", "da", "ia"}}


def _is_kind(text: str) -> bool:
    return not any(map(str.isdigit, text)) and bool(_KIND.find(text))


FORM = Form(
    "types",
    _FIELDS,
    _guess,
    "type",
    Text("No header is found. The table needs a row of column names, such as type and width."),
    refine=_refine,
)


class TypeList:
    def __init__(self, reader: Reader, names: Names) -> None:
        self.reader, self.names = reader, names
        self.entries: dict[str, Entry] = {}
        self.kinds: dict[str, str] = {}
        heading = kind_in(reader.columns["type"].header) or kind_in(reader.layout.table.name)
        for row in reader.rows():
            for text in (own.get("text") or own.get("title", "") for own in row.headings):
                heading = kind_in(text) or heading
            reader.require([row], "type")
            if name := row.values.get("type"):
                entry = self.entries.setdefault(name_key(name), Entry())
                entry.take(reader, row, _FIELDS)
                is_vent = entry.has("vent_rating") and not entry.has("rating")
                self.kinds[name_key(name)] = entry.get("kind") or ("vent" if is_vent else heading)
        for key, entry in self.entries.items():
            name = entry.get("type")
            names.types[name] = self.kinds[key] or names.types.get(name, "")

    def lay_over(self, plan: Plan, project: Project, used_as: dict[str, str]) -> None:
        """`used_as` has the kind of each type that a list of rooms names, by `name_key`."""
        absent = [
            one.name for one in project.element_types if name_key(one.name) not in self.entries
        ]
        known = {name_key(one.name): one for one in project.element_types}
        for key, entry in self.entries.items():
            name, found = entry.get("type"), known.get(key)
            kind = entry.get("kind") or (found and found.kind) or used_as.get(key)
            kind = kind or self.kinds[key] or kind_in(entry.get("description") or name)
            if not kind and not entry.has("kind"):
                question = Text("What kind of element is {name}?", name=quoted(name))
                kind = plan.findings.ask_about("kind", folded(name), question, _KINDS)
            if (
                found
                and kind != found.kind
                and not (found.is_opening and kind in ("window", "door"))
            ):
                message = Text(
                    "{name} is of another kind: {kind}.", name=name, kind=ELEMENT_KINDS[found.kind]
                )
                self.reader.refuse(entry.row_of("kind"), "kind", message)
            elif kind:
                found = found or assembly.add_type(project, name, kind, plan.add)
                plan.put(found, "kind", kind)
                self._update(plan, found, entry)
        if absent and any(one.is_stored for one in known.values()):
            note = Text(
                "Types that are not in the file stay as they are: {names}.", names=listed(absent)
            )
            plan.findings.note(note)

    def _update(self, plan: Plan, element_type: ElementType, entry: Entry) -> None:
        reader = self.reader
        for key in ("description", "guid"):
            plan.put(element_type, key, entry.get(key))
        if element_type.is_opening:
            self._set_size(plan, element_type, entry)
        elif any(map(entry.has, ("width", "height", "area"))):
            plan.findings.note(Text("The size of a wall, roof or vent type has no bearing."))
        as_vent = entry.has("vent_rating") or entry.has("vent_rating_c")
        if as_vent and not element_type.is_vent:
            message = Text("Only a vent has D_n,e,w. Give the vent a row of its own.")
            reader.refuse(entry.row_of("vent_rating"), "vent_rating", message)
        set_insulation(plan, reader, element_type, entry, "vent_" if as_vent else "")

    def _set_size(self, plan: Plan, element_type: ElementType, entry: Entry) -> None:
        area, sides = entry.get("area"), (entry.get("width"), entry.get("height"))
        if isinstance(area, measures.Size) and area.sides and not any(sides):
            sides, area = (area.sides[0], area.sides[1]), None
        if area is not None and all(sides) and abs(area - sides[0] * sides[1]) > 0.051:
            message = Text("This is not the width times the height. Make them agree.")
            self.reader.refuse(entry.row_of("area"), "area", message)
        for key, side in zip(("width", "height"), sides, strict=True):
            plan.put(element_type, key, side)
        if area is not None and not all(sides):
            plan.put(element_type, "area", float(area))
        elif (
            any(sides)
            and "area" not in element_type.inherited
            and element_type.width
            and element_type.height
        ):
            # An area that was typed would overrule the new sides.
            plan.put(element_type, "area", None, clear=True)
