import threading
from collections.abc import Callable
from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.http import HttpRequest, HttpResponse

Responder = Callable[[HttpRequest], HttpResponse]
_SECONDS_TO_WAIT = 0.15


def never_stale(get_response: Responder) -> Responder:
    """The browser's Back would show a stored page, with verdicts that no longer hold."""

    def respond(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        # Going back to the answer to a POST needs the stored page, or it is sent again.
        if request.method == "GET":
            response.headers.setdefault("Cache-Control", "private, no-store")
        return response

    return respond


def saves_in_turn(get_response: Responder) -> Responder:
    """A process takes one keystroke at a time, unless that one is slow.

    Threads that share Python only stretch each other, and one of them holds the project's lock.
    """
    turn = threading.Lock()

    def respond(request: HttpRequest) -> HttpResponse:
        is_save = request.method == "POST" and "HX-Request" in request.headers
        if not (is_save and turn.acquire(timeout=_SECONDS_TO_WAIT)):
            return get_response(request)
        try:
            return get_response(request)
        finally:
            turn.release()

    return respond


class LoginRequired(LoginRequiredMiddleware):
    """Every view needs a login unless it says otherwise."""

    def handle_no_permission(self, request: HttpRequest, view_func: Callable[..., Any]) -> Any:
        # A redirect would put the login page in place of the results, and hide what was typed.
        if getattr(request, "htmx", False):
            return HttpResponse(status=401)
        return super().handle_no_permission(request, view_func)
