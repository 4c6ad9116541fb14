import pytest

from acoustics.catalogue.generic_constructions import GENERIC
from acoustics.rules.verdicts import Verdict
from tests.support.builders import bedroom, codes
from worksheets.assessment import limits
from worksheets.assessment.result import assess
from worksheets.fields import Invalid
from worksheets.library import constructions, rule_additions, spectra
from worksheets.library.base import Entry
from worksheets.library.registry import KINDS
from worksheets.models import LibraryItem
from worksheets.presentation.wording import plain

OCTAVES = [125, 250, 500, 1000, 2000]
OWN_LIMITS = {
    "country": "Example",
    "document": "House rules",
    "year": 2020,
    "classes": "Quiet, Plain",
    "equivalent-bedroom": [20, 28],
    "maximum-bedroom": [40, None],
}


def entry(**values):
    return Entry("own", "Own", "", values, shipped=False)


def room_under(values, sound_class):
    room, item = bedroom(limit=None), LibraryItem(kind="limit-set", values=values)
    room.project.library = {item.pk: item}
    room.project.limit_set, room.project.sound_class = item.pk, sound_class
    return room


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_every_shipped_item_is_complete_and_has_a_source(kind):
    assert kind.shipped or kind is rule_additions.KIND
    for shipped in kind.shipped.values():
        assert plain(shipped.source) and kind.review(shipped).lacks is None


def test_a_shipped_construction_carries_its_caution():
    catalogue = constructions.constructions_for(bedroom().project)
    assert list(catalogue) == list(GENERIC)
    assert all("tested value" in plain(one.caution) for one in catalogue.values())


def test_a_spectrum_outranks_typed_numbers_and_says_so():
    # ISO 717-1's reference curve of 52 dB can be raised 2 dB in five octaves.
    wall = entry(kind="wall", spectrum={"bands": OCTAVES, "values": [36, 45, 52, 55, 56]}, rw=60)
    assert constructions.read(wall).rw == 54
    assert codes(constructions.KIND.review(wall).notes) == {"numbers-differ"}


def test_a_missing_term_is_never_taken_as_zero():
    window = constructions.read(entry(kind="window", rw=35, c=-1))
    assert (window.rating("c"), window.rating("ctr")) == (34, None)


def test_an_unweighted_source_spectrum_gets_the_a_weighting():
    levels = {"bands": OCTAVES, "values": [70] * 5}
    assert spectra.read(entry(spectrum=levels)) is None
    assert spectra.read(entry(spectrum=levels, a_weighted=True)).curve.values == (70,) * 5
    weighted = spectra.read(entry(spectrum=levels, a_weighted=False))
    assert weighted.curve.values == (53.9, 61.4, 66.8, 70, 71.2)


def test_the_teams_source_spectrum_changes_the_indoor_level():
    def level(*values):
        room = bedroom(basis="spectrum")
        for element in room.facades[0].elements:
            element.spectrum = {"bands": OCTAVES, "values": [20, 30, 30, 30, 30]}
        stored = {"spectrum": {"bands": OCTAVES, "values": list(values)}, "a_weighted": True}
        item = LibraryItem(kind="source-spectrum", name="Fan", values=stored)
        room.project.library, room.project.sources[0].spectrum = {item.pk: item}, item.pk
        return assess(room).level

    assert level(90, 0, 0, 0, 0) - level(0, 0, 90, 0, 0) == pytest.approx(10, abs=0.01)


@pytest.mark.parametrize(
    ("key", "sound_class", "limit", "origin"),
    [
        ("ns-8175-2012", "C", 30, "NS 8175, class C (Norway, 2012)"),
        ("ns-8175-2012", "A", 20, "NS 8175, class A (Norway, 2012)"),
        ("byggforsk-1978", "C", 25, "(Norway, 1978, historical)"),
        ("sbi-1975", "II", 28, "class II (Denmark, 1975, historical)"),
    ],
)
def test_a_limit_carries_its_country_document_and_year(key, sound_class, limit, origin):
    room = bedroom(limit=None)
    room.project.limit_set, room.project.sound_class = key, sound_class
    found = limits.requirements_of(room).level
    assert found.limit == limit and plain(found.origin).endswith(origin)


def test_a_room_is_judged_by_the_teams_own_set():
    quiet, usual = room_under(OWN_LIMITS, "Quiet"), room_under(OWN_LIMITS, "Plain")
    assert (assess(quiet).verdict, assess(usual).verdict) == (Verdict.FAIL, Verdict.PASS)
    assert (limits.requirements_of(quiet).night.limit, limits.requirements_of(usual).night) == (
        40,
        None,
    )
    assert (
        plain(limits.requirements_of(quiet).level.origin)
        == "House rules, class Quiet (Example, 2020)"
    )


@pytest.mark.parametrize(
    ("change", "sound_class"),
    [({}, "C"), ({"year": None}, "Plain"), ({"classes": "Quiet, Plain, Loud"}, "Plain")],
)
def test_an_unfinished_set_or_a_lost_class_is_never_a_pass(change, sound_class):
    assessed = assess(room_under(OWN_LIMITS | change, sound_class))
    assert assessed.verdict is Verdict.INCOMPLETE and "limit-unknown" in codes(assessed.warnings)


def test_two_classes_cannot_share_a_name():
    with pytest.raises(Invalid, match="same name"):
        KINDS["limit-set"].fields["classes"].clean("A B A")
