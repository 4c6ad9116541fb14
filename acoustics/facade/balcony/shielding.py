"""The balcony worksheet: the model beside the measurements, and what goes to the room."""

from collections.abc import Sequence
from dataclasses import astuple, dataclass, replace

from acoustics.core.bands import EXTENDED_OCTAVES, Bands, Curve
from acoustics.core.steps import Result, Working
from acoustics.core.text import Text
from acoustics.facade.balcony import image_sources as model
from acoustics.facade.balcony import measurements as measured
from acoustics.facade.balcony import on_balcony, options
from acoustics.facade.balcony.credit import Noise, Override, credit, credit_step, indoors, outdoors
from acoustics.facade.balcony.geometry import Absorption, Balcony, impossibilities
from acoustics.outdoor.outdoor_levels import OutdoorLevel
from acoustics.outdoor.screening import KAMPH
from acoustics.outdoor.source_spectra import TRAFFIC, SourceSpectrum

STOREY_HEIGHT = 2.8
STOREYS_ABOVE = 2


@dataclass(frozen=True)
class ByBand:
    """Attenuations in dB. `worst_point` is at the position that is worst for the window."""

    bands: Bands
    road: Sequence[float]
    point: Sequence[float]
    worst_point: Sequence[float]
    on_balcony: Sequence[float]


@dataclass(frozen=True)
class Shielding(Result):
    """In dB, A-weighted. `shape_correction` and `maximum_correction` are the window's ΔL_fs."""

    elevation: float | None = None
    by_band: ByBand | None = None
    road_attenuation: float | None = None
    point_attenuation: float | None = None
    indoor_attenuation: float | None = None
    balcony_attenuation: float | None = None
    balcony_level: float | None = None
    balcony_lden: float | None = None
    gilbert_type: int | None = None
    gilbert_closed: float | None = None
    gilbert_open: float | None = None
    shape_correction: float | None = None
    maximum_correction: float | None = None
    floors: tuple[options.Floor, ...] = ()
    improvements: tuple[options.Improvement, ...] = ()


def shielding(
    balcony: Balcony,
    spectrum: SourceSpectrum = TRAFFIC,
    reduction: Curve | None = None,
    outdoor_level: float | None = None,
    override: Override | None = None,
    *,
    lden: OutdoorLevel | None = None,
    storey_height: float = STOREY_HEIGHT,
    storeys_above: int = STOREYS_ABOVE,
    absorbent: Absorption = measured.GILBERT_ABSORBENT,
) -> Shielding:
    """How much a balcony shields a window with the sound reduction `reduction`.

    `outdoor_level` is L_p,A,24h 2 m from the facade and `lden` the free-field L_den, both with no
    balcony. Positive attenuations mean less sound.
    """
    if problems := impossibilities(balcony):
        return Shielding(problems=tuple(problems))
    work = Working(KAMPH)
    _elevation(work, balcony)
    by_band = _model(work, balcony, spectrum, reduction)
    attenuation = on_balcony.attenuation_step(work, balcony, spectrum)
    if outdoor_level is not None:
        on_balcony.level_step(work, outdoor_level, attenuation)
    if lden is not None:
        work.include(lden)
        on_balcony.lden_step(work, lden.level, attenuation)
    work.steps += measured.gilbert_steps(balcony)
    point = float(outdoors(model.point_attenuation(balcony), spectrum)[model.POSITIONS.index(0)])
    measured.regression_step(work, balcony, point)
    measured.may_step(work, balcony)
    range_notes(work, balcony)
    for key, label, noise in (
        ("shape_correction", Text("To the room: ΔL_fs"), Noise.ROAD),
        ("maximum_correction", Text("To the night events: ΔL_fs"), Noise.MAXIMUM),
    ):
        given = credit(balcony, spectrum, reduction, override, noise)
        work.steps.append(credit_step(key, label, given, override, noise))
    if any(alpha > 1 for face in astuple(balcony.linings) for alpha in face):
        work.note("alpha-over-one", Text("An absorption coefficient over 1 counts as 1."))
    figures = {s.key: s.result for s in work.steps if s.key in Shielding.__annotations__}
    return replace(
        Shielding(**work.trace()),
        **figures,  # type: ignore[arg-type]
        by_band=by_band,
        gilbert_type=measured.gilbert_type(balcony) if balcony.shape.depth else None,
        floors=options.floors(balcony, spectrum, reduction, storey_height, storeys_above),
        improvements=options.improvements(balcony, spectrum, reduction, absorbent),
    )


