"""Kamph's figures, and Gilbert's 36 cases as inputs of the calculator `balcony`."""

import math
from typing import Any

from acoustics.core.text import Text
from acoustics.facade.balcony import measurements as gilbert
from acoustics.outdoor.screening import KAMPH
from worksheets.examples.worked import Figure, WorkedExample

# The report gives neither the road's distance nor the shape of its 3.6 m² of door and window.
DISTANCE, OPENING_WIDTH, OPENING_HEIGHT, SOURCE_HEIGHT = 15, 1.8, 2.0, 0.5


def gilbert_case(kind: int, elevation: float) -> dict[str, Any]:
    """Gilbert's balcony of type `kind`, with the opening in the middle of the room's wall."""
    middle = gilbert.GILBERT_HEIGHT / 2
    above_source = DISTANCE * math.tan(math.radians(elevation)) - middle
    source_height = max(SOURCE_HEIGHT, -above_source)
    lined = ("soffit", "parapet", "side_wall") if kind % 2 == 0 else ()
    return {
        "distance": DISTANCE,
        "source_height": source_height,
        "floor_height": above_source + source_height,
        "depth": gilbert.GILBERT_DEPTH,
        "width": gilbert.GILBERT_WIDTH,
        "clear_height": gilbert.GILBERT_HEIGHT,
        "parapet_height": gilbert.GILBERT_PARAPET,
        "tight_parapet": kind >= 3,
        "side_walls": kind >= 5,
        "balcony_above": True,
        "window_width": OPENING_WIDTH,
        "window_height": OPENING_HEIGHT,
        "sill_height": middle - OPENING_HEIGHT / 2,
        "spectrum": "byggforsk-road",
        **{f"{face}_absorption": list(gilbert.GILBERT_ABSORBENT) for face in lined},
    }


def _screen(title: Text, edge: float, levels: dict[int, float]) -> WorkedExample:
    """The path difference is 1 m, so that N is the frequency over 170 Hz."""
    return WorkedExample(
        KAMPH,
        title,
        "barrier",
        {
            "source": {"distance": 0, "height": 0},
            "edge": {"distance": 2, "height": edge},
            "receiver": {"distance": 4, "height": 0},
            "bands": list(levels),
        },
        tuple(
            Figure(Text("Screening at {band} Hz", band=band), f"attenuation.{place}", level, 2)
            for place, (band, level) in enumerate(levels.items())
        ),
    )


EXAMPLES = [
    _screen(Text("Eq. 3.4 worked for N = 0.1, 1 and 10"), 1.5, {17: 6.59, 170: 13.1, 1700: 22.98}),
    _screen(Text("Eq. 3.4 worked for N = −0.1 and −0.2"), -1.5, {17: 2.86, 34: 0}),
    *(
        WorkedExample(
            KAMPH,
            Text("Tables 3.4 and 3.5 looked up: type {type} at {angle}°", type=kind, angle=angle),
            "balcony",
            gilbert_case(kind, angle),
            (
                Figure(Text("Gilbert: closed window"), "gilbert_closed", closed, 1),
                Figure(Text("Gilbert: open window"), "gilbert_open", opened, 1),
            ),
        )
        for kind, angle, closed, opened in ((3, 0, -1.5, -1.5), (6, 45, 9.5, 8))
    ),
    WorkedExample(
        KAMPH,
        Text("By hand: type 6 at 45° with a parapet of 0.5 m, halfway to type 2"),
        "balcony",
        gilbert_case(6, 45) | {"parapet_height": 0.5},
        (Figure(Text("Gilbert: closed window"), "gilbert_closed", 5.75, 2),),
    ),
]
