"""How well a neighbour is heard, and the insulation that privacy takes (SBI 256)."""

from bisect import bisect_right
from dataclasses import dataclass

from acoustics.core.checks import Check
from acoustics.core.decibels import decibels, judged_level
from acoustics.core.sbi import SBI
from acoustics.core.steps import Lookup, Result, Table, Working
from acoustics.core.text import Text

_NOT_DISTURBING = Text("not disturbing")
# By the signal's level less the background's, in dB.
JUDGEMENTS = {
    -10: (Text("Speech is inaudible"), _NOT_DISTURBING),
    -5: (Text("Speech is barely audible"), _NOT_DISTURBING),
    0: (Text("Speech is audible, but not intelligible"), Text("somewhat disturbing")),
    5: (Text("Speech is audible and intelligible"), Text("disturbing")),
    10: (Text("Speech is clear and easily understood"), Text("very disturbing")),
}
DEFAULT_STEP = -5
SKEMA_1 = Table(
    Text("Skema 1: the signal against the background"),
    SBI,
    (Text("Difference, dB"), Text("What is heard"), Text("Judgement")),
    tuple((step, *words) for step, words in JUDGEMENTS.items()),
)

_HEARD, _MAYBE = Text("heard"), Text("may be heard")
_INDISTINCT = Text("not made out")
INSULATION_CLASSES = (30, 35, 40, 44, 48, 52, 55, 60)
# Steinull 1988, chapter 7. Each word holds from its class up to the next word's.
_HEARING = {
    Text("Office machines"): {30: _HEARD, 35: _MAYBE, 40: Text("does not disturb")},
    Text("Normal conversation"): {30: _HEARD, 40: _MAYBE, 44: _INDISTINCT},
    Text("Loud conversation"): {30: _HEARD, 44: _MAYBE, 48: _INDISTINCT},
    Text("Shouting"): {30: _HEARD, 48: _MAYBE, 55: Text("not heard")},
    Text("Music"): {30: _HEARD, 60: _MAYBE},
}


@dataclass(frozen=True)
class Activity:
    """Its A-weighted sound power in dB, and its row in Steinull's table of what is heard."""

    name: Text
    sound_power: int
    hearing_row: int | None


ACTIVITIES = {
    "intimate-talk": Activity(Text("Intimate conversation"), 55, None),
    "conversation": Activity(Text("Normal conversation"), 65, 1),
    "loud-talk": Activity(Text("Loud speech"), 75, 2),
    "shouting": Activity(Text("One person shouting"), 95, 3),
    "typewriter": Activity(Text("Typewriter"), 75, 0),
    "music": Activity(Text("Music (example 3)"), 95, 4),
}
_NOT_SPEECH = ("typewriter", "music")
SKEMA_2 = Table(
    Text("Skema 2: the sound power of activities"),
    SBI,
    (Text("Activity"), "dB(A)"),
    tuple((activity.name, activity.sound_power) for activity in ACTIVITIES.values()),
)
BACKGROUNDS = Table(
    Text("Background levels indoors, from the source's examples"),
    SBI,
    (Text("Surroundings"), "dB(A)"),
    ((Text("Town, near busy streets"), 35), (Text("Quiet area on the edge of town"), 25)),
)
WORST_ROOM_TERM, BEST_ROOM_TERM = 6, 20
# Class III, for which the paper expects only double constructions to do.
_HARD_TO_BUILD = 64


@dataclass(frozen=True)
class Rooms:
    """The absorption of the sending and the receiving room, and the area between them, in m²."""

    sending: float | None
    receiving: float | None
    area: float | None


@dataclass(frozen=True)
class Heard:
    """A sound of the booklet's table: how it is heard now, and what its best word takes."""

    sound: Text
    word: Text | None
    best_word: Text
    best_from: int


@dataclass(frozen=True)
class Audibility(Result):
    """Levels in dB(A). `greatest_sound_power` is the loudest source that keeps the privacy."""

    received_level: float | None
    difference: float | None
    heard: Text | None
    judgement: Text | None
    private: bool | None
    required_insulation: float | None
    greatest_sound_power: float | None
    by_insulation_class: tuple[Heard, ...]


