import re

import pytest
from django.urls import reverse

from acoustics.rules.verdicts import Verdict
from tests.support.files.reading import read_project, read_rooms
from tests.support.live_client import OpenPage
from tests.support.projects.balconies import room_with_balcony
from tests.support.projects.blocks import block
from tests.support.projects.buildings import add_room, add_weak_partition, empty_project
from tests.support.projects.nights import add_railway, by_the_railway
from worksheets.assessment.result import assess
from worksheets.design.conclusion import conclude
from worksheets.examples.block import example_block
from worksheets.models import Exposure, Facade, LibraryItem, NoiseSource, Project, Reason
from worksheets.models.inheriting.inheritance import overrule, resolve
from worksheets.services.files import project_files
from worksheets.services.projects import structure
from worksheets.services.signing.obstacles import obstacles_of


def ordinary():
    return by_the_railway((12, 70))


def changed(path, **facts):
    def change(room):
        facade = room.facades[0]
        parts = {"room": room, "project": room.project, "source": room.project.sources[0]}
        parts |= {"facade": facade, "exposure": facade.exposures[0], "window": facade.elements[0]}
        for name, value in facts.items():
            setattr(parts[path], name, value)

    return change


def positive_ctr(room):
    item = LibraryItem(kind="construction", values={"kind": "window", "rw": 30, "ctr": 4})
    room.project.library[item.pk] = item
    changed("window", basis="construction", construction=item.pk)(room)


def aircraft(room):
    add_railway(room, 0)[0].kind = "jet-landing"


def partition_that_passes(room):
    add_weak_partition(room)
    room.worksheets[0].choices["construction"] = "H"


def quiet_maximum(room):
    exposure = room.facades[0].exposures[0]
    exposure.maxima = dict.fromkeys(exposure.maxima, 49.9)


@pytest.mark.parametrize(
    ("change", "code"),
    [
        (changed("room"), None),
        (changed("exposure", maxima={}), "night-unchecked"),
        (aircraft, "night-unchecked"),
        (lambda room: room.project.add(NoiseSource()), "source-missing"),
        (changed("exposure", level=None), "source-missing"),
        (changed("window", area=0), "no-window"),
        (changed("window", kind="door"), None),
        (changed("facade", shape_correction=4), None),
        (changed("facade", shape_correction=4.1), "credit"),
        (changed("exposure", angle=20), "credit"),
        (lambda room: room_with_balcony(room=room, override=5, override_reason="x"), "credit"),
        (changed("room", limit=30), None),
        (changed("room", limit=31), "lax-limit"),
        (changed("room", night_limit=46), "lax-limit"),
        (changed("project", sound_class="D"), "lax-limit"),
        (changed("project", limit_set="byggforsk-1978"), "historical-limit"),
        (partition_that_passes, "historical-limit"),
        (quiet_maximum, "implausible"),
        (changed("source", night_percent=0.1), "implausible"),
        (changed("room", reverberation_time=0.3), None),
        (changed("room", reverberation_time=0.29), "implausible"),
        (positive_ctr, "implausible"),
        (changed("window", rating_c=40), None),
        (changed("window", rating_c=29), "implausible"),
        (changed("window", rating_c=41), "implausible"),
        (changed("room", assumed={"columns": "Glass"}), "assumed"),
    ],
)
def test_each_doubt_keeps_a_room_from_passing(change, code):
    room = ordinary()
    change(room)
    result = assess(room)
    assert result.doubt_codes == ([code] if code else [])
    assert result.verdict is (Verdict.UNPROVEN if code else Verdict.PASS)


def test_a_doubt_never_hides_a_failure_or_an_unfinished_room():
    room = by_the_railway((12, None), level=70)
    assert (assess(room).verdict, assess(room).doubt_codes) == (Verdict.FAIL, ["night-unchecked"])
    room.volume = None
    assert assess(room).verdict is Verdict.INCOMPLETE


@pytest.mark.parametrize(("level", "codes"), [("51", []), ("51.1", ["stale"]), ("40", [])])
def test_maxima_go_stale_when_the_level_rises(level, codes, owner, team, client_of):
    room = structure.create_project(owner, team, ordinary().project).rooms[0]
    OpenPage(client_of(owner), reverse("room", args=[room.pk])).send({"-level": level})
    assert assess(Project.objects.get().rooms[0]).doubt_codes == codes
    night = OpenPage(client_of(owner), reverse("worksheet", args=[room.pk, "night-events"]))
    night.send({f"maxima-{room.project.sources[0].trains[0].pk}": "71"})
    assert assess(Project.objects.get().rooms[0]).doubt_codes == []


