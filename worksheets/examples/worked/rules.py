"""The rule sets' conversions and thresholds, and the estimate of L_5AF, worked by hand."""

from typing import Any

from acoustics.core.text import Symbols, Text
from acoustics.outdoor.maximum_levels import DERIVATION
from acoustics.outdoor.night_events import Train, night_events
from acoustics.outdoor.outdoor_levels import MapLevels, converted, free_field_lden
from acoustics.outdoor.shares import LDEN_DEFINITION, PERIOD_LEVEL, Shares
from acoustics.rules.requirements import EventRequirement
from acoustics.rules.rule_sets import Zone
from acoustics.rules.sets import fi_993_1992, no_ns8175_2012, se_ss25267
from worksheets.examples.worked import Figure, WorkedExample
from worksheets.models.projects import SOURCE_KINDS
from worksheets.sheets.registry import calculators

_NORWAY, _FINLAND, _SWEDEN = no_ns8175_2012.RULES, fi_993_1992.RULES, se_ss25267.RULES
_OUTDOORS = _NORWAY.outdoors
assert _OUTDOORS
_ROAD = {"outdoor_level": 60, "aadt": 5000, "heavy_percent": 2, "speed": 60, "distance": 10}


def _classes_apart(**inputs: Any) -> dict[str, Any]:
    result = calculators()["maximum-levels"].calculate(inputs)
    return {"gap": result["l5af_heavy"] - result["l5af_light"]}


def _lden(level: float, evening: float, night: float) -> dict[str, Any]:
    shares = Shares(_NORWAY.periods, evening, night)
    return {"lden": free_field_lden(MapLevels(level, free_field=False), shares).level}


def _zones(kind: str) -> dict[str, Any]:
    """The lowest level, in tenths of a decibel, that each zone has."""
    assert _OUTDOORS
    levels = [tenths / 10 for tenths in range(400, 800)]
    return {
        str(zone): next(level for level in levels if _OUTDOORS.zone(kind, level) is zone)
        for zone in Zone
    }


def _periods(level: float, night: float) -> dict[str, Any]:
    given, shares = MapLevels(level, free_field=False), Shares(_FINLAND.periods, None, night)
    return {"levels": [converted(given, shares, rule.quantity).level for rule in _FINLAND.levels]}


def _swedish_night(count: float, level: float) -> dict[str, Any]:
    requirement = EventRequirement(45, counting=_SWEDEN.counting)
    return {"extra": night_events(requirement, trains=[Train(count, level)]).extra_insulation}


EXAMPLES = [
    WorkedExample(
        DERIVATION,
        Text("By hand: 60 dB, 10 m from a road with ÅDT 5000, 2 % heavy and 60 km/h"),
        "maximum-levels",
        _ROAD,
        (
            Figure(Text("L_5AF of light vehicles"), "l5af_light", 72.5, 1),
            Figure(Text("L_5AF of heavy vehicles"), "l5af_heavy", 80.9, 1),
        ),
    ),
    WorkedExample(
        DERIVATION,
        Text("The same road, beside the example in RIF's guide"),
        _classes_apart,
        _ROAD,
        (Figure(Text("Heavy vehicles over light ones, dB"), "gap", 8),),
    ),
    WorkedExample(
        LDEN_DEFINITION,
        Text("By hand: 60 dB 2 m from the facade, with 15 % in the evening and 10 % at night"),
        _lden,
        {"level": 60, "evening": 15, "night": 10},
        (Figure(Text("Free-field L_den"), "lden", 60.5, 1),),
    ),
    *(
        WorkedExample(
            _OUTDOORS.document.source,
            Text("{source}: the limits, rounded as in guide M-2061", source=SOURCE_KINDS[kind]),
            _zones,
            {"kind": kind},
            (
                Figure(Text("Where the yellow zone begins"), "yellow", yellow, 1),
                Figure(Text("Where the red zone begins"), "red", red, 1),
            ),
        )
        for kind, yellow, red in (
            ("road", 55.5, 65.5),
            ("rail", 58.5, 68.5),
            ("jet-takeoff", 52.5, 62.5),
        )
    ),
    WorkedExample(
        PERIOD_LEVEL,
        Text("By hand: 60 dB over 24 hours, with 20 % at night, in Finland's periods"),
        _periods,
        {"level": 60, "night": 20},
        (
            Figure(Symbols("L_Aeq 07–22"), "levels.0", 61.1, 1),
            Figure(Symbols("L_Aeq 22–07"), "levels.1", 57.3, 1),
        ),
    ),
    *(
        WorkedExample(
            _SWEDEN.document.source,
            Text("By hand: {count} trains at {level} dB, in class C", count=count, level=level),
            _swedish_night,
            {"count": count, "level": level},
            (Figure(Text("Extra insulation to meet the rule"), "extra", extra),),
        )
        for count, level, extra in ((5, 55, 0), (6, 48, 3), (2, 57, 2))
    ),
]
