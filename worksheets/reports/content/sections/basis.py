"""The traffic, the method, the assumptions, the margins and the uncertainty."""

from collections.abc import Iterator

from acoustics.core.text import Text, Wording
from acoustics.facade.transmission import EN_12354_3
from acoustics.outdoor.outdoor_levels import FACADE_REFLECTION
from worksheets.assessment import limits
from worksheets.assessment.outdoor import has_level, spectrum_of
from worksheets.models import NoiseSource, Project
from worksheets.models.building.facades import ELEMENT_KINDS
from worksheets.presentation.wording import MISSING, Rounded
from worksheets.reports.content import phrases
from worksheets.reports.content.blocks import Cell, Column, Draft, Statement, Table, figures, see
from worksheets.reports.content.facts import Facts


def draft(facts: Facts) -> Draft:
    section = Draft()
    if facts.sources:
        section.heading(Text("Traffic and outdoor levels"))
        _traffic(section, facts)
        section.say(*_outdoor_levels(facts))
        _maxima(section, facts)
    if facts.exposed:
        section.heading(Text("Calculation"))
        section.say(*_method(facts))
    elif facts.lines:
        section.say(Text("{appendix} shows the calculations.", appendix=see("worksheets")))
    if facts.exposed or facts.project.assumptions:
        section.heading(Text("Assumptions and margins"))
        rules = list(_assumptions(facts)) if facts.exposed else []
        context = {"rules": rules, "own": facts.project.assumptions}
        statement = Statement.of("assumptions", "report/statements/assumptions.html", context)
        section.place(statement, kept=True)
    if facts.exposed:
        section.heading(Text("Uncertainty"))
        section.say(*_uncertainty(facts))
    return section


def _traffic(section: Draft, facts: Facts) -> None:
    tables = [table for table in (_roads(facts), _railways(facts)) if table.rows]
    if tables:
        references = phrases.listed(see(table.name) for table in tables)
        section.say(
            Text("The traffic that the calculations rest on is in {tables}.", tables=references)
        )
    for table in tables:
        section.place(table, kept=True)


def _maxima(section: Draft, facts: Facts) -> None:
    """Those that are counted, as they were given or estimated."""
    found: dict[tuple[Wording, Wording, bool], list[float]] = {}
    nights = (line.result.noise.night for line in facts.exposed)
    for source in (one for night in nights if night.requirement for one in night.counted):
        for passer in source.passers if source.levels_from == "facade" else ():
            key = source.source.title, passer.name, passer.is_estimated
            found.setdefault(key, []).extend(one for one in passer.given if one is not None)
    rows: list[list[Cell]] = [
        [
            source,
            name,
            Text("Estimated") if is_estimated else Text("Given"),
            phrases.span(levels, 1),
        ]
        for (source, name, is_estimated), levels in found.items()
        if levels
    ]
    if rows:
        columns = [
            Column(Text("Noise source"), groups=True),
            Column(Text("What passes")),
            Column(Text("The level is")),
            figures(Text("Lowest to highest, dB")),
        ]
        caption = Text("Maximum levels outside the rooms that have a night-time limit.")
        section.place(Table("maxima", caption, columns, rows), kept=True)


def _shares(project: Project) -> list[Column]:
    periods = limits.periods_of(project)
    return [
        figures(Text("Evening {hours}, %", hours=str(periods.evening))),
        figures(Text("Night {hours}, %", hours=str(periods.night))),
    ]


def _roads(facts: Facts) -> Table:
    roads = [one for one in facts.sources if one.kind == "road" and _has_traffic(one)]
    columns = [
        Column(Text("Road")),
        figures(Text("Vehicles a day (ÅDT)")),
        figures(Text("Speed, km/h")),
        figures(Text("Heavy vehicles, %")),
        *_shares(facts.project),
    ]
    rows: list[list[Cell]] = [
        [one.title, one.aadt, one.speed, one.heavy_percent, one.evening_percent, one.night_percent]
        for one in roads
    ]
    if any(one.night_heavy_percent is not None for one in roads):
        columns.append(figures(Text("Heavy at night, %")))
        for row, one in zip(rows, roads, strict=True):
            own = one.night_heavy_percent
            row.append(one.heavy_percent if own is None else own)
    return Table("roads", Text("Road traffic."), columns, rows)


