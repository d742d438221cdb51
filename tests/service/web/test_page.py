"""The web page, in a real browser against a real server."""

import shutil
from contextlib import contextmanager
from urllib.parse import urlencode

import pytest
from playwright.sync_api import Error, expect, sync_playwright

from service import Engine
from tests import toy
from tests.server import serving

VIEWS = ["compare", "question", "complete", "neighbours", "map", "search", "index"]
MARKUP = '<script>document.title="run"</script><img src=x onerror=alert(1)>'
ASKED = {
    "compare": {"a": "mason:stone", "b": "carpenter:wood"},
    "question": {"stem": "bee:hive", "choices": "rain:flood, bird:nest, smith:iron"},
    "complete": {"examples": "mason:stone", "pair": "carpenter:?"},
    "neighbours": {"examples": "bee:hive, bird:nest", "limit": 4},
    "map": {"source": "mason, stone, bee, hive", "target": "nest, wood, bird, carpenter"},
    "search": {"query": '"lives in"'},
    "index": {},
}


@pytest.fixture(scope="module")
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


@pytest.fixture
def page(browser, client):
    with visiting(browser, client) as page:
        yield page


def show(page, view, **fields):
    page.goto("about:blank")
    page.goto(f"/#{view}?{urlencode(ASKED[view] | fields, doseq=True)}")
    expect(page.locator("#result")).to_have_attribute("aria-busy", "false")
    return page.locator("#result")


def test_compare_shows_the_figures_that_the_api_gives(page, engine):
    answer = engine.similarity("mason:stone", "carpenter:wood", method="lra", explain=True)
    result = show(page, "compare")
    expect(result.locator(".tile .figure").first).to_have_text(f"{answer.similarity:.3f}")
    cosines = answer.explanation.cosines
    expect(result.locator(".heat td")).to_have_count(len(cosines.rows) * len(cosines.columns))
    expect(result.locator(".heat .averaged")).to_have_count(sum(map(sum, cosines.averaged)))


def test_a_pattern_opens_to_its_passages_and_leads_to_all_of_them(page, engine):
    answer = engine.similarity("mason:stone", "carpenter:wood", explain=True)
    use = answer.explanation.patterns[2].a
    row = show(page, "compare").locator(".patterns .row").nth(2)
    row.locator("summary").click()
    expect(row.locator("mark").first).to_have_text(use.passages[0].match)
    row.get_by_role("link").first.click()
    expect(page.locator("#result h2")).to_have_text(f"{use.count} matches")


def test_a_question_has_a_bar_for_each_choice_and_method(page):
    result = show(page, "question", methods=["lra", "hybrid"])
    expect(result.locator(".verdict h2")).to_have_text(["lra", "hybrid"])
    expect(result.locator(".best .pair")).to_have_text(["bird:nest"] * 2)
    expect(result.locator(".choices .bar")).to_have_count(6)
    result.get_by_text("bee:hive :: bird:nest").click()
    expect(result.locator(".heat")).to_be_visible()


def test_a_method_that_fails_leaves_the_others_standing(page):
    def refuse(route):
        if "encoder" in route.request.post_data:
            route.fulfill(status=422, json={"detail": "run make install-encoder"})
        else:
            route.continue_()

    page.route("**/analogy", refuse)
    result = show(page, "question", methods=["lra", "hybrid+encoder"])
    expect(result.locator(".verdict")).to_contain_text(["bird:nest", "make install-encoder"])


def test_complete_ranks_words_and_opens_to_the_evidence(page):
    best = show(page, "complete").locator(".ranking > .row").first
    expect(best.locator(".pair")).to_have_text("carpenter:wood")
    best.locator("summary").click()
    expect(best.locator(".heat")).to_contain_text("mason:stone")


@pytest.mark.parametrize("view", ["compare", "question", "complete", "map"])
def test_an_answer_of_the_vsm_opens_to_the_vsms_evidence(page, view):
    joined = {"examples": "bee:hive", "pair": "bird:?", "source": "bee, hive"}
    result = show(page, view, method="vsm", methods=["vsm"], **joined)
    if view != "compare":
        result.locator("summary").first.click()
    expect(result.locator(".explanation")).to_contain_text("VSM")


def test_a_pasted_row_keeps_all_its_entries(page):
    result = show(page, "question", choices="rain:flood\tbird:nest\nsmith\tiron\t3", methods="lra")
    expect(result.locator(".choices .pair")).to_have_text(["rain:flood", "bird:nest", "smith:iron"])
    result = show(page, "map", source="bee\thive", target="nest\tbird")
    expect(result.locator(".pair")).to_have_text(["bee → bird", "hive → nest"])


def test_neighbours_download_as_the_command_writes_them(page, lra):
    result = show(page, "neighbours")
    with page.expect_download() as download:
        result.get_by_role("button", name="Download TSV").click()
    written = lra("neighbours", "bee:hive", "bird:nest", "--limit", 4, "--tsv").stdout
    assert download.value.path().read_text() == written
    assert len(written.splitlines()) == 5


