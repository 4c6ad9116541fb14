"""The consultant's text, figures and outline, through the pages."""

import io
import json
import re

import openpyxl
import pikepdf
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone
from PIL import Image

from tests.support.files import pdf_tools
from tests.support.files.reading import read_project
from tests.support.projects.orders import typed_flats
from tests.support.report_text import add_figure, chapters_of, picture, section_of, words_in
from worksheets.fields.pictures import content_of
from worksheets.models import Figure, Project, Revision, Section
from worksheets.models.tree import documents
from worksheets.presentation.colours import dark_enough
from worksheets.reports.content.facts import Facts
from worksheets.reports.content.manuscript import Drafts, flagged
from worksheets.services.changes import Refused, changing
from worksheets.services.files import project_files
from worksheets.services.projects import bulk, structure
from worksheets.services.report_text import pictures


@pytest.fixture
def project(owner, team):
    return structure.create_project(owner, team, typed_flats((55, 54, 53)))


@pytest.fixture
def client(client_of, owner):
    return client_of(owner)


def fresh(project):
    return Project.objects.get(pk=project.pk)


def opened(client, project, key):
    url = reverse("report-section", args=[project.pk, key])
    return url, dict(client.get(url).context["editor"].text.initial)


def write(client, project, key, text=None, **more):
    url, form = opened(client, project, key)
    typed = {} if text is None else {"text": text.replace("\n", "\r\n")}
    return client.post(url, form | typed | more)


def arrange(client, project, action):
    return client.post(reverse("report-text", args=[project.pk]), {"action": action}, follow=True)


def change(owner, project, **facts):
    with changing(owner, project) as log:
        Project.objects.filter(pk=project.pk).update(**facts)
        log.touch(project)


def test_markdown_is_set_and_html_is_not(client, project):
    text = (
        "## The site\n\nIt is *steep*, L~den~ <script>x</script> [a](javascript:x)\n\n"
        "1. etasje is a shop.\n\n| Drawing | Date |\n|---|---|\n| A-01 | 2026 |"
    )
    write(client, project, "background", text)
    markup = chapters_of(fresh(project))["background"]
    assert "<em>steep</em>, L<sub>den</sub> &lt;script&gt;" in markup
    assert "1.1 The site" in words_in(markup)
    assert "<td>A-01</td>" in markup
    assert not re.search("<script|href=|<ol", markup)


def test_saving_an_untouched_draft_leaves_it_following_the_project(client, project):
    _, form = opened(client, project, "indoors")
    write(client, project, "indoors", form["text"])
    assert not Section.objects.exclude(text="").exists()


def test_a_quoted_figure_stays_current(client, owner, project):
    write(client, project, "background", "The margin is {{margin}}, at {{speed-road}}.")
    change(owner, project, safety_margin=2)
    assert "The margin is 2 dB, at 50 km/h." in words_in(chapters_of(fresh(project))["background"])


def test_a_rewritten_section_is_flagged_until_it_is_confirmed(client, owner, project):
    write(client, project, "basis", "No margin is needed.")
    write(client, project, "background", "A quiet street.")
    assert not flagged(fresh(project))
    change(owner, project, safety_margin=2)
    assert [section.key for section, _ in flagged(fresh(project))] == ["basis"]
    assert "have changed since it was" in client.get(reverse("check", args=[project.pk])).text
    write(client, project, "basis", "Still none is needed.")
    assert flagged(fresh(project))
    frozen = documents.from_document(documents.to_document(fresh(project)))
    warned = [key for key, text in chapters_of(frozen).items() if "before the latest" in text]
    assert warned == ["basis"]
    write(client, project, "basis", confirm="1")
    assert not flagged(fresh(project))
    assert "before the latest" not in chapters_of(fresh(project))["basis"]


