"""The views about relations, in a real browser against a real server."""

from playwright.sync_api import expect

from tests.service.web.browsing import downloaded, rows, settled, show

TWO = ["dog:bark", "cat:meow"]
PASTED = {
    "(a) dog:bark\n(b) cat:meow": TWO,
    "A. dog:bark B. cat:meow": TWO,
    "A. dog:bark\nC. cat:meow": TWO,
    "1. dog:bark\n2. cat:meow": TWO,
    "A) dog : bark; B) cat : meow": TWO,
    "dog:bark cat:meow": TWO,
    "dog:bark\tcat:meow": TWO,
    "A\ndog:bark\nB\ncat:meow": TWO,
    "A\tdog\tbark\nB\tcat\tmeow": TWO,
    "a dog:bark\nb cat:meow": TWO,
    "dog,bark\r\ncat,meow": TWO,
    "dog,bark cat,meow": TWO,
    "dog is to bark as cat is to meow": TWO,
    "MASON : STONE ::": ["MASON:STONE"],
    "a:b\nb:c": ["a:b", "b:c"],
    "A. John F. Kennedy:Boston B. E. coli:gut": ["John F. Kennedy:Boston", "E. coli:gut"],
    "ice cream:cone, 1,2-diol:alcohol": ["ice cream:cone", "1,2-diol:alcohol"],
}


def test_compare_leads_with_the_best_method_and_each_other_opens_to_its_own(page, engine):
    best, lra = (
        engine.similarity("mason:stone", "carpenter:wood", method=method, explain=True)
        for method in ("best", "lra")
    )
    result = show(page, "compare")
    share = min(99, int(best.percentile))
    expect(result.locator(".figure")).to_have_text(f"More alike than {share}% of unrelated pairs")
    expect(result.locator(".modules > .row")).to_have_count(len(best.explanation.modules))
    expect(result.locator(".warnings li")).to_have_count(len(best.warnings))

    by_lra, by_vsm = (result.locator(".others .row:has(> summary .term)").nth(n) for n in (0, 1))
    by_lra.get_by_text(f"{lra.similarity:.3f}").click()
    averaged = sum(map(sum, lra.explanation.cosines.averaged))
    expect(by_lra.locator(".heat .averaged")).to_have_count(averaged)
    by_vsm.locator("summary").click()
    expect(by_vsm.locator(".explanation")).to_contain_text("no joining term links")

    use, row = lra.explanation.patterns[2].a, by_lra.locator(".patterns .row").nth(2)
    row.locator("summary").click()
    expect(row.locator("mark").first).to_have_text(use.passages[0].match)
    row.get_by_role("link").first.click()
    expect(result.locator("h2")).to_have_text(f"{use.count} matches")


def test_a_score_without_patterns_has_no_card_against_it_and_a_misspelling_is_named(page):
    result = show(page, "compare", a="mason:hive", b="flood:glass")
    expect(result).to_contain_text("The score rests on the other modules")
    expect(result).not_to_contain_text("No evidence")
    expect(show(page, "compare", a="masson:stone").locator(".warnings")).to_contain_text("masson")


def test_pairs_are_read_as_people_paste_them(page):
    page.goto("/#index")
    read = page.evaluate(
        "async texts => { const { pairs } = await import('./web/asking/pasted.js');"
        "return texts.map(text => pairs(text, 'choice')) }",
        list(PASTED),
    )
    assert read == [{"pairs": pairs, "warnings": []} for pairs in PASTED.values()]


def test_a_whole_question_is_answered_and_its_faults_are_named(page):
    whole = "BEE : HIVE ::\n(a) rain:flood (b) bird:nest"
    result = show(page, "question", stem=whole, choices="smith,iron\nzork")
    expect(result.locator(".figure")).to_have_text("bird:nest")
    expect(result.locator(".choices .pair")).to_have_text(["rain:flood", "bird:nest", "smith:iron"])
    expect(result.locator(".warnings")).to_contain_text("“zork”, is not a pair")
    result.locator(".best summary").click()
    expect(result.locator(".heat")).to_contain_text("bee:hive")
    result = show(page, "question", choices="a:b, c:d, <b>e</b>:!")
    expect(result.get_by_role("alert")).to_contain_text("The third choice: '<b>e</b>:!' is not")


def test_rankings_open_to_evidence_and_download_as_the_command_writes_them(page, lra):
    best = show(page, "complete").locator(".ranking > .row").first
    expect(best.locator(".pair")).to_have_text("carpenter:wood")
    best.locator("summary").click()
    expect(best.locator(".heat")).to_contain_text("mason:stone")

    show(page, "neighbours")
    written = lra("neighbours", "bee:hive", "bird:nest", "--limit", 4, "--tsv").stdout
    assert downloaded(page).read_text() == written
    assert len(written.splitlines()) == 5


def test_map_marks_its_guesses_and_shows_the_runners_up(page, engine):
    source, target = ["bee", "hive", "zork"], ["nest", "bird", "quux", "blip"]
    terms = engine.map(source, target, method="best").terms
    result = show(page, "map", source="\t".join(source), target="\n".join(target))
    expect(result.locator(".pair")).to_contain_text(["bee → bird", "hive → nest", "zork"])
    expect(result.locator(".ranking > .row").last).to_contain_text("a guess")
    expect(result).to_contain_text(f"runner-up: {terms[0].runner_up}")
    expect(result).to_contain_text("Left over")
    assert rows(page)[-1]["guess"] == "true"
    expect(
        show(page, "map", source="bee, hive", target="nest, bird").locator(".pair")
    ).to_have_count(2)
    expect(result.locator(".tag")).to_have_count(0)


def test_discover_leads_into_extract(page, engine):
    first = engine.discover().relations[0]
    show(page, "discover").get_by_role("link", name="Extract more").first.click()
    expect(page.locator("[data-view=extract] [name=examples]")).to_have_value(
        ", ".join(first.pairs[:5])
    )
    expect(settled(page).locator(".extracted mark").first).to_be_visible()
