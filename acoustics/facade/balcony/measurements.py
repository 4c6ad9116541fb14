"""What has been measured on balconies (Kamph, section 3.3), and where one balcony falls in it."""

from bisect import bisect_left
from statistics import fmean

from acoustics.core.decibels import decibels, denoise, round_half_up
from acoustics.core.steps import Lookup, Step, Table, Working
from acoustics.core.text import Symbols, Text, Wording
from acoustics.facade.balcony.geometry import HARD, Absorption, Balcony
from acoustics.outdoor.screening import KAMPH

# For each type, its values in dB at `ELEVATIONS`.
Cells = dict[int, tuple[float, ...]]
ELEVATIONS = (0, 15, 30, 45, 60, 75)
GILBERT_TYPES = {
    1: Text("1: open railing"),
    2: Text("2: open railing, lined soffit"),
    3: Text("3: tight parapet"),
    4: Text("4: tight parapet, lined"),
    5: Text("5: parapet and side walls"),
    6: Text("6: parapet and side walls, lined"),
}
CLOSED_WINDOW: Cells = {
    1: (-1, -1, 0, 0.5, 1.5, 2),
    2: (0, 0, 1.5, 2, 3, 3.5),
    3: (-1.5, -1, 1, 1.5, 3.5, 3.5),
    4: (0, 0.5, 3, 4, 5.5, 5.5),
    5: (1.5, 1, 1, 2, 4.5, 5.5),
    6: (6, 6.5, 9, 9.5, 12, 12),
}
OPEN_WINDOW: Cells = {
    1: (-1.5, -1, 0, 0, 0, 2),
    2: (-1, 0, 0, 1.5, 3, 6.5),
    3: (-1.5, -0.5, 1, 1, 1, 2),
    4: (-1, 0.5, 3, 5, 4.5, 9.5),
    5: (0.5, 1.5, 2, 2, 3, 4.5),
    6: (2, 2.5, 6, 8, 12, 13.5),
}
# Given as about 0.8 at 125 Hz and 0.4 to 0.6 above.
GILBERT_ABSORBENT: Absorption = (0.8, 0.5, 0.5, 0.5, 0.5)
GILBERT_DEPTH, GILBERT_WIDTH, GILBERT_HEIGHT, GILBERT_PARAPET = 1.0, 3.3, 2.5, 1.0
# A face counts as lined from this mean α, and a size as Gilbert's within this share of his.
_LINED, _ALIKE = 0.5, 0.25

# Floor height and distance in m; correlation; slope, intercept and standard deviation in dB.
REGRESSIONS = (
    (4, 7.5, 0.958, 0.95, 0, 0.81),
    (4, 12.5, 0.980, 0.85, -0.11, 0.40),
    (10.2, 7.5, 0.971, 0.78, 0.01, 0.77),
    (10.2, 12.5, 0.964, 0.87, -0.20, 0.83),
    (13.3, 7.5, 0.961, 0.73, 0.23, 0.88),
    (13.3, 12.5, 0.966, 0.75, 0.08, 0.76),
)


def _gilbert_table(title: Text, cells: Cells) -> Table:
    header: tuple[Wording, ...] = (Text("Balcony type"), *(f"{angle}°" for angle in ELEVATIONS))
    return Table(title, KAMPH, header, tuple((GILBERT_TYPES[n], *row) for n, row in cells.items()))


TABLE_3_4 = _gilbert_table(Text("Table 3.4: Gilbert, closed window, dB"), CLOSED_WINDOW)
TABLE_3_5 = _gilbert_table(Text("Table 3.5: Gilbert, open window, dB"), OPEN_WINDOW)
TABLE_3_1 = Table(
    Text("Table 3.1: Oldham and Mohsen, measured = a · computed + b"),
    KAMPH,
    (Text("Floor height / distance"), "r", "a", "b, dB", "s, dB"),
    tuple(
        (Symbols("{height} m / {distance} m", height=height, distance=distance), *figures)
        for height, distance, *figures in REGRESSIONS
    ),
)
TABLE_3_2 = Table(
    Text("Table 3.2: May, gain from a lining, dB"),
    KAMPH,
    (Text("Lined faces"), Symbols("0.3–2.1 m"), Symbols("0.9–1.5 m"), Text("By eq. 3.17")),
    (
        (Text("Soffit"), 5.2, 3.8, 4.1),
        (Text("Soffit and back wall"), 7.7, 7.1, 6.2),
        (Text("All faces"), 11.1, 10.0, 9.5),
    ),
)
TABLE_3_3 = Table(
    Text("Table 3.3: Gustafsson and Einarsson, gain, dB"),
    KAMPH,
    (Text("Soffit"), Text("No parapet"), Text("Tight parapet, 1.1 m")),
    (
        (Text("Unlined"), 0, 2.5),
        (Text("50 mm wood wool"), 1.2, 3.2),
        (Text("50 mm wood wool and 50 mm mineral wool"), 1.7, 4.5),
    ),
)