@pytest.mark.parametrize("key", ["summary", "rules", "outdoors", "indoors"])
def test_a_section_that_is_current_is_printed_with_no_warning(key, client, project):
    write(client, project, key, "Our own words.")
    frozen = documents.from_document(documents.to_document(fresh(project)))
    assert "before the latest" not in "".join(chapters_of(frozen).values())


def test_a_reference_to_nothing_is_flagged(client, project):
    write(client, project, "background", "See {{ref:gone}}.")
    assert "gone" in str(flagged(fresh(project))[0][1])


def test_the_conclusion_and_the_verdicts_cannot_be_written_away(client, owner, project):
    change(owner, project, safety_margin=15)
    write(client, project, "summary", "All is well.")
    write(client, project, "indoors", "Nothing to see.")
    assert "stays first" in arrange(client, project, "hide:summary").text
    chapters = chapters_of(fresh(project))
    assert re.search("not met in every room.*All is well", words_in(chapters["summary"]))
    assert "H0101 · Living Not met" in words_in(chapters["indoors"])
    arrange(client, project, "hide:indoors")
    chapters = chapters_of(fresh(project))
    assert "indoors" not in chapters
    assert "H0101 · Living Not met" in words_in(chapters["tables"])


@pytest.mark.parametrize("key", ["background", "rules", "basis", "outdoors", "indoors"])
def test_hiding_a_section_breaks_no_reference(client, project, key):
    arrange(client, project, f"hide:{key}")
    assert 'class="unknown"' not in "".join(chapters_of(fresh(project)).values())


def test_sections_are_added_and_moved(client, project):
    url = reverse("report-text", args=[project.pk])
    client.post(url, {"add": "1", "name": "Site visit", "after": "background"})
    write(client, project, "site-visit", "We went. {{ref:rules}} follows.")
    arrange(client, project, "up:site-visit")
    chapters = chapters_of(fresh(project))
    assert list(chapters)[:4] == ["summary", "site-visit", "background", "rules"]
    assert words_in(chapters["site-visit"]) == "1 Site visit We went. Chapter 3 follows."


def test_a_colleagues_text_is_not_overwritten_unseen(client, project):
    url, form = opened(client, project, "background")
    write(client, project, "background", "Theirs")
    reply = client.post(url, form | {"text": "Mine"})
    assert "Theirs" in reply.text and "Mine" in reply.text
    assert Section.objects.get().text == "Theirs"


def test_the_preview_stores_nothing(client, project):
    url = reverse("report-preview", args=[project.pk, "background"])
    assert "<strong>Tried</strong>" in client.post(url, {"text": "**Tried**"}).text
    assert not Section.objects.exists()


def two_pages():
    file = io.BytesIO()
    red, blue = (Image.new("RGB", (80, 60), colour) for colour in ("red", "blue"))
    red.save(file, "PDF", save_all=True, append_images=[blue])
    return file.getvalue()


def test_a_page_of_a_pdf_becomes_a_numbered_figure(client, project):
    upload = {"new-file": SimpleUploadedFile("site.pdf", two_pages()), "new-page": "2"}
    write(
        client,
        project,
        "background",
        "See {{ref:fig-the-site}}.",
        **upload,
        **{"new-caption": "The site"},
    )
    words = words_in(chapters_of(fresh(project))["background"])
    assert "See figure 1. Figure 1. The site" in words
    image = Image.open(io.BytesIO(content_of(Figure.objects.get().image)[0]))
    assert image.getpixel((500, 500))[2] > 240


@pytest.mark.parametrize(
    ("content", "page", "cause"),
    [
        (lambda: b"x" * 20_000_001, 1, "too large"),
        (lambda: picture((8000, 7000), mode="1"), 1, "too large"),
        (lambda: b"<svg/>", 1, "could not be read"),
        (lambda: picture((500, 500))[:60], 1, "could not be read"),
        (lambda: b"%PDF-1.7 broken", 1, "damaged"),
        (two_pages, 3, "Its last is 2"),
    ],
)
def test_a_bad_picture_is_refused_with_its_cause(content, page, cause):
    with pytest.raises(Refused) as refusal:
        pictures.stored_form(content(), page)
    assert cause in str(refusal.value.message)


