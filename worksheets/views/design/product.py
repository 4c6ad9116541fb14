"""Checking a supplier's product against a line of the order, and choosing it."""

from collections.abc import Mapping
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext

from acoustics.core.bands import Curve
from acoustics.core.text import Text
from acoustics.facade.transmission import Insulation
from worksheets.assessment.elements import insulation_from
from worksheets.design import order, products
from worksheets.fields import Invalid
from worksheets.library.constructions import Construction, constructions_for
from worksheets.models import FacadeElement
from worksheets.models.parts import load_below
from worksheets.presentation.wording import option, plain
from worksheets.services.changes import Refused
from worksheets.services.design import orders
from worksheets.views.frame.lookup import needed_for, open_project, user_of

_SPECTRUM = FacadeElement.facts["spectrum"]


def product_page(request: HttpRequest, project_id: str) -> HttpResponse:
    """The line is that of the element in `?line=`. A GET checks a product; a POST chooses it."""
    since = timezone.now()
    project = open_project(request, project_id, needed_for(request))
    load_below([project])
    lines = [line for line in order.Order(order.rows_of(project), ()).sums if not line.is_open]
    asked = request.POST if request.method == "POST" else request.GET
    line = {element.pk: line for line in lines for element in line.elements}.get(
        asked.get("line", "")
    )
    if line is None:
        messages.warning(request, gettext("That line is no longer in the order."))
        return redirect("order", project.pk)
    on_shelf = {key: it for key, it in constructions_for(project).items() if it.kind == line.kind}
    context: dict[str, Any] = {
        "project": project,
        "line": line,
        "shelf": [(key, option(item.title)) for key, item in on_shelf.items()],
        "asked": asked,
        "hint": _SPECTRUM.hint,
    }
    try:
        if "spectrum" in asked:
            facts, insulation = _product(asked, on_shelf)
            if request.method == "POST":
                count = orders.choose_product(user_of(request), project, line, facts, since)
                messages.success(request, gettext("Rooms changed: %(count)s.") % {"count": count})
                return redirect("order", project.pk)
            context["check"] = products.check(line, insulation)
            context["has_spectrum"] = insulation.curve is not None
    except (Invalid, Refused) as error:
        context["error"] = plain(error.message)
    return render(request, "schedule/product.html", context)


def _product(
    asked: Mapping[str, Any], on_shelf: Mapping[str, Construction]
) -> tuple[dict[str, Any], Insulation]:
    """The facts that give an element this product, and its insulation."""
    key, pasted = asked.get("construction", ""), asked["spectrum"].strip()
    if bool(pasted) == (key in on_shelf):
        raise Invalid(Text("Either paste the product's spectrum, or choose it from the library."))
    if not pasted:
        return {"basis": "construction", "construction": key}, insulation_from(on_shelf[key])
    spectrum = _SPECTRUM.clean(pasted)
    return {"basis": "spectrum", "spectrum": spectrum}, Insulation(Curve.of(spectrum))
