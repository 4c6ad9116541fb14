"""An element's D_A, and the checks that Skjema 1 and 2 leave out (Byggforsk A 523.411)."""

from collections.abc import Sequence

from acoustics.core.decibels import decibels, denoise, energy_sum, power
from acoustics.core.steps import Lookup, Step, Working
from acoustics.core.text import Text, Wording
from acoustics.facade.skjema.byggforsk_tables import BYGGFORSK, ROAD_SPECTRUM, TABLE_61

REFERENCE_AREA = 10
SABINE = 0.16
INDEX_OFFSET = 5


def spectrum_attenuation(reductions: Sequence[float]) -> float:
    """D_A = −10 lg Σ 10^((L_ui − R_i)/10), from the 16 thirds of 100 to 3150 Hz (clause 61)."""
    pairs = zip(ROAD_SPECTRUM.values(), reductions, strict=True)
    return -energy_sum(level - reduction for level, reduction in pairs)


def attenuation_from_spectrum(label: Wording, reductions: Sequence[float] | None) -> Step:
    """`spectrum_attenuation` as a step."""
    return Step(
        "attenuation",
        label,
        spectrum_attenuation(reductions) if reductions else None,
        BYGGFORSK,
        clause="61",
        symbol="D_A",
        formula="−10 lg Σ 10^((L_ui − R_i)/10)",
        lookup=Lookup(TABLE_61, ()),
    )


def attenuation_from_rating(label: Wording, basis: str, rating: float | None) -> Step:
    """D_A from a single number: itself (`da`), I_a (`ia`, clause 62) or R_w + C_tr (`ctr`)."""
    work = Working(BYGGFORSK)
    if basis == "ia":
        work.compute(
            "attenuation",
            label,
            f"I_a − {INDEX_OFFSET}",
            {"I_a": rating},
            lambda index: denoise(index - INDEX_OFFSET),
            symbol="D_A",
            clause="62",
            estimate=True,
        )
    elif basis == "ctr":
        remark = Text("R_w + C_tr (for a vent, D_n,e,w + C_tr) stands in for D_A.")
        work.state("attenuation", label, rating, symbol="D_A", estimate=True, remark=remark)
    else:
        work.state("attenuation", label, rating, symbol="D_A", clause="14")
    return work.steps[0]


def each_vent(vent: float | None, count: int) -> Step:
    """What each of `count` vents must reach to let in no more than the form's one, in dB."""
    work = Working(BYGGFORSK)
    work.compute(
        "each_vent",
        Text("D_A for each of {count} vents", count=count),
        "D_A,3 + 10 lg n",
        {"D_A,3": vent, "n": count},
        lambda vent, count: vent + decibels(count),
        symbol="D_A,3,n",
        remark=Text("The paper form allows for one vent. This line is an addition to it."),
    )
    return work.steps[0]


def sabine_time(
    volume: float | None, surfaces: Sequence[tuple[float | None, float | None]]
) -> Step:
    """T = 0.16 V / Σ α_i S_i in s, from each surface's area and absorption (clause 443)."""
    areas = [None if area is None or alpha is None else area * alpha for area, alpha in surfaces]
    absorption = None if None in areas else sum(filter(None, areas)) or None
    work = Working(BYGGFORSK)
    work.compute(
        "reverberation_time",
        Text("Reverberation time from the room's surfaces"),
        f"{SABINE} · V / A",
        {"V": volume, "A": absorption},
        lambda volume, absorption: SABINE * volume / absorption,
        symbol="T",
        clause="443",
        unit="s",
        decimals=2,
    )
    return work.steps[0]


def level_through_elements(
    label: Wording,
    outdoor_level: float,
    corrections: tuple[int, int],
    parts: Sequence[tuple[float, float]],
    volume: float,
    reverberation_time: float,
    shielded: bool = False,
) -> Step:
    """The indoor level as the energy through every element, vents included, in dB.

    `parts` are (area in m², D_A); a vent counts as 10 m². `corrections` are lines 41 and 45.
    `shielded` says that a balcony's ΔL_fs is added to the D_A of the parts behind it.
    """
    remark = Text(
        "W = Σ S · 10^(−D_A/10), with 10 m² for each vent, and A = 0.16 V / T. "
        "The paper form leaves the vents out of its balance."
    )
    if shielded:
        remark = Text("{remark} Behind the balcony, ΔL_fs is added to D_A.", remark=remark)
    work = Working(BYGGFORSK)
    work.compute(
        "element_sum",
        label,
        "L_u + K_41 + K_45 + 10 lg(W / A)",
        {
            "L_u": outdoor_level,
            "K_41": corrections[0],
            "K_45": corrections[1],
            "W": sum(area * power(-attenuation) for area, attenuation in parts),
            "A": SABINE * volume / reverberation_time,
        },
        lambda level, source, angle, through, room: (
            level + source + angle + decibels(through / room)
        ),
        symbol="L_i",
        remark=remark,
    )
    return work.steps[0]


def with_margin(level: float | None, margin: float) -> Step:
    """The indoor level with a safety margin in dB, as a step."""
    work = Working(BYGGFORSK)
    work.compute(
        "with_margin",
        Text("Indoor level with a safety margin of {margin} dB", margin=margin),
        "L_i + M",
        {"L_i": level, "M": margin},
        lambda level, margin: denoise(level + margin),
        symbol="L_i",
        remark=Text("The margin is set on the band-by-band worksheet, and is not in the form."),
    )
    return work.steps[0]


def level_sum(key: str, label: Wording, levels: Sequence[float | None], symbol: str) -> Step:
    """The energy sum of several facades' and sources' levels, as a step."""
    work = Working(BYGGFORSK)
    values = {f"L_{number}": level for number, level in enumerate(levels, 1)}
    formula = "10 lg(" + " + ".join(f"10^({name}/10)" for name in values) + ")"
    work.compute(key, label, formula, values, lambda *known: energy_sum(known), symbol=symbol)
    return work.steps[0]
