"""Moved to `named.starter`."""

from indexer.sources.named.starter import installed_wordnet

__all__ = ["installed_wordnet"]
