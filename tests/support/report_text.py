"""A report's text and figures, and the report as HTML, which is much quicker than its pages."""

import io
from html import unescape

from django.utils import translation
from django.utils.html import strip_tags
from PIL import Image

from worksheets.models import Team
from worksheets.models.report_text import outline_of
from worksheets.reports.content.facts import Facts
from worksheets.reports.report import Edition, Layout
from worksheets.services.report_text import pictures, sections


def picture(size=(60, 40), image_format="PNG", mode="RGB"):
    file = io.BytesIO()
    Image.new(mode, size).save(file, image_format)
    return file.getvalue()


def section_of(project, key):
    return next(section for section in outline_of(project) if section.key == key)


def add_figure(user, project, caption="The site"):
    image = pictures.stored_form(picture())
    return sections.add_figure(user, section_of(project, "background"), image, caption, 100)


def chapters_of(project, scope=None, previous=None):
    """The HTML of each chapter, by its key."""
    edition = Edition(Team(name="Firm"), "Author", options={"scope": scope}, previous=previous)
    with translation.override(project.language):
        layout = Layout(Facts(project, previous), edition)
        found = {"summary": str(layout.opening())}
        for chapter, piece in layout.body():
            found[chapter.key] = found.get(chapter.key, "") + piece
    return found


def words_in(markup):
    """Its text, with a space between cells and none round a subscript."""
    return " ".join(
        unescape(strip_tags(markup.replace("<td", " <td").replace("<th", " <th"))).split()
    )
