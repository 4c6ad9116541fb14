"""What is uncertain in a model, in words."""

from collections import Counter

from acoustics.core.text import Text
from worksheets.exchange.ifc.building import Model, Remark
from worksheets.presentation.wording import Rounded

# {a}, {b}, … are the remark's figures, in order. The weightiest come first.
_WORDS = {
    "few-walls": Text("The model has few walls, so inner walls may be taken for facades."),
    "lost-walls": Text("{a} walls have shapes that cannot be read. Check the facades."),
    "window-in-no-room": Text("The window {name} is in no room, and is left out."),
    "glazing-in-no-room": Text("The curtain wall {name} is in no room, and is left out."),
    "door-in-no-room": Text("The door {name} is in no room, and is left out."),
    "window-without-shape": Text("The window {name} has no shape, and is left out."),
    "door-without-shape": Text("The door {name} has no shape, and is left out."),
    "space-without-shape": Text("{name} has no shape, so it gets no volume and no facades."),
    "open-shape": Text("The shape of {name} has holes, so its volume of {a} m³ is uncertain."),
    "other-volume": Text("{name} measures {a} m³, but the file says {b} m³. The first is used."),
    "other-size": Text(
        "{name} measures {a} × {b} m, but the file says {c} × {d} m. The first is used."
    ),
    "window-to-void": Text(
        "The window {name} faces a covered place that is no space. It is taken as outdoors."
    ),
    "unwalled": Text("{name} has a side with no wall. That side is taken as a facade."),
    "outdoor-space": Text("{name} is no room: it seems to be outdoors, and counts as open air."),
    "service-space": Text("{name} is no room: it seems to be a shaft, a void or for parking."),
    "group-space": Text("{name} is no room: it encloses other spaces."),
    "below-ground": Text("{name} has {a} windows or doors below the ground, which are left out."),
    "shared-opening": Text("{name} spans {a} rooms, and each gets its share of the area."),
    "inner-window": Text("The window {name} is between two rooms, and is left out."),
    "inner-glazing": Text("The curtain wall {name} is indoors, and is left out."),
}
_ORDER = list(_WORDS)
NO_NORTH = Text("The model does not say where north is. Its y axis is taken as north.")


def worded(model: Model) -> list[tuple[Remark, Text]]:
    """The weightiest first, and each wording once."""
    remarks = sorted(model.remarks, key=lambda remark: _ORDER.index(remark.code))
    texts = [_text(remark) for remark in remarks]
    first = dict(reversed(list(zip(texts, remarks, strict=True))))
    return [
        (
            first[text],
            text if count == 1 else Text("{what} ({count} times)", what=text, count=count),
        )
        for text, count in Counter(texts).items()
    ]


def _text(remark: Remark) -> Text:
    is_count = remark.code in ("lost-walls", "below-ground", "shared-opening")
    figures = (Rounded(figure, 0 if is_count else 2) for figure in remark.figures)
    named = dict(zip("abcd", figures, strict=False))
    return Text(_WORDS[remark.code].key, name=remark.name, **named)


def tally(model: Model, rooms: set[str] | None = None) -> Text:
    """What the file has against what is used. `rooms` are the ids of the spaces that are used."""
    if rooms is None:
        rooms = {space.guid for space in model.spaces if space.kind == "room"}
    kinds = {
        opening.guid: opening.kind
        for space, front in model.fronts()
        if space.guid in rooms
        for opening in front.openings
    }
    used = Counter(kinds.values())
    return Text(
        "Used: {rooms} of the file's {all_spaces} spaces, {windows} of its {all_windows} windows, "
        "{glazings} of its {all_glazings} curtain walls, and {doors} outer doors.",
        rooms=len(rooms),
        all_spaces=model.counts["space"],
        windows=used["window"] + used["roof-window"],
        all_windows=model.counts.get("window", 0),
        glazings=used["curtain-wall"],
        all_glazings=model.counts.get("curtain-wall", 0),
        doors=used["door"],
    )
