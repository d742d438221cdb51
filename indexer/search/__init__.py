"""Asking an open index. Every answer is a sum over its shards."""
