"""Limits for indoor noise from outdoor sources."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from acoustics.core.steps import Source
from acoustics.core.text import Text, Wording
from acoustics.facade.skjema.byggforsk_tables import BYGGFORSK

NS_8175 = Source(
    "NS 8175:2012",
    Text(
        "NS 8175:2012, table 4 (Norway), as reproduced in RIF's guide of February 2021. "
        "Class C is the legal minimum."
    ),
)
_SBI_CLASSES = Source(
    "SBI-særtryk 256, skema 3",
    Text(
        "SBI-særtryk 256 (1975), skema 3: indoor noise from traffic and industry. The classes "
        "were a proposal, and never became limits."
    ),
)
ByUse = Mapping[str, Sequence[float | None]]


@dataclass(frozen=True)
class LimitSet:
    """L_p,A,24h and night-time L_p,AF,max in dB by room use: one for each class, or one alone."""

    country: Wording
    document: Wording
    year: int
    source: Source
    classes: Sequence[str]
    equivalent: ByUse
    maximum: ByUse
    historical: bool = False
    # The laxest class that the law allows, where the set has one.
    legal_class: str | None = None

    def has(self, sound_class: str) -> bool:
        return not self.classes or sound_class in self.classes

    def limit(self, use: str, sound_class: str, night: bool = False) -> float | None:
        """None where the set has no limit for this use. It must have the class."""
        values = (self.maximum if night else self.equivalent).get(use)
        place = self.classes.index(sound_class) if self.classes else 0
        return values[place] if values else None

    def origin(self, sound_class: str = "") -> Text:
        year: Wording = str(self.year)
        if self.historical:
            year = Text("{year}, historical", year=year)
        where = {"document": self.document, "country": self.country, "year": year}
        if sound_class and self.classes:
            return Text(
                "{document}, class {sound_class} ({country}, {year})",
                sound_class=sound_class,
                **where,
            )
        return Text("{document} ({country}, {year})", **where)


DEFAULT_SET = "ns-8175-2012"
LIMIT_SETS = {
    DEFAULT_SET: LimitSet(
        Text("Norway"),
        "NS 8175",
        2012,
        NS_8175,
        ("A", "B", "C", "D"),
        equivalent=dict.fromkeys(("bedroom", "living-room"), (20, 25, 30, 35)),
        maximum={"bedroom": (35, 40, 45, 50)},
        legal_class="C",
    ),
    "byggforsk-1978": LimitSet(
        Text("Norway"),
        Text("Byggforsk A 523.411, table 52"),
        1978,
        BYGGFORSK,
        (),
        equivalent={
            "bedroom": (25,),
            "living-room": (30,),
            "hotel-room": (30,),
            "classroom": (35,),
            "office": (35,),
        },
        maximum={},
        historical=True,
    ),
    "sbi-1975": LimitSet(
        Text("Denmark"),
        Text("SBI-særtryk 256, proposal"),
        1975,
        _SBI_CLASSES,
        ("I", "II", "III"),
        equivalent=dict.fromkeys(("bedroom", "living-room"), (31, 28, 25)),
        maximum={},
        historical=True,
    ),
}
