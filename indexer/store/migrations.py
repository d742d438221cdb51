"""Bringing the manifest of an earlier format up to date, in memory and one format at a time.

No other file needs a migration, because shards of every format are read as they are.
"""

from collections.abc import Callable
from typing import Any

Content = dict[str, Any]

FIRST_LANGUAGE = "en", 1
FIRST_ATTACHMENT = "model"
"""The only language, with its word rules, and the only attachment that format 1 could have."""


def _from_1(old: Content) -> Content:
    """Format 1 kept no copies and no options. Both are found out when sources are next indexed."""
    return {
        "language": FIRST_LANGUAGE[0],
        "word_rules": old["tokeniser_version"],
        "shards": old["shards"],
        "default_starter": old["default_starter"],
        "attachments": {FIRST_ATTACHMENT: old["model"]} if old["model"] else {},
    }


_MIGRATIONS: list[Callable[[Content], Content]] = [_from_1]

FORMAT_VERSION = len(_MIGRATIONS) + 1


def migrated(content: Content) -> Content:
    """The same in today's fields. `format_version` still says what was read."""
    version = content["format_version"]
    for migration in _MIGRATIONS[version - 1 :]:
        content = migration(content)
    return {**content, "format_version": version}
