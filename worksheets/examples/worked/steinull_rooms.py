"""The booklet prints no full calculation of a room; these are the figures that its text gives."""

from acoustics.core.steinull import STEINULL
from acoustics.core.text import Text
from worksheets.examples.worked import Figure, WorkedExample

EXAMPLES = [
    WorkedExample(
        STEINULL,
        Text("Two equal sources are 3 dB louder than one (chapter 1), here at 60 dB each"),
        "level-sum",
        {"add": [60, 60]},
        (Figure(Text("Sum of the levels"), "level", 63),),
    ),
    WorkedExample(
        STEINULL,
        Text("Ten times the absorption leaves a tenth of the power, 10 dB less (chapter 4)"),
        "absorber",
        {"volume": 100, "reverberation_time": 4, "material": 1, "area": 36},
        (Figure(Text("Drop in level at {band} Hz", band=500), "level_drops.2", 10),),
    ),
    WorkedExample(
        STEINULL,
        Text("A doubling of the distance in a large hall (chapter 4)"),
        "hall-distance",
        {"near": 5, "far": 10},
        (
            Figure(Text("Least fall, all within the 3 dB zone"), "least", 3),
            Figure(Text("Greatest fall, all outside the 3 dB zone"), "most", 6),
        ),
    ),
]