def test_maxima_with_no_stored_level_are_not_stale(owner, team):
    structure.create_project(owner, team, ordinary().project)
    Exposure.objects.update(baselines={}, level=55)
    assert assess(Project.objects.get().rooms[0]).doubt_codes == []


@pytest.mark.parametrize(
    ("header", "answers", "codes"),
    [("L5AF", {}, []), ("LAFmax", {}, ["assumed"]), ("LAFmax", {"maxima": "l5af"}, [])],
)
def test_a_roads_lafmax_is_assumed_unless_it_is_answered_for(header, answers, codes):
    table = (
        "room,use,volume,T,facade area,window area,wall Rw+Ctr,window Rw+Ctr,source,"
        f"free-field LpA24h,ÅDT,Fart,Andel tunge,Andel natt,{header} lette,{header} tunge\n"
        "1,bedroom,30,0.5,10,2,48,30,road,56,5000,50,8,10,70,79\n"
    )
    plan = read_rooms(table.encode(), answers)
    assert plan.findings.is_clean and assess(plan.subjects[0]).doubt_codes == codes


@pytest.fixture
def doubtful(owner, team):
    project = empty_project()
    for name in "123":
        add_room(project, name, (60, 2, 30, 48, None)).facades[0].shape_correction = 6
    return structure.create_project(owner, team, project)


def verdicts(project=None):
    return [str(assess(room).verdict) for room in (project or Project.objects.get()).rooms]


def give(client, project, count, text="A <deep> recess"):
    url = reverse("doubts", args=[project.pk])
    ticked = re.findall(r'name="doubts" value="([^"]+)"', client.get(url).text)[:count]
    return client.post(url, {"code": "credit", "text": text, "doubts": ticked}, follow=True)


def test_one_reason_closes_the_ticked_rooms_until_their_input_changes(doubtful, owner, client_of):
    client = client_of(owner)
    assert "A &lt;deep&gt; recess" in give(client, doubtful, 2).text
    assert verdicts() == ["pass", "pass", "unproven"]
    assert (
        "A &lt;deep&gt; recess" in client.get(reverse("project-history", args=[doubtful.pk])).text
    )
    exported = project_files.write_project(Project.objects.get())
    assert verdicts(read_project(exported)) == verdicts()

    Facade.objects.filter(room__name="1").update(shape_correction=7)
    assert verdicts() == ["unproven", "pass", "unproven"]
    client.post(reverse("reason-withdraw", args=[doubtful.pk, Reason.objects.get().pk]))
    assert verdicts() == ["unproven"] * 3


def test_a_copy_of_a_room_needs_a_reason_of_its_own(doubtful, owner, client_of):
    give(client_of(owner), doubtful, 3)
    structure.copy_part(owner, doubtful, doubtful.rooms[0])
    assert verdicts() == ["pass", "pass", "pass", "unproven"]


@pytest.mark.parametrize(("count", "text", "why"), [(0, "Kept", "Tick the"), (1, " ", "be empty")])
def test_a_reason_needs_rooms_and_words(count, text, why, doubtful, owner, client_of):
    page = give(client_of(owner), doubtful, count, text).text
    assert why in page and f">{text}</textarea>" in page and not Reason.objects.exists()


def test_a_reason_is_only_for_what_was_seen(doubtful, owner, client_of):
    client, url = client_of(owner), reverse("doubts", args=[doubtful.pk])
    ticked = re.findall(r'name="doubts" value="([^"]+)"', client.get(url).text)
    Facade.objects.update(shape_correction=20)
    page = client.post(url, {"code": "credit", "text": "Seen at 6 dB", "doubts": ticked}).text
    assert "changed while you had the page open" in page and not Reason.objects.exists()


def window_of(room):
    return next(one for one in room.facades[0].elements if one.kind == "window")


