import math
import random
from collections import Counter

import pytest

BREAKS, OPENERS = {"the", "is"}, {"the"}


def slowly(passages, longest, least):
    uses, opened, closed = Counter(), Counter(), Counter()
    for words in map(str.split, passages):
        for start in range(len(words)):
            for end in range(start + 1, min(start + longest, len(words)) + 1):
                if BREAKS.isdisjoint(run := tuple(words[start:end])):
                    uses[run] += 1
                    opened[run] += start == 0 or words[start - 1] in OPENERS
                    closed[run] += end == len(words) or words[end] in BREAKS
    for run, count in uses.items():
        cuts = [math.sqrt(uses[run[:n]] * uses[run[n:]]) for n in range(1, len(run))]
        if cuts and count > 1 and count >= least * max(cuts):
            yield " ".join(run), [count, opened[run], closed[run], uses[run[:1]], max(cuts)]


@pytest.mark.parametrize("seed", range(2))
def test_runs_are_counted_as_by_hand(index_of, seed):
    generator, words = random.Random(seed), ["the", "is", "a", "b", "b", "c"]
    passages = [" ".join(generator.choices(words, k=generator.randint(1, 12))) for _ in range(200)]
    ((runs, rows),) = index_of([*passages, "once b"]).runs(BREAKS, OPENERS, 4, 0.05)
    expected = dict(slowly([*passages, "once b"], 4, 0.05))
    assert dict(zip(runs, rows.tolist(), strict=True)) == expected
    assert {len(run.split()) for run in runs} >= {2, 3}