# What each table is relative to, and where it holds.
SCOPES = {
    TABLE_3_4: Text(
        "Indoors behind 10 mm single glass, against no balcony, by elevation. A road, computed "
        "from loudspeaker measurements on roofed balconies about 1 m deep. Double and triple "
        "glazing may get less."
    ),
    TABLE_3_5: Text("The same balconies, indoors with the window wide open, against no balcony."),
    TABLE_3_2: Text(
        "On the balcony at the heights shown, against the same balcony unlined. One balcony with "
        "parapet, side walls and soffit, on the 17th floor, 80 m from a motorway, with α about "
        "0.9. Its size is not given. Unlined, it was up to 7 dB louder than 2.4 m outside."
    ),
    TABLE_3_3: Text(
        "At one balcony of unknown size, against the same balcony open and unlined, so it says "
        "nothing about a facade with none. A passing lorry; the mean of seven octaves."
    ),
    TABLE_3_1: Text(
        "Indoors in a 1:10 model, against no balcony, for a point source. Hard balconies 3 m "
        "wide and 1 to 2 m deep with no soffit or side walls, at these heights and distances."
    ),
}


def gilbert_type(balcony: Balcony) -> int:
    """The type that the balcony is nearest to."""
    weights = gilbert_weights(balcony)
    return max(weights, key=weights.__getitem__)


def soffit_lining(balcony: Balcony) -> float:
    """From 0 for a hard soffit to 1 for a lined one. An open top reflects nothing either."""
    return _lining(balcony.linings.soffit) if balcony.shape.roofed else 1.0


def _lining(face: Absorption) -> float:
    return min(max(denoise((fmean(face) - HARD[0]) / (_LINED - HARD[0])), 0), 1)


def gilbert_weights(balcony: Balcony) -> dict[int, float]:
    """How much of each type the balcony is: linear in its parapet's height and its linings.

    The least lined of the faces that Gilbert lined decides.
    """
    shape, linings = balcony.shape, balcony.linings
    parapet, soffit = min(shape.screen_height / GILBERT_PARAPET, 1), soffit_lining(balcony)
    faces = [linings.parapet, *([linings.side_walls] if shape.side_walls else [])]
    lined, bare = min(soffit, *map(_lining, faces)), 5 if shape.side_walls else 3
    weights = {
        1: (1 - parapet) * (1 - soffit),
        2: (1 - parapet) * soffit,
        bare: parapet * (1 - lined),
        bare + 1: parapet * lined,
    }
    return {kind: weight for kind, weight in weights.items() if weight}


def gilbert_value(balcony: Balcony, cells: Cells = CLOSED_WINDOW) -> float:
    """In dB, linear in the elevation. Beyond the table its end holds: see `range_notes`."""
    if not balcony.shape.depth:
        return 0.0
    low, high, angle, start, end = _between_columns(balcony, cells).values()
    return denoise(low + (high - low) * (angle - start) / (end - start))


def _between_columns(balcony: Balcony, cells: Cells) -> dict[str, float]:
    angle = min(max(balcony.elevation, ELEVATIONS[0]), ELEVATIONS[-1])
    after, weights = max(bisect_left(ELEVATIONS, angle), 1), gilbert_weights(balcony)
    low, high = (
        denoise(sum(weight * cells[kind][column] for kind, weight in weights.items()))
        for column in (after - 1, after)
    )
    return {
        "ΔL_1": low,
        "ΔL_2": high,
        "φ_0": angle,
        "φ_1": ELEVATIONS[after - 1],
        "φ_2": ELEVATIONS[after],
    }


def gilbert_steps(balcony: Balcony) -> list[Step]:
    remark = Text(
        "Linear in the elevation. Indoors, against no balcony, for a road. Measured from 0° to "
        "75° on roofed balconies about 1 m deep, on a room 3.3 m wide and 2.5 m high."
    )
    weights = gilbert_weights(balcony) if balcony.shape.depth else {}
    rows = tuple(kind - 1 for kind in weights)
    if len(weights) > 1:
        shares = (f"{round_half_up(100 * share):.0f} % × {kind}" for kind, share in weights.items())
        remark = Text(
            "{remark} The balcony lies between his types, and is interpolated in parapet height "
            "and absorption: {shares}.",
            remark=remark,
            shares=" + ".join(shares),
        )
    return [
        Step(
            key,
            label,
            gilbert_value(balcony, cells),
            KAMPH,
            "3.3.4",
            "ΔL_G",
            "ΔL_1 + (ΔL_2 − ΔL_1) · (φ_0 − φ_1) / (φ_2 − φ_1)" if rows else "",
            _between_columns(balcony, cells) if rows else {},
            lookup=Lookup(table, rows),
            remark=remark,
        )
        for key, label, cells, table in (
            ("gilbert_closed", Text("Gilbert: closed window"), CLOSED_WINDOW, TABLE_3_4),
            ("gilbert_open", Text("Gilbert: open window"), OPEN_WINDOW, TABLE_3_5),
        )
    ]


