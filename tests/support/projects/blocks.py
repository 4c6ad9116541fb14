"""A small block of flats with types and a levels table, in memory."""

from worksheets.models import Facade, NoiseSource, Project, Room
from worksheets.models.inheriting import assembly, inheritance


def block(storeys=2, flats=1):
    """Each flat has one bedroom to the south: 12 m² by 2.5 m, with two V1 and one F1."""
    project = Project(name="Block", language="en", default_reverberation_time=0.5)
    project.default_height = 2.5
    traffic = {"aadt": 5000, "heavy_percent": 5, "night_percent": 10, "speed": 50}
    road = project.add(NoiseSource(name="Road", is_lden=False, free_field=True, **traffic))
    window = assembly.add_type(project, "V1", "window", width=1.2, height=1.0, rating=33)
    wall = assembly.add_type(project, "YV1", "wall", rating=48)
    vent = assembly.add_type(project, "F1", "vent", rating=44)
    project.default_wall_id, project.default_vent_id = wall.pk, vent.pk
    for floor in range(1, storeys + 1):
        storey = assembly.storey_named(project, "", str(floor))
        storey.elevation = 3.0 * floor - 2
        assembly.set_level(storey, "South", road, 61.0 - floor, {"light": 66.0, "heavy": 72.0})
        for flat in range(1, flats + 1):
            room = project.add(Room(name="Bed 1", floor_area=12))
            assembly.place(room, "", str(floor), f"H{floor:02}{flat:02}")
            facade = room.add(Facade(name="South", length=4))
            for element_type, count in ((window, 2), (wall, 1), (vent, 1)):
                assembly.add_element(facade, element_type, count)
    inheritance.resolve(project)
    return project
