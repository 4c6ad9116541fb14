import pytest
from django.urls import reverse
from playwright.sync_api import expect

from tests.browser.helpers import wait_for_status
from worksheets.models import Room


@pytest.fixture
def pages(page_of, owner, consultant, room):
    pages = page_of(owner), page_of(consultant)
    for page in pages:
        page.goto(reverse("room", args=[room.pk]))
    return pages


def type_in(page, label, text, status="saved"):
    page.get_by_label(label).fill("")
    page.get_by_label(label).press_sequentially(text)
    wait_for_status(page, status)


def stored():
    return Room.objects.values_list("volume", "reverberation_time").get()


def test_two_people_edit_one_room(pages, room):
    first, second = pages
    type_in(first, "Volume V", "30")
    type_in(second, "Reverberation time T", "0.6")
    assert stored() == (30, 0.6)
    expect(second.get_by_label("Volume V")).to_have_value("30")

    type_in(first, "Volume V", "35")
    type_in(second, "Volume V", "40", "invalid")
    expect(second.locator("#problems")).to_contain_text("Owner changed this to “35 m³”")
    expect(second.get_by_label("Volume V")).to_have_value("40")
    assert stored() == (35, 0.6)
    second.get_by_role("button", name="Keep mine").click()
    wait_for_status(second)
    assert stored() == (40, 0.6)

    first.goto(reverse("project-history", args=[room.project_id]))
    newest = first.locator("tbody tr").first
    expect(newest.locator("td, th")).to_contain_text(["Consultant", "Volume V", "35 m³", "40 m³"])
    newest.get_by_role("button", name="Put back").click()
    expect(first.get_by_text("The value is put back.")).to_be_visible()
    assert stored() == (35, 0.6)


def test_typing_in_a_deleted_room_is_saved_once_it_is_restored(pages, room):
    first, second = pages
    first.get_by_text("Copy or delete").click()
    first.get_by_role("link", name="Delete the room").click()
    first.get_by_role("button", name="Delete", exact=True).click()
    expect(first.get_by_text("101 is deleted.")).to_be_visible()
    type_in(second, "Volume V", "40", "refused")
    first.get_by_role("link", name="History").click()
    first.get_by_role("button", name="Restore").click()
    wait_for_status(second)
    assert stored() == (40, 0.4)
