"""Finland: the Council of State's decision 993/1992 on guideline values for noise."""

from acoustics.core.steps import Source
from acoustics.core.text import Text
from acoustics.rules.periods import Hours, Periods, Quantity
from acoustics.rules.rule_sets import LIVED_IN, TEACHING, Document, LevelRule, RuleSet
from acoustics.rules.sets.no_ns8175_2012 import RULES as NORWEGIAN

_DECISION = Source(
    "VNp 993/1992",
    Text("The Council of State's decision 993/1992 on noise levels (Finland), §§ 2–3."),
)
_DAY, _NIGHT = Hours(7, 22), Hours(22, 7)
_SLEPT_IN = (*LIVED_IN, "ward", "hotel-room")

RULES = RuleSet(
    key="fi-993-1992",
    document=Document(Text("Finland"), "VNp 993/1992", 1992, _DECISION),
    # The decision has no evening. It is taken as the day's last three hours, to convert L_den.
    periods=Periods(evening=Hours(19, 22), night=_NIGHT),
    levels=[
        LevelRule(Quantity(_DAY), dict.fromkeys((*_SLEPT_IN, *TEACHING), (35,))),
        LevelRule(Quantity(_NIGHT), dict.fromkeys(_SLEPT_IN, (30,))),
    ],
    # The set counts no events. This serves a room that is given a night-time limit of its own.
    counting=NORWEGIAN.counting,
)
