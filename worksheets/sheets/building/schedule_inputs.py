"""The window schedule's settings, and the prices that it compares."""

from functools import partial

from acoustics.core.text import Symbols, Text
from worksheets.fields import Choice
from worksheets.library.constructions import constructions_for
from worksheets.models.schedules import Offer, Schedule
from worksheets.models.tree.inputs import Action, Binding, Group, add, facts, remove
from worksheets.presentation.wording import plain

_LABELS = {
    "window": (Text("Window"), Symbols("R_w + C_tr"), Text("Price per m²")),
    "vent": (Text("Vent"), Symbols("D_n,e,w + C_tr"), Text("Price each")),
}
_ONLY_AFRESH = ("window_classes", "uniform", "time_limit")


def release(settings: Schedule, letter: str, mark: str) -> Group:
    """The choice between keeping the classes of the revision with this `mark`, and not."""
    field = Choice(
        Text("Its classes"),
        {mark: Text("Start afresh")},
        required=False,
        default="",
        placeholder=Text("Keep them"),
        hint=Text("Starting afresh may change every room, and weaken what has been ordered."),
    )
    return Group(Text("Revision {letter}", letter=letter), [Binding(settings, "released", field)])


def groups(settings: Schedule, is_kept: bool = False) -> list[Group]:
    """While an issued order is kept, only what bears on the rooms that must change."""
    by_cost = settings.objective == "cost"
    names = ["objective", "window_classes"]
    if not by_cost:
        names += ["weakest_window", "best_window"]
    names.append("vent_classes")
    if settings.vent_classes:
        names += ["weakest_vent", "best_vent"]
    names += ["least_headroom", "uniform", "time_limit"]
    if is_kept:
        names = [name for name in names if name not in _ONLY_AFRESH]
    bindings = [
        Binding(settings, name, settings.facts[name].but(hint=Text("Only if no vent has a price.")))
        if by_cost and name == "best_vent"
        else facts(settings, name)[0]
        for name in names
    ]
    return [Group(Schedule.noun, bindings), *([_prices(settings)] if by_cost else [])]


def _prices(settings: Schedule) -> Group:
    actions = [add(settings, _LABELS[kind][0], Offer, kind, kind=kind) for kind in _LABELS]
    if new := _from_library(settings):
        label = Text("The library's priced products")
        actions.append(Action("add", settings, label, partial(_add_all, settings, new), "library"))
    return Group(Text("Prices in this project"), (), list(map(_offer, settings.offers)), actions)


def _offer(offer: Offer) -> Group:
    title, rating, price = _LABELS[offer.kind]
    bindings = [
        *facts(offer, "name"),
        Binding(offer, "rating", offer.facts["rating"].but(label=rating)),
        Binding(offer, "price", offer.facts["price"].but(label=price)),
    ]
    return Group(title, bindings, actions=[remove(offer)])


def _from_library(settings: Schedule) -> list[Offer]:
    """Copies, so that a project keeps the prices that it was tendered with."""
    held = {(one.kind, one.name, one.rating, one.price) for one in settings.offers}
    priced = [
        (one.kind, plain(one.name), one.rating("ctr"), one.price)
        for one in constructions_for(settings.project).values()
        if one.kind in _LABELS and one.price and one.rating("ctr") is not None
    ]
    return [
        Offer(kind=kind, name=name, rating=rating, price=price)
        for kind, name, rating, price in sorted(set(priced) - held)
    ]


def _add_all(settings: Schedule, offers: list[Offer]) -> list[Offer]:
    return [settings.add(offer) for offer in offers]