def range_notes(work: Working, balcony: Balcony) -> None:
    """Say where the balcony is outside what was measured."""
    shape = balcony.shape
    if not shape.depth:
        return
    if not ELEVATIONS[0] <= balcony.elevation <= ELEVATIONS[-1]:
        message = Text(
            "The elevation of {angle}° is outside Gilbert's 0° to 75°. The nearest column is used.",
            angle=round_half_up(balcony.elevation, 1),
        )
        work.warn("elevation-outside", message)
    sizes = [(shape.depth, GILBERT_DEPTH), (shape.width, GILBERT_WIDTH)]
    sizes += [(shape.clear_height, GILBERT_HEIGHT)] if shape.roofed else []
    sizes += [(shape.screen_height, GILBERT_PARAPET)] if shape.screen_height else []
    if any(abs(own - his) > _ALIKE * his for own, his in sizes):
        message = Text(
            "The balcony's size is outside what Gilbert measured: about 1 m deep, 3.3 m wide and "
            "2.5 m high, with a parapet of 1 m. His values are used as they stand."
        )
        work.note("size-outside", message)
    low_parapet = shape.screen_height < GILBERT_PARAPET
    if not shape.roofed or (low_parapet and (shape.screen_height or shape.side_walls)):
        message = Text(
            "Gilbert measured no balcony like this: all had a soffit, and those with side walls or "
            "a parapet had 1 m of tight parapet. His nearest types stand in."
        )
        work.note("type-outside", message)


def regression_step(work: Working, balcony: Balcony, computed: float) -> None:
    """Record what table 3.1 makes of a point source's `computed` dB, where the table applies."""
    shape, site = balcony.shape, balcony.site
    if shape.roofed or shape.side_walls or not 1 <= shape.depth <= 2:
        return
    if not (4 <= site.floor_height <= 13.3 and 7.5 <= site.distance <= 12.5):
        return
    row = min(
        REGRESSIONS, key=lambda one: abs(one[0] - site.floor_height) + abs(one[1] - site.distance)
    )
    work.compute(
        "regression",
        Text("Oldham and Mohsen: expected in a scale model"),
        "a · ΔL_P + b",
        {"a": row[3], "ΔL_P": computed, "b": row[4]},
        lambda slope, computed, intercept: slope * computed + intercept,
        clause="3.3.1",
        lookup=Lookup(TABLE_3_1, (REGRESSIONS.index(row),)),
        remark=Text("The nearest row. For comparison only: it does not go to the room."),
    )


def may_step(work: Working, balcony: Balcony) -> None:
    """Record ΔL = 10 lg(A_e / A_f), the gain on the balcony from its linings (eq. 3.17)."""
    shape, linings = balcony.shape, balcony.linings
    if not shape.depth:
        return
    plan, height = shape.depth * shape.width, shape.clear_height
    rim = shape.width + (0 if shape.side_walls else 2 * shape.depth)
    faces = (
        (plan, linings.floor),
        (plan * shape.roofed, linings.soffit),
        (shape.width * height, linings.back_wall),
        (2 * shape.depth * height * shape.side_walls, linings.side_walls),
        (rim * shape.screen_height, linings.parapet),
    )
    opening = rim * max(height - shape.screen_height, 0) + plan * (not shape.roofed)
    work.compute(
        "may",
        Text("May: gain on the balcony from its linings"),
        "10 lg(A_e / A_f)",
        {
            "A_e": opening + sum(area * min(alphas[2], 1) for area, alphas in faces),
            "A_f": opening + sum(area * min(alphas[2], HARD[2]) for area, alphas in faces),
        },
        lambda lined, bare: decibels(lined / bare),
        symbol="ΔL_abs",
        clause="3.17",
        lookup=Lookup(TABLE_3_2, ()),
        remark=Text(
            "Against the same balcony unlined. Absorption in m² at 500 Hz, with the openings as "
            "α = 1. For comparison only."
        ),
    )
