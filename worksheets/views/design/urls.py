from django.urls import path

from worksheets.views.design import schedule

urlpatterns = [
    path("projects/<slug:project_id>/schedule/", schedule.schedule_page, name="schedule"),
    path(
        "projects/<slug:project_id>/schedule/apply/", schedule.apply_schedule, name="schedule-apply"
    ),
    path(
        "projects/<slug:project_id>/schedule/remove/",
        schedule.remove_schedule,
        name="schedule-remove",
    ),
    path("projects/<slug:project_id>/results.xlsx", schedule.results_xlsx, name="results-xlsx"),
    path("projects/<slug:project_id>/results.csv", schedule.results_csv, name="results-csv"),
]
