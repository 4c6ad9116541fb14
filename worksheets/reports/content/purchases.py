"""What a room's facade takes, in a project manager's words."""

from acoustics.core.text import Symbols, Text, Wording
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import elements
from worksheets.design import ordering
from worksheets.design.overview import Line
from worksheets.models import FacadeElement

_TOO_WEAK = Text("A wall or a vent is too weak for the calculation to hold.")


def what_to_buy(line: Line) -> list[Wording]:
    """The elements that pass, or what is lacking."""
    if line.verdict is Verdict.FAIL:
        return _lacking(line)
    if line.verdict is Verdict.UNPROVEN:
        return [_TOO_WEAK]
    if line.verdict is Verdict.INCOMPLETE:
        return [Text("Inputs are missing or outside the method.")]
    if line.verdict is Verdict.NO_LIMIT:
        return []
    by_title: dict[Wording, list[FacadeElement]] = {}
    for facade in (facade for facade in line.room.facades if facade.exposures):
        for element, _ in elements.layout_of(facade).areas:
            by_title.setdefault(element.title, []).append(element)
    wordings = ordering.specifications(line.room)
    specified = (one for alike in by_title.values() for one in _specified(alike, wordings))
    return list(dict.fromkeys(specified))


def _lacking(line: Line) -> list[Wording]:
    extra = line.assessment.shortfall
    lacking: list[Wording] = [Text("The facade needs {extra} dB more insulation.", extra=extra)]
    if line.assessment.indoor.validity is Verdict.UNPROVEN:
        lacking.append(_TOO_WEAK)
    if line.window.hopeless:
        lacking.append(Text("Better windows alone are not enough."))
    elif line.window.rating is not None:
        rating = line.window.rating
        lacking.append(Text("Windows with R_w + C_tr ≥ {rating} dB are enough.", rating=rating))
    return lacking


def _specified(alike: list[FacadeElement], wordings: dict[str, Wording]) -> list[Wording]:
    """Elements of one name. Their facades are named only where that tells them apart."""
    differ = len({wordings[one.pk] for one in alike}) > 1
    differ = differ and len({one.facade_id for one in alike}) > 1
    return [
        Symbols(
            "{name}: {specification}",
            name=Symbols("{one} ({facade})", one=one.title, facade=one.facade.title)
            if differ
            else one.title,
            specification=wordings[one.pk],
        )
        for one in alike
    ]
