"""What a room's facade takes, in a project manager's words."""

import math

from acoustics.core.text import Symbols, Text, Wording
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import elements
from worksheets.design import ordering
from worksheets.design.overview import RoomLine
from worksheets.models import FacadeElement


def what_to_buy(line: RoomLine) -> list[Wording]:
    """The elements that pass, or what is lacking."""
    result = line.result
    if result.noise_verdict is Verdict.FAIL:
        return _lacking(line)
    if result.verdict is not Verdict.PASS:
        return [] if result.verdict is Verdict.NO_LIMIT else [result.cause]
    by_title: dict[Wording, list[FacadeElement]] = {}
    for facade in (facade for facade in line.room.facades if facade.exposures):
        for element, _ in elements.layout_of(facade).areas:
            by_title.setdefault(element.title, []).append(element)
    wordings = ordering.specifications(result.noise)
    specified = (one for alike in by_title.values() for one in _specified(alike, wordings))
    return list(dict.fromkeys(specified))


def _lacking(line: RoomLine) -> list[Wording]:
    lacking: list[Wording] = []
    if (headroom := line.result.headroom) is not None:
        extra = math.ceil(-headroom)
        lacking.append(Text("The facade needs {extra} dB more insulation.", extra=extra))
    if line.window.hopeless:
        lacking.append(Text("Better windows alone are not enough."))
    elif line.window.rating is not None and line.vent.rating is None:
        rating = line.window.rating
        lacking.append(Text("Windows with R_w + C_tr ≥ {rating} dB are enough.", rating=rating))
    elif line.window.rating is not None:
        ratings = {"window": line.window.rating, "vent": line.vent.rating}
        lacking.append(
            Text(
                "Windows with R_w + C_tr ≥ {window} dB and vents with "
                "D_n,e,w + C_tr ≥ {vent} dB are enough.",
                **ratings,
            )
        )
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
