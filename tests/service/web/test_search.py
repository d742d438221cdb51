"""The Search view, in a real browser against a real server."""

from playwright.sync_api import expect

from tests.service.web.browsing import rows, settled, show


def test_plain_words_are_a_phrase_whose_pages_turn_and_download_whole(page, engine):
    page.set_viewport_size({"width": 1000, "height": 500})
    result, hits = show(page, "search", sort="right"), engine.search('"lives in"', limit=99).hits
    expect(result.locator(".read")).to_have_text('Read as "lives in"')
    expect(result.locator("mark")).to_have_text(["lives in"] * 20)
    result.get_by_role("link", name="Next").click()
    ordered = [hit.right for hit in engine.search('"lives in"', sort="right", limit=99).hits]
    expect(result.locator(".right")).to_have_text(ordered[20:])
    assert page.evaluate("scrollY") == 0
    page.get_by_label("Words, or a query").fill("typed and not sent")
    assert [row["right"] for row in rows(page)] == ordered
    assert len(ordered) == len(hits) > 20


def test_a_sample_downloads_as_it_is_shown_and_a_hit_opens(page):
    result = show(page, "search", sample=5, seed=3)
    expect(result.locator(".right")).to_have_text([row["right"] for row in rows(page)])
    expect(result.locator(".hit")).to_have_count(5)
    result.locator("summary").first.click()
    expect(result.locator(".fields")).to_contain_text("toy.txt")
    expect(result.locator(".around")).to_have_count(2)
    result.get_by_role("button", name="More text").click()
    expect(result.locator(".around")).to_have_count(8)


def test_each_tab_shows_its_list_and_downloads_it(page, engine):
    result = show(page, "search", query="lives in a *")
    for tab, column, size in [
        ("Frequencies", "written", 8),
        ("Collocates", "written", engine.collocates('"lives in a *"').distinct),
        ("Chart", "value", 1),
        ("Documents", "document", 1),
        ("Word list", "written", engine.words().distinct),
    ]:
        page.get_by_role("radio", name=tab).check()
        settled(page)
        names = [row[column] for row in rows(page)]
        assert len(names) == size, tab
        expect(result.locator("tbody th")).to_have_text(names[:50])
    count = result.locator("tbody tr").first.locator("td").nth(1).inner_text()
    result.locator("tbody a").first.click()
    expect(result.locator("h2")).to_have_text(f"{count} matches")


def test_a_mistake_is_pointed_at_and_a_misspelt_word_named(page):
    expect(show(page, "search", query="a ^").get_by_role("alert")).to_contain_text("The query: at")
    show(page, "search", query="bee AND hive").get_by_role("link", name="bee ^ hive").click()
    expect(page.locator(".hit").first).to_be_visible()
    warnings = show(page, "search", query="the masson shapes").locator(".warnings li")
    expect(warnings).to_have_text(["“masson” does not occur in the corpus."])
