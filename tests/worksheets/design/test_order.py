from acoustics.core.bands import THIRDS, Curve
from acoustics.facade.transmission import Insulation
from tests.support.projects.orders import apply, typed_flats
from worksheets.design import order, products, schedule
from worksheets.design.elevations import elevations_of
from worksheets.design.overview import RoomLine
from worksheets.exchange.spreadsheets.exports import orders
from worksheets.models.schedules import Schedule


def flat_spectrum(value):
    return {"bands": list(THIRDS), "values": [value] * len(THIRDS)}


def applied(project, **settings):
    proposal = schedule.propose(project.add(Schedule(**settings)))
    apply(proposal)
    return proposal


def codes(project):
    return {remark.code: remark.rooms for remark in order.order_of(project).remarks}


def test_the_order_sums_by_type_and_class():
    project = typed_flats((70, 69, 62))
    applied(project, window_classes=2)
    sums = order.order_of(project).sums
    assert [(s.type_name, s.class_name, s.count, s.area, s.rating) for s in sums] == [
        ("V1", "R32", 2, 3, 32),
        ("V1", "R40", 4, 6, 40),
        ("BD1", "R32", 1, 2, 32),
        ("BD1", "R40", 2, 4, 40),
        ("YV1", "", 3, 15, 52),
    ]
    assert sums[0].size == "1200 × 1250\u00a0mm"
    assert not codes(project)


def test_tables_and_pictures_show_the_ordered_class():
    project = typed_flats()
    assert RoomLine(project.rooms[2]).window_wording != "R40"
    applied(project, window_classes=1)
    lines = [RoomLine(room) for room in project.rooms]
    assert {line.window_wording for line in lines} == {"R40"}
    assert "".join(elevations_of(lines).facades[0].pictures).count(">R40<") == 3


def test_a_chosen_product_stays_and_one_that_falls_short_is_named():
    project = typed_flats()
    windows = [room.facades[0].elements[0] for room in project.rooms]
    for window in windows:
        window.basis, window.spectrum = "spectrum", flat_spectrum(37)
    proposal = applied(project)
    assert [(window.basis, window.ordered) for window in windows] == [
        ("spectrum", rating) for rating in (40, 36, 32)
    ]
    assert proposal.rooms("product") == project.rooms[:1]
    assert codes(project) == {"product": project.rooms[:1]}
    apply(proposal, over_products=True)
    assert [window.basis for window in windows] == ["ctr", "spectrum", "spectrum"]
    assert not codes(project)


def test_a_rating_that_is_typed_over_the_class_is_named():
    project = typed_flats()
    applied(project)
    project.rooms[1].facades[0].elements[0].rating = 45
    project.rooms[1].facades[0].exposures[0].level = 67
    assert codes(project) == {"fails": [project.rooms[1]], "differs": [project.rooms[1]]}


def test_a_product_must_reach_the_class_and_pass_the_rooms_by_its_spectrum():
    project = typed_flats([62])
    applied(project)
    line = order.order_of(project).sums[0]

    def checked(value):
        return products.check(line, Insulation(Curve.of(flat_spectrum(value))))

    assert (checked(33).rating, checked(33).verdict) == (33, "pass")
    assert (checked(31.4).reaches_rating, checked(31.4).verdict) == (False, "fail")
    # The room has 0.1 dB to spare with 32.0 dB, and 31.6 is rated as 32.
    project.rooms[0].facades[0].exposures[0].level = 62.3
    assert (checked(31.6).reaches_rating, checked(31.6).verdict) == (True, "fail")


def test_the_workbook_names_a_room_in_doubt_on_both_sheets():
    project = typed_flats()
    project.rooms[0].use = "bedroom"
    applied(project)
    sums, by_room = orders.tabs(order.order_of(project))
    assert "An open doubt" in str(sums.rows[-2][0]) and sums.rows[-1] == ["H0101 · Living"]
    assert ["An open doubt" in str(row[-1]) for row in by_room.rows] == [True] * 3 + [False] * 6
