from django.urls import path

from worksheets.views.design import alternatives, order, product, schedule

_ALTERNATIVE = "projects/<slug:project_id>/alternatives/<slug:alternative_id>/"

urlpatterns = [
    path(
        "projects/<slug:project_id>/alternatives/", alternatives.for_building, name="alternatives"
    ),
    path("rooms/<slug:room_id>/alternatives/", alternatives.for_room, name="room-alternatives"),
    path(_ALTERNATIVE, alternatives.alternative_page, name="alternative"),
    path(f"{_ALTERNATIVE}adopt/", alternatives.adopt, name="alternative-adopt"),
    path(f"{_ALTERNATIVE}undo/", alternatives.undo, name="alternative-undo"),
    path(f"{_ALTERNATIVE}delete/", alternatives.delete, name="alternative-delete"),
    path("projects/<slug:project_id>/schedule/", schedule.schedule_page, name="schedule"),
    path(
        "projects/<slug:project_id>/schedule/apply/", schedule.apply_schedule, name="schedule-apply"
    ),
    path(
        "projects/<slug:project_id>/schedule/remove/",
        schedule.remove_schedule,
        name="schedule-remove",
    ),
    path("projects/<slug:project_id>/order/", order.order_page, name="order"),
    path("projects/<slug:project_id>/order/product/", product.product_page, name="order-product"),
    path("projects/<slug:project_id>/order.xlsx", order.order_xlsx, name="order-xlsx"),
    path("projects/<slug:project_id>/order.csv", order.order_csv, name="order-csv"),
    path("projects/<slug:project_id>/results.xlsx", order.results_xlsx, name="results-xlsx"),
    path("projects/<slug:project_id>/results.csv", order.results_csv, name="results-csv"),
]
