"""What the tests of the page in a browser share."""

import html
import re

from playwright.sync_api import expect

PATIENCE = 90_000  # in milliseconds: on an empty cache, a first answer waits for the compiler
expect.set_options(timeout=PATIENCE)

COMMAND_WORDS = re.compile(r"[a-z]+_[a-z\d]+|--[a-z]+|\w+ = \"|en15800|en10270|music-wire")


def text_of(markup):
    """What a reader sees of a report, or of a piece of one."""
    return " ".join(html.unescape(re.sub(r"<style.*?</style>|<[^>]*>", " ", markup, flags=re.DOTALL)).split())


def settle(page):
    expect(page.locator("[aria-busy=true]")).to_have_count(0)


def box(page, label):
    return page.get_by_role("textbox", name=label, exact=True)


def figure(page, name):
    """The number on a tile of Check."""
    return float(page.locator(f"[data-figure={name}] dd").text_content().split()[0])


def downloaded(page, text):
    with page.expect_download() as download:
        page.get_by_role("button", name=text).click()
    return download.value.path().read_text(encoding="utf-8")


def fits_its_window(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")
