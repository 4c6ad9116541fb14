"""Sweden: the sound classes for dwellings of SS 25267."""

from acoustics.core.steps import Source
from acoustics.core.text import Text
from acoustics.rules.periods import WHOLE_DAY, Hours, Periods
from acoustics.rules.requirements import Counting
from acoustics.rules.rule_sets import LIVED_IN, Document, EventRule, LevelRule, RuleSet

_STANDARD = Source(
    "SS 25267",
    Text("SS 25267 (Sweden): sound classes for dwellings, indoor levels from traffic."),
)

RULES = RuleSet(
    key="se-ss25267",
    document=Document(
        Text("Sweden"), "SS 25267", 2015, _STANDARD, second_hand=True, key="ss-25267"
    ),
    classes=("A", "B", "C"),
    legal_class="C",
    # The limits have no evening. It is taken as the four hours before the night, to convert L_den.
    periods=Periods(evening=Hours(18, 22), night=Hours(22, 6)),
    levels=[LevelRule(WHOLE_DAY, dict.fromkeys(LIVED_IN, (22, 26, 30)))],
    events=[EventRule({"bedroom": (37, 41, 45)})],
    counting=Counting(most_events=5, ceiling=10),
)
