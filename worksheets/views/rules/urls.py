from django.urls import path

from worksheets.views.rules import additions, outdoors, rule_set

_PROJECT = "projects/<slug:project_id>/"

urlpatterns = [
    path(_PROJECT + "rules/", rule_set.rules_page, name="rules"),
    path(_PROJECT + "rules/limit/", additions.add_limit, name="rule-limit"),
    path(_PROJECT + "rules/check/", additions.record_check, name="rule-check"),
    path(_PROJECT + "outdoors/", outdoors.outdoors_page, name="outdoors"),
]
