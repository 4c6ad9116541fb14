from acoustics.core.bands import OCTAVES
from acoustics.core.text import Symbols, Text
from acoustics.facade.transmission import EN_12354_3
from worksheets.examples.worked import Figure, WorkedExample

_FACADE = {
    "area": 11.3,
    # The example gives no outdoor level and no reverberation time; neither bears on R'.
    "outdoor_level": 65,
    "free_field": False,
    "elements": [
        {"area": 6, "reduction": [41, 46, 52, 58, 64]},
        {"area": 4.5, "reduction": [23, 22, 30, 36, 37]},
        {"area": 0.5, "reduction": [24, 27, 30, 33, 30]},
        {"count": 1, "level_difference": [28, 23, 25, 38, 44]},
    ],
}
_OWN_SUM = Text("The example's row for R' differs here from the sum of its own elements.")


def _apparent(place: int, printed: float, derived: float | None = None) -> Figure:
    label = Symbols("R', {band} Hz", band=OCTAVES[place])
    path = f"facades.0.apparent_reduction.{place}"
    return Figure(label, path, printed, 1, derived, _OWN_SUM if derived else None)


EXAMPLES = [
    WorkedExample(
        EN_12354_3,
        Text("Annex F (2000): a wall, two windows and an air inlet, quoted at second hand"),
        "facade",
        {"volume": 50, "reverberation_time": 0.5, "bands": list(OCTAVES), "facades": [_FACADE]},
        (
            _apparent(0, 24.4),
            _apparent(1, 21.5),
            _apparent(2, 24.9),
            _apparent(3, 35.4, derived=35.8),
            _apparent(4, 37.5, derived=38.0),
        ),
    )
]
