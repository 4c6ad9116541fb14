"""An element's D_A, and the checks that Skjema 1 and 2 leave out (Byggforsk A 523.411)."""

from collections.abc import Sequence

from acoustics.core.decibels import decibels, denoise, energy_sum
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


def level_sum(key: str, label: Wording, levels: Sequence[float | None], symbol: str) -> Step:
    """The energy sum of several facades' and sources' levels, as a step."""
    work = Working(BYGGFORSK)
    values = {f"L_{number}": level for number, level in enumerate(levels, 1)}
    formula = "10 lg(" + " + ".join(f"10^({name}/10)" for name in values) + ")"
    work.compute(key, label, formula, values, lambda *known: energy_sum(known), symbol=symbol)
    return work.steps[0]
