"""The rooms here lose 30 dB from 2 m outside, so a free-field level is 27 dB over that indoors."""

import pytest

from acoustics.facade.sizing import solver
from acoustics.rules.limit_sets import LIMIT_SETS
from acoustics.rules.verdicts import Verdict
from tests.support.builders import codes, evaluate
from tests.support.projects.nights import add_railway, by_the_railway, quiet_bedroom
from worksheets.assessment import limits
from worksheets.assessment.result import assess
from worksheets.design.sizing import problem_of
from worksheets.library import limit_sets
from worksheets.library.base import Entry
from worksheets.models import LibraryItem
from worksheets.models.tree import documents
from worksheets.presentation.wording import plain


def under(key, room, use=None, **traffic):
    room.project.limit_set, room.use = key, use or room.use
    for source in room.project.sources:
        source.periods = room.project.periods.key
        for name, value in traffic.items():
            setattr(source, name, value)
    return room


def danish(road, rail, use="living-room"):
    room = quiet_bedroom(level=road)
    add_railway(room, 20, rail)
    for exposure in room.facades[0].exposures:
        exposure.is_lden = True
    return under("dk-br18", room, use, evening_percent=None, night_percent=None)


def finnish(night_percent, use="bedroom", level=60):
    return under("fi-993-1992", quiet_bedroom(level=level), use, night_percent=night_percent)


def swedish(*trains):
    return under("se-ss25267", by_the_railway(*trains))


def with_items(room, *values, kind="rule-addition"):
    items = [LibraryItem(kind=kind, name="Own", source="Table 9", values=one) for one in values]
    room.project.library = {item.pk: item for item in items}
    return room


def test_denmark_judges_the_lden_of_each_source_alone():
    result = assess(danish(59, 60))
    assert (result.level, result.noise.limit, result.verdict) == (pytest.approx(33), 33, "pass")
    assert "L_den from Railway" in plain(result.cause) and result.headroom == 0.4
    assert assess(danish(60.5, 40)).verdict is Verdict.FAIL
    office = assess(danish(64, 40, "office")).noise
    assert office.limit == 38 and "proposed" in plain(office.requirement.origin)


def test_two_roads_that_pass_only_apart_get_a_warning():
    room = danish(59, 59)
    room.project.sources[1].kind = "road"
    assert "sources-together" in codes(assess(room).warnings)
    assert not assess(danish(59, 59)).warnings


@pytest.mark.parametrize(
    ("share", "use", "level", "limit"),
    [(20, "bedroom", 30.27, 30), (5, "ward", 34.82, 35), (20, "classroom", 34.07, 35)],
)
def test_finland_shows_the_period_with_the_least_to_spare(share, use, level, limit):
    noise = assess(finnish(share, use)).noise
    assert (noise.level, noise.limit) == (pytest.approx(level, abs=0.01), limit)


def test_finland_never_passes_without_the_nights_share():
    result = assess(finnish(None))
    assert result.verdict is Verdict.INCOMPLETE and "22–07" in plain(result.cause)
    silent = assess(finnish(0))
    assert (silent.noise.limit, silent.doubt_codes) == (35, ["implausible"])


def test_an_own_limit_leaves_finlands_night_in_force():
    room = finnish(30)
    room.limit = 34
    assert (assess(room).noise.limit, assess(room).verdict) == (30, Verdict.FAIL)


@pytest.mark.parametrize(
    ("trains", "events", "verdict"),
    [
        ([(5, 73)], 5, "pass"),
        ([(6, 73)], 6, "fail"),
        ([(1, 82)], 1, "pass"),
        ([(1, 82.1)], 1, "fail"),
        ([(0.2, 85)], 0, "fail"),
        ([(0, 90), (3, 60)], 0, "pass"),
    ],
)
def test_sweden_allows_five_events_and_none_far_over(trains, events, verdict):
    result = assess(swedish(*trains))
    assert (result.events, result.verdict) == (events, verdict)
    assert "second-hand" in plain(result.findings[-1].statement)


def test_swedens_ceiling_needs_the_level_of_even_one_train():
    assert assess(swedish((1, None))).doubt_codes == ["night-unchecked"]
    assert assess(swedish((1, 80))).headroom == 2
    assert evaluate(swedish((0.2, 85)), "night-events").context["result"].extra_insulation == 3


@pytest.mark.parametrize(
    "room",
    [danish(62, 66), finnish(25, level=66), finnish(4, level=66), swedish((2, 88), (9, 75))],
)
def test_the_solver_and_the_worksheets_agree_with_the_verdict(room):
    elements = room.facades[0].elements
    least = solver.required_rating(problem_of(assess(room).noise), [one.pk for one in elements])
    for rating, verdict in ((least.rating - 1, "fail"), (least.rating, "pass")):
        for element in elements:
            element.rating = rating
        assert assess(room).noise_verdict == verdict
    shown = [step.result for step in evaluate(room, "facade").context["closing"]]
    assert pytest.approx(assess(room).level) in shown
    for kind in ("required-insulation", "indoor-level"):
        assert evaluate(room, kind).headline


def test_norway_answers_to_both_its_keys():
    assert limits.requirements_of(under("no-ns8175-2012", quiet_bedroom())).night.most_events == 9


CLASSROOM = {"kind": "limit", "rules": "ns-8175-2012", "sound_class": "C", "use": "classroom"}
CLASSROOM |= {"limit": 27, "from_hour": 8, "to_hour": 16, "document": "House rules", "year": 2020}


def test_a_teams_limit_holds_for_its_hours_and_travels_with_the_project():
    room = under("ns-8175-2012", quiet_bedroom(), "classroom", evening_percent=15, night_percent=10)
    assert assess(room).verdict is Verdict.NO_LIMIT
    frozen = documents.from_document(documents.to_document(with_items(room, CLASSROOM).project))
    result = assess(frozen.rooms[0])
    # The day's 12 hours have 75 % of the traffic: 23 + 10 lg 1.5.
    assert (result.level, result.verdict) == (pytest.approx(24.76, abs=0.01), Verdict.PASS)
    assert "House rules, class C" in plain(result.cause)
    room.project.sound_class = "B"
    assert assess(room).verdict is Verdict.NO_LIMIT


def test_a_team_cannot_loosen_a_shipped_limit():
    lax = CLASSROOM | {"use": "bedroom", "limit": 40, "from_hour": None, "to_hour": None}
    assert assess(with_items(quiet_bedroom(), lax)).noise.limit == 30


def test_checked_figures_are_no_longer_second_hand():
    room = with_items(
        swedish((1, 70)), {"kind": "check", "figures": "ss-25267", "checked_by": "QA"}
    )
    requirement = limits.requirements_of(room).level
    assert "second-hand" not in plain(requirement.origin)
    assert "by QA: Table 9" in plain(requirement.source.citation)


@pytest.mark.parametrize("key", LIMIT_SETS)
def test_a_copy_of_a_shipped_set_asks_the_same(key):
    def asked(rules):
        project, last = quiet_bedroom().project, ["", *rules.classes][-1]
        found = [limits.by_use(project, rules, use, last) for use in ("bedroom", "office")]
        return [
            ([(one.quantity, one.limit) for one in levels], night and (night.limit, night.counting))
            for levels, night in found
        ]

    copy = Entry("own", "Copy", "", limit_sets.KIND.shipped[key].values, shipped=False)
    assert asked(limit_sets.read(copy)) == asked(LIMIT_SETS[key])
