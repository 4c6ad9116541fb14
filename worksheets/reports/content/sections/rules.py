"""The regulation, the standard and the guideline, with the limits that apply here."""

from collections.abc import Iterator

from acoustics.core.text import Text, Wording
from acoustics.rules.requirements import EventRequirement, LevelRequirement, Requirement
from acoustics.rules.rule_sets import OutdoorRule, RuleSet
from worksheets.assessment import limits
from worksheets.models import Room
from worksheets.models.projects import SOURCE_KINDS
from worksheets.reports.content.blocks import Cell, Column, Draft, Table, figures, see
from worksheets.reports.content.facts import Facts

SECOND_HAND = Text(
    "Second-hand means that the limits are taken from another publication, and are not checked "
    "against the document itself."
)


def draft(facts: Facts) -> Draft:
    section = Draft()
    if facts.exposed:
        section.heading(Text("Indoors"))
        _indoors(section, facts)
    if (rule := facts.outdoors.rule) and facts.sources:
        section.heading(Text("Outdoors"))
        _outdoors(section, facts, rule)
    if any(result.other_findings for result in facts.results):
        section.heading(Text("Inside the building"))
        section.say(
            Text(
                "Each check inside the building has its own requirement, which stands beside its "
                "result in {table}.",
                table=see("other-checks"),
            )
        )
    return section


def _indoors(section: Draft, facts: Facts) -> None:
    rules, project = facts.rules, facts.project
    in_use: dict[tuple[Wording, Requirement], list[Room]] = {}
    for line in facts.exposed:
        for requirement in line.result.noise.requirements.each:
            in_use.setdefault((line.room.use_label, requirement), []).append(line.room)
    if rules is None:
        section.say(Text("No set of limits is chosen for the project."))
    else:
        section.say(*_documents(rules, project.sound_class, limits.project_origin(project)))
    if not in_use:
        section.say(Text("None of the rooms has a limit on noise from outdoors."))
        return
    section.say(Text("{table} has the limits that apply here.", table=see("limits")))
    columns = [
        Column(Text("Use"), groups=True),
        Column(Text("Quantity measured")),
        figures(Text("Limit, dB")),
        figures(Text("Rooms")),
        Column(Text("Taken from")),
    ]
    uses = list(dict.fromkeys(use for use, _ in in_use))
    rows: list[list[Cell]] = [
        [use, _quantity(one, facts), one.limit, len(in_use[use, one]), one.origin]
        for use, one in sorted(in_use, key=lambda pair: uses.index(pair[0]))
    ]
    caption = Text("The highest level indoors from noise outdoors.")
    section.place(Table("limits", caption, columns, rows), kept=True)
    requirements = [requirement for _, requirement in in_use]
    section.say(*_levels(requirements), *_night(requirements))
    section.say(_rounding(project.compare_decimal), *_standing(requirements))
    own = (one.source for one in requirements if one.source and one.source.is_teams_own)
    section.say(*(source.citation for source in dict.fromkeys(own)))


def _outdoors(section: Draft, facts: Facts, rule: OutdoorRule) -> None:
    section.say(
        Text(
            "Noise outdoors is assessed against {guideline}. The limits in {table} are in "
            "free-field L_den, the level over the whole day with evening and night weighted up. "
            "Each source is judged on its own, in whole decibels.",
            guideline=rule.document.origin(),
            table=see("zones"),
        ),
        SECOND_HAND if rule.document.second_hand else None,
    )
    columns = [
        Column(Text("Type of noise")),
        figures(Text("Limit, dB")),
        figures(Text("Yellow zone, dB")),
        figures(Text("Red zone, dB")),
    ]
    rows: list[list[Cell]] = [
        [
            SOURCE_KINDS[kind],
            limit,
            Text("over {low}, up to {high}", low=limit, high=limit + rule.red_over),
            Text("over {low}", low=limit + rule.red_over),
        ]
        for kind, limit in rule.limits.items()
        if any(source.kind == kind for source in facts.project.sources)
    ]
    section.place(Table("zones", Text("Limits and noise zones outdoors."), columns, rows), True)
    if facts.outdoors.dwellings:
        section.say(
            Text(
                "A quiet side is one that meets these limits with no measure at or by the facade "
                "({guide}). A dwelling has one when a room that is lived in has a window there.",
                guide=rule.quiet_side.name,
            ),
            Text("The zoning plan's demands are in {table}.", table=see("demands"))
            if facts.outdoors.demands
            else Text("No demand from a zoning plan is assessed."),
        )


def _documents(rules: RuleSet, sound_class: str, origin: Text) -> Iterator[Text]:
    if rules.regulation and rules.legal_class:
        yield Text(
            "The building regulations, {regulation}, are met on noise when class {legal} of "
            "{standard} is met.",
            regulation=rules.regulation.name,
            legal=rules.legal_class,
            standard=rules.document.name,
        )
    yield Text("The project is assessed against {rules}.", rules=origin)
    if rules.legal_class and sound_class != rules.legal_class:
        if rules.classes.index(sound_class) < rules.classes.index(rules.legal_class):
            yield Text("That is stricter than the law requires.")
        else:
            yield Text("That is laxer than the law requires.")


def _quantity(requirement: Requirement, facts: Facts) -> Wording:
    if isinstance(requirement, LevelRequirement):
        return requirement.quantity.symbol
    night = str(limits.periods_of(facts.project).night)
    return Text("L_p,AF,max at night, {hours}", hours=night)


def _levels(requirements: list[Requirement]) -> Iterator[Text]:
    quantities = dict.fromkeys(
        one.quantity for one in requirements if isinstance(one, LevelRequirement)
    )
    for quantity in quantities:
        if quantity.is_lden:
            yield Text("L_den is the level over the whole day, with evening and night weighted up.")
        elif quantity.hours:
            yield Text("{symbol} is the average level over those hours.", symbol=quantity.symbol)
        else:
            yield Text("L_p,A,24h is the average level over the whole day and night.")
    if any(quantity.each_source for quantity in quantities):
        yield Text("Each source is judged on its own.")


def _night(requirements: list[Requirement]) -> Iterator[Wording]:
    night = next((one for one in requirements if isinstance(one, EventRequirement)), None)
    if night is None:
        return
    yield Text(
        "L_p,AF,max is the highest level as a vehicle or a train passes. At most {most} such "
        "events a night may be over the limit.",
        most=night.most_events,
    )
    if (ceiling := night.counting.ceiling) is not None:
        yield Text(
            "No train or class of vehicle may be over it by more than {ceiling} dB.",
            ceiling=ceiling,
        )


def _rounding(compare_decimal: bool) -> Text:
    if compare_decimal:
        return Text(
            "An indoor level is shown to one decimal, and that figure is set against the limit."
        )
    return Text(
        "An indoor level is shown to one decimal. That figure, rounded to a whole decibel, is set "
        "against the limit: against 30 dB, 30.4 passes and 30.5 fails."
    )


def _standing(requirements: list[Requirement]) -> Iterator[Wording]:
    if any(one.historical for one in requirements):
        yield Text("A limit that is marked as historical is not today's law.")
    if any(one.second_hand for one in requirements):
        yield SECOND_HAND
