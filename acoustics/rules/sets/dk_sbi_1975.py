"""Denmark, historical: the sound classes that SBI-særtryk 256 proposes."""

from acoustics.core.steps import Source
from acoustics.core.text import Text
from acoustics.rules.periods import WHOLE_DAY
from acoustics.rules.rule_sets import LIVED_IN, Document, LevelRule, RuleSet
from acoustics.rules.sets.no_ns8175_2012 import RULES as NORWEGIAN

_SKEMA_3 = Source(
    "SBI-særtryk 256, skema 3",
    Text(
        "SBI-særtryk 256 (1975), skema 3: indoor noise from traffic and industry. The classes "
        "were a proposal, and never became limits."
    ),
)

RULES = RuleSet(
    key="sbi-1975",
    document=Document(
        Text("Denmark"), Text("SBI-særtryk 256, proposal"), 1975, _SKEMA_3, historical=True
    ),
    classes=("I", "II", "III"),
    # The proposal has no periods and counts no events.
    periods=NORWEGIAN.periods,
    counting=NORWEGIAN.counting,
    levels=[LevelRule(WHOLE_DAY, dict.fromkeys(LIVED_IN, (31, 28, 25)))],
)
