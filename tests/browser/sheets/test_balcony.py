from django.urls import reverse
from playwright.sync_api import expect

from tests.browser.helpers import panel, wait_for_status


def test_a_balcony_is_drawn_as_it_is_typed_and_reaches_the_room(page_of, owner, room):
    page = page_of(owner)
    page.goto(reverse("worksheet", args=[room.pk, "balcony"]))
    page.get_by_label("The facade has a balcony").select_option("Yes")
    for label, answer in {
        "The parapet is tight": "Yes",
        "Walls on both sides": "No",
        "Balcony or roof above": "Yes",
        "The level already counts the balcony": "No",
    }.items():
        page.get_by_label(label).select_option(answer)
        wait_for_status(page)
    panel(page, "Behind the balcony").get_by_label("Window").select_option("Yes")
    # Gilbert's type 3 at 0°.
    for label, text in {
        "Floor above the road": "0",
        "Source above the road": "1,5",
        "Distance from the facade": "12",
        "Balcony depth": "1",
        "Balcony width": "3,3",
        "Parapet height": "1",
        "Window width": "1,5",
        "Window height": "1",
        "Sill above the balcony floor": "1",
    }.items():
        page.get_by_label(label).fill(text)
    outcome = page.locator("#results")
    expect(outcome).to_contain_text("−1.5 dB goes to the room")
    section = page.get_by_role("img", name="Section through the road and the balcony")
    before = section.inner_html()

    page.get_by_label("Parapet height").fill("3")
    expect(outcome).to_contain_text("leaves no opening")
    expect(page.get_by_label("Parapet height")).to_have_attribute("aria-invalid", "true")
    page.get_by_label("Parapet height").fill("1,2")
    expect(outcome).to_contain_text("−1.5 dB goes to the room")
    wait_for_status(page)
    assert section.inner_html() != before

    page.goto(reverse("worksheet", args=[room.pk, "indoor-level"]))
    expect(page.locator("[data-step=balcony]")).to_contain_text("−1.5")
    expect(outcome).to_contain_text("26.5 dB")
