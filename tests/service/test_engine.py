"""A program that was written against an earlier `Engine` goes on working."""

from types import SimpleNamespace

import pytest

from service import Engine
from tests import snapshots


def broken(promised, kind):
    """Promises that have gone, and what a promised method newly needs."""
    present = set(snapshots.signatures(kind))
    gone = {line for line in promised - present if " needs " not in line}
    needed = {line for line in present - promised if " needs " in line}
    return sorted(gone | {line for line in needed if line.split()[0] in promised})


def test_no_signature_has_changed():
    assert broken(set(snapshots.ENGINE.read_text().splitlines()), Engine) == []


@pytest.mark.parametrize(
    ("later", "breaks"),
    [
        (lambda self, a, b, *, limit=20, sort=None: None, False),
        (lambda self, a, b=None, limit=20: None, False),
        (lambda self, a, b: None, True),
        (lambda self, b, a, *, limit=20: None, True),
        (lambda self, a, b, *, limit=10: None, True),
        (lambda self, a, b, *, limit=20, sort: None, True),
        (lambda self, a, /, b, *, limit=20: None, True),
        (None, True),
    ],
)
def test_an_addition_passes_and_a_change_does_not(later, breaks):
    promised = set(snapshots.signatures(SimpleNamespace(ask=lambda self, a, b, *, limit=20: None)))
    assert bool(broken(promised, SimpleNamespace(ask=later, new=lambda self, a: None))) == breaks