def range_notes(work: Working, balcony: Balcony) -> None:
    """Say where the balcony is outside what was measured, or what the model follows."""
    measured.range_notes(work, balcony)
    if model.is_too_steep(balcony):
        message = Text(
            "The sound comes in so steeply that soffit and floor reflect it more than {most} "
            "times. The model follows it no further, so its attenuation is too high.",
            most=model.MOST_REFLECTIONS,
        )
        work.warn("too-steep", message)


def _elevation(work: Working, balcony: Balcony) -> None:
    site = balcony.site
    work.state(
        "elevation",
        Text("Elevation from the source to the window"),
        balcony.elevation,
        symbol="φ_0",
        clause="3.3.4",
        unit="°",
        formula="arctan((h_f + h_w − h_s) / x)",
        values={
            "h_f": site.floor_height,
            "h_w": balcony.window.middle,
            "h_s": site.source_height,
            "x": site.distance,
        },
    )


def _model(
    work: Working, balcony: Balcony, spectrum: SourceSpectrum, reduction: Curve | None
) -> ByBand:
    road, points = model.road_attenuation(balcony), model.point_attenuation(balcony)
    ahead, outside = points[model.POSITIONS.index(0)], model.outdoor_attenuation(balcony)
    through = indoors(points, spectrum, reduction)
    worst = int(through.argmin())
    work.state(
        "point_attenuation",
        Text("On the window: a point source straight ahead"),
        float(outdoors(ahead, spectrum)),
        symbol="ΔL_P",
        clause="3.16",
        formula="10 lg(Σ w · cos θ / r^(2) / Σ w · D · ρ · cos θ′ / r^(2))",
        remark=Text(
            "Summed over bands, points on the window and mirror images. w is the A-weighted "
            "spectrum ({spectrum}), D the screening by eq. 3.4, ρ what the reflections leave, and "
            "θ′ the angle from the last edge.",
            spectrum=spectrum.name,
        ),
    )
    work.state(
        "road_attenuation",
        Text("On the window: the road"),
        float(outdoors(road, spectrum)),
        symbol="ΔL_b",
        clause="3.16",
        remark=Text("The same sum, for an endless line of sources parallel to the facade."),
    )
    work.state(
        "indoor_attenuation",
        Text("Through the window: the road"),
        float(indoors(road, spectrum, reduction)),
        symbol="ΔL_M",
        clause="3.16",
        formula="10 lg(Σ 10^((L_i − R_i)/10) / Σ 10^((L_i − R_i − ΔL_i)/10))"
        if reduction
        else "min ΔL_i",
        remark=Text("A window lets in most of the low bands, which a parapet screens least.")
        if reduction
        else Text(
            "The window has no spectrum, so the least screened octave from 125 to 2000 Hz counts."
        ),
    )
    work.state(
        "worst_point",
        Text("Through the window: a point source at its worst"),
        float(through[worst]),
        symbol="ΔL_P,min",
        clause="3.16",
        remark=Text(
            "Tried every 15° along the road, to 60° on either side. The worst is at {angle}°.",
            angle=abs(model.POSITIONS[worst]),
        ),
    )
    curves = (road, ahead, points[worst], outside)
    return ByBand(
        EXTENDED_OCTAVES, *(model.in_bands(curve, EXTENDED_OCTAVES).tolist() for curve in curves)
    )
