from acoustics.core.steinull import STEINULL
from acoustics.core.text import Symbols, Text
from worksheets.examples.worked import Figure, WorkedExample

# The scan lacks figure 25's curve. This one is made to have the sums that the text gives: nine
# bands lie 3 dB under the reference curve at 57 dB, which makes 27 dB, and 36 dB one step on.
_FIGURE_25 = (35, 38, 41, 44, 47, 50, 53, 54, 55, 60, 62, 63, 64, 65, 65, 65)

EXAMPLES = [
    WorkedExample(
        STEINULL,
        Text("Figure 25: I_a of a curve made to have the text's deviations"),
        "measured-airborne",
        {
            "sending_levels": [100] * len(_FIGURE_25),
            "receiving_levels": [100 - reduction for reduction in _FIGURE_25],
            "reverberation_time": 0.8,
            "volume": 50,
            "area": 10,
        },
        (
            Figure(Symbols("I_a"), "ia", 57),
            Figure(Text("Sum of unfavourable deviations"), "unfavourable_sum", 27),
        ),
    ),
    WorkedExample(
        STEINULL,
        Text("Figure 26: a window in a fifth of a wall"),
        "composite",
        {"parts": [{"area": 8, "reduction": 50}, {"area": 2, "reduction": 25}]},
        (
            Figure(Text("The whole wall, with its doors and glazing"), "reduction", 32),
            Figure(Text("What the window costs"), "loss", 18),
        ),
    ),
    WorkedExample(
        STEINULL,
        Text("Figure 33: a wall of 53 dB in the laboratory"),
        "partition",
        {
            "use": "classroom",
            "other_use": "classroom",
            "area": 20,
            "wall": {"rating": 53, "basis": "laboratory"},
        },
        (Figure(Text("I_a on site"), "insulation", 48),),
    ),
]
