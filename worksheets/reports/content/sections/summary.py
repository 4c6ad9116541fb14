"""Half a page for a reader who knows no acoustics: what is met, what is not, and what it takes."""

from collections.abc import Iterator

from acoustics.core.text import Symbols, Text, Wording
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import limits
from worksheets.design import overview
from worksheets.design.order import OrderSum, pieces
from worksheets.presentation.wording import Rounded
from worksheets.reports.content import phrases
from worksheets.reports.content.blocks import Draft, Statement, see
from worksheets.reports.content.facts import Facts
from worksheets.reports.content.sections import background, changes, outdoors

_KINDS = {
    "window": Text("Windows"),
    "door": Text("Doors"),
    "vent": Text("Vents"),
    "wall": Text("Outer walls"),
    "roof": Text("Roofs"),
}
_MOST_NAMED, _MOST_CLASSES, _MOST_VALUES = 12, 8, 3


def draft(facts: Facts) -> Draft:
    section = Draft(lead=_conclusion(facts))
    if not facts.lines:
        return section
    section.say(background.what_is_assessed(facts), _against(facts))
    if facts.order.sums:
        context = {"lead": _what_it_takes(facts), "items": list(_requirements(facts))}
        section.place(Statement.of("requirements", "report/statements/requirements.html", context))
        section.say(
            Text(
                "The values are laboratory values for the whole unit, and a higher value insulates "
                "better. {order} says what goes where.",
                order=see("order-by-room"),
            ),
            Text("{table} says what is lacking.", table=see("unsettled"))
            if any(line.result.noise_verdict is Verdict.FAIL for line in facts.exposed)
            else None,
        )
    for sentence in changes.in_short(facts):
        section.place(Statement.of("since", "report/statements/sentence.html", {"words": sentence}))
    return section


def _conclusion(facts: Facts) -> Statement:
    tally = overview.tally(result.verdict for result in facts.results)
    context = {
        "verdict": facts.conclusion.verdict,
        "headline": facts.conclusion.statement if tally else Text("The project has no rooms yet."),
        "tally": tally,
        "without_limit": facts.verdicts[Verdict.NO_LIMIT] if len(tally) > 1 else 0,
        "assumptions": facts.project.assumptions,
        "outdoors": phrases.joined(outdoors.in_short(facts.outdoors), " "),
        "counts_outdoors": facts.outdoors.verdict is not Verdict.NO_LIMIT,
        "obstacles": [
            (one.message, phrases.room_names(one.rooms, _MOST_NAMED)) for one in facts.obstacles
        ],
    }
    return Statement.of("conclusion", "report/statements/conclusion.html", context)


def _against(facts: Facts) -> Text | None:
    if not (facts.exposed and facts.rules):
        return None
    return Text(
        "The limits indoors are those of {rules}.", rules=limits.project_origin(facts.project)
    )


def _what_it_takes(facts: Facts) -> Text:
    noise = {line.result.noise_verdict for line in facts.exposed}
    if Verdict.FAIL in noise:
        return Text(
            "The facades are calculated with the sound insulation below. It is not enough "
            "everywhere."
        )
    if any(remark.code != "thin" for remark in facts.order.remarks):
        return Text(
            "The facades must have at least the sound insulation below. It is not shown to be "
            "enough in every room."
        )
    return Text("The result rests on facades with at least this sound insulation:")


def _requirements(facts: Facts) -> Iterator[Wording]:
    for kind, title in _KINDS.items():
        if sums := [one for one in facts.order.sums if one.kind == kind]:
            yield Symbols("{kind}: {values}", kind=title, values=_values(sums))


def _values(sums: list[OrderSum]) -> Wording:
    """As in "R_w + C_tr ≥ 33 dB (40 pcs) and 36 dB (12 pcs)"."""
    alike: dict[Wording, list[OrderSum]] = {}
    for one in sorted(sums, key=lambda one: (one.rating is None, one.rating)):
        alike.setdefault(one.requirement, []).append(one)
    are_classes = all(one.class_name for one in sums)
    ratings = [one.rating for one in sums if one.rating is not None]
    if ratings and len(alike) > (_MOST_CLASSES if are_classes else _MOST_VALUES):
        return Text("{span} dB, by type and place", span=phrases.span(ratings))
    values = []
    for place, (requirement, members) in enumerate(alike.items()):
        rating = members[0].rating
        # A class is always in the one quantity, which need not be said again.
        value = phrases.decibels(rating) if place and are_classes else requirement
        values.append(Symbols("{value} ({amount})", value=value, amount=_amount(members)))
    return phrases.listed(values)


def _amount(sums: list[OrderSum]) -> Wording:
    if sums[0].is_counted:
        return pieces(sum(one.count for one in sums))
    areas = [one.area for one in sums]
    total = None if None in areas else sum(filter(None, areas))
    return Symbols("{area} m²", area=Rounded(total, 0))
