import shutil

import pytest
from playwright.sync_api import Error, expect, sync_playwright

from tests.service.web.browsing import visiting


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        found = next(filter(None, map(shutil.which, ["chromium", "google-chrome"])), None)
        try:
            browser = playwright.chromium.launch(executable_path=found)
        except Error:
            if found:
                raise
            pytest.skip("no browser: install chromium, or run `playwright install chromium`")
        expect.set_options(timeout=60_000)
        yield browser


@pytest.fixture
def page(browser, client):
    with visiting(browser, client) as page:
        yield page
