from django.contrib.auth.decorators import login_not_required
from django.urls import include, path
from django.views.i18n import set_language

_AREAS = (
    "accounts",
    "teams",
    "projects",
    "rules",
    "building",
    "plans",
    "design",
    "reports",
    "tools",
)

urlpatterns = [
    *(path("", include(f"worksheets.views.{area}.urls")) for area in _AREAS),
    path("language/", login_not_required(set_language), name="set_language"),
]
