"""The ratings that are on offer, and what each costs."""

from typing import NamedTuple

from acoustics.core.steps import Note
from acoustics.core.text import Text
from worksheets.design.classes import VENT, WINDOW
from worksheets.models.schedules import Offer, Schedule
from worksheets.models.tree.inputs import field_name


class Grades(NamedTuple):
    """One kind's ratings in dB, rising, of which `most` may be classes.

    Each has its offer and that price; with no offers, a rating is its own price.
    """

    ratings: tuple[float, ...]
    prices: tuple[float, ...]
    most: int
    offers: tuple[Offer, ...] = ()

    @property
    def by_cost(self) -> bool:
        return bool(self.offers)

    def offer_for(self, rating: float) -> Offer | None:
        """The cheapest that reaches the rating."""
        return next((offer for offer in self.offers if (offer.rating or 0) >= rating), None)


class OnOffer(NamedTuple):
    """`grades` has the kinds that get classes. `errors` are by field name."""

    grades: dict[str, Grades]
    notes: list[Note]
    errors: dict[str, Text]


def on_offer(settings: Schedule) -> OnOffer:
    found = OnOffer({}, [], {})
    for kind in (WINDOW, VENT):
        if most := getattr(settings, f"{kind}_classes"):
            _add(found, settings, kind, most)
    return found


def _add(found: OnOffer, settings: Schedule, kind: str, most: int) -> None:
    if settings.objective == "cost":
        if priced := _priced(settings, kind):
            ratings, prices, offers = zip(*priced, strict=True)
            found.grades[kind] = Grades(ratings, prices, most, offers)
            return
        if kind == WINDOW:
            found.errors[field_name(settings, "objective")] = Text(
                "No window has both a rating and a price. Add one below, or aim for least surplus."
            )
            return
        message = Text("No vent has a price, so the vents are grouped by least surplus.")
        found.notes.append(Note("vents-unpriced", message))
    weakest, best = getattr(settings, f"weakest_{kind}"), getattr(settings, f"best_{kind}")
    if weakest is None or best is None or weakest > best:
        found.errors[field_name(settings, f"best_{kind}")] = Text(
            "The best on offer must be at least as good as the weakest."
        )
        return
    whole = tuple(map(float, range(weakest, best + 1)))
    found.grades[kind] = Grades(whole, whole, most)


def _priced(settings: Schedule, kind: str) -> list[tuple[float, float, Offer]]:
    """A product is of no use beside one that is as good and no dearer."""
    offered = [
        (offer.rating, offer.price, offer)
        for offer in settings.offers
        if offer.kind == kind and offer.rating is not None and offer.price is not None
    ]
    kept: list[tuple[float, float, Offer]] = []
    for rating, price, offer in sorted(offered, key=lambda each: (-each[0], each[1])):
        if not kept or price < kept[-1][1]:
            kept.append((rating, price, offer))
    return kept[::-1]
