from django.urls import path

from worksheets.views.teams import house_style, library, people, settings

_SHELF = "teams/<slug:team_id>/library/<slug:shelf>/"

urlpatterns = [
    path("library/", library.choose_team, name="libraries"),
    path("teams/<slug:team_id>/library/", library.shelf_page, name="library"),
    path(_SHELF, library.shelf_page, name="library"),
    path(_SHELF + "<slug:item_id>/", library.item_page, name="library-item"),
    path(_SHELF + "<slug:item_id>/copy/", library.copy_item, name="library-copy"),
    path(_SHELF + "<slug:item_id>/delete/", library.delete_item, name="library-delete"),
    path("teams/", people.teams, name="teams"),
    path("teams/<slug:team_id>/letterhead/", settings.letterhead, name="letterhead"),
    path("teams/<slug:team_id>/texts/", house_style.team_report, name="team-report"),
    path(
        "teams/<slug:team_id>/texts/<slug:text_id>/", house_style.team_report, name="standard-text"
    ),
    path("teams/<slug:team_id>/signing/", settings.signing_options, name="signing-options"),
]
for _kind in ("team", "project"):
    _people = f"{_kind}s/<slug:{_kind}_id>/people/"
    urlpatterns += [
        path(_people, people.people, name=f"{_kind}-people"),
        path(_people + "<int:person_id>/", people.change_person, name=f"{_kind}-person"),
        path(
            _people + "invitations/<slug:invitation_id>/withdraw/",
            people.withdraw,
            name=f"{_kind}-uninvite",
        ),
    ]
