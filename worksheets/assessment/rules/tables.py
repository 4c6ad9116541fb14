"""The limits that apply to a project, each with where it comes from."""

from collections.abc import Iterator

from acoustics.core.steps import Cell, Source, Table
from acoustics.core.text import Symbols, Text, Wording
from acoustics.outdoor.night_events import allowance
from acoustics.rules.requirements import Requirement
from acoustics.rules.rule_sets import OutdoorRule, RuleSet, SeparationRule
from worksheets.assessment import limits
from worksheets.models import Project
from worksheets.models.building.rooms import ROOM_USES
from worksheets.models.projects import SOURCE_KINDS

_FROM = Text("Limit from")


def tables_for(project: Project) -> list[Table]:
    """Indoors, between dwellings and outdoors, as far as the set and the class have limits."""
    rules = limits.set_in_use(project)
    if rules is None:
        return []
    tables = [_indoors(project, rules)]
    if separations := limits.between_dwellings(project):
        tables.append(_between_dwellings(separations))
    if rules.outdoors:
        tables.append(_outdoors(rules.outdoors))
    return tables


def terms_of(project: Project) -> list[Text]:
    """How the set counts, in a sentence each."""
    rules = limits.set_in_use(project)
    if rules is None:
        return []
    evening, night = str(rules.periods.evening), str(rules.periods.night)
    terms = [Text("The evening is {evening} and the night {night}.", evening=evening, night=night)]
    if any(rule.quantity.each_source for rule in rules.levels):
        terms.append(Text("Indoors, each source is judged on its own."))
    else:
        terms.append(Text("Indoors, the sources are added."))
    nights = (limits.by_use(project, rules, use, project.sound_class)[1] for use in ROOM_USES)
    terms += dict.fromkeys(allowance(night) for night in nights if night)
    if rules.outdoors:
        terms.append(
            Text(
                "A quiet side meets the limits outdoors with no measure at or by the facade: "
                "{origin}.",
                origin=rules.outdoors.quiet_side.origin(),
            )
        )
    return terms


def sources_of(project: Project) -> list[Source]:
    """The regulation, and each document that a figure comes from."""
    rules = limits.set_in_use(project)
    if rules is None:
        return []
    return [*filter(None, [rules.regulation]), *(document.source for document in rules.documents)]


def _indoors(project: Project, rules: RuleSet) -> Table:
    def by_use(use: str) -> Iterator[tuple[Wording, Requirement]]:
        levels, night = limits.by_use(project, rules, use, project.sound_class)
        yield from ((level.quantity.symbol, level) for level in levels)
        if night:
            yield Symbols("L_p,AF,max {hours}", hours=str(rules.periods.night)), night

    rows: tuple[tuple[Cell, ...], ...] = tuple(
        (label, symbol, requirement.limit, requirement.origin)
        for use, label in ROOM_USES.items()
        for symbol, requirement in by_use(use)
    )
    header = Text("Use"), Text("Quantity"), Text("Limit, dB"), _FROM
    return Table(Text("Indoors, from noise outdoors"), rules.document.source, header, rows)


def _between_dwellings(rule: SeparationRule) -> Table:
    origin = rule.document.origin(rule.sound_class)
    return Table(
        Text("Between dwellings"),
        rule.document.source,
        (Text("Quantity"), Text("Limit, dB"), _FROM),
        ((Symbols("R′_w ≥"), rule.airborne, origin), (Symbols("L′_n,w ≤"), rule.impact, origin)),
    )


def _outdoors(rule: OutdoorRule) -> Table:
    return Table(
        Text("Outdoors, free-field L_den of each source"),
        rule.document.source,
        (Text("Noise source"), Text("Yellow zone over, dB"), Text("Red zone over, dB"), _FROM),
        tuple(
            (SOURCE_KINDS[kind], limit, limit + rule.red_over, rule.document.origin())
            for kind, limit in rule.limits.items()
        ),
    )
