from playwright.sync_api import expect

PASTE = """text => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    const event = new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true});
    document.activeElement.dispatchEvent(event);
}"""


def wait_for_status(page, state="saved"):
    # Until its scripts have come, a page says "saved" whatever is typed.
    page.wait_for_load_state()
    expect(page.locator("#status")).to_have_attribute("data-state", state)


def panel(page, title):
    return page.get_by_role("group", name=title, exact=True)
