"""The results indoors, and what must be built and documented."""

import math
from collections.abc import Iterator

from acoustics.core.text import Symbols, Text, Wording
from acoustics.rules.verdicts import Verdict
from worksheets.design.elevations import elevations_of
from worksheets.design.overview import RoomLine
from worksheets.design.plans import is_on_a_plan, report_plans
from worksheets.presentation.wording import Rounded
from worksheets.reports.content import phrases
from worksheets.reports.content.blocks import (
    Cell,
    Column,
    Draft,
    Drawing,
    Marked,
    Statement,
    Table,
    figures,
    see,
)
from worksheets.reports.content.facts import Facts

# Past this many, the rest of those that pass are counted, and stand in the appendices.
_MOST_OTHER_CHECKS = 40
_MOST_UNSETTLED = 25


def draft(facts: Facts) -> Draft:
    section = Draft()
    if facts.exposed:
        section.heading(Text("Results"))
        _results(section, facts)
    _unsettled(section, facts)
    if facts.order.sums:
        section.heading(Text("Windows, doors, vents and walls"))
        _order(section, facts)
        section.heading(Text("What the supplier must document"))
        section.bullets(_documentation(facts))
        _drawings(section, facts)
    if any(result.other_findings for result in facts.results):
        section.heading(Text("Inside the building"))
        _other_checks(section, facts)
    return section


def _results(section: Draft, facts: Facts) -> None:
    judged = [line for line in facts.exposed if line.verdict is not Verdict.NO_LIMIT]
    met = sum(line.verdict is Verdict.PASS for line in judged)
    outcome = Text(
        "The requirements are met in {rooms}.", rooms=phrases.rooms_among(met, len(judged))
    )
    section.say(
        outcome if met else Text("No room is shown to meet its requirements."),
        Text(
            "{table} sums up the results, and {appendix} has those of every room.",
            table=see("results"),
            appendix=see("every-room"),
        ),
    )
    by_use: dict[tuple[Wording, Wording, float | None], list[RoomLine]] = {}
    for line in facts.exposed:
        noise = line.result.noise
        quantity = (noise.requirement or noise.requirements).quantity.symbol
        by_use.setdefault((line.room.use_label, quantity, noise.limit), []).append(line)
    columns = [
        Column(Text("Use")),
        figures(Text("Rooms")),
        figures(Text("Met")),
        Column(Text("Quantity measured")),
        figures(Text("Highest, dB")),
        figures(Text("Limit, dB")),
        figures(Text("Most night events")),
        figures(Text("Least headroom, dB")),
    ]
    rows = [_use_row(*key, lines) for key, lines in by_use.items()]
    section.place(Table("results", Text("Noise indoors, by the rooms' use."), columns, rows))


def _use_row(
    use: Wording, quantity: Wording, limit: float | None, lines: list[RoomLine]
) -> list[Cell]:
    def known(name: str) -> list[float]:
        return [value for line in lines if (value := getattr(line.result, name)) is not None]

    return [
        use,
        len(lines),
        None if limit is None else sum(line.verdict is Verdict.PASS for line in lines),
        quantity,
        Rounded(max(known("level"), default=None), 1),
        limit,
        max(known("events"), default=None),
        Rounded(min(known("headroom"), default=None), 1),
    ]


def _unsettled(section: Draft, facts: Facts) -> None:
    lines = [line for line in facts.lines if not line.verdict.is_settled]
    if not lines:
        return
    lines.sort(key=lambda line: (line.verdict.rank, line.result.headroom or 0))
    section.say(
        Text(
            "{table} has the rooms that are not shown to meet their requirements, and why.",
            table=see("unsettled"),
        )
    )
    columns = [Column(Text("Room"), 36), Column(Text("Verdict"), 25), Column(Text("Cause"))]
    rows: list[list[Cell]] = [
        [line.room.label, line.verdict, phrases.joined([line.result.cause, *lacking(line)], " ")]
        for line in lines[:_MOST_UNSETTLED]
    ]
    note: Wording = ""
    if len(lines) > _MOST_UNSETTLED:
        note = Text(
            "These are the {shown} worst of {count}. The table of every room has the rest.",
            shown=_MOST_UNSETTLED,
            count=len(lines),
        )
    caption = Text("Rooms that do not pass, the worst first.")
    section.place(Table("unsettled", caption, columns, rows, note), kept=True)


def lacking(line: RoomLine) -> Iterator[Text]:
    """What would mend a room that fails on noise from outdoors."""
    if line.result.noise_verdict is not Verdict.FAIL:
        return
    if (headroom := line.result.headroom) is not None:
        yield Text("The facade needs {extra} dB more insulation.", extra=math.ceil(-headroom))
    window, vent = line.window.rating, line.vent.rating
    if line.window.hopeless:
        yield Text("Better windows alone are not enough.")
    elif window is not None and vent is None:
        yield Text("Windows with R_w + C_tr ≥ {rating} dB are enough.", rating=window)
    elif window is not None:
        yield Text(
            "Windows with R_w + C_tr ≥ {window} dB and vents with "
            "D_n,e,w + C_tr ≥ {vent} dB are enough.",
            window=window,
            vent=vent,
        )


