from acoustics.core.text import Symbols, Text
from acoustics.facade.skjema.byggforsk_tables import BYGGFORSK
from worksheets.examples.worked import Figure, WorkedExample


def _corrections(*printed: int) -> list[Figure]:
    symbols = {
        "source": "K_41",
        "area": "K_42",
        "volume": "K_43",
        "reverberation": "K_44",
        "incidence": "K_45",
        "window": "k",
    }
    return [
        Figure(Symbols(symbol), f"corrections.{name}", value)
        for (name, symbol), value in zip(symbols.items(), printed, strict=True)
    ]


EXAMPLES = [
    WorkedExample(
        BYGGFORSK,
        Text("Example 332: a bedroom by a screened road"),
        "required-insulation",
        {
            "outdoor_level": 55,
            "free_field": False,
            "indoor_limit": 25,
            "source": "road-screened",
            "facade_area": 7.5,
            "window_area": 1.5,
            "volume": 26,
            "reverberation_time": 0.4,
        },
        (
            *_corrections(1, -1, 1, -1, 0, -5),
            Figure(Text("D_A for the whole facade"), "facade", 30),
            Figure(Text("D_A for the window"), "window", 25),
            Figure(Text("D_A for the vent"), "vent", 35),
            Figure(Text("D_A for the wall"), "wall", 33),
        ),
    ),
    WorkedExample(
        BYGGFORSK,
        Text("Example 342: a passing train"),
        "indoor-level",
        {
            "outdoor_level": 80,
            "free_field": False,
            "window_attenuation": 25,
            "source": "rail",
            "facade_area": 12,
            "window_area": 8,
            "volume": 80,
            "reverberation_time": 0.35,
        },
        (
            *_corrections(-3, 1, -4, -2, 0, -1),
            Figure(Text("Calculated indoor level L_i"), "indoor_level", 46),
            Figure(Text("D_A for the vent"), "vent", 35),
            Figure(Text("D_A for the wall"), "wall", 29),
        ),
    ),
]
