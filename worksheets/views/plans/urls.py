from django.urls import path

from worksheets.views.plans import drawing, model, points, storeys

_PLANS = "projects/<slug:project_id>/plans/"

urlpatterns = [
    path(_PLANS, storeys.plans_page, name="plans"),
    path(_PLANS + "model/", model.upload, name="model-upload"),
    path(_PLANS + "model/<slug:job_id>/", model.review, name="model-review"),
    path(_PLANS + "points/", points.points_page, name="points"),
    path(_PLANS + "drawing/", drawing.drawing_page, name="drawing"),
]
