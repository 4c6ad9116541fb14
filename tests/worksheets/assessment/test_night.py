import pytest
from django.urls import reverse
from django.utils import timezone

from acoustics.rules.verdicts import Verdict
from tests.support.builders import evaluate
from tests.support.live_client import OpenPage
from tests.support.projects.nights import add_railway, by_the_railway, quiet_bedroom, type_levels
from worksheets.assessment.result import assess
from worksheets.design.overview import RoomLine
from worksheets.models import FacadeElement, Project, Worksheet
from worksheets.presentation.wording import plain
from worksheets.services.projects import bulk, structure


def on_the_guides_road(insulation=30):
    """With 30 dB, the levels indoors are the 43 and 51 dB of the guide's example."""
    room = quiet_bedroom(insulation)
    road = room.project.sources[0]
    road.heavy_percent, road.night_percent, road.speed = 2, 15, 60
    room.facades[0].exposures[0].maxima = {"light": 70, "heavy": 78}
    return room


def typed_at(level, **facts):
    room = by_the_railway((12, None), **facts)
    [railway] = room.project.sources
    type_levels(room, railway, {railway.trains[0].pk: level})
    return room


def stored_result():
    return assess(Project.objects.get().rooms[0])


def test_a_better_facade_changes_the_count():
    result = assess(on_the_guides_road())
    assert plain(result.cause) == "13 night events over 45 dB; 9 are allowed."
    # At 42 and 50 dB: 735 · Q(2.91) = 1.3 and 15 · Q(0.18) = 6.4.
    better = assess(on_the_guides_road(31))
    assert (better.events, better.verdict) == (1 + 6, Verdict.PASS)


def test_the_vent_counts_at_night():
    room = on_the_guides_road(31)
    # 10 m² at 37 dB beside 10 m² at 31 dB takes back 0.97 dB.
    room.facades[0].add(FacadeElement(kind="vent", rating=37))
    assert assess(room).verdict is Verdict.FAIL


def test_the_headroom_is_the_nights_where_that_is_less():
    result = assess(by_the_railway((18, 71.6), level=56))
    assert (result.level, result.events, result.headroom) == (29, 0, 0.4)


def test_road_and_rail_on_one_room():
    room = on_the_guides_road(31)
    railway, train = add_railway(room, 4)
    result = assess(room)
    assert (result.noise_verdict, result.verdict) == (Verdict.INCOMPLETE, Verdict.UNPROVEN)
    worksheet = type_levels(room, railway, {train.pk: 50})
    assert assess(room).events == evaluate(room, "night-events").context["result"].events == 7 + 4
    worksheet.choices[f"from-{railway.pk}"] = "left-out"
    assert (assess(room).events, assess(room).doubt_codes) == (7, ["night-unchecked"])


@pytest.mark.parametrize(
    ("count", "verdict"), [(9.4, "pass"), (9.5, "unproven"), (None, "unproven")]
)
def test_few_passes_meet_the_rule_without_any_level(count, verdict):
    assert assess(by_the_railway((count, None))).verdict == verdict


def test_levels_without_their_traffic_are_no_pass():
    assert assess(by_the_railway((None, 60))).verdict is Verdict.INCOMPLETE


def test_the_limit_follows_the_class():
    room = on_the_guides_road()
    room.project.sound_class = "D"
    night = assess(room).findings[1]
    assert (night.limit, night.verdict) == (50, Verdict.PASS)


def test_a_typed_level_gets_the_margin_and_sizes_the_window():
    room = typed_at(43.7)
    # The room may let in 1.3 dB more: 2·10^(−R/10) + 8·10^−3 ≤ 10·10^−2.87 gives R ≥ 25.6.
    assert (assess(room).events, RoomLine(room).window.rating) == (0, 26)
    room.project.safety_margin = 3
    assert assess(room).events == 12


@pytest.mark.parametrize("was_stored", [True, False])
def test_a_typed_level_follows_the_facade_that_it_was_typed_for(was_stored, owner, team, client_of):
    room = typed_at(43.7)
    structure.create_project(owner, team, room.project)
    if not was_stored:
        Worksheet.objects.update(baselines={})
    page = OpenPage(client_of(owner), reverse("room", args=[room.pk]))
    for half_typed in ("2", "25"):
        page.send({"rating": half_typed})
    # 10 lg((2·10^−2.5 + 8·10^−3) / (10·10^−3)) is 1.56 dB.
    [passer] = stored_result().noise.night.sources[0].passers
    assert (passer.level, stored_result().events) == (pytest.approx(45.26, abs=0.01), 12)

    night = OpenPage(client_of(owner), reverse("worksheet", args=[room.pk, "night-events"]))
    assert "L<sub>0</sub> + D<sub>0</sub> − D" in night.send()
    night.send({passer.key: "44"})
    assert stored_result().noise.night.sources[0].passers[0].level == 44


def test_a_level_typed_before_the_facade_is_not_tied_to_half_a_number(owner, team, client_of):
    room = typed_at(46)
    room.facades[0].elements[0].rating = None
    project = structure.create_project(owner, team, room.project)
    page = OpenPage(client_of(owner), reverse("room", args=[room.pk]))
    for half_typed in ("3", "30"):
        page.send({"rating": half_typed})
    assert stored_result().events == 12
    project = Project.objects.get()
    edits = [(one, {"rating": 32}) for one in project.rooms[0].facades[0].elements]
    bulk.set_many(owner, project, edits, timezone.now())
    assert stored_result().noise.night.sources[0].passers[0].level == pytest.approx(44)


def test_a_level_typed_before_the_facade_follows_a_window_that_is_then_weakened(
    owner, team, client_of
):
    room = typed_at(44.5)
    room.facades[0].elements[0].rating = None
    structure.create_project(owner, team, room.project)
    page = OpenPage(client_of(owner), reverse("room", args=[room.pk]))
    for typed in ("3", "30", "2", "25"):
        page.send({"rating": typed})
    assert stored_result().noise.night.sources[0].passers[0].level == pytest.approx(46.06, abs=0.01)


def test_a_typed_level_goes_stale_when_the_outdoor_level_rises(owner, team, client_of):
    room = structure.create_project(owner, team, typed_at(44).project).rooms[0]
    page = OpenPage(client_of(owner), reverse("room", args=[room.pk]))
    for level, codes in (("51", []), ("55", ["stale"])):
        page.send({"-level": level})
        assert stored_result().doubt_codes == codes
