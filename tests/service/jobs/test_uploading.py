import base64
import gzip

import pytest
from pydantic import ValidationError

from lra.errors import InputError
from lra.progress import silent
from service import Engine
from service.data.store import Store
from service.jobs.kinds import KINDS
from service.settings import Settings


def upload(files, **options):
    listed = [{"name": name, "base64": base64.b64encode(data).decode()} for name, data in files]
    return KINDS["upload"](files=listed, **options)


def test_files_of_any_format_are_read_and_counted_off(tmp_path):
    files = {
        "zoo/a.txt": "Ein Zebra läuft.".encode("utf-16"),
        "zoo/b.csv.gz": gzip.compress(b"id,story\n1,A zebra runs.\n"),
        "logo.png": b"\x89PNG\r\n\x1a\n" + bytes(100),
    }
    reports = []
    change = upload(files.items(), field="story").run(
        Store(Settings(data=tmp_path)), lambda *report: reports.append(report)
    )
    assert change.added == ["upload:zoo/a.txt", "upload:zoo/b.csv.gz"]
    assert [each.file for each in change.unread] == ["logo.png"]
    assert ("Reading files", 2, 3) in reports
    assert Engine(tmp_path).search("läuft").hits[0].document == "zoo/a.txt"


def test_any_listed_source_or_folder_is_removed_and_no_other_name(own_data, toy_text):
    store = Store(Settings(data=own_data))
    upload([("zoo/a.txt", b"A zebra."), ("zoo/b.txt", b"An okapi."), ("c", b"A gnu.")]).run(
        store, silent
    )
    with pytest.raises(InputError, match="not in the index"):
        KINDS["remove"](sources=[f"{toy_text.parent}/./{toy_text.name}"]).run(store, silent)
    KINDS["remove"](sources=["upload:zoo", str(toy_text)]).run(store, silent)
    assert Engine(own_data).status().sources == ["upload:c"]


@pytest.mark.parametrize("names", [["a", "a"], ["/a"], ["a//b"], [""]])
def test_a_name_is_a_relative_path_of_its_own(names):
    with pytest.raises(ValidationError):
        upload([(name, b"text") for name in names])


def test_text_that_is_not_encoded_is_refused():
    with pytest.raises(ValidationError, match="base64"):
        KINDS["upload"](files=[{"name": "a.txt", "base64": "Bees make wax."}])
