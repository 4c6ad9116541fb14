"""Sets of limits for indoor noise from outdoors, by room use and class."""

import re
from collections.abc import Mapping
from copy import deepcopy
from dataclasses import dataclass, replace
from typing import Any

from acoustics.core.steps import Table
from acoustics.core.text import Symbols, Text, Wording
from acoustics.rules.limit_sets import DEFAULT_RULES, LIMIT_SETS, stored_key
from acoustics.rules.periods import WHOLE_DAY
from acoustics.rules.rule_sets import Document, EventRule, LevelRule, RuleSet
from worksheets.fields import Choice, Field, Flag, Invalid, Number, Words
from worksheets.fields import quantities as q
from worksheets.fields.series import Series
from worksheets.library import rule_additions
from worksheets.library.base import Entry, Kind, Review, Shelf, by_id
from worksheets.models import Project
from worksheets.models.building.rooms import ROOM_USES
from worksheets.models.projects import LONGEST_CLASS

_MOST_CLASSES = 10
_QUANTITIES = {
    "equivalent": Text("Limits for the equivalent level, dB"),
    "maximum": Text("Limits for L_p,AF,max at night, dB"),
}


def _names(classes: str | None) -> list[str]:
    text = classes or ""
    names = re.split("[,;]" if re.search("[,;]", text) else r"\s", text)
    return [name.strip() for name in names if name.strip()]


@dataclass(frozen=True)
class _Classes(Words):
    def parse(self, raw: Any) -> str:
        text = super().parse(raw)
        names = _names(text)
        if len(set(names)) < len(names):
            raise Invalid(Text("Two classes have the same name."))
        if len(names) > _MOST_CLASSES or any(len(name) > LONGEST_CLASS for name in names):
            raise Invalid(
                Text(
                    "A set has at most {most} classes, with names of at most {longest} characters.",
                    most=_MOST_CLASSES,
                    longest=LONGEST_CLASS,
                )
            )
        return text


_ORIGIN: dict[str, Field] = {
    "country": Words(Text("Country")),
    "document": Words(Text("Document")),
    "year": Number(Text("Year"), minimum=1900, maximum=2200, integer=True, required=False),
    "historical": Flag(Text("Historical"), default=False),
    "builds_on": Choice(
        Text("Builds on"),
        rule_additions.SHIPPED_SETS,
        required=False,
        placeholder=Text("no other set"),
        hint=Text(
            "It gives the quantity, the periods, the counting of events, the rules outdoors, and "
            "the limits that are left empty here. With none, the limits are in L_p,A,24h, and the "
            "night is counted as in NS 8175."
        ),
    ),
    "classes": _Classes(
        Text("Classes"),
        hint=Text(
            "Such as A, B, C, D; empty if there are none. Below, give one limit for each class in "
            "that order, with – where a class has none."
        ),
    ),
}
_LIMITS: dict[str, dict[str, Field]] = {
    quantity: {
        f"{quantity}-{use}": Series(
            label, item=q.level(""), most=_MOST_CLASSES, gaps=True, required=False
        )
        for use, label in ROOM_USES.items()
    }
    for quantity in _QUANTITIES
}


def limit_sets_for(project: Project) -> Mapping[str, RuleSet]:
    """The sets that a project can choose among: an unfinished one is left out."""
    return Shelf(project, KIND, read)


def rules_for(project: Project) -> RuleSet | None:
    """The set that the project has chosen, with the team's additions."""
    key, additions = stored_key(project.limit_set), project.rule_additions
    if key in LIMIT_SETS and not additions:
        return LIMIT_SETS[key]
    own = [] if key in LIMIT_SETS else filter(None, [project.library.get(key)])
    # Every room asks, so it is put together again only when one of its items has changed.
    state = key, [(item.source, item.values) for item in (*own, *additions)]
    held = project.__dict__.get("_rules")
    if held is None or held[0] != state:
        rules = limit_sets_for(project).get(key)
        rules = rules and rule_additions.applied(rules, list(map(Entry.of, additions)), key)
        held = project.__dict__["_rules"] = deepcopy(state), rules
    return held[1]


