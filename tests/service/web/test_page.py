"""What all the views share, in a real browser against a real server."""

from urllib.parse import urlencode

from playwright.sync_api import expect

from tests.service.web.browsing import ASKED, enter, settled, show

WIDEST = "document.documentElement.scrollWidth"


def test_every_view_opens_with_an_example_from_the_corpus_and_fits_a_phone(page):
    page.set_viewport_size({"width": 340, "height": 700})
    page.goto("/")
    settled(page)
    for name in page.locator("nav a[href^='#']").all_inner_texts():
        result = enter(page, name)
        expect(result.locator(".card").first).to_be_visible()
        assert result.locator(".notice").all_inner_texts() == [], name
        assert "does not occur" not in result.inner_text(), name
        assert page.evaluate(WIDEST) <= 340, name


def test_the_keyboard_is_enough_and_the_address_keeps_the_answer(page):
    show(page, "question", choices="bird:nest")
    page.get_by_label("Stem").focus()
    for text in ["spark:fire", "bee:hive, rain:flood\n"]:
        page.keyboard.press("ControlOrMeta+a")
        page.keyboard.type(text)
        page.keyboard.press("Tab")
    answer = page.locator("#result .figure")
    expect(answer).to_have_text("rain:flood")
    page.reload()
    expect(answer).to_have_text("rain:flood")
    page.go_back()
    expect(page.get_by_label("Stem")).to_have_value("bee:hive")


def test_what_was_typed_survives_a_change_of_view_and_a_reload(page):
    show(page, "compare")
    page.get_by_label("First pair").fill("half:typ")
    enter(page, "Your text")
    expect(enter(page, "Compare").locator(".lead h2")).to_contain_text("mason:stone")
    expect(page.get_by_label("First pair")).to_have_value("half:typ")
    page.reload()
    expect(page.get_by_label("First pair")).to_have_value("half:typ")


def test_set_up_is_shown_and_blamed_only_for_what_waits_on_it(page):
    progress = {"stage": "Finding phrases", "done": 3, "total": 12}
    building = {"ready": False, "words": 9, "progress": progress, "reason": "it is being built"}
    page.route("**/ready", lambda route: route.fulfill(status=503, json=building))
    page.route("**/similarity", lambda route: route.fulfill(status=503, json={"detail": "wait"}))
    show(page, "index")
    expect(page.get_by_label("Finding phrases: 3 of 12")).to_be_visible()
    expect(show(page, "search", query="a ^")).to_contain_text("The query")
    result = show(page, "compare")
    expect(result).to_contain_text("still setting up")
    page.unroute("**/similarity")
    page.unroute("**/ready")
    expect(result.locator(".heat")).to_be_visible()


def test_only_the_pages_own_files_are_served_under_a_strict_policy(client):
    policy = client.get("/").headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy
    assert "unsafe" not in policy
    assert client.get("/web/views/map.js").headers["Content-Type"].startswith("text/javascript")
    assert client.get("/web/%2e%2e/settings.py").status_code == 404


def test_both_pages_work_below_a_proxy_s_path(page):
    def proxy(route):
        asked.append(url := route.request.url)
        route.fulfill(response=route.fetch(url=url.replace("/tools/lra/", "/", 1)))

    asked = []
    page.route("**/*", proxy)
    page.goto(f"/tools/lra/#search?{urlencode(ASKED['search'])}")
    expect(page.locator("#result")).to_contain_text("lives in")
    page.goto("/tools/lra/docs")
    page.locator("#operations-Service-health .opblock-summary-control").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text('"ok"')
    assert [url for url in asked if "/tools/lra/" not in url] == []
    page.unroute_all(behavior="ignoreErrors")
