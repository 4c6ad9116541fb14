"""Norway, historical: the limits that Byggforsk's sheet A 523.411 recommends."""

from acoustics.core.text import Text
from acoustics.facade.skjema.byggforsk_tables import BYGGFORSK
from acoustics.rules.periods import WHOLE_DAY
from acoustics.rules.rule_sets import Document, LevelRule, RuleSet
from acoustics.rules.sets.no_ns8175_2012 import NORWAY
from acoustics.rules.sets.no_ns8175_2012 import RULES as TODAY

_LIMITS = {
    "bedroom": (25,),
    "living-room": (30,),
    "hotel-room": (30,),
    "classroom": (35,),
    "office": (35,),
}

RULES = RuleSet(
    key="byggforsk-1978",
    document=Document(
        NORWAY, Text("Byggforsk A 523.411, table 52"), 1978, BYGGFORSK, historical=True
    ),
    periods=TODAY.periods,
    levels=[LevelRule(WHOLE_DAY, _LIMITS)],
    counting=TODAY.counting,
)
