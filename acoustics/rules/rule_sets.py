"""What a set of rules consists of. The sets themselves are the modules of `sets`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum

from acoustics.core.decibels import judged_level
from acoustics.core.steps import Source
from acoustics.core.text import Text, Wording
from acoustics.rules.periods import Periods, Quantity
from acoustics.rules.requirements import Counting

# Limits in dB by room use: one for each class, or one for all classes.
ByUse = Mapping[str, Sequence[float | None]]
LIVED_IN = ("bedroom", "living-room")
TEACHING = ("classroom", "special-classroom", "lecture-hall")
OFFICES = ("office", "confidential-office", "secure-office")


@dataclass(frozen=True)
class Document:
    """Where figures stand. `second_hand` ones were not read in the document itself.

    `key` names it in a team's record of having checked them.
    """

    country: Wording
    name: Wording
    year: int
    source: Source
    historical: bool = False
    second_hand: bool = False
    key: str = ""

    def origin(self, sound_class: str = "") -> Text:
        year: Wording = str(self.year)
        if self.historical:
            year = Text("{year}, historical", year=year)
        if self.second_hand:
            year = Text("{year}, second-hand", year=year)
        where = {"document": self.name, "country": self.country, "year": year}
        if sound_class:
            return Text(
                "{document}, class {sound_class} ({country}, {year})",
                sound_class=sound_class,
                **where,
            )
        return Text("{document} ({country}, {year})", **where)


@dataclass(frozen=True)
class LevelRule:
    """Limits on one quantity indoors. `document` is given where it is not the set's own."""

    quantity: Quantity
    limits: ByUse
    document: Document | None = None


@dataclass(frozen=True)
class EventRule:
    """Limits on L_p,AF,max indoors at night."""

    limits: ByUse
    document: Document | None = None


@dataclass(frozen=True)
class SeparationRule:
    """Between dwellings, in one class: the least R'_w and the greatest L'_n,w, in dB."""

    document: Document
    sound_class: str
    airborne: float
    impact: float


class Zone(StrEnum):
    """From best to worst."""

    NONE = "none"
    YELLOW = "yellow"
    RED = "red"

    @property
    def label(self) -> Text:
        return _ZONE_LABELS[self]

    @property
    def rank(self) -> int:
        return list(Zone).index(self)


_ZONE_LABELS = {
    Zone.NONE: Text("Outside the zones"),
    Zone.YELLOW: Text("Yellow zone"),
    Zone.RED: Text("Red zone"),
}


@dataclass(frozen=True)
class OutdoorRule:
    """Limits on free-field L_den in dB, by kind of source. The red zone begins `red_over` above.

    `quiet_side` is the document that says what a quiet side is.
    """

    document: Document
    limits: Mapping[str, float]
    red_over: float
    quiet_side: Document

    def zone(self, kind: str, lden: float) -> Zone:
        """The level is judged as it is shown, and then rounded to a whole decibel."""
        excess = judged_level(lden) - self.limits[kind]
        if excess > self.red_over:
            return Zone.RED
        return Zone.YELLOW if excess > 0 else Zone.NONE


@dataclass(frozen=True, kw_only=True, eq=False)
class RuleSet:
    """One country's rules in one edition. A room's own limit replaces the first of `levels`."""

    key: str
    document: Document
    periods: Periods
    levels: Sequence[LevelRule]
    counting: Counting
    events: Sequence[EventRule] = ()
    classes: Sequence[str] = ()
    # The laxest class that the law allows, where the set has one.
    legal_class: str | None = None
    separations: SeparationRule | None = None
    outdoors: OutdoorRule | None = None
    # The regulation that makes the limits binding, where that is another document.
    regulation: Source | None = None
    # The key under which projects store it, if that is not `key`.
    stored_as: str = ""

    def has(self, sound_class: str) -> bool:
        return not self.classes or sound_class in self.classes

    def limit(self, rule: LevelRule | EventRule, use: str, sound_class: str) -> float | None:
        """None where the rule has no limit for this use. The set must have the class."""
        values = rule.limits.get(use) or (None,)
        return values[self.classes.index(sound_class) if len(values) > 1 else 0]

    def origin(self, sound_class: str = "", document: Document | None = None) -> Text:
        return (document or self.document).origin(sound_class if self.classes else "")

    @property
    def documents(self) -> list[Document]:
        """Every document that one of its figures comes from."""
        rules = (*self.levels, *self.events, self.separations, self.outdoors)
        own = [rule.document for rule in rules if rule and rule.document]
        quiet_side = [self.outdoors.quiet_side] if self.outdoors else []
        return list(dict.fromkeys([self.document, *own, *quiet_side]))
