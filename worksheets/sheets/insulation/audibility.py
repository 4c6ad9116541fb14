"""Will the neighbour be heard?"""

from dataclasses import replace
from typing import Any

from acoustics.catalogue.steinull_constructions import WALLS
from acoustics.core.checks import Check
from acoustics.core.sbi import SBI
from acoustics.core.steinull import STEINULL
from acoustics.core.steps import Problem, Working
from acoustics.core.text import Symbols, Text, Wording
from acoustics.facade.skjema.form_additions import SABINE
from acoustics.insulation import audibility as method
from acoustics.insulation.separations import stand_in_notes
from acoustics.insulation.site_values import AIRBORNE_STAND_IN
from acoustics.rules.verdicts import Verdict
from worksheets.assessment import reverberation
from worksheets.fields import Choice, Field, Keys, Number
from worksheets.fields import quantities as q
from worksheets.fields.records import InvalidParts
from worksheets.models import Room, Worksheet
from worksheets.models.tree.inputs import Group, keyed, keyed_values
from worksheets.models.worksheets import Purpose
from worksheets.presentation.wording import number
from worksheets.sheets.base import Calculator, Outcome, Sheet
from worksheets.sheets.insulation.parts import pairs, required
from worksheets.sheets.insulation.parts.known_insulation import KnownInsulation, insulation_at

_ACTIVITIES = {key: activity.name for key, activity in method.ACTIVITIES.items()}
_FIELDS: dict[str, Field] = {
    "activity": Choice(
        Text("Activity"),
        {**_ACTIVITIES, "typed": Text("A value that I type")},
        default="loud-talk",
    ),
    "sound_power": q.level(Text("Sound power L_P")).but(table=method.SKEMA_2),
    "background": q.level(Text("Background level L_B")).but(table=method.BACKGROUNDS),
    "step": Choice(
        Text("Wanted privacy"),
        {step: words[0] for step, words in method.JUDGEMENTS.items()},
        default=method.DEFAULT_STEP,
    ),
    "rooms": Choice(
        Text("Work with"),
        {"own": Text("The actual rooms"), "worst": Text("The worst case")},
        default="own",
    ),
    "insulation": q.level(Text("I_a on site")),
    "area": q.area(Text("Area S between the rooms")).but(positive=True),
    "other_volume": q.VOLUME,
    "other_time": q.REVERBERATION_TIME,
}


def _weakest(pair: pairs.Pair) -> KnownInsulation | None:
    """What the project knows of the insulation between the two rooms. Unfinished comes first."""
    if not pair.other:
        return None
    path = ("airborne", *sorted([pair.room.pk, pair.other.pk]))
    found = [one for one in insulation_at([pair.room]) if one.path == path]
    return min(found, key=lambda one: (one.value is not None, one.value or 0), default=None)


def inputs(worksheet: Worksheet) -> list[Group]:
    pair, values = pairs.pair_of(worksheet), keyed_values(worksheet.choices, _FIELDS)
    found, own_rooms = _weakest(pair), values["rooms"] == "own"

    def fields(*names: str | bool) -> list[Any]:
        return keyed(
            worksheet, "choices", {one: _FIELDS[one] for one in names if isinstance(one, str)}
        )

    between = [
        pairs.choose_other(pair, Text("The neighbour's room")),
        *fields(
            "rooms",
            found is None and "insulation",
            own_rooms and not (found and found.area) and "area",
        ),
    ]
    heard = fields(
        "activity", values["activity"] == "typed" and "sound_power", "background", "step"
    )
    groups = [Group(Text("Between the rooms"), between), Group(Text("Sound"), heard)]
    if own_rooms:
        groups.append(replace(reverberation.room_panel(pair.room), title=Text("This room")))
    if own_rooms and pair.other:
        groups.append(replace(reverberation.room_panel(pair.other), title=pairs.OTHER_ROOM))
    elif own_rooms and pairs.is_elsewhere(pair):
        groups.append(Group(pairs.OTHER_ROOM, fields("other_volume", "other_time")))
    return groups


