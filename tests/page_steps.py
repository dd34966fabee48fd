"""What the tests of the page in a browser share."""

from playwright.sync_api import expect

PATIENCE = 90_000  # in milliseconds: on an empty cache, a first answer waits for the compiler
expect.set_options(timeout=PATIENCE)


def settle(page):
    expect(page.locator("[aria-busy=true]")).to_have_count(0)


def box(page, label):
    return page.get_by_role("textbox", name=label, exact=True)


def downloaded(page, text):
    with page.expect_download() as download:
        page.get_by_role("button", name=text).click()
    return download.value.path().read_text(encoding="utf-8")


def fits_its_window(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")
