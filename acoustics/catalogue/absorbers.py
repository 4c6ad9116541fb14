"""The booklet's absorption of materials, objects and air (chapter 2), by octave."""

from dataclasses import dataclass

from acoustics.core.steinull import STEINULL
from acoustics.core.steps import Table
from acoustics.core.text import Text

OCTAVES = (125, 250, 500, 1000, 2000, 4000)


@dataclass(frozen=True)
class Absorber:
    """A material's α, or an object's absorption area in m², in each of `OCTAVES`."""

    name: Text
    values: tuple[float, ...]


def _row(name: Text, *hundredths: int) -> Absorber:
    return Absorber(name, tuple(value / 100 for value in hundredths))


def _perforated(open_percent: float) -> Text:
    return Text(
        "Perforated board, {share} %, Ø 5 mm, on 25 mm battens with stone wool", share=open_percent
    )


def _slats(gap: int) -> Text:
    return Text("Slats 13 × 70 mm, {gap} mm gaps, on 25 mm battens with stone wool", gap=gap)


def _wool(thickness: int) -> Text:
    return Text("Stone wool {thickness} mm, 60 kg/m³, on concrete", thickness=thickness)


def _hung_wool(thickness: int) -> Text:
    return Text(
        "Stone wool {thickness} mm, 60 kg/m³, 200 mm below the ceiling", thickness=thickness
    )


def _tile(drop: int) -> Text:
    return Text("Fissured stone-wool tile 16 mm, {drop} mm below the ceiling", drop=drop)


def _slab(thickness: int) -> Text:
    return Text("Wood-wool cement slab {thickness} mm, on concrete", thickness=thickness)


# fmt: off
MATERIALS = {
    "concrete": _row(Text("Smooth concrete, unpainted"), 1, 1, 2, 2, 2, 5),
    "concrete-painted": _row(Text("Smooth concrete, painted"), 1, 1, 1, 2, 2, 2),
    "parquet": _row(Text("Parquet glued to concrete"), 4, 4, 7, 6, 6, 7),
    "vinyl": _row(Text("Vinyl or linoleum glued to concrete"), 2, 2, 3, 4, 4, 5),
    "water": _row(Text("Water surface"), 1, 1, 1, 2, 2, 3),
    "window": _row(Text("Window with ordinary insulating glass"), 10, 7, 5, 5, 2, 2),
    "door": _row(Text("Ordinary door"), 14, 10, 6, 8, 10, 10),
    "stud-wall": _row(Text("Ordinary stud wall"), 15, 10, 6, 4, 4, 5),
    "plasterboard": _row(
        Text("Plasterboard 13 mm on 25 mm battens with stone wool"), 26, 20, 10, 7, 4, 7),
    "timber-floor": _row(Text("Varnished timber floor on battens"), 15, 11, 10, 7, 6, 7),
    "perforated-7-6": _row(_perforated(7.6), 6, 22, 52, 87, 61, 32),
    "perforated-15": _row(_perforated(15), 14, 16, 40, 75, 81, 50),
    "slats-0": _row(_slats(0), 17, 32, 12, 6, 3, 2),
    "slats-2": _row(_slats(2), 9, 67, 49, 21, 9, 7),
    "slats-8": _row(_slats(8), 9, 60, 91, 60, 35, 30),
    "slats-50": _row(_slats(50), 6, 41, 83, 93, 73, 55),
    "wool-25": _row(_wool(25), 3, 28, 69, 85, 87, 86),
    "wool-50": _row(_wool(50), 15, 56, 88, 100, 100, 95),
    "wool-25-hung": _row(_hung_wool(25), 48, 49, 70, 78, 94, 93),
    "wool-50-hung": _row(_hung_wool(50), 49, 63, 83, 97, 100, 96),
    "tile-20": _row(_tile(20), 9, 40, 56, 59, 70, 69),
    "tile-200": _row(_tile(200), 38, 28, 39, 59, 64, 65),
    "wood-wool-25": _row(_slab(25), 6, 9, 17, 35, 52, 56),
    "wood-wool-50": _row(_slab(50), 10, 15, 25, 51, 47, 63),
    "wood-wool-50-battens": _row(
        Text("Wood-wool cement slab 50 mm, on 50 mm battens"), 12, 20, 40, 65, 50, 65),
    "wood-wool-25-wool": _row(
        Text("Wood-wool cement slab 25 mm, with 50 mm stone wool behind"), 20, 60, 90, 90, 90, 90),
    "curtains": _row(Text("Tightly woven curtains 90 mm from the wall"), 6, 10, 38, 63, 70, 73),
    "carpet-thick": _row(Text("Thick carpet with a felt backing"), 11, 14, 20, 33, 52, 82),
    "carpet-5": _row(Text("Carpet 5 mm on concrete"), 3, 4, 7, 19, 40, 47),
}
OBJECTS = {
    "wooden-chair": _row(Text("Wooden chair, hard seat and back"), 1, 1, 1, 2, 4, 5),
    "padded-chair": _row(Text("Chair, foam-padded seat and back"), 17, 23, 23, 22, 19, 18),
    "person": _row(Text("Person on a wooden chair"), 15, 30, 44, 45, 46, 46),
    "musician": _row(Text("Musician with an instrument"), 40, 85, 115, 140, 130, 120),
}
# fmt: on

# 4mV in m² for this much air, by relative humidity. The booklet gives none below 500 Hz.
AIR_VOLUME = 1000
AIR = {25: (0, 0, 2.0, 5.2, 14.0, 46.0), 50: (0, 0, 1.6, 4.0, 9.6, 24.4)}
AIR_TABLE = Table(
    Text("Absorption of 1000 m³ of air, 4mV in m²"),
    STEINULL,
    (Text("Relative humidity"), *(f"{band} Hz" for band in OCTAVES[2:])),
    tuple((f"{humidity} %", *values[2:]) for humidity, values in AIR.items()),
)
