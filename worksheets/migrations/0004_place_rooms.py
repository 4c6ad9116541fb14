"""Makes a building, a storey and a dwelling of each name that rooms have. No text changes."""

import itertools
import re
import secrets

from django.db import migrations

PLACE = ("building", "floor", "dwelling")


def natural(text):
    pieces = re.findall(r"(\D*)(\d{0,18})", text.casefold(), re.ASCII)
    return [(letters, int(digits or -1)) for letters, digits in pieces]


def from_the_ground_up(room):
    below = re.fullmatch(r"[-−](\d{1,3})|(?:[ku]|kjeller|basement)\W*(\d{0,3})\.?", room.floor, re.I)
    depth = int(below[1] or below[2] or 1) if below else 0
    return natural(room.building), -depth, natural(room.floor), natural(room.dwelling)


def place_rooms(apps, schema_editor):
    names = ("Project", "Room", "Building", "Storey", "Dwelling")
    Project, Room, Building, Storey, Dwelling = (apps.get_model("worksheets", n) for n in names)
    # A restore migrates the backup's own database, which is not the default one.
    alias, positions = schema_editor.connection.alias, itertools.count()
    stored_rooms = Room.objects.using(alias)

    def part(made, model, name, **parent):
        key = name, *parent.values()
        if key not in made[model]:
            pk = secrets.token_hex(8)
            made[model][key] = model(pk=pk, position=next(positions), name=name, **parent)
        return made[model][key].pk

    for project_id in list(Project.objects.using(alias).values_list("pk", flat=True)):
        # A deleted room finds its place when it is restored.
        live = stored_rooms.filter(project_id=project_id, deleted_at=None)
        rooms = sorted(live.exclude(building="", floor="", dwelling=""), key=from_the_ground_up)
        made = {Building: {}, Storey: {}, Dwelling: {}}
        for room in rooms:
            building_id = part(made, Building, room.building, project_id=project_id)
            room.storey_id = part(made, Storey, room.floor, building_id=building_id)
            if room.dwelling:
                room.dwelling_id = part(made, Dwelling, room.dwelling, storey_id=room.storey_id)
            room.inherited = {name: getattr(room, name) for name in PLACE}
        for model, parts in made.items():
            model.objects.using(alias).bulk_create(parts.values())
        stored_rooms.bulk_update(rooms, ["storey_id", "dwelling_id", "inherited"], batch_size=200)


class Migration(migrations.Migration):
    dependencies = [("worksheets", "0003_buildings_and_types")]

    operations = [migrations.RunPython(place_rooms, migrations.RunPython.noop)]
