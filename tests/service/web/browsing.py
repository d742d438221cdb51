"""What the tests of the page do in a browser."""

import csv
from contextlib import contextmanager
from urllib.parse import urlencode

from playwright.sync_api import expect

ASKED = {
    "compare": {"a": "mason:stone", "b": "carpenter:wood"},
    "question": {"stem": "bee:hive", "choices": "rain:flood, bird:nest, smith:iron"},
    "complete": {"examples": "mason:stone", "pair": "carpenter:?"},
    "neighbours": {"examples": "bee:hive, bird:nest", "limit": 4},
    "extract": {"examples": "bee:hive, bird:nest", "limit": 8},
    "discover": {},
    "map": {"source": "mason, stone, bee, hive", "target": "nest, wood, bird, carpenter"},
    "search": {"query": "lives in"},
    "index": {},
}


@contextmanager
def visiting(browser, client):
    """A page that must raise no error, break no rule of its policy and ask no other host."""
    home, faults = str(client.base_url), []
    with browser.new_context(base_url=home) as context:
        page = context.new_page()
        page.on("pageerror", faults.append)
        page.on("dialog", faults.append)
        page.on("console", lambda line: "Policy" in line.text and faults.append(line.text))
        page.on("request", lambda sent: sent.url.startswith(home) or faults.append(sent.url))
        yield page
    assert not faults


def show(page, view, **fields):
    """Go to an address, and give the result once it has come."""
    target = f"#{view}?{urlencode(ASKED[view] | fields, doseq=True)}"
    if page.url == "about:blank":
        page.goto(f"/{target}")
    else:  # As a link does, but the result is marked as busy before this returns.
        page.evaluate(
            "to => { history.pushState(null, '', to); dispatchEvent(new Event('hashchange')) }",
            target,
        )
    return settled(page)


def settled(page):
    expect(page.locator("#result")).to_have_attribute("aria-busy", "false")
    return page.locator("#result")


def enter(page, name):
    page.locator("nav").get_by_role("link", name=name).click()
    expect(page.locator("nav [aria-current]")).to_have_text(name)
    return settled(page)


def downloaded(page):
    with page.expect_download() as download:
        page.get_by_role("button", name="Download").click()
    return download.value.path()


def rows(page):
    with downloaded(page).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))
