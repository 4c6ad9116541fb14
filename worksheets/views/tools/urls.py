from django.urls import path

from worksheets.views.tools import conformance, health, levels

urlpatterns = [
    path("conformance/", conformance.conformance, name="conformance"),
    path("health/", health.health, name="health"),
    path("levels/", levels.level_tool, name="levels"),
]
