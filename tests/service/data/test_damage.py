"""Whichever stored file is damaged, the user is told so, and never shown a traceback."""

import contextlib

import pytest

from service import Engine, IndexerError, ServiceError


def flip(place):
    def flipped(content):
        at = place(len(content))
        return content[:at] + bytes([content[at] ^ 1]) + content[at + 1 :]

    return flipped


HARMS = {
    "a bit in a header": flip(lambda size: min(10, size - 1)),  # The brace that opens NumPy's.
    "a bit in the middle": flip(lambda size: size // 2),
    "half is lost": lambda content: content[: len(content) // 2],
    "all is lost": lambda content: b"",
}


@contextlib.contextmanager
def harmed(path, harm):
    content = path.read_bytes()
    path.write_bytes(harm(content))
    yield
    path.write_bytes(content)


@pytest.mark.parametrize("harm", ["a bit in a header", "half is lost", "all is lost"])
def test_an_unreadable_shard_points_to_the_check(own_data, harm):
    shard = min(own_data.glob("shards/*"))
    # Of the compressed files, a plain search has no need of the annotations.
    for path in [*shard.glob("*.npy"), shard / "text.zst", shard / "catalogue.json.zst"]:
        with harmed(path, HARMS[harm]), pytest.raises(IndexerError, match=r"`lra check`"):
            Engine(own_data).search("the", limit=1000)


def test_a_shortened_vocabulary_points_to_the_check(own_data):
    path = min(own_data.glob("shards/*/words.txt"))
    for harm in (HARMS["half is lost"], lambda content: content[:-1]):
        with harmed(path, harm), pytest.raises(IndexerError, match=r"`lra check`"):
            Engine(own_data).group("*")


def test_damaged_text_is_not_copied_into_a_new_shard(own_data, tmp_path):
    (tmp_path / "more.txt").write_text("A zebra.")
    for path in own_data.glob("shards/*/text.zst"):
        path.write_bytes(HARMS["a bit in the middle"](path.read_bytes()))
    with pytest.raises(IndexerError, match=r"`lra check`"):
        Engine(own_data).index(tmp_path / "more.txt")


@pytest.mark.parametrize("harm", ["a bit in a header", "half is lost", "all is lost"])
def test_an_unreadable_model_is_named_with_its_remedy(own_data, harm):
    for path in own_data.glob("models/**/*.npy"):
        with harmed(path, HARMS[harm]), pytest.raises(ServiceError) as raised:
            Engine(own_data).similarity("bee:hive", "bird:nest")
        assert f"{path}): run `lra build`" in str(raised.value)


def test_a_misspelt_field_of_the_model_is_named(own_data):
    (path,) = own_data.glob("models/*/projection/fields.json")
    path.write_text(path.read_text().replace("weighting", "weightinf"))
    assert str(path) in Engine(own_data).status().problem
