from acoustics.core.text import Symbols, Text
from acoustics.outdoor.source_spectra import ISO_717_1
from acoustics.ratings.working import ISO_717_2
from worksheets.examples.worked import Figure, WorkedExample

# fmt: off
WALL = (20.4, 16.3, 17.7, 22.6, 22.4, 22.7, 24.8, 26.6,
        28.0, 30.5, 31.8, 32.5, 33.4, 33.0, 31.0, 25.5)
FLOOR = (62.1, 63.2, 63.5, 66.2, 68.5, 70.0, 71.7, 73.1,
         73.8, 73.5, 73.8, 73.3, 73.1, 73.0, 72.4, 71.2)
# fmt: on

EXAMPLES = [
    WorkedExample(
        ISO_717_1,
        Text("Table C.1: airborne sound, quoted at second hand"),
        "airborne-rating",
        {"values": list(WALL)},
        (
            Figure(Symbols("R_w"), "rw", 30),
            Figure(Symbols("C"), "c", -2),
            Figure(Symbols("C_tr"), "ctr", -3),
        ),
    ),
    WorkedExample(
        ISO_717_2,
        Text("Table C.1: the bare floor, quoted at second hand"),
        "impact-rating",
        {"values": list(FLOOR)},
        (Figure(Symbols("L_n,w"), "lnw", 79), Figure(Symbols("C_I"), "ci", -11)),
    ),
]
