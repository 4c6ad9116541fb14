"""The public page that checks a report."""

from django import forms
from django.contrib.auth.decorators import login_not_required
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
    form, result, status = VerifyForm(), None, 200
    length = request.headers.get("Content-Length", "")
    if length.isdecimal() and int(length) > _LONGEST_REQUEST:
        result, status = Verification(Finding.TOO_LARGE), 413
    elif request.method == "POST":
        form = VerifyForm(request.POST, request.FILES)
        if form.is_valid():
            result = verify(form.cleaned_data["file"].read())
    context = {"form": form, "result": result, "most": MOST_MEGABYTES}
    return render(request, "revisions/verify.html", context, status=status)


MENU = [MenuItem("footer", Text("Verify a report"), "verify", 20)]
