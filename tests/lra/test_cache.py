import numpy as np

from lra.cache import Cache


def test_the_cache_is_bounded_in_bytes_and_computes_only_what_it_lacks():
    cache, computed = Cache(25_000), []

    def get(keys):
        rows = cache.get(keys, lambda new: computed.append(new) or [{0: np.ones(n)} for n in new])
        assert [len(row[0]) for row in rows] == keys

    get([1000, 1001, 1000, 1002])  # Two of them fit.
    get([1002, 1000])
    get([9000, 1002, 1000])  # One that cannot fit pushes nothing out.
    get([1002, 1000])
    assert computed == [[1000, 1001, 1002], [1000], [9000]]


def test_scopes_share_no_keys():
    cache = Cache(10_000)
    assert cache.scope("a").get([1], lambda _: ["a"]) == ["a"]
    assert cache.scope("b").get([1], lambda _: ["b"]) == ["b"]
    assert cache.scope("a").get([1], lambda _: ["again"]) == ["a"]
