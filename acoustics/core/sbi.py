"""SBI-særtryk 256 as a source."""

from acoustics.core.steps import Source
from acoustics.core.text import Text

SBI = Source(
    "SBI 256 (1975)",
    "Jørgen Kristensen & A. E. Wiuff (1975): Klassifikation af lydforhold. SBI-særtryk 256, "
    "Statens Byggeforskningsinstitut, København.",
    Text(
        "The formulas give a rough estimate, for noise with the same level in each third from "
        "100 to 3150 Hz. The classes were a proposal, and never became limits."
    ),
)
