"""Balconies, and rooms that have one, in memory."""

from dataclasses import replace

from hypothesis import strategies as st

from acoustics.facade.balcony.geometry import Balcony, Linings, Shape, Site, Window
from tests.support import builders

# Gilbert's type 4 with the window's middle 12 m out and 12 m up, where table 3.4 has 4 dB.
LINED = {
    "floor_height": 11,
    "depth": 1.2,
    "width": 3.3,
    "parapet_height": 1,
    "tight_parapet": True,
    "side_walls": False,
    "balcony_above": True,
    "window_width": 1.5,
    "window_height": 1,
    "sill_height": 1,
    "soffit_absorption": 0.9,
    "parapet_absorption": 0.9,
}


def balcony(**changes):
    """Gilbert's type 3 at 45°. `changes` are to the balcony or to its shape."""
    parts = {"window": Window(1.5, 1, 1), "site": Site(12, 11), "linings": Linings()}
    parts = {name: changes.pop(name, part) for name, part in parts.items()}
    shape = replace(Shape(1.2, 3.3, 1, False, True, 2.6), **changes)
    return Balcony(shape, **parts, parapet_height=shape.screen_height)


def balconies():
    """Any balcony of an ordinary size that can be built."""
    alphas = st.tuples(*[st.floats(0, 1.2)] * 5)
    return st.builds(
        balcony,
        depth=st.floats(0.1, 4),
        width=st.floats(2.5, 12),
        screen_height=st.floats(0, 2),
        side_walls=st.booleans(),
        roofed=st.booleans(),
        window=st.builds(
            Window, st.floats(0.3, 1.5), st.floats(0.3, 1.5), st.floats(0, 1), st.floats(-0.5, 0.5)
        ),
        site=st.builds(Site, st.floats(5, 100), st.floats(0, 60), st.floats(0, 10)),
        linings=st.builds(Linings, *[alphas] * 5),
    )


def room_with_balcony(behind=("window",), counts_balcony=False, room=None, **changes):
    """The bedroom of example 332, with the kinds of element in `behind` behind a balcony."""
    room = room or builders.bedroom()
    [facade] = room.facades
    facade.balcony = {"present": True, **LINED, **changes}
    for exposure in facade.exposures:
        exposure.counts_balcony = counts_balcony
        facade.balcony[f"distance-{exposure.source_id}"] = changes.get("distance", 12)
    for element in facade.elements:
        element.behind_balcony = element.kind in behind
    return room
