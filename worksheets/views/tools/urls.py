from django.urls import path

from worksheets.views.tools import conformance, guide, health, levels

urlpatterns = [
    path("conformance/", conformance.conformance, name="conformance"),
    path("guide/", guide.guide, name="guide"),
    path("guide/samples/<slug:sample>.csv", guide.sample, name="guide-sample"),
    path("health/", health.health, name="health"),
    path("levels/", levels.level_tool, name="levels"),
]
