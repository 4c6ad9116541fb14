"""A dwelling's sound class by skema 3 of SBI 256, and the Danish building code of 1972."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

from acoustics.core.checks import Check
from acoustics.core.sbi import SBI
from acoustics.core.steps import Lookup, Result, Table, Working
from acoustics.core.text import Text

CLASSES = ("I", "II", "III")
NO_CLASS = "none"
ORIGIN = Text("historical: a proposal in SBI-særtryk 256, Denmark 1975")
CODE_ORIGIN = Text("historical: Bygningsreglement BR-72, Denmark 1972")


@dataclass(frozen=True)
class Criterion:
    """Its limits in dB for classes I to III, and in BR-72 for flats and for terraced houses."""

    label: Text
    at_most: bool
    limits: tuple[int, ...]
    code: tuple[int, int] | None = None

    def code_limit(self, building: str) -> int | None:
        return self.code[building == "terraced"] if self.code else None


CRITERIA = {
    "airborne_between": Criterion(Text("I_a between dwellings"), False, (55, 58, 64), (52, 55)),
    "airborne_within": Criterion(Text("I_a between living room and bedroom"), False, (40, 45, 45)),
    "impact": Criterion(Text("Impact sound I_i"), True, (60, 55, 45), (62, 62)),
    "installations": Criterion(Text("Building services, uncorrected"), True, (33, 30, 25)),
    "installations_corrected": Criterion(
        Text("Building services, corrected for reverberation"), True, (), (30, 30)
    ),
    "indoor": Criterion(Text("Traffic and industry, indoors"), True, (31, 28, 25)),
    "outdoor_industry": Criterion(Text("Industry, outdoors"), True, (45, 45, 40)),
    "outdoor_traffic": Criterion(Text("Traffic, outdoors"), True, (45, 45, 40)),
}
# A detached house has no neighbour, a bedsit no separate bedroom, and most places no industry.
OPTIONAL = ("airborne_between", "airborne_within", "impact", "outdoor_industry")


def _cells(criterion: Criterion, limits: tuple[int, ...] | None, count: int) -> list[str]:
    return [f"{'≤' if criterion.at_most else '≥'}\xa0{one}" for one in limits or ()] or [""] * count


SKEMA_3 = Table(
    Text("Skema 3: sound classes, dB ({origin})", origin=ORIGIN),
    SBI,
    (Text("Criterion"), Text("BR-72, flats"), Text("BR-72, terraced"), *CLASSES),
    tuple(
        (one.label, *_cells(one, one.code, 2), *_cells(one, one.limits, 3))
        for one in CRITERIA.values()
    ),
)


@dataclass(frozen=True)
class Graded:
    """One criterion. `margins` are in dB by class, and negative where the value falls short."""

    key: str
    label: Text
    value: float | None
    sound_class: str | None
    margins: Mapping[str, float | None]
    br72_limit: int | None
    br72_met: bool | None


@dataclass(frozen=True)
class Obstacle:
    """A criterion that misses the next class by `shortfall` dB."""

    key: str
    label: Text
    shortfall: float


@dataclass(frozen=True)
class DwellingClass(Result):
    """A `provisional` class is the best that the `missing` criteria can leave.

    `sound_class` is None with no value at all. `br72_met` is None while it cannot be told.
    """

    sound_class: str | None
    provisional: bool
    missing: tuple[str, ...]
    next_class: str | None
    held_back_by: tuple[Obstacle, ...]
    br72_met: bool | None
    criteria: tuple[Graded, ...]


def rank(sound_class: str) -> int:
    """0 for no class, up to 3 for class III."""
    return (NO_CLASS, *CLASSES).index(sound_class)


def dwelling_class(
    values: Mapping[str, float | None],
    building: str = "flats",
    not_applicable: Collection[str] = (),
    partial: Collection[str] = (),
    compare_decimal: bool = False,
    details: Mapping[str, Mapping[str, Any]] | None = None,
) -> DwellingClass:
    """The lowest class that any criterion reaches. `values` are by the keys of `CRITERIA`.

    A `partial` value is the worst so far, with more to come. `details` go into its step.
    """
    work = Working(SBI)
    graded = []
    for row, (key, criterion) in enumerate(CRITERIA.items()):
        value = values.get(key)
        if key not in not_applicable:
            given = (details or {}).get(key, {})
            work.state(key, criterion.label, value, lookup=Lookup(SKEMA_3, (row,)), **given)
            graded.append(_graded(work, key, value, building, compare_decimal))
        elif value is not None:
            work.refuse(key, Text("This has a value, and is also listed as not applicable."))
    unknown = [one for one in graded if one.value is None or one.key in partial]
    missing = tuple(one.key for one in unknown if one.margins)
    reached = min((one.sound_class for one in graded if one.sound_class), key=rank, default=None)
    following = CLASSES[rank(reached)] if reached and reached != CLASSES[-1] else None
    obstacles = [
        Obstacle(one.key, one.label, -(one.margins[following] or 0))
        for one in graded
        if following and one.sound_class == reached
    ]
    code_met: bool | None = not any(one.br72_met is False for one in graded)
    if code_met and any(one.br72_limit for one in unknown):
        code_met = None
    if any(one.key.startswith("outdoor") and one.sound_class == NO_CLASS for one in graded):
        message = Text("Over 45 dB outdoors a dwelling has no class, however well it is insulated.")
        work.note("too-loud-outdoors", message)
    work.note(
        "historical",
        Text(
            "Classes I to III were proposed in Denmark in 1975 and never became limits. The "
            "values of BR-72 are approximate. None of them is today's regulation."
        ),
    )
    return DwellingClass(
        reached,
        bool(missing),
        missing,
        following,
        tuple(sorted(obstacles, key=lambda one: -one.shortfall)),
        code_met,
        tuple(graded),
        **work.trace(),
    )


def _graded(
    work: Working, key: str, value: float | None, building: str, compare_decimal: bool
) -> Graded:
    criterion = CRITERIA[key]

    def against(limit: int | None) -> Check:
        return Check(criterion.label, value, limit, criterion.at_most, compare_decimal)

    checks = dict(zip(CLASSES, map(against, criterion.limits), strict=False))
    code_limit = criterion.code_limit(building)
    code = against(code_limit)
    reached = None
    if checks and value is not None:
        reached = max((name for name in checks if checks[name].met), key=rank, default=NO_CLASS)
    for check in (checks.get(reached or ""), code):
        if check and check.by_rounding:
            work.notes.append(check.rounding_note())
    margins = {name: check.margin for name, check in checks.items()}
    return Graded(key, criterion.label, value, reached, margins, code_limit, code.met)
