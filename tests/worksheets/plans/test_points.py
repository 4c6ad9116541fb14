import io
import json
import zipfile

import pytest
import shapefile

from tests.support.files.ifc_models import HOUSE_POINTS, on_map, points_csv
from tests.support.files.spreadsheet_files import as_xlsx
from tests.support.projects.plans import completed, facade_of, lay
from worksheets.assessment.result import assess
from worksheets.exchange.ifc.building import Placement, Stretch
from worksheets.exchange.points import placing, targets
from worksheets.exchange.points.matching import Wall, match
from worksheets.exchange.points.reading import UnknownColumns, read_points
from worksheets.exchange.points.targets import Target
from worksheets.exchange.points.updating import Meaning, lay_points, walls_on
from worksheets.exchange.spreadsheets.files.tables import Unreadable
from worksheets.models import NoiseSource, Project
from worksheets.models.building.floor_plans import plans_in
from worksheets.models.inheriting import inheritance
from worksheets.presentation.wording import plain

PLACED = Placement(597000, 6643000, 40, 30)
ROWS = [[*on_map(x, y), 41.5, level] for x, y, level in HOUSE_POINTS]


@pytest.fixture
def modelled(house):
    project = Project(name="House")
    lay(project, house())
    return project


def give(project, content, target=None, placement=PLACED, free_field=True):
    meaning = Meaning({"Lden": target or Target("road")}, True, free_field)
    changes = lay_points(project, plans_in(project), read_points(content), placement, meaning)
    inheritance.resolve(project)
    return changes


def levels(project):
    return {
        f"{room.name[:3]} {facade.name}": facade.exposures[0].level
        for room in project.rooms
        for facade in room.facades
    }


def _geojson():
    features = [
        {"geometry": {"type": "Point", "coordinates": row[:3]}, "properties": {"Lden": row[3]}}
        for row in ROWS
    ]
    return json.dumps({"type": "FeatureCollection", "features": features}).encode()


def _shapefile():
    parts, zipped = {suffix: io.BytesIO() for suffix in ("shp", "shx", "dbf")}, io.BytesIO()
    with shapefile.Writer(**parts) as writer:
        writer.field("Lden", "N", decimal=1)
        for row in ROWS:
            writer.pointz(*row[:3])
            writer.record(row[3])
    with zipfile.ZipFile(zipped, "w") as archive:
        for suffix, part in parts.items():
            archive.writestr(f"points.{suffix}", part.getvalue())
    return zipped.getvalue()


def _nordic():
    lines = ["Øst;Nord;Høyde;Lden", *(";".join(map(str, row)).replace(".", ",") for row in ROWS)]
    return "\r\n".join(lines).encode("cp1252")


def _noise_modelling():
    lines = [
        f"{at},{period},SRID=25832;POINT Z ({x} {y} {z}),{level - less},90"
        for at, (x, y, z, level) in enumerate(ROWS)
        for period, less in (("N", 9), ("DEN", 0))
    ]
    return "\n".join(["IDRECEIVER,PERIOD,THE_GEOM,LAEQ,LEQ", *lines]).encode()


@pytest.mark.parametrize(
    "make",
    [_geojson, _shapefile, _nordic, _noise_modelling, lambda: as_xlsx([[*"xyz", "Lden"], *ROWS])],
)
def test_every_format_gives_the_same_points(make):
    read = read_points(make())
    assert [[one.x, one.y, one.z, one.levels["Lden"]] for one in read.points] == ROWS
    assert targets.whole_day_columns(read) == ["Lden"]


def test_columns_that_say_nothing_are_named_by_the_user():
    content = points_csv().replace(b"x,y,z,Lden", b"a,b,c,d")
    with pytest.raises(UnknownColumns) as caught:
        read_points(content)
    assert caught.value.header == [*"abcd"]
    read = read_points(content, {"x": "a", "y": "b", "z": "c"}, ["d"])
    assert read.points[1].levels == {"d": 68}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"x,y,z,Lden\n10.75,59.91,4,60\n10.751,59.91,4,61", "in degrees"),
        (b"x,y,z,Lden\n1,2,3,60\n1,5,3,loud", "Row 3, column Lden"),
        (b'{"features": [{"geometry": {"type": "Polygon"}}]}', "other shapes than points"),
    ],
)
def test_a_refusal_names_its_cause(content, cause):
    with pytest.raises(Unreadable) as caught:
        read_points(content)
    assert cause in plain(caught.value.message)


