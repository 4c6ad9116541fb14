"""The public page that checks a report."""

from allauth.core import ratelimit
from django import forms
from django.contrib.auth.decorators import login_not_required
from django.core.cache import cache
from django.core.files.uploadedfile import UploadedFile
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.csrf import csrf_exempt

from acoustics.core.text import Text
from worksheets.reports.signatures.findings import Finding
from worksheets.reports.signatures.verification import MOST_MEGABYTES, Verification, verify
from worksheets.views.frame.menus import MenuItem

# A megabyte more than the file, for the form around it.
_LONGEST_REQUEST = (MOST_MEGABYTES + 1) * 10**6
MOST_AT_ONCE = 2
# Frees the slot of a process that died. An inspection is stopped before this.
_SECONDS_A_SLOT = 150


class VerifyForm(forms.Form):
    file = forms.FileField(
        label=_("The report's PDF"),
        allow_empty_file=True,
        widget=forms.FileInput({"accept": ".pdf,application/pdf"}),
    )


# It changes nothing, and the CSRF check would read the whole upload before its size is known.
@csrf_exempt
@login_not_required
def verify_page(request: HttpRequest) -> HttpResponse:
    form, result, refusal, status = VerifyForm(), None, None, 200
    length = request.headers.get("Content-Length", "")
    if length.isdecimal() and int(length) > _LONGEST_REQUEST:
        result, status = Verification(Finding.TOO_LARGE), 413
    elif request.method == "POST" and not ratelimit.consume(request, action="verify"):
        refusal, status = Text("You have verified many files just now. Wait a few minutes."), 429
    elif request.method == "POST":
        form = VerifyForm(request.POST, request.FILES)
        if form.is_valid():
            result = _in_a_free_slot(form.cleaned_data["file"])
            if result is None:
                refusal, status = Text("Other files are being verified. Try again shortly."), 429
    context = {"form": form, "result": result, "refusal": refusal, "most": MOST_MEGABYTES}
    return render(request, "revisions/verify.html", context, status=status)


def _in_a_free_slot(upload: UploadedFile) -> Verification | None:
    """The slots are in the database's cache, so all web processes share them."""
    for slot in (f"verify-slot-{number}" for number in range(MOST_AT_ONCE)):
        if cache.add(slot, True, _SECONDS_A_SLOT):
            try:
                return verify(upload.read())
            finally:
                cache.delete(slot)
    return None


MENU = [MenuItem("footer", Text("Verify a report"), "verify", 20)]
