"""The templates that people download, in the active language."""

from acoustics.core.bands import THIRDS
from acoustics.core.text import Symbols, Text, Wording
from worksheets.exchange.spreadsheets.files.writing import Cell, Tab


def rooms_template() -> Tab:
    header: list[Wording] = [
        *(Text("Building"), Text("Storey"), Text("Room"), Text("Use"), Text("Volume (m³)")),
        *(Text("Reverberation time (s)"), Text("Facade"), Text("Noise source")),
        *(Text("Free-field L_p,A,24h (dB)"), Text("Facade area (m²)"), Text("Window area (m²)")),
        *(Text("Wall R_w + C_tr"), Text("Window R_w + C_tr"), Text("Number of vents")),
        Text("Vent D_n,e,w + C_tr"),
    ]
    building, road, rail = Text("Example block"), Text("Road"), Text("Railway")
    bedroom: list[Cell] = [building, "1", "0101", Text("Bedroom"), 28, 0.5]
    corner: list[Cell] = [building, "1", "0102", Text("Living room"), 62, 0.5]
    return Tab(
        Text("Rooms"),
        header,
        [
            [*bedroom, Text("North"), road, 61.5, 8.4, 1.8, 46, 33, 1, 42],
            [*corner, Text("North"), road, 61.5, 13.2, 4.2, 46, 35, 2, 42],
            [*corner, Text("East"), road, 57, 10.8, 2.4, 46, 33, 0, None],
            [*corner, Text("East"), rail, 54, 10.8, 2.4, 46, 33, 0, None],
        ],
    )


def constructions_template() -> Tab:
    header: list[Wording] = [
        *(Text("Name"), Text("Kind"), Text("Source")),
        *(Symbols("R_w / D_n,e,w"), Symbols("C"), Symbols("C_tr"), Text("Price")),
        *(f"{band} Hz" for band in THIRDS),
    ]
    invented = Text("Invented example, not a real product")
    return Tab(
        Text("Constructions"),
        header,
        [
            [Text("Example window"), Text("Window"), invented, 38, -2, -5, 5000],
            [Text("Example vent"), Text("Vent"), invented, 44, -1, -3, 1000],
            [Text("Example wall"), Text("Wall"), invented, *[None] * 4, *range(30, 62, 2)],
        ],
    )