def test_a_facade_takes_the_highest_in_front_of_it_or_the_nearest_along_its_wall(modelled):
    changes = give(modelled, points_csv())
    # Turned 30°, the model's south faces 150°, which is SE.
    assert levels(modelled) == {
        **{"101 SE": 68, "101 SW": 58, "102 NE": 60, "102 SE": 64},
        **{"103 NW": 48, "103 SW": 56, "104 NW": 49, "104 NE": 59},
    }
    assert changes.borrowed == [facade_of(modelled, "104", "NE")]


def test_a_facade_with_no_point_is_named_and_its_room_cannot_pass(modelled):
    changes = give(modelled, points_csv([point for point in HOUSE_POINTS if point[0] > 0]))
    assert changes.without == [facade_of(modelled, number, "SW") for number in ("101", "103")]
    assert levels(modelled)["101 SW"] is None
    assert not assess(modelled.rooms[0]).verdict.is_settled


def test_points_of_another_storey_are_not_used(modelled):
    changes = give(modelled, points_csv(), placement=Placement(597000, 6643000, 37, 30))
    assert (changes.used_points, set(levels(modelled).values())) == (set(), {None})


def test_an_exposures_levels_all_apply_at_one_place(modelled):
    road = completed(modelled).sources[0]
    exposure = facade_of(modelled, "101", "S").exposures[0]
    exposure.maxima = {"light": 75}
    give(modelled, points_csv(), Target(road.pk, "maxima.heavy"))
    assert (exposure.free_field, exposure.maxima) == (False, {"light": 75, "heavy": 68 + 3})
    give(modelled, points_csv(), Target(road.pk))
    assert (exposure.free_field, exposure.maxima) == (True, {"light": 72, "heavy": 68})


def test_a_column_is_given_to_a_source_only_where_there_is_no_doubt():
    project = Project(name="House")
    both = read_points(b"x,y,z,Lden veg,Lden bane,Lnight veg\n1,2,3,60,50,52")
    assert targets.likely(project, both) == {
        "Lden veg": Target("road"),
        "Lden bane": Target("rail"),
    }
    assert targets.likely(project, read_points(points_csv())) == {}
    road = project.add(NoiseSource())
    assert targets.likely(project, read_points(points_csv())) == {"Lden": Target(road.pk)}


def test_two_rough_pairs_of_points_place_the_model(modelled):
    corners = (-0.3, -0.3), (8.4, 6.4)
    rough = placing.by_two_pairs(corners, (on_map(-0.9, 0.1), on_map(8.1, 7.0)), 40)
    walls = list(walls_on(modelled, plans_in(modelled)).values())
    found = placing.settled(rough, walls, read_points(points_csv()))
    assert abs(rough.east - 597000) > 0.4
    assert [found.east, found.north, found.rotation] == pytest.approx(
        [597000, 6643000, 30], abs=0.1
    )
    with pytest.raises(Unreadable):
        placing.by_two_pairs(corners, (on_map(0, 0), on_map(30, 0)), 40)


def test_a_newer_map_leaves_no_level_from_the_older_one(modelled):
    give(modelled, points_csv())
    assert any(levels(modelled).values())
    too_high = Placement(597000, 6643000, 10, 30)
    changes = give(modelled, points_csv(), Target(modelled.sources[0].pk), too_high)
    assert changes.without and not any(levels(modelled).values())


def test_a_gables_point_is_not_borrowed_by_the_front():
    # The attic has only its south wall. The point east of the gable is 0.1 m south of that plane.
    south, gable = Stretch((0, 0), (8, 0), 0), Stretch((10, -1), (10, 5), 0)
    walls = [Wall(("attic", 0), 3, 5, [south]), Wall(("gable", 0), 0, 2.5, [gable])]
    rows = [["x", "y", "z", "Lden"], [10.1, 2, 1.5, 60], [10.1, -0.1, 4, 59]]
    found = match(walls, read_points(as_xlsx(rows)), Placement(0, 0, 0, 0))
    assert found.levels == {("gable", 0): {"Lden": 60}}
