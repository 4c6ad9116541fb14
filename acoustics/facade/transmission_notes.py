"""What the band-by-band method has to say about a room, besides its own lines."""

from acoustics.core.steps import Note, Step
from acoustics.core.text import Symbols, Text
from acoustics.facade.transmission import EN_12354_3, Exposure, Facade, Room
from acoustics.outdoor.source_spectra import Term

_SINGLE_NUMBERS = Note(
    "single-numbers",
    Text(
        "An element with no spectrum is worked as the single number that fits the source, which "
        "covers 100 to 3150 Hz. Its facade has no values by band, and the room no indoor spectrum."
    ),
)


def term_symbol(term: Term, is_vent: bool) -> Symbols:
    rating = "D_n,e,w" if is_vent else "R_w"
    return Symbols({"ctr": f"{rating} + C_tr", "c": f"{rating} + C", "da": "D_A"}[term])


def notes_on(room: Room) -> list[Note]:
    notes = []
    for facade in room.facades:
        known = [one.insulation for one in facade.elements if any(one.insulation)]
        curves = [one.curve for one in known if one.curve]
        if len(curves) < len(known):
            notes.append(_SINGLE_NUMBERS)
        for spectrum in filter(None, (one.spectrum for one in facade.exposures)):
            used = filter(None, (room.curve_for(curve, spectrum) for curve in curves))
            if not all(spectrum.levels(curve.bands).covers(curve.bands) for curve in used):
                message = Text(
                    "“{spectrum}” has no level in some of the bands, so they are left out.",
                    spectrum=spectrum.name,
                )
                notes.append(Note("bands-left-out", message, "warning"))
    return list(dict.fromkeys(notes))


def angle_problem(exposure: Exposure) -> Text | None:
    if exposure.incidence is not None:
        return None
    return Text(
        "Table 452 covers angles from 0° to below 90°, and this is {value}°. Measure from "
        "the facade's normal, or leave the angle out for a passing source.",
        value=exposure.angle,
    )


def maximum_step(room: Room, facade: Facade, exposure: Exposure, reduction: float | None) -> Step:
    """How far a maximum level falls through the facade, as a line for the night events."""
    return Step(
        f"reduction-{exposure.key}",
        Text("{facade}: level difference for maxima", facade=facade.name),
        reduction,
        EN_12354_3,
        symbol="D_f",
        formula="−10 lg Σ (S / A) · 10^(−(R + ΔL_fs)/10) − K_45 − M",
        values={"K_45": exposure.incidence, "M": room.margin},
        remark=Text(
            "The sum is over the facade's elements, as on the band-by-band worksheet: with the "
            "same spectrum, K_41 and ΔR. M is the safety margin."
        ),
    )