def audibility(
    source: str | float | None,
    background: float | None,
    insulation: float | None,
    rooms: Rooms | None = None,
    step: float = DEFAULT_STEP,
    compare_decimal: bool = False,
) -> Audibility:
    """Equation 3, I_a ≈ L_P − L_M − 10 lg(A_S A_M / S) + 8, solved for each of its terms.

    `source` is a key of `ACTIVITIES` or a sound power L_P in dB(A). With no `rooms` it is
    equation 4, the worst case. `step` is the wanted signal level less the background level.
    """
    work = Working(SBI)
    sound_power = _sound_power(work, source)
    term = _room_term(work, sound_power, rooms)
    clause = "(3)" if rooms else "(4)"
    received = work.compute(
        "received",
        Text("The neighbour's level in this room"),
        "L_P − I_a − K + 8",
        {"L_P": sound_power, "I_a": insulation, "K": term},
        lambda emitted, wall, term: emitted - wall - term + 8,
        symbol="L_M",
        clause=clause,
    )
    difference = None if received is None or background is None else received - background
    row = _judgement_row(difference, compare_decimal)
    work.state(
        "difference",
        Text("Over the background level"),
        difference,
        formula="L_M − L_B",
        values={"L_M": received, "L_B": background},
        lookup=Lookup(SKEMA_1, () if row is None else (row,)),
        remark=Text("A difference between two rows takes the louder row."),
    )
    required = work.compute(
        "required_insulation",
        Text("I_a that the wanted privacy takes"),
        "L_P − (L_B + Δ) − K + 8",
        {"L_P": sound_power, "L_B": background, "Δ": step, "K": term},
        lambda emitted, quiet, step, term: emitted - (quiet + step) - term + 8,
        symbol="I_a",
        clause=clause,
    )
    greatest = work.compute(
        "greatest_sound_power",
        Text("The loudest source that keeps this privacy"),
        "I_a + L_B + Δ + K − 8",
        {"I_a": insulation, "L_B": background, "Δ": step, "K": term},
        lambda wall, quiet, step, term: wall + quiet + step + term - 8,
        symbol="L_P",
        clause=clause,
    )
    if required is not None and judged_level(required) > _HARD_TO_BUILD:
        work.note(
            "beyond-classes",
            Text(
                "This privacy takes more than the 64 dB of class III, which already needs double "
                "constructions. The way out is to limit the source."
            ),
        )
    if source in _NOT_SPEECH:
        message = Text("The words of skema 1 are for speech, and only a guide for other sounds.")
        work.note("not-speech", message)
    heard, judgement = (None, None) if row is None else list(JUDGEMENTS.values())[row]
    private = Check("", difference, step, True, compare_decimal).met
    return Audibility(
        received,
        difference,
        heard,
        judgement,
        private,
        required,
        greatest,
        _by_class(insulation),
        **work.trace(),
    )


def _sound_power(work: Working, source: str | float | None) -> float | None:
    label = Text("Sound power of the source")
    if not isinstance(source, str):
        return work.state("sound_power", label, source, symbol="L_P")
    row = Lookup(SKEMA_2, (list(ACTIVITIES).index(source),))
    return work.state(
        "sound_power", label, ACTIVITIES[source].sound_power, symbol="L_P", lookup=row
    )


def _room_term(work: Working, sound_power: float | None, rooms: Rooms | None) -> float | None:
    if rooms is None:
        label = Text("Room term K in the worst case, two rooms of 7 m²")
        return work.state("room_term", label, WORST_ROOM_TERM, symbol="K", clause="(4)")
    restored = Text("The source's scan garbles this formula. This form reproduces its examples.")
    work.compute(
        "sending_level",
        Text("Level in the neighbour's room"),
        "L_P + 6 − 10 lg(A_S)",
        {"L_P": sound_power, "A_S": rooms.sending},
        lambda emitted, absorption: emitted + 6 - decibels(absorption),
        symbol="L_S",
        clause="(2)",
        remark=restored,
    )
    term = work.compute(
        "room_term",
        Text("Room term K"),
        "10 lg(A_S · A_M / S)",
        {"A_S": rooms.sending, "A_M": rooms.receiving, "S": rooms.area},
        lambda sending, receiving, area: decibels(sending * receiving / area),
        symbol="K",
        clause="(3)",
        remark=restored,
    )
    if term is not None and not WORST_ROOM_TERM <= judged_level(term) <= BEST_ROOM_TERM:
        work.note(
            "unusual-rooms",
            Text("The room term is outside the 6 to 20 dB that is usual in dwellings."),
        )
    return term


def _judgement_row(difference: float | None, compare_decimal: bool) -> int | None:
    if difference is None:
        return None
    judged = judged_level(difference, compare_decimal)
    return min(sum(step < judged for step in JUDGEMENTS), len(JUDGEMENTS) - 1)


def _by_class(insulation: float | None) -> tuple[Heard, ...]:
    """An I_a between two classes takes the lower, and one under 30 dB the first."""
    reached = None
    if insulation is not None:
        column = max(bisect_right(INSULATION_CLASSES, judged_level(insulation)) - 1, 0)
        reached = INSULATION_CLASSES[column]
    return tuple(
        Heard(
            sound,
            None if reached is None else words[max(one for one in words if one <= reached)],
            words[max(words)],
            max(words),
        )
        for sound, words in _HEARING.items()
    )
