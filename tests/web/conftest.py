import json
from urllib.parse import urlencode

import pytest
from chromium import QUIET, chromium_path
from page_steps import PATIENCE
from playwright.sync_api import expect, sync_playwright
from serving import client_of, serving, wait_for_status

NO_WEBGL = """const own = HTMLCanvasElement.prototype.getContext;
HTMLCanvasElement.prototype.getContext = function (kind) { return kind === "2d" ? own.call(this, kind) : null; };"""


@pytest.fixture(scope="session")
def server_folder(tmp_path_factory):
    return tmp_path_factory.mktemp("server")


@pytest.fixture(scope="session")
def address(server_folder):
    with serving(server_folder) as address:
        with client_of(address) as client:
            wait_for_status(client, lambda status: status["ready"])
        yield address


@pytest.fixture
def client(address):
    with client_of(address) as client:
        yield client


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium_path(), args=QUIET)


@pytest.fixture
def visit(browser, address):
    """Open the page in a new tab, at a link or with a state. Without a graphics card 3D is slow, so it is asked for."""
    context, faults = browser.new_context(reduced_motion="reduce"), []
    context.set_default_timeout(PATIENCE)
    own = address, f"blob:{address}", "data:"
    context.on("request", lambda request: request.url.startswith(own) or faults.append(request.url))
    context.on("console", lambda message: message.type == "error" and faults.append(message.text))
    context.on("weberror", lambda error: faults.append(error.error.message))

    def visit(link=None, width=1300, height=800, in_3d=False, **state):
        page = context.new_page()
        page.set_viewport_size({"width": width, "height": height})
        if not in_3d:
            page.add_init_script(NO_WEBGL)
        parts = {name: value if isinstance(value, str) else json.dumps(value) for name, value in state.items()}
        page.goto(link or f"{address}#{urlencode(parts)}")
        expect(page.locator("nav [aria-current=page]")).to_be_visible()
        return page

    yield visit
    context.close()
    assert faults == []
