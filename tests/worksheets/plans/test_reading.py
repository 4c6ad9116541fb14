"""The expected sizes are those that the boxes in `ifc_models` are built with."""

import io
import zipfile

import pytest

from tests.support.files import ifc_models
from worksheets.exchange.ifc import files, reading, remarks
from worksheets.exchange.spreadsheets.files.tables import Unreadable
from worksheets.presentation.wording import plain


def fronts(model, number):
    [space] = [space for space in model.spaces if space.name == number]
    return {round(front.azimuth(model.rotation)): front for front in space.fronts}


def refusal(content):
    with pytest.raises(Unreadable) as caught:
        reading.read_model(content)
    return plain(caught.value.message)


@pytest.mark.parametrize("options", [{}, {"schema": "IFC2X3", "millimetres": True}])
def test_rooms_are_measured_from_their_shapes(house, options):
    model = house(**options)
    rooms = {one.name: (one.use, one.dwelling, round(one.volume, 2)) for one in model.spaces}
    assert rooms["101"] == ("bedroom", "H0101", 30)
    assert rooms["102"] == ("living-room", "H0101", 50)
    bedroom = fronts(model, "101")
    assert {way: round(one.wall_area, 2) for way, one in bedroom.items()} == {180: 7.5, 270: 10}
    [window] = bedroom[180].openings
    assert (window.type_name, window.width, window.height) == ("V1", 1.2, 1.2)


def test_a_balcony_is_open_air_so_the_wall_behind_it_is_a_facade(house):
    assert [space.name for space in house().spaces if space.kind == "outdoor"] == ["105"]
    behind = fronts(house(), "102")[180]
    assert behind.wall_area == pytest.approx(5 * 2.5, abs=0.01)
    assert behind.area_of("door") == pytest.approx(2.1, abs=0.01)


def test_a_window_across_two_rooms_is_shared_and_none_of_it_is_lost(house):
    # 0.5 m of it is before the bathroom, 1.5 m before the office, and 0.1 m before their wall.
    areas = [fronts(house(), number)[0].area_of("window") for number in ("103", "104")]
    assert areas == pytest.approx([2.1 / 4, 2.1 * 3 / 4], abs=0.01)


def test_a_curtain_wall_is_glazing_of_the_room_behind_it(house):
    east = fronts(house(), "102")[90]
    assert [east.wall_area, east.area_of("curtain-wall")] == pytest.approx([10, 10], abs=0.05)


@pytest.mark.parametrize("options", [{"north": 30}, {"on_map": (597000, 6643000, 40, 30)}])
def test_a_turned_north_turns_the_facades(house, options):
    assert set(fronts(house(**options), "101")) == {150, 240}


def test_nothing_below_the_ground_is_a_facade(house):
    model = house(cellar=True)
    assert len(fronts(model, "U01")) == 4
    assert fronts(model.above(0), "U01") == {}
    # The cellar's ceiling is at −0.3 m.
    assert fronts(model.above(-1.3), "U01")[180].wall_area == pytest.approx(8.1, abs=0.01)


def test_what_is_uncertain_is_said_and_counted(house):
    said = [plain(text) for _, text in remarks.worded(house())]
    assert said == [
        "The window stray is in no room, and is left out.",
        "102 Stue measures 50.00 m³, but the file says 75.00 m³. The first is used.",
        "105 Balkong is no room: it seems to be outdoors, and counts as open air.",
        "shared spans 2 rooms, and each gets its share of the area.",
    ]
    assert plain(remarks.tally(house())) == (
        "Used: 4 of the file's 5 spaces, 2 of its 3 windows, 1 of its 1 curtain walls, and 1 "
        "outer doors."
    )


def test_a_zipped_model_with_a_byte_order_mark_reads_like_a_plain_one(house):
    zipped, seen = io.BytesIO(), []
    with zipfile.ZipFile(zipped, "w") as archive:
        archive.writestr(
            "Hus/HUS.IFC", b"\xef\xbb\xbf" + ifc_models.house().replace(b"\n", b"\r\n")
        )
    assert reading.read_model(zipped.getvalue(), seen.append) == house()
    assert len(seen) > 3 and seen == sorted(seen)


def test_a_refusal_says_what_to_ask_the_architect_for(monkeypatch):
    whole = ifc_models.house()
    assert refusal(b"room;volume\n1;30").startswith("This is not an IFC model. Ask the architect")
    assert "cut short" in refusal(whole[:-500])
    assert "schema, IFC9, is not known" in refusal(whole.replace(b"'IFC4'", b"'IFC9'"))
    assert "has no spaces" in refusal(ifc_models.Builder().content())
    monkeypatch.setattr(files, "MOST_MEGABYTES", 0)
    assert "Ask the architect for an export of one building" in refusal(whole)


def test_a_model_that_takes_too_long_is_ended(monkeypatch):
    monkeypatch.setattr(reading, "MOST_SECONDS", 0)
    assert "cannot be read within" in refusal(ifc_models.house())
