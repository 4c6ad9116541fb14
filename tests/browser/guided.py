"""The guide's two walks, step by step and in the active language.

`picture(name, page)` is called at each place that the guide shows.
"""

import re

from django.utils.translation import get_language
from django.utils.translation import gettext as _
from playwright.sync_api import expect

from tests.browser.helpers import panel, wait_for_status
from tests.support.builders import PASSWORD
from tests.support.report_text import picture as plain_picture

# What is typed, which the product has no translation of.
_TYPED = {
    "Example firm": "Eksempelfirma",
    "Example room": "Eksempelrom",
    "Checker": "Kontrollør",
    "Approver": "Godkjenner",
    "The road is closed at night.": "Vegen er stengt om natten.",
    "The drawing has 9.5 m².": "Tegningen viser 9,5 m².",
    "See the comment.": "Se kommentaren.",
}


def typed(english):
    return _TYPED[english] if get_language() == "nb" else english


def press(page, name):
    page.get_by_role("button", name=_(name)).first.click()
    page.wait_for_load_state()


def follow(page, name):
    page.get_by_role("link", name=name).first.click()
    page.wait_for_load_state()


def open_in_project(page, name):
    page.locator(".side").get_by_role("link", name=re.compile(f"^{_(name)}")).first.click()
    page.wait_for_load_state()


def enter(field, text):
    with field.page.expect_response(lambda reply: reply.request.method == "POST"):
        field.fill(text)
    wait_for_status(field.page)


def verdict_of(page):
    return page.locator("#outcome .verdict")


def start(page, address):
    page.goto(address)
    for name, text in (("name", _("Consultant")), ("team_name", typed("Example firm"))):
        page.fill(f"[name={name}]", text)
    page.fill("[name=email]", "consultant@example.com")
    page.fill("[name=password]", PASSWORD)
    press(page, "Create account")


def new_project(page, name):
    follow(page, _("Projects"))
    page.get_by_label(_("New project's name")).fill(name)
    press(page, "Create project")


def issue(page, description=""):
    """Returns the signed PDF."""
    open_in_project(page, "Before issuing")
    page.fill("[name=description]", description)
    press(page, "Issue and sign")
    link = page.get_by_role("link", name=_("Download the signed report"))
    expect(link).to_be_visible()
    with page.expect_download() as download:
        link.click()
    return download.value.path().read_bytes()


def one_room(page, picture=lambda name, page: None):
    """Returns the signed PDF."""
    new_project(page, typed("Example room"))
    page.get_by_label(_("New room's name or number")).fill("0101")
    page.keyboard.press("Enter")
    page.locator("#next-step").get_by_role("link", name="Skjema 1").click()
    page.locator("[name$=-volume]").press_sequentially("26,0")
    page.locator("[name$=-reverberation_time]").fill("0,4")
    page.locator("[name^=facade-][name$=-area]").press_sequentially("7,5 m²")
    page.locator("[name^=exposure-][name$=-level]").press_sequentially("61,4")
    page.get_by_label(_("The level is")).select_option(label="Lp,A,24h")
    page.locator("[name$=-free_field]").select_option(label=_("In free field (noise map)"))
    panel(page, _("Window")).locator("[name$=-area]").press_sequentially("1,5")
    # 61.4 + 3 − 30 + (0 − 1 + 1 − 1 + 0) = 33.4, with −5 for the window and +3 for the wall.
    expect(page.locator("#headline")).to_contain_text(re.compile("28.4.dB.*36.4.dB"))
    panel(page, _("Window")).locator("[name$=-rating]").fill("30")
    panel(page, _("Wall")).locator("[name$=-rating]").fill("45")
    expect(verdict_of(page)).to_have_text(_("Not shown to be met"))
    wait_for_status(page)
    picture("skjema-1", page)
    follow(page, _("Change the input, or give a reason"))
    page.get_by_label(_("Why this is right for the ticked rooms")).fill(
        typed("The road is closed at night.")
    )
    press(page, "Give the reason")
    follow(page, "0101")
    expect(verdict_of(page)).to_have_text(_("Met"))
    return issue(page)


def take_in(page, files, picture=lambda name, page: None):
    open_in_project(page, "Import")
    page.set_input_files("[name=file]", files)
    press(page, "Show the preview")
    picture("import", page)
    press(page, "Import all of it")


