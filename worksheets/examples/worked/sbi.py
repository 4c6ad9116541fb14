from acoustics.core.sbi import SBI
from acoustics.core.text import Text
from worksheets.examples.worked import Figure, WorkedExample

_LOUDEST = Text("The loudest source that keeps this privacy")

EXAMPLES = [
    WorkedExample(
        SBI,
        Text("Example 1: a party wall of 52 dB in a town"),
        "audibility",
        {"insulation": 52, "background": 35},
        (Figure(_LOUDEST, "greatest_sound_power", 80),),
    ),
    WorkedExample(
        SBI,
        Text("Example 2: the same wall in a quiet area"),
        "audibility",
        {"insulation": 52, "background": 25},
        (Figure(_LOUDEST, "greatest_sound_power", 70),),
    ),
    WorkedExample(
        SBI,
        Text("Example 3: a neighbour's music in a quiet area"),
        "audibility",
        {"sound_power": 95, "background": 25},
        (Figure(Text("I_a that the wanted privacy takes"), "required_insulation", 77),),
    ),
]