@pytest.mark.parametrize(
    "slip",
    [
        lambda room: setattr(room, "height", 25),
        lambda room: setattr(room, "floor_area", 1220),
        lambda room: setattr(room.project.element_types[1], "width", 0.15),
        lambda room: setattr(room.project.element_types[1], "rating", 73),
        lambda room: vars(room.project.element_types[1]).update(width=0.15, height=0.13),
        lambda room: overrule(window_of(room), "width", 0.2),
        lambda room: room.facades[0].exposures[0].maxima.update(heavy=7.7),
    ],
)
def test_a_slip_of_the_decimal_mark_is_doubted(slip):
    room = example_block(1).rooms[1]
    assert assess(room).doubt_codes == []
    slip(room)
    resolve(room.project)
    assert "implausible" in assess(room).doubt_codes


@pytest.mark.parametrize("holder", [window_of, lambda room: window_of(room).element_type])
def test_a_typed_area_is_doubted_once_the_window_has_outgrown_it(holder):
    room = example_block(1).rooms[1]
    its_type = window_of(room).element_type
    overrule(holder(room), "area", round(holder(room).area, 1))
    resolve(room.project)
    assert assess(room).doubt_codes == []
    modelled = f"window:{round(100 * its_type.width)}x{round(100 * its_type.height)}:name"
    its_type.width += 0.1
    resolve(room.project)
    assert (assess(room).verdict, assess(room).doubt_codes) == (Verdict.UNPROVEN, ["implausible"])
    its_type.guid = modelled
    assert assess(room).doubt_codes == ["implausible"]


def test_a_round_window_from_a_model_is_not_doubted():
    room = example_block(1).rooms[1]
    vars(window_of(room).element_type).update(guid="window:100x100:name", width=1, height=1)
    overrule(window_of(room).element_type, "area", 0.79)
    resolve(room.project)
    assert (window_of(room).unit_area, assess(room).doubt_codes) == (0.79, [])


@pytest.mark.parametrize(
    ("dwelling", "is_remarked_on"), [("H0201", False), ("H0301", True), ("301", False)]
)
def test_a_room_far_from_the_storey_that_its_number_tells(dwelling, is_remarked_on):
    room = example_block(1).rooms[1]
    room.floor, room.dwelling = "1", dwelling
    assert ("another-storey" in {note.code for note in assess(room).warnings}) is is_remarked_on


def test_a_bedroom_with_the_use_of_a_kitchen_keeps_the_project_from_passing():
    project = block(storeys=2)
    assert conclude(project, list(map(assess, project.rooms))).verdict is Verdict.PASS
    project.rooms[0].name, project.rooms[0].use = "Bedroom", "kitchen"
    assert conclude(project, list(map(assess, project.rooms))).verdict is Verdict.UNPROVEN


@pytest.mark.parametrize(("share", "codes"), [(40, []), (41, ["implausible"])])
def test_a_road_that_is_busiest_at_night_is_doubted(share, codes):
    room = example_block(1).rooms[0]
    room.project.sources[0].night_percent = share
    assert assess(room).doubt_codes == codes


@pytest.mark.parametrize(("under", "codes"), [(9.9, []), (10, ["implausible"])])
def test_a_slip_of_one_in_the_tens_of_a_level_is_doubted(under, codes):
    room = example_block(1).rooms[0]
    exposure = room.facades[0].exposures[0]
    overrule(exposure, "level", exposure.level - under)
    assert assess(room).doubt_codes == codes


@pytest.mark.parametrize(
    ("name", "use", "is_remarked_on"),
    [
        ("Sov 1", "living-room", True),
        ("Stue/kjøkken", "kitchen", True),
        ("Stue", "bedroom", False),
        ("Kjøkken", "kitchen", False),
        ("Guest room", "hotel-room", False),
    ],
)
def test_a_room_that_is_judged_more_mildly_than_its_name(name, use, is_remarked_on):
    room = example_block(1).rooms[1]
    room.name, room.use = name, use
    assert ("misnamed" in {note.code for note in assess(room).warnings}) is is_remarked_on
    assert ("misnamed" in {one.code for one in obstacles_of(room.project)}) is is_remarked_on


@pytest.mark.parametrize(("over", "is_remarked_on"), [(0, False), (1, True)])
def test_a_window_that_is_calculated_better_than_it_is_ordered(over, is_remarked_on):
    room = example_block(1).rooms[1]
    window_of(room).ordered = window_of(room).rating - over
    codes = {note.code for note in assess(room).warnings}
    assert ("better-than-ordered" in codes) is is_remarked_on
