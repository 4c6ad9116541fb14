"""A newcomer's way from an empty installation to a signed report, in Norwegian."""

from playwright.sync_api import expect

from tests.browser.helpers import panel
from tests.support.builders import PASSWORD


def sign_a_report(page, address):
    """Returns the downloaded PDF."""
    page.goto(address)
    page.get_by_label("Navnet ditt").fill("Rådgiver")
    page.get_by_label("Firma").fill("Eksempelfirma")
    page.get_by_label("E-postadresse").fill("consultant@example.com")
    page.get_by_label("Passord").fill(PASSWORD)
    page.keyboard.press("Enter")
    page.get_by_label("Navn på nytt prosjekt").fill("Prøveprosjekt")
    page.keyboard.press("Enter")
    page.get_by_label("Navn eller nummer på nytt rom").fill("0101")
    page.keyboard.press("Enter")

    page.locator("#next-step").get_by_role("link", name="Skjema 1").click()
    page.get_by_label("Volum V").press_sequentially("26,0")
    page.get_by_label("Etterklangstid T").fill("0,4")
    page.get_by_label("Areal S").press_sequentially("7,5 m²")
    page.get_by_label("Utendørs nivå").press_sequentially("61,4")
    page.get_by_label("Nivået er").select_option(label="Lp,A,24h")
    page.get_by_label("Nivået gjelder").select_option(label="I frittfelt (støykart)")
    panel(page, "Vindu").get_by_label("Areal").press_sequentially("1,5")
    # 61.4 + 3 − 30 + (0 − 1 + 1 − 1 + 0) = 33.4, with −5 for the window and +3 for the wall.
    expect(page.locator("#headline")).to_contain_text("vindu 28,4 dB, vegg 36,4 dB")
    panel(page, "Vindu").get_by_label("Lydisolasjon").fill("30")
    panel(page, "Vegg").get_by_label("Lydisolasjon").fill("45")
    expect(page.locator("#outcome .verdict")).to_have_text("Ikke påvist oppfylt")
    page.get_by_role("link", name="Endre opplysningen, eller gi en begrunnelse").click()
    page.get_by_label("Hvorfor dette er riktig").fill("Vegen er stengt om natten.")
    page.get_by_role("button", name="Gi begrunnelsen").click()
    page.get_by_role("link", name="0101").click()
    expect(page.locator("#outcome .verdict")).to_have_text("Oppfylt")

    page.get_by_role("link", name="Revisjoner", exact=True).click()
    page.get_by_role("button", name="Utsted og signer").click()
    link = page.get_by_role("link", name="Last ned den signerte rapporten")
    expect(link).to_be_visible()
    with page.expect_download() as download:
        link.click()
    return download.value.path().read_bytes()