def evaluate(worksheet: Worksheet) -> Outcome:
    pair, values = pairs.pair_of(worksheet), keyed_values(worksheet.choices, _FIELDS)
    found, work = _weakest(pair), Working(SBI)
    stand_in = bool(found and found.stand_in)
    insulation = work.state(
        "insulation",
        Symbols("I_a: {origin}", origin=found.origin) if found else Text("I_a on site"),
        found.value if found else values["insulation"],
        source=STEINULL if found else SBI,
        estimate=stand_in,
        remark=AIRBORNE_STAND_IN if stand_in else None,
    )
    if found and insulation is None:
        work.warn(
            "unfinished", Text("The worksheet on the wall or floor between them is unfinished.")
        )
    rooms, errors = None, pair.errors
    if values["rooms"] == "own":
        for room in filter(None, (pair.room, pair.other)):
            errors |= reverberation.problems(room)
        other = _size(pair.other) if pair.other else (None, None)
        if pairs.is_elsewhere(pair):
            other = values["other_volume"], values["other_time"]
        rooms = method.Rooms(
            _absorption(work, "A_S", Text("Absorption in the neighbour's room"), *other),
            _absorption(work, "A_M", Text("Absorption in this room"), *_size(pair.room)),
            (found and found.area) or values["area"],
        )
    source = values["sound_power"] if values["activity"] == "typed" else values["activity"]
    decimal = pair.room.project.compare_decimal
    result = method.audibility(
        source, values["background"], insulation, rooms, values["step"], decimal
    )
    work.include(result)
    check = Check(
        Text("Over the background level"), result.difference, values["step"], True, decimal
    )
    if check.by_rounding:
        work.notes.append(check.rounding_note())
    if stand_in:
        work.notes += stand_in_notes(replace(check, label=Symbols("I_a")))
    activity = method.ACTIVITIES.get(values["activity"])
    context = {
        "result": result,
        "steps": work.steps,
        "insulation": insulation,
        "ladder": _ladder(result.required_insulation, values["step"], decimal),
        "step": values["step"],
        "hearing_row": activity and activity.hearing_row,
    }
    verdict = Verdict.INCOMPLETE if pair.deleted else required.verdict_of(check)
    return Outcome(verdict, _headline(result, stand_in), context, work.steps, work.notes, errors)


def _size(room: Room) -> tuple[float | None, float | None]:
    return room.volume, reverberation.mean_time(room)[0]


def _absorption(
    work: Working, symbol: str, label: Text, volume: float | None, time: float | None
) -> float | None:
    return work.compute(
        symbol,
        label,
        f"{SABINE} · V / T",
        {"V": volume, "T": time},
        lambda volume, time: SABINE * volume / time,
        symbol=symbol,
        unit="m²",
        source=STEINULL,
        clause="3",
    )


def _ladder(needed: float | None, wanted: float, decimal: bool) -> list[tuple[Any, ...]]:
    """For each row of skema 1: the I_a that it takes, and the lightest wall type that has it."""
    if needed is None:
        return []
    rungs = []
    for step, words in method.JUDGEMENTS.items():
        least = needed + wanted - step
        enough = (
            name
            for name, wall in WALLS.items()
            if Check("", least, wall.sound_class, True, decimal).met
        )
        rungs.append((step, *words, least, next(enough, None)))
    return rungs


def _headline(result: method.Audibility, stand_in: bool) -> Wording:
    parts: list[Wording] = []
    if result.heard:
        parts.append(Symbols("{heard}: {judged}.", heard=result.heard, judged=result.judgement))
        parts += required.estimated(stand_in)
    if result.required_insulation is not None:
        least = number(result.required_insulation, 1)
        parts.append(Text("The wanted privacy takes an I_a of {value} dB.", value=least))
    return required.joined(parts, "{a} {b}")


def _calculate(values: dict[str, Any]) -> method.Audibility:
    problems = []
    sources = [values[name] for name in ("activity", "sound_power") if values[name] is not None]
    if len(sources) > 1 or (not sources and values["insulation"] is None):
        message = Text("Give either {first} or {second}.", first="activity", second="sound_power")
        problems.append(Problem("sound_power", message))
    sizes = {name: values[name] for name in _ROOM_FIELDS}
    if any(sizes.values()):
        message = Text(
            "Give both rooms' absorption and the area, or none of them for the worst case."
        )
        problems += [Problem(name, message) for name, size in sizes.items() if not size]
    if problems:
        raise InvalidParts(problems)
    rooms = method.Rooms(*sizes.values()) if any(sizes.values()) else None
    source = sources[0] if sources else None
    return method.audibility(
        source, values["background"], values["insulation"], rooms, values["step"]
    )


SHEET = Sheet(
    kind="audibility",
    title=Text("Audibility"),
    question=Text("Will the neighbour be heard?"),
    order=120,
    purpose=Purpose.REQUIREMENT,
    choices=Keys({**pairs.STORED, **_FIELDS}),
    inputs=inputs,
    evaluate=evaluate,
    many=True,
)
_ROOM_FIELDS = {
    "sending_absorption": Text("Absorption in the neighbour's room"),
    "receiving_absorption": Text("Absorption in this room"),
    "area": Text("Area S between the rooms"),
}
CALCULATORS = [
    Calculator(
        SHEET.kind,
        {
            "activity": Choice(Text("Activity"), _ACTIVITIES, required=False),
            "sound_power": _FIELDS["sound_power"].but(required=False),
            "background": _FIELDS["background"],
            "insulation": _FIELDS["insulation"].but(required=False),
            "step": Number(
                Text("Wanted privacy"),
                unit="dB",
                minimum=-10,
                maximum=10,
                default=method.DEFAULT_STEP,
            ),
            **{
                name: q.area(label).but(positive=True, required=False)
                for name, label in _ROOM_FIELDS.items()
            },
        },
        _calculate,
    )
]
