"""What a team adds to the shipped rule sets: a limit that they lack, or that it has checked them.

An addition holds for all of the team's projects under that set.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from acoustics.core.steps import Source
from acoustics.core.text import Symbols, Text, Wording
from acoustics.rules.limit_sets import LIMIT_SETS
from acoustics.rules.periods import HOURS_A_DAY, WHOLE_DAY, Hours, Quantity
from acoustics.rules.rule_sets import Document, EventRule, LevelRule, RuleSet
from worksheets.fields import Choice, Field, Flag, Number, Words
from worksheets.fields import quantities as q
from worksheets.library.base import Entry, Kind, Review
from worksheets.models.building.rooms import ROOM_USES
from worksheets.models.library import RULE_ADDITION
from worksheets.models.projects import LONGEST_CLASS

LIMIT, CHECK = "limit", "check"
SHIPPED_SETS = {key: rules.origin() for key, rules in LIMIT_SETS.items()}
SECOND_HAND = {
    document.key: document
    for rules in LIMIT_SETS.values()
    for document in rules.documents
    if document.second_hand
}


def _hour(label: Text) -> Number:
    return Number(label, integer=True, maximum=HOURS_A_DAY, required=False)


WHERE: dict[str, Field] = {
    "rules": Choice(Text("Set of limits"), SHIPPED_SETS, required=False),
    "sound_class": Words(Text("Sound class"), longest=LONGEST_CLASS),
    "use": Choice(Text("Use"), ROOM_USES, required=False),
}
FIGURES: dict[str, Field] = {
    "limit": q.level(Text("Limit for the equivalent level")).but(required=False),
    "from_hour": _hour(Text("In use from, hour")).but(placeholder=Text("all day")),
    "to_hour": _hour(Text("In use until, hour")).but(placeholder=Text("all day")),
    "night_limit": q.level(Text("Limit for L_p,AF,max at night")).but(required=False),
    "unlimited": Flag(Text("The document sets no limit for this use"), default=False),
    "document": Words(Text("Document")),
    "year": Number(Text("Year"), minimum=1900, maximum=2200, integer=True, required=False),
}
CHECKED: dict[str, Field] = {
    "figures": Choice(
        Text("The figures in"),
        {key: document.source.citation for key, document in SECOND_HAND.items()},
        required=False,
    ),
    "checked_by": Words(Text("Checked by")),
}


def applied(rules: RuleSet, additions: Sequence[Entry], key: str) -> RuleSet:
    """The set that projects store as `key`, with the team's finished additions."""
    finished = [entry for entry in additions if not lack_of(entry)]
    for entry in finished:
        rules = _checked(rules, entry) if entry.variant == CHECK else rules
    levels, events = list(rules.levels), list(rules.events)
    for entry in finished:
        values = entry.values
        if entry.variant != CHECK and values["rules"] == key and not values.get("unlimited"):
            document = _document(rules, entry)
            if values.get("limit") is not None:
                limits = _limits(rules, values, "limit")
                levels.append(LevelRule(_quantity(rules, values), limits, document))
            if values.get("night_limit") is not None:
                events.append(EventRule(_limits(rules, values, "night_limit"), document))
    return replace(rules, levels=levels, events=events)


def is_answered(additions: Sequence[Entry], key: str, sound_class: str, use: str) -> bool:
    """Whether the team has said what holds for this use, if only that nothing does."""
    classes = LIMIT_SETS[key].classes
    return any(
        (entry.values.get("rules"), entry.values.get("use")) == (key, use)
        and (not classes or entry.values.get("sound_class") == sound_class)
        for entry in additions
        if entry.variant == LIMIT and not lack_of(entry)
    )


def lack_of(entry: Entry) -> Text | None:
    """Why the addition does not count yet."""
    values = entry.values
    if entry.variant == CHECK:
        if values.get("figures") in SECOND_HAND and values.get("checked_by") and entry.source:
            return None
        return Text("Say which figures were checked, by whom, and against which copy.")
    rules = LIMIT_SETS.get(values.get("rules") or "")
    if not (rules and values.get("use") and rules.has(values.get("sound_class") or "")):
        return Text("Choose a set, one of its classes, and a use.")
    has_limit = values.get("limit") is not None or values.get("night_limit") is not None
    if has_limit == bool(values.get("unlimited")):
        return Text("Either give a limit, or say that the document sets none.")
    if (values.get("from_hour") is None) != (values.get("to_hour") is None):
        return Text("Give both ends of the hours of use, or neither.")
    if not (values.get("document") and values.get("year") and entry.source):
        return Text("Give the document, its year, and where in it the limit was read.")
    return None