def _order(section: Draft, facts: Facts) -> None:
    order = facts.order
    section.say(
        Text(
            "{table} has what each type must reach, and how much there is of it.",
            table=see("order"),
        ),
        Text(
            "One type can come in several sound classes, depending on where it stands. A class is "
            "named by its value, with R for a window or a door and D for a vent."
        )
        if order.has_classes
        else Text("The values are those that the rooms are calculated with."),
        Text("{order} says what goes where.", order=see("order-by-room")),
    )
    columns = [
        Column(Text("Element"), groups=True),
        Column(Text("Type"), groups=True),
        Column(Text("Size"), groups=True),
        *[Column(Text("Class"))] * order.has_classes,
        Column(Text("Must reach")),
        *[Column(Text("Product"))] * order.has_products,
        figures(Text("Pieces")),
        figures(Text("Area, m²")),
    ]
    rows: list[list[Cell]] = [
        [
            one.kind_label,
            one.type_name,
            one.size,
            *[Marked(one.class_name, "strong")] * order.has_classes,
            one.requirement,
            *[one.product] * order.has_products,
            one.count if one.is_counted else "",
            "" if one.area is None else Rounded(one.area, 1),
        ]
        for one in order.sums
    ]
    caption = Text("Requirements by type, as laboratory values. Sizes are width × height.")
    section.place(Table("order", caption, columns, rows), kept=True)
    if order.remarks:
        remarks = [(one.message, phrases.room_names(one.rooms)) for one in order.remarks]
        template = "report/statements/order_remarks.html"
        section.place(Statement.of("order-remarks", template, {"remarks": remarks}), kept=True)


def _drawings(section: Draft, facts: Facts) -> None:
    """On the plans, and in elevations for the rooms that are on none."""
    plans = [Drawing(*figure) for figure in report_plans(facts.project, facts.results)]
    found = elevations_of([line for line in facts.exposed if not is_on_a_plan(line.room)])
    if plans or found.facades:
        section.heading(Text("Where the requirements apply"))
    if plans:
        section.say(
            Text(
                "The plans, from {figure} on, show where each requirement applies, with each "
                "room's verdict.",
                figure=see(plans[0].name),
            )
        )
    for plan in plans:
        section.place(plan)
    drawings = [
        Drawing(f"facade-{one.key}" + (f"-{count}" if count > 1 else ""), caption, svg)
        for one in found.facades
        for caption in [Symbols("{caption}.", caption=one.caption)]
        for count, svg in enumerate(one.pictures, 1)
    ]
    if drawings:
        section.say(*found.explanation)
    for drawing in drawings:
        section.place(drawing)


def _documentation(facts: Facts) -> Iterator[Text]:
    kinds = {one.kind for one in facts.order.sums}
    yield Text(
        "Each value is the least that the product must have in a laboratory test, rated by "
        "ISO 717-1. The test report is to be shown before delivery. The project's margin and "
        "allowances are already counted."
    )
    if kinds & {"window", "door"}:
        yield Text(
            "For a window or a door, the value is that of the whole unit, with its frame, sash, "
            "glazing and seals. A value for the glazing alone is not enough."
        )
    if "vent" in kinds:
        yield Text("For a vent, the value is that of one whole vent when it is open.")
    if kinds & {"wall", "roof"}:
        yield Text("For a wall or a roof, the value is that of the whole construction.")
    yield Text(
        "The joints round windows, doors and vents must be sealed airtight. A larger window, or "
        "another vent in a room, calls for a new calculation."
    )


def _other_checks(section: Draft, facts: Facts) -> None:
    every = [(result.room, one) for result in facts.results for one in result.other_findings]
    shown = every
    if len(every) > _MOST_OTHER_CHECKS:
        shown = [pair for pair in every if not pair[1].verdict.is_settled] or every[:1]
    section.say(
        Text(
            "{table} has the checks that are not about noise from outdoors. They count in each "
            "room's verdict.",
            table=see("other-checks"),
        )
    )
    columns = [
        Column(Text("Room"), 30, groups=True),
        Column(Text("Worksheet"), 32),
        Column(Text("By the figures given"), 23),
        Column(Text("Result")),
    ]
    rows: list[list[Cell]] = [
        [
            room.label,
            one.title,
            one.verdict,
            phrases.joined([one.statement, *(note.message for note in one.caveats)], " "),
        ]
        for room, one in shown
    ]
    rest = len(every) - len(shown)
    note = Text("Checks that are met, and not listed: {count}.", count=rest) if rest else ""
    caption = Text("Checks inside the building.")
    section.place(Table("other-checks", caption, columns, rows, note), kept=True)
