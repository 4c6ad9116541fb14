"""The level on a balcony, for someone who sits there."""

from acoustics.core.steps import Working
from acoustics.core.text import Text
from acoustics.facade.balcony import image_sources as model
from acoustics.facade.balcony.credit import outdoors
from acoustics.facade.balcony.geometry import Balcony
from acoustics.facade.balcony.measurements import soffit_lining
from acoustics.outdoor.source_spectra import SourceSpectrum


def attenuation(balcony: Balcony, spectrum: SourceSpectrum) -> float:
    """In dB, A-weighted, against the same place with no balcony."""
    return _credited(_modelled(balcony, spectrum), soffit_lining(balcony))


def attenuation_step(work: Working, balcony: Balcony, spectrum: SourceSpectrum) -> float | None:
    modelled = work.state(
        "balcony_model",
        Text("On the balcony: the road"),
        _modelled(balcony, spectrum),
        symbol="ΔL_B",
        clause="3.13",
        remark=Text("In the middle, 1.2 m above the floor, against a facade with no balcony."),
    )
    return work.compute(
        "balcony_attenuation",
        Text("On the balcony: what is counted"),
        "min(ΔL_B; a · ΔL_B)",
        {"ΔL_B": modelled, "a": soffit_lining(balcony)},
        _credited,
        symbol="ΔL_out",
        clause="3.3.2",
        remark=Text(
            "May measured no attenuation on a hard, roofed balcony, and up to 7 dB more sound. So "
            "a is 0 under a hard soffit, and rises to 1 under a lined one or the open sky."
        ),
    )


def level_step(work: Working, level: float | None, attenuation: float | None) -> float | None:
    """From L_p,A,24h 2 m in front of the facade, with no balcony."""
    return work.compute(
        "balcony_level",
        Text("L_p,A,24h on the balcony, with the facade's reflection"),
        "L_2m − ΔL_out",
        {"L_2m": level, "ΔL_out": attenuation},
        lambda level, attenuation: level - attenuation,
        symbol="L_p,A,24h",
        clause="3.13",
        remark=Text("No measurement confirms the model here. The limits are in free-field L_den."),
        estimate=True,
    )


def lden_step(work: Working, lden: float | None, attenuation: float | None) -> float | None:
    """From free-field L_den at the facade, with no balcony."""
    return work.compute(
        "balcony_lden",
        Text("Free-field L_den on the balcony"),
        "L_den,ff − ΔL_out",
        {"L_den,ff": lden, "ΔL_out": attenuation},
        lambda level, attenuation: level - attenuation,
        symbol="L_den,ff",
        clause="3.13",
        estimate=True,
    )


def _modelled(balcony: Balcony, spectrum: SourceSpectrum) -> float:
    return float(outdoors(model.outdoor_attenuation(balcony), spectrum))


def _credited(modelled: float, lining: float) -> float:
    return min(modelled, lining * modelled) + 0.0