def _hours(values: Mapping[str, Any]) -> Hours | None:
    start, end = values.get("from_hour"), values.get("to_hour")
    return None if start is None or end is None else Hours(int(start) % HOURS_A_DAY, int(end))


def _quantity(rules: RuleSet, values: Mapping[str, Any]) -> Quantity:
    hours = _hours(values)
    if hours and hours.length < HOURS_A_DAY:
        return Quantity(hours, each_source=usual(rules).each_source)
    return usual(rules)


def usual(rules: RuleSet) -> Quantity:
    """What an added limit with no hours of use is in."""
    first = rules.levels[0].quantity
    return WHOLE_DAY if first.hours else first


def _limits(rules: RuleSet, values: Mapping[str, Any], name: str) -> dict[str, list[float | None]]:
    by_class = [values[name] if one == values.get("sound_class") else None for one in rules.classes]
    return {values["use"]: by_class or [values[name]]}


def _document(rules: RuleSet, entry: Entry) -> Document:
    name, year, country = entry.values["document"], entry.values["year"], rules.document.country
    return Document(country, name, year, team_source(name, country, year, entry.source))


def team_source(document: str, country: Wording, year: int, where: Wording) -> Source:
    citation = Text(
        "{document} ({country}, {year}), as entered by the team. {source}",
        document=document,
        country=country,
        year=str(year),
        source=where,
    )
    return Source(document, citation, is_teams_own=True)


def _checked(rules: RuleSet, entry: Entry) -> RuleSet:
    def mark(holder: Any) -> Any:
        document = holder and holder.document
        if not (document and document.second_hand and document.key == entry.values["figures"]):
            return holder
        citation = Text(
            "{citation} Checked against the original by {name}: {copy}",
            citation=document.source.citation,
            name=entry.values["checked_by"],
            copy=entry.source,
        )
        source = replace(document.source, citation=citation)
        return replace(holder, document=replace(document, second_hand=False, source=source))

    return replace(
        mark(rules),
        levels=list(map(mark, rules.levels)),
        events=list(map(mark, rules.events)),
        separations=mark(rules.separations),
        outdoors=mark(rules.outdoors),
    )


def _review(entry: Entry) -> Review:
    values, lack = entry.values, lack_of(entry)
    if lack:
        return Review(["", ""], lack)
    if entry.variant == CHECK:
        document = SECOND_HAND[values["figures"]]
        return Review([document.name, Text("Checked by {name}", name=values["checked_by"])])
    rules = LIMIT_SETS[values["rules"]]
    limit: Wording = Text("No limit")
    if values.get("limit") is not None:
        symbol = _quantity(rules, values).symbol
        limit = Symbols("{symbol} ≤ {limit} dB", symbol=symbol, limit=values["limit"])
    elif values.get("night_limit") is not None:
        limit = Symbols("L_p,AF,max ≤ {limit} dB", limit=values["night_limit"])
    return Review([rules.origin(values.get("sound_class") or ""), limit])


KIND = Kind(
    key=RULE_ADDITION,
    title=Text("Additions to the rules"),
    noun=Text("Addition to the rules"),
    about=Text(
        "Limits that a shipped set lacks, and second-hand figures that the team has checked. They "
        "hold for all of the team's projects, and are asked for on a project's Rules page."
    ),
    fields={
        "kind": Choice(Text("Kind"), {LIMIT: Text("Added limit"), CHECK: Text("Checked figures")}),
        **WHERE,
        **FIGURES,
        **CHECKED,
    },
    shipped={},
    panels=lambda entry: (
        [(Text("Checked figures"), CHECKED)]
        if entry.variant == CHECK
        else [(Text("Holds for"), WHERE), (Text("Limit"), FIGURES)]
    ),
    review=_review,
    columns=[Text("Set of limits"), Text("Says")],
    details=lambda entry: {},
)