def test_a_refused_picture_loses_no_text(client, project):
    upload = {"new-file": SimpleUploadedFile("site.png", b"nothing")}
    assert "My words" in write(client, project, "background", "My words", **upload).text


@pytest.mark.one_database
def test_text_and_figures_are_signed_and_go_with_the_project(client, owner, team, project):
    write(client, project, "background", "A steep site.")
    write(client, project, "rules", "A note to myself.")
    arrange(client, project, "hide:rules")
    add_figure(owner, fresh(project))
    client.post(reverse("reports", args=[project.pk]), {"description": "First"})
    write(client, project, "background", "Changed later.")
    pdf = Revision.objects.get().pdf()
    assert "A steep site." in pdf_tools.text_of(pdf)
    with pikepdf.open(io.BytesIO(pdf)) as file:
        attached = file.attachments[project_files.ATTACHMENT].get_file().read_bytes().decode()
    assert "A note to myself" not in attached
    assert section_of(read_project(pdf), "background").figures[0].caption == "The site"
    exported = client.get(reverse("project-export", args=[project.pk])).content
    assert "A note to myself" in json.dumps(json.loads(exported))
    background = section_of(read_project(exported), "background")
    assert (background.text, len(background.figures)) == ("Changed later.", 1)


def test_a_new_project_starts_with_the_teams_outline_and_texts(client, team, project):
    client.post(reverse("team-report", args=[team.pk]), {"name": "Terms", "text": "Our terms."})
    client.post(
        reverse("report-text", args=[project.pk]), {"add": "1", "name": "Terms", "after": "summary"}
    )
    write(client, project, "terms", "For this client only.")
    arrange(client, project, "hide:basis")
    arrange(client, project, "keep-outline")
    client.post(reverse("project-create", args=[team.pk]), {"example": "1"})
    chapters = chapters_of(Project.objects.exclude(pk=project.pk).get())
    assert words_in(chapters["terms"]) == "1 Terms Our terms."
    assert "basis" not in chapters


def test_a_pale_colour_is_darkened_for_text(client, team):
    url = reverse("letterhead", args=[team.pk])
    client.post(url, {"name": "Firm", "colour": "#ffd400"})
    client.post(url, {"name": "Firm", "colour": "red; } body { display: none"})
    team.refresh_from_db()
    assert team.colour == "#ffd400"
    # The lightest grey that WCAG allows on white is #767676.
    assert dark_enough("#767676") == "#767676" != dark_enough("#777777")


def test_every_table_and_drawing_can_be_downloaded(client, project):
    page = client.get(reverse("report-files", args=[project.pk])).text
    links = re.findall(r'href="([^"]+/report/files/[^"]+)"', page)
    files = {link.rpartition("/")[2]: client.get(link).content for link in links}
    assert "H0101,Living,Living room" in files["room-results.csv"].decode()
    assert "order" in openpyxl.load_workbook(io.BytesIO(files["all.xlsx"])).sheetnames
    assert b">H0301</text>" in files["facade-south.svg"]
    image = Image.open(io.BytesIO(files["facade-south.png"]))
    assert max(image.size) > 1500 and len(image.getcolors(10**6)) > 10


@pytest.mark.parametrize("keeps_the_draft", [True, False])
def test_a_rewritten_summary_has_todays_requirements(keeps_the_draft, client, owner, project):
    draft = Drafts.of(Facts(fresh(project))).sections["summary"].text
    write(client, project, "summary", draft * keeps_the_draft + "\n\nCall us.")
    window = fresh(project).rooms[0].facades[0].elements[0]
    bulk.set_many(owner, window.facade.room.project, [(window, {"rating": 47.0})], timezone.now())
    assert "47 dB" in words_in(chapters_of(fresh(project))["summary"])
