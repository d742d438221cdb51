"""From an empty server to downloaded tables, with no shell, and through a restart."""

import json
import re

from filelock import FileLock
from playwright.sync_api import expect

from indexer.store.folder import DataFolder
from tests import toy
from tests.server import serving
from tests.service.web.browsing import enter, rows, settled, show, visiting

MARKUP = '<script>document.title="run"</script><img src=x onerror=alert(1)>'
NAME = "<img src=x onerror=alert(1)>.txt"
HEBREW = "הדבורה גרה בכוורת הגדולה"
DROP = """([name, text]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], name));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
}"""


def test_from_an_empty_server_to_tables_and_through_a_restart(browser, tmp_path):
    data = tmp_path / "data"
    (nothing := tmp_path / "nothing").mkdir()  # Named as the corpus, it keeps the starter away.
    with (
        serving(data, until="/health", corpus=nothing, max_upload_bytes=60_000) as first,
        visiting(browser, first) as page,
    ):
        open_private_link(page, first)
        add_a_folder(page, tmp_path / "texts")
        paste_and_drop(page)
        search_by_fields(page)
        extract_and_save(page)

        show(page, "compare")
        first.process.terminate()
        first.process.wait(60)
        page.get_by_label("First pair").fill("potter:clay")
        page.keyboard.press("Enter")
        expect(page.locator("#result")).to_contain_text("cannot be reached")
        with serving(data, port=first.base_url.port, read_key="sesame") as second:
            come_back_with_a_key(page)
            open_private_link(page, second)
            use_what_was_saved(page)
            cancel_a_rebuild(page, data)
            remove_and_replace(page, data)


def open_private_link(page, client):
    link, key = re.search(r"private link: (\S+key=(\S+))", client.log.read_text()).groups()
    page.goto(link)
    expect(page).to_have_url(re.compile("#index$"))
    expect(page.get_by_text("enter its admin key")).to_be_hidden()
    assert client.log.read_text().count(key) == 1
    assert page.evaluate("localStorage.length") == 0


def add_a_folder(page, folder):
    records = [
        {"text": "The zebra grazes." if year < 1900 else "The okapi hides.", "year": year}
        for year in (1850, 1855, 1950)
    ]
    for name, text in {
        NAME: "\n\n".join([*toy.passages(), f"The zebra wrote {MARKUP} today."]),
        "years.jsonl": "\n".join(map(json.dumps, records)),
        "logo.png": "\0" * 100,
        "huge.txt": "word " * 20_000,
        ".hidden": "secret",
    }.items():
        folder.mkdir(exist_ok=True)
        (folder / name).write_text(text)
    page.get_by_label("Choose a folder").set_input_files(folder)
    expect(page.locator("#sending li")).to_contain_text([".hidden: hidden", "past the limit"])
    expect(page.locator(".jobs")).to_contain_text("2 sources added")
    expect(page.locator(".jobs")).to_contain_text("texts/logo.png")
    page.locator(".sources summary").click()
    expect(page.locator(".sources")).to_contain_text(NAME)
    expect(page.locator("main").locator("script, img")).to_have_count(0)


def paste_and_drop(page):
    page.get_by_label("Or paste text").fill(HEBREW)
    page.get_by_label("Its name").fill("<b>bees")
    page.get_by_role("button", name="Add text").click()
    expect(page.get_by_label("Or paste text")).to_have_value("")
    page.evaluate(DROP, ["dropped.md", "# A gnu"])
    expect(page.locator(".sources .item")).to_contain_text(["<b>bees.txt", "dropped.md"])


def search_by_fields(page):
    result = show(page, "search", query="בכוורת")
    before, after = (result.locator(side).bounding_box()["x"] for side in (".left", ".right"))
    assert before > after

    show(page, "search", query="zebra wrote")
    result.locator("summary").click()
    expect(result.locator(".wider")).to_contain_text(MARKUP)
    expect(result.locator("script, img")).to_have_count(0)
    assert [row["document"] for row in rows(page)] == [f"texts/{NAME}"]

    show(page, "search", query="zebra", show="chart", by="year", step=100)
    expect(result.locator("tbody th")).to_have_text(["1800", "1900", "(none)"])
    assert [row["count"] for row in rows(page)] == ["2", "0", "1"]
    part = page.get_by_role("group", name="Only documents with")
    part.get_by_label("Field").select_option("year")
    part.get_by_label("Value").fill("1800..1899")
    page.get_by_role("radio", name="Keywords").check()
    expect(settled(page).locator("tbody th").first).to_have_text("grazes")
    assert [row["word"] for row in rows(page)][:2] == ["grazes", "zebra"]


def extract_and_save(page):
    result = show(page, "extract")
    expect(result.locator(".extracted > li").nth(4)).to_be_visible()
    *right, wrong = result.locator(".extracted .pair").all_inner_texts()[:5]
    for pair, mark in [*((pair, "right") for pair in right), (wrong, "wrong")]:
        result.get_by_role("button", name=f"{pair} is {mark}").click()
    result.get_by_role("button", name="Rank again").click()
    expect(page.get_by_label("Wrong pairs")).to_have_value(wrong)
    settled(page)
    marks = {f"{row['word1']}:{row['word2']}": row["mark"] for row in rows(page)}
    assert list(marks) == result.locator(".extracted .pair").all_inner_texts()
    assert [pair for pair in marks if marks[pair] == "right"] == right
    assert wrong not in marks
    result.get_by_label("Name of the relation").fill("homes")
    result.get_by_role("button", name="Save").click()
    expect(result).to_contain_text("Saved as homes, from 7 pairs")


def come_back_with_a_key(page):
    """The old link's key is refused now, and the dialog can be left and found again."""
    expect(page.get_by_role("dialog")).to_contain_text("was refused")
    page.get_by_role("button", name="Cancel").click()
    page.get_by_role("button", name="Enter a key").click()
    page.get_by_label("API key").fill("sesame")
    page.keyboard.press("Enter")
    expect(page.locator(".lead h2")).to_contain_text("potter:clay")
    assert "sesame" not in page.url


def use_what_was_saved(page):
    page.locator("#result").get_by_role("link", name="homes").click()
    expect(page.locator("#result h2")).to_contain_text("for “homes”")
    assert rows(page)
    enter(page, "Your text")


def cancel_a_rebuild(page, data):
    job = page.locator(".jobs > li").first
    with FileLock(data / "state/jobs.lock"):  # It keeps the job from being run at once.
        page.get_by_role("button", name="Rebuild the model").click()
        expect(job).to_contain_text("queued")
        job.get_by_role("button", name="Cancel").click()
        expect(job).to_contain_text("cancelled")


def remove_and_replace(page, data):
    page.get_by_role("button", name="Remove upload:dropped.md").click()
    page.get_by_role("dialog").get_by_role("button", name="Remove").click()
    expect(page.locator(".sources")).not_to_contain_text("dropped.md")

    folder = DataFolder(data)
    with folder.writing("marking the text as a starter corpus") as manifest:
        folder.commit(manifest.but(default_starter=True))
    for name, choice in [("no.txt", "Cancel"), ("yes.txt", "Replace it")]:
        page.evaluate(DROP, [name, "Only this is left."])
        page.get_by_role("dialog").get_by_role("button", name=choice).click()
    expect(page.locator(".sources")).to_have_text("upload:yes.txtRemove")