def read(entry: Entry) -> RuleSet | None:
    if entry.shipped:
        return LIMIT_SETS[entry.id]
    if _review(entry).lacks:
        return None
    values, classes = entry.values, tuple(_names(entry.values.get("classes")))
    country, name, year = values["country"], values["document"], values["year"]
    source = rule_additions.team_source(name, country, year, entry.source)
    document = Document(country, name, year, source, bool(values.get("historical")))
    equivalent, maximum = _by_use(values, "equivalent"), _by_use(values, "maximum")
    base = LIMIT_SETS.get(values.get("builds_on") or "")
    if base is None:
        return RuleSet(
            key=entry.id,
            document=document,
            classes=classes,
            periods=DEFAULT_RULES.periods,
            counting=DEFAULT_RULES.counting,
            levels=[LevelRule(WHOLE_DAY, equivalent)],
            events=[EventRule(maximum)],
        )
    has_classes = classes == tuple(base.classes)
    first = base.levels[0].quantity

    def kept(rule: Any, own: Mapping[str, Any]) -> Any:
        """The base's limits for the uses that the team has given none."""
        fits = has_classes or not base.classes
        limits = {use: row for use, row in rule.limits.items() if fits and use not in own}
        return replace(rule, limits=limits, document=rule.document or base.document)

    return replace(
        base,
        key=entry.id,
        stored_as="",
        document=replace(document, second_hand=base.document.second_hand, key=base.document.key),
        classes=classes,
        legal_class=base.legal_class if has_classes else None,
        levels=[
            LevelRule(first, equivalent),
            *(kept(rule, equivalent if rule.quantity == first else {}) for rule in base.levels),
        ],
        events=[EventRule(maximum), *(kept(rule, maximum) for rule in base.events)],
    )


def _by_use(values: Mapping[str, Any], quantity: str) -> dict[str, list[float | None]]:
    return {use: row for use in ROOM_USES if (row := values.get(f"{quantity}-{use}"))}


def _review(entry: Entry) -> Review:
    values = entry.values
    classes = _names(values.get("classes"))
    rows = {key: values[key] for fields in _LIMITS.values() for key in fields if values.get(key)}
    errors = {
        key: Text(
            "This has {count} values. It takes {wanted}, one for each class.",
            count=len(row),
            wanted=len(classes) or 1,
        )
        for key, row in rows.items()
        if len(row) != (len(classes) or 1)
    }
    lacks = None
    if not all(values.get(key) for key in ("country", "document", "year")):
        lacks = Text("Give its country, document and year.")
    elif errors or not rows:
        lacks = Text("Give at least one room use its limits, one for each class.")
    year: Wording = str(values.get("year") or "")
    if values.get("historical"):
        year = Text("{year}, historical", year=year)
    base = LIMIT_SETS.get(values.get("builds_on") or "")
    if entry.shipped and base and base.document.second_hand:
        year = Text("{year}, second-hand", year=year)
    figures = [values.get("country") or "", values.get("document") or "", year, ", ".join(classes)]
    return Review(figures, lacks, errors=errors)


def _details(entry: Entry) -> dict[str, Any]:
    rules = read(entry)
    if rules is None:
        return {}
    header: tuple[Wording, ...] = (Text("Use"), *(rules.classes or ["dB"]))

    def table(title: Wording, rule: LevelRule | EventRule) -> Table:
        document = rule.document or rules.document
        return Table(
            Symbols("{title} · {origin}", title=title, origin=document.origin()),
            document.source,
            header,
            tuple(
                (ROOM_USES[use], *(rules.limit(rule, use, name) for name in rules.classes or [""]))
                for use in rule.limits
            ),
        )

    titled: list[tuple[Wording, LevelRule | EventRule]] = [
        (Text("Limits for {symbol}, dB", symbol=rule.quantity.symbol), rule)
        for rule in rules.levels
    ]
    titled += [(_QUANTITIES["maximum"], rule) for rule in rules.events]
    return {"tables": [table(title, rule) for title, rule in titled if rule.limits]}


def _shipped(key: str, rules: RuleSet) -> Entry:
    """A copy of it builds on it, and so keeps what these values cannot say."""
    document = rules.document
    values: dict[str, Any] = {
        "country": document.country,
        "document": document.name,
        "year": document.year,
        "historical": document.historical,
        "classes": ", ".join(rules.classes),
        "builds_on": key,
    }
    for quantity, its_rules in (("equivalent", rules.levels), ("maximum", rules.events)):
        for rule in its_rules[:1]:
            values |= {f"{quantity}-{use}": list(row) for use, row in rule.limits.items()}
    return Entry(key, document.name, document.source.citation, values)


KIND = Kind(
    key="limit-set",
    title=Text("Sets of limits"),
    noun=Text("Set of limits"),
    about=Text("Indoor limits for noise from outdoors. A project chooses one set and a class."),
    fields={**_ORIGIN, **_LIMITS["equivalent"], **_LIMITS["maximum"]},
    shipped=by_id(*(_shipped(key, limits) for key, limits in LIMIT_SETS.items())),
    panels=lambda entry: [
        (Text("Origin"), _ORIGIN),
        *((title, _LIMITS[quantity]) for quantity, title in _QUANTITIES.items()),
    ],
    review=_review,
    columns=[_ORIGIN[key].label for key in ("country", "document", "year", "classes")],
    details=_details,
)
