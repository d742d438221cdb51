"""Dumps and crawls, with many documents in a file."""
