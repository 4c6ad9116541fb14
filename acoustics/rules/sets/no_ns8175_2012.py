"""Norway: NS 8175:2012 indoors, and guideline T-1442 outdoors."""

from acoustics.core.steps import Source
from acoustics.core.text import Text
from acoustics.rules.periods import WHOLE_DAY, Hours, Periods
from acoustics.rules.requirements import Counting
from acoustics.rules.rule_sets import (
    LIVED_IN,
    Document,
    EventRule,
    LevelRule,
    OutdoorRule,
    RuleSet,
    SeparationRule,
)

NORWAY = Text("Norway")
_TABLE_4 = Source(
    "NS 8175:2012",
    Text(
        "NS 8175:2012, table 4 (Norway), as reproduced in RIF's guide of February 2021. "
        "Class C is the legal minimum."
    ),
)
_BETWEEN_DWELLINGS = Source(
    "NS 8175:2012",
    Text("NS 8175:2012 (Norway): airborne and impact sound between dwellings, in class C."),
)
_T_1442 = Source(
    "T-1442",
    Text(
        "Guideline T-1442/2021 on noise in land-use planning (Norway): limits outdoors, and the "
        "yellow and red zones. For railways, some published maps use 55 and 65 dB."
    ),
)
_M_2061 = Source(
    "M-2061",
    Text(
        "Guide M-2061 to T-1442 (Norwegian Environment Agency): 1.2.1 on the quiet side, and 9.8 "
        "on rounding."
    ),
)
_TEK17 = Source(
    "TEK17 § 13-6",
    Text("The Norwegian building regulations, TEK17 § 13-6, which point to class C of NS 8175."),
)

RULES = RuleSet(
    key="no-ns8175-2012",
    stored_as="ns-8175-2012",
    document=Document(NORWAY, "NS 8175", 2012, _TABLE_4),
    regulation=_TEK17,
    classes=("A", "B", "C", "D"),
    legal_class="C",
    periods=Periods(evening=Hours(19, 23), night=Hours(23, 7)),
    levels=[LevelRule(WHOLE_DAY, dict.fromkeys(LIVED_IN, (20, 25, 30, 35)))],
    events=[EventRule({"bedroom": (35, 40, 45, 50)})],
    counting=Counting(
        most_events=9,
        advice_over=10,
        tunnels=Text(
            "Traffic in culverts and tunnels falls under other limits (NS 8175, clause 6.4)."
        ),
    ),
    separations=SeparationRule(
        Document(
            NORWAY, "NS 8175", 2012, _BETWEEN_DWELLINGS, second_hand=True, key="ns-8175-between"
        ),
        sound_class="C",
        airborne=55,
        impact=53,
    ),
    outdoors=OutdoorRule(
        Document(NORWAY, "T-1442", 2021, _T_1442, second_hand=True, key="t-1442"),
        limits={"road": 55, "rail": 58, "jet-takeoff": 52, "jet-landing": 52},
        red_over=10,
        quiet_side=Document(NORWAY, "M-2061", 2021, _M_2061),
    ),
)