def test_map_matches_terms_and_names_those_left_over(page):
    result = show(page, "map", source="bee, hive", target="nest\nbird\nzork")
    expect(result.locator(".pair")).to_have_text(["bee → bird", "hive → nest"])
    expect(result).to_contain_text("Left over: zork")


def test_search_turns_pages(page, engine):
    result = show(page, "search")
    expect(result.locator("mark")).to_have_text(["lives in"] * 20)
    result.get_by_role("link", name="Next").click()
    rest = engine.search('"lives in"', offset=20).hits
    expect(result.locator(".right")).to_have_text([hit.right for hit in rest])


def test_index_describes_the_folder(page, engine):
    result = show(page, "index")
    expect(result.locator(".figure").first).to_have_text(f"{engine.status().words:,}")
    expect(result).to_contain_text("toy.txt")
    expect(result).to_contain_text("Ready")


def test_every_view_opens_with_an_example_that_the_server_accepts(page):
    page.goto("/")
    for view in VIEWS:
        page.locator("nav").get_by_role("link", name=view).click()
        expect(page.locator(f"[data-view={view}]")).to_be_visible()
        expect(page.locator("#result .stack").first).to_be_visible()
        assert page.locator(".notice").all_inner_texts() == []


def test_the_keyboard_is_enough_and_the_address_keeps_the_answer(page):
    show(page, "compare")
    for _ in range(4):
        page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="most like the stem")).to_be_visible()
    for _ in range(7):
        page.keyboard.press("Tab")
    page.keyboard.type("spark:fire")
    page.keyboard.press("Tab")
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.type("bee:hive, rain:flood\n")
    answer = page.locator(".verdict .figure").first
    expect(answer).to_have_text("rain:flood")
    page.reload()
    expect(answer).to_have_text("rain:flood")
    page.go_back()
    expect(page.get_by_label("Stem")).to_have_value("mile:distance")


def test_nothing_is_wider_than_a_phone(page):
    page.set_viewport_size({"width": 340, "height": 700})
    for view in VIEWS:
        show(page, view)
        assert page.evaluate("document.documentElement.scrollWidth") <= 340, view


def test_bad_input_shows_the_servers_message_as_text(page):
    expect(show(page, "compare", a="<b>bee</b>").get_by_role("alert")).to_contain_text("<b>bee</b>")
    expect(show(page, "search", query="a ^").get_by_role("alert")).to_contain_text("query:")


def test_markup_in_a_corpus_or_a_question_stays_text(browser, tmp_path):
    text = tmp_path / "<img src=x>.txt"
    text.write_text("\n".join(f"{line} {MARKUP}" for line in toy.passages()))
    engine = Engine(tmp_path / "data")
    engine.index(text, passage="line")
    engine.build()
    with serving(tmp_path / "data") as client, visiting(browser, client) as page:
        for view, fields, shown in [
            ("search", {}, "<script>"),
            ("compare", {}, "<script>"),
            ("index", {}, text.name),
            ("question", {"choices": f"bird:nest, bee:{MARKUP}"}, "<script>"),
            ("map", {"source": f"bee, hive, {MARKUP}"}, "<script>"),
        ]:
            result = show(page, view, **fields)
            expect(result).to_contain_text(shown)
            expect(result.locator("script, img")).to_have_count(0)


def test_progress_shows_while_the_server_sets_up_and_the_answer_follows(page):
    progress = {"stage": "Finding phrases", "done": 3, "total": 12}
    building = {"ready": False, "words": 9, "progress": progress, "reason": "it is being built"}
    page.route("**/ready", lambda route: route.fulfill(status=503, json=building))
    page.route("**/similarity", lambda route: route.fulfill(status=503, json={"detail": "wait"}))
    expect(show(page, "index").get_by_label("Finding phrases: 3 of 12")).to_be_visible()
    result = show(page, "compare")
    expect(result).to_contain_text("still setting up")
    page.unroute("**/similarity")
    page.unroute("**/ready")
    expect(result.locator(".heat")).to_be_visible()


def test_a_key_is_asked_for_once_and_kept_for_the_tab(browser, own_data):
    with serving(own_data, read_key="sesame") as client, visiting(browser, client) as page:
        page.goto(f"/#compare?{urlencode(ASKED['compare'])}")
        for key, message in [("wrong", "until this tab is closed"), ("sesame", "was refused")]:
            expect(page.get_by_role("dialog")).to_contain_text(message)
            page.get_by_label("API key").fill(key)
            page.keyboard.press("Enter")
        expect(page.locator(".heat")).to_be_visible()
        page.reload()
        expect(page.locator(".heat")).to_be_visible()
        assert "sesame" not in page.url
        assert page.evaluate("localStorage.length") == 0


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
