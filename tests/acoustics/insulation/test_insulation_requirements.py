import pytest

from acoustics.insulation.requirements import likely_building, requirement
from tests.support.builders import codes

# Building, the two uses, and I_a without a door, with one, and that door's class.
WALLS = [
    ("terraced", "bedroom", "kitchen", 55, 55, None),
    ("terraced", "bedroom", "business", 60, 60, None),
    ("flats", "bedroom", "bathroom", 52, 52, None),
    ("flats", "living-room", "restaurant", 60, 60, None),
    ("flats", "living-room", "stair", None, 39, 30),
    ("hotel", "hotel-room", "hotel-room", 52, 52, None),
    ("hotel", "hotel-room", "corridor", None, 39, 30),
    ("hotel", "hotel-room", "restaurant", 60, 60, None),
    ("school", "classroom", "classroom", 48, 44, 35),
    ("school", "classroom", "corridor", 48, 35, 25),
    ("school", "classroom", "special-classroom", 60, 60, 35),
    ("hospital", "ward", "ward", 48, 40, 35),
    ("hospital", "ward", "corridor", 44, 35, 30),
    ("hospital", "restaurant", "restaurant", 40, 30, 25),
    ("hospital", "restaurant", "corridor", 35, 30, 25),
    ("hospital", "isolation-room", "isolation-room", 52, 52, None),
    ("hospital", "isolation-room", "corridor", 39, 39, 30),
    ("office", "office", "office", 35, 35, None),
    ("office", "office", "corridor", 30, 30, None),
    ("office", "confidential-office", "office", 44, 44, None),
    ("office", "confidential-office", "corridor", 40, 40, None),
    ("office", "secure-office", "office", 52, 52, None),
    ("office", "secure-office", "corridor", 48, 48, None),
    ("office", "meeting-room", "office", 44, 44, None),
    ("office", "meeting-room", "corridor", 40, 40, None),
    ("office", "lecture-hall", "office", 52, 52, None),
    ("office", "lecture-hall", "corridor", 48, 48, None),
]
# Building, the room below, the room above, I_a and I_i.
FLOORS = [
    ("flats", "bedroom", "kitchen", 53, 63),
    ("flats", "bathroom", "bathroom", 53, 68),
    ("flats", "bedroom", "access-balcony", None, 68),
    ("flats", "bedroom", "business", 60, 54),
    ("flats", "business", "bedroom", 60, None),
    ("terraced", "bedroom", "kitchen", None, 58),
    ("terraced", "bathroom", "bathroom", None, 63),
    ("hotel", "hotel-room", "hotel-room", 53, 63),
    ("hotel", "bathroom", "bathroom", 53, 68),
    ("hotel", "hotel-room", "restaurant", 60, 54),
    ("school", "classroom", "classroom", 51, 68),
    ("school", "classroom", "special-classroom", 60, 58),
    ("hospital", "ward", "ward", 51, 63),
    ("hospital", "restaurant", "restaurant", 45, 68),
    ("hospital", "isolation-room", "ward", 53, 63),
    ("hospital", "examination-room", "examination-room", None, 68),
    ("office", "office", "office", 35, 78),
    ("office", "office", "corridor", 30, 68),
    ("office", "confidential-office", "office", 44, 78),
    ("office", "confidential-office", "corridor", 40, 68),
    ("office", "secure-office", "office", 52, 78),
    ("office", "secure-office", "corridor", 48, 68),
    ("office", "meeting-room", "office", 44, 73),
    ("office", "meeting-room", "corridor", 40, 68),
    ("office", "lecture-hall", "office", 52, 63),
    ("office", "lecture-hall", "corridor", 48, 63),
]


@pytest.mark.parametrize(("building", "first", "second", "plain", "with_door", "door"), WALLS)
def test_a_wall_has_the_same_requirement_from_both_sides(
    building, first, second, plain, with_door, door
):
    for uses in ((first, second), (second, first)):
        assert requirement(building, "wall", *uses).airborne == plain
        found = requirement(building, "wall", *uses, door=True)
        assert (found.airborne, found.door_class, found.unread) == (with_door, door, ())


@pytest.mark.parametrize(("building", "below", "above", "airborne", "impact"), FLOORS)
def test_floors(building, below, above, airborne, impact):
    found = requirement(building, "floor", below, above)
    assert (found.airborne, found.impact) == (airborne, impact)
    assert "historical" in codes(found.notes)


def test_a_cell_that_cannot_be_read_is_told_from_no_requirement():
    unread = requirement("hospital", "wall", "ward", "examination-room")
    assert (unread.airborne, unread.unread) == (48, ("airborne",))
    assert "requirement-unread" in codes(unread.notes)
    assert codes(requirement("office", "wall", "stair", "corridor").notes) == {"no-requirement"}


@pytest.mark.parametrize(
    ("uses", "building"),
    [
        (("office", "bedroom"), "flats"),
        (("bathroom", "hotel-room"), "hotel"),
        (("corridor", "classroom"), "school"),
        (("office", "ward"), "hospital"),
        (("meeting-room", "corridor"), "office"),
    ],
)
def test_the_uses_point_to_a_type_of_building(uses, building):
    assert likely_building(*uses) == building
