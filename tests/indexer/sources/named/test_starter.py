import gzip
import os

import pytest

from indexer.errors import SourceError
from indexer.sources import ReadLog, ReadOptions, find_sources
from indexer.sources.named import starter

# Invented entries in the layouts of the two dictionaries.
GCIDE = r"""00-database-short
   Not an entry.

Waller \Wall"er\ (w[add]l"[~e]r), Wallman
\Wall"man\, n.; pl. {Wallers}. [OE. wallere, fr. L.
   vallum. See {Wall}.] (Arch.)
   1. One who builds a fa[,c]ade of stone; -- called also
      {dry*mason}. See {Mason}, n., 2. [R.]
      [1913 Webster]

            The waller . . . sang.              --Sir W. Scott.
      [1913 Webster]

   2. (Zool.) A burrowing larv[ae]. --Gray. -- {Wall"er*ly}, adv.

   {Waller bee} (Zool.), a bee that nests in walls.

   Syn: Mason; builder.
        [1913 Webster] Wallet

Wallia \Wal"li*a\, prop. n.
   A land of walls.
   [PJC]

Walling \Wall"ing\, n.
   See {Wall}.
"""
WORDNET = (
    '  1 The licence.\n00000001 00 a 02 dry_stone 0 walled(p) 0 000 | unmortared; "a wall"  \n'
)


@pytest.fixture
def packages(write, tmp_path):
    write("packages/usr/share/dictd/gcide.dict.dz", gzip.compress(GCIDE.encode()))
    for part in ("noun", "verb", "adj", "adv"):
        write(f"packages/usr/share/wordnet/data.{part}", WORDNET if part == "adj" else "")
    return tmp_path / "packages"


@pytest.fixture
def nothing_installed(monkeypatch, tmp_path):
    monkeypatch.setattr(starter, "SYSTEM_ROOT", tmp_path / "nothing")


@pytest.fixture
def apt(write, monkeypatch, tmp_path, packages, nothing_installed):
    """Put scripts in the place of apt-get and dpkg-deb."""

    def install(script):
        write("bin/apt-get", f"#!/bin/sh\n{script}").chmod(0o755)
        write("bin/dpkg-deb", f'#!/bin/sh\ncp -R "{packages}" "$3"').chmod(0o755)
        monkeypatch.setenv("PATH", str(tmp_path / "bin"), prepend=os.pathsep)

    return install


def test_only_prose_is_kept_and_each_line_has_its_headword(documents, packages, monkeypatch):
    monkeypatch.setattr(starter, "SYSTEM_ROOT", packages)
    assert [line for _, lines in documents("starter") for line in lines] == [
        "waller: One who builds a façade of stone; called also drymason.",
        "waller: The waller . . . sang.",
        "waller: A burrowing larvae.",
        "waller bee: a bee that nests in walls.",
        "waller: Mason; builder.",
        "Wallia: A land of walls.",
        'dry stone, walled: unmortared; "a wall"',
    ]


def test_a_failed_fetch_leaves_nothing_and_a_good_one_is_kept(apt, tmp_path):
    downloads = tmp_path / "downloads"
    apt("echo 'E: no route' >&2; exit 100")
    with pytest.raises(SourceError, match=r"E: no route.*wikipedia:simple"):
        starter.wordnet_folder(downloads)
    assert not any(path.is_dir() for path in downloads.iterdir())
    apt("touch a.deb")
    folder = starter.wordnet_folder(downloads)
    assert (folder / "data.adj").read_text() == WORDNET
    apt("exit 100")
    assert starter.wordnet_folder(downloads) == folder


def test_without_apt_it_says_what_to_index_instead(nothing_installed, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    (source,) = find_sources(["starter"], ReadOptions(), ReadLog())  # Naming it needs no apt.
    with pytest.raises(SourceError, match=r"needs Debian's apt.*lra index wikipedia:simple"):
        next(source.read())


def test_the_demonstration_is_the_starter_wherever_it_can_be_had(
    apt, packages, monkeypatch, tmp_path
):
    apt("exit 0")
    assert starter.demonstration(tmp_path) == "starter"
    monkeypatch.setenv("PATH", "")
    assert starter.demonstration(tmp_path) == "wikipedia:simple"
    monkeypatch.setattr(starter, "SYSTEM_ROOT", packages)
    assert starter.demonstration(tmp_path) == "starter"
