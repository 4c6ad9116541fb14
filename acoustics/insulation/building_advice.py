"""What the sources advise on building walls, floors and classed dwellings."""

from acoustics.core.text import Text

_SEALING = Text(
    "Seal every joint and every pipe or cable that passes through. A small leak is one of the most "
    "common reasons why a measurement falls short."
)
_OUTER_WALL = Text(
    "An outer wall lined inside with plastered foam resonates at 250 to 400 Hz, and costs 2 to "
    "3 dB or more between flats in a concrete building. A lining on stone wool avoids that."
)
_BYPASS = Text(
    "Sound also goes round: through ducts, radiator pipes, corridors, and the void over a "
    "suspended ceiling."
)

WALLS = (
    _SEALING,
    Text(
        "Seal the edges with hollow rubber strips of at least 8 to 10 mm, or with felt or wool "
        "under the plates and sealant on both sides. Fix the plates every 600 mm or less."
    ),
    Text(
        "Where the wall meets a light wall or ceiling, break that one's boards by at least 30 mm. "
        "Over wall type G, lay 50 mm of wool for 1200 mm to each side."
    ),
    Text(
        "Keep boards to 10 to 13 mm. For more mass add boards, screwed and never glued together. "
        "Keep at least 20 mm between the plates of two frames."
    ),
    _OUTER_WALL,
    _BYPASS,
)
FLOATING_FLOORS = (
    Text(
        "A floating floor improves both airborne and impact insulation. Make the top heavy and "
        "the layer under it soft, so that it resonates well below 100 Hz."
    ),
    Text(
        "A concrete slab of 180 mm or more usually meets the airborne requirement for flats, but "
        "bare it gives an I_i of up to 80 dB. Twice the thickness gains only 9 dB."
    ),
    Text(
        "A soft covering lowers impact sound, more on concrete than on timber, and does nothing "
        "for airborne sound. In flats, glued tiles or parquet need a floating floor under them."
    ),
    Text(
        "Parquet that floats on thin foam or cork over concrete mostly meets the impact "
        "requirement, but costs 0 to 2 dB of I_a and sometimes more."
    ),
    Text(
        "A timber floor needs its ceiling parted from its deck, by joists of its own or by a "
        "floating floor. Light wool does for sound, but the fire class needs the denser kind."
    ),
)
FLANKING = (_OUTER_WALL, _SEALING, _BYPASS)

CLASS_CONSTRUCTIONS = {
    "I": Text(
        "Class I takes party walls of at least 18 to 20 cm of concrete or 30 to 35 cm of brick, "
        "and slabs of at least 360 kg/m² with floating floors. The inner leaf of a sandwich wall "
        "is at least 15 to 18 cm, and thin concrete walls are joined elastically."
    ),
    "II": Text(
        "Class II takes insulating linings on conventional party walls and floors, and on some "
        "outer walls. Thin walls of concrete or lightweight concrete need a lining; stud walls "
        "do not."
    ),
    "III": Text(
        "Class III takes double constructions, and inner walls that flank no more than stud "
        "walls do."
    ),
}
EVERY_CLASS = Text(
    "In every class all joints are tight, and no wall stands on a continuous floating floor."
)
