"""Reads a project's or a team's history page, and presses its buttons."""

import html
import re

from django.urls import reverse
from django.utils.html import strip_tags

from worksheets.models import Change


class History:
    def __init__(self, client, scope):
        self.client, self.scope, self.kind = client, scope, scope._meta.model_name

    def page(self, language="en", **query):
        url = reverse(f"{self.kind}-history", args=[self.scope.pk])
        return self.client.get(url, query, headers={"Accept-Language": language}).text

    def rows(self, language="en", **query):
        """Each entry's cells after the time, newest first."""
        page = re.sub(r'<tr class="batch">.*?</tr>', "", self.page(language, **query), flags=re.S)
        rows = [re.findall(r"<t[dh]\b.*?</t[dh]>", row, re.S) for row in page.split("<tr>")[2:]]
        return [[html.unescape(strip_tags(cell)).strip() for cell in row[1:]] for row in rows]

    def press(self, button, change, **data):
        url = reverse(f"{self.kind}-{button}", args=[self.scope.pk, change.pk])
        return self.client.post(url, data, follow=True)

    def restore(self, part):
        deletion = Change.objects.filter(action="delete", object_id=part.pk).last()
        return self.press("restore", deletion).text
