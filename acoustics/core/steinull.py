"""The Icelandic booklet on noise control and sound insulation (1988), as a source."""

from acoustics.core.steps import Source

STEINULL = Source(
    "Steinull 1988",
    "Hljóðeinangrun: Hávaðavarnir og hljóðeinangrun (1988). Steinullarverksmiðjan hf, Ísland.",
)
