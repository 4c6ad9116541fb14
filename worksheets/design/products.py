"""A product that is offered for a line of the order, checked by its spectrum."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from acoustics import ratings
from acoustics.core.text import Text
from acoustics.facade.transmission import Insulation
from acoustics.facade.transmission_notes import term_symbol
from acoustics.rules.verdicts import Verdict
from worksheets.assessment.noise import noise_of
from worksheets.design.order import OrderSum
from worksheets.design.sizing import problem_of
from worksheets.models import Room


class RoomWithProduct(NamedTuple):
    """On noise from outdoors, with the room's other elements as they are calculated."""

    room: Room
    before: Verdict
    after: Verdict


@dataclass(frozen=True)
class ProductCheck:
    """`rating` is the product's R_w + C_tr or D_n,e,w + C_tr in dB, if it has one."""

    line: OrderSum
    rating: float | None
    rooms: Sequence[RoomWithProduct]

    @property
    def reaches_rating(self) -> bool:
        return self.rating is not None and self.rating >= (self.line.rating or 0)

    @property
    def statement(self) -> Text:
        symbol = term_symbol("ctr", self.line.kind == "vent")
        figures = {"symbol": symbol, "rating": self.rating, "ordered": self.line.rating}
        if self.rating is None:
            return Text("The product has no {symbol}, and so cannot meet the order.", symbol=symbol)
        if not self.reaches_rating:
            return Text("{symbol} is {rating} dB, and the order is for {ordered} dB.", **figures)
        if self.verdict.is_settled:
            return Text("{symbol} is {rating} dB, and every room passes with it.", **figures)
        return Text(
            "{symbol} is {rating} dB as ordered, but not every room is shown to pass with it.",
            **figures,
        )

    @property
    def verdict(self) -> Verdict:
        """It must reach the ordered value, and every room must pass with it."""
        own = Verdict.PASS if self.reaches_rating else Verdict.FAIL
        return Verdict.worst(own, *(room.after for room in self.rooms))


def check(line: OrderSum, product: Insulation) -> ProductCheck:
    rating = product.ctr
    if product.curve is not None:
        rated = ratings.airborne(product.curve.values, product.curve.bands)
        rating = int(rated.rw + rated.ctr)
    rooms = {element.facade.room.pk: element.facade.room for element in line.elements}
    trials = {element.pk: product for element in line.elements}
    tried = [_tried(room, trials) for room in rooms.values()]
    return ProductCheck(line, rating, sorted(tried, key=lambda room: room.after.rank))


def _tried(room: Room, trials: dict[str, Insulation]) -> RoomWithProduct:
    noise = noise_of(room)
    problem = problem_of(noise)
    if problem is None:
        has_limit = noise.requirements.each or noise.requirements.is_unknown
        verdict = Verdict.INCOMPLETE if has_limit else Verdict.NO_LIMIT
        return RoomWithProduct(room, verdict, verdict)
    verdicts = {True: Verdict.PASS, False: Verdict.FAIL, None: Verdict.INCOMPLETE}
    return RoomWithProduct(room, verdicts[problem.passes({})], verdicts[problem.passes(trials)])