def colleague(page, new_page, name, mailbox):
    follow(page, _("Projects"))
    follow(page, _("Members"))
    before = set(re.findall(pattern := r'http://[^"<\s]*/invitations/\w+/', page.content()))
    page.fill("[name=email]", f"{mailbox}@example.com")
    page.locator("[name=role]").last.select_option("consultant")
    press(page, "Invite")
    [link] = set(re.findall(pattern, page.content())) - before
    own = new_page()
    own.goto(link)
    own.fill("[name=name]", name)
    own.fill("[name=password]", PASSWORD)
    press(own, "Create account")
    return own


def sign(page, address, button):
    page.goto(address)
    press(page, button)
    expect(page.get_by_role("link", name=_("Download the signed report"))).to_be_visible()


def sample_files(page):
    """The first four, and the architect's later types, as the guide's page offers them."""
    follow(page, _("Guide"))
    files = []
    for link in page.locator("#samples a").all():
        with page.expect_download() as download:
            link.click()
        content = download.value.path().read_bytes()
        files.append({"name": link.inner_text(), "mimeType": "text/csv", "buffer": content})
    return files[:4], files[4:]


def a_building(page, new_page, files, later_files, picture=lambda name, page: None):
    """Returns the approved PDF as its client link gives it, and the last one."""
    checker = colleague(page, new_page, typed("Checker"), "checker")
    approver = colleague(page, new_page, typed("Approver"), "approver")
    new_project(page, _("Example block"))
    project = page.url
    take_in(page, files, picture)
    open_in_project(page, "Overview")
    picture("overview", page)

    page.goto(project + "rooms/")
    follow(page, "+ " + _("Room"))
    page.get_by_label(_("New room's name or number")).fill(_("Bed 2"))
    page.locator("[name=dwelling]").last.fill("H0402")
    press(page, "Add room")
    room = page.url
    enter(page.locator("[name$=-floor_area]"), "9")
    enter(page.locator("input[name^=facade-][name$=-name]"), _("South"))
    enter(page.locator("[name$=-length]"), "3")
    page.locator("[name$=-element_type_id]").first.select_option(index=1)
    expect(verdict_of(page)).to_have_text(_("Met"))
    page.reload()
    picture("room", page)
    for tab in ("Skjema 1", _("Night events")):
        follow(page, tab)
        expect(verdict_of(page)).to_have_text(_("Met"))

    open_in_project(page, "Details")
    enter(page.locator("[name$=-safety_margin]"), "1")
    open_in_project(page, "Alternatives")
    press(page, "Without vents")
    open_in_project(page, "Window schedule")
    press(page, "Make the schedule")
    press(page, "Apply to the rooms")
    picture("schedule", page)

    open_in_project(page, "Text and figures")
    follow(page, _("Background"))
    text = page.locator("[name=text]")
    sentence = _("This is an example, not a real building. All its figures are made up.")
    text.fill(f"{text.input_value()}\n\n{sentence}")
    expect(page.locator("main .page")).to_contain_text(sentence)
    picture("text", page)
    site = {"name": "site.png", "mimeType": "image/png", "buffer": plain_picture()}
    page.set_input_files("[name=new-file]", site)
    press(page, "Upload and save")
    issue(page)

    checker.goto(project + "revisions/A/")
    follow(checker, f"H0402 · {_('Bed 2')}")
    checker.fill("[name=text]", typed("The drawing has 9.5 m²."))
    press(checker, "Add the comment")
    checker.goto(project + "revisions/A/")
    picture("checking", checker)
    checker.fill("[name=comment]", typed("See the comment."))
    press(checker, "Send back")
    page.goto(room)
    enter(page.locator("[name$=-floor_area]"), "9,5")
    open_in_project(page, "Before issuing")
    press(page, "Mark as resolved")
    issue(page)
    sign(checker, project + "revisions/B/", "Sign as checked")
    sign(approver, project + "revisions/B/", "Sign as approved")

    open_in_project(page, "Client links")
    page.fill("[name=recipient]", _("Example client"))
    press(page, "Make the link")
    manager = new_page()
    manager.goto(re.search(r'http://[^"<\s]*/shared/\w+/', page.content())[0])
    with manager.expect_download() as download:
        manager.get_by_role("link", name=_("Download")).click()

    take_in(page, later_files)
    open_in_project(page, "Window schedule")
    picture("changes", page)
    press(page, "Apply to the rooms")
    return download.value.path().read_bytes(), issue(page)