def _railways(facts: Facts) -> Table:
    columns = [
        Column(Text("Railway"), groups=True),
        Column(Text("Train type")),
        figures(Text("Passes a night")),
        *_shares(facts.project),
    ]
    rows: list[list[Cell]] = [
        [source.title, *train, source.evening_percent, source.night_percent]
        for source in facts.sources
        if source.kind == "rail" and _has_traffic(source)
        for train in [(one.title, one.count) for one in source.trains] or [(MISSING, None)]
    ]
    note = Text("The shares are of the railway's whole traffic.")
    return Table("railways", Text("Railway traffic."), columns, rows, note)


def _has_traffic(source: NoiseSource) -> bool:
    given = (source.aadt, source.speed, source.evening_percent, source.night_percent)
    return bool(source.trains) or any(value is not None for value in given)


def _outdoor_levels(facts: Facts) -> Iterator[Text]:
    facades = (facade for line in facts.exposed for facade in line.room.facades)
    given = [one for facade in facades for one in facade.exposures if has_level(one)]
    yield Text(
        "The outdoor levels are inputs to this report, and are not calculated from the traffic."
    )
    if any(one.free_field for one in given):
        yield Text(
            "A free-field level has {reflection} dB added for the reflection from the facade.",
            reflection=FACADE_REFLECTION,
        )
    judged = {line.result.noise.requirements.quantity for line in facts.exposed}
    others = [quantity.symbol for quantity in judged if not quantity.is_lden]
    if others and any(one.is_lden for one in given):
        yield Text(
            "L_den is converted to {quantities} with the traffic's shares by day, evening and "
            "night.",
            quantities=phrases.listed(sorted(others, key=str)),
        )


def _method(facts: Facts) -> Iterator[Text]:
    yield Text(
        "The level indoors is calculated by {method}. The sound through every window, door, vent "
        "and wall in all of a room's facades is added as energy, and corrected for the room's "
        "volume and reverberation time.",
        method=EN_12354_3.name,
    )
    spectra: dict[Wording, list[Wording]] = {}
    for source in facts.sources:
        if spectrum := spectrum_of(source):
            spectra.setdefault(spectrum.name, []).append(source.title)
    for name, titles in spectra.items():
        yield Text(
            "The spectrum “{name}” is used for {sources}.",
            name=name,
            sources=phrases.listed(titles),
        )
    if any(result.events is not None for result in facts.results):
        yield Text(
            "The night events are counted from the traffic at night and the maximum level of each "
            "kind of vehicle or train."
        )
    if any(result.noise.night.is_estimated for result in facts.results):
        yield Text(
            "Where a road's maximum levels are not given, they are estimated from its equivalent "
            "level and its distance."
        )
    yield Text("{appendix} shows the calculations.", appendix=see("worksheets"))


def _assumptions(facts: Facts) -> Iterator[Wording]:
    project = facts.project
    models = [line.result.noise.gathered.model for line in facts.exposed]
    yield Text("Windows and doors are closed, and vents are open.")
    if times := [model.time for model in models if model.time is not None]:
        yield Text("The reverberation time is {times} s.", times=phrases.span(times))
    if margin := project.safety_margin:
        yield Text("A safety margin of {margin} dB is added to every indoor level.", margin=margin)
    else:
        yield Text("No safety margin is added for the project as a whole.")
    if own := sum(model.margin > margin for model in models):
        yield Text(
            "Rooms with a larger margin of their own, shown in their working: {count}.", count=own
        )
    for kind, label in ELEMENT_KINDS.items():
        if allowance := getattr(project, f"{kind}_allowance"):
            yield Text(
                "{element}: {allowance} dB is taken off the laboratory value.",
                element=label,
                allowance=allowance,
            )
    for size in (one for one in project.size_allowances if one.allowance):
        yield Text(
            "Windows and doors over {area} m²: {allowance} dB is taken off for their size.",
            area=size.over_area or 0,
            allowance=size.allowance,
        )


def _uncertainty(facts: Facts) -> Iterator[Text]:
    yield Text(
        "The results are no more certain than the outdoor levels and the products' values: 1 dB "
        "more outdoors gives 1 dB more indoors. Flanking, leaks and poor workmanship are not "
        "calculated."
    )
    if tightest := facts.tightest:
        yield Text(
            "A room's headroom is how far the outdoor levels could rise before it fails. The least "
            "is {headroom} dB, in {room}.",
            headroom=Rounded(tightest.headroom, 1),
            room=tightest.room.label,
        )
    if facts.doubts.open or facts.doubts.closed:
        yield Text("{appendix} lists the inputs that are in doubt.", appendix=see("remarks"))
