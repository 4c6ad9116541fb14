from django.urls import path

from worksheets.views.building import bulk, doubts, overview, rooms, shared_facts, worksheets

_SHEET = "rooms/<slug:room_id>/sheets/<slug:kind>/"

urlpatterns = [
    path("projects/<slug:project_id>/doubts/", doubts.doubts_page, name="doubts"),
    path(
        "projects/<slug:project_id>/reasons/<slug:reason_id>/withdraw/",
        doubts.withdraw_reason,
        name="reason-withdraw",
    ),
    path("projects/<slug:project_id>/rooms/change/", bulk.change_rooms, name="rooms-change"),
    path("projects/<slug:project_id>/rooms/copy-storey/", bulk.copy_storey, name="floor-copy"),
    path("projects/<slug:project_id>/rooms/", overview.rooms, name="rooms"),
    path("projects/<slug:project_id>/facades/", overview.facade_pictures, name="facade-pictures"),
    path("projects/<slug:project_id>/rooms/new/", rooms.create_room, name="room-create"),
    path("projects/<slug:project_id>/sources/", shared_facts.sources, name="sources"),
    path("projects/<slug:project_id>/defaults/", shared_facts.defaults, name="defaults"),
    path("projects/<slug:project_id>/types/", shared_facts.types, name="types"),
    path("projects/<slug:project_id>/levels/", shared_facts.levels, name="level-table"),
    path("projects/<slug:project_id>/storeys/", shared_facts.buildings, name="places"),
    path("rooms/<slug:room_id>/", rooms.room_page, name="room"),
    path("rooms/<slug:room_id>/copy/", rooms.copy_room, name="room-copy"),
    path("rooms/<slug:room_id>/delete/", rooms.delete_room, name="room-delete"),
    path(_SHEET, worksheets.worksheet_page, name="worksheet"),
    path(_SHEET + "new/", worksheets.add_worksheet, name="worksheet-add"),
    path(_SHEET + "<slug:worksheet_id>/", worksheets.worksheet_page, name="worksheet"),
    path(
        _SHEET + "<slug:worksheet_id>/delete/", worksheets.delete_worksheet, name="worksheet-delete"
    ),
]
