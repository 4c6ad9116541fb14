"""Denmark: the guide to sound in the building regulations BR18."""

from dataclasses import replace

from acoustics.core.steps import Source
from acoustics.core.text import Text
from acoustics.rules.periods import Hours, Periods, Quantity
from acoustics.rules.rule_sets import LIVED_IN, OFFICES, TEACHING, Document, LevelRule, RuleSet
from acoustics.rules.sets.no_ns8175_2012 import RULES as NORWEGIAN

_GUIDE = Source(
    "BR18",
    Text(
        "The guide to sound in the building regulations BR18 (Denmark), tables 2.2, 3.2, 5.2 and "
        "6.2. The hours of evening and night are not confirmed there."
    ),
)
_BR18 = Document(Text("Denmark"), "BR18", 2018, _GUIDE)
_EACH_LDEN = Quantity(is_lden=True, each_source=True)

RULES = RuleSet(
    key="dk-br18",
    document=_BR18,
    periods=Periods(evening=Hours(19, 22), night=Hours(22, 7)),
    levels=[
        LevelRule(_EACH_LDEN, dict.fromkeys((*LIVED_IN, *TEACHING), (33,))),
        LevelRule(
            _EACH_LDEN,
            {"ward": (33,), **dict.fromkeys(OFFICES, (38,))},
            replace(_BR18, name=Text("BR18, proposed design value")),
        ),
    ],
    # The set counts no events. This serves a room that is given a night-time limit of its own.
    counting=NORWEGIAN.counting,
)
