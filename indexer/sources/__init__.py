"""Turn what a user names into sources, documents and passages.

A file goes through `unpacking` (compression, archives), `decoding` (bytes to lines), the reader
that `formats` picks for it, and `layout` (lines to passages).
"""

from indexer.sources.files import bytes_source, deleted_files
from indexer.sources.finding import find_sources, records_source, source_name, text_source
from indexer.sources.log import ReadLog
from indexer.sources.options import ReadOptions

__all__ = [
    "ReadLog",
    "ReadOptions",
    "bytes_source",
    "deleted_files",
    "find_sources",
    "records_source",
    "source_name",
    "text_source",
]
