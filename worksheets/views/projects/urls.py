from django.urls import path

from worksheets.views.projects import details, front, history, home, importing, project_files

urlpatterns = [
    path("", home.home, name="home"),
    path("teams/<slug:team_id>/projects/", home.create_project, name="project-create"),
    path("projects/<slug:project_id>/", front.front_page, name="project"),
    path("projects/<slug:project_id>/states/", front.side_bar_states, name="project-states"),
    path("projects/<slug:project_id>/import/", importing.import_rooms, name="import-rooms"),
    path(
        "teams/<slug:team_id>/import/", importing.import_constructions, name="import-constructions"
    ),
    path("projects/<slug:project_id>/project.json", project_files.export, name="project-export"),
    path("project-file/", project_files.upload, name="project-upload"),
    path("projects/<slug:project_id>/details/", details.details, name="project-details"),
    path("projects/<slug:project_id>/copy/", details.copy_project, name="project-copy"),
    path("projects/<slug:project_id>/delete/", details.delete_project, name="project-delete"),
]
for _kind in ("team", "project"):
    _history = f"{_kind}s/<slug:{_kind}_id>/history/"
    urlpatterns += [
        path(_history, history.history_page, name=f"{_kind}-history"),
        path(_history + "<int:change_id>/put-back/", history.put_back, name=f"{_kind}-put-back"),
        path(_history + "<int:change_id>/restore/", history.restore, name=f"{_kind}-restore"),
    ]
