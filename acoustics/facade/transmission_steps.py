"""The band-by-band calculation of a room, line by line (EN 12354-3)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from acoustics import ratings
from acoustics.core.bands import Curve
from acoustics.core.decibels import decibels, denoise, energy_sum, power
from acoustics.core.steps import Lookup, Result, Step, Working
from acoustics.core.text import Symbols, Text
from acoustics.facade import band_results as by_band
from acoustics.facade import transmission
from acoustics.facade.skjema.byggforsk_tables import BYGGFORSK, TABLE_452
from acoustics.facade.skjema.form_additions import SABINE
from acoustics.facade.transmission import EN_12354_3, Element, Exposure, Facade, Passage, Room
from acoustics.facade.transmission_notes import notes_on, term_symbol
from acoustics.outdoor.source_spectra import SourceSpectrum


@dataclass(frozen=True)
class Path:
    """One source through one facade. `levels` are what each element lets in, in dB."""

    exposure: Exposure
    steps: tuple[Step, ...]
    levels: tuple[float | None, ...]
    standardised_difference: Curve | None


@dataclass(frozen=True)
class WorkedFacade:
    """The curves are None unless every element has a spectrum."""

    facade: Facade
    paths: tuple[Path, ...]
    apparent_reduction: Curve | None


@dataclass(frozen=True)
class WorkedRoom(Result):
    """`level` includes the safety margin. `shares` are per cent of the indoor sound, by element."""

    level: float | None
    shares: Mapping[str, float]
    spectrum: Curve | None
    facades: tuple[WorkedFacade, ...]
    opening: tuple[Step, ...]
    closing: tuple[Step, ...]


def work_out(room: Room, lead_ins: Mapping[str, Sequence[Step]]) -> WorkedRoom:
    """`lead_ins` are, by exposure, the lines that lead to its outdoor level and its ΔL_fs."""
    work = Working(EN_12354_3)
    work.compute(
        "absorption",
        Text("The room's absorption area"),
        f"{SABINE} · V / T",
        {"V": room.volume, "T": room.time},
        lambda volume, time: SABINE * volume / time,
        symbol="A",
        unit="m²",
        decimals=2,
        remark=Text("T is the mean. An element with a spectrum is worked with T in each band.")
        if room.band_times
        else None,
    )
    opening = tuple(work.steps)
    facades = []
    for facade in room.facades:
        paths = [_path(work, room, facade, one, lead_ins[one.key]) for one in facade.exposures]
        facades.append(WorkedFacade(facade, tuple(paths), by_band.apparent_reduction(room, facade)))
    level = transmission.indoors(room).level
    closing = _closing(room, facades, level)
    work.steps += closing
    work.notes += notes_on(room)
    shares = {} if level is None else _shares(facades, level - room.margin)
    spectrum = None if level is None else by_band.indoor_spectrum(room)
    return WorkedRoom(level, shares, spectrum, tuple(facades), opening, closing, **work.trace())


def _path(
    outer: Working, room: Room, facade: Facade, exposure: Exposure, lead_in: Sequence[Step]
) -> Path:
    work = Working(EN_12354_3)
    work.steps += lead_in
    if exposure.angle is not None:
        _incidence(work, exposure)
    passages = [
        room.passage(element.insulation, exposure.spectrum, shape)
        for element, shape in zip(facade.elements, exposure.shapes, strict=True)
    ]
    levels = [
        _element(work, exposure, place, element, passage)
        for place, (element, passage) in enumerate(zip(facade.elements, passages, strict=True))
    ]
    _whole_facade(work, room, facade, exposure, passages)
    difference = by_band.standardised_difference(room, facade, exposure.shapes)
    if difference:
        _rating(work, difference)
    _sum(work, "facade_level", Text("Indoors through this facade"), levels, "L_f")
    outer.steps += work.steps
    return Path(exposure, tuple(work.steps), tuple(levels), difference)


def _incidence(work: Working, exposure: Exposure) -> None:
    row = TABLE_452.row_for(exposure.angle or 0)
    work.state(
        "incidence",
        Text("Correction: incidence"),
        exposure.incidence,
        symbol="K_45",
        source=BYGGFORSK,
        clause="45",
        decimals=0,
        lookup=Lookup(TABLE_452.shown, () if row is None else (row,)),
        remark=Text("A fixed source at {angle}° from the facade's normal.", angle=exposure.angle),
    )


def _element(
    work: Working, exposure: Exposure, place: int, element: Element, passage: Passage | None
) -> float | None:
    number, spectrum = place + 1, exposure.spectrum
    reduction, shape, absorption = passage or (None, None, None)
    remark, estimate = None, False
    if element.insulation.curve and spectrum:
        _weighted(work, number, element, spectrum, reduction)
    elif spectrum and (term := element.insulation.term_for(spectrum)):
        reduction, estimate = getattr(element.insulation, term), term != spectrum.term
        estimate |= element.estimate
        symbol = term_symbol(term, element.is_vent)
        remark = Text("Worked as the single number R = {symbol}.", symbol=symbol)
    if element.insulation.curve and exposure.shapes[place].by_band:
        work.state(
            f"shape_{number}",
            Text("{element}: ΔL_fs, weighted", element=element.name),
            shape,
            symbol="ΔL_fs",
            remark=Text("Each band counts by the power that passes through the element."),
        )
    values = {"L_u": exposure.level, "R": reduction, "S": element.area, "A": absorption}
    terms = "L_u − R + 10 lg(S / A)"
    if shape is None or denoise(shape):
        values["ΔL_fs"], terms = shape, terms + " − ΔL_fs"
    if exposure.angle is not None:
        values["K_45"], terms = exposure.incidence, terms + " + K_45"
    screening = exposure.screening(element.insulation)
    if screening:
        values["K_41"], terms = screening, terms + " + K_41"
        remark = Text(
            "{remark} K_41 is table 41's correction for a screened road.", remark=remark or ""
        )
    if element.allowance:
        values["ΔR"], terms = element.allowance, terms + " + ΔR"
        remark = Text(
            "{remark} ΔR is the project's allowance on the laboratory value.", remark=remark or ""
        )
    level = None
    if passage and element.area and exposure.level is not None and exposure.incidence is not None:
        added = exposure.incidence + screening + element.allowance
        level = exposure.level + added + decibels(element.area * passage.ratio)
    if element.is_vent:
        remark = Text("{remark} S is 10 m² for each vent.", remark=remark or "")
    return work.state(
        f"element_{number}",
        Text("{element}: level indoors", element=element.name),
        level,
        symbol=f"L_{number}",
        formula=terms,
        values=values,
        remark=remark,
        estimate=estimate,
    )


def _weighted(
    work: Working, number: int, element: Element, spectrum: SourceSpectrum, reduction: float | None
) -> None:
    work.state(
        f"reduction_{number}",
        Text("{element}: insulation against this noise", element=element.name),
        reduction,
        symbol="R",
        formula=f"−10 lg Σ 10^((L_j − {'D_n,e,j' if element.is_vent else 'R_j'})/10)",
        source=spectrum.source,
        remark=Text(
            "L_j is the spectrum “{spectrum}”, normalised to 0 dB over the bands used.",
            spectrum=spectrum.name,
        ),
    )


def _whole_facade(
    work: Working,
    room: Room,
    facade: Facade,
    exposure: Exposure,
    passages: Sequence[Passage | None],
) -> None:
    pairs = zip(facade.elements, passages, strict=True)
    known = [
        (element.area * power(element.allowance + exposure.screening(element.insulation)), passage)
        for element, passage in pairs
        if element.area and passage
    ]
    through = screened = None
    if known and len(known) == len(passages):
        through = sum(area * power(-one.reduction) for area, one in known)
        screened = sum(area * power(-one.reduction - one.shape) for area, one in known)
    apparent = work.compute(
        "apparent_reduction",
        Text("The facade's R' against this noise"),
        "−10 lg(W / S)",
        {"W": through, "S": facade.area},
        lambda through, area: -decibels(through / area),
        symbol="R'",
        remark=Text("W = Σ S · 10^(−R/10) over the elements, with R less any K_41 and ΔR."),
    )
    shape = denoise(decibels(through / screened)) if through and screened else None
    work.compute(
        "standardised_difference",
        Text("The facade's D_2m,nT against this noise"),
        f"R' + ΔL_fs + 10 lg({SABINE} · V / ({by_band.REFERENCE_TIME} · S))",
        {"R'": apparent, "ΔL_fs": shape, "V": room.volume, "S": facade.area},
        lambda apparent, shape, volume, area: apparent + shape + by_band.room_term(volume, area),
        symbol="D_2m,nT",
    )


def _rating(work: Working, difference: Curve) -> None:
    rated = ratings.airborne(difference.values, difference.bands)
    work.state(
        "rated_difference",
        Symbols("D_2m,nT,w"),
        int(rated.rw),
        symbol="D_2m,nT,w",
        decimals=0,
        remark=Text(
            "Rated by ISO 717-1, with C = {c} dB and C_tr = {ctr} dB.",
            c=int(rated.c),
            ctr=int(rated.ctr),
        ),
    )


def _sum(
    work: Working, key: str, label: Text, levels: Sequence[float | None], symbol: str, of: str = ""
) -> float | None:
    values = {f"L_{of}{number}": level for number, level in enumerate(levels, 1)} or {"L": None}
    formula = "10 lg(" + " + ".join(f"10^({name}/10)" for name in values) + ")"
    return work.compute(key, label, formula, values, lambda *all_: energy_sum(all_), symbol=symbol)


def _closing(room: Room, facades: Sequence[WorkedFacade], level: float | None) -> tuple[Step, ...]:
    work = Working(EN_12354_3)
    levels = [path.steps[-1].result for facade in facades for path in facade.paths]
    _sum(work, "total", Text("Indoor level from all facades and sources"), levels, "L_i", "f")
    total = None if level is None else level - room.margin
    work.steps[0] = replace(work.steps[0], result=total)
    work.state(
        "with_margin",
        Text("Indoor level with a safety margin of {margin} dB", margin=room.margin),
        level,
        formula="L_i + M",
        values={"L_i": total, "M": room.margin},
    )
    return tuple(work.steps)


def _shares(facades: Sequence[WorkedFacade], level: float) -> dict[str, float]:
    return {
        element.key: 100 * sum(power((path.levels[place] or 0) - level) for path in one.paths)
        for one in facades
        for place, element in enumerate(one.facade.elements)
    }
